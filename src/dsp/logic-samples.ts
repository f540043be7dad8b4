/** A logic analyzer's bits as samples of ±1. */
import { INPUT, kernel, OUTPUT, SLICE_SAMPLES } from './kernels/workspace';

const convertLogic = kernel('convertLogic');
const convertPackedLogic = kernel('convertPackedLogic');

/** One bit of each little-endian word of `unitBytes`. */
export function logicToFloats(bytes: Uint8Array, unitBytes: number, bit: number, output: Float32Array): void {
  for (let at = 0; at < output.length; at += SLICE_SAMPLES) {
    const count = Math.min(SLICE_SAMPLES, output.length - at);
    INPUT.bytes.set(bytes.subarray(at * unitBytes, (at + count) * unitBytes));
    convertLogic(INPUT.address + (bit >> 3), OUTPUT.address, count, unitBytes, 1 << (bit & 7));
    output.set(OUTPUT.floats.subarray(0, count), at);
  }
}

/** Eight samples a byte, the least significant first, from `firstBit` (0 to 7) of the first byte on. */
export function packedLogicToFloats(bytes: Uint8Array, firstBit: number, output: Float32Array): void {
  for (let at = 0; at < output.length; at += SLICE_SAMPLES) {
    const count = Math.min(SLICE_SAMPLES, output.length - at);
    INPUT.bytes.set(bytes.subarray(at / 8, (at + SLICE_SAMPLES) / 8 + 1));
    convertPackedLogic(INPUT.address, OUTPUT.address, firstBit + count);
    output.set(OUTPUT.floats.subarray(firstBit, firstBit + count), at);
  }
}
