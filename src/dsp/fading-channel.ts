import { GainSmoother } from './gain-smoother';
import { energyOf } from './statistics';

/** What is believed of a burst's symbols. A known one has variance 0; an unknown one has mean 0 and variance 1. */
export interface SoftSymbols {
  /** Complex. */
  means: Float32Array;
  variances: Float32Array;
}

export interface FadingModel {
  /** Echoes lie up to this many symbols before or after the nominal timing. */
  reach: number;
  /** The taps are estimated at knots this many symbols apart, and joined by straight lines. */
  knotSymbols: number;
  /** Where the taps' spectrum begins to fall, in cycles a symbol. */
  dopplerCorner: number;
}

/** Of the channel's power: each fit offers every tap at least this much, so that a path can come out of a fade. */
const OFFERED_SHARE = 0.004;
/** Of the noise power: a weaker tap is dropped. */
const NEGLIGIBLE_SHARE = 0.002;
/** Of the burst's power: the model is no truer than this, however clean the signal. */
const LEAST_NOISE_SHARE = 3e-4;
/** The burst's noise level counts for this many samples beside those of one stretch. */
const NOISE_PRIOR_SAMPLES = 30;

/**
 * Estimates a multipath channel that changes during a burst, and its noise, from one sample a symbol. It fits one tap
 * at a time to what the others leave unexplained, and trusts a sample as far as the symbols in it are known.
 * The first and last `reach` samples are only margins.
 */
export class FadingChannel {
  /** For each delay from `-reach` on, the complex gain at each knot. Knot k is at sample k × `knotSymbols`. */
  readonly taps: Float64Array[];
  /** The mean power of each tap; 0 for one that is dropped. */
  readonly powers: Float64Array;
  /** The samples less what the taps make of the symbols' means. */
  readonly residual: Float32Array;
  /** The noise power from each knot to the next, and over the burst. */
  readonly noises: Float64Array;
  noise: number;
  private readonly meanPower: number;
  private readonly weights: Float32Array;
  private readonly smoother: GainSmoother;
  private readonly change: Float64Array;
  private readonly precisions: Float64Array;

  /** @param powers A first guess at the taps' powers. */
  constructor(
    private readonly samples: Float32Array,
    readonly model: FadingModel,
    powers: Float64Array,
  ) {
    const count = samples.length / 2;
    const knotCount = Math.ceil(count / model.knotSymbols) + 1;
    this.powers = powers.slice();
    this.taps = Array.from(powers, () => new Float64Array(2 * knotCount));
    this.residual = samples.slice();
    this.noise = this.meanPower = energyOf(samples) / count + 1e-30;
    this.noises = new Float64Array(knotCount).fill(this.noise);
    this.weights = new Float32Array(count).fill(1);
    this.smoother = new GainSmoother(knotCount, model.dopplerCorner * model.knotSymbols);
    this.change = new Float64Array(2 * knotCount);
    this.precisions = new Float64Array(knotCount);
  }

  get signalPower(): number {
    return this.powers.reduce((sum, power) => sum + power);
  }

  /** Goes on from the last fit, with what is now believed of the symbols. */
  fit(symbols: SoftSymbols, sweepCount: number): void {
    const { powers, taps } = this;
    this.residual.set(this.samples);
    const isFitted = taps.map((tap) => tap.some((value) => value !== 0));
    taps.forEach((tap, index) => isFitted[index] && this.subtract(index, tap, symbols.means));
    if (isFitted.includes(true)) this.weigh(symbols.variances);
    const offered = OFFERED_SHARE * this.signalPower + 1e-9 * this.meanPower;
    const strongestFirst = [...powers.keys()].sort((a, b) => powers[b] - powers[a]);
    for (let sweep = 0; sweep < sweepCount; sweep++) {
      for (const index of strongestFirst) {
        const power = sweep === 0 ? Math.max(offered, powers[index]) : powers[index];
        if (power > 0) this.fitTap(index, power, symbols.means);
      }
      this.weigh(symbols.variances);
    }
  }

  /** Every tap at one sample, complex, into `response`. */
  responseAt(sample: number, response: Float64Array): void {
    const position = sample / this.model.knotSymbols;
    const knot = Math.floor(position);
    for (let at = 0; at < response.length; at++) {
      const tap = this.taps[at >> 1];
      const before = tap[2 * knot + (at & 1)];
      response[at] = before + (position - knot) * (tap[2 * knot + 2 + (at & 1)] - before);
    }
  }

  private fitTap(index: number, power: number, means: Float32Array): void {
    const { change, precisions } = this;
    const tap = this.taps[index];
    this.correlate(index, means);
    for (let at = 0; at < tap.length; at++) change[at] += precisions[at >> 1] * tap[at];
    this.smoother.smooth(change, precisions, power / this.meanPower);
    let energy = 0;
    for (let at = 0; at < tap.length; at++) energy += change[at] * change[at];
    const isKept = energy > NEGLIGIBLE_SHARE * this.noise * precisions.length;
    const wasFitted = tap.some((value) => value !== 0);
    this.powers[index] = isKept ? energy / precisions.length : 0;
    for (let at = 0; at < tap.length; at++) {
      const value = isKept ? change[at] : 0;
      change[at] = value - tap[at];
      tap[at] = value;
    }
    if (isKept || wasFitted) this.subtract(index, change, means);
  }

