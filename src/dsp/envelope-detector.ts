import { ReusedBuffer, type Stage } from './stage';

/** The carrier's level is a mean over this time, which lets audio from 10 Hz up through. */
const CARRIER_MEMORY_S = 0.05;

/** Complex samples of AM to its audio, wherever in the channel the carrier is. */
export class EnvelopeDetector implements Stage {
  private readonly output = new ReusedBuffer();
  private readonly weight: number;
  private carrier = 0;

  constructor(sampleRateHz: number) {
    this.weight = 1 / (CARRIER_MEMORY_S * sampleRateHz);
  }

  process(input: Float32Array): Float32Array {
    const output = this.output.take(input.length / 2);
    const { weight } = this;
    let { carrier } = this;
    for (let n = 0; n < output.length; n++) {
      const audio = Math.sqrt(input[2 * n] ** 2 + input[2 * n + 1] ** 2) - carrier;
      carrier += weight * audio;
      output[n] = audio;
    }
    this.carrier = carrier;
    return output;
  }
}
