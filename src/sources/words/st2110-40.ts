/** Ancillary packets over RTP (SMPTE ST 2110-40, RFC 8331). */
import { hasParity, unpackWords, WORD_BITS, wordAt } from '../../coding/ten-bit-words';
import { OFFSET, type Flow } from '../../frame/word-stream';
import { COUNT_AT, MOST_PACKET_WORDS, OVERHEAD_WORDS } from '../../systems/common/ancillary/packet';
import type { FlowContext, Mishap, PayloadReader, RtpPacket } from './rtp';
import { uint16At } from './udp';

const HEAD_BYTES = 8;
const PLACE_BYTES = 4;
const FIELD = { none: 0, invalid: 1, first: 2, second: 3 };
/** Numbers from here up name no line, and no sample. */
const FIRST_SPECIAL_LINE = 0x7fd;
const FIRST_SPECIAL_OFFSET = 0xffc;

export function isSt2110AncillaryPayload(payload: Uint8Array): boolean {
  if (payload.length < HEAD_BYTES || payload[5] >> 6 === FIELD.invalid) return false;
  if (((payload[5] & 0x3f) | payload[6] | payload[7]) !== 0) return false;
  const length = uint16At(payload, 2);
  if (payload[4] === 0) return length === 0 && payload.length === HEAD_BYTES;
  const header = unpackWords(payload, 8 * (HEAD_BYTES + PLACE_BYTES), new Uint16Array(COUNT_AT + 1));
  return length > 0 && length <= payload.length && header.every(hasParity);
}

export class St2110AncillaryReader implements PayloadReader {
  private readonly words = new Uint16Array(MOST_PACKET_WORDS);
  private flow: Flow;
  private picture = -1;
  private timestamp: number | undefined;
  private field = FIELD.none;
  private timeS = 0;

  constructor(private readonly context: FlowContext) {
    this.flow = { name: context.name };
  }

  push(packet: RtpPacket): void {
    const { payload, sequence } = packet;
    const malformed = (): void => this.report({ fault: 'malformed', sequence, count: 1 }, packet);
    if (payload.length < HEAD_BYTES) return malformed();
    this.advance(packet);
    const { flow, picture, timeS } = this;
    const utcMs = this.context.utcMsAt(timeS);
    for (let index = 0, at = HEAD_BYTES; index < payload[4]; index++) {
      const wordsAt = 8 * (at + PLACE_BYTES);
      const wordCount = OVERHEAD_WORDS + (wordAt(payload, wordsAt + WORD_BITS * COUNT_AT) & 0xff);
      if (wordsAt + WORD_BITS * wordCount > 8 * payload.length) return malformed();
      const words = unpackWords(payload, wordsAt, this.words.subarray(0, wordCount));
      const statedLine = (uint16At(payload, at) >> 4) & 0x7ff;
      const statedOffset = uint16At(payload, at + 1) & 0xfff;
      const line = statedLine < FIRST_SPECIAL_LINE ? statedLine : 0;
      const offset = statedOffset + (statedOffset < FIRST_SPECIAL_OFFSET ? 0 : OFFSET.beyond - FIRST_SPECIAL_OFFSET);
      const stream = payload[at] & 0x80 ? 'C' : 'Y';
      this.context.take({ kind: 'packet', flow, picture, line, timeS, utcMs, words, stream, offset });
      at += PLACE_BYTES + 4 * Math.ceil((WORD_BITS * wordCount) / 32);
    }
  }

  report(mishap: Mishap, { timeS }: RtpPacket): void {
    const place = { flow: this.flow, picture: Math.max(0, this.picture), line: 0, offset: OFFSET.unknown };
    this.context.take({ kind: 'fault', ...mishap, ...place, timeS, utcMs: this.context.utcMsAt(timeS) });
  }

  end(): void {}

  describe(): string {
    return 'ST 2110-40';
  }

  /** Each field or picture has a time stamp of its own. */
  private advance({ payload, timestamp, timeS }: RtpPacket): void {
    const field = payload[5] >> 6;
    const completesPicture = field === FIELD.second && this.field === FIELD.first;
    if (timestamp !== this.timestamp && !completesPicture) this.picture++;
    if (field >= FIELD.first && !this.flow.scan) this.flow = { name: this.flow.name, scan: 'i' };
    this.timestamp = timestamp;
    this.field = field;
    this.timeS = Math.max(this.timeS, timeS);
  }
}
