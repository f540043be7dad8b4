import type { Samples } from '../dsp/convert';
import { quantile } from '../dsp/statistics';

/** The power is glanced at this often, which is once in the shortest reply of Mode S. */
const GLANCE_S = 60e-6;
const GLANCE_SAMPLES = 24;
/** Noise alone rises this far over its lower quartile in about one glance in 10⁸. */
const LEAST_RISE = 3;
const FLOOR_SHARE = 0.25;
/** The floor is taken from every so many glances. */
const FLOOR_STRIDE = 16;
/** A UAT uplink lasts 4.3 ms, and an AIS burst 26. */
const LONGEST_BURST_S = 0.006;

/** About its own mean, so that neither a tuner's offset nor the zero of its bytes counts. */
function powerAt(iq: Samples, first: number): number {
  let [sumI, sumQ, squares] = [0, 0, 0];
  for (let at = 2 * first; at < 2 * (first + GLANCE_SAMPLES); at += 2) {
    sumI += iq[at];
    sumQ += iq[at + 1];
    squares += iq[at] * iq[at] + iq[at + 1] * iq[at + 1];
  }
  return squares - (sumI * sumI + sumQ * sumQ) / GLANCE_SAMPLES;
}

/** Whether the whole band's power jumps for a few milliseconds or less. It reads a small share of the samples. */
export function hasShortBursts(iq: Samples, sampleRateHz: number): boolean {
  const step = Math.round(GLANCE_S * sampleRateHz);
  const powers = new Float32Array(Math.max(0, Math.floor((iq.length / 2 - GLANCE_SAMPLES) / step)));
  for (let glance = 0; glance < powers.length; glance++) powers[glance] = powerAt(iq, glance * step);
  const floor = quantile(
    powers.filter((_, glance) => glance % FLOOR_STRIDE === 0),
    FLOOR_SHARE,
  );
  let [lastQuiet, hasRisen] = [-1, false];
  for (let glance = 0; glance < powers.length; glance++) {
    if (powers[glance] > LEAST_RISE * floor) hasRisen = true;
    if (powers[glance] > floor) continue;
    if (hasRisen && (glance - lastQuiet) * GLANCE_S <= LONGEST_BURST_S) return true;
    [lastQuiet, hasRisen] = [glance, false];
  }
  return false;
}
