import { powerToDb } from '../../dsp/decibels';
import { type Analyser, SMEAR_CELLS } from './analyser';
import { windowHzOf } from './limits';
import type { Limits, Stretch } from './mask';
import { scatterOf } from './noise';
import { limitPowerOf, type Reference } from './reference';

/** SM.1541 Annex 13, §2.1. */
export const LEAST_AVERAGES = 10;
/** Rounding must not decide a reading that is exactly at its limit, or a stretch that ends with the span. */
const ROUNDING = 1e-9;

/** Why a reading is neither under its limit nor over it. */
export type Doubt = 'noise' | 'resolution' | 'averages' | 'detector' | 'span';

export interface Reading {
  offsetHz: number;
  /** As read, noise and all. */
  power: number;
  /** With the noise taken out, where the reading is clear of it. */
  marginDb: number;
  outcome: 'under' | 'over' | Doubt;
}

/**
 * Slides the reference bandwidth along the recorded part of a stretch. It never reaches over the stretch's ends, so
 * that power from the channel, or from the looser side of a step, is not held against it (SM.1541 Annex 1, Appendix 1).
 */
export function readingsOf(analyser: Analyser, limits: Limits, stretch: Stretch, reference: Reference): Reading[] {
  const [fromHz, toHz] = [Math.max(stretch.fromHz, analyser.lowHz), Math.min(stretch.toHz, analyser.highHz)];
  if (fromHz >= toHz) return [];
  const { spectrum } = analyser;
  const fullHz = windowHzOf(limits, stretch);
  const windowHz = Math.min(fullHz, toHz - fromHz);
  const detector = stretch.detector ?? limits.detector ?? 'mean';
  const leastDetector = detector === 'smoothed-peak' ? 'mean' : detector;
  const [trace, leastTrace] = [analyser.trace(detector), analyser.trace(leastDetector)];
  const [noise, leastNoise] = [analyser.noise(detector, windowHz), analyser.noise(leastDetector, windowHz)];
  const limitAt = limitPowerOf(limits, stretch, reference);
  const smearHz = SMEAR_CELLS * spectrum.resolutionHz;
  const lineShare = analyser.lineShare(windowHz);
  // A reference that is read through a window may itself be a line, and read low.
  const isWindowed = !stretch.isDbc && (limits.reference === 'density' || limits.reference === 'peak');
  const referenceShare = isWindowed ? analyser.lineShare(limits.referenceBandwidthHz) : 1;
  const scatter = spectrum.averageCount < LEAST_AVERAGES ? 1 + scatterOf(spectrum, windowHz) : 1;

  function outcomeAt(hz: number, power: number, limit: number): Reading['outcome'] {
    // Noise only adds, so a reading under the limit is safe. A floor that may be the transmitter's own stays in.
    const most = analyser.isNoiseKnown && power > noise.clear ? power - noise.usual : power;
    if (most <= limit * lineShare * (1 + ROUNDING)) return windowHz < fullHz * (1 - ROUNDING) ? 'span' : 'under';
    if (most <= limit && power > noise.clear) return 'resolution';
    const [lowHz, highHz] = [hz - windowHz / 2, hz + windowHz / 2];
    const least = leastTrace(lowHz, highHz);
    if (power <= noise.clear) return most <= limit ? 'resolution' : 'noise';
    if (leastDetector !== detector && (least <= leastNoise.clear || least - leastNoise.ceiling <= limit))
      return 'detector';
    if (least - leastNoise.ceiling <= limit) return 'noise';
    // What lies within the smear of the stretch's ends, or of a looser part of a slope, may belong there.
    const inner = leastTrace(Math.max(lowHz, stretch.fromHz + smearHz), Math.min(highHz, stretch.toHz - smearHz));
    const nearby = [Math.max(stretch.fromHz, hz - smearHz), Math.min(stretch.toHz, hz + smearHz)];
    const loosest = Math.max(limit, limitAt(nearby[0]), limitAt(nearby[1])) / referenceShare;
    if (inner - leastNoise.ceiling <= loosest) return 'resolution';
    return inner - leastNoise.ceiling > loosest * scatter ? 'over' : 'averages';
  }

  return analyser.middles(fromHz, toHz, windowHz).map((offsetHz) => {
    const read = trace(offsetHz - windowHz / 2, offsetHz + windowHz / 2);
    const power = detector === 'lines' ? read + noise.usual : read;
    const limit = limitAt(offsetHz);
    const emitted = power > noise.clear ? power - noise.usual : power;
    return {
      offsetHz,
      power,
      marginDb: powerToDb(limit) - powerToDb(emitted),
      outcome: outcomeAt(offsetHz, power, limit),
    };
  });
}
