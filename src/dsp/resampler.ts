import { lowPass, type Pulse } from './filter-design';
import { INPUT, kernel, OUTPUT, TABLE } from './kernels/workspace';
import type { Lanes } from './stage';
import { WindowedStage } from './windowed-stage';

const resample = kernel('resample');
const filterAtSameRate = kernel('filterAtSameRate');
const resampleRow = kernel('resampleRow');

/** Straight lines between this many phases stay 70 dB under a signal that fills the input's band. */
const MOST_PHASES = 64;

/** The fewest phases that serve: those a simple ratio really uses, and fewer where the pulse is oversampled. */
function phaseCount(step: number): number {
  const most = Math.max(2, Math.ceil(MOST_PHASES / Math.max(1, step)));
  for (let phases = 1; phases < most; phases *= 2) if (Number.isInteger(step * phases)) return phases;
  return most;
}

/** Filters with `pulse` and changes the rate, by any ratio. With equal rates it is a plain FIR filter. */
export class Resampler extends WindowedStage {
  private readonly rows: Float32Array;
  private readonly rowLength: number;
  private readonly phases: number;
  private readonly step: number;
  /** One for each sample, for the cheaper kernel that serves complex samples at equal rates. */
  private readonly plainTaps: Float32Array | undefined;

  constructor(
    private readonly lanes: Lanes,
    inputRateHz: number,
    outputRateHz: number,
    pulse: Pulse = lowPass(0.4 * Math.min(inputRateHz, outputRateHz), 0.6 * Math.min(inputRateHz, outputRateHz)),
  ) {
    const step = inputRateHz / outputRateHz;
    const lookBack = Math.ceil(Math.max(pulse.halfSpanS * inputRateHz, step / 2));
    const rowLength = Math.ceil(((2 * lookBack + 1) * lanes) / 8) * 8;
    super({ inputLanes: lanes, outputLanes: lanes, length: rowLength / lanes, lookBack, step });
    this.step = step;
    this.rowLength = rowLength;
    this.phases = phaseCount(step);
    this.rows = Float32Array.from({ length: (this.phases + 1) * rowLength }, (_, index) => {
      const tap = Math.floor((index % rowLength) / lanes);
      const phase = Math.floor(index / rowLength) / this.phases;
      return pulse.at((lookBack + phase - tap) / inputRateHz) / inputRateHz;
    });
    if (step === 1 && lanes === 2)
      this.plainTaps = this.rows.subarray(0, 4 * lookBack + 2).filter((_, at) => at % 2 === 0);
  }

  protected run(outputCount: number): void {
    const { lanes, rowLength, phases, step, firstOutput, firstInput, plainTaps } = this;
    TABLE.floats.set(plainTaps ?? this.rows);
    if (plainTaps)
      return void filterAtSameRate(INPUT.address, OUTPUT.address, outputCount, TABLE.address, plainTaps.length);
    // Only a power of two keeps every position exact.
    if (Number.isInteger(step * phases) && Number.isInteger(Math.log2(phases))) {
      for (let n = 0; n < Math.min(phases, outputCount); n++) {
        const position = (firstOutput + n) * step - firstInput;
        const input = INPUT.address + 4 * lanes * Math.floor(position);
        const row = TABLE.address + 4 * rowLength * (position % 1) * phases;
        const count = Math.ceil((outputCount - n) / phases);
        resampleRow(input, OUTPUT.address + 4 * lanes * n, count, lanes, row, rowLength, step * phases, phases);
      }
      return;
    }
    resample(
      INPUT.address,
      OUTPUT.address,
      outputCount,
      lanes,
      TABLE.address,
      rowLength,
      phases,
      step,
      firstOutput,
      firstInput,
    );
  }
}
