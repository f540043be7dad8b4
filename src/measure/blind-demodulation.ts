/** Demodulation with nothing known but the kind of modulation. */
import { fft } from '../dsp/fft';
import { FmDiscriminator } from '../dsp/fm-discriminator';
import { Mixer } from '../dsp/mixer';
import type { Trace } from '../frame/trace';
import { powerOfTwoFrom } from './periodogram';

export type Demodulation = 'am' | 'fm' | 'phase';

/** Timing and carrier phase are averaged over this many symbols to either side. */
const TRACKING_SYMBOLS = 24;
/** A line is judged against the spectrum within this share of its own frequency. */
const NEIGHBOURHOOD = 0.15;
const LEAST_SYMBOLS = 12;

/** The mean over `reach` samples to either side. */
function smoothed(samples: Float32Array, lanes: number, reach: number): Float32Array {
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

const meanOf = (values: Float32Array): number => values.reduce((sum, value) => sum + value, 0) / values.length;
const sizesOf = (iq: Float32Array): Float32Array =>
  Float32Array.from({ length: iq.length / 2 }, (_, n) => Math.hypot(iq[2 * n], iq[2 * n + 1]));
const asComplex = (values: Float32Array): Float32Array =>
  Float32Array.from({ length: 2 * values.length }, (_, at) => (at % 2 ? 0 : values[at / 2]));

/** Padded to twice the length, so that a line's frequency is read finely. */
function powersOf(iq: Float32Array): Float32Array {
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
function estimateSymbolRate(samples: Float32Array, lanes: number): number {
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
    clarity > clearest.clarity / 3 && Math.abs(clearest.rate / rate - Math.round(clearest.rate / rate)) < 0.01;
  return Math.min(clearest.rate, ...lines.filter(isRoot).map(({ rate }) => rate));
}

/** The angle of complex samples, running on through whole turns. */
function unwrappedAngles(iq: Float32Array): Float64Array {
  let angle = 0;
  return Float64Array.from({ length: iq.length / 2 }, (_, n) => {
    const step = Math.atan2(iq[2 * n + 1], iq[2 * n]) - angle;
    return (angle += step - 2 * Math.PI * Math.round(step / (2 * Math.PI)));
  });
}

/** Sample positions midway between the peaks of change (Oerder and Meyr's estimator, over a sliding window). */
function symbolPositions(samples: Float32Array, lanes: number, rate: number): number[] {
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

function turned(iq: Float32Array, angleOf: (n: number, angle: number) => number): Float32Array {
  const output = new Float32Array(iq.length);
  for (let at = 0; at < iq.length; at += 2) {
    const angle = angleOf(at / 2, Math.atan2(iq[at + 1], iq[at]));
    const size = Math.hypot(iq[at], iq[at + 1]);
    output[at] = size * Math.cos(angle);
    output[at + 1] = size * Math.sin(angle);
  }
  return output;
}

/** Multiplying the phase by the number of states strips the data, and leaves a line at that multiple of the carrier. */
function lockCarrier(iq: Float32Array, rate: number): { locked: Float32Array; states: number } {
  const [two, four] = [2, 4].map((states) => {
    const powers = powersOf(turned(iq, (_, angle) => states * angle));
    const peak = powers.reduce((best, power, bin) => (power > powers[best] ? bin : best), 0);
    return { states, power: powers[peak], cycles: (peak / powers.length - Math.round(peak / powers.length)) / states };
  });
  const { states, cycles } = two.power > four.power / 2 ? two : four;
  const atZero = smoothed(new Mixer(2, 1, -cycles).process(iq), 2, 0.3 / rate);
  const angles = unwrappedAngles(
    smoothed(
      turned(atZero, (_, angle) => states * angle),
      2,
      TRACKING_SYMBOLS / rate,
    ),
  );
  return {
    locked: turned(atZero, (n, angle) => angle - angles[n] / states + (states === 4 ? Math.PI / 4 : 0)),
    states,
  };
}

/** The level midway between the upper and the lower state, however long each lasts. */
function centred(values: Float32Array): Float32Array {
  let middle = meanOf(values);
  for (let round = 0; round < 4; round++) {
    const [above, below] = [values.filter((value) => value > middle), values.filter((value) => value <= middle)];
    if (above.length > 0) middle = (meanOf(above) + meanOf(below)) / 2;
  }
  return values.map((value) => value - middle);
}

/** Without a carrier there is no frequency, only loud noise: it is held at the signal's mean. */
function frequencyOf(iq: Float32Array, sampleRateHz: number): Float32Array {
  const sizes = smoothed(sizesOf(iq), 1, 32);
  const gate = sizes.reduce((most, size) => Math.max(most, size)) / 3;
  const hertz = new FmDiscriminator(sampleRateHz, 1).process(iq);
  const mean = meanOf(hertz.filter((_, n) => sizes[n] >= gate));
  return hertz.map((value, n) => (sizes[n] >= gate ? value : mean));
}

export function demodulate(
  iq: Float32Array,
  sampleRateHz: number,
  startS: number,
  demodulation: Demodulation,
  givenRateHz?: number,
): { trace: Trace; decisions: number[] } {
  const isPhase = demodulation === 'phase';
  const rough = isPhase ? iq : demodulation === 'am' ? sizesOf(iq) : frequencyOf(iq, sampleRateHz);
  const rate = givenRateHz ? givenRateHz / sampleRateHz : estimateSymbolRate(rough, isPhase ? 2 : 1);
  const { locked, states } = isPhase ? lockCarrier(iq, rate) : { locked: iq, states: 2 };
  const waveform = isPhase ? locked.filter((_, at) => at % 2 === 0) : centred(smoothed(rough, 1, 0.3 / rate));
  const positions = isPhase ? symbolPositions(locked, 2, rate) : symbolPositions(waveform, 1, rate);

  const points = Float32Array.from(
    positions.flatMap((position) => [0, 1].map((lane) => locked[2 * Math.round(position) + lane])),
  );
  const size = Math.sqrt(2 * meanOf(points.map((value) => value * value))) || 1;
  const decisions = positions
    .flatMap((position, index) => [waveform[Math.round(position)], ...(states === 4 ? [points[2 * index + 1]] : [])])
    .map((value) => Number(value > 0));
  const trace: Trace = {
    label: { am: 'Amplitude', fm: 'Frequency', phase: 'In-phase part' }[demodulation],
    unit: demodulation === 'fm' ? 'Hz' : '',
    ...{ waveform, sampleRateHz, startS, symbolRateHz: rate * sampleRateHz, levelCount: 2 },
    symbolTimesS: Float64Array.from(positions, (position) => startS + position / sampleRateHz),
    constellation: points.map((value) => value / size),
    symbolOfBit: Int32Array.from(decisions, (_, bit) => (states === 4 ? bit >> 1 : bit)),
  };
  return { trace, decisions };
}
