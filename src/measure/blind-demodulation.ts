/** Demodulation with nothing known but the kind of modulation. */
import { meanOf } from '../dsp/statistics';
import { FmDiscriminator } from '../dsp/fm-discriminator';
import { Mixer } from '../dsp/mixer';
import type { Trace } from '../frame/trace';
import {
  estimateSymbolRate,
  powersOf,
  sizesOf,
  smoothed,
  symbolPositions,
  TRACKING_SYMBOLS,
  unwrappedAngles,
} from './blind-timing';

const LEAST_RUNS = 12;

export type Demodulation = 'am' | 'fm' | 'phase';

/** Gives each sample a new angle, and keeps its size. */
export function turned(iq: Float32Array, angleOf: (n: number, angle: number) => number): Float32Array {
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
export function carrierLine(iq: Float32Array, states: number): { power: number; cycles: number } {
  const powers = powersOf(turned(iq, (_, angle) => states * angle));
  const peak = powers.reduce((best, power, bin) => (power > powers[best] ? bin : best), 0);
  return { power: powers[peak], cycles: (peak / powers.length - Math.round(peak / powers.length)) / states };
}

function lockCarrier(iq: Float32Array, rate: number): { locked: Float32Array; states: number } {
  const [two, four] = [2, 4].map((states) => ({ states, ...carrierLine(iq, states) }));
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

/** At a harmonic of the true rate, every run of equal decisions is a multiple of its number. */
function repeatsOf(decisions: readonly number[]): number {
  const edges = [...decisions.keys()].filter((at) => at > 0 && decisions[at] !== decisions[at - 1]);
  const runs = edges.slice(1).map((edge, index) => edge - edges[index]);
  const fits = (repeats: number): boolean => runs.filter((run) => run % repeats === 0).length >= 0.95 * runs.length;
  return (runs.length >= LEAST_RUNS && [8, 7, 6, 5, 4, 3, 2].find(fits)) || 1;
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
  const repeats = givenRateHz || states === 4 ? 1 : repeatsOf(decisions);
  if (repeats > 1) return demodulate(iq, sampleRateHz, startS, demodulation, (rate * sampleRateHz) / repeats);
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
