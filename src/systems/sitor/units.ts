/** Decides the words of the runs in a stretch of soft bits. */
import { meanOf } from '../../dsp/statistics';
import { ALPHA, FIGURES, isService, LETTERS, RQ, WORD_BITS, WORD_MASK, WORD_WEIGHT } from './alphabet';
import {
  COPY_BITS,
  findRuns,
  likelihoodOf,
  phasingLikelihood,
  SCHEMES,
  sumByWeight,
  type Run,
  type SchemeId,
} from './framing';
import type { SoftBits } from './modems';

/** What a run needs to go on from the one before it; noise gives it once in some hundred windows. */
const LEAST_RUN_SCORE = 12;
/** A less likely word is printed as an error mark. */
const LEAST_CHANCE = 0.9;
/** A shift prints nothing itself, and to ignore a likely one would spoil all that follows. */
const LEAST_SHIFT_CHANCE = 0.5;
/** Units at either end of a run that are weaker than this share of it are noise that happened to fit. */
const LEAST_EDGE_LEVEL = 0.6;

export interface Word {
  value: number;
  isLost: boolean;
  /** The elements that either copy had wrong. */
  wrongMask: number;
}

export interface Unit {
  scheme: SchemeId;
  isInverted: boolean;
  isPhasing: boolean;
  startS: number;
  bitS: number;
  words: Word[];
  power: number;
  noisePower: number;
}

export interface HeardRun {
  units: Unit[];
  score: number;
  /** The score without repeats of a unit, since any steady beat repeats. Idling and calling always count. */
  evidence: number;
}

function slice(logOdds: Float32Array, at: number, isInverted: boolean): number {
  let word = 0;
  for (let bit = at; bit < at + WORD_BITS; bit++) word = (word << 1) | Number(logOdds[bit] > 0);
  return isInverted ? word ^ WORD_MASK : word;
}

/** The likeliest word has its four ones where the odds, of both copies together, are highest. */
function likeliestWord(logOdds: Float32Array, at: number, hasCopy: boolean, isInverted: boolean): number {
  const sums: number[] = [];
  for (let bit = at; bit < at + WORD_BITS; bit++) {
    sums.push((isInverted ? -1 : 1) * (logOdds[bit] + (hasCopy ? logOdds[bit + COPY_BITS] : 0)));
  }
  let word = 0;
  for (let ones = 0; ones < WORD_WEIGHT; ones++) {
    const bit = sums.indexOf(Math.max(...sums));
    word |= 1 << (WORD_BITS - 1 - bit);
    sums[bit] = -Infinity;
  }
  return word;
}

function decideWord(
  logOdds: Float32Array,
  chances: Float32Array,
  at: number,
  { scheme, isInverted }: Run,
): [Word, boolean] {
  const hasCopy = scheme === 'fec';
  const best = likeliestWord(logOdds, at, hasCopy, isInverted);
  const ofCopy = hasCopy ? likelihoodOf(best, chances, at + COPY_BITS, isInverted) : 1;
  const ofBest = likelihoodOf(best, chances, at, isInverted) * ofCopy;
  const ofPhasing = hasCopy ? phasingLikelihood(chances, at, isInverted) : 0;
  const ofAll = sumByWeight(chances, at, hasCopy)[WORD_WEIGHT - Number(isInverted)] + ofPhasing;
  const isPhasing = ofPhasing > ofBest;
  const value = isPhasing ? RQ : best;
  const isMute = value === LETTERS || value === FIGURES || (hasCopy && isService(value));
  const isLost = Math.max(ofBest, ofPhasing) / ofAll < (isMute ? LEAST_SHIFT_CHANCE : LEAST_CHANCE);
  const copyMask = hasCopy ? slice(logOdds, at + COPY_BITS, isInverted) ^ (isPhasing ? ALPHA : value) : 0;
  return [{ value, isLost, wrongMask: (slice(logOdds, at, isInverted) ^ value) | copyMask }, isPhasing];
}

function hear(run: Run, soft: SoftBits, logOdds: Float32Array, chances: Float32Array): HeardRun {
  const { scheme, isInverted, firstBit, scores, score } = run;
  const { periodBits, wordCount } = SCHEMES[scheme];
  const bitS = soft.timeOfBitS(1) - soft.timeOfBitS(0);
  const seen = new Set<string>();
  let evidence = 0;
  const units = scores.map((ofUnit, index): Unit => {
    const at = firstBit + index * periodBits;
    const end = at + wordCount * WORD_BITS;
    const decided = Array.from({ length: wordCount }, (_, word) =>
      decideWord(logOdds, chances, at + word * WORD_BITS, run),
    );
    const words = decided.map(([word]) => word);
    const isPhasing = decided[0][1];
    const key = words.map(({ value }) => value).join();
    if (!seen.has(key) || isPhasing || (scheme === 'arq' && words.some(({ value }) => isService(value))))
      evidence += ofUnit;
    seen.add(key);
    const power = meanOf(soft.amplitudes, at, end) ** 2;
    const noisePower = meanOf(soft.noisePowers, at, end);
    return { scheme, isInverted, isPhasing, startS: soft.timeOfBitS(at - 0.5), bitS, words, power, noisePower };
  });
  const least = LEAST_EDGE_LEVEL * meanOf(units.map(({ power }) => Math.sqrt(power)));
  const isThere = (unit: Unit): boolean => Math.sqrt(unit.power) >= least;
  return { units: units.slice(units.findIndex(isThere), units.findLastIndex(isThere) + 1), score, evidence };
}

export function scoreOf(runs: readonly HeardRun[]): number {
  return runs.reduce((sum, run) => sum + run.score, 0);
}

/** With whichever detector suits the signal best. */
export function readRuns(soft: SoftBits): HeardRun[] {
  const readWith = (logOdds: Float32Array): HeardRun[] => {
    const chances = logOdds.map((odds) => 1 / (1 + Math.exp(-odds)));
    return findRuns(chances, soft.amplitudes, LEAST_RUN_SCORE).map((run) => hear(run, soft, logOdds, chances));
  };
  const plain = readWith(soft.logOdds);
  if (plain.every(({ units }) => units.every(({ words }) => words.every((word) => word.wrongMask === 0)))) return plain;
  return soft
    .alternatives()
    .map(readWith)
    .reduce((best, runs) => (scoreOf(runs) > scoreOf(best) ? runs : best), plain);
}
