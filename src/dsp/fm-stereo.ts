import { lowPass } from './filter-design';
import { Resampler } from './resampler';
import { ReusedBuffer, type Stage } from './stage';

/** ITU-R BS.450 §2.2: the pilot is 8 to 10 % of the deviation, and the difference rides on twice its phase. */
const PILOT_HZ = 19_000;
const PILOT_BANDWIDTH_HZ = 8;
/** The pilot's estimate is half its amplitude. A multiplex from a sound card may be well under full scale. */
const LEAST_PILOT = 0.004;
/** The estimate is turned into a subcarrier phase this often, in samples. */
const UPDATE_SAMPLES = 64;
/** A pilot keeps this much of its level from moment to moment; noise does not. */
const LEAST_STEADINESS = 0.9;

/** An FM multiplex to left and right, interleaved and de-emphasised. Without a pilot, both are the same. */
export class FmStereoDecoder implements Stage {
  hasPilot = false;
  private steadyShare = 0;
  private readonly pairs = new ReusedBuffer();
  private readonly resampler: Resampler;
  private readonly turn: readonly [re: number, im: number];
  private readonly smoothing: number;
  private readonly deemphasis: number;
  private readonly state = {
    re: 1,
    im: 0,
    roughRe: 0,
    roughIm: 0,
    pilotRe: 0,
    pilotIm: 0,
    size: 0,
    doubleRe: 0,
    doubleIm: 0,
    count: 0,
    left: 0,
    right: 0,
  };

  constructor(multiplexRateHz: number, soundRateHz: number, deemphasisUs: number) {
    const angle = (2 * Math.PI * PILOT_HZ) / multiplexRateHz;
    this.turn = [Math.cos(angle), Math.sin(angle)];
    this.smoothing = (2 * Math.PI * PILOT_BANDWIDTH_HZ) / multiplexRateHz;
    this.deemphasis = 1 - Math.exp(-1e6 / (deemphasisUs * soundRateHz));
    this.resampler = new Resampler(2, multiplexRateHz, soundRateHz, lowPass(14_500, 18_800, 55));
  }

  process(multiplex: Float32Array): Float32Array {
    const { state, smoothing } = this;
    const [turnRe, turnIm] = this.turn;
    const pairs = this.pairs.take(2 * multiplex.length);
    for (let n = 0; n < multiplex.length; n++) {
      const { re, im } = state;
      const value = multiplex[n];

      state.roughRe += 8 * smoothing * (value * re - state.roughRe);
      state.roughIm += 8 * smoothing * (-value * im - state.roughIm);
      if (++state.count === UPDATE_SAMPLES) this.update();
      const difference = value * (state.doubleRe * 2 * re * im + state.doubleIm * (re * re - im * im));
      pairs[2 * n] = value + difference;
      pairs[2 * n + 1] = value - difference;
      const length = state.count === 0 ? 1 / Math.hypot(re, im) : 1;
      state.re = (re * turnRe - im * turnIm) * length;
      state.im = (re * turnIm + im * turnRe) * length;
    }
    const sound = this.resampler.process(pairs);
    for (let at = 0; at < sound.length; at += 2) {
      sound[at] = state.left += this.deemphasis * (sound[at] - state.left);
      sound[at + 1] = state.right += this.deemphasis * (sound[at + 1] - state.right);
    }
    return sound;
  }

  private update(): void {
    const { state } = this;
    const weight = 4 * this.smoothing * UPDATE_SAMPLES;
    state.count = 0;
    state.pilotRe += weight * (state.roughRe - state.pilotRe);
    state.pilotIm += weight * (state.roughIm - state.pilotIm);
    state.size += (weight / 16) * (Math.hypot(state.roughRe, state.roughIm) - state.size);
    const size = Math.hypot(state.pilotRe, state.pilotIm);
    const isSteady = Math.abs(size - state.size) < (1 - LEAST_STEADINESS) * state.size;
    this.steadyShare += (weight / 16) * (Number(isSteady) - this.steadyShare);
    this.hasPilot = size > LEAST_PILOT && this.steadyShare > 0.6;
    // A pilot sin(φ) is estimated as -j·exp(jφ), whose square is -exp(2jφ).
    const scale = this.hasPilot ? -2 / size ** 2 : 0;
    state.doubleRe = scale * (state.pilotRe ** 2 - state.pilotIm ** 2);
    state.doubleIm = scale * 2 * state.pilotRe * state.pilotIm;
  }
}
