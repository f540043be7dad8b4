import type { Bits } from '../../../coding/bits';

/** The shortest and the longest message of each type, in bits (ITU-R M.1371). */
// prettier-ignore
const LENGTHS: Readonly<Record<number, readonly [least: number, most: number] | undefined>> = {
  1: [168, 168], 2: [168, 168], 3: [168, 168], 4: [168, 168], 5: [424, 424], 6: [88, 1008], 7: [72, 168],
  8: [56, 1008], 9: [168, 168], 10: [72, 72], 11: [168, 168], 12: [72, 1008], 13: [72, 168], 14: [40, 1008],
  15: [88, 160], 16: [96, 144], 17: [80, 816], 18: [168, 168], 19: [312, 312], 20: [72, 160], 21: [272, 360],
  22: [168, 168], 23: [160, 160], 24: [160, 168], 25: [40, 168], 26: [60, 1064], 27: [96, 96], 28: [168, 168],
};

export const SHORTEST_MESSAGE_BITS = 40;
export const LONGEST_MESSAGE_BITS = 1064;

export function lengthsOf(type: number): readonly [least: number, most: number] | undefined {
  return LENGTHS[type];
}

export function typeOf(message: Bits): number {
  return message.length >= 6 ? message.bytes[0] >> 2 : 0;
}

/** Whether the type is defined, and allows this length. */
export function fitsItsType(type: number, bitCount: number): boolean {
  const lengths = LENGTHS[type];
  return lengths !== undefined && bitCount >= lengths[0] && bitCount <= lengths[1];
}
