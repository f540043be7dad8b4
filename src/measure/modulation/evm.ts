/** The error vector of PSK and QAM, after a matched filter, with timing, carrier and gain taken out. */
import { powerToDb } from '../../dsp/decibels';
import { rootRaisedCosine } from '../../dsp/filter-design';
import { Mixer } from '../../dsp/mixer';
import { Resampler } from '../../dsp/resampler';
import { meanOf } from '../../dsp/statistics';
import { carrierLine, turned } from '../blind-demodulation';
import { estimateSymbolRate, powersOf, smoothed, unwrappedAngles } from '../blind-timing';
import { CONSTELLATIONS, decide, type ConstellationName } from './constellations';

const SAMPLES_PER_SYMBOL = 32;
const FILTER_SYMBOLS = 12;
const MOST_SYMBOLS = 8000;
const LEAST_SYMBOLS = 32;
/** The carrier is followed over this many symbols to either side, which takes 0.02 dB of the noise with it. */
const PHASE_REACH = 64;
/** A given symbol rate is trusted to this share. */
const RATE_TOLERANCE = 0.005;
const TIMING_STEPS = [0.04, 0.02, 0.01, 0.005, 0.002];

export interface EvmSettings {
  constellation: ConstellationName;
  rollOff: number;
  symbolRateHz?: number;
}

export interface EvmFigures {
  /** Both as a share of the ideal points' rms size. */
  evm: number;
  peakEvm: number;
  merDb: number;
  symbolRateHz: number;
  symbolCount: number;
  /** Many points lie near a boundary, so some are decided wrongly, and the true error is greater. */
  isUncertain: boolean;
}

const energiesOf = (iq: Float32Array): Float32Array => iq.map((_, at) => (at % 2 ? 0 : iq[at] ** 2 + iq[at + 1] ** 2));

/** The power swells at each symbol. Gives the first symbol's place and the spacing, in samples. */
function coarseTiming(filtered: Float32Array): [first: number, spacing: number] {
  const energies = energiesOf(filtered);
  const powers = powersOf(energies);
  const [from, to] = [-1, 1].map((side) =>
    Math.round((powers.length * (1 + side * RATE_TOLERANCE)) / SAMPLES_PER_SYMBOL),
  );
  const line = powers.subarray(from, to + 1);
  const cycles = (from + line.indexOf(line.reduce((most, power) => Math.max(most, power)))) / powers.length;
  const swell = new Mixer(2, 1, -cycles).process(energies);
  const angle = Math.atan2(
    meanOf(swell.filter((_, at) => at % 2 === 1)),
    meanOf(swell.filter((_, at) => at % 2 === 0)),
  );
  return [(FILTER_SYMBOLS - angle / (2 * Math.PI)) / cycles, 1 / cycles];
}

function sampleAt(filtered: Float32Array, first: number, last: number, count: number): Float32Array {
  return Float32Array.from({ length: 2 * count }, (_, at) => {
    const position = first + ((last - first) * (at >> 1)) / (count - 1);
    const before = 2 * Math.floor(position) + (at % 2);
    return filtered[before] + (position % 1) * (filtered[before + 2] - filtered[before]);
  });
}

function timesConjugate(a: Float32Array, b: Float32Array): Float32Array {
  return a.map((_, at) => (at % 2 ? a[at] * b[at - 1] - a[at - 1] * b[at] : a[at] * b[at] + a[at + 1] * b[at + 1]));
}

