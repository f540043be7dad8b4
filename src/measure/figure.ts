/** A plot as plain data, which the app draws on a canvas and a report as SVG. */

export type Point = readonly [x: number, y: number];

export interface Line {
  label: string;
  role: 'main' | 'faint' | 'second' | 'limit' | 'dots';
  /** Each is drawn without lifting the pen. */
  strokes: readonly (readonly Point[])[];
}

export interface Figure {
  title: string;
  xLabel: string;
  /** Given, a plot takes markers. */
  xUnit?: string;
  yLabel: string;
  x: readonly [number, number];
  y: readonly [number, number];
  lines: Line[];
  /** A stretch of the x axis to shade. */
  shaded?: readonly [number, number];
  /** A point to ring and name. */
  mark?: { at: Point; label: string };
}

/** From a little under the lowest point to a little over the highest, but no deeper than `deepest`. */
export function levelRangeOf(lines: readonly Line[], deepest = 130): [number, number] {
  const levels = Float64Array.from(
    lines.flatMap(({ strokes }) => strokes.flat()),
    ([, y]) => y,
  ).sort();
  const top = 10 * Math.ceil(((levels.at(-1) ?? 0) + 5) / 10);
  return [Math.max(top - deepest, 10 * Math.floor(((levels.at(0) ?? 0) - 3) / 10)), top];
}
