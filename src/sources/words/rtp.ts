/** RTP packets (RFC 3550), and their order. */
import type { Fault, WordSink } from '../../frame/word-stream';
import { uint16At } from './udp';

const HEAD_BYTES = 12;
const VERSION = 2;
/** A packet may be overtaken by one fewer than this, and still be put back. */
export const REORDER_WINDOW = 256;
/** A number further back than this is no straggler, but a count begun anew. */
const MOST_LATENESS = 4096;
const GIVEN_UP = Infinity;
const UNSEEN = -Infinity;

export interface RtpPacket {
  sequence: number;
  source: number;
  payloadType: number;
  isMarked: boolean;
  timestamp: number;
  payload: Uint8Array;
  /** When it was captured. */
  timeS: number;
}

export function rtpOf(bytes: Uint8Array, timeS: number): RtpPacket | undefined {
  if (bytes.length < HEAD_BYTES || bytes[0] >> 6 !== VERSION) return undefined;
  let start = HEAD_BYTES + 4 * (bytes[0] & 0xf);
  if (bytes[0] & 0x10) start += 4 + 4 * uint16At(bytes, start + 2);
  const end = bytes.length - (bytes[0] & 0x20 ? bytes[bytes.length - 1] : 0);
  if (start > end) return undefined;
  return {
    sequence: uint16At(bytes, 2),
    source: (uint16At(bytes, 8) << 16) | uint16At(bytes, 10),
    payloadType: bytes[1] & 0x7f,
    isMarked: bytes[1] >= 0x80,
    timestamp: (uint16At(bytes, 4) << 16) | uint16At(bytes, 6),
    payload: bytes.subarray(start, end),
    timeS,
  };
}

export interface Mishap {
  fault: Fault;
  sequence: number;
  count: number;
}

/** Takes one flow's packets, in order. */
export interface PayloadReader {
  push(packet: RtpPacket): void;
  /** `next` is the packet that it bears on. After `lost`, `reordered` and `restart`, that is pushed next. */
  report(mishap: Mishap, next: RtpPacket): void;
  end(): void;
  /** For people. */
  describe(): string;
}

/** Puts packets back in order, and tells what was missing. */
export class RtpOrder {
  private readonly held = new Map<number, RtpPacket>();
  /** By sequence number, the time stamp of the packet that came, or GIVEN_UP or UNSEEN. */
  private readonly past = new Float64Array(MOST_LATENESS);
  private expected = 0;
  private source: number | undefined;

  constructor(private readonly reader: PayloadReader) {}

  push(packet: RtpPacket): void {
    const { sequence } = packet;
    if (packet.source !== this.source || this.countsAnew(packet)) {
      this.flush();
      if (this.source !== undefined) this.reader.report({ fault: 'restart', sequence, count: 1 }, packet);
      this.source = packet.source;
      this.expected = sequence;
      this.past.fill(UNSEEN);
    }
    const ahead = this.aheadBy(sequence);
    if (ahead < 0 || this.held.has(sequence)) {
      const isLate = ahead < 0 && this.past[sequence % MOST_LATENESS] !== packet.timestamp;
      return this.reader.report({ fault: isLate ? 'late' : 'duplicate', sequence, count: 1 }, packet);
    }
    if (ahead > 0) {
      this.held.set(sequence, { ...packet, payload: packet.payload.slice() });
      while (this.aheadBy(sequence) >= REORDER_WINDOW) this.giveUp();
      return;
    }
    if (this.held.size > 0) this.reader.report({ fault: 'reordered', sequence, count: this.held.size }, packet);
    this.deliver(packet);
  }

  end(): void {
    this.flush();
    this.reader.end();
  }

  private flush(): void {
    while (this.held.size > 0) this.giveUp();
  }

  /** Its number has gone by, but it is neither a straggler nor a copy. */
  private countsAnew({ sequence, timestamp }: RtpPacket): boolean {
    const behind = -this.aheadBy(sequence);
    if (behind <= 0 || behind > MOST_LATENESS) return behind > 0;
    const before = this.past[sequence % MOST_LATENESS];
    return before === UNSEEN ? behind > REORDER_WINDOW : before !== GIVEN_UP && before !== timestamp;
  }

  private aheadBy(sequence: number): number {
    return ((sequence - this.expected) << 16) >> 16;
  }

  /** Skips to the first packet that is held. */
  private giveUp(): void {
    const sequence = this.expected;
    let count = 0;
    let next: RtpPacket | undefined;
    while (!(next = this.held.get((sequence + count) & 0xffff)))
      this.past[(sequence + count++) % MOST_LATENESS] = GIVEN_UP;
    this.reader.report({ fault: 'lost', sequence, count }, next);
    this.deliver(next);
  }

  private deliver(first: RtpPacket): void {
    for (let packet: RtpPacket | undefined = first; packet; packet = this.held.get(this.expected)) {
      this.held.delete(packet.sequence);
      this.past[packet.sequence % MOST_LATENESS] = packet.timestamp;
      this.expected = (packet.sequence + 1) & 0xffff;
      this.reader.push(packet);
    }
  }
}

/** What a payload's reader needs of the capture. */
export interface FlowContext {
  name: string;
  take: WordSink;
  /** Undefined if the capturing machine's clock was not set. */
  utcMsAt(timeS: number): number | undefined;
}
