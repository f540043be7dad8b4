import type { BpskCarrier } from './bpsk-carrier';

/** Symbols to either side of a stretch that help to measure its signal and noise. */
export const CONFIDENCE_REACH = 32;
/** Symbols to either side that show a burst of noise. */
const BURST_REACH = 3;
/** Noise this many times the usual is a burst, and not chance. */
const BURST_RATIO = 2;
/** No symbol is surer than this, since real noise has longer tails than a Gaussian. */
const LEAST_ODDS = 1e-4;
/** Symbols this far under the mean power are digital silence, which says nothing about the noise. */
const SILENCE_RATIO = 1e-5;

/** Tells how far coherent BPSK symbols can be trusted, from the noise around each: FM noise comes in bursts. */
export class BpskConfidence {
  /** Of the stretch last measured: the symbols' amplitude, and the noise variance in each of I and Q. */
  amplitude = 0;
  noise = 0;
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

  /** For each symbol from `first` on, the odds that its sign is wrong. */
  weigh(first: number, odds: Float32Array): void {
    this.measure(first, odds.length);
    const { sizes, local, amplitude } = this;
    for (let index = 0; index < odds.length; index++) {
      const at = index + CONFIDENCE_REACH;
      const certainty = amplitude * sizes[at] > 0 ? (2 * amplitude * sizes[at]) / local[at] : 0;
      odds[index] = Math.max(LEAST_ODDS, Math.exp(-certainty));
    }
  }

  measure(first: number, count: number): void {
    const length = count + 2 * CONFIDENCE_REACH;
    const { sizes, crossPowers, misses, local } = this;
    const heardCount = this.load(first - CONFIDENCE_REACH, length);
    this.amplitude = this.noise = 0;
    if (heardCount === 0) return;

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
    for (let at = 0; at < length; at++) local[at] = Math.max(noise, local[at] - (BURST_RATIO - 1.5) * noise);
    this.amplitude = amplitude;
    this.noise = noise;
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
