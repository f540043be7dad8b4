/** The 24 parity bits that end every reply, and what they vouch for (Annex 10 vol. IV, "Error protection"). */
import { Crc } from '../../coding/crc';
import { Recent } from '../common/bounded';

export const SHORT_BITS = 56;
export const LONG_BITS = 112;
export const PARITY_BITS = 24;
export const FORMAT_BITS = 5;

export const ALL_CALL_REPLY = 11;
export const SQUITTER = 17;
export const NON_TRANSPONDER_SQUITTER = 18;
/** Formats whose parity is overlaid with the address, which stands nowhere else in them. */
const OVERLAID_FORMATS = [0, 4, 5, 16, 20, 21];
/** An all-call reply's parity is overlaid with one of 16 II codes, or one of 64 SI codes after them. */
const INTERROGATOR_CODES = 80;
const INTERROGATOR_BITS = 7;

const ADDRESS_LIFE_S = 60;
const MOST_ADDRESSES = 4096;

const CRC = new Crc({ width: PARITY_BITS, polynomial: 0xfff409, initial: 0, reflected: false, finalXor: 0 });

export const formatOf = (bytes: Uint8Array): number => bytes[0] >> 3;
export const bitCountOf = (format: number): number => (format < 16 ? SHORT_BITS : LONG_BITS);
export const isOverlaid = (format: number): boolean => OVERLAID_FORMATS.includes(format);
export const isAnnounced = (format: number): boolean =>
  format === ALL_CALL_REPLY || format === SQUITTER || format === NON_TRANSPONDER_SQUITTER;

const wordAt = (bytes: Uint8Array, at: number): number => (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2];

/** What the parity was overlaid with, if no bit is wrong: nothing, an interrogator's code or the address. */
export function overlayOf(bytes: Uint8Array): number {
  return CRC.ofBytes(bytes, 0, bytes.length - 3) ^ wordAt(bytes, bytes.length - 3);
}

/** Fills in the last three bytes. */
export function setParity(bytes: Uint8Array, overlay: number): Uint8Array {
  const parity = CRC.ofBytes(bytes, 0, bytes.length - 3) ^ overlay;
  bytes.set([parity >> 16, parity >> 8, parity], bytes.length - 3);
  return bytes;
}

function flip(bytes: Uint8Array, bit: number): Uint8Array {
  bytes[bit >> 3] ^= 0x80 >> (bit & 7);
  return bytes;
}

/** For the overlay that one wrong bit causes, how far that bit lies from the reply's end. */
const SINGLE_ERRORS = new Map(
  Array.from({ length: LONG_BITS }, (_, bit) => [overlayOf(flip(new Uint8Array(LONG_BITS / 8), bit)), LONG_BITS - bit]),
);

/** `unconfirmed`: it may be whole, but only an address heard before could show that. */
export type Verdict = { check: 'ok' | 'unconfirmed' | 'failed' } | { check: 'corrected'; bit: number };

/** Checks the replies of one source, and remembers who has lately announced an address. */
export class ParityJudge {
  private readonly heardS = new Recent<number, number>(MOST_ADDRESSES);

  /**
   * Repairs one wrong bit in place, but only a doubtful one, and only for an aircraft that is known to be there.
   * @param isDoubtful Whether the receiver was unsure of a bit.
   */
  judge(bytes: Uint8Array, nowS: number, isDoubtful: (bit: number) => boolean): Verdict {
    const format = formatOf(bytes);
    const overlay = overlayOf(bytes);
    const bitCount = 8 * bytes.length;
    const someDoubtful = (count: number, matters: (mask: number) => boolean): boolean => {
      for (let place = 0; place < count; place++)
        if (isDoubtful(bitCount - 1 - place) && matters(1 << place)) return true;
      return false;
    };
    if (isOverlaid(format)) {
      if (!this.knows(overlay, nowS)) return { check: 'unconfirmed' };
      // The aircraft of one fleet have addresses a bit apart, so one wrong parity bit would credit another.
      return { check: someDoubtful(PARITY_BITS, (mask) => this.knows(overlay ^ mask, nowS)) ? 'failed' : 'ok' };
    }
    if (!isAnnounced(format)) return { check: 'failed' };
    const address = wordAt(bytes, 1);
    if (overlay === 0) {
      // Only a transponder answers interrogations, but a repair needs the others too.
      if (address !== 0) this.heardS.set(address, nowS);
      return { check: 'ok' };
    }
    if (format === ALL_CALL_REPLY && overlay < INTERROGATOR_CODES) {
      if (!this.knows(address, nowS)) return { check: 'unconfirmed' };
      // Nothing checks the code itself.
      return { check: someDoubtful(INTERROGATOR_BITS, () => true) ? 'failed' : 'ok' };
    }
    const bit = bitCount - (SINGLE_ERRORS.get(overlay) ?? Infinity);
    if (bit < FORMAT_BITS || !isDoubtful(bit)) return { check: 'failed' };
    if (this.knows(wordAt(flip(bytes, bit), 1), nowS)) return { check: 'corrected', bit };
    flip(bytes, bit);
    return { check: 'failed' };
  }

  private knows(address: number, nowS: number): boolean {
    return Math.abs(nowS - (this.heardS.get(address) ?? -Infinity)) <= ADDRESS_LIFE_S;
  }
}
