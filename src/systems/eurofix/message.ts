/**
 * A message is 30 symbols of 7 bits: 20 of parity, then 56 bits of data and a CRC (ITU-R M.589-3 Annex 2 §3 and §4).
 * Everything is sent lowest first, and a frame holds its bits in that order.
 */
import { BitWriter, hexOfBits, packBits, readUnsigned, reverseBits, unpackBits, type Bits } from '../../coding/bits';
import { Crc } from '../../coding/crc';
import { ReedSolomon } from '../../coding/reed-solomon';

export const SYMBOL_BITS = 7;
export const MESSAGE_SYMBOLS = 30;
export const PARITY_SYMBOLS = 20;
export const MESSAGE_BITS = MESSAGE_SYMBOLS * SYMBOL_BITS;
export const DATA_START = PARITY_SYMBOLS * SYMBOL_BITS;
export const DATA_BITS = 56;
export const CRC_BITS = 14;

const FIELD_POLYNOMIAL = 0x89;
const CODE = new ReedSolomon({
  fieldPolynomial: FIELD_POLYNOMIAL,
  firstRoot: 1,
  length: MESSAGE_SYMBOLS,
  parityCount: PARITY_SYMBOLS,
});
const CRC = new Crc({ width: CRC_BITS, polynomial: 0x20b1, initial: 0, reflected: false, finalXor: 0 });

/** A symbol v stands for α^v, and 127 for zero (§3.1). */
const ELEMENTS = new Uint8Array(128);
const SYMBOLS = new Uint8Array(128).fill(127);
for (let symbol = 0, element = 1; symbol < 127; symbol++) {
  ELEMENTS[symbol] = element;
  SYMBOLS[element] = symbol;
  element = (element << 1) ^ (element & 0x40 ? FIELD_POLYNOMIAL : 0);
}

export function bitsOfSymbols(symbols: readonly number[]): Bits {
  const writer = new BitWriter();
  for (const symbol of symbols) writer.write(reverseBits(symbol, SYMBOL_BITS), SYMBOL_BITS);
  return writer.finish();
}

/** Last bit first, which makes every field read as usual: the CRC, then I56 down to I1, then the parity. */
export function backwards(bits: Bits): Bits {
  return packBits(unpackBits(bits).reverse());
}

/** Bits I56 to I1 in hex. */
export function dataHexOf(bits: Bits): string {
  return hexOfBits(backwards(bits), bits.length - DATA_START - DATA_BITS, DATA_BITS);
}

/** @param data I56 first. */
export function encodeMessage(data: Bits): number[] {
  const checked = new BitWriter().write(CRC.ofBits(data), CRC_BITS).append(data).finish();
  const elements = Array.from(
    { length: MESSAGE_SYMBOLS - PARITY_SYMBOLS },
    (_, index) => ELEMENTS[readUnsigned(checked, index * SYMBOL_BITS, SYMBOL_BITS)],
  );
  return Array.from(CODE.encode(elements), (element) => SYMBOLS[element]).reverse();
}

/** The symbols as they were sent, if both the code and the CRC agree. */
export function correctMessage(symbols: readonly number[], erasures: readonly number[] = []): number[] | undefined {
  const last = MESSAGE_SYMBOLS - 1;
  const word = new Uint8Array(MESSAGE_SYMBOLS);
  for (let index = 0; index <= last; index++) word[last - index] = ELEMENTS[symbols[index] & 0x7f];
  if (
    CODE.decode(
      word,
      erasures.map((index) => last - index),
    ) === undefined
  )
    return undefined;
  const corrected = Array.from(word, (element) => SYMBOLS[element]).reverse();
  const bits = backwards(bitsOfSymbols(corrected));
  return CRC.ofBits(bits, CRC_BITS, DATA_BITS) === readUnsigned(bits, 0, CRC_BITS) ? corrected : undefined;
}
