/** The frame's numbers (ITU-R M.2010-1 Annex 3, Tables 1 and 2) and its header (Annex 4, Table 7). */
import { packBits, type Bits } from '../../coding/bits';
import { FFT_SIZE, SAMPLE_RATE_HZ } from './index';

/** Not whole, since the rate is chosen for the transform. */
export const GUARD_SAMPLES = FFT_SIZE / 9;
export const SYMBOL_SAMPLES = FFT_SIZE + GUARD_SAMPLES;
export const FRAME_SYMBOLS = 15;
export const FRAME_SAMPLES = FRAME_SYMBOLS * SYMBOL_SAMPLES;
export const FRAME_S = FRAME_SAMPLES / SAMPLE_RATE_HZ;
/** Where the audio mode takes the middle of a receiver's pass band to be. */
export const AUDIO_CENTER_HZ = 1900;

/** Carriers are numbered from `-reach` to `reach`, and carrier 0 is empty. */
export const OCCUPANCIES = [
  { kHz: 1, reach: 11 },
  { kHz: 3, reach: 34 },
  { kHz: 5, reach: 57 },
  { kHz: 10, reach: 114 },
] as const;

/** The rows of Table 7 are centred cuts of one maximal-length sequence: x^8 + x^5 + x^3 + x + 1 fits what is legible. */
const SEQUENCE = [0, 1, 1, 1, 0, 1, 1, 1];
for (let n = SEQUENCE.length; n < 255; n++)
  SEQUENCE.push(SEQUENCE[n - 1] ^ SEQUENCE[n - 3] ^ SEQUENCE[n - 5] ^ SEQUENCE[n - 8]);

export function headerCell(carrier: number): number {
  return carrier === 0 ? 0 : 1 - 2 * SEQUENCE[(carrier + 254) % 255];
}

export function carriersOf(reach: number): number[] {
  return Array.from({ length: 2 * reach }, (_, index) => index - reach + (index < reach ? 0 : 1));
}

/** From the lowest carrier up; a one is a cell of -1. */
export function headerBits(reach: number): Bits {
  return packBits(carriersOf(reach).map((carrier) => Number(headerCell(carrier) < 0)));
}
