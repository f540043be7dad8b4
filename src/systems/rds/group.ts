/** A group and its frame: four blocks of 16 data bits and 10 check bits each (IEC 62106-1 §5.1 and §5.2). */
import { hexOfBits, hexOfNumber, readUnsigned, type BitRange, type Bits } from '../../coding/bits';
import { CyclicBlockCode } from '../../coding/cyclic-block-code';
import type { Frame } from '../../frame/frame';

export const BIT_RATE_HZ = 1187.5;
export const DATA_BITS = 16;
export const CHECK_BITS = 10;
export const BLOCK_BITS = 26;
export const GROUP_BITS = 104;
export const GROUP_S = GROUP_BITS / BIT_RATE_HZ;
export const BLOCK_NAMES = 'ABCD';

/** By stream (IEC 62106-1 §4.3). */
export const SUBCARRIERS_HZ: readonly number[] = [57_000, 66_500, 71_250, 76_000];
export const SUBCARRIER_BANDWIDTH_HZ = 4 * BIT_RATE_HZ;
/** The deviation that a multiplex of amplitude 1 stands for. */
export const FULL_DEVIATION_HZ = 75_000;

export const BLOCK_CODE = new CyclicBlockCode(0x5b9, DATA_BITS, CHECK_BITS);
/** The offset words A, B, C and D (IEC 62106-1 Annex A). */
export const OFFSETS: readonly number[] = [0x0fc, 0x198, 0x168, 0x1b4];
/** In place of C in groups of version B. */
export const OFFSET_C_PRIME = 0x350;

/** In place of a word that was not received. */
export const LOST = -1;

/** The data words of blocks A to D. */
export type Words = readonly [a: number, b: number, c: number, d: number];

export function isVersionB(b: number): boolean {
  return (b & 0x0800) !== 0;
}

/** On the upper streams, a header byte of zero stands before a group of type A or B. */
export function isTunnelled(a: number): boolean {
  return a >> 8 === 0;
}

export function streamOf(frame: Pick<Frame, 'tags'>): number {
  const stream = frame.tags?.stream;
  return stream === 1 || stream === 2 || stream === 3 ? stream : 0;
}

export function tagsOf(stream: number): Pick<Frame, 'tags'> {
  return stream === 0 ? {} : { tags: { stream } };
}

/** Bits of any length can be entered by hand. */
export function isGroup({ bits }: Pick<Frame, 'bits'>): boolean {
  return bits.length === GROUP_BITS;
}

function wordAt(start: number, bits: Bits, lostBits: readonly BitRange[] | undefined): number {
  if (start + DATA_BITS > bits.length) return LOST;
  if (lostBits)
    for (const lost of lostBits) if (lost.start < start + DATA_BITS && lost.start + lost.width > start) return LOST;
  return readUnsigned(bits, start, DATA_BITS);
}

export function wordsOf({ bits, lostBits }: Pick<Frame, 'bits' | 'lostBits'>): Words {
  return [
    wordAt(0, bits, lostBits),
    wordAt(BLOCK_BITS, bits, lostBits),
    wordAt(2 * BLOCK_BITS, bits, lostBits),
    wordAt(3 * BLOCK_BITS, bits, lostBits),
  ];
}

/** Blocks with their check words, or `LOST`. */
export function blocksOf(words: Words, stream: number): number[] {
  const [a, b, c] = words;
  const hasVersion = stream === 0 || isTunnelled(a);
  const primed = hasVersion && (b === LOST ? c === a : isVersionB(b));
  return words.map((word, index) =>
    word === LOST ? LOST : BLOCK_CODE.encode(word, index === 2 && primed ? OFFSET_C_PRIME : OFFSETS[index]),
  );
}

/** A lost block is all zeros, and is named in `lostBits`. */
export function packBlocks(blocks: readonly number[]): { bits: Bits; lostBits?: BitRange[] } {
  const bytes = new Uint8Array(GROUP_BITS / 8);
  let lostBits: BitRange[] | undefined;
  blocks.forEach((block, index) => {
    const start = index * BLOCK_BITS;
    if (block === LOST) return void (lostBits ??= []).push({ start, width: BLOCK_BITS });
    const window = block << (32 - BLOCK_BITS - (start & 7));
    for (let byte = 0; byte < 4; byte++) bytes[(start >> 3) + byte] |= window >>> (24 - 8 * byte);
  });
  const bits = { bytes, length: GROUP_BITS };
  return lostBits ? { bits, lostBits } : { bits };
}

const HEX_BYTES = Array.from({ length: 256 }, (_, byte) => hexOfNumber(byte, 8));

export function hexOfWord(word: number): string {
  return word === LOST ? '----' : HEX_BYTES[word >> 8] + HEX_BYTES[word & 0xff];
}

export function rawOfWords([a, b, c, d]: Words, stream: number): string {
  return `${stream === 0 ? '' : `#S${stream} `}${hexOfWord(a)} ${hexOfWord(b)} ${hexOfWord(c)} ${hexOfWord(d)}`;
}

export function rawOf(frame: Frame): string {
  return !isGroup(frame) ? hexOfBits(frame.bits) : rawOfWords(wordsOf(frame), streamOf(frame));
}
