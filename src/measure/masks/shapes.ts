/** Builds the stretches of a mask from the forms in which standards print them. */
import type { Stretch } from './mask';

export type BreakPoint = readonly [offset: number, levelDb: number];

export function flat(fromHz: number, toHz: number, levelDb: number): Stretch {
  return { fromHz, toHz, levelDb: () => levelDb };
}

/** One limit on all the power in a band, such as an adjacent channel. */
export function band(middleHz: number, widthHz: number, levelDb: number): Stretch {
  return { ...flat(middleHz - widthHz / 2, middleHz + widthHz / 2, levelDb), referenceBandwidthHz: widthHz };
}

function interpolate(points: readonly BreakPoint[], offset: number): number {
  const found = points.findIndex(([at]) => at >= offset);
  if (found <= 0) return points[found === 0 ? 0 : points.length - 1][1];
  const [[from, fromDb], [to, toDb]] = [points[found - 1], points[found]];
  return fromDb + ((toDb - fromDb) * (offset - from)) / (to - from);
}

/** Straight lines in dB between rising offsets, given in `unitHz`. An offset given twice is a step. */
export function joined(points: readonly BreakPoint[], unitHz = 1): Stretch[] {
  const runs: BreakPoint[][] = [];
  points.forEach(([offset, levelDb], index) => {
    if (index === 0 || offset === points[index - 1][0]) runs.push([]);
    runs[runs.length - 1].push([offset * unitHz, levelDb]);
  });
  return runs
    .filter((run) => run.length > 1)
    .map((run) => ({
      fromHz: run[0][0],
      toHz: run[run.length - 1][0],
      levelDb: (offsetHz) => interpolate(run, offsetHz),
      cornersHz: run.map(([offsetHz]) => offsetHz),
    }));
}

/** The stretches above the channel, and their mirror images below it. */
export function bothSides(upper: readonly Stretch[]): Stretch[] {
  const lower = upper.map((stretch) => ({
    ...stretch,
    fromHz: -stretch.toHz,
    toHz: -stretch.fromHz,
    levelDb: (offsetHz: number) => stretch.levelDb(-offsetHz),
    cornersHz: stretch.cornersHz?.map((hz) => -hz),
  }));
  return [...lower.reverse(), ...upper];
}

export function within(stretches: readonly Stretch[], fromHz: number, toHz: number): Stretch[] {
  return stretches
    .map((stretch) => ({ ...stretch, fromHz: Math.max(stretch.fromHz, fromHz), toHz: Math.min(stretch.toHz, toHz) }))
    .filter((stretch) => stretch.fromHz < stretch.toHz);
}

/** A mask does not limit the emission inside its own band (SM.1541 Annex 1, §2.3), so that part is only drawn. */
export function judgedOutside(stretches: readonly Stretch[], highHz: number, lowHz = -highHz): Stretch[] {
  return [
    ...within(stretches, -Infinity, lowHz),
    ...within(stretches, lowHz, highHz).map((stretch) => ({ ...stretch, isGuide: true })),
    ...within(stretches, highHz, Infinity),
  ];
}
