/** The value that `share` of the others lie under; 0 if there are none. */
export function quantile(values: ArrayLike<number>, share: number): number {
  if (values.length === 0) return 0;
  return new Float32Array(values).sort()[Math.min(values.length - 1, Math.floor(share * values.length))];
}

/** Of the values from `from` up to `to`; 0 if there are none. */
export function meanOf(values: ArrayLike<number>, from = 0, to: number = values.length): number {
  const first = Math.max(0, Math.round(from));
  const end = Math.min(values.length, Math.round(to));
  let sum = 0;
  for (let at = first; at < end; at++) sum += values[at];
  return end > first ? sum / (end - first) : 0;
}

/** The places of the highest local peaks over `least`, highest first, and more than `apart` from each other. */
export function peaksOf(values: ArrayLike<number>, least: number, apart: number, mostCount: number): number[] {
  const tops: number[] = [];
  for (let at = 1; at + 1 < values.length; at++) {
    if (values[at] > least && values[at] > values[at - 1] && values[at] >= values[at + 1]) tops.push(at);
  }
  const peaks: number[] = [];
  for (const top of tops.sort((first, second) => values[second] - values[first])) {
    if (peaks.length < mostCount && peaks.every((peak) => Math.abs(peak - top) > apart)) peaks.push(top);
  }
  return peaks;
}

/** How far the top of a parabola through the logarithms of three values lies from the middle one, in places. */
export function peakOffset(before: number, top: number, after: number): number {
  const rise = Math.log(top / before);
  const fall = Math.log(top / after);
  const offset = (0.5 * (rise - fall)) / (rise + fall);
  return Math.abs(offset) <= 0.5 ? offset : 0;
}

export function indexOfLargest(values: Float64Array): number {
  let best = 0;
  for (let at = 1; at < values.length; at++) if (values[at] > values[best]) best = at;
  return best;
}

export function energyOf(iq: Float32Array): number {
  let energy = 0;
  for (let at = 0; at < iq.length; at++) energy += iq[at] * iq[at];
  return energy;
}

export function sumOf(values: Iterable<number>): number {
  let sum = 0;
  for (const value of values) sum += value;
  return sum;
}
