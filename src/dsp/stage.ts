/** Floats a sample: 1 for real samples, 2 for interleaved I and Q. */
export type Lanes = 1 | 2;

/**
 * A streaming block. Any way of cutting the input gives the same output, and output sample n belongs to the
 * time n / rate: filters take their own delay out, by holding samples back until they have seen far enough ahead.
 */
export interface Stage {
  /** The result is valid until the next call. */
  process(input: Float32Array): Float32Array;
}

/** A buffer that is reused from block to block, and grows to the largest that was asked for. */
export class ReusedBuffer {
  private floats = new Float32Array(0);
  private bytes = new Uint8Array(0);

  /** Apart from the floats. */
  takeBytes(length: number): Uint8Array {
    if (length > this.bytes.length) this.bytes = new Uint8Array(length);
    return this.bytes.subarray(0, length);
  }

  take(length: number): Float32Array {
    if (length > this.floats.length) this.floats = new Float32Array(length + (length >> 3) + 16);
    return this.floats.subarray(0, length);
  }
}

export class Chain implements Stage {
  constructor(private readonly stages: readonly Stage[]) {}

  process(input: Float32Array): Float32Array {
    let samples = input;
    for (const stage of this.stages) samples = stage.process(samples);
    return samples;
  }
}

export function joinFloats(parts: readonly Float32Array[]): Float32Array {
  const joined = new Float32Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}
