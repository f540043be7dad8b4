/** From a waveform and its sync to soft bits: fits one clock to the whole burst, and equalises it where that helps. */
import { LeastSquares } from '../../dsp/least-squares';
import { sumOf } from '../../dsp/statistics';
import { LONG_BITS, NORMAL_SYNC, SELF_TEST_SYNC, SHORT_BITS, SYNC_BITS } from './message';
import { measureBits, SAMPLES_A_BIT, signsOf } from './sync-search';

/** C/S T.001 allows the bit rate 1 %; exercise beacons and sound cards take more. */
const MOST_RATE_ERROR = 0.02;
const RATE_STEP = 0.001;
/** Samples that a waveform must have before a sync's start, and from there on. */
export const LEAD_SAMPLES = 4 * SAMPLES_A_BIT;
export const BURST_SAMPLES = Math.ceil(LONG_BITS * (1 + MOST_RATE_ERROR) + 4) * SAMPLES_A_BIT;

/** What every message has, less the bits that the noise after a short one may reach. */
const FITTED_BITS = SHORT_BITS - 2;
/** The equaliser weighs the sums over quarters of a bit, from `FIRST_QUARTER` on. */
const QUARTERS = 14;
const FIRST_QUARTER = -5;
const BIPHASE_WEIGHTS = Float64Array.from({ length: QUARTERS }, (_, tap) =>
  tap < -FIRST_QUARTER ? 0 : ([1, 1, -1, -1].at(tap + FIRST_QUARTER) ?? 0),
);
const EQUALISER_ROUNDS = 3;
/** Of an input's energy. It keeps the weights small where the audio has no content. */
const RIDGE_SHARE = 1e-3;
/** A fitted filter also fits some of the noise, so it must gain this much to be preferred. */
const EQUALISER_HANDICAP = 1.5;
/** 50 dB: synthetic signals have no noise at all. */
const MOST_SNR = 1e5;

/** In samples. */
interface Clock {
  start: number;
  period: number;
}

export interface Slicing extends Clock {
  sync: number;
  /** One for each bit of a long message, about +1 or -1. */
  soft: number[];
  /** Of the soft bits: the square of their mean size over their variance. */
  snr: number;
  /** The soft bit that would start at a sample. */
  softAt(position: number): number;
}

function between(values: ArrayLike<number>, position: number, lanes = 1, lane = 0): number {
  const n = Math.floor(position);
  const from = values[lanes * n + lane];
  return from + (position - n) * (values[lanes * (n + 1) + lane] - from);
}

/** Tries clocks on a grid that pivots about bit `pivot`. */
function bestClock(
  about: Clock,
  pivot: number,
  shifts: number[],
  rates: number[],
  scoreOf: (clock: Clock) => number,
): Clock {
  let [best, bestScore] = [about, -Infinity];
  for (const rate of rates) {
    for (const shift of shifts) {
      const period = about.period * (1 + rate);
      const clock = { start: about.start + shift + pivot * (about.period - period), period };
      const score = scoreOf(clock);
      if (score > bestScore) [best, bestScore] = [clock, score];
    }
  }
  return best;
}

const gridOf = (reach: number, step: number): number[] =>
  Array.from({ length: 2 * Math.round(reach / step) + 1 }, (_, index) => index * step - reach);

/**
 * Doubling their angles takes the data off the phasors, so that with the right clock all point one way. Their sizes are
 * not squared: half a bit off, they are nothing or large, and would win.
 */
function doubledSum(phasors: Float32Array, { start, period }: Clock): [re: number, im: number] {
  let sumRe = 0;
  let sumIm = 0;
  for (let bit = 0; bit < FITTED_BITS; bit++) {
    const re = between(phasors, start + bit * period, 2, 0);
    const im = between(phasors, start + bit * period, 2, 1);
    const size = Math.sqrt(re * re + im * im) || 1;
    sumRe += (re * re - im * im) / size;
    sumIm += (2 * re * im) / size;
  }
  return [sumRe, sumIm];
}

function decide(soft: readonly number[], sync: number): number[] {
  return [...signsOf(sync), ...soft.slice(SYNC_BITS, FITTED_BITS).map((value) => (value < 0 ? -1 : 1))];
}

