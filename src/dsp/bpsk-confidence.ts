import type { BpskCarrier } from './bpsk-carrier';

/** Symbols to either side of a stretch that help to measure its signal and noise. */
export const CONFIDENCE_REACH = 32;
/** Symbols to either side that show a burst of noise. */
const BURST_REACH = 3;
/** Noise this many times the usual is a burst, and not chance. */
const BURST_RATIO = 2;
/** So much of the noise near a symbol, as a share of the usual, is put down to chance. */
const CHANCE_EXCESS = 0.5;
/** A symbol that misses its place by this many times the noise was hit by an impulse: a neighbour's peak, say. */
const IMPULSE_RATIO = 6;
/** The share of impulses that carry a symbol to the other side unseen, once the noise is a quarter of its power. */
const TURNING_SHARE = 0.1;
/** No symbol is surer than this, since real noise has longer tails than a Gaussian. */
const LEAST_ODDS = 1e-4;
/** The logarithm of those odds, with room for a rough measure of the noise. */
const CLEAN_CERTAINTY = -1.3 * Math.log(LEAST_ODDS);
/** Symbols this far under the mean power are digital silence, which says nothing about the noise. */
const SILENCE_RATIO = 1e-5;

/** Tells how far coherent BPSK symbols can be trusted, from the noise around each: FM noise comes in bursts. */
export class BpskConfidence {
  private readonly sizes: Float64Array;
  private readonly crossPowers: Float64Array;
  private readonly misses: Float64Array;
  /** The noise variance at each symbol. */
  private readonly local: Float64Array;

  constructor(
    private readonly symbols: BpskCarrier,
    longestStretch: number,
  ) {
    const length = longestStretch + 2 * CONFIDENCE_REACH;
    this.sizes = new Float64Array(length);
    this.crossPowers = new Float64Array(length);
    this.misses = new Float64Array(length);
    this.local = new Float64Array(length);
  }

  /**
   * The symbols' amplitude over a stretch, and the mean of the noise variances in I and Q. Noise in Q is taken to be in
   * I as well, since the sizes of weak symbols understate it; but interference between symbols shows in I alone.
   */
  measure(first: number, count: number): { amplitude: number; noise: number } {
    const { inPhase, quadrature, mask } = this.symbols;
    const start = Math.max(0, first);
    const end = Math.min(first + count, this.symbols.count);
    let sizes = 0;
    let power = 0;
    let cross = 0;
    for (let at = start; at < end; at++) {
      sizes += Math.abs(inPhase[at & mask]);
      power += inPhase[at & mask] * inPhase[at & mask];
      cross += quadrature[at & mask] * quadrature[at & mask];
    }
    const heardCount = Math.max(1, end - start);
    const along = Math.max(cross, power - (sizes * sizes) / heardCount);
    return { amplitude: Math.sqrt(Math.max(0, power - along) / heardCount), noise: (along + cross) / (2 * heardCount) };
  }

  /** For each symbol from `first` on, the odds that its sign is wrong. */
  weigh(first: number, odds: Float32Array): void {
    if (this.isClean(first, odds.length)) return void odds.fill(LEAST_ODDS);
    const { amplitude, leastOdds } = this.survey(first, odds.length);
    const { sizes, local } = this;
    for (let index = 0; index < odds.length; index++) {
      const at = index + CONFIDENCE_REACH;
      const certainty = amplitude * sizes[at] > 0 ? (2 * amplitude * sizes[at]) / local[at] : 0;
      odds[index] = Math.max(leastOdds, Math.exp(-certainty));
    }
  }

  /** Whether even the weakest symbol is beyond doubt, as it is for most stations most of the time. */
  private isClean(first: number, count: number): boolean {
    const { inPhase, quadrature, mask } = this.symbols;
    if (first < 0 || first + count > this.symbols.count) return false;
    let sum = 0;
    let energy = 0;
    let weakest = Infinity;
    for (let at = first; at < first + count; at++) {
      const size = Math.abs(inPhase[at & mask]);
      sum += size;
      energy += size * size + quadrature[at & mask] * quadrature[at & mask];
      if (size < weakest) weakest = size;
    }
    const amplitude = sum / count;
    const noise = Math.max(0, energy / count - amplitude * amplitude) / 2;
    return 2 * amplitude * weakest > CLEAN_CERTAINTY * noise;
  }

