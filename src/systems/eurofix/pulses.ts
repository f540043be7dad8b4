/** The Loran-C pulse group, and the patterns by which Eurofix moves its pulses (ITU-R M.589-3 Annex 2 §2). */
import { sumOf } from '../../dsp/statistics';
import { LORAN_HZ, SAMPLE_RATE_HZ } from './index';

export const GROUP_PULSES = 8;
/** The first two are never moved. */
export const FIXED_PULSES = 2;
export const PULSE_RATE_HZ = 1000;
export const PULSE_SAMPLES = SAMPLE_RATE_HZ / PULSE_RATE_HZ;
/** The unit of the group repetition interval. */
export const GRI_UNIT_S = 10e-6;
export const GRI_RANGE = { least: 4000, most: 9999 };
export const SHIFT_S = 1e-6;
/** The turn of the carrier in a pulse that is late by one shift. */
export const SHIFT_RAD = -2 * Math.PI * LORAN_HZ * SHIFT_S;
/** Where the audio mode takes the middle of a receiver's pass band to be. */
export const AUDIO_CENTER_HZ = 1700;

function signsOf(text: string): number[] {
  return Array.from(text, (sign) => '-0+'.indexOf(sign) - 1);
}

export type Role = 'master' | 'secondary';

/** The carrier's sign in each pulse, for groups A and B, which alternate. */
export const PHASE_CODES: Readonly<Record<Role, readonly number[][]>> = {
  master: ['++--+-+-', '+--+++++'].map(signsOf),
  secondary: ['+++++--+', '+-+-++--'].map(signsOf),
};

/** The balanced patterns with so many pulses unmoved, in the order early, on time, late. */
function balanced(unmovedCount: number): number[][] {
  const all = Array.from({ length: 3 ** 6 }, (_, index) =>
    Array.from(index.toString(3).padStart(6, '0'), (digit) => Number(digit) - 1),
  );
  return all.filter((shifts) => sumOf(shifts) === 0 && shifts.filter((shift) => shift === 0).length === unmovedCount);
}

export const NO_DATA = 128;

/** By symbol, the shift of each of the eight pulses (Table 4). The last is `NO_DATA`. */
export const PATTERNS: readonly number[][] = [
  ...balanced(2),
  ...balanced(4).slice(0, -1),
  ...'+-+-+- -+-+-+ +-+--+ -+-++- +--+-+ -++-+- +--++- -++--+ +0000- 000000'.split(' ').map(signsOf),
].map((shifts) => [0, 0, ...shifts]);

/** What each symbol is taken for when the spectrum is mirrored, which swaps early and late. */
export const MIRRORED: readonly number[] = PATTERNS.map((shifts) =>
  PATTERNS.findIndex((other) => other.every((shift, pulse) => shift + shifts[pulse] === 0)),
);

/** The chains on the air, by their repetition interval. */
export const CHAINS: Readonly<Record<number, string | undefined>> = {
  5960: 'Russia',
  5990: 'Russia',
  5991: 'United States',
  6000: 'China',
  6731: 'Anthorn',
  6780: 'China',
  7430: 'China',
  7950: 'Russia',
  8000: 'Russia',
  8390: 'China',
  8830: 'Saudi Arabia',
  8970: 'United States',
  9930: 'Korea',
  9960: 'United States',
};

/** A sample clock that is 100 ppm off moves the interval by most of a unit, so one this near a known chain's is that. */
const CLOCK_TOLERANCE = 300e-6;

export function griOf(intervalS: number): number {
  const measured = intervalS / GRI_UNIT_S;
  const [nearest] = Object.keys(CHAINS)
    .map(Number)
    .sort((a, b) => Math.abs(a - measured) - Math.abs(b - measured));
  return Math.abs(nearest / measured - 1) < CLOCK_TOLERANCE ? nearest : Math.round(measured);
}