/** A first clock and first decisions. The search may be half a bit off, so the sync is sought again in the decisions. */
function acquire(wave: Float32Array): { clock: Clock; sync: number; signs: number[] } {
  const phasors = measureBits(wave, 1, new Float32Array(2 * wave.length));
  const { start, period } = bestClock(
    { start: LEAD_SAMPLES, period: SAMPLES_A_BIT },
    SYNC_BITS / 2,
    gridOf(SAMPLES_A_BIT / 2, 2),
    gridOf(MOST_RATE_ERROR, RATE_STEP),
    (one) => Math.hypot(...doubledSum(phasors, one)),
  );
  const [re, im] = doubledSum(phasors, { start, period });
  const turn = Math.atan2(im, re) / 2;
  const readings = [-1, 0, 1].flatMap((slip) => {
    const clock = { start: start + slip * period, period };
    const soft = Array.from({ length: FITTED_BITS }, (_, bit) => {
      const position = clock.start + bit * period;
      return between(phasors, position, 2, 0) * Math.cos(turn) + between(phasors, position, 2, 1) * Math.sin(turn);
    });
    return [NORMAL_SYNC, SELF_TEST_SYNC].map((sync) => {
      const match = signsOf(sync).reduce((sum, sign, bit) => sum + sign * soft[bit], 0);
      return { clock, sync, soft, match };
    });
  });
  const [{ clock, sync, soft, match }] = readings.sort((one, other) => Math.abs(other.match) - Math.abs(one.match));
  return {
    clock,
    sync,
    signs: decide(
      soft.map((value) => match * value),
      sync,
    ),
  };
}

class Filters {
  /** The sum of the samples before each. */
  private readonly sums: Float64Array;
  private readonly quarters = new Float64Array(QUARTERS);

  constructor(wave: Float32Array) {
    const mean = sumOf(wave) / wave.length;
    this.sums = new Float64Array(wave.length + 1);
    for (let n = 0; n < wave.length; n++) this.sums[n + 1] = this.sums[n] + wave[n] - mean;
  }

  /** How well the plain biphase filter agrees with the decisions, in either polarity. */
  agreement({ start, period }: Clock, signs: readonly number[]): number {
    let sum = 0;
    for (let bit = 0; bit < signs.length; bit++) {
      const at = start + bit * period;
      sum +=
        signs[bit] *
        (2 * between(this.sums, at + period / 2) - between(this.sums, at) - between(this.sums, at + period));
    }
    return Math.abs(sum);
  }

  equaliser({ start, period }: Clock, signs: readonly number[]): Float64Array {
    const fit = new LeastSquares(QUARTERS);
    let energy = Number.MIN_VALUE;
    signs.forEach((sign, bit) => {
      const quarters = this.quartersAt(start + bit * period, period);
      energy += quarters[0] ** 2;
      fit.add(quarters, sign);
    });
    return fit.solve(RIDGE_SHARE * energy);
  }

  slice({ start, period }: Clock, weights: Float64Array, signs: readonly number[]): Omit<Slicing, 'sync'> {
    const filtered = (position: number): number =>
      this.quartersAt(position, period).reduce((sum, value, tap) => sum + value * weights[tap], 0);
    const unscaled = Array.from({ length: LONG_BITS }, (_, bit) => filtered(start + bit * period));
    const level = signs.reduce((sum, sign, bit) => sum + sign * unscaled[bit], 0) / signs.length;
    const soft = unscaled.map((value) => value / level);
    const variance = signs.reduce((sum, sign, bit) => sum + (soft[bit] - sign) ** 2, 0) / signs.length;
    return {
      start,
      period,
      soft,
      snr: Math.min(MOST_SNR, 1 / variance),
      softAt: (position) => filtered(position) / level,
    };
  }

  private quartersAt(position: number, period: number): Float64Array {
    const { sums, quarters } = this;
    const sumAt = (tap: number): number =>
      between(sums, Math.max(0, Math.min(sums.length - 2, position + ((tap + FIRST_QUARTER) * period) / 4)));
    for (let tap = 0; tap < QUARTERS; tap++) quarters[tap] = sumAt(tap + 1) - sumAt(tap);
    return quarters;
  }
}

/** @param wave `LEAD_SAMPLES` before a sync was found, and `BURST_SAMPLES` from there on. */
export function sliceBurst(wave: Float32Array): Slicing {
  const { sync, ...acquired } = acquire(wave);
  const filters = new Filters(wave);
  let { signs } = acquired;
  const clock = bestClock(
    acquired.clock,
    FITTED_BITS / 2,
    gridOf(SAMPLES_A_BIT / 4, 0.5),
    gridOf(RATE_STEP, RATE_STEP / 4),
    (one) => filters.agreement(one, signs),
  );
  const plain = filters.slice(clock, BIPHASE_WEIGHTS, decide(filters.slice(clock, BIPHASE_WEIGHTS, signs).soft, sync));
  let equalised = plain;
  for (let round = 0; round < EQUALISER_ROUNDS; round++) {
    equalised = filters.slice(clock, filters.equaliser(clock, signs), signs);
    signs = decide(equalised.soft, sync);
  }
  return { sync, ...(equalised.snr > EQUALISER_HANDICAP * plain.snr ? equalised : plain) };
}
