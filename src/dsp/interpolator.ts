import type { Pulse } from './filter-design';
import type { History } from './history';
import { INPUT, kernel, OUTPUT, TABLE } from './kernels/workspace';
import type { Lanes } from './stage';

const interpolate = kernel('interpolate');
const toLevels = kernel('toLevels');
const toTurns = kernel('toTurns');

const PHASES = 16;

/** Reads a burst out of a history at any instants, through a short filter whose time is in samples. */
export class Interpolator {
  private readonly rows: Float32Array;
  private readonly rowLength: number;
  private readonly lookBack: number;

  constructor(
    private readonly lanes: Lanes,
    pulse: Pulse,
  ) {
    const lookBack = (this.lookBack = Math.ceil(pulse.halfSpanS) - 1);
    // The kernel takes eight floats at a time.
    const rowLength = (this.rowLength = 8 * Math.ceil((2 * (lookBack + 1) * lanes) / 8));
    this.rows = Float32Array.from({ length: (PHASES + 1) * rowLength }, (_, index) =>
      pulse.at(lookBack + Math.floor(index / rowLength) / PHASES - Math.floor((index % rowLength) / lanes)),
    );
  }

  /** `count` values, `step` samples apart from `position` on. They lie in the workspace, until the next kernel call. */
  read(history: History, position: number, step: number, count: number): Float32Array {
    const { lanes, rowLength } = this;
    const first = Math.floor(position);
    const floatCount = lanes * Math.ceil(count * step + 1) + rowLength;
    history.read(first - this.lookBack, INPUT.floats.subarray(0, floatCount));
    TABLE.floats.set(this.rows);
    const firstOutput = (position - first) / step;
    interpolate(INPUT.address, OUTPUT.address, count, lanes, TABLE.address, rowLength, PHASES, step, firstOutput);
    return OUTPUT.floats;
  }

  /** The same for the magnitudes of complex samples. */
  readLevels(history: History, position: number, step: number, count: number): Float32Array {
    this.read(history, position, step, count);
    toLevels(OUTPUT.address, count);
    return OUTPUT.floats;
  }

  /** The same for the frequency of complex samples over each step, in radians for every `perSamples`. */
  readTurns(history: History, position: number, step: number, count: number, perSamples: number): Float32Array {
    this.read(history, position - step / 2, step, count + 1);
    toTurns(OUTPUT.address, count, perSamples / step);
    return OUTPUT.floats;
  }
}
