/** The header of a burst: a reserved symbol, the transmission length and a (25, 20) code. */
import { countOnes, reverseBits, unpackNumber } from '../../../coding/bits';
import { HDLC_FLAG } from '../../../coding/hdlc';
import { BITS_PER_SYMBOL, WORD_SYMBOLS } from '../../common/vdl/d8psk';
import { hardBits, runnerUp } from '../../common/vdl/soft-bits';
import type { Symbols } from '../../common/vdl/symbols';

const RESERVED_BITS = 3;
const LENGTH_BITS = 17;
/** The rows of H, with the first bit sent at the top. */
const PARITY_ROWS = [
  0b00000000111111111111, 0b00111111000011111111, 0b11000111001100001111, 0b11011011010100110011,
  0b01101001110010101010,
];
export const HEADER_BITS: number = RESERVED_BITS + LENGTH_BITS + PARITY_ROWS.length;
export const MOST_LENGTH_BITS: number = 2 ** LENGTH_BITS - 1;
/** Two flags round the shortest frame. */
const LEAST_LENGTH_BITS = 8 * 13;
/** The opening flag is read with the header, as five parity bits alone pass too much. */
export const HEAD_SYMBOLS: number = (HEADER_BITS + HDLC_FLAG.length) / BITS_PER_SYMBOL;

/** Every choice of second-best decisions is tried on so many of the most doubtful symbols. */
const DOUBTED_SYMBOLS = 4;
/** One wrong point spoils two bits. */
const MOST_FLAG_ERRORS = 2;

function headerWord(lengthBits: number): number {
  const data = reverseBits(lengthBits, LENGTH_BITS);
  return PARITY_ROWS.reduce((word, row) => (word << 1) | (countOnes(data & row) & 1), data);
}

/** One bit an element, in the order sent. */
export function headerBits(lengthBits: number): number[] {
  const word = headerWord(lengthBits);
  return unpackNumber(word, HEADER_BITS);
}

function lengthOfWord(word: number): number | undefined {
  const lengthBits = reverseBits(word >> PARITY_ROWS.length, LENGTH_BITS);
  return headerWord(lengthBits) === word && lengthBits >= LEAST_LENGTH_BITS ? lengthBits : undefined;
}

const wordOf = (bits: Uint8Array): number => bits.subarray(0, HEADER_BITS).reduce((word, bit) => 2 * word + bit, 0);
const flagErrorsOf = (bits: Uint8Array): number => HDLC_FLAG.filter((bit, at) => bit !== bits[HEADER_BITS + at]).length;

/** The transmission length of the likeliest header that checks. */
export function readLength(symbols: Symbols): number | undefined {
  const doubts = Array.from({ length: HEAD_SYMBOLS }, (_, index) => WORD_SYMBOLS + index)
    .map((k) => ({ k, ...runnerUp(symbols, k) }))
    .sort((a, b) => a.margin - b.margin)
    .slice(0, DOUBTED_SYMBOLS);
  const received = symbols.decided.subarray(0, WORD_SYMBOLS + HEAD_SYMBOLS);
  let best: { lengthBits: number; cost: number } | undefined;
  for (let choice = 0; choice < 2 ** DOUBTED_SYMBOLS && best?.cost !== 0; choice++) {
    const chosen = doubts.filter((_, index) => (choice >> index) & 1);
    const decided = received.slice();
    for (const { k, phase } of chosen) decided[k] = phase;
    const bits = hardBits(decided);
    const lengthBits = lengthOfWord(wordOf(bits));
    const cost = chosen.reduce((sum, { margin }) => sum + margin, 0);
    if (lengthBits && flagErrorsOf(bits) === 0 && cost < (best?.cost ?? Infinity)) best = { lengthBits, cost };
  }
  if (best) return best.lengthBits;

  // What the code itself allows: one wrong bit, whatever the points say.
  const bits = hardBits(received);
  if (flagErrorsOf(bits) > MOST_FLAG_ERRORS) return undefined;
  const word = wordOf(bits);
  let lengthBits = lengthOfWord(word);
  for (let place = 0; place < HEADER_BITS; place++) lengthBits ??= lengthOfWord(word ^ (1 << place));
  return lengthBits;
}
