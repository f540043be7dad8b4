/** Finds a DVB-T signal in a short stretch of samples: its symbols by their guard intervals, then its continual pilots. */
import { fft } from '../../dsp/fft';
import { Mixer } from '../../dsp/mixer';
import { indexOfLargest } from '../../dsp/statistics';
import { Correlation, wrapped } from './baseband';
import { layoutOf } from './carriers';
import { FFT_SIZES, GUARD_INTERVALS, guardSamplesOf, MODES, type SymbolShape } from './parameters';

export interface Acquisition extends SymbolShape {
  isMirrored: boolean;
  /** In carrier spacings, before any mirroring is undone. */
  offsetCarriers: number;
  /** The part by which the sample clock is fast. */
  clockError: number;
  /** Where a symbol's guard interval begins, near the start, once the clock is corrected. */
  symbolStart: number;
}

/** Products are summed in runs this long before they are folded. It divides every guard interval. */
const RUN_SAMPLES = 8;
const FEWEST_SYMBOLS = 16;
const MOST_SYMBOLS = 64;
const MOST_CLOCK_ERROR = 200e-6;
/** By how much the continual pilots must be steadier than the other carriers. Noise reaches about 0.08. */
const LEAST_PILOT_CONTRAST = 0.2;

interface GuardMatch extends SymbolShape {
  score: number;
  /** True at the middle of the stretch; elsewhere a clock error moves the symbols. */
  start: number;
  /** The frequency offset, less whole carriers. */
  fraction: number;
}

function laggedProducts(iq: Float32Array, lag: number): Float64Array {
  const sums = new Float64Array(2 * Math.max(0, Math.floor((iq.length / 2 - lag) / RUN_SAMPLES)));
  for (let run = 0, at = 0, later = 2 * lag; run < sums.length; run += 2) {
    let re = 0;
    let im = 0;
    for (let n = 0; n < RUN_SAMPLES; n++, at += 2, later += 2) {
      re += iq[later] * iq[at] + iq[later + 1] * iq[at + 1];
      im += iq[later + 1] * iq[at] - iq[later] * iq[at + 1];
    }
    sums[run] = re;
    sums[run + 1] = im;
  }
  return sums;
}

function matchGuard(products: Float64Array, shape: SymbolShape): GuardMatch | undefined {
  const width = guardSamplesOf(shape) / RUN_SAMPLES;
  const period = FFT_SIZES[shape.mode] / RUN_SAMPLES + width;
  const symbolCount = Math.floor(products.length / 2 / period);
  if (symbolCount < FEWEST_SYMBOLS) return undefined;
  const folded = new Float64Array(2 * period);
  for (let at = 0; at < symbolCount * folded.length; at++) folded[at % folded.length] += products[at];
  // A steady tone adds the same everywhere, so the mean comes off.
  const sum = [0, 0];
  folded.forEach((value, at) => (sum[at % 2] += (at < 2 * width ? value : 0) - (value * width) / period));
  const best: GuardMatch = { score: 0, start: 0, fraction: 0, ...shape };
  for (let run = 0; run < period; run++) {
    const score = (sum[0] ** 2 + sum[1] ** 2) / (width * symbolCount);
    if (score > best.score) {
      best.score = score;
      best.start = run * RUN_SAMPLES;
      best.fraction = Math.atan2(sum[1], sum[0]) / (2 * Math.PI);
    }
    for (const part of [0, 1]) sum[part] += folded[2 * ((run + width) % period) + part] - folded[2 * run + part];
  }
  return best;
}

function bestGuardMatch(iq: Float32Array): GuardMatch | undefined {
  let best: GuardMatch | undefined;
  for (const mode of MODES) {
    // A clock error stretches the useful part, by whole samples in the 8k mode.
    const slack = Math.floor(FFT_SIZES[mode] * MOST_CLOCK_ERROR);
    for (let lag = FFT_SIZES[mode] - slack; lag <= FFT_SIZES[mode] + slack; lag++) {
      const products = laggedProducts(iq, lag);
      for (const guardInterval of GUARD_INTERVALS) {
        const match = matchGuard(products, { mode, guardInterval });
        if (match && match.score > (best?.score ?? 0)) best = match;
      }
    }
  }
  return best;
}

