import { CarrierInterpolator } from './carrier-interpolator';
import { PILOT_AMPLITUDE, type CarrierLayout } from './carriers';
import type { DelayProfile } from './delay-profile';
import { basisAt, type PilotFit } from './pilot-fit';

export interface EqualizedSymbol {
  /** That of its scattered pilots. */
  phase: number;
  /** Complex, for every carrier. */
  cells: Float32Array;
  /** The channel's power at each carrier, around 1. */
  gains: Float32Array;
  /** A data cell's error power over a pilot's. The estimate leans towards the pilots that it is made from. */
  pilotErrorScale: number;
}

/** Keeps a carrier in a perfect null finite: 60 dB under the mean. */
const DEEPEST_NULL = 1e-6;

/** Divides the symbols of one block by the channel. */
export class Equalizer {
  readonly pilotErrorScale: number;
  readonly gains: Float32Array;
  private readonly terms: Float32Array[];
  private readonly inverse: Float32Array;
  private readonly meanPower: number;
  private isPrepared = false;

  constructor(layout: CarrierLayout, fit: PilotFit, profile: DelayProfile) {
    const interpolator = new CarrierInterpolator(layout, profile);
    this.terms = fit.terms.map((term) => interpolator.interpolate(term));
    this.inverse = new Float32Array(2 * layout.carrierCount);
    this.gains = new Float32Array(layout.carrierCount);
    this.meanPower = profile.powers.reduce((sum, power) => sum + power);
    const lean = fit.leverage * interpolator.ownWeight;
    this.pilotErrorScale = (1 + lean / PILOT_AMPLITUDE ** 2) / (1 - lean);
  }

  /** In place. `gains` are then this symbol's. */
  equalize(cells: Float32Array, symbol: number, symbolCount: number): void {
    if (!this.isPrepared || this.terms.length > 1) this.prepare(basisAt(symbol, symbolCount));
    const { inverse } = this;
    for (let at = 0; at < cells.length; at += 2) {
      const re = cells[at];
      cells[at] = re * inverse[at] - cells[at + 1] * inverse[at + 1];
      cells[at + 1] = re * inverse[at + 1] + cells[at + 1] * inverse[at];
    }
  }

  private prepare(basis: Float64Array): void {
    const { terms, inverse, gains, meanPower } = this;
    inverse.set(terms[0]);
    for (let degree = 1; degree < terms.length; degree++) {
      const term = terms[degree];
      const weight = basis[degree];
      for (let at = 0; at < inverse.length; at++) inverse[at] += weight * term[at];
    }
    for (let at = 0; at < inverse.length; at += 2) {
      const power = inverse[at] * inverse[at] + inverse[at + 1] * inverse[at + 1] + DEEPEST_NULL * meanPower;
      gains[at >> 1] = power / meanPower;
      inverse[at] /= power;
      inverse[at + 1] /= -power;
    }
    this.isPrepared = true;
  }
}
