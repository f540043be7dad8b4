import type { Mark } from '../../engine/frame-views';
import { formatHertz, formatOffset } from '../../frame/units';
import type { Size } from '../controls/use-size';
import { seek } from '../listen/listening';
import { pause, useLive } from '../live/live';
import { shiftStick, tuneStick } from '../live/stick';
import type { Gestures, Point } from '../plot/gestures';
import { selectFrame, useApp } from '../state/app';
import { hasSamples } from '../state/queries';
import { geometryOf, inside, moved, zoomedView, type Geometry } from './geometry';
import { levelAt } from './levels';
import type { Scene } from './use-scene';

const MARK_REACH_PX = 7;

/** The roundest frequency within three pixels. */
export function roundedHz(hz: number, hzPerPx: number): number {
  const step =
    [1e6, 1e5, 25e3, 5e3, 1e3, 100, 10].find((one) => Math.abs(hz - one * Math.round(hz / one)) <= 3 * hzPerPx) ?? 1;
  return step * Math.round(hz / step);
}

export function frequencyText({ centerHz, isIq }: Scene, hz: number, resolutionHz = 1): string {
  return isIq && centerHz === 0 ? formatOffset(hz, resolutionHz) : formatHertz(hz, resolutionHz);
}

function markAt(marks: readonly Mark[], { x, y }: Geometry, at: Point): Mark | undefined {
  const gap = (value: number, a: number, b: number): number =>
    Math.max(0, Math.min(a, b) - value, value - Math.max(a, b));
  const distances = marks.map((mark) =>
    Math.hypot(gap(at.x, x(mark.lowHz), x(mark.highHz)), gap(at.y, y(mark.startS), y(mark.endS))),
  );
  const least = Math.min(...distances);
  return least <= MARK_REACH_PX ? marks[distances.indexOf(least)] : undefined;
}

export interface SpectrumControls {
  isBoxing: boolean;
  setReadout: (text: string) => void;
  /** How far a live stick's spectrum has been dragged past its edge. */
  dragHz: number;
  setDragHz: (update: (hz: number) => number) => void;
}

export function spectrumGestures(scene: Scene, marks: readonly Mark[], controls: SpectrumControls): Gestures {
  const { whole, centerHz, isLive } = scene;
  const { source } = useApp.getState();
  const isTunable = source?.kind === 'live' && source.device === 'stick' && useLive.getState().isRunning;
  const bandHz = whole.highHz - whole.lowHz;
  // Several events may come between two renders, so each starts from the very latest view.
  const viewNow = (): Scene['view'] => (isLive ? scene.view : inside(useApp.getState().view ?? whole, whole));
  const geometry = (size: Size): Geometry => geometryOf(size, viewNow(), isLive);
  const hzPerPx = ({ x }: Geometry): number => x.invert(1) - x.invert(0);

  return {
    isBoxing: controls.isBoxing,
    onReset: () => useApp.setState({ view: undefined }),
    onZoom(factor, at, size, axes) {
      const { x, y, waterfall } = geometry(size);
      const isTime = at.y >= waterfall.top ? axes === 'main' : axes === 'other';
      const factors = {
        time: axes === 'both' || isTime ? factor : 1,
        frequency: axes === 'both' || !isTime ? factor : 1,
      };
      useApp.setState({
        view: zoomedView(viewNow(), whole, factors, y.invert(Math.max(waterfall.top, at.y)), x.invert(at.x)),
      });
    },
    onPan(dx, dy, size, from) {
      const now = geometry(size);
      const wanted = moved(
        viewNow(),
        from.y < now.waterfall.top ? 0 : now.y.invert(0) - now.y.invert(dy),
        -dx * hzPerPx(now),
      );
      const view = inside(wanted, whole);
      if (isTunable && view.highHz - view.lowHz > 0.99 * bandHz)
        controls.setDragHz((hz) => hz + wanted.lowHz - view.lowHz);
      useApp.setState({ view });
    },
    onPanEnd() {
      if (Math.abs(controls.dragHz) > bandHz / 100) shiftStick(roundedHz(controls.dragHz, bandHz / 1000));
      controls.setDragHz(() => 0);
    },
    onBox(from, to, size) {
      if (!hasSamples(source)) return;
      const { x, y } = geometry(size);
      const [lowHz, highHz] = [from.x, to.x].map((px) => x.clamp(true).invert(px)).sort((a, b) => a - b);
      const [fromS, toS] = [from.y, to.y].map((px) => y.clamp(true).invert(px)).sort((a, b) => a - b);
      if (isLive) pause(true);
      useApp.setState({
        box: highHz > lowHz && toS > fromS ? { fromS, toS, lowHz, highHz } : undefined,
        inspecting: undefined,
      });
    },
    onClick(at, size) {
      const now = geometry(size);
      const isOnWaterfall = at.y >= now.waterfall.top;
      const mark = isOnWaterfall ? markAt(marks, now, at) : undefined;
      if (isOnWaterfall && !isLive) seek(now.y.invert(at.y));
      if (mark) return selectFrame(mark.id);
      if (!scene.isIq || at.x < now.trace.left || !hasSamples(source)) return;
      const dialHz = roundedHz(centerHz + now.x.invert(at.x), hzPerPx(now));
      if (isTunable) tuneStick(dialHz);
      else useApp.setState({ dialHz });
    },
    onHover(at, size) {
      const now = geometry(size);
      if (!at || at.x < now.trace.left) return controls.setReadout('');
      const [hz, timeS] = [now.x.invert(at.x), now.y.invert(at.y)];
      const db = at.y >= now.waterfall.top ? levelAt(scene.tiles, timeS, hz) : undefined;
      const digits = Math.max(0, Math.ceil(-Math.log10(Math.abs(now.y.invert(1) - now.y.invert(0)))));
      const onWaterfall = db === undefined ? '' : ` · ${timeS.toFixed(digits)} s · ${db.toFixed(0)} dBFS`;
      controls.setReadout(frequencyText(scene, centerHz + hz, hzPerPx(now)) + onWaterfall);
    },
  };
}
