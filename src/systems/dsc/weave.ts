/**
 * The order of characters on the air (ITU-R M.493 §1.2 and §3). Slots come in pairs, DX then RX, from the first
 * phasing character on, and the RX slot repeats the DX slot of two pairs before.
 */
import { UNKNOWN_BIT, type KnownBits } from '../../dsp/fsk';
import { LOST, NO_INFORMATION, WORD_BITS, WORDS } from './symbols';

export const PAIR_BITS = 2 * WORD_BITS;
/** The pair whose DX slot holds the first format specifier. */
export const CALL_PAIR = 6;
/** The EOS is sent twice more, while the last two characters are repeated. */
export const TRAILING_PAIRS = 2;

const DX_PHASING = 125;
const FIRST_RX_PHASING = 111;

/** A call from its format specifiers to its ECC, and its expansion from the first specifier to the ECC. */
export interface Sequences {
  call: readonly number[];
  expansion?: readonly number[] | undefined;
}

export function dxSlot(pair: number): number {
  return 2 * pair;
}

/** The slot that repeats the DX slot of `pair`. */
export function rxSlot(pair: number): number {
  return 2 * pair + 5;
}

/** The pair after a sequence of `length` symbols: where an expansion would begin. */
export function pairAfter(firstPair: number, length: number): number {
  return firstPair + length + TRAILING_PAIRS;
}

/** By slot; LOST where the format specifiers stand between the last RX phasing characters. */
export const PHASING: readonly number[] = Array.from({ length: rxSlot(CALL_PAIR) - 1 }, (_, slot) => {
  if (slot % 2 === 1) return FIRST_RX_PHASING - (slot >> 1);
  return slot < dxSlot(CALL_PAIR) ? DX_PHASING : LOST;
});

/** The symbol in each slot. An expansion's first two RX slots have nothing to repeat. */
export function weave({ call, expansion }: Sequences): number[] {
  const slots = [...PHASING];
  let pair = CALL_PAIR;
  for (const sequence of expansion ? [call, expansion] : [call]) {
    if (sequence !== call) slots[dxSlot(pair) + 1] = slots[dxSlot(pair) + 3] = NO_INFORMATION;
    for (const symbol of sequence) slots[dxSlot(pair)] = slots[rxSlot(pair++)] = symbol;
    for (let extra = 0; extra < TRAILING_PAIRS; extra++) slots[dxSlot(pair++)] = sequence[sequence.length - 2];
  }
  return slots;
}

export function bitsOfSlots(slots: readonly number[]): KnownBits {
  const bits = new Int8Array(slots.length * WORD_BITS);
  slots.forEach((symbol, slot) => {
    for (let bit = 0; bit < WORD_BITS; bit++) {
      bits[slot * WORD_BITS + bit] = symbol === LOST ? UNKNOWN_BIT : (WORDS[symbol] >> (WORD_BITS - 1 - bit)) & 1;
    }
  });
  return bits;
}

export const PHASING_BITS: KnownBits = bitsOfSlots(PHASING);
