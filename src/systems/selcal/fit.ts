/**
 * Names four measured frequencies. Mistuning moves them all by one offset, and a sound card's clock by one ratio.
 * Costs are natural logarithms of odds against.
 */
import { MOST_OFFSET_HZ } from './index';
import { CALL_TONES, isClassic, TONES_HZ } from './tones';

/** Fading spreads a tone over a hertz or so; and a transmitter may be 0.15 % off, at twice this deviation. */
const TONE_SIGMA_HZ = 0.6;
const TONE_SIGMA_SHARE = 0.0007;
/** Real recordings run up to 0.7 % fast. */
const CLOCK_SIGMA = 0.004;
/** Most receivers are within a few hertz, but some are far off: the odds fall by e over this much. */
const OFFSET_SCALE_HZ = 25;
/** Codes of the first 16 tones are fewer, and are the ones in use. */
const NEW_TONES_COST = 3;
const MOST_MISFIT = 7;
const CONCERT_A_HZ = 440;
const IN_TUNE_SHARE = 0.003;

export interface Fit {
  tones: number[];
  offsetHz: number;
  cost: number;
}

function fitOf(measuredHz: readonly number[], tones: number[]): Fit | undefined {
  const rows = tones.map((tone, index) => {
    const nominalHz = TONES_HZ[tone];
    return {
      nominalHz,
      errorHz: measuredHz[index] - nominalHz,
      weight: 1 / (TONE_SIGMA_HZ ** 2 + (TONE_SIGMA_SHARE * nominalHz) ** 2),
    };
  });
  const sumOf = (term: (row: (typeof rows)[number]) => number): number =>
    rows.reduce((sum, row) => sum + row.weight * term(row), 0);
  const weight = sumOf(() => 1);
  const middleHz = sumOf((row) => row.nominalHz) / weight;
  const offsetHz = sumOf((row) => row.errorHz) / weight;
  const ratio =
    sumOf((row) => (row.nominalHz - middleHz) * row.errorHz) /
    (sumOf((row) => (row.nominalHz - middleHz) ** 2) + CLOCK_SIGMA ** -2);
  const misfit =
    (sumOf((row) => (row.errorHz - offsetHz - ratio * (row.nominalHz - middleHz)) ** 2) + (ratio / CLOCK_SIGMA) ** 2) /
    2;
  if (misfit > MOST_MISFIT) return undefined;
  return {
    tones,
    offsetHz,
    cost: misfit + Math.abs(offsetHz) / OFFSET_SCALE_HZ + (tones.every(isClassic) ? 0 : NEW_TONES_COST),
  };
}

function nearestTone(frequencyHz: number): number {
  let nearest = 0;
  for (let tone = 1; tone < TONES_HZ.length; tone++) {
    if (Math.abs(TONES_HZ[tone] - frequencyHz) < Math.abs(TONES_HZ[nearest] - frequencyHz)) nearest = tone;
  }
  return nearest;
}

/** Semitones moved by some 50 Hz are spaced much as these tones are, so two chords can pass for a call. */
export function isAtConcertPitch(measuredHz: readonly number[]): boolean {
  return measuredHz.every((hz) => {
    const noteHz = CONCERT_A_HZ * 2 ** (Math.round(12 * Math.log2(hz / CONCERT_A_HZ)) / 12);
    return Math.abs(hz / noteHz - 1) < IN_TUNE_SHARE;
  });
}

/** Every reading that fits, in no order. */
export function fitsOf(measuredHz: readonly number[]): Fit[] {
  // The lowest tone is the least moved by the clock, so it gives the offset.
  const lowestHz = Math.min(...measuredHz);
  return TONES_HZ.flatMap((nominalHz) => {
    const offsetHz = lowestHz - nominalHz;
    if (Math.abs(offsetHz) > MOST_OFFSET_HZ) return [];
    const tones = measuredHz.map((hz) => nearestTone(hz - offsetHz));
    return new Set(tones).size === CALL_TONES ? (fitOf(measuredHz, tones) ?? []) : [];
  });
}
