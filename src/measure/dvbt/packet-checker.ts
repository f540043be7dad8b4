import { countOnes } from '../../coding/bits';
import {
  ByteInterleaver,
  INTERLEAVER_BRANCHES,
  INVERTED_SYNC_BYTE,
  OUTER_CODE,
  PACKET_BITS,
  PACKET_BYTES,
  SYNC_BYTE,
} from './outer-code';

/** The sync bytes are looked for over this many packets, and half must be right: chance has one in 128. */
const SEARCH_PACKETS = 16;
/** Packets in a row that cannot be corrected, after which the sync bytes are looked for anew. */
const MOST_FAILURES = 64;

export class PacketTally {
  packets = 0;
  uncorrectable = 0;
  correctedBytes = 0;
  correctedBits = 0;
}

/** Finds the packets in the Viterbi decoder's bits, and counts what Reed-Solomon corrects. */
export class PacketChecker {
  private readonly bits = new Uint8Array(SEARCH_PACKETS * PACKET_BITS);
  private bitCount = 0;
  /** Undefined while the sync bytes are not found. */
  private deinterleaver: ByteInterleaver | undefined;
  private failures = 0;
  private readonly packet = new Uint8Array(PACKET_BYTES);
  private readonly received = new Uint8Array(PACKET_BYTES);

  constructor(private readonly tally: PacketTally) {}

  /** One bit an element. */
  push(bits: Uint8Array): void {
    for (let at = 0; at < bits.length;) {
      const part = bits.subarray(at, at + this.bits.length - this.bitCount);
      this.bits.set(part, this.bitCount);
      this.bitCount += part.length;
      at += part.length;
      let used = !this.deinterleaver && this.bitCount === this.bits.length ? this.search() : 0;
      for (; this.deinterleaver && used + PACKET_BITS <= this.bitCount; used += PACKET_BITS)
        this.check(used, this.deinterleaver);
      this.bits.copyWithin(0, used, this.bitCount);
      this.bitCount -= used;
    }
  }

  /** How many bits to drop. */
  private search(): number {
    const hits = new Uint8Array(PACKET_BITS);
    for (let at = 0, byte = 0; at < this.bitCount; at++) {
      byte = ((byte << 1) | this.bits[at]) & 0xff;
      const start = (at + PACKET_BITS - 7) % PACKET_BITS;
      if ((byte === SYNC_BYTE || byte === INVERTED_SYNC_BYTE) && ++hits[start] === SEARCH_PACKETS / 2) {
        this.deinterleaver = new ByteInterleaver('inverse');
        this.failures = 0;
        return start;
      }
    }
    this.countLost(SEARCH_PACKETS);
    return this.bitCount;
  }

  private check(start: number, deinterleaver: ByteInterleaver): void {
    const { bits, packet, received, tally } = this;
    for (let index = 0, at = start; index < PACKET_BYTES; index++) {
      let byte = 0;
      for (const end = at + 8; at < end; at++) byte = (byte << 1) | bits[at];
      packet[index] = byte;
    }
    deinterleaver.process(packet);
    if (!deinterleaver.isFull) return;
    received.set(packet);
    const corrected = OUTER_CODE.decode(packet);
    // Silence decodes to zeros, which are a word of the code but have no sync byte.
    if (corrected === undefined || (packet[0] !== SYNC_BYTE && packet[0] !== INVERTED_SYNC_BYTE)) {
      this.countLost(1);
      if (++this.failures < MOST_FAILURES) return;
      this.deinterleaver = undefined;
      this.countLost(INTERLEAVER_BRANCHES - 1);
      return;
    }
    this.failures = 0;
    tally.packets++;
    tally.correctedBytes += corrected;
    if (corrected > 0) packet.forEach((byte, at) => (tally.correctedBits += countOnes(byte ^ received[at])));
  }

  private countLost(count: number): void {
    this.tally.packets += count;
    this.tally.uncorrectable += count;
  }
}
