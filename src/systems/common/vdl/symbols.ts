/** Follows the carrier and the clock through a D8PSK burst, so that symbols are decided coherently. */
import { powerToDb } from '../../../dsp/decibels';
import type { SampleRing } from '../../../dsp/sample-ring';
import { SAMPLES_PER_SYMBOL, SYMBOL_RATE_HZ } from './air';
import { EIGHTH_TURN, phasesOfSteps, PULSE_POWER, WORD_SYMBOLS } from './d8psk';
import { FILTER_LOSS, filterAt } from './symbol-filter';
import { LEAD_SAMPLES, tunedSamples, type Sync } from './sync';

/** Room for a symbol clock that is this far off: the standard's 50 ppm, and a poor receiver's on top. */
const MOST_CLOCK_ERROR = 300e-6;
/** In symbols. */
const CLOCK_MEMORY = 100;
/** Mueller and Müller's detector gives about this much for an error of one sample, on this pulse. */
const CLOCK_SLOPE = 1.5 / SAMPLES_PER_SYMBOL;

export const POINT_RE: Float64Array = Float64Array.from({ length: 8 }, (_, phase) => Math.cos(EIGHTH_TURN * phase));
export const POINT_IM: Float64Array = Float64Array.from({ length: 8 }, (_, phase) => Math.sin(EIGHTH_TURN * phase));

/** A burst from the first symbol of its word on. */
export interface Symbols {
  sync: Sync;
  /** Tuned, and scaled so that the word has unit size. */
  iq: Float32Array;
  /** For each symbol: where in `iq` it lies, the carrier's phase there, its point without that, and the decision. */
  positions: Float64Array;
  carrierPhases: Float64Array;
  points: Float32Array;
  decided: Uint8Array;
  /** The taps, a symbol apart, of the equaliser that the points went through. */
  equalizer?: Float64Array;
}

/** How many samples from `firstSample` on are needed for so many symbols after the word. */
export function samplesFor(symbolCount: number): number {
  return Math.ceil((WORD_SYMBOLS + symbolCount) * SAMPLES_PER_SYMBOL * (1 + MOST_CLOCK_ERROR)) + 2 * LEAD_SAMPLES;
}

export function nearestPhase(re: number, im: number): number {
  return Math.round(Math.atan2(im, re) / EIGHTH_TURN) & 7;
}

/** @param carrierMemory The carrier is a line fitted to about so many past symbols. */
export function demodulate(ring: SampleRing, sync: Sync, symbolCount: number, carrierMemory: number): Symbols {
  const count = WORD_SYMBOLS + symbolCount;
  const iq = tunedSamples(ring, sync, samplesFor(symbolCount));
  for (let at = 0; at < iq.length; at++) iq[at] /= sync.amplitude;
  const positions = new Float64Array(count);
  const carrierPhases = new Float64Array(count);
  const points = new Float32Array(2 * count);
  const decided = new Uint8Array(count);
  decided.set(phasesOfSteps(sync.word));
  let { position, phase, radiansPerSymbol } = sync;
  for (let k = 0; k < count; k++, position += SAMPLES_PER_SYMBOL, phase += radiansPerSymbol) {
    filterAt(iq, position, phase, points, k);
    positions[k] = position;
    carrierPhases[k] = phase;
    if (k < WORD_SYMBOLS) continue;
    const re = points[2 * k];
    const im = points[2 * k + 1];
    const angle = Math.atan2(im, re);
    const nearest = Math.round(angle / EIGHTH_TURN);
    const error = angle - EIGHTH_TURN * nearest;
    const now = (decided[k] = nearest & 7);
    // These gains keep a least-squares line through the last n phases.
    const n = Math.min(k + 1, carrierMemory);
    phase += (error * 2 * (2 * n - 1)) / (n * (n + 1));
    radiansPerSymbol += (error * 6) / (n * (n + 1));

    const before = decided[k - 1];
    const trailing = re * POINT_RE[before] + im * POINT_IM[before];
    const leading = points[2 * k - 2] * POINT_RE[now] + points[2 * k - 1] * POINT_IM[now];
    // The limit keeps a pulse of interference from throwing the clock.
    position += Math.max(-1, Math.min(1, trailing - leading)) / CLOCK_SLOPE / Math.min(k + 1, CLOCK_MEMORY);
  }
  return { sync, iq, positions, carrierPhases, points, decided };
}

/** The mean size of the points along their decisions, and the mean power of what is left. */
export function spreadOf({ points, decided }: Symbols): { size: number; errorPower: number } {
  let sum = 0;
  let power = 0;
  for (let k = 0; k < decided.length; k++) {
    sum += points[2 * k] * POINT_RE[decided[k]] + points[2 * k + 1] * POINT_IM[decided[k]];
    power += points[2 * k] ** 2 + points[2 * k + 1] ** 2;
  }
  const size = sum / decided.length;
  return { size, errorPower: Math.max(power / decided.length - size * size, 1e-6) };
}

export function qualityOf(symbols: Symbols): { snrDb: number; levelDbfs: number; frequencyErrorHz: number } {
  const { sync, carrierPhases } = symbols;
  const { size, errorPower } = spreadOf(symbols);
  const last = carrierPhases.length - 1;
  const radiansPerSymbol = SAMPLES_PER_SYMBOL * sync.radiansPerSample + (carrierPhases[last] - carrierPhases[0]) / last;
  return {
    snrDb: powerToDb((FILTER_LOSS * size * size) / errorPower),
    levelDbfs: powerToDb(PULSE_POWER * (size * sync.amplitude) ** 2),
    frequencyErrorHz: ((sync.isMirrored ? -1 : 1) * radiansPerSymbol * SYMBOL_RATE_HZ) / (2 * Math.PI),
  };
}
