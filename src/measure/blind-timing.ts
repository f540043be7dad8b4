/** Finds the symbol rate and the instants of decision in a signal that is otherwise unknown. */
import { meanOf } from '../dsp/statistics';
import { fft } from '../dsp/fft';
import { Mixer } from '../dsp/mixer';
import { powerOfTwoFrom } from './periodogram';

/** Timing and carrier phase are averaged over this many symbols to either side. */
export const TRACKING_SYMBOLS = 24;
/** A line is judged against the spectrum within this share of its own frequency. */
const NEIGHBOURHOOD = 0.15;
const LEAST_SYMBOLS = 12;
const HIGHEST_HARMONIC = 8;

/** The mean over `reach` samples to either side. */
export function smoothed(samples: Float32Array, lanes: number, reach: number): Float32Array {
  const count = samples.length / lanes;
  const output = new Float32Array(samples.length);
  const sums = new Float64Array(count + 1);
  for (let lane = 0; lane < lanes; lane++) {
    for (let n = 0; n < count; n++) sums[n + 1] = sums[n] + samples[n * lanes + lane];
    for (let n = 0; n < count; n++) {
      const [from, to] = [Math.max(0, n - Math.round(reach)), Math.min(count, n + Math.round(reach) + 1)];
      output[n * lanes + lane] = (sums[to] - sums[from]) / (to - from);
    }
  }
  return output;
}

export const sizesOf = (iq: Float32Array): Float32Array =>
  Float32Array.from({ length: iq.length / 2 }, (_, n) => Math.hypot(iq[2 * n], iq[2 * n + 1]));
const asComplex = (values: Float32Array): Float32Array =>
  Float32Array.from({ length: 2 * values.length }, (_, at) => (at % 2 ? 0 : values[at / 2]));

/** Padded to twice the length, so that a line's frequency is read finely. */
export function powersOf(iq: Float32Array): Float32Array {
  const padded = new Float32Array(2 * powerOfTwoFrom(iq.length));
  padded.set(iq);
  fft(padded);
  return sizesOf(padded).map((size) => size * size);
}

/** How fast the signal changes. It peaks between symbols, so it has a line at the symbol rate. */
function changeOf(samples: Float32Array, lanes: number, lag: number): Float32Array {
  const count = samples.length / lanes;
  const change = Float32Array.from({ length: count }, (_, n) => {
    const [before, after] = [Math.max(0, n - lag) * lanes, Math.min(count - 1, n + lag) * lanes];
    return (
      (samples[after] - samples[before]) ** 2 + (lanes === 2 ? (samples[after + 1] - samples[before + 1]) ** 2 : 0)
    );
  });
  const mean = meanOf(change);
  return change.map((value) => value - mean);
}

/** In cycles a sample. Noise hides slow signals from a short lag, so several are tried, and the clearest line wins. */
export function estimateSymbolRate(samples: Float32Array, lanes: number): number {
  const count = samples.length / lanes;
  const lines: { rate: number; clarity: number }[] = [];
  for (let lag = 1; lag < count / (4 * LEAST_SYMBOLS) && lag <= 256; lag *= 2) {
    const powers = powersOf(asComplex(changeOf(smoothed(samples, lanes, lag), lanes, lag)));
    const sums = new Float64Array(powers.length + 1);
    powers.forEach((power, bin) => (sums[bin + 1] = sums[bin] + power));
    let best = { rate: 1 / 8, clarity: 0 };
    for (
      let bin = Math.ceil(powers.length * Math.max(LEAST_SYMBOLS / count, 1 / (32 * lag)));
      bin < powers.length / (3.5 * lag);
      bin++
    ) {
      const reach = Math.max(12, Math.round(NEIGHBOURHOOD * bin));
      const clarity = (powers[bin] * 2 * reach) / (sums[bin + reach] - sums[Math.max(0, bin - reach)]);
      if (clarity > best.clarity) best = { rate: bin / powers.length, clarity };
    }
    lines.push(best);
  }
  const clearest = lines.reduce((a, b) => (b.clarity > a.clarity ? b : a), { rate: 1 / 8, clarity: 0 });
  // Sharp edges make harmonics as clear as the rate itself.
  const isRoot = ({ rate, clarity }: typeof clearest): boolean =>
    clarity > clearest.clarity / 3 &&
    clearest.rate / rate < HIGHEST_HARMONIC + 0.5 &&
    Math.abs(clearest.rate / rate - Math.round(clearest.rate / rate)) < 0.01;
  return Math.min(clearest.rate, ...lines.filter(isRoot).map(({ rate }) => rate));
}

/** The angle of complex samples, running on through whole turns. */
export function unwrappedAngles(iq: Float32Array): Float64Array {
  let angle = 0;
  return Float64Array.from({ length: iq.length / 2 }, (_, n) => {
    const step = Math.atan2(iq[2 * n + 1], iq[2 * n]) - angle;
    return (angle += step - 2 * Math.PI * Math.round(step / (2 * Math.PI)));
  });
}

/** Sample positions midway between the peaks of change (Oerder and Meyr's estimator, over a sliding window). */
export function symbolPositions(samples: Float32Array, lanes: number, rate: number): number[] {
  const change = changeOf(samples, lanes, Math.max(1, Math.round(0.25 / rate)));
  const angles = unwrappedAngles(smoothed(new Mixer(1, 1, -rate).process(change), 2, TRACKING_SYMBOLS / rate));
  const clockAt = (n: number): number => n * rate + angles[n] / (2 * Math.PI) + 0.5;
  const positions: number[] = [];
  for (let n = 1, next = Math.ceil(clockAt(0)); n < angles.length - 1; n++) {
    if (clockAt(n) < next) continue;
    positions.push(n - Math.min(1, (clockAt(n) - next) / rate));
    next = Math.floor(clockAt(n)) + 1;
  }
  return positions;
}
