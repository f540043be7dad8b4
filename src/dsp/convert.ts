import { INPUT, kernel, OUTPUT, SLICE_SAMPLES } from './kernels/workspace';
import type { ReusedBuffer } from './stage';

const convertU8 = kernel('convertU8');
const convertS8 = kernel('convertS8');
const convertS16 = kernel('convertS16');

function inSlices(bytes: Uint8Array, output: Float32Array, run: (count: number) => void): void {
  const valueBytes = bytes.length / output.length;
  for (let at = 0; at < output.length; at += SLICE_SAMPLES) {
    const count = Math.min(SLICE_SAMPLES, output.length - at);
    INPUT.bytes.set(bytes.subarray(at * valueBytes, (at + count) * valueBytes));
    run(count);
    output.set(OUTPUT.floats.subarray(0, count), at);
  }
}

/** `zero` is 127.5 for an RTL-SDR and 128 in a WAV file. */
export function unsigned8ToFloats(bytes: Uint8Array, output: Float32Array, zero: number): void {
  inSlices(bytes, output, (count) => convertU8(INPUT.address, OUTPUT.address, count, zero));
}

export function signed8ToFloats(bytes: Uint8Array, output: Float32Array): void {
  inSlices(bytes, output, (count) => convertS8(INPUT.address, OUTPUT.address, count));
}

/** Little-endian. */
export function signed16ToFloats(bytes: Uint8Array, output: Float32Array): void {
  inSlices(bytes, output, (count) => convertS16(INPUT.address, OUTPUT.address, count));
}

/** Floats, or the bytes of an RTL-SDR. Bytes are a quarter of the size, so the fastest streams stay bytes for longest. */
export type Samples = Float32Array | Uint8Array;
const RTL_ZERO = 127.5;

export function floatsOf(samples: Samples, into: ReusedBuffer): Float32Array {
  if (samples instanceof Float32Array) return samples;
  const floats = into.take(samples.length);
  unsigned8ToFloats(samples, floats, RTL_ZERO);
  return floats;
}
