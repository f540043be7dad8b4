/** Finds the training sequence and opening flag of a burst. */
import { HDLC_FLAG, nrziLevels } from '../../coding/hdlc';
import type { SampleRing } from '../../dsp/sample-ring';
import { meanOf, peakOffset } from '../../dsp/statistics';
import { SAMPLES_PER_BIT, TRAINING_BITS } from './air';
import { turnOf } from './detector';

/** Line bits. The standard's 0101 is taken to be before NRZI; if it is the tones themselves, the line has zeros. */
export const OPENINGS: readonly (readonly number[])[] = [1, 0].map((second) => [
  ...Array.from({ length: TRAINING_BITS }, (_, bit) => second * (bit % 2)),
  ...HDLC_FLAG,
]);
export const OPENING_BITS: number = TRAINING_BITS + HDLC_FLAG.length;

/** Each opening's turns of phase: their mean, and the rest at unit length. */
const TEMPLATES = OPENINGS.map((line) => {
  const tones = nrziLevels(line, -1);
  const turns = Float64Array.from(tones, (tone, bit) => turnOf(tones[bit - 1] ?? 0, tone, tones[bit + 1] ?? 0));
  const mean = meanOf(turns);
  const length = Math.hypot(...turns.map((turn) => turn - mean));
  return { line, mean, shape: turns.map((turn) => (turn - mean) / length) };
});

export const BLOCK_SAMPLES: number = 16 * SAMPLES_PER_BIT;
/** From a block's start: an opening that begins at its last sample, and one more sample for the peak. */
export const SEARCHED_SAMPLES: number = BLOCK_SAMPLES + OPENING_BITS * SAMPLES_PER_BIT + 1;
/** The mean square of the power over its squared mean: 1 for a steady envelope, and 2 for noise. */
const MOST_UNSTEADINESS = 1.4;
const LEAST_MATCH = 0.65;

export interface Opening {
  line: readonly number[];
  /** The sample at which its first bit starts. */
  position: number;
  radiansPerBit: number;
  /** The correlation of the turns. */
  match: number;
}

function isSteady(iq: Float32Array, from: number): boolean {
  let sum = 0;
  let squares = 0;
  for (let at = 2 * from; at < 2 * (from + BLOCK_SAMPLES); at += 2) {
    const power = iq[at] * iq[at] + iq[at + 1] * iq[at + 1];
    sum += power;
    squares += power * power;
  }
  return BLOCK_SAMPLES * squares < MOST_UNSTEADINESS * sum * sum;
}

/** From one sample to another. */
export function turnBetween(iq: Float32Array, from: number, to: number): number {
  const [a, b] = [2 * from, 2 * to];
  return Math.atan2(iq[b + 1] * iq[a] - iq[b] * iq[a + 1], iq[b] * iq[a] + iq[b + 1] * iq[a + 1]);
}

export class OpeningFinder {
  private readonly iq: Float32Array;
  private readonly turns = new Float32Array(SEARCHED_SAMPLES + 1 - SAMPLES_PER_BIT);
  /** Signed, as the tones may be either way round. */
  private readonly matches = new Float32Array(BLOCK_SAMPLES + 2);

  constructor(private readonly hopSamples: number) {
    this.iq = new Float32Array(2 * (1 + hopSamples - BLOCK_SAMPLES + SEARCHED_SAMPLES));
  }

  find(ring: SampleRing, from: number, onOpening: (opening: Opening) => void): void {
    const { turns } = this;
    const iq = ring.read(from - 1, this.iq);
    for (let first = 0; first < this.hopSamples; first += BLOCK_SAMPLES) {
      // An opening that begins in one block fills the next.
      if (!isSteady(iq, first + 1 + BLOCK_SAMPLES)) continue;
      for (let n = 0; n < turns.length; n++) turns[n] = turnBetween(iq, first + n, first + n + SAMPLES_PER_BIT);
      for (const template of TEMPLATES) this.search(template, from - 1 + first, onOpening);
    }
  }

  private search(
    { line, mean, shape }: (typeof TEMPLATES)[number],
    firstSample: number,
    onOpening: (opening: Opening) => void,
  ): void {
    const { turns, matches } = this;
    for (let n = 0; n < matches.length; n++) {
      let product = 0;
      let sum = 0;
      let squares = 0;
      for (let bit = 0; bit < OPENING_BITS; bit++) {
        const turn = turns[n + SAMPLES_PER_BIT * bit];
        product += turn * shape[bit];
        sum += turn;
        squares += turn * turn;
      }
      // The constant keeps a bare carrier's rounding errors from matching.
      matches[n] = product / Math.sqrt(squares - (sum * sum) / OPENING_BITS + 0.01);
    }
    for (let n = 1; n <= BLOCK_SAMPLES; n++) {
      const match = Math.abs(matches[n]);
      if (match < LEAST_MATCH || match <= Math.abs(matches[n - 1]) || match < Math.abs(matches[n + 1])) continue;
      let sum = 0;
      for (let bit = 0; bit < OPENING_BITS; bit++) sum += turns[n + SAMPLES_PER_BIT * bit];
      onOpening({
        line,
        position: firstSample + n + peakOffset(matches[n - 1], matches[n], matches[n + 1]),
        radiansPerBit: sum / OPENING_BITS - Math.sign(matches[n]) * mean,
        match,
      });
    }
  }
}
