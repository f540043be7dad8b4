import type { History } from '../../dsp/history';
import { GROUP_PULSES, PULSE_SAMPLES } from './pulses';

/** A Gaussian of this deviation, 50 µs, is close to the pulse's matched filter, and serves to interpolate too. */
const SIGMA_SAMPLES = 0.6;
const TAPS = 4;
/** How far from a group's pulses the filter reads. */
export const FILTER_REACH = TAPS / 2 + 1;
const weights = new Float64Array(TAPS);

/**
 * One complex value for each pulse of the group at `position`, without the phase code and the carrier's turn.
 * @param turnRad From one pulse to the next.
 */
export function samplePulses(
  history: History,
  position: number,
  signs: readonly number[],
  turnRad: number,
  pulses: Float64Array,
): void {
  const first = Math.floor(position) - TAPS / 2 + 1;
  if (first < history.start) return void pulses.fill(0);
  let total = 0;
  for (let tap = 0; tap < TAPS; tap++)
    total += weights[tap] = Math.exp(-0.5 * ((first + tap - position) / SIGMA_SAMPLES) ** 2);
  const { floats } = history;
  const stepRe = Math.cos(turnRad);
  const stepIm = -Math.sin(turnRad);
  let turnRe = 1 / total;
  let turnIm = 0;
  for (let pulse = 0; pulse < GROUP_PULSES; pulse++) {
    let re = 0;
    let im = 0;
    for (let tap = 0, at = 2 * (first - history.start + pulse * PULSE_SAMPLES); tap < TAPS; tap++, at += 2) {
      re += weights[tap] * floats[at];
      im += weights[tap] * floats[at + 1];
    }
    pulses[2 * pulse] = signs[pulse] * (re * turnRe - im * turnIm);
    pulses[2 * pulse + 1] = signs[pulse] * (re * turnIm + im * turnRe);
    const nextRe = turnRe * stepRe - turnIm * stepIm;
    turnIm = turnRe * stepIm + turnIm * stepRe;
    turnRe = nextRe;
  }
}
