import { powerToDb } from '../../dsp/decibels';
import { findChannel, type Channel } from '../../measure/channel-figures';
import type { Point } from '../../measure/figure';
import { estimateNoisePerHz } from '../../measure/masks/noise';
import type { MeasureSettings } from '../../measure/measurements';
import { powerOfTwoFrom } from '../../measure/periodogram';
import { highHzOf, integratorOf, type PowerSpectrum } from '../../measure/power-spectrum';
import { SpectrumMeter } from '../../measure/spectrum-meter';
import { noiseBandwidthBinsOf, type WindowName } from '../../measure/windows';
import { lengthOf, type Run, type Stretch } from './stretch';

export const LEAST_SIZE = 64;
const MOST_SIZE = 2 ** 20;
/** Beyond this many spectra, overlapping them would cost time and show nothing new. */
const AMPLE_SPECTRA = 128;
/** The outer tenth of the band is on the skirts of the receiver's filter. */
export const USABLE_SHARE = 0.9;
const SEARCH_SIZE = 4096;
const [WIDEST_NARROW_FM_HZ, FM_CHANNEL_HZ] = [40_000, 200_000];
const NARROWEST_TELEVISION_HZ = 4e6;
/** Noise is seldom flat far from a signal, so it is looked for within this many bandwidths. */
const NOISE_REACH = 5;
const LEAST_NOISE_CELLS = 8;
const NOISE_BLOCKS = 32;
const NOISE_SPREAD = 1.5;
const MOST_POINTS = 4096;

/** The size of transform for a resolution, or the largest that half of the time on can fill. */
export function sizeFor(
  { sampleRateHz }: Stretch,
  runs: readonly Run[],
  resolutionHz: number,
  window: WindowName,
): number {
  const lengths = runs.map(([first, end]) => end - first).sort((a, b) => a - b);
  const total = lengthOf(runs);
  let sum = 0;
  const usual = lengths.find((length) => (sum += length) >= total / 2) ?? 0;
  const wanted = powerOfTwoFrom((sampleRateHz * noiseBandwidthBinsOf(window)) / resolutionHz);
  return Math.max(LEAST_SIZE, Math.min(wanted, MOST_SIZE, powerOfTwoFrom(Math.min(usual, total / 2) + 1) / 2));
}

export function meterFor(stretch: Stretch, runs: readonly Run[], size: number, window: WindowName): SpectrumMeter {
  const hop = lengthOf(runs) / size > AMPLE_SPECTRA ? size : size / 4;
  return new SpectrumMeter(stretch.sampleRateHz, stretch.lanes, size, window, hop);
}

/** The channel that the user named, with what was left out found in the spectrum. */
export async function channelOf(
  stretch: Stretch,
  { offsetHz, bandwidthHz, modulation }: MeasureSettings,
): Promise<Channel> {
  if (offsetHz !== undefined && bandwidthHz !== undefined) return { offsetHz, bandwidthHz };
  const runs = [stretch.whole];
  const meter = meterFor(
    stretch,
    runs,
    sizeFor(stretch, runs, (2 * stretch.sampleRateHz) / SEARCH_SIZE, 'hann'),
    'hann',
  );
  await stretch.read('Looking for the signal', runs, meter);
  const spectrum = meter.result();
  const noisePerHz = estimateNoisePerHz(
    spectrum,
    integratorOf(spectrum, spectrum.powers),
    spectrum.lowHz,
    highHzOf(spectrum),
  );
  const found = findChannel(spectrum, noisePerHz, offsetHz);
  // A television channel that all but fills the band leaves no floor to find its edges by.
  if (modulation === 'dvb-t' && found.bandwidthHz < NARROWEST_TELEVISION_HZ)
    return { offsetHz: offsetHz ?? 0, bandwidthHz: bandwidthHz ?? stretch.sampleRateHz };
  // A quiet programme fills a third of its channel, and a filter so narrow would cut its peaks and its subcarriers.
  const isBroadcast = modulation === 'fm' && found.bandwidthHz > WIDEST_NARROW_FM_HZ;
  const leastHz = isBroadcast ? Math.min(FM_CHANNEL_HZ, stretch.sampleRateHz) : 0;
  return { offsetHz: found.offsetHz, bandwidthHz: bandwidthHz ?? Math.max(leastHz, found.bandwidthHz) };
}

/** The floor beside a channel that is always on. Zero if the recording shows none. */
export function noiseBeside(
  spectrum: PowerSpectrum,
  { offsetHz, bandwidthHz }: Channel,
  usableHalfSpanHz: number,
): number {
  const between = integratorOf(spectrum, spectrum.powers);
  const sides = [
    [Math.max(spectrum.lowHz, -usableHalfSpanHz, offsetHz - NOISE_REACH * bandwidthHz), offsetHz - bandwidthHz / 2],
    [offsetHz + bandwidthHz / 2, Math.min(usableHalfSpanHz, offsetHz + NOISE_REACH * bandwidthHz)],
  ].filter(([lowHz, highHz]) => highHz - lowHz >= LEAST_NOISE_CELLS * spectrum.resolutionHz);
  const floors = sides.map(([lowHz, highHz]) => {
    // The quietest parts lie under the mean by chance, so all that come near them are averaged.
    const quietest = estimateNoisePerHz(spectrum, between, lowHz, highHz);
    const stepHz = (highHz - lowHz) / NOISE_BLOCKS;
    const blocks = Array.from(
      { length: NOISE_BLOCKS },
      (_, block) => between(lowHz + block * stepHz, lowHz + (block + 1) * stepHz) / stepHz,
    );
    const quiet = blocks.filter((density) => density <= NOISE_SPREAD * quietest);
    return quiet.length > 0 ? quiet.reduce((sum, density) => sum + density) / quiet.length : quietest;
  });
  return floors.length > 0 ? Math.min(...floors) : 0;
}

/** Levels in the resolution bandwidth, round a frequency. They are thinned to the highest of each run, so no spur is lost. */
export function traceOf(spectrum: PowerSpectrum, powers: Float64Array, middleHz: number, reachHz: number): Point[] {
  const { lowHz, binHz, resolutionHz } = spectrum;
  const first = Math.max(0, Math.ceil((middleHz - reachHz - lowHz) / binHz));
  const end = Math.min(powers.length, Math.floor((middleHz + reachHz - lowHz) / binHz) + 1);
  const run = Math.ceil((end - first) / MOST_POINTS);
  return Array.from({ length: Math.floor((end - first) / run) }, (_, index) => {
    const start = first + index * run;
    const power = Math.max(...powers.subarray(start, start + run));
    return [lowHz + (start + (run - 1) / 2) * binHz - middleHz, powerToDb((power * resolutionHz) / binHz)];
  });
}
