/** Between a packet and its channel bits: CRC, turbo code, scrambler and channel interleaver. Bits are one to a byte. */
import { BitWriter, packBits, type Bits } from '../../../coding/bits';
import { Crc } from '../../../coding/crc';
import { shiftRegisterSequence } from '../../../coding/shift-register';
import { ccsdsOrder, TurboCode } from '../../../coding/turbo';
import { INTERLEAVER_ROWS, PUNCTURING, TAILS, TURBO_ROWS, type InterleaverRow } from './code-tables';
import { CRC_BITS, perLink, type Link } from './links';

/** Annex 2 § 1.2.5. */
const CRC = new Crc({ width: CRC_BITS, polynomial: 0x04c11db7, initial: 0xffffffff, reflected: false, finalXor: 0 });
/** The register's first content, oldest cell first (Annex 2 § 1.2.6). */
const SCRAMBLER_START = [0, 0, 0, 0, 0, 0, 0, 1, 0, 1, 0, 1, 0, 0, 1];
const MOST_ITERATIONS = 12;
/** The log of the odds at which the place of the padding counts as known. */
const SURE_OF_PADDING = 8;

/** Fills the payload up with zeros, and adds its CRC. */
export function packetOf(link: Link, payload: Bits): Bits {
  const room = link.packetBits - CRC_BITS;
  if (payload.length > room) throw new RangeError(`Link ${link.id} holds ${room} bits, not ${payload.length}.`);
  const bytes = new Uint8Array(room / 8);
  bytes.set(payload.bytes);
  return new BitWriter().append({ bytes, length: room }).write(CRC.ofBytes(bytes), CRC_BITS).finish();
}

function passesCrc(bits: Uint8Array): boolean {
  return CRC.ofBytes(packBits(bits).bytes) === 0;
}

/** Where in the scrambled bits the one sent at `index` stands (Annex 5 § 2.13). */
function interleaved([rows, columns, ar, br, ac, bc]: InterleaverRow, index: number): number {
  const within = index % (rows * columns);
  const m = (within % rows) + 1;
  const n = ((ac * (Math.floor(within / rows) + 1) + bc * m - 1) % columns) + 1;
  return index - within + ((ar * m + br * n - 1) % rows) * columns + n - 1;
}

export interface Decoded {
  bits: Uint8Array;
  isRight: boolean;
}

export class PacketCode {
  private readonly turbo: TurboCode | undefined;
  private readonly scrambler: Uint8Array;
  /** For each bit on the channel, its place before the interleaver. */
  private readonly sources: Int32Array;
  private readonly blockBits: number;
  private readonly paddingBits: number;

  constructor(private readonly link: Link) {
    const { id, channelBits: length } = link;
    const row = TURBO_ROWS[id];
    this.turbo =
      row &&
      new TurboCode({
        order: ccsdsOrder(row[0], row[1], row[2]),
        puncturing: PUNCTURING[row[3]].split(' '),
        tail: TAILS[row[4]].match(/\d+/g) ?? [],
      });
    const lead = SCRAMBLER_START.length;
    this.scrambler = shiftRegisterSequence(SCRAMBLER_START, [14, 15], lead + length).subarray(lead);
    const interleaver = INTERLEAVER_ROWS[id];
    this.sources = Int32Array.from({ length }, (_, index) => (interleaver ? interleaved(interleaver, index) : index));
    this.blockBits = length / link.blockCount;
    this.paddingBits = this.blockBits - (this.turbo?.codedBits ?? link.packetBits);
  }

  /** The standard leaves open whether padding stands before the code's tail or after it, and encoders differ. */
  encode(packet: Uint8Array, padsFirst: boolean = this.link.service === 'terrestrial'): Uint8Array {
    const { turbo, blockBits, sources, scrambler } = this;
    const plain = new Uint8Array(sources.length);
    if (!turbo) plain.set(packet);
    for (let block = 0; turbo && block < this.link.blockCount; block++) {
      const coded = turbo.encode(packet.subarray(block * turbo.infoBits, (block + 1) * turbo.infoBits));
      const bodyBits = turbo.codedBits - turbo.tailBits;
      plain.set(coded.subarray(0, bodyBits), block * blockBits);
      plain.set(coded.subarray(bodyBits), block * blockBits + bodyBits + (padsFirst ? this.paddingBits : 0));
    }
    const sent = new Uint8Array(sources.length);
    for (let n = 0; n < sent.length; n++) sent[n] = plain[sources[n]] ^ scrambler[sources[n]];
    return sent;
  }

  /** From log-likelihood ratios, positive for a 1. */
  decode(soft: Float32Array): Decoded {
    const { turbo, blockBits, sources, scrambler, link } = this;
    const plain = new Float32Array(sources.length);
    for (let n = 0; n < plain.length; n++) plain[sources[n]] = scrambler[sources[n]] ? -soft[n] : soft[n];
    const bits = new Uint8Array(link.packetBits);
    if (!turbo) {
      for (let n = 0; n < bits.length; n++) bits[n] = Number(plain[n] > 0);
      return { bits, isRight: passesCrc(bits) };
    }
    const bodyBits = turbo.codedBits - turbo.tailBits;
    const odds = this.oddsOfPaddingFirst(plain, bodyBits);
    for (let block = 0; block < link.blockCount; block++) {
      const coded = plain.subarray(block * blockBits, (block + 1) * blockBits);
      if (odds > 0) coded.copyWithin(bodyBits, bodyBits + this.paddingBits);
      // A missing tail costs little, but one read from the wrong place ruins the last bits.
      if (this.paddingBits > 0 && Math.abs(odds) < SURE_OF_PADDING) coded.fill(0, bodyBits);
      bits.set(
        turbo.decode(coded, MOST_ITERATIONS, link.blockCount === 1 ? passesCrc : undefined),
        block * turbo.infoBits,
      );
    }
    return { bits, isRight: passesCrc(bits) };
  }

  /** The channel bits of a decoded packet, padded in the way that fits what was heard, and how many were heard wrong. */
  reencode(packet: Uint8Array, soft: Float32Array): { sent: Uint8Array; errorCount: number } {
    const readings = (this.paddingBits > 0 ? [false, true] : [false]).map((padsFirst) => {
      const sent = this.encode(packet, padsFirst);
      let errorCount = 0;
      for (let n = 0; n < sent.length; n++) if (Number(soft[n] > 0) !== sent[n]) errorCount++;
      return { sent, errorCount };
    });
    return readings.reduce((a, b) => (b.errorCount < a.errorCount ? b : a));
  }

  /** For each bit of the packet, the channel bit that carries it uncoded. */
  systematicPlaces(): Int32Array {
    const { turbo, link, sources } = this;
    if (!turbo) return sources.slice(0, link.packetBits);
    const sentAt = new Int32Array(sources.length);
    sources.forEach((source, index) => (sentAt[source] = index));
    const inBlock = turbo.systematicPlaces();
    return Int32Array.from({ length: link.packetBits }, (_, bit) => {
      return sentAt[Math.floor(bit / turbo.infoBits) * this.blockBits + inBlock[bit % turbo.infoBits]];
    });
  }

  private oddsOfPaddingFirst(plain: Float32Array, bodyBits: number): number {
    const { blockBits, paddingBits } = this;
    let odds = 0;
    for (let start = 0; start < plain.length; start += blockBits) {
      for (let n = 0; n < paddingBits; n++) {
        odds += Math.max(0, plain[start + blockBits - 1 - n]) - Math.max(0, plain[start + bodyBits + n]);
      }
    }
    return odds;
  }
}

export const packetCodeOf = perLink((link) => new PacketCode(link));
