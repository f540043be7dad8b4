/** The symbols of ITU-R M.493 and their ten-bit code. */
import { countOnes, reverseBits } from '../../coding/bits';

export const SYMBOL_COUNT = 128;
export const WORD_BITS = 10;
/** Stands for a symbol of which no copy was received. */
export const LOST = -1;

export const FORMAT = {
  area: 102,
  vts: 103,
  distress: 112,
  group: 114,
  allShips: 116,
  individual: 120,
  atis: 121,
  automatic: 123,
} as const;
export const FORMATS: readonly number[] = Object.values(FORMAT);

export const CATEGORY = { routine: 100, vts: 103, safety: 108, urgency: 110, distress: 112 } as const;

export const TELECOMMAND = {
  fmTelephony: 100,
  polling: 103,
  unable: 104,
  endOfCall: 105,
  ssbTelephony: 109,
  distressAcknowledgement: 110,
  distressRelay: 112,
  test: 118,
  position: 121,
} as const;

export const EOS = { request: 117, acknowledgement: 122, other: 127 } as const;
export const EOS_SYMBOLS: readonly number[] = Object.values(EOS);

export const NO_INFORMATION = 126;
/** Says that a position stands where the frequencies would. */
export const POSITION_FOLLOWS = 55;
/** Lead a telephone number, by its count of digits. */
export const NUMBER_LEAD = { odd: 105, even: 106 } as const;

/** ITU-R M.821. */
export const EXPANSION = {
  finePosition: 100,
  positionSource: 101,
  speed: 102,
  course: 103,
  name: 104,
  fineArea: 105,
  persons: 106,
} as const;
export const EXPANSION_SPECIFIERS: readonly number[] = Object.values(EXPANSION);

/** Seven bits from the least significant, then the count of their zeros from the most significant (§1.1). */
export const WORDS: Uint16Array = Uint16Array.from(
  { length: SYMBOL_COUNT },
  (_, symbol) => (reverseBits(symbol, 7) << 3) | (7 - countOnes(symbol)),
);

/** LOST for a word that fails its check. */
export const SYMBOL_OF_WORD: Int8Array = new Int8Array(1 << WORD_BITS).fill(LOST);
WORDS.forEach((word, symbol) => (SYMBOL_OF_WORD[word] = symbol));

/** LOST if any symbol is. */
export function xorOf(symbols: readonly number[]): number {
  return symbols.includes(LOST) ? LOST : symbols.reduce((sum, symbol) => sum ^ symbol, 0);
}

/** Ends an expansion's symbols with the EOS and the error-check character (§10). */
export function sealed(content: readonly number[], eos: number): number[] {
  return [...content, eos, xorOf([...content, eos])];
}

/** A whole call. Its format specifier is sent twice, and counts once in the error-check character. */
export function composeCall(format: number, content: readonly number[], eos: number): number[] {
  return [format, ...sealed([format, ...content], eos)];
}

/** Two decimal digits a symbol. */
export function symbolsOfDigits(digits: string): number[] {
  return Array.from({ length: digits.length / 2 }, (_, at) => Number(digits.slice(2 * at, 2 * at + 2)));
}

const DIGIT_PAIRS = Array.from({ length: 100 }, (_, value) => String(value).padStart(2, '0'));

/** Undefined unless all `count` symbols are there, and are digits. */
export function digitsOf(symbols: readonly number[], start = 0, count: number = symbols.length): string | undefined {
  if (start + count > symbols.length) return undefined;
  let digits = '';
  for (let at = start; at < start + count; at++) {
    if (symbols[at] < 0 || symbols[at] > 99) return undefined;
    digits += DIGIT_PAIRS[symbols[at]];
  }
  return digits;
}
