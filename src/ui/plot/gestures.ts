import { pointer, select, zoom, zoomIdentity, type D3ZoomEvent } from 'd3';
import type { Size } from '../controls/use-size';

export interface Point {
  x: number;
  y: number;
}

/** In the plot's pixels. `from` is where the gesture began. */
export interface Gestures {
  onPan?: (dx: number, dy: number, size: Size, from: Point) => void;
  /** `axes` is what the modifier keys or the kind of gesture ask for. */
  onZoom?: (factor: number, at: Point, size: Size, axes: 'main' | 'other' | 'both') => void;
  onPanEnd?: () => void;
  /** Takes the place of panning while Shift is held, or while `isBoxing`. */
  onBox?: (from: Point, to: Point, size: Size) => void;
  isBoxing?: boolean;
  onClick?: (at: Point, size: Size) => void;
  onHover?: (at: Point | undefined, size: Size) => void;
  onReset?: () => void;
}

const KEY_PAN_PX = 60;
const KEY_ZOOM = 1.6;
const CLICK_SLACK_PX = 4;

/** Mouse, wheel, touch and keyboard. Returns how to undo it. */
export function attachGestures(canvas: HTMLCanvasElement, current: () => Gestures): () => void {
  const size = (): Size => ({ width: canvas.clientWidth, height: canvas.clientHeight });
  const pointOf = (event: Event): Point => {
    const [x, y] = pointer('changedTouches' in event ? (event as TouchEvent).changedTouches[0] : event, canvas);
    return { x, y };
  };
  let last = zoomIdentity;
  let from: Point = { x: 0, y: 0 };
  let isBox = false;

  const behaviour = zoom<HTMLCanvasElement, unknown>()
    .clickDistance(CLICK_SLACK_PX)
    .filter((event: MouseEvent) => !event.button && current().onZoom !== undefined)
    // With Shift held, some systems turn the wheel sideways.
    .wheelDelta(
      (event: WheelEvent) =>
        -(event.deltaY || event.deltaX) * (event.deltaMode ? 0.08 : 0.003) * (event.ctrlKey ? 4 : 1),
    )
    .on('start', ({ sourceEvent }: D3ZoomEvent<HTMLCanvasElement, unknown>) => {
      const event = sourceEvent as MouseEvent;
      from = pointOf(event);
      isBox =
        current().onBox !== undefined && event.type !== 'wheel' && (event.shiftKey || current().isBoxing === true);
    })
    .on('zoom', ({ transform, sourceEvent }: D3ZoomEvent<HTMLCanvasElement, unknown>) => {
      const event = sourceEvent as MouseEvent;
      const factor = transform.k / last.k;
      if (factor !== 1) {
        // The one point that the change leaves where it was.
        const at = {
          x: (transform.x - factor * last.x) / (1 - factor),
          y: (transform.y - factor * last.y) / (1 - factor),
        };
        current().onZoom?.(
          factor,
          at,
          size(),
          event.type !== 'wheel' || event.ctrlKey ? 'both' : event.shiftKey ? 'other' : 'main',
        );
      } else if (isBox) current().onBox?.(from, pointOf(event), size());
      else current().onPan?.(transform.x - last.x, transform.y - last.y, size(), from);
      last = transform;
    })
    .on('end', () => {
      select(canvas).property('__zoom', (last = zoomIdentity));
      current().onPanEnd?.();
    });

  const onKey = (event: KeyboardEvent): void => {
    const middle = { x: size().width / 2, y: size().height / 2 };
    const step = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }[event.key];
    const factor = { '+': KEY_ZOOM, '=': KEY_ZOOM, '-': 1 / KEY_ZOOM }[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (step) current().onPan?.(KEY_PAN_PX * step[0], KEY_PAN_PX * step[1], size(), middle);
    else if (factor) current().onZoom?.(factor, middle, size(), 'both');
    else if (event.key === '0') current().onReset?.();
    else if (event.key === 'Enter' && event.shiftKey)
      current().onBox?.({ x: 0, y: 0 }, { x: size().width, y: size().height }, size());
    else if (event.key === 'Enter') current().onClick?.(middle, size());
    else return;
    event.preventDefault();
  };

  const selection = select(canvas)
    .call(behaviour)
    .on('dblclick.zoom', () => current().onReset?.())
    .on('click.plot', (event: MouseEvent) => current().onClick?.(pointOf(event), size()))
    .on('pointermove.plot', (event: MouseEvent) => current().onHover?.(pointOf(event), size()))
    .on('pointerleave.plot', () => current().onHover?.(undefined, size()))
    .on('keydown.plot', onKey)
    .on('keyup.plot', () => current().onPanEnd?.());
  return () => void selection.on('.zoom', null).on('.plot', null);
}

export type Range = readonly [from: number, to: number];

/** Moves and shrinks a range until it lies inside the whole. */
export function within([from, to]: Range, whole: Range): Range {
  const span = Math.min(to - from, whole[1] - whole[0]);
  const start = Math.max(whole[0], Math.min(from, whole[1] - span));
  return [start, start + span];
}

export function zoomed([from, to]: Range, factor: number, anchor: number, leastSpan: number): Range {
  const scale = Math.max(1 / factor, Math.min(1, leastSpan / (to - from)));
  return [anchor + (from - anchor) * scale, anchor + (to - anchor) * scale];
}
