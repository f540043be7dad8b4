/** From a burst's levels to its message (ITU-R M.1371, Annex 2: NRZI, the packet and its frame check sequence). */
import { bitsOfBytes, type Bits } from '../../../coding/bits';
import { FCS_BITS, HDLC_FLAG, HdlcReader, nrziLevels } from '../../../coding/hdlc';
import { chanceOfNoError, likelyErrors, overturn, type Doubt } from '../../../coding/likely-errors';
import type { Check } from '../../../frame/frame';
import { MOST_SLOTS, SLOT_SYMBOLS } from '../air';
import { fitsItsType, lengthsOf, LONGEST_MESSAGE_BITS, SHORTEST_MESSAGE_BITS } from '../messages/lengths';

/** Receivers count symbols from here on: a transmitter may still be settling in the training's first few. */
export const TRUSTED_TRAINING = 20;
export const DATA_START = TRUSTED_TRAINING + HDLC_FLAG.length;
export const MOST_SYMBOLS = MOST_SLOTS * SLOT_SYMBOLS;
/** A sequence detector needs a few symbols past the closing flag before it is sure of it. */
export const RUN_OUT = 3;
/** Doubts that cost more than this are too unlikely to matter. */
export const MOST_DOUBT_COST = 9;

/** The levels up to the data. The training may end on either bit, and NRZI may start at either level. */
export const PREAMBLES: readonly Int8Array[] = [0, 1].flatMap((first) => {
  const line = [...Array.from({ length: TRUSTED_TRAINING }, (_, at) => (first + at) & 1), ...HDLC_FLAG];
  return [nrziLevels(line, 1), nrziLevels(line, -1)];
});

export interface Packet {
  bits: Bits;
  check: Check;
  correctedBits?: number[];
  /** The symbol after the closing flag, or after the last that was heard. */
  end: number;
  symbolOfBit(): Int32Array;
}

/** Reads `levels`, which a demodulator fills with +1 and -1. */
export class PacketReader {
  readonly levels = new Int8Array(MOST_SYMBOLS + 1);
  private readonly line = new Uint8Array(MOST_SYMBOLS);
  private readonly hdlc = new HdlcReader(LONGEST_MESSAGE_BITS / 8);

  /** The symbol after the first flag that could close a message of this type, if one comes before `limit`. */
  closingFlagEnd(limit: number): number | undefined {
    const { levels } = this;
    let type = 0;
    // The first octet goes out last bit first, so the type is its bits 2 to 7.
    for (let at = DATA_START + 7; at >= DATA_START + 2; at--) type = 2 * type + (levels[at] === levels[at - 1] ? 1 : 0);
    const earliest = DATA_START + (lengthsOf(type)?.[0] ?? SHORTEST_MESSAGE_BITS) + FCS_BITS;
    for (let at = earliest, run = 0; at < limit; at++) {
      if (levels[at] === levels[at - 1]) run++;
      else if (run === HDLC_FLAG.length - 2) return at + 1;
      else run = 0;
    }
    return undefined;
  }

  /** The message, if it checks as it stands. One of an odd type or length must also be beyond reasonable doubt. */
  read(end: number, doubts: () => Doubt[]): Packet | undefined {
    if (!this.checks(end)) return undefined;
    return this.fitsItsType() || chanceOfNoError(doubts()) > 0.5 ? this.packet('ok') : undefined;
  }

  /** Tries the errors that have at least `leastChance` of being the true one. On success `levels` stay mended. */
  repair(end: number, doubts: readonly Doubt[], leastChance: number): Packet | undefined {
    for (const error of likelyErrors(doubts, leastChance)) {
      overturn(this.levels, error);
      if (this.checks(end) && this.fitsItsType()) return this.corrected(error);
      overturn(this.levels, error);
    }
    return undefined;
  }

  /** What can be shown of a burst that does not check. */
  remains(end: number): Packet {
    this.checks(end);
    return { ...this.packet('failed'), end };
  }

  private checks(end: number): boolean {
    const { levels, line, hdlc } = this;
    for (let at = DATA_START; at < end; at++) line[at] = (levels[at] * levels[at - 1] + 1) >> 1;
    return hdlc.read(line, DATA_START, end) && 8 * hdlc.octetCount >= SHORTEST_MESSAGE_BITS;
  }

  private fitsItsType(): boolean {
    return fitsItsType(this.hdlc.octets[0] >> 2, 8 * this.hdlc.octetCount);
  }

  private packet(check: Check): Packet {
    const { hdlc } = this;
    const bits = bitsOfBytes(hdlc.octets.slice(0, hdlc.octetCount));
    const symbolOfBit = (): Int32Array =>
      Int32Array.from({ length: bits.length }, (_, bit) => hdlc.lineIndexOfBit[bit ^ 7]);
    return { bits, check, end: hdlc.end, symbolOfBit };
  }

  private corrected(error: readonly Doubt[]): Packet {
    const packet = this.packet('corrected');
    const before = this.levels.slice();
    overturn(before, error);
    const correctedBits: number[] = [];
    packet.symbolOfBit().forEach((symbol, bit) => {
      if ((before[symbol] === before[symbol - 1] ? 1 : 0) !== this.line[symbol]) correctedBits.push(bit);
    });
    return { ...packet, correctedBits };
  }
}

/** Finds where a burst ends, as the point at which the running sum of evidence for it was highest. */
export class FadeWatch {
  end = 0;
  private deficit = 0;

  constructor(private readonly mostDeficit: number) {}

  start(symbol: number): void {
    this.end = symbol;
    this.deficit = 0;
  }

  /** Evidence is positive while the burst lasts. False once it is clearly over. */
  lasts(symbol: number, evidence: number): boolean {
    this.deficit = Math.max(0, this.deficit - evidence);
    if (this.deficit === 0) this.end = symbol + 1;
    return this.deficit < this.mostDeficit;
  }
}
