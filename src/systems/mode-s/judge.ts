/** What a reply's parity vouches for, given the aircraft that are known to be there. */
import { Recent } from '../common/bounded';
import {
  ALL_CALL_REPLY,
  FORMAT_BITS,
  formatOf,
  isAnnounced,
  isOverlaid,
  LONG_BITS,
  overlayOf,
  PARITY_BITS,
  wordAt,
} from './parity';

/** An all-call reply's parity is overlaid with one of 16 II codes, or one of 64 SI codes after them. */
const INTERROGATOR_CODES = 80;
const INTERROGATOR_BITS = 7;

const ADDRESS_LIFE_S = 60;
const MOST_ADDRESSES = 4096;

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
