import { fft } from '../dsp/fft';
import type { Lanes } from '../dsp/stage';
import { noiseBandwidthBinsOf, WINDOWS, type WindowName } from './windows';

/** The smallest power of two that is at least `least`. */
export function powerOfTwoFrom(least: number): number {
  return 2 ** Math.ceil(Math.log2(least));
}

/**
 * Averages power spectra. A full-scale tone reads 1. Bins run from minus half the rate for complex samples, and from
 * 0 Hz for real ones, which fill half as many.
 */
export class Periodogram {
  readonly noiseBandwidthBins: number;
  readonly binCount: number;
  /** Spectra added since the last `take`. */
  count = 0;
  private readonly window: Float32Array;
  private readonly work: Float32Array;
  private readonly sums: Float64Array;

  constructor(
    readonly size: number,
    private readonly lanes: Lanes,
    windowName: WindowName = 'blackman-harris',
  ) {
    const weights: readonly number[] = WINDOWS[windowName];
    const gain = (lanes === 1 ? 2 : 1) / (size * weights[0]);
    this.window = Float32Array.from({ length: size }, (_, n) =>
      weights.reduce((sum, weight, k) => sum + gain * (-1) ** k * weight * Math.cos((2 * Math.PI * k * n) / size), 0),
    );
    this.noiseBandwidthBins = noiseBandwidthBinsOf(windowName);
    this.binCount = (size * lanes) / 2;
    this.work = new Float32Array(2 * size);
    this.sums = new Float64Array(size);
  }

  /** Adds the spectrum of the `size` samples from `first` on. Any that are missing count as silence. */
  add(samples: Float32Array, first: number): void {
    const { window, work, sums, size, lanes } = this;
    const from = Math.max(0, -first);
    const to = Math.min(size, samples.length / lanes - first);
    if (lanes === 1 || to - from < size) work.fill(0);
    if (lanes === 1) for (let n = from; n < to; n++) work[2 * n] = samples[first + n] * window[n];
    else for (let at = 2 * from; at < 2 * to; at++) work[at] = samples[2 * first + at] * window[at >> 1];
    fft(work);
    for (let bin = 0; bin < this.binCount; bin++) sums[bin] += work[2 * bin] ** 2 + work[2 * bin + 1] ** 2;
    this.count++;
  }

  /** The mean of the spectra added, after which it starts afresh. */
  take(powers: Float32Array = new Float32Array(this.binCount)): Float32Array {
    const { sums, size, binCount } = this;
    const turn = this.lanes === 2 ? size / 2 : 0;
    const scale = 1 / Math.max(1, this.count);
    for (let bin = 0; bin < binCount; bin++) powers[bin] = sums[(bin + turn) & (size - 1)] * scale;
    sums.fill(0);
    this.count = 0;
    return powers;
  }
}
