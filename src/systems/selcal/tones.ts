/** The tones of Annex 10's SELCAL table. A tone is its place in that table, and a call is four of them. */
import { BitWriter, hexOfBits, readUnsigned, type Bits } from '../../coding/bits';

export const DESIGNATORS = 'ABCDEFGHJKLMPQRS' + 'TUVWXYZ123456789';
export const CLASSIC_COUNT = 16;
export const TONE_BITS = 5;
export const CALL_TONES = 4;
export const PULSE_S = 1;
export const GAP_S = 0.2;

/** Each of the later sixteen lies halfway above one of the first, on a logarithmic scale. */
// prettier-ignore
export const TONES_HZ: readonly number[] = [
  312.6, 346.7, 384.6, 426.6, 473.2, 524.8, 582.1, 645.7, 716.1, 794.3, 881.0, 977.2, 1083.9, 1202.3, 1333.5, 1479.1,
  329.2, 365.2, 405.0, 449.3, 498.3, 552.7, 613.1, 680.0, 754.2, 836.6, 927.9, 1029.2, 1141.6, 1266.2, 1404.4, 1557.8,
];

export const isClassic = (tone: number): boolean => tone < CLASSIC_COUNT;

/** Each pulse's tones go in the order of the table. */
export function bitsOfTones(tones: readonly number[]): Bits {
  const ordered = [tones.slice(0, 2), tones.slice(2)].flatMap((pair) => pair.sort((one, other) => one - other));
  return ordered.reduce((writer, tone) => writer.write(tone, TONE_BITS), new BitWriter()).finish();
}

export function tonesOfBits(bits: Bits): number[] | undefined {
  if (bits.length !== CALL_TONES * TONE_BITS) return undefined;
  return Array.from({ length: CALL_TONES }, (_, index) => readUnsigned(bits, index * TONE_BITS, TONE_BITS));
}

/** "AB-CD". */
export function rawOf(bits: Bits): string {
  const letters = tonesOfBits(bits)
    ?.map((tone) => DESIGNATORS[tone])
    .join('');
  return letters ? `${letters.slice(0, 2)}-${letters.slice(2)}` : hexOfBits(bits);
}
