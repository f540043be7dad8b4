import { traceAt, type Trace } from '../frame/trace';

/** A lone outlier does not close an eye: this share of the decisions on each side is let go. */
const IGNORED_SHARE = 0.01;

/**
 * The narrowest gap between neighbouring levels at the instants of decision, as a share of the distance between
 * their means: 1 is a perfect eye, and 0 a closed one.
 */
export function eyeOpening(trace: Trace): number | undefined {
  const values = trace.symbolTimesS.map((timeS) => traceAt(trace, timeS)).sort();
  const { levelCount } = trace;
  // Levels at ±1, ±3, … times a unit have a mean size of half their count.
  const unit = values.reduce((sum, value) => sum + Math.abs(value), 0) / values.length / (levelCount / 2);
  const levels = Array.from({ length: levelCount }, (_, level) =>
    values.filter(
      (value) => Math.max(0, Math.min(levelCount - 1, Math.floor((value / unit + levelCount) / 2))) === level,
    ),
  );
  if (levelCount < 2 || levels.some((level) => level.length === 0)) return undefined;
  const mean = (level: Float64Array): number => level.reduce((sum, value) => sum + value) / level.length;
  const gaps = levels.slice(1).map((upper, index) => {
    const lower = levels[index];
    const gap =
      upper[Math.floor(IGNORED_SHARE * upper.length)] -
      lower[lower.length - 1 - Math.floor(IGNORED_SHARE * lower.length)];
    return gap / (mean(upper) - mean(lower));
  });
  return Math.max(0, Math.min(...gaps));
}
