import type { Lanes } from './stage';

/**
 * The latest samples of a stream in one unbroken array, so that a receiver can look back over a burst.
 * Sample n of the stream begins at `floats[(n - start) * lanes]`.
 */
export class History {
  readonly floats: Float32Array;
  /** The oldest sample held. */
  start = 0;
  /** How many samples the stream has had. */
  end = 0;

  /** @param keepCount Samples that are sure to be held from before the latest `append`. */
  constructor(
    readonly lanes: Lanes,
    readonly keepCount: number,
  ) {
    this.floats = new Float32Array(3 * keepCount * lanes);
  }

  /** Takes a block of any length in pieces that fit, calling `afterEach` while the look-back is whole. */
  append(samples: Float32Array, afterEach?: () => void): void {
    const { lanes, keepCount, floats } = this;
    for (let at = 0; at < samples.length; at += keepCount * lanes) {
      const piece = samples.subarray(at, at + keepCount * lanes);
      if ((this.end - this.start) * lanes + piece.length > floats.length) {
        floats.copyWithin(0, (this.end - keepCount - this.start) * lanes, (this.end - this.start) * lanes);
        this.start = this.end - keepCount;
      }
      floats.set(piece, (this.end - this.start) * lanes);
      this.end += piece.length / lanes;
      afterEach?.();
    }
  }

  /** The same as `read`, but with no copy if all are held. The result lasts until the next `append`. */
  view(from: number, spare: Float32Array): Float32Array {
    if (from < this.start || from + spare.length / this.lanes > this.end) return this.read(from, spare);
    const at = (from - this.start) * this.lanes;
    return this.floats.subarray(at, at + spare.length);
  }

  /** Copies samples from `from` on into `target`, with zeros for those not held. */
  read(from: number, target: Float32Array): Float32Array {
    const first = Math.max(from, this.start);
    const last = Math.min(from + target.length / this.lanes, this.end);
    target.fill(0);
    if (last > first) {
      const held = this.floats.subarray((first - this.start) * this.lanes, (last - this.start) * this.lanes);
      target.set(held, (first - from) * this.lanes);
    }
    return target;
  }
}
