/** What the continual pilots tell of a block of symbols: which are sound, and how phase and timing move through it. */
import { rotate } from '../../dsp/rotate';
import { LeastSquares } from '../../dsp/least-squares';
import { Correlation, wrapped } from './baseband';
import { PILOT_PHASES, PILOT_SPACING, type CarrierLayout } from './carriers';

/** Pilots have 0.7 at the weakest signal that decodes, and noise passes this in one 2k symbol of 10 000. */
const LEAST_COHERENCE = 0.45;
const LEAST_SCATTERED_COHERENCE = 0.25;
/** Symbols that the reference for the phase is averaged over. */
const REFERENCE_SYMBOLS = 8;

/** The first symbol that lies wholly in the signal, or the count if there is none. */
export function firstSoundSymbol({ continual }: CarrierLayout, symbols: readonly Float32Array[]): number {
  const followsLast = (index: number): boolean => {
    const correlation = new Correlation();
    for (const carrier of continual) correlation.add(symbols[index], 2 * carrier, symbols[index - 1], 2 * carrier);
    return correlation.coherence > LEAST_COHERENCE;
  };
  for (let index = 0; index + 2 < symbols.length; index++) {
    // The one in which the signal begins may pass too.
    if (followsLast(index + 1) && followsLast(index + 2)) return index === 0 ? 0 : index + 1;
  }
  return symbols.length;
}

export interface Steadied {
  /** For each symbol, whether its pilots were there. */
  isSound: boolean[];
  /** How fast the centre carrier turned, in radians a symbol. */
  turn: number;
  /** How many samples later each symbol came than the one before it. */
  drift: number;
}

/** Of the best line through the values of the sound symbols. */
function slopeOf(values: readonly number[], isSound: readonly boolean[]): number {
  const fit = new LeastSquares(2);
  values.forEach((value, index) => isSound[index] && fit.add(Float64Array.of(index, 1), value));
  return fit.solve(1e-9)[0];
}

/** Takes each symbol's common phase error out, and the drift of timing about the middle of the block. In place. */
export function steady(layout: CarrierLayout, symbols: readonly Float32Array[]): Steadied {
  const { continual, centre, fftSize } = layout;
  const powers = continual.map((k) =>
    symbols.reduce((sum, cells) => sum + cells[2 * k] ** 2 + cells[2 * k + 1] ** 2, 0),
  );
  // About the pilots' centre of power, errors of phase and of tilt are independent.
  const pivot = powers.reduce((sum, power, at) => sum + power * continual[at], 0) / powers.reduce((a, b) => a + b);
  const reference = Float64Array.from(continual.flatMap((k) => [symbols[0][2 * k], symbols[0][2 * k + 1]]));
  const turned = new Float64Array(reference.length);
  const turnPilots = (cells: Float32Array, phase: number, tilt: number): void => {
    for (let at = 0; at < continual.length; at++) {
      const k = continual[at];
      const cos = Math.cos(phase + tilt * (k - pivot));
      const sin = Math.sin(phase + tilt * (k - pivot));
      turned[2 * at] = cells[2 * k] * cos + cells[2 * k + 1] * sin;
      turned[2 * at + 1] = cells[2 * k + 1] * cos - cells[2 * k] * sin;
    }
  };

  const phases: number[] = [];
  const tilts: number[] = [];
  let phase = 0;
  let tilt = 0;
  const isSound = symbols.map((cells, index) => {
    turnPilots(cells, 0, tilt);
    const correlation = new Correlation();
    for (let at = 0; at < turned.length; at += 2) correlation.add(turned, at, reference, at);
    const isThere = correlation.coherence > LEAST_COHERENCE;
    if (isThere) {
      phase += wrapped(Math.atan2(correlation.im, correlation.re) - phase);
      turnPilots(cells, phase, tilt);
      let moment = 0;
      let inertia = 0;
      for (let at = 0; at < turned.length; at += 2) {
        const arm = continual[at / 2] - pivot;
        moment += arm * (turned[at + 1] * reference[at] - turned[at] * reference[at + 1]);
        inertia += arm * arm * (reference[at] ** 2 + reference[at + 1] ** 2);
      }
      tilt += moment / inertia;
      turnPilots(cells, phase, tilt);
      const share = 1 / Math.min(index + 1, REFERENCE_SYMBOLS);
      for (let at = 0; at < turned.length; at++) reference[at] += share * (turned[at] - reference[at]);
    }
    phases.push(phase);
    tilts.push(tilt);
    return isThere;
  });

  const tiltRate = slopeOf(tilts, isSound);
  symbols.forEach((cells, index) => {
    const fitted = tiltRate * (index - (symbols.length - 1) / 2);
    rotate(cells, fitted * pivot - phases[index], -fitted);
  });
  return {
    isSound,
    turn: slopeOf(phases, isSound) + tiltRate * (centre - pivot),
    drift: (-tiltRate * fftSize) / (2 * Math.PI),
  };
}

/** The phase of the first symbol's scattered pilots, if the steadied symbols have any. */
export function scatteredPhaseOf(layout: CarrierLayout, symbols: readonly Float32Array[]): number | undefined {
  const stride = 2 * PILOT_SPACING * PILOT_PHASES;
  let best: { phase?: number; coherence: number } = { coherence: LEAST_SCATTERED_COHERENCE };
  for (let phase = 0; phase < PILOT_PHASES; phase++) {
    const correlation = new Correlation();
    for (let index = PILOT_PHASES; index < symbols.length; index += PILOT_PHASES) {
      for (let at = 2 * PILOT_SPACING * phase; at < 2 * layout.carrierCount; at += stride) {
        correlation.add(symbols[index], at, symbols[index - PILOT_PHASES], at);
      }
    }
    if (correlation.coherence > best.coherence) best = { phase, coherence: correlation.coherence };
  }
  return best.phase;
}

/** For each TPS carrier, the channel's mean over steadied symbols. One sign, common to all, stays unknown. */
export function tpsResponseOf({ tps, signs }: CarrierLayout, symbols: readonly Float32Array[]): Float64Array {
  const response = new Float64Array(2 * tps.length);
  let sign = 1;
  symbols.forEach((cells, index) => {
    const correlation = new Correlation();
    for (const k of tps) correlation.add(cells, 2 * k, symbols[Math.max(0, index - 1)], 2 * k);
    if (correlation.re < 0) sign = -sign;
    tps.forEach((k, at) => {
      response[2 * at] += (sign * signs[k] * cells[2 * k]) / symbols.length;
      response[2 * at + 1] += (sign * signs[k] * cells[2 * k + 1]) / symbols.length;
    });
  });
  return response;
}
