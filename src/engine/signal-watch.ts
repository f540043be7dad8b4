import { powerToDb } from '../dsp/decibels';
import type { Lanes } from '../dsp/stage';
import { Periodogram } from '../measure/periodogram';

const FFT_SIZE = 256;
const GROUP_SPECTRA = 8;
/** Values of a block that are looked at: enough to tell clipping, at almost no cost. */
const VALUES_PER_BLOCK = 512;
const FULL_SCALE = 0.985;
/** Over the median bin. Noise in a mean of eight spectra stays under 7 dB. */
const SIGNAL_PROMINENCE = 8;

export interface Levels {
  levelDbfs: number;
  peakDbfs: number;
  /** The share of values at full scale. */
  clippedShare: number;
}

/** Takes a small sample of a stream, to say how loud it is and whether anything stands above its noise. */
export class SignalWatch {
  hasSignal = false;
  private readonly periodogram: Periodogram;
  private count = 0;
  private clippedCount = 0;
  private energy = 0;
  private peak = 0;

  constructor(
    private readonly lanes: Lanes,
    private readonly looksForSignal = true,
  ) {
    this.periodogram = new Periodogram(FFT_SIZE, lanes, 'hann');
  }

  push(samples: Float32Array): void {
    const stride = Math.floor(samples.length / VALUES_PER_BLOCK) | 1;
    for (let at = 0; at < samples.length; at += stride) {
      const size = Math.abs(samples[at]);
      this.count++;
      this.energy += size * size;
      if (size > this.peak) this.peak = size;
      if (size > FULL_SCALE && size < 2 - FULL_SCALE) this.clippedCount++;
    }
    const sampleCount = samples.length / this.lanes;
    for (
      let first = 0;
      this.looksForSignal && !this.hasSignal && first + FFT_SIZE <= sampleCount;
      first += 8 * FFT_SIZE
    ) {
      this.periodogram.add(samples, first);
      if (this.periodogram.count === GROUP_SPECTRA) this.judgeSpectrum();
    }
  }

  /** Since the last call. */
  takeLevels(): Levels {
    const count = Math.max(1, this.count);
    const levelDbfs = powerToDb((2 * this.energy) / count);
    const levels = { levelDbfs, peakDbfs: powerToDb(this.peak ** 2), clippedShare: this.clippedCount / count };
    this.count = this.clippedCount = this.energy = this.peak = 0;
    return levels;
  }

  private judgeSpectrum(): void {
    const powers = this.periodogram.take();
    // A receiver's own offset is no signal.
    const zeroBin = this.lanes === 2 ? FFT_SIZE / 2 : 0;
    powers.fill(0, Math.max(0, zeroBin - 2), zeroBin + 3).sort();
    this.hasSignal = powers[powers.length - 1] > SIGNAL_PROMINENCE * powers[powers.length >> 1];
  }
}
