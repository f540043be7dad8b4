/**
 * Finds the characters in soft bits, with no need of phasing. A score is the logarithm of how much likelier the bits
 * are as traffic than at random, so random bits reach a sum of s about once in e to the s tries.
 */
import { meanOf } from '../../dsp/statistics';
import { ALPHA, RQ, WORD_BITS, WORD_COUNT, WORD_WEIGHT } from './alphabet';

/** A unit is a character with its copy (mode B, M.625 §4.2), or a block and its pause (mode A, §3.3). */
export const SCHEMES = {
  fec: { periodBits: 14, spanBits: 42, wordCount: 1 },
  arq: { periodBits: 45, spanBits: 21, wordCount: 3 },
} as const;
export type SchemeId = keyof typeof SCHEMES;
/** From a character in mode B to its copy. */
export const COPY_BITS = 35;

/** So that a crash of static does not end a run. */
const LEAST_SCORE = -5;
/** Noise seldom gives a unit this score. So many bits without one are a gap. */
const SURE_SCORE = 2.5;
const GAP_BITS = 56;
const PHASING_SHARE = 0.1;
/** How far a block of mode A stands over its pause, which may hold the other station's answer. */
const LEAST_BLOCK_CONTRAST = 1.5;

/** Units in a row. */
export interface Run {
  scheme: SchemeId;
  isInverted: boolean;
  firstBit: number;
  scores: number[];
  score: number;
}

const byWeight = new Float64Array(WORD_WEIGHT + 1);

/** Element n is how much likelier than chance the word at `at`, with any copy, is summed over all words with n ones. */
export function sumByWeight(chances: Float32Array, at: number, hasCopy: boolean): Float64Array {
  byWeight.fill(0)[0] = 1;
  for (let bit = at; bit < at + WORD_BITS; bit++) {
    const copy = hasCopy ? chances[bit + COPY_BITS] : 0.5;
    const one = 4 * chances[bit] * copy;
    const zero = 4 * (1 - chances[bit]) * (1 - copy);
    for (let ones = WORD_WEIGHT; ones > 0; ones--) byWeight[ones] = byWeight[ones] * zero + byWeight[ones - 1] * one;
    byWeight[0] *= zero;
  }
  return byWeight;
}

/** How much likelier than chance the bits at `at` are as this word. */
export function likelihoodOf(word: number, chances: Float32Array, at: number, isInverted: boolean): number {
  let product = 1;
  for (let bit = 0; bit < WORD_BITS; bit++) {
    const isOne = ((word >> (WORD_BITS - 1 - bit)) & 1) !== Number(isInverted);
    product *= 2 * (isOne ? chances[at + bit] : 1 - chances[at + bit]);
  }
  return product;
}

/** Phasing is the one pair whose halves differ. Weighed as if it were one word among the others. */
export function phasingLikelihood(chances: Float32Array, at: number, isInverted: boolean): number {
  const pair = likelihoodOf(RQ, chances, at, isInverted) * likelihoodOf(ALPHA, chances, at + COPY_BITS, isInverted);
  return PHASING_SHARE * WORD_COUNT * pair;
}