/** For each bin, from the lowest frequency up, how each symbol relates to the one before it. */
function binTurns(iq: Float32Array, match: GuardMatch): Correlation[] {
  const size = FFT_SIZES[match.mode];
  const guard = guardSamplesOf(match);
  const period = size + guard;
  const turns = Array.from({ length: size }, () => new Correlation());
  const mixer = new Mixer(2, size, -match.fraction);
  const available = Math.floor((iq.length / 2 - match.start) / period);
  const count = Math.min(MOST_SYMBOLS, available);
  const first = (available - count) >> 1;
  let previous: Float32Array | undefined;
  for (let symbol = first; symbol < first + count; symbol++) {
    const start = 2 * (match.start + symbol * period);
    const bins = mixer.process(iq.subarray(start, start + 2 * period)).slice(guard, guard + 2 * size);
    fft(bins);
    if (previous) for (let bin = 0; bin < size; bin++) turns[bin ^ (size / 2)].add(bins, 2 * bin, previous, 2 * bin);
    previous = bins;
  }
  return turns;
}

/** The line through the pilots' turns: its slope in radians a carrier, and its angle at the centre. */
function fitTurns(
  pilots: { carrier: number; turn: Correlation }[],
  mostSlope: number,
): { slope: number; angle: number } {
  const points = pilots.map(({ carrier, turn }) => ({
    carrier,
    angle: Math.atan2(turn.im, turn.re),
    // The inverse of the angle's variance, within bounds that keep one steady spur from ruling.
    weight: turn.coherence ** 2 / (1.01 - turn.coherence ** 2),
  }));
  const sumAt = (slope: number): [number, number] => [
    points.reduce((sum, { carrier, angle, weight }) => sum + weight * Math.cos(angle - slope * carrier), 0),
    points.reduce((sum, { carrier, angle, weight }) => sum + weight * Math.sin(angle - slope * carrier), 0),
  ];
  const steps = 8;
  let slope = 0;
  for (let step = mostSlope / steps; step > mostSlope * 1e-5; step /= steps) {
    const slopes = Float64Array.from({ length: 2 * steps + 1 }, (_, index) => slope + (index - steps) * step);
    slope = slopes[indexOfLargest(slopes.map((tried) => Math.hypot(...sumAt(tried))))];
  }
  const [re, im] = sumAt(slope);
  return { slope, angle: Math.atan2(im, re) };
}

/** @param iq At the elementary rate. */
export function acquire(iq: Float32Array): Acquisition | undefined {
  const match = bestGuardMatch(iq);
  if (!match) return undefined;
  const { mode, guardInterval } = match;
  const { fftSize, centre, continual } = layoutOf(mode);
  const turns = binTurns(iq, match);
  const coherences = turns.map((turn) => turn.coherence);

  let best = { coherence: 0, shift: 0, side: 1 };
  const mostShift = fftSize / 2 - centre - 1;
  for (const side of [1, -1]) {
    for (let shift = -mostShift; shift <= mostShift; shift++) {
      let sum = 0;
      for (const carrier of continual) sum += coherences[fftSize / 2 + shift + side * (carrier - centre)];
      if (sum / continual.length > best.coherence) best = { coherence: sum / continual.length, shift, side };
    }
  }
  const { shift, side } = best;
  const meanCoherence = coherences.reduce((sum, value) => sum + value) / fftSize;
  if (!(best.coherence - meanCoherence > LEAST_PILOT_CONTRAST)) return undefined;

  const period = fftSize + guardSamplesOf(match);
  const radiansPerCarrier = (2 * Math.PI * period) / fftSize;
  const pilots = continual
    .map((carrier) => side * (carrier - centre))
    .map((carrier) => ({ carrier, turn: turns[fftSize / 2 + shift + carrier] }));
  const { slope, angle } = fitTurns(pilots, MOST_CLOCK_ERROR * radiansPerCarrier);
  const clockError = -slope / radiansPerCarrier;
  return {
    mode,
    guardInterval,
    isMirrored: side < 0,
    offsetCarriers: shift + match.fraction + wrapped(angle - shift * radiansPerCarrier) / radiansPerCarrier,
    clockError,
    symbolStart: Math.round(match.start - (clockError * iq.length) / 4),
  };
}
