/** Finds the ancillary packets of a line. */
import { countOnes } from '../../../coding/bits';
import { hasParity } from '../../../coding/ten-bit-words';
import { ancillaryStart, TIMING_WORDS, timingAt } from '../../../coding/timing-words';
import type { LineEvent, PacketEvent } from '../../../frame/word-stream';
import { AUDIO_DATA_USER_WORDS, audioGroupOf } from './identifiers';
import { COUNT_AT, DID_AT, FLAG, flawOf, MOST_PACKET_WORDS, OVERHEAD_WORDS, USER_AT } from './packet';

/** Equipment that keeps eight bits may change the lowest two of a flag's words. */
const LEAST_HIGH = 0x3fc;
const MOST_LOW = 0x003;
const MOST_WRONG_FLAG_BITS = 2;

const scratch = new Uint16Array(MOST_PACKET_WORDS);
const SCRATCH_VIEWS = Array.from({ length: MOST_PACKET_WORDS + 1 }, (_, length) => scratch.subarray(0, length));

export function isSound(words: Uint16Array): boolean {
  return flawOf(words) === undefined;
}

function wrongFlagBits(words: Uint16Array, at: number, step: number): number {
  const [first, second, third] = [words[at], words[at + step] ^ 0x3ff, words[at + 2 * step] ^ 0x3ff];
  return countOnes((first >> 2) | ((second >> 2) << 8) | ((third >> 2) << 16));
}

/** The next flag from `from` on, or `end`. One of any two words in a row of a flag is high, so half are skipped. */
function nextFlag(words: Uint16Array, from: number, end: number, step: number): number {
  for (let at = from + step; at < end; at += 2 * step) {
    if (words[at] < LEAST_HIGH) continue;
    if (words[at - step] <= MOST_LOW && words[at + step] >= LEAST_HIGH) return at - step;
    if (at - 2 * step >= from && words[at - 2 * step] <= MOST_LOW && words[at - step] >= LEAST_HIGH)
      return at - 2 * step;
  }
  return end;
}

/** One stream of one ancillary space. */
function search(line: LineEvent, start: number, end: number, take: (packet: PacketEvent) => void): void {
  const { words, streamCount: step, activeStart, flow, picture, timeS, utcMs } = line;
  const headWords = step * (FLAG.length + USER_AT);
  const stream = step === 1 ? 'multiplex' : start % 2 === 0 ? 'C' : 'Y';
  // Packets stand end to end from the start of the space, so there a damaged flag can still be told.
  let isDue = true;
  for (let at = start; at + headWords - step < end;) {
    const wrongBits = isDue ? wrongFlagBits(words, at, step) : Infinity;
    if (wrongBits > MOST_WRONG_FLAG_BITS) at = nextFlag(words, at, end, step);
    if (at + headWords - step >= end) return;

    const first = at + step * FLAG.length;
    const countWord = words[first + step * COUNT_AT];
    const isAudio = !hasParity(countWord) && audioGroupOf(words[first + step * DID_AT]) > 0;
    const wanted = OVERHEAD_WORDS + (isAudio ? AUDIO_DATA_USER_WORDS : countWord & 0xff);
    const packet = SCRATCH_VIEWS[Math.min(wanted, Math.ceil((end - first) / step))];
    for (let index = 0; index < packet.length; index++) packet[index] = words[first + step * index];

    const offset = at < activeStart ? (flow.width ?? 0) + (at >> 1) : (at - activeStart) >> 1;
    const hasDamagedFlag = wrongBits > 0 && wrongBits <= MOST_WRONG_FLAG_BITS;
    // Where the count is in doubt, the next packet may begin anywhere.
    isDue = packet.length === wanted && (isAudio || hasParity(countWord));
    const after = first + step * wanted;
    at = !isDue ? at + headWords : isSound(packet) ? after : nextFlag(words, at + headWords, after, step);
    // prettier-ignore
    take({ kind: 'packet', flow, picture, line: line.line, timeS, utcMs, words: packet, stream, offset, hasDamagedFlag });
  }
}

/** A line that lost words runs into the next, whose packets are not its own. */
function activeEndOf({ words, activeStart, streamCount }: LineEvent): number {
  let at = activeStart === 0 ? -1 : words.indexOf(0x3ff, activeStart);
  while (at >= 0 && !timingAt(words, at, streamCount)) at = words.indexOf(0x3ff, at + 1);
  return at < 0 ? words.length : at;
}

/** Horizontal blanking before the active line, and in each the colour-difference stream first. */
export function findPackets(line: LineEvent, take: (packet: PacketEvent) => void): void {
  const { words, streamCount, activeStart, isVerticalBlanking } = line;
  const blankingEnd = Math.min(words.length, activeStart - TIMING_WORDS * streamCount);
  for (let stream = 0; stream < streamCount; stream++)
    search(line, ancillaryStart(streamCount) * streamCount + stream, blankingEnd, take);
  const activeEnd = isVerticalBlanking ? activeEndOf(line) : 0;
  for (let stream = 0; stream < streamCount; stream++) search(line, activeStart + stream, activeEnd, take);
}
