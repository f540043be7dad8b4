import { INPUT, kernel, OUTPUT } from './kernels/workspace';
import { WindowedStage } from './windowed-stage';

const discriminate = kernel('discriminate');

/** Complex samples to their frequency, where 1 stands for `deviationHz`. The output lags by half a sample. */
export class FmDiscriminator extends WindowedStage {
  private readonly gain: number;

  constructor(sampleRateHz: number, deviationHz: number) {
    super({ inputLanes: 2, outputLanes: 1, length: 2, lookBack: 1, step: 1 });
    this.gain = sampleRateHz / (2 * Math.PI * deviationHz);
  }

  protected run(outputCount: number): void {
    discriminate(INPUT.address, OUTPUT.address, outputCount, this.gain);
  }
}
