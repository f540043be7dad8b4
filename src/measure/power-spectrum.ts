/** A spectrum to measure on. Frequencies are offsets from the source's centre. */
export interface PowerSpectrum {
  /** The middle of the first bin. */
  lowHz: number;
  binHz: number;
  /** The resolution bandwidth: how wide a flat filter would be that let the same noise through. */
  resolutionHz: number;
  /** The mean power in each bin's width, so that a sum over bins is a power; a complex tone of amplitude 1 sums to 1. */
  powers: Float64Array;
  /** The same for the highest that each bin ever was. */
  peakPowers: Float64Array;
  /** How many spectra the mean is of. */
  averageCount: number;
}

export function highHzOf({ lowHz, binHz, powers }: PowerSpectrum): number {
  return lowHz + binHz * (powers.length - 1);
}

/** Gives the power between any two frequencies at once. Bins at the edges count in part. */
export function integratorOf(
  { lowHz, binHz }: PowerSpectrum,
  powers: Float64Array,
): (fromHz: number, toHz: number) => number {
  const sums = new Float64Array(powers.length + 1);
  powers.forEach((power, bin) => (sums[bin + 1] = sums[bin] + power));
  const below = (hz: number): number => {
    const position = Math.max(0, Math.min(powers.length, (hz - lowHz) / binHz + 0.5));
    const bin = Math.min(powers.length - 1, Math.floor(position));
    return sums[bin] + (position - bin) * powers[bin];
  };
  return (fromHz, toHz) => Math.max(0, below(toHz) - below(fromHz));
}
