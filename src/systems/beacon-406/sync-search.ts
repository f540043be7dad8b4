/**
 * Finds the sync in a real waveform. Between beacon and sound card the phase may have been differentiated, de-emphasised,
 * filtered and inverted; near the bit rate, all of that is little more than a turn. So each bit is taken as one complex
 * number, the waveform's content at the bit rate, and the turn is left open.
 */
import { unpackNumber } from '../../coding/bits';
import { BIT_RATE_HZ, BIT_SYNC_BITS, NORMAL_SYNC, SYNC_BITS } from './message';

export const SAMPLES_A_BIT = 16;
export const WAVE_RATE_HZ = SAMPLES_A_BIT * BIT_RATE_HZ;
/** The search moves by a quarter of a bit. */
export const SEARCH_STEP = SAMPLES_A_BIT / 4;
const STEPS_A_BIT = SAMPLES_A_BIT / SEARCH_STEP;

/** Of the sync's energy, the share that its pattern must explain. Noise reaches it at one place in a million. */
const LEAST_MATCH = 0.45;
/** The last eight bits alone, against what the ones promise: a steady tone has only the ones. */
const LEAST_TAIL_SHARE = 0.5;
/** From here on, a self-test's sync is the normal one inverted. */
const TAIL_START = BIT_SYNC_BITS + 1;

/** As +1 and -1. */
export function signsOf(sync: number): number[] {
  return unpackNumber(sync, SYNC_BITS).map((bit) => 2 * bit - 1);
}

const NORMAL_SIGNS = Int8Array.from(signsOf(NORMAL_SYNC));
const turnOf = (n: number): number => (2 * Math.PI * (n + 0.5)) / SAMPLES_A_BIT;
const SINES = Float64Array.from({ length: SAMPLES_A_BIT }, (_, n) => Math.sin(turnOf(n)));
const COSINES = Float64Array.from({ length: SAMPLES_A_BIT }, (_, n) => Math.cos(turnOf(n)));

/** Fills `phasors` with the complex value of a bit that starts at every `step`-th sample. */
export function measureBits(wave: Float32Array, step: number, phasors: Float32Array): Float32Array {
  for (let at = 0, first = 0; at < phasors.length && first + SAMPLES_A_BIT <= wave.length; at += 2, first += step) {
    let re = 0;
    let im = 0;
    for (let n = 0; n < SAMPLES_A_BIT; n++) {
      re += wave[first + n] * SINES[n];
      im += wave[first + n] * COSINES[n];
    }
    phasors[at] = re;
    phasors[at + 1] = im;
  }
  return phasors;
}

/** Where the best sync starts, within the first `startCount` samples, from phasors that are `SEARCH_STEP` apart. */
export function findSync(phasors: Float32Array, startCount: number): number | undefined {
  let best: number | undefined;
  let bestMatch = LEAST_MATCH;
  for (let step = 0; step < startCount / SEARCH_STEP; step++) {
    let [headRe, headIm, tailRe, tailIm, energy] = [0, 0, 0, 0, 0];
    let at = 2 * step;
    for (let bit = 0; bit < TAIL_START; bit++, at += 2 * STEPS_A_BIT) {
      headRe += NORMAL_SIGNS[bit] * phasors[at];
      headIm += NORMAL_SIGNS[bit] * phasors[at + 1];
      energy += phasors[at] * phasors[at] + phasors[at + 1] * phasors[at + 1];
    }
    const headPower = headRe * headRe + headIm * headIm;
    if (headPower <= 0.5 * LEAST_MATCH * TAIL_START * energy) continue;
    for (let bit = TAIL_START; bit < SYNC_BITS; bit++, at += 2 * STEPS_A_BIT) {
      tailRe += NORMAL_SIGNS[bit] * phasors[at];
      tailIm += NORMAL_SIGNS[bit] * phasors[at + 1];
      energy += phasors[at] * phasors[at] + phasors[at + 1] * phasors[at + 1];
    }
    const agreement = headRe * tailRe + headIm * tailIm;
    if (Math.abs(agreement) * TAIL_START < LEAST_TAIL_SHARE * (SYNC_BITS - TAIL_START) * headPower) continue;
    const match = (headPower + tailRe * tailRe + tailIm * tailIm + 2 * Math.abs(agreement)) / (SYNC_BITS * energy);
    if (match > bestMatch) [best, bestMatch] = [step * SEARCH_STEP, match];
  }
  return best;
}
