/** From a source's samples to the carriers of a symbol. */
import { downconverter } from '../../dsp/downconverter';
import { lowPass } from '../../dsp/filter-design';
import type { Stage } from '../../dsp/stage';
import { elementaryRateHz, occupiedBandwidthHz } from './parameters';

/** The channel filter needs this much more rate than the signal is wide, for its skirts. */
const RATE_MARGIN = 1.02;

export function lowestRateHz(channelBandwidthHz: number): number {
  return RATE_MARGIN * occupiedBandwidthHz(channelBandwidthHz);
}

/** Gives the channel at the elementary rate. The filter is flat over every carrier, and shuts a neighbouring channel out. */
export function channelFilter(sampleRateHz: number, offsetHz: number, channelBandwidthHz: number): Stage {
  const outputRateHz = elementaryRateHz(channelBandwidthHz);
  const bandwidthHz = occupiedBandwidthHz(channelBandwidthHz);
  const stopBandwidthHz = Math.min(outputRateHz, 2 * sampleRateHz - bandwidthHz);
  const pulse = lowPass(bandwidthHz / 2, stopBandwidthHz / 2);
  return downconverter(2, sampleRateHz, offsetHz, { bandwidthHz, outputRateHz, stopBandwidthHz, pulse });
}

/** The same angle, from -π to π. */
export function wrapped(radians: number): number {
  return radians - 2 * Math.PI * Math.round(radians / (2 * Math.PI));
}

/** Sums a times the conjugate of b over pairs of complex values. */
export class Correlation {
  re = 0;
  im = 0;
  private power = 0;

  add(a: ArrayLike<number>, atA: number, b: ArrayLike<number>, atB: number): void {
    const aRe = a[atA];
    const aIm = a[atA + 1];
    const bRe = b[atB];
    const bIm = b[atB + 1];
    this.re += aRe * bRe + aIm * bIm;
    this.im += aIm * bRe - aRe * bIm;
    this.power += (aRe * aRe + aIm * aIm + bRe * bRe + bIm * bIm) / 2;
  }

  /** 1 if the pairs differ only by one turn; near 0 for noise, and 0 for silence. */
  get coherence(): number {
    return this.power > 0 ? Math.hypot(this.re, this.im) / this.power : 0;
  }
}