  /** What the residual says of one tap at each knot, and how precisely. */
  private correlate(index: number, means: Float32Array): void {
    const { change, precisions, residual, weights } = this;
    const { reach, knotSymbols } = this.model;
    const shift = 2 * (reach - index);
    change.fill(0);
    precisions.fill(0);
    for (let knot = 0; knot + 1 < precisions.length; knot++) {
      const first = knot * knotSymbols;
      const end = Math.min(first + knotSymbols, weights.length - reach);
      let [re, im, energy, lateRe, lateIm, lateEnergy] = [0, 0, 0, 0, 0, 0];
      for (let n = Math.max(first, reach); n < end; n++) {
        const meanRe = means[2 * n + shift];
        const meanIm = means[2 * n + shift + 1];
        const weight = weights[n];
        const productRe = weight * (residual[2 * n] * meanRe + residual[2 * n + 1] * meanIm);
        const productIm = weight * (residual[2 * n + 1] * meanRe - residual[2 * n] * meanIm);
        const power = weight * (meanRe * meanRe + meanIm * meanIm);
        re += productRe;
        im += productIm;
        energy += power;
        lateRe += (n - first) * productRe;
        lateIm += (n - first) * productIm;
        lateEnergy += (n - first) * power;
      }
      change[2 * knot] += re - (change[2 * knot + 2] = lateRe / knotSymbols);
      change[2 * knot + 1] += im - (change[2 * knot + 3] = lateIm / knotSymbols);
      precisions[knot] += energy - (precisions[knot + 1] = lateEnergy / knotSymbols);
    }
  }

  private subtract(index: number, gains: Float64Array, means: Float32Array): void {
    const { residual } = this;
    const { reach, knotSymbols } = this.model;
    const shift = 2 * (reach - index);
    for (let at = 0, first = 0; at + 2 < gains.length; at += 2, first += knotSymbols) {
      const end = Math.min(first + knotSymbols, residual.length / 2 - reach);
      const slopeRe = (gains[at + 2] - gains[at]) / knotSymbols;
      const slopeIm = (gains[at + 3] - gains[at + 1]) / knotSymbols;
      for (let n = Math.max(first, reach); n < end; n++) {
        const re = gains[at] + (n - first) * slopeRe;
        const im = gains[at + 1] + (n - first) * slopeIm;
        residual[2 * n] -= re * means[2 * n + shift] - im * means[2 * n + shift + 1];
        residual[2 * n + 1] -= re * means[2 * n + shift + 1] + im * means[2 * n + shift];
      }
    }
  }

  /** The power that the doubt about the symbols leaves in each sample of the residual. */
  private doubtOf(variances: Float32Array): Float32Array {
    const { reach, knotSymbols } = this.model;
    const doubt = new Float32Array(variances.length);
    this.taps.forEach((tap, index) => {
      if (this.powers[index] === 0) return;
      for (let at = 0, first = 0; at + 2 < tap.length; at += 2, first += knotSymbols) {
        const power = (tap[at] ** 2 + tap[at + 1] ** 2 + tap[at + 2] ** 2 + tap[at + 3] ** 2) / 2 / this.meanPower;
        const end = Math.min(first + knotSymbols, doubt.length - reach);
        for (let n = Math.max(first, reach); n < end; n++) doubt[n] += power * variances[n + reach - index];
      }
    });
    return doubt;
  }

  /** Measures the noise, mostly where the symbols are known. Powers here are shares of the burst's. */
  private weigh(variances: Float32Array): void {
    const { residual, weights, noises, meanPower } = this;
    const { reach, knotSymbols } = this.model;
    const doubt = this.doubtOf(variances);
    const sums = new Float64Array(noises.length);
    const counts = new Float64Array(noises.length);
    const before = this.noise / meanPower;
    for (let n = reach; n < weights.length - reach; n++) {
      const knot = Math.floor(n / knotSymbols);
      const trust = (before / (before + doubt[n])) ** 2;
      sums[knot] += trust * ((residual[2 * n] ** 2 + residual[2 * n + 1] ** 2) / meanPower - doubt[n]);
      counts[knot] += trust;
    }
    // A crash of static is not the burst's noise level, so stretches that were noisy count for less.
    const calm = noises.map((local) => (this.noise / local) ** 2);
    const total = (values: Float64Array): number => values.reduce((sum, value, knot) => sum + value * calm[knot], 0);
    const noise = Math.max(LEAST_NOISE_SHARE, before / 10, total(sums) / total(counts));
    this.noise = noise * meanPower;
    for (let knot = 0; knot < noises.length; knot++) {
      const local = Math.max(noise, (sums[knot] + NOISE_PRIOR_SAMPLES * noise) / (counts[knot] + NOISE_PRIOR_SAMPLES));
      noises[knot] = local * meanPower;
      const end = Math.min((knot + 1) * knotSymbols, weights.length);
      for (let n = knot * knotSymbols; n < end; n++) weights[n] = 1 / (local + doubt[n]);
    }
  }
}
