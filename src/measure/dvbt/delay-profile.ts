/** The channel's power by delay. Delays are in samples from the FFT window: from 0 to the guard's length is harmless. */
import { fft } from '../../dsp/fft';
import { kaiser } from '../../dsp/filter-design';
import { indexOfLargest } from '../../dsp/statistics';
import { PILOT_SPACING, type CarrierLayout } from './carriers';
import type { PilotFit } from './pilot-fit';

/** The transform has half as many bins as the FFT, over the third of a symbol that the pilots resolve. */
export const BIN_SAMPLES = 2 / PILOT_SPACING;
/** Puts a path's side lobes 80 dB down. */
const TAPER_DB = 110;
/** No estimate is taken as cleaner than this part of the signal's power. */
const NOISE_FLOOR = 1e-7;
/** A bin holds a path if it is this many times the noise in a bin, and this part of the strongest. */
const PATH_OVER_NOISE = 4;
const WEAKEST_PATH = 1e-7;

export interface Path {
  delay: number;
  power: number;
}

export interface DelayProfile {
  /** For each bin from `firstDelay` on. They add up to the channel's mean power. */
  powers: Float64Array;
  firstDelay: number;
  strongestDelay: number;
  /** The bins that stand out of the noise, earliest first. */
  paths: Path[];
  /** The noise power in the fitted response at one carrier. */
  noise: number;
}

const tapers = new Map<number, Float64Array>();

/** For each carrier. */
function taperOf({ carrierCount, centre }: CarrierLayout): Float64Array {
  const taper =
    tapers.get(centre) ?? Float64Array.from({ length: carrierCount }, (_, k) => kaiser(k / centre - 1, TAPER_DB));
  tapers.set(centre, taper);
  return taper;
}

/**
 * Pilots on every third carrier cannot tell a late echo from an early one a third of a symbol before it. The TPS
 * carriers lie between them and can. This slides the range of delays over each path in turn, and gives the first bin
 * of the range that lies amid those which explain the TPS carriers best.
 */
function firstBinOf(
  layout: CarrierLayout,
  taps: Float32Array,
  isPath: (bin: number) => boolean,
  tpsResponse: Float64Array,
  knownBin: number,
): number {
  const size = taps.length / 2;
  const taper = taperOf(layout);
  const measured = tpsResponse.map((value, at) => value * taper[layout.tps[at >> 1]] * size);
  const predicted = new Float64Array(measured.length);
  const addTap = (bin: number, sign: number): void => {
    const re = sign * taps[2 * (bin & (size - 1))];
    const im = sign * taps[2 * (bin & (size - 1)) + 1];
    for (let at = 0; at < predicted.length; at += 2) {
      const angle = (-2 * Math.PI * layout.tps[at / 2] * bin) / (PILOT_SPACING * size);
      const cos = Math.cos(angle);
      const sin = Math.sin(angle);
      predicted[at] += re * cos - im * sin;
      predicted[at + 1] += re * sin + im * cos;
    }
  };
  const misfit = (): number =>
    Math.min(
      ...[1, -1].map((sign) => predicted.reduce((sum, value, at) => sum + (value - sign * measured[at]) ** 2, 0)),
    );

  const earliest = knownBin - size;
  for (let bin = earliest; bin < knownBin; bin++) if (isPath(bin & (size - 1))) addTap(bin, 1);
  const misfits = [misfit()];
  for (let bin = earliest; bin < knownBin; bin++) {
    const moves = isPath(bin & (size - 1));
    if (moves) {
      addTap(bin, -1);
      addTap(bin + size, 1);
    }
    misfits.push(moves ? misfit() : misfits[misfits.length - 1]);
  }
  const tolerated = 2 * Math.min(...misfits);
  const fits = (value: number): boolean => value <= tolerated;
  return earliest + ((misfits.findIndex(fits) + misfits.findLastIndex(fits)) >> 1);
}

/** @param knownDelay Any delay from the first path to the last. */
export function delayProfileOf(
  layout: CarrierLayout,
  fit: PilotFit,
  tpsResponse: Float64Array,
  knownDelay: number,
): DelayProfile {
  const size = layout.fftSize / 2;
  const taper = taperOf(layout);
  let taperPower = 0;
  for (let k = 0; k < taper.length; k += PILOT_SPACING) taperPower += taper[k] ** 2;
  const aliased = new Float64Array(size);
  const [meanTaps] = fit.terms.map((term, degree) => {
    const taps = new Float32Array(2 * size);
    for (let at = 0; at < term.length; at++) taps[at] = term[at] * taper[PILOT_SPACING * (at >> 1)];
    fft(taps, 'inverse');
    // Legendre's polynomial of degree n has a mean square of 1 / (2n + 1).
    const scale = 1 / (size * taperPower * (2 * degree + 1));
    for (let bin = 0; bin < size; bin++) aliased[bin] += scale * (taps[2 * bin] ** 2 + taps[2 * bin + 1] ** 2);
    return taps;
  });
  const noise = fit.pilotNoise * fit.leverage + NOISE_FLOOR * aliased.reduce((sum, power) => sum + power);
  const threshold = Math.max((PATH_OVER_NOISE * noise) / size, WEAKEST_PATH * aliased[indexOfLargest(aliased)]);
  const isPath = (bin: number): boolean => aliased[bin] > threshold;

  const firstBin = firstBinOf(layout, meanTaps, isPath, tpsResponse, Math.round(knownDelay / BIN_SAMPLES));
  const powers = aliased.map((_, index) => aliased[(firstBin + index) & (size - 1)]);
  const delayAt = (index: number): number => (firstBin + index) * BIN_SAMPLES;
  const paths: Path[] = [];
  powers.forEach(
    (power, index) => power > threshold && paths.push({ delay: delayAt(index), power: power - noise / size }),
  );
  return { powers, firstDelay: delayAt(0), strongestDelay: delayAt(indexOfLargest(powers)), paths, noise };
}

/** The power that paths outside the guard interval turn into interference, were the window `shift` samples later. */
export function interferenceOf(paths: readonly Path[], guard: number, fftSize: number, shift: number): number {
  let sum = 0;
  for (const { delay, power } of paths) sum += power * Math.max(0, shift - delay, delay - shift - guard);
  return (2 * sum) / fftSize;
}

/** The middle of the shifts at which the interference is within `tolerance` of its least. */
export function bestShiftOf(paths: readonly Path[], guard: number, fftSize: number, tolerance: number): number {
  const cost = (shift: number): number => interferenceOf(paths, guard, fftSize, shift);
  const firstWhere = (from: number, to: number, holds: (shift: number) => boolean): number => {
    if (from >= to) return from;
    const middle = (from + to) >> 1;
    return holds(middle) ? firstWhere(from, middle, holds) : firstWhere(middle + 1, to, holds);
  };
  // The cost is convex, so each of these changes once.
  const least = firstWhere(-fftSize, fftSize, (shift) => cost(shift + 1) >= cost(shift));
  const limit = cost(least) + tolerance;
  const first = firstWhere(-fftSize, least, (shift) => cost(shift) <= limit);
  return (first + firstWhere(least, fftSize, (shift) => cost(shift + 1) > limit)) >> 1;
}
