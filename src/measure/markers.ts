import type { Point } from './figure';

/** A peak stands this far over the valley between it and any higher one. */
const EXCURSION_DB = 6;

export function nearestIndex(points: readonly Point[], x: number): number {
  return points.reduce(
    (best, point, index) => (Math.abs(point[0] - x) < Math.abs(points[best][0] - x) ? index : best),
    0,
  );
}

function standsOut(points: readonly Point[], index: number, step: 1 | -1): boolean {
  const level = points[index][1];
  for (let at = index + step; at in points; at += step) {
    // Of two equal points, the first is the peak.
    if (points[at][1] > level || (step < 0 && points[at][1] === level)) return false;
    if (points[at][1] <= level - EXCURSION_DB) return true;
  }
  return true;
}

/** The highest peak that is lower than `below`. */
export function peakBelow(points: readonly Point[], below = Infinity): Point | undefined {
  const peaks = points.filter(
    ([, level], index) => level < below && standsOut(points, index, -1) && standsOut(points, index, 1),
  );
  return peaks.sort((a, b) => b[1] - a[1])[0];
}
