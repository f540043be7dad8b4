/** The signal on a wire, under a strip of its frames. */
import { max, min, scaleLinear } from 'd3';
import type { Envelope } from '../../engine/envelope';
import type { Mark } from '../../engine/frame-views';
import type { Size } from '../controls/use-size';
import { areaOf, clipped, drawLeftAxis, drawTimeAxis, strokeThrough, type Scale, type Surface } from '../plot/axes';
import type { Range } from '../plot/gestures';

const STRIP_PX = 6;
const LEAST_MARK_PX = 2;

export interface WireScene {
  view: Range;
  envelope: Envelope | undefined;
  marks: readonly Mark[];
  /** The chosen frame; in the overview, the part that the other plot shows. */
  lit: Range | undefined;
  unit?: string;
  isOverview?: boolean;
}

export function wireScale(size: Size, view: Range): Scale {
  const { left, right } = areaOf(size);
  return scaleLinear(view, [left, right]);
}

export function drawWire(surface: Surface, { view, envelope, marks, lit, unit, isOverview }: WireScene): void {
  const { context, palette } = surface;
  const area = areaOf(surface);
  const x = wireScale(surface, view);
  const [low, high] = [min(envelope?.lows ?? []) ?? -1, max(envelope?.highs ?? []) ?? 1];
  const margin = 0.1 * (high - low || 1);
  const y = scaleLinear([low - margin, high + margin], [area.bottom, area.top + STRIP_PX]);
  const span = ([fromS, toS]: Range, height: number): void => {
    const [left, right] = [Math.max(0, x(fromS)), Math.min(surface.width, x(toS))];
    if (right >= left) context.fillRect(left, area.top, Math.max(LEAST_MARK_PX, right - left - 1), height);
  };
  const zeroS = isOverview ? 0 : view[0];
  drawTimeAxis(surface, area, x, zeroS, zeroS > 0 ? ` after ${zeroS.toFixed(6)} s` : '');
  if (!isOverview) drawLeftAxis(surface, area, y, unit ? `Level (${unit})` : 'Level');

  clipped(surface, area, () => {
    context.fillStyle = palette.litArea;
    if (lit && !isOverview) span(lit, area.bottom - area.top);
    if (envelope) {
      const { startS, columnS, lows, highs } = envelope;
      // Each column is left at the end that is nearer to the next, so that edges are drawn once.
      const isRising = (column: number): boolean => lows[column + 1] + highs[column + 1] > lows[column] + highs[column];
      context.strokeStyle = palette.accent;
      context.globalAlpha = isOverview ? 0.45 : 1;
      strokeThrough(
        surface,
        2 * lows.length,
        (index) => x(startS + (index >> 1) * columnS),
        (index) => y((isRising(index >> 1) === (index % 2 === 1) ? highs : lows)[index >> 1]),
      );
      context.globalAlpha = 1;
    }
    for (const isFault of [false, true]) {
      context.fillStyle = isFault ? palette.alert : palette.good;
      for (const { check, startS, endS } of marks) if ((check === 'failed') === isFault) span([startS, endS], STRIP_PX);
    }
    context.fillStyle = palette.lit;
    context.globalAlpha = 0.7;
    if (lit && isOverview) span(lit, area.bottom - area.top);
  });
}
