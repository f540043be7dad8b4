import { INPUT, kernel, OUTPUT, SLICE_SAMPLES, TABLE } from './kernels/workspace';
import { ReusedBuffer, type Lanes, type Stage } from './stage';

const mixComplex = kernel('mixComplex');
const mixReal = kernel('mixReal');

const TABLE_SAMPLES = 512;

/** Moves real or complex samples up by `shiftHz`. The output is complex. */
export class Mixer implements Stage {
  private readonly table = new Float32Array(2 * (TABLE_SAMPLES + 1));
  private readonly output = new ReusedBuffer();
  private readonly turnsPerSample: number;

  /** @param position The index in its stream of the first sample to come, which sets the oscillator's phase. */
  constructor(
    private readonly lanes: Lanes,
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
    TABLE.floats.set(this.table);
    for (let at = 0; at < input.length; at += SLICE_SAMPLES * lanes) {
      const slice = input.subarray(at, at + SLICE_SAMPLES * lanes);
      INPUT.floats.set(slice);
      this.mixSlice(slice.length / lanes);
      output.set(OUTPUT.floats.subarray(0, (2 * slice.length) / lanes), (2 * at) / lanes);
    }
    return output;
  }

  private mixSlice(count: number): void {
    const mix = this.lanes === 2 ? mixComplex : mixReal;
    for (let done = 0; done < count;) {
      const row = this.position % TABLE_SAMPLES;
      const run = Math.min(TABLE_SAMPLES - row, count - done);
      const angle = 2 * Math.PI * (((this.position - row) * this.turnsPerSample) % 1);
      const input = INPUT.address + 4 * this.lanes * done;
      mix(input, OUTPUT.address + 8 * done, run, TABLE.address + 8 * row, Math.cos(angle), Math.sin(angle));
      done += run;
      this.position += run;
    }
  }
}
