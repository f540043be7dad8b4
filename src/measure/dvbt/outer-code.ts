/** Packets, their Reed-Solomon code and the byte interleaver (EN 300 744, 4.3.1 and 4.3.2). */
import { ReedSolomon } from '../../coding/reed-solomon';

export const PACKET_BYTES = 204;
export const PARITY_BYTES = 16;
export const PACKET_BITS = 8 * PACKET_BYTES;
export const SYNC_BYTE = 0x47;
/** Begins one packet in eight. */
export const INVERTED_SYNC_BYTE = 0xb8;
/** The interleaver holds byte n of a packet back for n modulo this many packets. */
export const INTERLEAVER_BRANCHES = 12;

export const OUTER_CODE: ReedSolomon = new ReedSolomon({
  fieldPolynomial: 0x11d,
  firstRoot: 0,
  length: PACKET_BYTES,
  parityCount: PARITY_BYTES,
});

export class ByteInterleaver {
  private readonly rows = new Uint8Array(INTERLEAVER_BRANCHES * PACKET_BYTES);
  private rowCount = 0;

  constructor(private readonly direction: 'forward' | 'inverse') {}

  /** Whether every byte that comes out is one that went in. */
  get isFull(): boolean {
    return this.rowCount >= INTERLEAVER_BRANCHES;
  }

  /** One packet's worth, from a sync byte on, in place. */
  process(bytes: Uint8Array): void {
    const { rows } = this;
    rows.set(bytes, (this.rowCount % INTERLEAVER_BRANCHES) * PACKET_BYTES);
    for (let branch = 0; branch < INTERLEAVER_BRANCHES; branch++) {
      const delay = this.direction === 'forward' ? branch : INTERLEAVER_BRANCHES - 1 - branch;
      const row = ((this.rowCount + INTERLEAVER_BRANCHES - delay) % INTERLEAVER_BRANCHES) * PACKET_BYTES;
      for (let at = branch; at < PACKET_BYTES; at += INTERLEAVER_BRANCHES) bytes[at] = rows[row + at];
    }
    this.rowCount++;
  }
}
