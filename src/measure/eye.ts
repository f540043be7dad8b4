import { traceAt, type Trace } from '../frame/trace';

/** A lone outlier does not close an eye: this share of the decisions on each side is let go. */
const IGNORED_SHARE = 0.01;
const FITTING_ROUNDS = 6;

/**
 * The borders between levels that lie symmetrically about zero, in rising order. They are fitted to the values
 * (Lloyd's method), since a burst need not use its levels equally often, and those of 8-PSK are not evenly spaced.
 */
function bordersOf(values: Float64Array, levelCount: number): number[] {
  const sizes = values.map(Math.abs).sort();
  const outermost = sizes[Math.floor((1 - IGNORED_SHARE / 2) * sizes.length)];
  const hasZero = levelCount % 2 === 1;
  let centres = Array.from(
    { length: Math.ceil(levelCount / 2) },
    (_, at) => (outermost * (2 * at + Number(!hasZero))) / (levelCount - 1),
  );
  const between = (): number[] => centres.slice(1).map((centre, at) => (centre + centres[at]) / 2);
  for (let round = 0; round < FITTING_ROUNDS && centres.length > 1; round++)
    centres = divided(sizes, between()).map((own, at) => (own.length > 0 ? mean(own) : centres[at]));
  const upper = between();
  return [...upper.map((border) => -border).reverse(), ...(hasZero ? [] : [0]), ...upper];
}

function divided(values: Float64Array, borders: readonly number[]): Float64Array[] {
  return [-Infinity, ...borders].map((from, at) =>
    values.filter((value) => value >= from && value < (borders.at(at) ?? Infinity)),
  );
}

const mean = (values: Float64Array): number => values.reduce((sum, value) => sum + value) / values.length;

/**
 * The narrowest gap between neighbouring levels at the instants of decision, as a share of the distance between
 * their means: 1 is a perfect eye, and 0 a closed one.
 */
export function eyeOpening(trace: Trace): number | undefined {
  const values = trace.symbolTimesS.map((timeS) => traceAt(trace, timeS)).sort();
  const { levelCount } = trace;
  if (levelCount < 2) return undefined;
  const levels = divided(values, bordersOf(values, levelCount));
  if (levels.some((level) => level.length === 0)) return undefined;
  const gaps = levels.slice(1).map((upper, index) => {
    const lower = levels[index];
    const gap =
      upper[Math.floor(IGNORED_SHARE * upper.length)] -
      lower[lower.length - 1 - Math.floor(IGNORED_SHARE * lower.length)];
    return gap / (mean(upper) - mean(lower));
  });
  return Math.max(0, Math.min(...gaps));
}
