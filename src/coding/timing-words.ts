/** What frames a line of a video interface: EAV and SAV, and in HD the line's number and CRC (ITU-R BT.1120). */
import { withInverse, WORD_MASK } from './ten-bit-words';

/** Counts and places are in words of one stream. */
export const TIMING_WORDS = 4;
export const LINE_NUMBER_AT = 4;
export const LINE_CRC_AT = 6;

/** Bits of a timing reference's last word. */
export const SECOND_FIELD = 0x100;
export const VERTICAL_BLANKING = 0x80;
export const END_OF_ACTIVE = 0x40;

/** Where the horizontal ancillary space begins, in words of one stream from the EAV. */
export function ancillaryStart(streamCount: number): number {
  return streamCount === 2 ? LINE_CRC_AT + 2 : TIMING_WORDS;
}

/** The last word of a timing reference: its three flags and their four protection bits. */
export function timingWord(flags: number): number {
  const [f, v, h] = [(flags >> 8) & 1, (flags >> 7) & 1, (flags >> 6) & 1];
  return 0x200 | (flags & 0x1c0) | ((v ^ h) << 5) | ((f ^ h) << 4) | ((f ^ v) << 3) | ((f ^ v ^ h) << 2);
}

/** The last word of the timing reference that begins at `at` in every stream, or 0 if there is none. */
export function timingAt(words: Uint16Array, at: number, streamCount: number): number {
  const last = words[at + 3 * streamCount];
  for (let index = at; index < at + streamCount; index++) {
    if (words[index] !== WORD_MASK || words[index + streamCount] !== 0 || words[index + 2 * streamCount] !== 0)
      return 0;
    if (words[index + 3 * streamCount] !== last) return 0;
  }
  return last === timingWord(last) ? last : 0;
}

export function lineNumberWords(line: number): [number, number] {
  return [withInverse((line & 0x7f) << 2), withInverse((line >> 7) << 2)];
}

export function lineNumberOf(low: number, high: number): number {
  return ((low >> 2) & 0x7f) | (((high >> 2) & 0xf) << 7);
}

/** x^18 + x^5 + x^4 + 1, lowest bit first. */
const CRC_TAPS = 0x23000;
const CRC_TABLE = Int32Array.from({ length: WORD_MASK + 1 }, (_, word) => {
  let register = word;
  for (let bit = 0; bit < 10; bit++) register = (register >> 1) ^ (register & 1 ? CRC_TAPS : 0);
  return register;
});

/**
 * Runs the CRCs of both streams on over interleaved words. A line's CRC starts from zero at the active words before its
 * EAV, and ends with its number.
 */
export function advanceLineCrcs(crcs: Int32Array, words: Uint16Array, start: number, end: number): void {
  let first = crcs[0];
  let second = crcs[1];
  for (let at = start; at < end; at += 2) {
    first = (first >> 10) ^ CRC_TABLE[(first ^ words[at]) & 0x3ff];
    second = (second >> 10) ^ CRC_TABLE[(second ^ words[at + 1]) & 0x3ff];
  }
  crcs[0] = first;
  crcs[1] = second;
}

export function lineCrcWords(crc: number): [number, number] {
  return [withInverse(crc), withInverse(crc >> 9)];
}

export function lineCrcOf(low: number, high: number): number {
  return (low & 0x1ff) | ((high & 0x1ff) << 9);
}
