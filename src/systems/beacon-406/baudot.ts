/** The modified Baudot code of C/S T.001: six bits a character, of which the first is 1 for a letter. */
import { readUnsigned, type Bits } from '../../coding/bits';

export const UNKNOWN_CHARACTER = '?';

/** In the order of their codes. */
const CHARACTERS = '?5?9??????4?80??3????6?/-2??71??' + '?T?O HNM?LRGIPCVEZDBSYFXAWJ?UQK?';
const FIRST_LETTER = 0b100000;
/** In binary-coded decimal, 1010 is a space. */
const DIGITS = '0123456789 ';

function readEach(bits: Bits, start: number, width: number, each: number, alphabet: string): string {
  let text = '';
  for (let at = start; at < start + width; at += each)
    text += alphabet.at(readUnsigned(bits, at, each)) ?? UNKNOWN_CHARACTER;
  return text;
}

export function readCharacters(bits: Bits, start: number, width: number): string {
  return readEach(bits, start, width, 6, CHARACTERS).trim();
}

/** Five bits each: the leading 1 is left out. */
export function readLetters(bits: Bits, start: number, width: number): string {
  return readEach(bits, start, width, 5, CHARACTERS.slice(FIRST_LETTER)).trim();
}

/** Four characters, then three decimal digits. */
export function readCallSign(bits: Bits, start: number): string {
  return (readEach(bits, start, 24, 6, CHARACTERS) + readEach(bits, start + 24, 12, 4, DIGITS)).trim();
}
