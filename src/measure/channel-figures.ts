/** What a spectrum says of one channel. */
import { dbToPower, powerToDb } from '../dsp/decibels';
import { highHzOf, integratorOf, type PowerSpectrum } from './power-spectrum';

export interface Channel {
  offsetHz: number;
  bandwidthHz: number;
}

export interface NeighbourPower {
  /** In channel spacings: -2, -1, 1 or 2. */
  place: number;
  /** Null outside the recorded span. */
  ratioDb: number | null;
  /** It is mostly the recording's own noise, so the true ratio is lower still. */
  isNoise: boolean;
}

export interface ChannelFigures {
  powerDbfs: number;
  /** These four are null when nothing stands clear of the noise. */
  occupiedBandwidthHz: number | null;
  xDbBandwidthHz: number | null;
  /** The middle of the power, from the channel's frequency. */
  frequencyErrorHz: number | null;
  snrDb: number | null;
  neighbours: NeighbourPower[];
}

export interface FigureSettings extends Channel {
  spacingHz: number;
  xDb: number;
  noisePerHz: number;
  usableHalfSpanHz: number;
}

/** ITU Radio Regulations 1.153: half a percent of the power lies beyond each edge. */
const OUTSIDE_SHARE = 0.005;
/** A signal is there if it adds this much to the noise in its channel. */
const LEAST_SNR = 0.25;

function binsOf({ lowHz, binHz, powers }: PowerSpectrum, fromHz: number, toHz: number): [first: number, end: number] {
  return [
    Math.max(0, Math.round((fromHz - lowHz) / binHz)),
    Math.min(powers.length, Math.round((toHz - lowHz) / binHz) + 1),
  ];
}

/** Where, in bins from the start, the running sum reaches `wanted`. */
function reach(powers: Float64Array, wanted: number): number {
  let sum = 0;
  for (let bin = 0; bin < powers.length; sum += powers[bin++])
    if (sum + powers[bin] >= wanted) return bin + (wanted - sum) / powers[bin];
  return powers.length;
}

/** Between the outermost points at that level (ITU-R SM.443). Null if the noise or the span hides one. */
function widthAt(powers: Float64Array, level: number): number | null {
  const [first, last] = [powers.findIndex((power) => power >= level), powers.findLastIndex((power) => power >= level)];
  if (first < 1 || last > powers.length - 2) return null;
  const beyond = (inner: number, outer: number): number =>
    powerToDb(powers[inner] / level) / (powerToDb(powers[inner]) - powerToDb(powers[outer]));
  return last - first + beyond(first, first - 1) + beyond(last, last + 1);
}

/** Bandwidths are looked for within twice the channel's width. The noise is taken out of all but the power. */
export function channelFigures(spectrum: PowerSpectrum, settings: FigureSettings): ChannelFigures {
  const { offsetHz, bandwidthHz, spacingHz, xDb, noisePerHz, usableHalfSpanHz } = settings;
  const { binHz, lowHz } = spectrum;
  const between = integratorOf(spectrum, spectrum.powers);
  const powerAt = (middleHz: number): number => between(middleHz - bandwidthHz / 2, middleHz + bandwidthHz / 2);
  const power = powerAt(offsetHz);
  const noise = noisePerHz * bandwidthHz;
  const neighbours = [-2, -1, 1, 2].map((place) => {
    const middleHz = offsetHz + place * spacingHz;
    const isRecorded =
      middleHz - bandwidthHz / 2 >= Math.max(lowHz, -usableHalfSpanHz) &&
      middleHz + bandwidthHz / 2 <= Math.min(highHzOf(spectrum), usableHalfSpanHz);
    return {
      place,
      ratioDb: isRecorded ? powerToDb(powerAt(middleHz)) - powerToDb(power) : null,
      isNoise: isRecorded && powerAt(middleHz) < 2 * noise,
    };
  });
  const always = { powerDbfs: powerToDb(power), neighbours };
  if (power <= (1 + LEAST_SNR) * noise)
    return { ...always, occupiedBandwidthHz: null, xDbBandwidthHz: null, frequencyErrorHz: null, snrDb: null };

  const [first, end] = binsOf(spectrum, offsetHz - bandwidthHz, offsetHz + bandwidthHz);
  const seen = spectrum.powers.subarray(first, end);
  const clean = seen.map((one) => one - noisePerHz * binHz);
  const total = clean.reduce((sum, one) => sum + one);
  const outside = reach(clean, OUTSIDE_SHARE * total) + reach(clean.toReversed(), OUTSIDE_SHARE * total);
  const level = seen.reduce((most, one) => Math.max(most, one)) * dbToPower(-xDb);
  const xDbBins = level > 2 * noisePerHz * binHz ? widthAt(seen, level) : null;
  const isInChannel = (bin: number): boolean =>
    Math.abs(lowHz + (first + bin) * binHz - offsetHz) <= bandwidthHz / 2 + binHz;
  const moment = (order: number): number =>
    clean.reduce((sum, one, bin) => sum + (isInChannel(bin) ? one * bin ** order : 0), 0);
  return {
    ...always,
    occupiedBandwidthHz: (clean.length - outside) * binHz,
    xDbBandwidthHz: xDbBins && xDbBins * binHz,
    frequencyErrorHz: lowHz + (first + moment(1) / moment(0)) * binHz - offsetHz,
    snrDb: noise > 0 ? powerToDb(power - noise) - powerToDb(noise) : null,
  };
}

/** The signal at `nearHz`, or else the strongest, out to where it is 30 dB down or lost in the noise. */
export function findChannel(spectrum: PowerSpectrum, noisePerHz: number, nearHz?: number): Channel {
  const { lowHz, binHz, powers } = spectrum;
  const REACH_BINS = 4;
  const between = integratorOf(spectrum, powers);
  const densities = powers.map(
    (_, bin) =>
      between(lowHz + (bin - REACH_BINS) * binHz, lowHz + (bin + REACH_BINS) * binHz) / (2 * REACH_BINS * binHz),
  );
  const peak =
    nearHz === undefined
      ? densities.reduce((best, one, bin) => (one > densities[best] ? bin : best), 0)
      : Math.round((nearHz - lowHz) / binHz);
  // A signal that fills the band cannot be told from noise.
  if (nearHz === undefined && densities[peak] < 3 * noisePerHz)
    return {
      offsetHz: Math.round(lowHz + (powers.length / 2) * binHz),
      bandwidthHz: Math.round(powers.length * binHz),
    };
  const level = Math.max(2 * noisePerHz, densities[peak] * 1e-3);
  let [first, last] = [peak, peak];
  while (densities[first - 1] > level) first--;
  while (densities[last + 1] > level) last++;
  const offsetHz = nearHz ?? lowHz + ((first + last) / 2) * binHz;
  const halfHz = Math.max(offsetHz - (lowHz + first * binHz), lowHz + last * binHz - offsetHz, REACH_BINS * binHz);
  return { offsetHz: Math.round(offsetHz), bandwidthHz: Number((2 * halfHz).toPrecision(2)) };
}
