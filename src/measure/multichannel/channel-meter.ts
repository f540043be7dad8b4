import { powerToDb } from '../../dsp/decibels';

/** The top step of 16 bits, and the one under it, since converters differ by one. */
const FULL_SCALE = 1 - 2 ** -14;
/** A wave may touch full scale. This many equal samples there are a flat top. */
const CLIP_SAMPLES = 3;
export const SILENCE_DBFS = -60;
const SILENCE = 10 ** (SILENCE_DBFS / 20);
/** Anything shorter is a wave passing through zero. */
const LEAST_SILENCE_S = 0.05;

export interface ChannelLevels {
  /** Null for digital silence. A full-scale sine has a peak of 0 and an RMS of -3.01. */
  peakDbfs: number | null;
  rmsDbfs: number | null;
  /** The mean, where full scale is 1. */
  dc: number;
  /** Flat tops at full scale. */
  clipCount: number;
  firstClipS: number | null;
  longestSilenceS: number;
  longestSilenceAtS: number | null;
  /** The root-mean-square frequency of its spectrum; null if it never changes. */
  typicalHz: number | null;
}

/** One channel's levels over a stream. */
export class ChannelMeter {
  sum = 0;
  private sumOfSquares = 0;
  /** Of each step from one sample to the next, in full scales a second. */
  private sumOfSquaredSlopes = 0;
  private peak = 0;
  private last: number | undefined;
  private flatCount = 0;
  private clipCount = 0;
  private firstClipS: number | null = null;
  private silentFromS = 0;
  private longestSilenceS = 0;
  private longestSilenceAtS: number | null = null;

  get varies(): boolean {
    return this.sumOfSquaredSlopes > 0;
  }

  /** Returns false if all were zero. */
  push(samples: Float32Array, startS: number, rateHz: number): boolean {
    const leastSilence = LEAST_SILENCE_S * rateHz;
    let { peak, flatCount, last = samples[0] } = this;
    let silentFrom = (this.silentFromS - startS) * rateHz;
    let sum = 0;
    let squares = 0;
    let squaredSteps = 0;
    for (let n = 0; n < samples.length; n++) {
      const value = samples[n];
      const size = Math.abs(value);
      sum += value;
      squares += value * value;
      squaredSteps += (value - last) * (value - last);
      if (size > peak) peak = size;
      if (size >= SILENCE) {
        if (n - silentFrom >= leastSilence)
          this.addSilence(silentFrom > 0 ? startS + silentFrom / rateHz : this.silentFromS, startS + n / rateHz);
        silentFrom = n + 1;
      }
      if (size >= FULL_SCALE) {
        flatCount = value === last ? flatCount + 1 : 1;
        if (flatCount === CLIP_SAMPLES) this.addClip(startS + (n + 1 - CLIP_SAMPLES) / rateHz);
      }
      last = value;
    }
    this.sum += sum;
    this.sumOfSquares += squares;
    this.sumOfSquaredSlopes += squaredSteps * rateHz ** 2;
    if (silentFrom > 0) this.silentFromS = startS + silentFrom / rateHz;
    this.peak = peak;
    this.flatCount = flatCount;
    this.last = last;
    return squares > 0;
  }

  /** The sum of the squares about the mean. */
  spread(sampleCount: number): number {
    return this.sumOfSquares - this.sum ** 2 / sampleCount;
  }

  levels(sampleCount: number, endS: number): ChannelLevels {
    if (endS - this.silentFromS >= LEAST_SILENCE_S) this.addSilence(this.silentFromS, endS);
    const { peak, clipCount, firstClipS, longestSilenceS, longestSilenceAtS } = this;
    const spread = this.spread(sampleCount);
    return {
      peakDbfs: peak > 0 ? powerToDb(peak ** 2) : null,
      rmsDbfs: peak > 0 ? powerToDb(this.sumOfSquares / sampleCount) : null,
      dc: this.sum / sampleCount,
      clipCount,
      firstClipS,
      longestSilenceS,
      longestSilenceAtS,
      typicalHz: this.varies && spread > 0 ? Math.sqrt(this.sumOfSquaredSlopes / spread) / (2 * Math.PI) : null,
    };
  }

  private addClip(timeS: number): void {
    this.clipCount++;
    this.firstClipS ??= timeS;
  }

  private addSilence(fromS: number, toS: number): void {
    if (toS - fromS <= this.longestSilenceS) return;
    this.longestSilenceS = toS - fromS;
    this.longestSilenceAtS = fromS;
  }
}
