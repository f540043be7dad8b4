import { FmDiscriminator } from './fm-discriminator';
import type { Stage } from './stage';

/** Keeps digital silence from dividing by zero. */
const LEAST_POWER = 1e-30;

/**
 * Frequency, weighted by the power of the moment over the recent mean. Below the FM threshold, noise makes its clicks
 * where the envelope is near zero, so for data this hears further down than a discriminator behind a limiter.
 */
export class WeightedDiscriminator implements Stage {
  private readonly discriminator: FmDiscriminator;
  private readonly smoothing: number;
  private lastPower = 0;
  private meanPower = 0;

  /** @param meanS The time constant of the mean: longer than a click, and shorter than a fade. */
  constructor(sampleRateHz: number, deviationHz: number, meanS: number) {
    this.discriminator = new FmDiscriminator(sampleRateHz, deviationHz);
    this.smoothing = 1 / (meanS * sampleRateHz);
  }

  process(input: Float32Array): Float32Array {
    const output = this.discriminator.process(input);
    let { lastPower, meanPower } = this;
    for (let n = 0; n < output.length; n++) {
      const power = input[2 * n] ** 2 + input[2 * n + 1] ** 2;
      meanPower += this.smoothing * (power + LEAST_POWER - meanPower);
      output[n] *= Math.sqrt(power * lastPower) / meanPower;
      lastPower = power;
    }
    this.lastPower = lastPower;
    this.meanPower = meanPower;
    return output;
  }
}
