import { ReusedBuffer, type Stage } from './stage';

/** Takes a tuner's steady offset out of complex samples. It starts as a plain mean, so it has no time to settle. */
export class DcBlocker implements Stage {
  private readonly output = new ReusedBuffer();
  private readonly mean = new Float64Array(2);
  private count = 0;

  /** @param memorySamples The time constant. */
  constructor(private readonly memorySamples: number) {}

  process(input: Float32Array): Float32Array {
    const output = this.output.take(input.length);
    let [re, im] = this.mean;
    let weight = 1 / this.memorySamples;
    for (let at = 0; at < input.length; at += 2) {
      if (this.count < this.memorySamples) weight = 1 / Math.min(++this.count, this.memorySamples);
      re += weight * (input[at] - re);
      im += weight * (input[at + 1] - im);
      output[at] = input[at] - re;
      output[at + 1] = input[at + 1] - im;
    }
    this.mean[0] = re;
    this.mean[1] = im;
    return output;
  }
}
