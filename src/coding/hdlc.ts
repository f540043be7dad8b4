/** HDLC framing (ISO/IEC 13239). Line bits are one 0 or 1 an element, and each octet is sent least significant bit first. */
import { CRC_16_X25 } from './crc';

export const HDLC_FLAG: readonly number[] = [0, 1, 1, 1, 1, 1, 1, 0];
export const FCS_BITS = 16;
/** A zero is stuffed after this many ones, so that one more can only be a flag or an abort. */
const MOST_ONES = 5;

/** The line bits between the flags: the octets and their check sequence, stuffed. */
export function hdlcBody(octets: Uint8Array): number[] {
  const fcs = CRC_16_X25.ofBytes(octets);
  const line: number[] = [];
  let ones = 0;
  for (const octet of [...octets, fcs & 0xff, fcs >> 8]) {
    for (let place = 0; place < 8; place++) {
      const bit = (octet >> place) & 1;
      line.push(bit);
      ones = bit ? ones + 1 : 0;
      if (ones === MOST_ONES) {
        line.push(0);
        ones = 0;
      }
    }
  }
  return line;
}

/** Levels of +1 and -1, where a zero changes the level. `before` is the level that precedes the first bit. */
export function nrziLevels(line: readonly number[], before: number): Int8Array {
  let level = before;
  return Int8Array.from(line, (bit) => (level = bit ? level : -level));
}

/** `flag` closes a frame; `abort` is seven ones; `open` means that the line bits, or the room, ran out first. */
export type HdlcEnding = 'flag' | 'abort' | 'open';

/** Reads one frame at a time into buffers of its own, so that many guesses at a damaged frame cost no allocation. */
export class HdlcReader {
  /** The frame, with its check sequence. */
  readonly octets: Uint8Array;
  /** Where on the line each bit stood, in the order sent. */
  readonly lineIndexOfBit: Int32Array;
  bitCount = 0;
  ending: HdlcEnding = 'open';
  /** The line index after the last bit read. */
  end = 0;

  /** @param mostOctets The longest frame, without its check sequence. */
  constructor(mostOctets: number) {
    // The closing flag's first bits are stored before they can be told from data.
    this.octets = new Uint8Array(mostOctets + FCS_BITS / 8 + 1);
    this.lineIndexOfBit = new Int32Array(8 * this.octets.length);
  }

  /** Reads from just after an opening flag. True if whole octets end in a flag and their check sequence holds. */
  read(line: Uint8Array, from: number, to: number): boolean {
    const { octets, lineIndexOfBit } = this;
    octets.fill(0);
    this.ending = 'open';
    let count = 0;
    let at = from;
    for (let ones = 0; at < to && count < lineIndexOfBit.length; at++) {
      const bit = line[at];
      if (ones < MOST_ONES) {
        octets[count >> 3] |= bit << (count & 7);
        lineIndexOfBit[count++] = at;
      } else if (ones > MOST_ONES) {
        this.ending = bit ? 'abort' : 'flag';
        count = Math.max(0, count - MOST_ONES - 1);
        at++;
        break;
      }
      ones = bit ? ones + 1 : 0;
    }
    this.bitCount = count;
    this.end = at;
    if (this.ending !== 'flag' || count % 8 !== 0 || count <= FCS_BITS) return false;
    const length = this.octetCount;
    return CRC_16_X25.ofBytes(octets, 0, length) === (octets[length] | (octets[length + 1] << 8));
  }

  /** Whole octets before the check sequence; of a frame that no flag closed, all that were read. */
  get octetCount(): number {
    return Math.max(0, this.bitCount - (this.ending === 'flag' ? FCS_BITS : 0)) >> 3;
  }
}