/** Turns and scales symbols onto their constellation: first blindly, then by what is decided. */
function align(symbols: Float32Array, name: ConstellationName): Float32Array {
  const { symmetry, side, turnsPerSymbol } = CONSTELLATIONS[name];
  const size = Math.sqrt(2 * meanOf(symbols.map((value) => value * value)));
  const plain = new Mixer(2, 1, -turnsPerSymbol).process(symbols).map((value) => value / size);
  // The corners of a square constellation show its angle best, so points count by a high power of their size.
  const weighted = (points: Float32Array): Float32Array =>
    points.map((value, at) => value * (points[at & ~1] ** 2 + points[at | 1] ** 2) ** (side > 2 ? 2.5 : 0));
  let points = new Mixer(2, 1, -carrierLine(weighted(plain), symmetry).cycles).process(plain);
  const angles = unwrappedAngles(
    smoothed(
      turned(weighted(points), (_, angle) => symmetry * angle),
      2,
      PHASE_REACH * Math.max(1, side),
    ),
  );
  points = turned(points, (n, angle) => angle - (angles[n] - (side > 0 ? Math.PI : 0)) / symmetry);
  for (let round = 0; round < 3; round++) {
    const ideal = decide(points, name);
    const errors = smoothed(timesConjugate(points, ideal), 2, PHASE_REACH);
    const gain = meanOf(points.map((value, at) => value * ideal[at])) / meanOf(ideal.map((value) => value * value));
    points = turned(points, (n, angle) => angle - Math.atan2(errors[2 * n + 1], errors[2 * n])).map(
      (value) => value / gain,
    );
  }
  return points;
}

function errorsOf(points: Float32Array, name: ConstellationName): Float32Array {
  const ideal = decide(points, name);
  return energiesOf(points.map((value, at) => value - ideal[at])).filter((_, at) => at % 2 === 0);
}

/** Undefined if the samples hold too few symbols. */
export function measureEvm(
  iq: Float32Array,
  sampleRateHz: number,
  settings: EvmSettings,
): { figures: EvmFigures; points: Float32Array } | undefined {
  const { constellation: name, rollOff } = settings;
  const rateHz = settings.symbolRateHz ?? sampleRateHz * estimateSymbolRate(iq, 2);
  const taken = iq.subarray(0, 2 * Math.floor((MOST_SYMBOLS * sampleRateHz) / rateHz));
  if ((taken.length / 2) * (rateHz / sampleRateHz) < LEAST_SYMBOLS + 3 * FILTER_SYMBOLS) return undefined;
  const filter = (samples: Float32Array): Float32Array =>
    new Resampler(
      2,
      sampleRateHz,
      SAMPLES_PER_SYMBOL * rateHz,
      rootRaisedCosine(rateHz, rollOff, FILTER_SYMBOLS),
    ).process(samples);

  const rough = filter(taken);
  const [first, spacing] = coarseTiming(rough);
  const count = Math.floor((rough.length / 2 - first) / spacing) - 1;
  let ends = [first, first + (count - 1) * spacing];
  // A matched filter is matched only on the carrier, so that is found first, and the samples filtered again.
  const { symmetry, turnsPerSymbol } = CONSTELLATIONS[name];
  const { cycles } = carrierLine(
    new Mixer(2, 1, -turnsPerSymbol).process(sampleAt(rough, ends[0], ends[1], count)),
    symmetry,
  );
  const filtered = filter(new Mixer(2, sampleRateHz, -cycles * rateHz).process(taken));

  const pointsAt = ([from, to]: number[]): Float32Array => align(sampleAt(filtered, from, to, count), name);
  const errorAt = (trial: number[]): number => meanOf(errorsOf(pointsAt(trial), name));
  let least = errorAt(ends);
  for (const step of TIMING_STEPS.flatMap((one) => [one, one])) {
    for (const [early, late] of [
      [1, 1],
      [-1, -1],
      [1, -1],
      [-1, 1],
    ]) {
      const trial = [ends[0] + early * step * spacing, ends[1] + late * step * spacing];
      const error = errorAt(trial);
      if (error < least) [ends, least] = [trial, error];
    }
  }

  const points = pointsAt(ends);
  const errors = errorsOf(points, name);
  const { side } = CONSTELLATIONS[name];
  const boundary = side > 0 ? Math.sqrt(3 / (2 * (side * side - 1))) : Math.sin(Math.PI / symmetry);
  const figures = {
    evm: Math.sqrt(least),
    peakEvm: Math.sqrt(errors.reduce((most, error) => Math.max(most, error))),
    merDb: -powerToDb(least),
    symbolRateHz: (rateHz * SAMPLES_PER_SYMBOL * (count - 1)) / (ends[1] - ends[0]),
    symbolCount: count,
    isUncertain: errors.filter((error) => error > (0.75 * boundary) ** 2).length > count / 10,
  };
  return { figures, points };
}
