import type { Samples } from './convert';
import { halfBandTaps } from './filter-design';
import { INPUT, kernel, OUTPUT, SCRATCH, TABLE } from './kernels/workspace';
import type { Mixer } from './mixer';
import { ReusedBuffer, type Stage } from './stage';

const halveLadder = kernel('halveLadder');

/** Of input in one call of the kernel. */
const SLICE_BYTES = 262_144;
/** Before the input, for the samples that the first filter held back. */
const ROOM_FLOATS = 4096;

/** Halves the rate of complex samples, keeping what lies within `pass` cycles a sample (under 0.25) free of aliases. */
export class Halver implements Stage {
  /** The taps and the samples held back, as the kernel lays a rung out. */
  private rung: Float32Array = new Float32Array([0, -1]);
  private readonly output = new ReusedBuffer();
  private readonly alone = [this];

  private pass = 0;

  constructor(pass: number) {
    this.widen(pass);
  }

  /** May come in mid-stream, whose timing it keeps: a longer filter finds zeros before the samples that were held. */
  widen(pass: number): void {
    if (pass <= this.pass) return;
    this.pass = pass;
    const taps = halfBandTaps(pass);
    const { 0: oldPairs, 1: heldCount } = this.rung;
    const zeroCount = 2 * (taps.length - oldPairs);
    const held = this.rung.subarray(2 + oldPairs, 2 + oldPairs + 2 * heldCount);
    this.rung = new Float32Array(2 + 9 * taps.length);
    this.rung.set([taps.length, heldCount + zeroCount, ...taps]);
    this.rung.set(held, 2 + taps.length + 2 * zeroCount);
  }

  process(input: Samples): Float32Array {
    return Halver.processThrough(this.alone, input, this.output);
  }

  /**
   * The same as one after another, for less: only the last one's output leaves the workspace. A `mixer` comes
   * first, and needs floats.
   */
  static processThrough(halvers: readonly Halver[], input: Samples, into: ReusedBuffer, mixer?: Mixer): Float32Array {
    const lanes = mixer?.lanes ?? 2;
    const sliceLength = SLICE_BYTES / input.BYTES_PER_ELEMENT;
    const output = into.take((((2 * input.length) / lanes) >> halvers.length) + 4);
    const source = INPUT.address + 4 * ROOM_FLOATS;
    const sampleBytes = 2 * input.BYTES_PER_ELEMENT;
    let filled = 0;
    for (let index = 0, at = 0; index < halvers.length; at += halvers[index++].rung.length) {
      TABLE.floats.set(halvers[index].rung, at);
    }
    for (let at = 0; at < input.length; at += sliceLength) {
      const slice = input.length <= sliceLength ? input : input.subarray(at, at + sliceLength);
      if (slice instanceof Uint8Array) INPUT.bytes.set(slice, 4 * ROOM_FLOATS);
      else if (mixer) mixer.mixInto(slice, source);
      else INPUT.floats.set(slice, ROOM_FLOATS);
      const count = slice.length / lanes;
      const made = halveLadder(
        source,
        sampleBytes,
        count,
        OUTPUT.address,
        TABLE.address,
        halvers.length,
        SCRATCH.address,
      );
      output.set(OUTPUT.floats.subarray(0, 2 * made), filled);
      filled += 2 * made;
    }
    for (let index = 0, at = 0; index < halvers.length; index++) {
      const { rung } = halvers[index];
      rung.set(TABLE.floats.subarray(at, (at += rung.length)));
    }
    return output.subarray(0, filled);
  }
}
