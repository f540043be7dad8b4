/** The latest complex samples of a stream, for a look-back so long that `History` would spend its time moving them. */
export class SampleRing {
  private readonly floats: Float32Array;
  /** How many samples the stream has had. */
  end = 0;

  constructor(private readonly keepCount: number) {
    this.floats = new Float32Array(2 * keepCount);
  }

  /** At most `keepCount` samples at a time. */
  append(samples: Float32Array): void {
    const at = 2 * (this.end % this.keepCount);
    const room = this.floats.length - at;
    this.floats.set(samples.subarray(0, room), at);
    if (samples.length > room) this.floats.set(samples.subarray(room));
    this.end += samples.length / 2;
  }

  /** Copies samples from `from` on into `target`, with zeros for those not held. */
  read(from: number, target: Float32Array): Float32Array {
    const { keepCount, floats } = this;
    const count = target.length / 2;
    const last = Math.min(from + count, this.end);
    let next = Math.max(from, this.end - keepCount, 0);
    if (last - next < count) target.fill(0);
    while (next < last) {
      const at = next % keepCount;
      const run = Math.min(last - next, keepCount - at);
      target.set(floats.subarray(2 * at, 2 * (at + run)), 2 * (next - from));
      next += run;
    }
    return target;
  }
}
