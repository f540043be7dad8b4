import { INPUT, kernel, OUTPUT, SLICE_SAMPLES, TABLE } from '../dsp/kernels/workspace';
import type { Lanes } from '../dsp/stage';
import { Periodogram } from './periodogram';
import type { PowerSpectrum } from './power-spectrum';
import type { WindowName } from './windows';

const accumulatePowers = kernel('accumulatePowers');

/** The mean and the peak of spectra taken every `hop` samples, over one stretch of samples or many. */
export class SpectrumMeter {
  private readonly periodogram: Periodogram;
  private readonly frame: Float32Array;
  private readonly sums: Float64Array;
  private readonly peaks: Float32Array;
  private filled = 0;
  private count = 0;

  constructor(
    private readonly sampleRateHz: number,
    private readonly lanes: Lanes,
    readonly size: number,
    windowName: WindowName,
    private readonly hop: number,
  ) {
    this.periodogram = new Periodogram(size, lanes, windowName);
    this.frame = new Float32Array(size * lanes);
    this.sums = new Float64Array(this.periodogram.binCount);
    this.peaks = new Float32Array(this.sums.length);
  }

  push(samples: Float32Array): void {
    const { frame } = this;
    for (let at = 0; at < samples.length;) {
      const piece = samples.subarray(at, at + frame.length - this.filled);
      frame.set(piece, this.filled);
      at += piece.length;
      if ((this.filled += piece.length) < frame.length) return;
      this.accumulate(this.periodogram.transform(frame, 0));
      this.count++;
      frame.copyWithin(0, this.hop * this.lanes);
      this.filled -= this.hop * this.lanes;
    }
  }

  private accumulate(bins: Float32Array): void {
    const { sums, peaks } = this;
    const count = Math.min(sums.length, SLICE_SAMPLES);
    for (let at = 0; at < sums.length; at += count) {
      INPUT.floats.set(bins.subarray(2 * at, 2 * (at + count)));
      OUTPUT.doubles.set(sums.subarray(at, at + count));
      TABLE.floats.set(peaks.subarray(at, at + count));
      accumulatePowers(INPUT.address, OUTPUT.address, TABLE.address, count);
      sums.set(OUTPUT.doubles.subarray(0, count), at);
      peaks.set(TABLE.floats.subarray(0, count), at);
    }
  }

  /** What comes next does not follow on what came before. */
  interrupt(): void {
    this.filled = 0;
  }

  result(): PowerSpectrum {
    const { noiseBandwidthBins } = this.periodogram;
    const binHz = this.sampleRateHz / this.size;
    const turn = this.lanes === 2 ? this.size / 2 : 0;
    const inOrder = (bins: Float64Array, divisor: number): Float64Array =>
      bins.map((_, bin) => bins[(bin + turn) % this.size] / divisor);
    return {
      lowHz: this.lanes === 2 ? -this.sampleRateHz / 2 : 0,
      binHz,
      resolutionHz: binHz * noiseBandwidthBins,
      powers: inOrder(this.sums, Math.max(1, this.count) * noiseBandwidthBins),
      peakPowers: inOrder(Float64Array.from(this.peaks), noiseBandwidthBins),
      // Spectra that overlap by more than half say little that is new.
      averageCount: Math.ceil(this.count * Math.min(1, (2 * this.hop) / this.size)),
    };
  }
}
