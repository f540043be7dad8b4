/** The group of two 47-bit blocks, and how it is sent (ITU-R BS.706-2 Annex 2 and Annex 4 §1). */
import { BitWriter, hexOfNumber, readUnsigned, unpackBits, type Bits } from '../../coding/bits';
import { LongBlockCode } from '../../coding/long-block-code';
import type { Frame } from '../../frame/frame';
import type { CarrierData } from '../common/carrier-data';

export const TYPE_BITS = 4;
export const BODY_BITS = 32;
export const WORD_BITS = TYPE_BITS + BODY_BITS;
export const CHECK_BITS = 11;
export const BLOCK_BITS = WORD_BITS + CHECK_BITS;
const BIT_RATE_HZ = 200;
const OFFSET_WORDS = [0x2d5, 0x5ab];
const CODE = new LongBlockCode(0x941, BLOCK_BITS, CHECK_BITS);

/** The Recommendation gives no pulse shape. This is NRZ whose edges take half a bit, which suits sharper ones too. */
function softSquare(timeS: number): number {
  const edge = Math.max(-1, Math.min(1, 4 * (0.5 - Math.abs(timeS) * BIT_RATE_HZ)));
  return (BIT_RATE_HZ * (1 + Math.sin((Math.PI / 2) * edge))) / 2;
}

export const FORMAT: CarrierData = {
  bitRateHz: BIT_RATE_HZ,
  pulse: { halfSpanS: 0.75 / BIT_RATE_HZ, at: softSquare },
  deviationRad: ((210 / Math.sqrt(BIT_RATE_HZ)) * Math.PI) / 180,
  bandwidthHz: 400,
  hasDc: true,
  code: CODE,
  offsets: OFFSET_WORDS,
  lockBlocks: 4,
  lossGroups: 10,
  agrees: (bits) => bits.slice(0, TYPE_BITS).every((bit, index) => bit === bits[BLOCK_BITS + index]),
};

export function encodeGroup(type: number, bodies: readonly [number, number]): number[] {
  return bodies.flatMap((body, block) => {
    const word = new BitWriter().write(type, TYPE_BITS).write(body, BODY_BITS).finish();
    return CODE.encode(unpackBits(word), OFFSET_WORDS[block]);
  });
}

export function hasBlock({ bits, lostBits }: Pick<Frame, 'bits' | 'lostBits'>, block: number): boolean {
  return bits.length >= (block + 1) * BLOCK_BITS && !lostBits?.some(({ start }) => start === block * BLOCK_BITS);
}

/** The two information words in hex, with dashes for a lost one. */
export function rawOf(frame: { bits: Bits; lostBits?: Frame['lostBits'] }): string {
  const wordOf = (block: number): string =>
    hasBlock(frame, block)
      ? hexOfNumber(readUnsigned(frame.bits, block * BLOCK_BITS, WORD_BITS), WORD_BITS)
      : '---------';
  return `${wordOf(0)} ${wordOf(1)}`;
}
