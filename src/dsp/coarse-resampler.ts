import { lowPass } from './filter-design';
import { INPUT, kernel, OUTPUT, TABLE } from './kernels/workspace';
import { WindowedStage } from './windowed-stage';

const resampleCoarsely = kernel('resampleCoarsely');

/** The nearest of 64 phases is right to 36 dB at the very edge of the band. */
const PHASES = 64;
/** In shares of the slower rate. This takes eight taps at that rate. */
const FILTER = { pass: 0.38, stop: 0.62, attenuationDb: 35 };

/** Changes the rate of complex samples and keeps all the band that it can: quick enough for megahertz, but not clean. */
export class CoarseResampler extends WindowedStage {
  private readonly rows: Float32Array;
  private readonly rowLength: number;
  private readonly step: number;

  constructor(inputRateHz: number, outputRateHz: number) {
    const step = inputRateHz / outputRateHz;
    const slower = Math.min(1, 1 / step);
    const pulse = lowPass(FILTER.pass * slower, FILTER.stop * slower, FILTER.attenuationDb);
    const length = 4 * Math.ceil(pulse.halfSpanS / 2);
    const lookBack = length / 2 - 1;
    super({ inputLanes: 2, outputLanes: 2, length, lookBack, step });
    this.step = step;
    this.rowLength = 2 * length;
    this.rows = Float32Array.from({ length: 2 * length * (PHASES + 1) }, (_, index) => {
      const phase = Math.floor(index / (2 * length)) / PHASES;
      return pulse.at(lookBack + phase - ((index >> 1) % length));
    });
  }

  protected run(outputCount: number): void {
    const { rowLength, step, firstOutput, firstInput } = this;
    const start = firstOutput * step - firstInput;
    TABLE.floats.set(this.rows);
    resampleCoarsely(INPUT.address, OUTPUT.address, outputCount, TABLE.address, rowLength, start, step);
  }
}
