import { dbToPower } from '../../dsp/decibels';
import { highHzOf, integratorOf, type PowerSpectrum } from '../power-spectrum';
import { splitLines } from './lines';
import type { Detector } from './mask';
import { estimateNoisePerHz, type NoiseLevel, noiseLevelOf, type PowerBetween } from './noise';

/** How far a level must stand above the noise to be believed. An estimated floor may not be flat, so it needs more. */
const CLEAR_OF_KNOWN_NOISE = dbToPower(3);
const CLEAR_OF_ESTIMATED_NOISE = dbToPower(6);
const STEPS_IN_WINDOW = 32;
const STEPS_IN_BIN = 4;

export interface Recording {
  /** The channel, from the source's centre. */
  offsetHz: number;
  /** The recording's own noise density, if it was measured apart from the signal. */
  noisePerHz?: number;
  usableHalfSpanHz: number;
}

/** Reads a spectrum as an analyser tuned to the channel would. Every frequency is an offset from the channel. */
export class Analyser {
  readonly lowHz: number;
  readonly highHz: number;
  readonly isNoiseKnown: boolean;
  private readonly noisePerHz: number;
  private readonly traces = new Map<Float64Array, PowerBetween>();
  private parts?: ReturnType<typeof splitLines>;

  constructor(
    readonly spectrum: PowerSpectrum,
    private readonly recording: Recording,
  ) {
    const { offsetHz, usableHalfSpanHz, noisePerHz } = recording;
    this.lowHz = Math.max(-usableHalfSpanHz, spectrum.lowHz - spectrum.binHz / 2) - offsetHz;
    this.highHz = Math.min(usableHalfSpanHz, highHzOf(spectrum) + spectrum.binHz / 2) - offsetHz;
    this.isNoiseKnown = noisePerHz !== undefined;
    this.noisePerHz = noisePerHz ?? estimateNoisePerHz(spectrum, this.trace('mean'), this.lowHz, this.highHz);
  }

  trace(detector: Detector): PowerBetween {
    const powers = this.powersOf(detector);
    let trace = this.traces.get(powers);
    if (!trace) {
      const between = integratorOf(this.spectrum, powers);
      const { offsetHz } = this.recording;
      trace = (fromHz, toHz) => between(offsetHz + fromHz, offsetHz + toHz);
      this.traces.set(powers, trace);
    }
    return trace;
  }

  /** The noise in a window, and the level from which a reading is clear of it. */
  noise(detector: Detector, widthHz: number): NoiseLevel & { clear: number } {
    // Lines are found above their surroundings, so only the noise under one line counts.
    const noisyHz = detector === 'lines' ? this.spectrum.resolutionHz : widthHz;
    const level = noiseLevelOf(this.spectrum, this.noisePerHz, noisyHz, isPeak(detector));
    const clearance = this.isNoiseKnown ? CLEAR_OF_KNOWN_NOISE : CLEAR_OF_ESTIMATED_NOISE;
    return { ...level, clear: Math.max(level.usual * clearance, (level.ceiling * clearance) / CLEAR_OF_KNOWN_NOISE) };
  }

  /** The middles of windows that slide from one offset to another, and stay between them. */
  middles(fromHz: number, toHz: number, windowHz: number): number[] {
    const travelHz = toHz - fromHz - windowHz;
    if (travelHz <= 0) return [(fromHz + toHz) / 2];
    const steps = Math.ceil(travelHz / Math.max(windowHz / STEPS_IN_WINDOW, this.spectrum.binHz / STEPS_IN_BIN));
    return Array.from({ length: steps + 1 }, (_, step) => fromHz + windowHz / 2 + (travelHz * step) / steps);
  }

  /** The share of a line's power that falls in a window around it, taking the resolution filter for Gaussian. */
  lineShare(windowHz: number): number {
    return Math.sqrt(1 - Math.exp(-((windowHz / this.spectrum.resolutionHz) ** 2)));
  }

  private powersOf(detector: Detector): Float64Array {
    if (detector === 'lines' || detector === 'continuous') return (this.parts ??= splitLines(this.spectrum))[detector];
    return isPeak(detector) ? this.spectrum.peakPowers : this.spectrum.powers;
  }
}

function isPeak(detector: Detector): boolean {
  return detector === 'peak' || detector === 'smoothed-peak';
}

/** How far a window function's main lobe spreads a line to each side, in resolution bandwidths. */
export const SMEAR_CELLS = 2;
