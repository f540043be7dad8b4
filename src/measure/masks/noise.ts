import type { PowerSpectrum } from '../power-spectrum';

export type PowerBetween = (fromHz: number, toHz: number) => number;

const FLOOR_BLOCKS = 64;
const LEAST_CELLS_IN_BLOCK = 8;
/** Low, so that an emission may fill most of the span; not the lowest, which may be a notch or a filter's edge. */
const FLOOR_QUANTILE = 0.1;
/** Noise passes its ceiling with a chance of e to the minus this: under one in a million windows. */
const RARITY = 14;
/** Overlapping spectra are worth about half as many independent ones. */
const INDEPENDENT_SHARE = 0.5;
const EULER_GAMMA = 0.5772;

/** The density of the quietest parts of the span. It may be the recording's noise or the transmitter's own. */
export function estimateNoisePerHz(
  spectrum: PowerSpectrum,
  power: PowerBetween,
  lowHz: number,
  highHz: number,
): number {
  const fitting = Math.floor((highHz - lowHz) / (LEAST_CELLS_IN_BLOCK * spectrum.resolutionHz));
  const length = Math.max(1, Math.min(FLOOR_BLOCKS, fitting));
  const blockHz = (highHz - lowHz) / length;
  const blocks = Float64Array.from({ length }, (_, block) =>
    power(lowHz + block * blockHz, lowHz + (block + 1) * blockHz),
  );
  return blocks.sort()[Math.floor(FLOOR_QUANTILE * length)] / blockHz;
}

/** The most that a mean of so many noise-like powers strays upwards, as a share of one (a chi-square tail bound). */
function strayOf(count: number): number {
  return Math.sqrt((2 * RARITY) / count) + RARITY / count;
}

/** The same for the power in a width of a mean spectrum. */
export function scatterOf({ resolutionHz, averageCount }: PowerSpectrum, widthHz: number): number {
  return strayOf(Math.max(1, INDEPENDENT_SHARE * averageCount * Math.max(1, widthHz / resolutionHz)));
}

export interface NoiseLevel {
  usual: number;
  /** What noise alone all but never exceeds. */
  ceiling: number;
}

export function noiseLevelOf(
  spectrum: PowerSpectrum,
  noisePerHz: number,
  widthHz: number,
  isPeak: boolean,
): NoiseLevel {
  const mean = noisePerHz * widthHz;
  if (!isPeak) return { usual: mean, ceiling: mean * (1 + scatterOf(spectrum, widthHz)) };
  // The highest of n exponential powers is, on average, the nth harmonic number.
  const held = Math.max(1, Math.log(Math.max(1, spectrum.averageCount)) + EULER_GAMMA);
  return { usual: mean * held, ceiling: mean * (held + strayOf(Math.max(1, widthHz / spectrum.resolutionHz))) };
}
