/** UAT on the air: its sync words, Reed-Solomon codes and interleaver (Annex 10 vol. III, part I, chapter 12). */
import { ReedSolomon } from '../../coding/reed-solomon';

export const BIT_RATE_HZ = 1e6 / 0.96;
export const MODULATION_INDEX = 0.6;
export const SYNC_BITS = 36;
/** That of ADS-B. An uplink's is its complement. */
export const SYNC_WORD = 0xeacdda4e2;
export const SYNC_LEVELS: Int8Array = Int8Array.from(SYNC_WORD.toString(2), (digit) => (digit === '1' ? 1 : -1));

export const BASIC_BYTES = 18;
export const LONG_BYTES = 34;
export const UPLINK_BYTES = 432;

/** One kind of message: its payload is cut into blocks, and their words are sent a byte of each in turn. */
export class Framing {
  readonly codedBytes: number;
  private readonly code: ReedSolomon;
  private readonly dataBytes: number;

  constructor(
    readonly payloadBytes: number,
    private readonly blockCount: number,
    parityCount: number,
  ) {
    this.dataBytes = payloadBytes / blockCount;
    this.code = new ReedSolomon({
      fieldPolynomial: 0x187,
      firstRoot: 120,
      length: this.dataBytes + parityCount,
      parityCount,
    });
    this.codedBytes = blockCount * this.code.length;
  }

  /** Where a byte of the payload stands on the air. */
  placeOf(byte: number): number {
    return (byte % this.dataBytes) * this.blockCount + Math.floor(byte / this.dataBytes);
  }

  encode(payload: Uint8Array): Uint8Array {
    const { blockCount, dataBytes } = this;
    const coded = new Uint8Array(this.codedBytes);
    for (let block = 0; block < blockCount; block++) {
      const word = this.code.encode(payload.subarray(block * dataBytes, (block + 1) * dataBytes));
      word.forEach((byte, at) => (coded[at * blockCount + block] = byte));
    }
    return coded;
  }

  /** The payload as it came. */
  uncorrected(coded: Uint8Array): Uint8Array {
    return new Uint8Array(this.payloadBytes).map((_, byte) => coded[this.placeOf(byte)]);
  }

  decode(coded: Uint8Array): { payload: Uint8Array; repairCount: number } | undefined {
    const { blockCount, dataBytes, code } = this;
    const payload = new Uint8Array(this.payloadBytes);
    const word = new Uint8Array(code.length);
    let repairCount = 0;
    for (let block = 0; block < blockCount; block++) {
      for (let at = 0; at < word.length; at++) word[at] = coded[at * blockCount + block];
      const repaired = code.decode(word);
      if (repaired === undefined) return undefined;
      repairCount += repaired;
      payload.set(word.subarray(0, dataBytes), block * dataBytes);
    }
    // Zeros are a word of any such code, and are what silence or a bare carrier is read as.
    return payload.some((byte) => byte !== 0) ? { payload, repairCount } : undefined;
  }
}

export const BASIC: Framing = new Framing(BASIC_BYTES, 1, 12);
export const LONG: Framing = new Framing(LONG_BYTES, 1, 14);
export const UPLINK: Framing = new Framing(UPLINK_BYTES, 6, 20);

export function framingOf(payloadBits: number): Framing | undefined {
  return [BASIC, LONG, UPLINK].find(({ payloadBytes }) => 8 * payloadBytes === payloadBits);
}

/** Nothing else on the air tells an ADS-B message's length: payload type 0 is basic, and all others are long. */
export function adsbFramingOf(payload: Uint8Array): Framing {
  return payload[0] >> 3 === 0 ? BASIC : LONG;
}
