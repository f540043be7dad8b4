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
const ZERO_SAMPLES = 1000;
/** A UAT uplink lasts 4.3 ms, and an AIS burst 26. */
const LONGEST_BURST_S = 0.006;

/** The mean of I (lane 0) or Q (lane 1): the zero of a tuner's bytes, with its offset. */
function zeroOf(iq: Samples, lane: number): number {
  const stride = 2 * Math.ceil(iq.length / 2 / ZERO_SAMPLES);
  let sum = 0;
  for (let at = lane; at < iq.length; at += stride) sum += iq[at];
  return sum / Math.ceil(iq.length / stride);
}

function powerAt(iq: Samples, first: number, zeroI: number, zeroQ: number): number {
  let sum = 0;
  for (let at = 2 * first; at < 2 * (first + GLANCE_SAMPLES); at += 2) {
    const i = iq[at] - zeroI;
    const q = iq[at + 1] - zeroQ;
    sum += i * i + q * q;
  }
  return sum;
}

/** Whether the whole band's power jumps for a few milliseconds or less. It reads a small share of the samples. */
export function hasShortBursts(iq: Samples, sampleRateHz: number): boolean {
  const step = Math.round(GLANCE_S * sampleRateHz);
  const [zeroI, zeroQ] = [zeroOf(iq, 0), zeroOf(iq, 1)];
  const powers = new Float32Array(Math.max(0, Math.floor((iq.length / 2 - GLANCE_SAMPLES) / step)));
  for (let glance = 0; glance < powers.length; glance++) powers[glance] = powerAt(iq, glance * step, zeroI, zeroQ);
  const floor = quantile(
    powers.filter((_, glance) => glance % FLOOR_STRIDE === 0),
    FLOOR_SHARE,
  );
  let [lastQuiet, hasRisen] = [-1, false];
  for (let glance = 0; glance < powers.length; glance++) {
    if (powers[glance] > LEAST_RISE * floor) hasRisen = true;
    if (powers[glance] > floor) continue;
    if (hasRisen && (glance - lastQuiet) * GLANCE_S <= LONGEST_BURST_S) return true;
    lastQuiet = glance;
    hasRisen = false;
  }
  return false;
}
