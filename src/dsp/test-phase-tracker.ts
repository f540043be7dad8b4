/** The plain form of the filter in msk-tracker.ts, against which its kernel is tested. */
import type { CarrierModel } from './msk-tracker';

/** Kept for each step: the three Kalman gains, the innovation, its variance and the drive. */
const RECORD = 6;

/**
 * A Kalman filter and smoother for the carrier of one burst. Each symbol the phase turns by `frequency`, and by
 * `gain` times a known drive: with the symbol's level as drive, that follows an error of the modulation index.
 */
export class PhaseTracker {
  /** The phase of each symbol: as predicted, and after `smooth` as the whole burst tells it. */
  readonly phases: Float64Array;
  phase = 0;
  frequency = 0;
  gain = 0;
  private readonly records: Float64Array;
  /** The upper triangle of the covariance of phase, frequency and gain. */
  private readonly covariance = new Float64Array(6);
  private phaseVariance = 0;
  private frequencyVariance = 0;
  private noiseVariance = 0;
  private count = 0;

  constructor(mostSymbols: number) {
    this.phases = new Float64Array(mostSymbols);
    this.records = new Float64Array(RECORD * mostSymbols);
  }

  start(phase: number, model: CarrierModel, noiseVariance: number): void {
    this.phase = phase;
    this.frequency = this.gain = this.count = 0;
    this.covariance.set([model.phase ** 2, 0, 0, model.frequency ** 2, 0, model.gain ** 2]);
    this.phaseVariance = model.phaseWander ** 2;
    this.frequencyVariance = model.frequencyWander ** 2;
    this.noiseVariance = noiseVariance;
  }

  /** Takes one symbol, whose phase was measured to lie `error` ahead of `phase + frequency`. */
  step(error: number, drive: number): void {
    const { covariance, records } = this;
    const pf = covariance[1] + covariance[3] + drive * covariance[4];
    const pg = covariance[2] + covariance[4] + drive * covariance[5];
    const pp = covariance[0] + covariance[1] + drive * covariance[2] + pf + drive * pg + this.phaseVariance;
    const variance = pp + this.noiseVariance;
    const innovation = error - drive * this.gain;
    const predicted = this.phase + this.frequency + drive * this.gain;
    const at = RECORD * this.count;
    const forPhase = (records[at] = pp / variance);
    const forFrequency = (records[at + 1] = pf / variance);
    const forGain = (records[at + 2] = pg / variance);
    records[at + 3] = innovation;
    records[at + 4] = variance;
    records[at + 5] = drive;
    this.phases[this.count++] = predicted;
    this.phase = predicted + forPhase * innovation;
    this.frequency += forFrequency * innovation;
    this.gain += forGain * innovation;
    covariance[0] = pp - forPhase * pp;
    covariance[1] = pf - forPhase * pf;
    covariance[2] = pg - forPhase * pg;
    covariance[3] += this.frequencyVariance - forFrequency * pf;
    covariance[4] -= forFrequency * pg;
    covariance[5] -= forGain * pg;
  }

  /** Corrects the first `count` phases by what came after each (Bryson and Frazier's backward pass). Call it once. */
  smooth(count: number): void {
    const { records, phases } = this;
    for (let symbol = count - 1, onPhase = 0, onFrequency = 0, onGain = 0; symbol >= 0; symbol--) {
      const at = RECORD * symbol;
      const variance = records[at + 4];
      const others = records[at + 1] * onFrequency + records[at + 2] * onGain;
      onPhase += records[at + 3] / variance - records[at] * onPhase - others;
      phases[symbol] += variance * (records[at] * onPhase + others);
      onFrequency += onPhase;
      onGain += records[at + 5] * onPhase;
    }
  }

  /** How badly the model foresaw the first `count` symbols: minus their mean log-likelihood, but for a constant. */
  surprise(count: number): number {
    let sum = 0;
    for (let at = 0; at < RECORD * count; at += RECORD) {
      sum += this.records[at + 3] ** 2 / this.records[at + 4] + Math.log(this.records[at + 4]);
    }
    return sum / (2 * count);
  }
}
