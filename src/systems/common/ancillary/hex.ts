/** Packets as text: three hex digits a word, from the DID to the checksum. */
import { hexOfNumber, readUnsigned } from '../../../coding/bits';
import { findLogTime } from '../../../coding/log-time';
import { hasParity, WORD_BITS, WORD_MASK } from '../../../coding/ten-bit-words';
import { OFFSET } from '../../../frame/word-stream';
import type { LogFormat } from '../../system-code';
import { HEAD_BITS, headOf, NUMBER_BITS, packetFrame, wordsOf, type WordFrame } from './frames';
import { FLAG, isWhole, MOST_PACKET_WORDS, OVERHEAD_WORDS, USER_AT, type Verdict } from './packet';

const HEX_WORDS = Array.from({ length: WORD_MASK + 1 }, (_, word) => hexOfNumber(word, WORD_BITS));
const SPACED_WORDS = HEX_WORDS.map((text) => ` ${text}`);

export function hexOfWords(words: Uint16Array, start = 0, count: number = words.length): string {
  let text = count > 0 ? HEX_WORDS[words[start]] : '';
  for (let at = start + 1; at < start + count; at++) text += SPACED_WORDS[words[at]];
  return text;
}

/** What is not a packet is its kind and its two numbers. */
export function rawOf(frame: WordFrame): string {
  const { kind = 'packet' } = headOf(frame);
  if (kind === 'packet') return hexOfWords(wordsOf(frame));
  const numbers = [0, 1].map((index) => readUnsigned(frame.bits, HEAD_BITS + index * NUMBER_BITS, NUMBER_BITS));
  return `${kind} ${numbers.join(' ')}`;
}

const WORD = /^(?:0x0?|0)?([0-3][\da-f]{2})h?$/i;
const LEAST_CHARACTERS = 4 * OVERHEAD_WORDS - 1;
const MOST_CHARACTERS = 16 * MOST_PACKET_WORDS;
const NOWHERE = { flow: { name: '' }, picture: -1, line: 0, offset: OFFSET.unknown } as const;

/** The words that end a line. */
function trailingWords(line: string): number[] {
  const words: number[] = [];
  for (const token of line
    .split(/[\s,;"]+/)
    .filter(Boolean)
    .reverse()) {
    const digits = WORD.exec(token)?.[1];
    if (digits === undefined) break;
    words.push(parseInt(digits, 16));
  }
  return words.reverse();
}

function packetIn(all: readonly number[]): Uint16Array | 'damaged' | 'foreign' {
  const flagAt = all.findIndex((_, at) => FLAG.every((word, index) => all[at + index] === word));
  const words = Uint16Array.from(all.slice(flagAt < 0 ? 0 : flagAt + FLAG.length));
  const isLong = words.length >= OVERHEAD_WORDS && words.length <= MOST_PACKET_WORDS;
  if (flagAt >= 0) return isLong && isWhole(words) ? words : 'damaged';
  // Decimal logs of other systems can look like hex words, but stay below 200.
  const isMarked = isLong && words.subarray(0, USER_AT).every(hasParity) && words.some((word) => word >= 0x200);
  return !isMarked ? 'foreign' : isWhole(words) ? words : 'damaged';
}

/** A packet a line, with or without its flag, after any time stamp. `judge` gives undefined for another system's. */
export function hexLog(label: string, judge: (words: Uint16Array) => Verdict | undefined): LogFormat {
  return {
    label,
    createReader: (emit) => ({
      read(line) {
        if (line.length < LEAST_CHARACTERS || line.length > MOST_CHARACTERS) return 'foreign';
        if (!/[\da-f]{3}h?[\s,;"]*$/i.test(line.slice(-8))) return 'foreign';
        const words = packetIn(trailingWords(line));
        if (typeof words === 'string') return words;
        const verdict = judge(words);
        if (!verdict) return 'foreign';
        emit(packetFrame({ ...NOWHERE, utcMs: findLogTime(line) }, verdict));
        return 'taken';
      },
    }),
  };
}
