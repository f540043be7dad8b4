/**
 * The frames of systems that are carried in video words. Their bits are a head, which says where the thing sat, and
 * then 10-bit words. Links store them, so the head and the order of KINDS never change.
 */
import { readUnsigned } from '../../../coding/bits';
import { packWords, unpackWords, WORD_BITS, WORD_MASK } from '../../../coding/ten-bit-words';
import type { Check, Frame } from '../../../frame/frame';
import { OFFSET, STREAMS, type FaultEvent, type Flow, type Stream, type WordPlace } from '../../../frame/word-stream';
import type { Verdict } from './packet';

// prettier-ignore
export const KINDS = [
  'packet', 'line-crc', 'timing', 'lost', 'reordered', 'late', 'duplicate', 'malformed', 'restart',
] as const;
export type Kind = (typeof KINDS)[number];

export const HEAD = {
  kind: { start: 0, width: 4 },
  hasDamagedFlag: { start: 4, width: 1 },
  /** 0 if it is not known, and else one more than the index in STREAMS. */
  stream: { start: 5, width: 2 },
  /** From 1; 0 if it is not known. */
  picture: { start: 7, width: 27 },
  line: { start: 34, width: 12 },
  offset: { start: 46, width: 14 },
} as const;
export const HEAD_BITS = 60;
/** What is not a packet has two numbers after its head, each in two words. */
export const NUMBER_BITS = 20;

export type WordFrame = Omit<Frame, 'system'>;

export interface Head {
  /** Undefined for bits of no known kind. */
  kind: Kind | undefined;
  hasDamagedFlag: boolean;
  stream: Stream | undefined;
  picture: number;
  line: number;
  offset: number;
}

const tagsByFlow = new WeakMap<Flow, Frame['tags']>();

/** All frames of a flow share one object. */
function tagsOf(flow: Flow): Frame['tags'] {
  if (!tagsByFlow.has(flow)) {
    const { name, width, samples, lines, scan, rateHz } = flow;
    const all = { flow: name, width, samples, lines, scan, rateHz: rateHz && Number(rateHz.toFixed(6)) };
    const known = Object.entries(all).filter((entry): entry is [string, string | number] => Boolean(entry[1]));
    tagsByFlow.set(flow, known.length > 0 ? Object.fromEntries(known) : undefined);
  }
  return tagsByFlow.get(flow);
}

export function flowNameOf({ tags }: WordFrame): string {
  return String(tags?.flow ?? '');
}

/** Tags may come from anyone's link, so only sizes that a head can name are believed. */
export function flowOf(frame: WordFrame): Flow {
  const { width, samples, lines, scan, rateHz } = frame.tags ?? {};
  const size = (value: unknown): number | undefined =>
    typeof value === 'number' && value > 0 && value < OFFSET.beyond ? value : undefined;
  return {
    name: flowNameOf(frame),
    width: size(width),
    samples: size(samples),
    lines: size(lines),
    scan: scan === 'i' || scan === 'p' ? scan : undefined,
    rateHz: size(rateHz),
  };
}

type Where = WordPlace & { offset: number; stream?: Stream; hasDamagedFlag?: boolean };

function frameOf(kind: Kind, where: Where, check: Check, words: ArrayLike<number>): WordFrame {
  const { flow, line, offset, stream, hasDamagedFlag, timeS, utcMs } = where;
  const length = HEAD_BITS + WORD_BITS * words.length;
  const bytes = new Uint8Array((length + 7) >> 3);
  const picture = (where.picture + 1) & (2 ** HEAD.picture.width - 1);
  const streamCode = stream ? STREAMS.indexOf(stream) + 1 : 0;
  bytes[0] = (KINDS.indexOf(kind) << 4) | (hasDamagedFlag ? 8 : 0) | (streamCode << 1) | (picture >> 26);
  bytes[1] = picture >> 18;
  bytes[2] = picture >> 10;
  bytes[3] = picture >> 2;
  bytes[4] = (picture << 6) | (line >> 6);
  bytes[5] = (line << 2) | (offset >> 12);
  bytes[6] = offset >> 4;
  bytes[7] = offset << 4;
  packWords(words, bytes, HEAD_BITS);
  return { bits: { bytes, length }, check, timeS, utcMs, tags: tagsOf(flow) };
}

export function packetFrame(packet: Where, { words, check, received }: Verdict): WordFrame {
  const frame = frameOf('packet', packet, check === 'ok' && packet.hasDamagedFlag ? 'corrected' : check, words);
  if (!received) return frame;
  frame.correctedBits = [];
  for (let bit = 0; bit < WORD_BITS * words.length; bit++) {
    const at = Math.floor(bit / WORD_BITS);
    if (((words[at] ^ received[at]) << (bit % WORD_BITS)) & 0x200) frame.correctedBits.push(HEAD_BITS + bit);
  }
  return frame;
}

function numberWords(...numbers: readonly number[]): number[] {
  return numbers.flatMap((number) => [number >> WORD_BITS, number & WORD_MASK]);
}

/** Nothing was lost to a datagram that came twice or out of turn. */
export function faultFrame(event: FaultEvent): WordFrame {
  const { fault, sequence, count } = event;
  const check = fault === 'reordered' || fault === 'duplicate' ? 'corrected' : 'failed';
  return frameOf(fault, event, check, numberWords(sequence, count));
}

export function lineCrcFrame(where: Where, received: number, computed: number): WordFrame {
  return frameOf('line-crc', where, 'failed', numberWords(received, computed));
}

export function headOf({ bits }: WordFrame): Head {
  const read = ({ start, width }: (typeof HEAD)[keyof typeof HEAD]): number => readUnsigned(bits, start, width);
  const kind = KINDS.at(read(HEAD.kind));
  const leastBits = HEAD_BITS + (kind === 'packet' ? 3 * WORD_BITS : 2 * NUMBER_BITS);
  const stream = read(HEAD.stream);
  return {
    kind: bits.length < leastBits ? undefined : kind,
    hasDamagedFlag: read(HEAD.hasDamagedFlag) === 1,
    stream: stream === 0 ? undefined : STREAMS[stream - 1],
    picture: read(HEAD.picture),
    line: read(HEAD.line),
    offset: read(HEAD.offset),
  };
}

export function wordCountOf({ bits }: WordFrame): number {
  return Math.max(0, Math.floor((bits.length - HEAD_BITS) / WORD_BITS));
}

export function wordsOf(frame: WordFrame, into: Uint16Array = new Uint16Array(wordCountOf(frame))): Uint16Array {
  return unpackWords(frame.bits.bytes, HEAD_BITS, into);
}

/** The bits of `count` words from the word `at` of a packet on. */
export function wordRange(at: number, count = 1): { start: number; width: number } {
  return { start: HEAD_BITS + WORD_BITS * at, width: WORD_BITS * count };
}

/** The bits b`high` down to b`low` of a packet's word. */
export function bitRange(at: number, high: number, low: number = high): { start: number; width: number } {
  return { start: HEAD_BITS + WORD_BITS * (at + 1) - 1 - high, width: high - low + 1 };
}
