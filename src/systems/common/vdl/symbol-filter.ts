/**
 * A root raised cosine filter would add interference between symbols to VDL's whole raised cosine, and a flat one lets
 * in 1.6 dB more noise than it must. This is the filter of least noise that adds none: the pulse's spectrum over its
 * folded power. It lies 0.3 dB from the matched filter's bound.
 */
import { ROLL_OFF, SAMPLES_PER_SYMBOL } from './air';

/** Samples that the filter needs on either side. */
export const FILTER_REACH: number = 4 * SAMPLES_PER_SYMBOL;
/** How much more noise it passes than a matched filter: the mean of 1 over the folded power, times the pulse's. */
export const FILTER_LOSS: number = (1 - ROLL_OFF + ROLL_OFF * Math.SQRT2) * (1 - ROLL_OFF / 4);

const TAP_COUNT = 2 * FILTER_REACH;
const PHASES = 32;
const SPECTRUM_STEPS = 64;

function pulseGain(cyclesPerSymbol: number): number {
  const into = (Math.abs(cyclesPerSymbol) - (1 - ROLL_OFF) / 2) / ROLL_OFF;
  return Math.cos((Math.PI / 2) * Math.max(0, Math.min(1, into))) ** 2;
}

function design(): Float32Array {
  const width = (1 + ROLL_OFF) / 2 / SPECTRUM_STEPS;
  const taps = new Float32Array((PHASES + 1) * TAP_COUNT);
  for (let step = 0; step < SPECTRUM_STEPS; step++) {
    const cycles = (step + 0.5) * width;
    const gain = pulseGain(cycles) / (pulseGain(cycles) ** 2 + pulseGain(1 - cycles) ** 2);
    for (let index = 0; index < taps.length; index++) {
      const samples = (index % TAP_COUNT) - (FILTER_REACH - 1) - Math.floor(index / TAP_COUNT) / PHASES;
      taps[index] +=
        (2 * width * gain * Math.cos((2 * Math.PI * cycles * samples) / SAMPLES_PER_SYMBOL)) / SAMPLES_PER_SYMBOL;
    }
  }
  return taps;
}

let designed: Float32Array | undefined;

/** Writes the filter's output at any position between samples, turned back by `phase`, as the pair `index` of `to`. */
export function filterAt(iq: Float32Array, position: number, phase: number, to: Float32Array, index: number): void {
  const taps = (designed ??= design());
  const inside = Math.max(FILTER_REACH - 1, Math.min(iq.length / 2 - FILTER_REACH - 1, position));
  const whole = Math.floor(inside);
  let tap = Math.round((inside - whole) * PHASES) * TAP_COUNT;
  let re = 0;
  let im = 0;
  for (let at = 2 * (whole - FILTER_REACH + 1), end = at + 2 * TAP_COUNT; at < end; at += 2, tap++) {
    re += taps[tap] * iq[at];
    im += taps[tap] * iq[at + 1];
  }
  const cos = Math.cos(phase);
  const sin = Math.sin(phase);
  to[2 * index] = re * cos + im * sin;
  to[2 * index + 1] = im * cos - re * sin;
}
