/** The symbols of a trace at their instants of decision. `lit` holds those of the chosen field. */
import { scaleLinear } from 'd3';
import type { Trace } from '../../frame/trace';
import { areaOf, clipped, dot, drawBottomAxis, drawLeftAxis, type Surface } from '../plot/axes';
import { chosenOf, MOST_POINTS } from './draw-signal';

const AXIS_PX = 48;
const TICK_PX = 40;
const BARS = 41;
/** Clean points lie about 1 from the origin, and noise may take them this far before they leave the plot. */
const REACH = { least: 1.3, most: 2.2 };
const FEW_POINTS = 40;

/** Tone levels are never negative, and need only one quadrant. */
function domainOf(constellation: Float32Array, most: number): [number, number] {
  const sizes = constellation
    .subarray(0, 2 * MOST_POINTS)
    .map(Math.abs)
    .sort();
  const reach = Math.max(REACH.least, Math.min(most, 1.15 * (sizes[Math.floor(0.995 * sizes.length)] || 0)));
  return [constellation.some((value) => value < 0) ? -reach : -0.1, reach];
}

/** Symbols of one dimension would all fall on a line, so they are counted instead. */
function drawHistogram(surface: Surface, { constellation, constellationAxes }: Trace, lit: ReadonlySet<number>): void {
  const { context, palette } = surface;
  const area = areaOf(surface, AXIS_PX);
  const [low, high] = domainOf(constellation, Infinity);
  const total = constellation.length / 2;
  const sharesOf = (symbols: Iterable<number>): Float64Array => {
    const shares = new Float64Array(BARS);
    for (const symbol of symbols) {
      const bar = Math.floor((BARS * (constellation[2 * symbol] - low)) / (high - low));
      if (bar in shares) shares[bar] += 100 / total;
    }
    return shares;
  };
  const all = sharesOf(Array(Math.floor(total)).keys());
  const y = scaleLinear([0, 1.05 * Math.max(4, ...all)], [area.bottom, area.top]);
  drawBottomAxis(
    surface,
    area,
    scaleLinear([low, high], [area.left, area.right]),
    constellationAxes?.[0] ?? '',
    TICK_PX,
  );
  drawLeftAxis(surface, area, y, 'Symbols (%)');
  const barPx = (area.right - area.left) / BARS;
  for (const [shares, colour] of [
    [all, palette.accent],
    [sharesOf(lit), palette.lit],
  ] as const) {
    context.fillStyle = colour;
    shares.forEach((share, bar) => {
      const heightPx = share > 0 ? Math.max(2, area.bottom - y(share)) : 0;
      context.fillRect(area.left + bar * barPx, area.bottom - heightPx, 0.85 * barPx, heightPx);
    });
  }
}

export function drawConstellation(surface: Surface, trace: Trace, lit: ReadonlySet<number>): void {
  const { constellation, constellationAxes: [xLabel, yLabel] = ['In phase', 'Quadrature'] } = trace;
  if (yLabel === '') return drawHistogram(surface, trace, lit);
  const { context, palette } = surface;
  const whole = areaOf(surface, AXIS_PX);
  const side = Math.min(whole.right - whole.left, whole.bottom - whole.top);
  const area = { ...whole, right: whole.left + side, top: whole.bottom - side };
  const domain = domainOf(constellation, REACH.most);
  const [x, y] = [scaleLinear(domain, [area.left, area.right]), scaleLinear(domain, [area.bottom, area.top])];
  drawBottomAxis(surface, area, x, xLabel, TICK_PX);
  drawLeftAxis(surface, area, y, yLabel);
  context.strokeStyle = palette.grid;
  context.strokeRect(area.left + 0.5, Math.round(area.top) + 0.5, Math.round(side), Math.round(side));
  const isSparse = constellation.length / 2 < FEW_POINTS;
  const point = (symbol: number): void =>
    dot(surface, x(constellation[2 * symbol]), y(constellation[2 * symbol + 1]), isSparse ? 2.6 : 1.6);
  clipped(surface, area, () => {
    context.globalAlpha = isSparse ? 0.85 : 0.45;
    context.fillStyle = palette.accent;
    chosenOf(constellation.length / 2, MOST_POINTS).forEach(point);
    context.globalAlpha = 1;
    context.fillStyle = palette.lit;
    [...lit].slice(0, MOST_POINTS).forEach(point);
  });
}
