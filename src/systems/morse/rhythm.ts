/** Finds the stretches of keying that have the rhythm of Morse, and their speed from mark to mark. */
import { quantile } from '../../dsp/statistics';
import { characterOf, type Letter } from './alphabet';
import type { Keying, Mark } from './keying';

/** Dots of 55 down to 4.5 words a minute, in steps of 6 %. */
const SHORTEST_DOT_S = 0.022;
const SPEED_STEP = 0.06;
const SPEED_COUNT = 42;
/** The state after the speeds: keying that is not Morse. */
const OTHER = SPEED_COUNT;

/** Scores are the logarithm of how much likelier a length is in Morse than at random; spreads are of its logarithm. */
const MARK = { score: 1.1, spread: 0.16 };
const INNER_GAP = { score: 0.9, spread: 0.25 };
const LONG_GAP = { from: Math.log(2.6), spread: 0.15 };
/** Hands make dashes long. */
const DASH = { from: Math.log(3), to: Math.log(3.6) };
const LEAST_SCORE = -4;
const SPEED_STEP_COST = 0.8;
const START_OR_END_COST = 3.5;
const MOST_GROWN_MARKS = 5;

/** In dots: where a dash and a gap between letters begin, and the marks that can be read at all. */
const LEAST_DASH = 1.85;
const LEAST_LETTER_GAP = 2.1;
const MARK_RANGE = [0.45, 5.5];
/** Senders stretch their gaps, so a gap between words is known by that between letters. */
const LETTER_GAP_QUANTILE = 0.4;
const WORD_GAP_RATIO = 1.55;
const LEAST_WORD_GAP = 4.4;

export interface HeardLetter extends Letter {
  marks: Mark[];
  dotS: number;
  isLost: boolean;
}

export interface Passage {
  letters: HeardLetter[];
  score: number;
  dotS: number;
  wordGapS: number;
}

function bell(distance: number, spread: number): number {
  return -(distance * distance) / (2 * spread * spread);
}

/** Both are logarithms of lengths in dots. */
function scoreOf(mark: number, gap: number): number {
  const ofMark =
    MARK.score + bell(Math.min(Math.abs(mark), Math.max(0, DASH.from - mark, mark - DASH.to)), MARK.spread);
  const asLong = bell(Math.max(0, LONG_GAP.from - gap), LONG_GAP.spread);
  return Math.max(LEAST_SCORE, ofMark) + Math.max(LEAST_SCORE, INNER_GAP.score + bell(gap, INNER_GAP.spread), asLong);
}

