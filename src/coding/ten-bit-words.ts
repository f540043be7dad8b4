/** The 10-bit words of a video interface, and of its ancillary packets (ITU-R BT.1364). */
import { countOnes } from './bits';

export const WORD_BITS = 10;
export const WORD_MASK = 0x3ff;

/** Nine bits, with the inverse of the ninth above them. */
export function withInverse(value: number): number {
  return (value & 0x1ff) | ((~value & 0x100) * 2);
}

const WITH_PARITY = Uint16Array.from({ length: 256 }, (_, byte) => withInverse(byte | ((countOnes(byte) & 1) << 8)));

/** The low eight bits, their even parity, and its inverse. */
export function withParity(value: number): number {
  return WITH_PARITY[value & 0xff];
}

export function hasParity(word: number): boolean {
  return WITH_PARITY[word & 0xff] === word;
}

/** Most significant bit first, from the bit `atBit` of bytes that are still zero from there on. */
export function packWords(words: ArrayLike<number>, bytes: Uint8Array, atBit = 0): void {
  let at = atBit >> 3;
  let heldBits = atBit & 7;
  let held = bytes[at] >> (8 - heldBits);
  for (let index = 0; index < words.length; index++) {
    held = (held << WORD_BITS) | words[index];
    for (heldBits += WORD_BITS; heldBits >= 8; heldBits -= 8) bytes[at++] = held >> (heldBits - 8);
  }
  if (heldBits > 0) bytes[at] = held << (8 - heldBits);
}

/** The word that begins at an even bit. */
export function wordAt(bytes: Uint8Array, atBit: number): number {
  const at = atBit >> 3;
  return (((bytes[at] << 8) | bytes[at + 1]) >> (6 - (atBit & 7))) & WORD_MASK;
}

/** Fills `words` from an even bit on. */
export function unpackWords(bytes: Uint8Array, atBit: number, words: Uint16Array): Uint16Array {
  for (let index = 0; index < words.length; index++) words[index] = wordAt(bytes, atBit + WORD_BITS * index);
  return words;
}