  /** Finds the noise at each symbol, and returns their amplitude and the odds that an impulse turned any one. */
  private survey(first: number, count: number): { amplitude: number; leastOdds: number } {
    const length = count + 2 * CONFIDENCE_REACH;
    const { sizes, crossPowers, misses, local } = this;
    const heardCount = this.load(first - CONFIDENCE_REACH, length);
    if (heardCount === 0) return { amplitude: 0, leastOdds: 1 };

    // Q holds noise alone. Bursts are cut down before its mean is taken.
    this.smooth(crossPowers, length);
    let noise = Infinity;
    for (let pass = 0; pass < 3; pass++) {
      let sum = 0;
      for (let at = 0; at < length; at++) sum += Math.min(local[at], BURST_RATIO * noise);
      noise = sum / heardCount + Number.MIN_VALUE;
    }
    let signal = 0;
    let weights = 0;
    for (let at = 0; at < length; at++) {
      if (sizes[at] === 0) continue;
      const weight = local[at] > BURST_RATIO * noise ? ((BURST_RATIO * noise) / local[at]) ** 2 : 1;
      signal += weight * (sizes[at] * sizes[at] - crossPowers[at]);
      weights += weight;
    }
    const amplitude = signal > 0 ? Math.sqrt(signal / weights) : 0;

    for (let at = 0; at < length; at++) {
      misses[at] = sizes[at] === 0 ? 0 : (crossPowers[at] + (sizes[at] - amplitude) ** 2) / 2;
    }
    this.smooth(misses, length);
    for (let at = 0; at < length; at++) local[at] = Math.max(noise, local[at] - CHANCE_EXCESS * noise);

    // One such miss may be chance.
    let impulseCount = -1;
    for (let at = 0; at < length; at++) if (misses[at] > IMPULSE_RATIO * noise) impulseCount++;
    if (impulseCount <= 0) return { amplitude, leastOdds: LEAST_ODDS };
    // An impulse hits a single symbol, and then shows in its Q too.
    for (let at = 0; at < length; at++) local[at] = Math.max(local[at], crossPowers[at] / 2);
    const reach = Math.min(1, (4 * noise) / amplitude ** 2);
    return { amplitude, leastOdds: Math.max(LEAST_ODDS, (TURNING_SHARE * reach * impulseCount) / length) };
  }

  /** Returns how many of the symbols are not silence. */
  private load(first: number, length: number): number {
    const { sizes, crossPowers } = this;
    const { inPhase, quadrature, mask, count } = this.symbols;
    let total = 0;
    for (let at = 0; at < length; at++) {
      const exists = first + at >= 0 && first + at < count;
      sizes[at] = exists ? Math.abs(inPhase[(first + at) & mask]) : 0;
      crossPowers[at] = exists ? quadrature[(first + at) & mask] ** 2 : 0;
      total += sizes[at] * sizes[at] + crossPowers[at];
    }
    const silence = (SILENCE_RATIO * total) / length;
    let heardCount = 0;
    for (let at = 0; at < length; at++) {
      if (sizes[at] * sizes[at] + crossPowers[at] > silence) heardCount++;
      else sizes[at] = crossPowers[at] = 0;
    }
    return heardCount;
  }

  private smooth(values: Float64Array, length: number): void {
    let sum = 0;
    for (let at = -BURST_REACH; at < length; at++) {
      if (at + BURST_REACH < length) sum += values[at + BURST_REACH];
      if (at > BURST_REACH) sum -= values[at - BURST_REACH - 1];
      if (at >= 0) this.local[at] = Math.max(0, sum) / (2 * BURST_REACH + 1);
    }
  }
}
