import { fft } from '../dsp/fft';
import { INPUT, kernel, SLICE_SAMPLES, TABLE } from '../dsp/kernels/workspace';
import type { Lanes } from '../dsp/stage';
import { noiseBandwidthBinsOf, WINDOWS, type WindowName } from './windows';

const weigh = kernel('weigh');

/** The smallest power of two that is at least `least`. */
export function powerOfTwoFrom(least: number): number {
  return 2 ** Math.ceil(Math.log2(least));
}

function weighReal(samples: Float32Array, weights: Float32Array, output: Float32Array): void {
  for (let n = 0; n < weights.length; n++) output[2 * n] = samples[n] * weights[n];
}

function weighComplex(samples: Float32Array, weights: Float32Array, output: Float32Array): void {
  for (let at = 0; at < weights.length; at += SLICE_SAMPLES) {
    const count = Math.min(SLICE_SAMPLES, weights.length - at);
    INPUT.floats.set(samples.subarray(2 * at, 2 * (at + count)));
    TABLE.floats.set(weights.subarray(at, at + count));
    weigh(INPUT.address, TABLE.address, count);
    output.set(INPUT.floats.subarray(0, 2 * count), 2 * at);
  }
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

  /** The `size` samples from `first` on, windowed and transformed, until the next call. Missing ones count as silence. */
  transform(samples: Float32Array, first: number): Float32Array {
    const { window, work, size, lanes } = this;
    const from = Math.max(0, -first);
    const to = Math.min(size, samples.length / lanes - first);
    if (lanes === 1 || to - from < size) work.fill(0);
    if (to > from)
      (lanes === 1 ? weighReal : weighComplex)(
        samples.subarray(lanes * (first + from), lanes * (first + to)),
        window.subarray(from, to),
        work.subarray(2 * from),
      );
    fft(work);
    return work;
  }

  add(samples: Float32Array, first: number): void {
    const { sums, binCount } = this;
    const bins = this.transform(samples, first);
    for (let bin = 0; bin < binCount; bin++) sums[bin] += bins[2 * bin] ** 2 + bins[2 * bin + 1] ** 2;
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
