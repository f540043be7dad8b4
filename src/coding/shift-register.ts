/** A linear recurrence over bits: it goes on from `first`, and each later bit is the XOR of those `lags` before it. */
export function shiftRegisterSequence(first: ArrayLike<number>, lags: readonly number[], length: number): Uint8Array {
  const bits = new Uint8Array(Math.max(length, first.length));
  bits.set(first);
  for (let n = first.length; n < length; n++) for (const lag of lags) bits[n] ^= bits[n - lag];
  return bits.subarray(0, length);
}
