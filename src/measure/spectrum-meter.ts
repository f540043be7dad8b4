import type { Lanes } from '../dsp/stage';
import { Periodogram } from './periodogram';
import type { PowerSpectrum } from './power-spectrum';
import type { WindowName } from './windows';

/** The mean and the peak of spectra taken every `hop` samples, over one stretch of samples or many. */
export class SpectrumMeter {
  private readonly periodogram: Periodogram;
  private readonly frame: Float32Array;
  private readonly latest: Float32Array;
  private readonly sums: Float64Array;
  private readonly peaks: Float64Array;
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
    this.latest = new Float32Array(this.periodogram.binCount);
    this.sums = new Float64Array(this.latest.length);
    this.peaks = new Float64Array(this.latest.length);
  }

  push(samples: Float32Array): void {
    const { frame, latest, sums, peaks, periodogram } = this;
    for (let at = 0; at < samples.length;) {
      const piece = samples.subarray(at, at + frame.length - this.filled);
      frame.set(piece, this.filled);
      at += piece.length;
      if ((this.filled += piece.length) < frame.length) return;
      periodogram.add(frame, 0);
      periodogram.take(latest);
      for (let bin = 0; bin < latest.length; bin++) {
        sums[bin] += latest[bin];
        if (latest[bin] > peaks[bin]) peaks[bin] = latest[bin];
      }
      this.count++;
      frame.copyWithin(0, this.hop * this.lanes);
      this.filled -= this.hop * this.lanes;
    }
  }

  /** What comes next does not follow on what came before. */
  interrupt(): void {
    this.filled = 0;
  }

  result(): PowerSpectrum {
    const { noiseBandwidthBins } = this.periodogram;
    const binHz = this.sampleRateHz / this.size;
    return {
      lowHz: this.lanes === 2 ? -this.sampleRateHz / 2 : 0,
      binHz,
      resolutionHz: binHz * noiseBandwidthBins,
      powers: this.sums.map((sum) => sum / Math.max(1, this.count) / noiseBandwidthBins),
      peakPowers: this.peaks.map((peak) => peak / noiseBandwidthBins),
      // Spectra that overlap by more than half say little that is new.
      averageCount: Math.ceil(this.count * Math.min(1, (2 * this.hop) / this.size)),
    };
  }
}
