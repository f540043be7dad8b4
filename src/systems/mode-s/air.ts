/** A reply on the air (Annex 10 vol. IV, "Reply signals-in-space characteristics"). Time is in chips, or half bits. */

export const CHIP_RATE_HZ = 2_000_000;
export const PREAMBLE_CHIPS = 16;
export const PREAMBLE_PULSES: readonly number[] = [0, 2, 7, 9];

export const chipCountOf = (bitCount: number): number => PREAMBLE_CHIPS + 2 * bitCount;
