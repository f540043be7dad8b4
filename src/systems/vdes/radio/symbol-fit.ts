/**
 * Fits gain, phase and noise to a burst's symbols by expectation and maximization: the gain gives each symbol's
 * expected value, and those give a better gain.
 */
import { sumOf } from '../../../dsp/statistics';
import { BITS_PER_SYMBOL, layoutOf, QAM_STEP } from '../link/burst-layout';
import { isDecoded, type Link } from '../link/links';

const ROUNDS = 3;
/** An Es/N0 of 60 dB, so that a clean signal gives finite numbers. */
const LEAST_NOISE = 1e-6;
/** Under this Es/N0, decisions on QPSK mostly confirm the phase that they were made with, and pilots do better. */
const LEAST_DECIDING_SNR = 2;
/** The symbols to average, times the Es/N0, for a phase error that costs under 0.1 dB. */
const PSK_WINDOW = 100;
const QAM_WINDOW = 700;
const SHORTEST_WINDOW = 32;
const FITTED_PER_WINDOW = 3;

/** `steady`: the gain is a straight line over the burst. `tracked`: it follows fading and phase noise. */
export type Following = 'steady' | 'tracked';

/** The share of an exponential average that each new value takes, for the noise of a plain one over `window`. */
const rateOf = (window: number): number => Math.min(1, 4 / window);

/** Averages in place over time, forwards and then backwards, so that there is no delay. */
function smooth(values: Float64Array, window: number): void {
  const rate = 1 - Math.exp(-rateOf(window));
  const ahead = new Float64Array(values.length);
  for (let n = values.length - 1, sum = 0; n >= 0; n--) {
    ahead[n] = sum *= 1 - rate;
    sum += values[n];
  }
  for (let n = 0, sum = 0; n < values.length; n++) {
    sum = sum * (1 - rate) + values[n];
    values[n] = sum + ahead[n];
  }
}

export class SymbolFit {
  readonly gains: Float32Array;
  /** Each symbol's expected value; zero for one that is left out. */
  readonly means: Float32Array;
  noise = 0;
  signal = 0;
  private readonly energies: Float64Array;
  private readonly count: number;
  private decides: boolean;

  /** @param symbols Upright, with the carrier taken off. @param known Zero where it is not. */
  constructor(
    private readonly link: Link,
    readonly symbols: Float32Array,
    following: Following,
    private readonly known: Float32Array = layoutOf(link).known,
  ) {
    this.count = symbols.length / 2;
    this.gains = new Float32Array(symbols.length);
    this.means = known.slice();
    this.energies = new Float64Array(this.count);
    for (let n = 0; n < this.count; n++) this.energies[n] = known[2 * n] ** 2 + known[2 * n + 1] ** 2;
    this.fitLine(false);
    this.measure(Infinity);
    const isDownlink = link.service === 'downlink';
    const needsPilots = isDownlink && link.modulation !== 'BPSK' && this.snr < LEAST_DECIDING_SNR;
    this.decides = isDecoded(link) && !needsPilots && known === layoutOf(link).known;
    const isAllKnown = known !== layoutOf(link).known;
    if (following === 'steady' && this.decides) this.takeCarrierPhase();
    if (following === 'tracked' && this.decides) this.trackForwards();
    for (let round = 0; round < (this.decides ? ROUNDS : 1); round++) {
      if (this.decides) for (let n = 0; n < this.count; n++) this.expect(n, this.gains[2 * n], this.gains[2 * n + 1]);
      const window = following === 'tracked' ? this.window : Infinity;
      if (following === 'tracked') this.fitSmooth(window);
      else this.fitLine(this.decides || isAllKnown);
      this.measure(window);
    }
  }

  get snr(): number {
    return this.signal / this.noise;
  }

  /** The symbols with the gain taken off. */
  points(): Float32Array {
    const { symbols, gains } = this;
    const points = new Float32Array(symbols.length);
    for (let at = 0; at < symbols.length; at += 2) {
      const power = gains[at] ** 2 + gains[at + 1] ** 2 + 1e-30;
      points[at] = (symbols[at] * gains[at] + symbols[at + 1] * gains[at + 1]) / power;
      points[at + 1] = (symbols[at + 1] * gains[at] - symbols[at] * gains[at + 1]) / power;
    }
    return points;
  }

  /** The channel bits' log-likelihood ratios, by the nearest point of either value. */
  softBits(): Float32Array {
    const { link, gains } = this;
    const { dataAt } = layoutOf(link);
    const width = BITS_PER_SYMBOL[link.modulation];
    const points = this.points();
    const soft = new Float32Array(dataAt.length * width);
    const step = this.halfDistance;
    for (let index = 0, bit = 0; index < dataAt.length; index++) {
      const at = 2 * dataAt[index];
      const weight = (4 * step * (gains[at] ** 2 + gains[at + 1] ** 2)) / this.noise;
      for (let axis = 0; axis < Math.min(2, width); axis++) {
        const value = points[at + axis];
        const inward = 2 * step - Math.abs(value);
        soft[bit++] = weight * (width === 4 && inward < 0 ? 2 * (value - Math.sign(value) * step) : value);
        if (width === 4) soft[bit++] = weight * inward;
      }
    }
    return soft.subarray(0, link.channelBits);
  }

  private get halfDistance(): number {
    const { modulation } = this.link;
    return modulation === 'BPSK' ? 1 : modulation === '16QAM' ? QAM_STEP : Math.SQRT1_2;
  }