/** The likeliest state at each mark (Viterbi), and what each mark scores in it. */
function followSpeed({ marks, filterS }: Keying): { states: number[]; scores: number[] } {
  const stateCount = SPEED_COUNT + 1;
  const slowest = Math.max(0, Math.ceil(Math.log((0.85 * filterS) / SHORTEST_DOT_S) / SPEED_STEP));
  const origins = new Uint8Array(marks.length * stateCount);
  const logs = marks.map(({ startS, endS }, at) =>
    [endS - startS, at > 0 ? startS - marks[at - 1].endS : Infinity].map((lengthS) =>
      Math.log(lengthS / SHORTEST_DOT_S),
    ),
  );
  const scoreAt = (at: number, state: number): number =>
    state === OTHER ? 0 : scoreOf(logs[at][0] - state * SPEED_STEP, logs[at][1] - state * SPEED_STEP);
  let [sums, next] = [0, 1].map(() => new Float64Array(stateCount).fill(0).fill(-Infinity, 0, slowest));
  for (let at = 0; at < marks.length; at++) {
    let ended = OTHER;
    next[OTHER] = sums[OTHER];
    for (let state = slowest; state < OTHER; state++) {
      let origin = OTHER;
      let best = sums[OTHER] - START_OR_END_COST;
      for (let from = Math.max(slowest, state - 1); from <= state + 1 && from < OTHER; from++) {
        const sum = sums[from] - (from === state ? 0 : SPEED_STEP_COST);
        if (sum <= best) continue;
        best = sum;
        origin = from;
      }
      next[state] = best + scoreAt(at, state);
      origins[at * stateCount + state] = origin;
      if (sums[state] - START_OR_END_COST <= next[OTHER]) continue;
      next[OTHER] = sums[state] - START_OR_END_COST;
      ended = state;
    }
    origins[at * stateCount + OTHER] = ended;
    [sums, next] = [next, sums];
  }
  const states = new Array<number>(marks.length);
  for (let at = marks.length - 1, state = sums.indexOf(Math.max(...sums)); at >= 0; at--) {
    states[at] = state;
    state = origins[at * stateCount + state];
  }
  // A passage would rather start late or end early than take in a clumsy mark, and so cut its first or last word.
  for (const side of [-1, 1]) {
    for (let at = side < 0 ? marks.length - 2 : 1, grown = 0; at >= 0 && at < marks.length; at += side) {
      const state = states[at - side];
      if (states[at] !== OTHER) grown = 0;
      else if (state !== OTHER && grown++ < MOST_GROWN_MARKS) {
        const [mark, gap] = [logs[at][0], logs[side < 0 ? at + 1 : at][1]].map((log) =>
          Math.exp(log - state * SPEED_STEP),
        );
        if (gap < LEAST_WORD_GAP && mark > MARK_RANGE[0] && mark < MARK_RANGE[1]) states[at] = state;
      }
    }
  }
  return { states, scores: states.map((state, at) => scoreAt(at, state)) };
}

/** The marks from `from` up to `to`. A letter that runs into a mark outside them is lost. */
function passageOf(all: readonly Mark[], dotsS: readonly number[], from: number, to: number, score: number): Passage {
  const gapAt = (at: number, dotS: number): number =>
    at > 0 && at < all.length ? (all[at].startS - all[at - 1].endS) / dotS : Infinity;
  const gaps = dotsS.slice(from, to).map((dotS, at) => gapAt(from + at, dotS));
  const letterGap = quantile(
    gaps.slice(1).filter((gap) => gap >= LEAST_LETTER_GAP),
    LETTER_GAP_QUANTILE,
  );
  const wordGap = Math.max(LEAST_WORD_GAP, WORD_GAP_RATIO * letterGap);
  const letters: HeardLetter[] = [];
  gaps.forEach((gap, at) => {
    const [mark, dotS] = [all[from + at], dotsS[from + at]];
    if (at === 0 || gap >= LEAST_LETTER_GAP) {
      letters.push({ code: '', startsWord: gap >= wordGap, marks: [], dotS, isLost: gap < LEAST_LETTER_GAP });
    }
    const letter = letters[letters.length - 1];
    const length = (mark.endS - mark.startS) / dotS;
    letter.code += length < LEAST_DASH ? '.' : '-';
    letter.marks.push(mark);
    letter.isLost ||= length < MARK_RANGE[0] || length > MARK_RANGE[1];
  });
  letters[letters.length - 1].isLost ||= gapAt(to, dotsS[to - 1]) < LEAST_LETTER_GAP;
  for (const letter of letters) letter.isLost ||= characterOf(letter.code) === undefined;
  const dotS = quantile(dotsS.slice(from, to), 0.5);
  return { letters, score, dotS, wordGapS: wordGap * dotS };
}

export function findPassages(keying: Keying): Passage[] {
  const { states, scores } = followSpeed(keying);
  const dotsS = states.map((state) => SHORTEST_DOT_S * Math.exp(state * SPEED_STEP));
  const passages: Passage[] = [];
  for (let at = 0, from = 0, score = 0; at <= states.length; at++) {
    if (at < states.length && states[at] !== OTHER) score += scores[at];
    else {
      if (at > from) passages.push(passageOf(keying.marks, dotsS, from, at, score));
      [from, score] = [at + 1, 0];
    }
  }
  return passages;
}
