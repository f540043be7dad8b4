/** The eye diagram and the waveform of a trace. `lit` holds the symbols of the chosen field. */
import { scaleLinear } from 'd3';
import { traceAt, type Trace } from '../../frame/trace';
import type { Size } from '../controls/use-size';
import {
  areaOf,
  clipped,
  dot,
  drawBottomAxis,
  drawLeftAxis,
  drawTimeAxis,
  strokeThrough,
  type Area,
  type Scale,
  type Surface,
} from '../plot/axes';
import type { Range } from '../plot/gestures';

const MOST_SWEEPS = 900;
export const MOST_POINTS = 4000;
const SWEEP_STEPS = 28;
/** Symbols this far apart on the screen get a dot at their decision. */
const DOT_SPACING_PX = 5;

/** Room for nearly all of the waveform during the symbols; noise before and after them may be far louder. */
function amplitudeScale(trace: Trace, area: Area): { y: Scale; axis: Scale; label: string } {
  const { symbolTimesS, symbolRateHz, unit, label } = trace;
  const sizes = symbolTimesS
    .subarray(0, MOST_POINTS)
    .map((timeS, index) => Math.abs(traceAt(trace, timeS + (index % 2) / symbolRateHz / 2)))
    .sort();
  const peak = 1.3 * (sizes[Math.floor(0.98 * sizes.length)] || 1);
  const isKilo = unit === 'Hz' && peak >= 1000;
  const scaleOf = (limit: number): Scale => scaleLinear([-limit, limit], [area.bottom, area.top]);
  return {
    y: scaleOf(peak),
    axis: scaleOf(isKilo ? peak / 1000 : peak),
    label: unit ? `${label} (${isKilo ? 'k' : ''}${unit})` : label,
  };
}

/** All of them, or an even choice of `most`. */
export function chosenOf(count: number, most: number): number[] {
  return Array.from({ length: Math.min(count, most) }, (_, index) =>
    Math.floor((index * count) / Math.min(count, most)),
  );
}

export function drawEye(surface: Surface, trace: Trace, lit: ReadonlySet<number>): void {
  const { context, palette } = surface;
  const area = areaOf(surface);
  const x = scaleLinear([-1, 1], [area.left, area.right]);
  const { y, axis, label } = amplitudeScale(trace, area);
  drawBottomAxis(surface, area, x, 'Symbols');
  drawLeftAxis(surface, area, axis, label);
  const phaseOf = (step: number): number => (2 * step) / SWEEP_STEPS - 1;
  const sweep = (symbol: number): void =>
    strokeThrough(
      surface,
      SWEEP_STEPS + 1,
      (step) => x(phaseOf(step)),
      (step) => y(traceAt(trace, trace.symbolTimesS[symbol] + phaseOf(step) / trace.symbolRateHz)),
    );
  clipped(surface, area, () => {
    // Faint sweeps build up where many pass, as on a phosphor.
    const symbols = chosenOf(trace.symbolTimesS.length, MOST_SWEEPS);
    context.globalCompositeOperation = palette.isDark ? 'lighter' : 'source-over';
    context.globalAlpha = Math.min(0.8, 2.2 / Math.sqrt(symbols.length)) * (lit.size > 0 ? 0.5 : 1);
    context.strokeStyle = palette.accent;
    symbols.forEach(sweep);
    context.globalCompositeOperation = 'source-over';
    context.globalAlpha = Math.min(0.9, 3.5 / Math.sqrt(lit.size));
    context.strokeStyle = palette.lit;
    [...lit].slice(0, MOST_SWEEPS).forEach(sweep);
    if (!trace.eyeMask) return;
    context.beginPath();
    for (const [ui, level] of trace.eyeMask) context.lineTo(x(ui), y(level));
    context.globalAlpha = 0.4;
    context.fillStyle = palette.alert;
    context.fill();
  });
}

export function waveformScale(size: Size, view: Range): Scale {
  const { left, right } = areaOf(size);
  return scaleLinear(view, [left, right]);
}

export function drawWaveform(surface: Surface, trace: Trace, lit: ReadonlySet<number>, view: Range): void {
  const { context, palette } = surface;
  const { symbolTimesS, symbolRateHz, sampleRateHz } = trace;
  const area = areaOf(surface);
  const x = waveformScale(surface, view);
  const { y, axis, label } = amplitudeScale(trace, area);
  drawTimeAxis(surface, area, x, symbolTimesS[0]);
  drawLeftAxis(surface, area, axis, label);
  const symbolPx = x(1 / symbolRateHz) - x(0);
  clipped(surface, area, () => {
    context.fillStyle = palette.litArea;
    for (const symbol of lit)
      context.fillRect(
        Math.floor(x(symbolTimesS[symbol]) - symbolPx / 2),
        area.top,
        Math.ceil(symbolPx) + 1,
        area.bottom - area.top,
      );
    const width = area.right - area.left;
    const count = Math.ceil(Math.min(12 * width, Math.max(width, (view[1] - view[0]) * sampleRateHz)));
    const timeOf = (index: number): number => view[0] + ((view[1] - view[0]) * index) / count;
    context.strokeStyle = palette.accent;
    strokeThrough(
      surface,
      count + 1,
      (index) => x(timeOf(index)),
      (index) => y(traceAt(trace, timeOf(index))),
    );
    if (symbolPx < DOT_SPACING_PX) return;
    symbolTimesS.forEach((timeS, symbol) => {
      context.fillStyle = lit.has(symbol) ? palette.lit : palette.text;
      if (timeS >= view[0] && timeS <= view[1]) dot(surface, x(timeS), y(traceAt(trace, timeS)), 2);
    });
  });
}
