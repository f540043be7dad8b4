import { countOnes, reverseBits } from './bits';
import type { ConvolutionalCode } from './viterbi';

/** Ratios are held within this, so that no path's probability falls to zero. */
const LARGEST_RATIO = 30;
const LEAST_PROBABILITY = 1e-300;

/** Log-likelihood ratios, positive for a 0. */
export interface Posteriors {
  data: Float32Array;
  coded: Float32Array;
}

/** Into `branches`, the probability of each pair of outputs, the first lowest, up to a common factor. */
function weighBranches(odds: Float64Array, step: number, scale: number, branches: Float64Array): void {
  branches[0] = scale;
  branches[1] = scale * odds[2 * step];
  branches[2] = scale * odds[2 * step + 1];
  branches[3] = branches[1] * odds[2 * step + 1];
}

const ratioOf = (zero: number, one: number): number => Math.log((zero + LEAST_PROBABILITY) / (one + LEAST_PROBABILITY));

export function limitedRatio(ratio: number): number {
  return Math.max(-LARGEST_RATIO, Math.min(LARGEST_RATIO, ratio));
}

/**
 * How likely each bit is, given a whole block of a rate 1/2 code that starts and ends with a register of zeros (the
 * forward-backward algorithm). Unlike Viterbi's, its answer can be fed back to an equaliser.
 */
export class PosteriorDecoder {
  private readonly stateCount: number;
  /** The outputs for each content of the register, whose newest bit is lowest. */
  private readonly words: Uint8Array;
  private forward = new Float64Array(0);

  constructor({ constraintLength, polynomials }: ConvolutionalCode) {
    if (polynomials.length !== 2) throw new RangeError('The code must have two outputs.');
    const [first, second] = polynomials.map((taps) => reverseBits(taps, constraintLength));
    this.stateCount = 1 << (constraintLength - 1);
    this.words = Uint8Array.from(
      { length: 2 * this.stateCount },
      (_, register) => (countOnes(register & first) & 1) + 2 * (countOnes(register & second) & 1),
    );
  }

  /** @param ratios Two a step. Those beyond `limitedRatio` count as at that limit. */
  decode(ratios: Float32Array): Posteriors {
    const odds = new Float64Array(ratios.length);
    for (let at = 0; at < odds.length; at++) odds[at] = Math.exp(-limitedRatio(ratios[at]));
    this.runForward(odds);
    return this.runBackward(odds);
  }

  private runForward(odds: Float64Array): void {
    const { stateCount, words } = this;
    const stepCount = odds.length / 2;
    if (this.forward.length < (stepCount + 1) * stateCount)
      this.forward = new Float64Array((stepCount + 1) * stateCount);
    const { forward } = this;
    const branches = new Float64Array(4);
    forward.fill(0, 0, stateCount)[0] = 1;
    for (let step = 0, sum = 1; step < stepCount; step++) {
      weighBranches(odds, step, 1 / sum, branches);
      const from = step * stateCount;
      const upper = from + (stateCount >> 1);
      sum = 0;
      for (let state = 0; state < stateCount; state++) {
        const probability =
          forward[from + (state >> 1)] * branches[words[state]] +
          forward[upper + (state >> 1)] * branches[words[state + stateCount]];
        forward[from + stateCount + state] = probability;
        sum += probability;
      }
    }
  }

  private runBackward(odds: Float64Array): Posteriors {
    const { stateCount, words, forward } = this;
    const data = new Float32Array(odds.length / 2);
    const coded = new Float32Array(odds.length);
    const branches = new Float64Array(4);
    const byWord = new Float64Array(4);
    let later = new Float64Array(stateCount);
    let earlier = new Float64Array(stateCount);
    later[0] = 1;
    for (let step = data.length - 1, sum = 1; step >= 0; step--) {
      weighBranches(odds, step, 1 / sum, branches);
      byWord[0] = byWord[1] = byWord[2] = byWord[3] = 0;
      let zeros = 0;
      let ones = 0;
      sum = 0;
      for (let state = 0; state < stateCount; state++) {
        const next = (2 * state) & (stateCount - 1);
        const zeroWord = words[2 * state];
        const oneWord = words[2 * state + 1];
        const zero = branches[zeroWord] * later[next];
        const one = branches[oneWord] * later[next + 1];
        const reached = forward[step * stateCount + state];
        sum += earlier[state] = zero + one;
        zeros += reached * zero;
        ones += reached * one;
        byWord[zeroWord] += reached * zero;
        byWord[oneWord] += reached * one;
      }
      data[step] = ratioOf(zeros, ones);
      coded[2 * step] = ratioOf(byWord[0] + byWord[2], byWord[1] + byWord[3]);
      coded[2 * step + 1] = ratioOf(byWord[0] + byWord[1], byWord[2] + byWord[3]);
      const spare = later;
      later = earlier;
      earlier = spare;
    }
    return { data, coded };
  }
}
