import { INPUT, kernel, SCRATCH, SLICE_SAMPLES } from './kernels/workspace';
import { ReusedBuffer, type Lanes, type Stage } from './stage';

const mix = kernel('mix');

const TABLE_SAMPLES = 512;
/** With one sample more, for the kernel's overrun, and rounded up to whole vectors. */
const TABLE_FLOATS = 2 * (TABLE_SAMPLES + 2);

/** Moves real or complex samples up by `shiftHz`. The output is complex. */
export class Mixer implements Stage {
  private readonly table = new Float32Array(TABLE_FLOATS);
  private readonly output = new ReusedBuffer();
  private readonly turnsPerSample: number;

  /** @param position The index in its stream of the first sample to come, which sets the oscillator's phase. */
  constructor(
    readonly lanes: Lanes,
    sampleRateHz: number,
    shiftHz: number,
    private position = 0,
  ) {
    this.turnsPerSample = shiftHz / sampleRateHz;
    for (let n = 0; n <= TABLE_SAMPLES; n++) {
      this.table[2 * n] = Math.cos(2 * Math.PI * this.turnsPerSample * n);
      this.table[2 * n + 1] = Math.sin(2 * Math.PI * this.turnsPerSample * n);
    }
  }

  process(input: Float32Array): Float32Array {
    const { lanes } = this;
    const output = this.output.take((2 * input.length) / lanes);
    for (let at = 0; at < input.length; at += SLICE_SAMPLES * lanes) {
      const slice = input.subarray(at, at + SLICE_SAMPLES * lanes);
      this.mixInto(slice, INPUT.address);
      output.set(INPUT.floats.subarray(0, (2 * slice.length) / lanes), (2 * at) / lanes);
    }
    return output;
  }

  /** For a kernel that takes the result straight from the workspace. It uses `SCRATCH`. */
  mixInto(slice: Float32Array, address: number): void {
    const count = slice.length / this.lanes;
    SCRATCH.floats.set(this.table);
    SCRATCH.floats.set(slice, TABLE_FLOATS);
    const input = SCRATCH.address + 4 * TABLE_FLOATS;
    mix(input, address, count, this.lanes, SCRATCH.address, TABLE_SAMPLES, this.position, this.turnsPerSample);
    this.position += count;
  }
}