/** Upright and inverted, for a unit at each bit. */
function scoreUnits(scheme: SchemeId, chances: Float32Array, amplitudes: Float32Array): Float32Array[] {
  const { spanBits, periodBits } = SCHEMES[scheme];
  const isFec = scheme === 'fec';
  const wordSpan = isFec ? spanBits : WORD_BITS;
  const words = [0, 1].map(() => new Float32Array(chances.length - wordSpan + 1));
  for (let at = 0; at < words[0].length; at++) {
    const sums = sumByWeight(chances, at, isFec);
    for (let side = 0; side < 2; side++) {
      const sum = sums[WORD_WEIGHT - side] + (isFec ? phasingLikelihood(chances, at, side === 1) : 0);
      words[side][at] = Math.max(LEAST_SCORE, Math.log(sum / WORD_COUNT));
    }
  }
  if (isFec) return words;
  const blocks = [0, 1].map(() => new Float32Array(chances.length - spanBits + 1).fill(LEAST_SCORE));
  const pauseBits = (periodBits - spanBits) / 2;
  for (let at = 0; at < blocks[0].length; at++) {
    const pause =
      (meanOf(amplitudes, at - pauseBits, at) + meanOf(amplitudes, at + spanBits, at + spanBits + pauseBits)) / 2;
    let weakest = Infinity;
    for (let word = at; word < at + spanBits; word += WORD_BITS) {
      weakest = Math.min(weakest, meanOf(amplitudes, word, word + WORD_BITS));
    }
    if (weakest <= pause || meanOf(amplitudes, at, at + spanBits) <= LEAST_BLOCK_CONTRAST * pause) continue;
    for (let side = 0; side < 2; side++) {
      const sum = words[side][at] + words[side][at + WORD_BITS] + words[side][at + 2 * WORD_BITS];
      blocks[side][at] = Math.max(LEAST_SCORE, sum);
    }
  }
  return blocks;
}

/** The run with the highest score among units that start from `fromBit` up to `toBit`. */
function bestRun(scheme: SchemeId, scores: Float32Array[], fromBit: number, toBit: number): Run {
  const { periodBits } = SCHEMES[scheme];
  let best = { score: 0, side: 0, first: 0, last: -1 };
  scores.forEach((ofSide, side) => {
    for (let phase = fromBit; phase < fromBit + periodBits; phase++) {
      for (let at = phase, first = phase, score = 0; at < Math.min(toBit, ofSide.length); at += periodBits) {
        if (score <= 0) [first, score] = [at, 0];
        score += ofSide[at];
        if (score > best.score) best = { score, side, first, last: at };
      }
    }
  });
  const each: number[] = [];
  for (let at = best.first; at <= best.last; at += periodBits) each.push(scores[best.side][at]);
  return { scheme, isInverted: best.side === 1, firstBit: best.first, scores: each, score: best.score };
}

/** Idling fits at any timing, so a run may reach over a silence into another transmission. Each part must stand alone. */
function splitAtGaps(run: Run): Run[] {
  const { scheme, isInverted, firstBit, scores } = run;
  const { periodBits } = SCHEMES[scheme];
  const part = (from: number, to: number): Run => {
    const own = scores.slice(from, to);
    return { scheme, isInverted, firstBit: firstBit + from * periodBits, scores: own, score: meanOf(own) * own.length };
  };
  const parts: Run[] = [];
  let [from, gapFrom] = [0, 0];
  scores.forEach((score, at) => {
    if (score < SURE_SCORE) return;
    if ((at - gapFrom) * periodBits >= GAP_BITS && meanOf(scores, gapFrom, at) < 0) {
      parts.push(part(from, gapFrom));
      from = at;
    }
    gapFrom = at + 1;
  });
  return [...parts, part(from, scores.length)].filter(({ score }) => score > 0);
}

/** The best run of either mode, then the best before and after it, and so on: in order of time. */
export function findRuns(chances: Float32Array, amplitudes: Float32Array, leastScore: number): Run[] {
  const fec = scoreUnits('fec', chances, amplitudes);
  const arq = scoreUnits('arq', chances, amplitudes);
  const between = (fromBit: number, toBit: number): Run[] => {
    const [first, second] = [bestRun('fec', fec, fromBit, toBit), bestRun('arq', arq, fromBit, toBit)];
    const run = first.score >= second.score ? first : second;
    if (run.score < leastScore) return [];
    const endBit = run.firstBit + run.scores.length * SCHEMES[run.scheme].periodBits;
    return [...between(fromBit, run.firstBit - WORD_BITS), ...splitAtGaps(run), ...between(endBit - 1, toBit)];
  };
  return between(0, chances.length);
}
