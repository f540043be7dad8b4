import { halfBandTaps } from './filter-design';
import { INPUT, kernel, OUTPUT, SCRATCH, TABLE } from './kernels/workspace';
import { WindowedStage } from './windowed-stage';

const halve = kernel('halve');

/** Halves the rate of complex samples, keeping what lies within `pass` cycles a sample (under 0.25) free of aliases. */
export class Halver extends WindowedStage {
  private readonly taps: Float32Array;

  constructor(pass: number) {
    const taps = halfBandTaps(pass);
    super({ inputLanes: 2, outputLanes: 2, length: 4 * taps.length - 1, lookBack: 2 * taps.length - 1, step: 2 });
    this.taps = taps;
  }

  protected run(outputCount: number): void {
    TABLE.floats.set(this.taps);
    halve(INPUT.address, OUTPUT.address, outputCount, TABLE.address, this.taps.length, SCRATCH.address);
  }
}