  private get window(): number {
    const { link, count } = this;
    const snr = Math.max(0.1, this.snr);
    const plain = (link.modulation === '16QAM' ? QAM_WINDOW : PSK_WINDOW) / snr;
    if (this.decides) return Math.max(SHORTEST_WINDOW, plain * (1 + 1 / snr));
    const knownCount = sumOf(this.energies);
    return (Math.max(SHORTEST_WINDOW, plain / 2) * count) / knownCount;
  }

  /** The carrier search has set the phase by the whole burst, which is better than the syncword's. */
  private takeCarrierPhase(): void {
    for (let n = 0; n < this.count; n++) {
      this.gains[2 * n] = Math.sqrt(this.signal);
      this.gains[2 * n + 1] = 0;
    }
  }

  /** Along each axis, the two nearest levels share the odds. */
  private expect(n: number, gainRe: number, gainIm: number): void {
    if (this.known[2 * n] !== 0) return;
    const { symbols, means, link } = this;
    const step = this.halfDistance;
    const power = gainRe * gainRe + gainIm * gainIm + 1e-30;
    const re = (symbols[2 * n] * gainRe + symbols[2 * n + 1] * gainIm) / power;
    const im = (symbols[2 * n + 1] * gainRe - symbols[2 * n] * gainIm) / power;
    let energy = 0;
    for (let axis = 0; axis < (link.modulation === 'BPSK' ? 1 : 2); axis++) {
      const value = axis === 0 ? re : im;
      const middle = step === QAM_STEP && Math.abs(value) > step ? Math.sign(value) * 2 * step : 0;
      const lean = step * (1 - 2 / (1 + Math.exp((4 * step * (value - middle) * power) / this.noise)));
      means[2 * n + axis] = middle + lean;
      energy += middle * (middle + 2 * lean) + step * step;
    }
    this.energies[n] = energy;
  }

  /** Follows the gain from the syncword on, so that the rounds start near it however far it wanders. */
  private trackForwards(): void {
    const { symbols, means, energies, gains, count } = this;
    const rate = rateOf(this.window);
    let [re, im] = [0, 0];
    const lead = this.link.syncword.length;
    for (let n = 0; n < lead; n++) {
      re += this.productRe(n) / lead;
      im += this.productIm(n) / lead;
    }
    for (let n = 0; n < count; n++) {
      gains[2 * n] = re;
      gains[2 * n + 1] = im;
      this.expect(n, re, im);
      // At first the syncword is all there is to go by, so new symbols count for more.
      const share = Math.max(rate, 1 / (lead + n));
      re += share * (symbols[2 * n] * means[2 * n] + symbols[2 * n + 1] * means[2 * n + 1] - re * energies[n]);
      im += share * (symbols[2 * n + 1] * means[2 * n] - symbols[2 * n] * means[2 * n + 1] - im * energies[n]);
    }
  }

  private productRe(n: number): number {
    return this.symbols[2 * n] * this.means[2 * n] + this.symbols[2 * n + 1] * this.means[2 * n + 1];
  }

  private productIm(n: number): number {
    return this.symbols[2 * n + 1] * this.means[2 * n] - this.symbols[2 * n] * this.means[2 * n + 1];
  }

  private fitLine(hasSlope: boolean): void {
    const { energies, gains, count } = this;
    let [weight, moment] = [0, 0];
    for (let n = 0; n < count; n++) {
      weight += energies[n];
      moment += n * energies[n];
    }
    const middle = moment / weight;
    let [re, im, slopeRe, slopeIm, spread] = [0, 0, 0, 0, 0];
    for (let n = 0; n < count; n++) {
      re += this.productRe(n);
      im += this.productIm(n);
      slopeRe += (n - middle) * this.productRe(n);
      slopeIm += (n - middle) * this.productIm(n);
      spread += (n - middle) ** 2 * energies[n];
    }
    const tilt = hasSlope ? 1 / spread : 0;
    for (let n = 0; n < count; n++) {
      gains[2 * n] = re / weight + (n - middle) * tilt * slopeRe;
      gains[2 * n + 1] = im / weight + (n - middle) * tilt * slopeIm;
    }
  }

  private fitSmooth(window: number): void {
    const { gains, count } = this;
    const [re, im, weights] = [new Float64Array(count), new Float64Array(count), this.energies.slice()];
    for (let n = 0; n < count; n++) {
      re[n] = this.productRe(n);
      im[n] = this.productIm(n);
    }
    for (const values of [re, im, weights]) smooth(values, window);
    for (let n = 0; n < count; n++) {
      gains[2 * n] = re[n] / weights[n];
      gains[2 * n + 1] = im[n] / weights[n];
    }
  }

  private measure(window: number): void {
    const { symbols, gains, energies } = this;
    let [error, signal, used] = [0, 0, 0];
    for (let n = 0; n < this.count; n++) {
      if (energies[n] === 0) continue;
      const power = gains[2 * n] ** 2 + gains[2 * n + 1] ** 2;
      const agreement = this.productRe(n) * gains[2 * n] + this.productIm(n) * gains[2 * n + 1];
      error += symbols[2 * n] ** 2 + symbols[2 * n + 1] ** 2 - 2 * agreement + power * energies[n];
      signal += power;
      used++;
    }
    this.signal = signal / used + 1e-30;
    // A gain that follows the symbols takes in some of their noise.
    const freedom = used - 1 - (FITTED_PER_WINDOW * this.count) / window;
    this.noise = Math.max(error / Math.max(1, freedom), LEAST_NOISE * this.signal);
  }
}
