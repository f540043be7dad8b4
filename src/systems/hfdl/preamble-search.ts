/** Finds where bursts begin, on what carrier, and in which format. */
import { fft } from '../../dsp/fft';
import type { History } from '../../dsp/history';
import { energyOf, peakOffset, peaksOf, quantile } from '../../dsp/statistics';
import { WordSearch } from '../../dsp/word-search';
import { correlate, ECHO_REACH, MatchedBurst, RATE_HZ, type Sighting } from './matched-burst';
import {
  FORMAT_WORD_SYMBOLS,
  FORMATS,
  PREAMBLE_SYMBOLS,
  ROLL_OFF,
  SYMBOL_RATE_HZ,
  SYNC_WORD,
  TRAINING,
} from './waveform';

export const SEARCH_SAMPLES = 8192;
/** Preambles may begin in this much of a block; the rest holds the last one whole. */
export const SEARCH_HOP = 5888;
/** About the length of the prekey. */
const TONE_SAMPLES = 2048;
/** A tone is this many times stronger than the mean of the bins beside it. */
const TONE_CONTRAST = 12;
const TONE_FLOOR_BINS = 32;
const MOST_TONES = 3;
const TONE_TOLERANCE_HZ = 4;
/** Annex 10 allows 70 Hz. Within this a preamble is found even if its prekey has faded. */
const IN_TUNE_HZ = 75;
/** A channel that was opened for a burst lacks its prekey, and is tuned by a rough look at the spectrum. */
const OPENING_HZ = 400;
/** For one time and carrier. The format word must then match too. */
const FALSE_SYNC_RATE = 1e-8;
/** Of the power there. On one path, noise explains so much once in 100 000 tries. */
const LEAST_FORMAT_SHARE = 0.08;
/** Of the strongest echo's power: weaker ones are mostly noise. */
const LEAST_ECHO_SHARE = 0.2;
/** Tones match a word at every delay, and every format alike. A true match stands this far over the median of them. */
const LEAST_SYNC_CONTRAST = 6;
const LEAST_FORMAT_CONTRAST = 4;
/** The skirt of a signal one symbol rate away also matches, but lies at the edge of the band: at 900 Hz. */
const MOST_CENTROID_HZ = 600;
/** Of a block's power: a bin with more is a carrier, which would hide a weaker preamble. */
const CARRIER_BIN_SHARE = 0.01;

const WINDOW = Float32Array.from({ length: TONE_SAMPLES }, (_, n) => Math.sin((Math.PI * (n + 0.5)) / TONE_SAMPLES));
const words = new WordSearch(RATE_HZ, SEARCH_SAMPLES, {
  chips: Float32Array.from(SYNC_WORD.flatMap((sign) => [sign, 0])),
  chipRateHz: SYMBOL_RATE_HZ,
  rollOff: ROLL_OFF,
});
/** These last for one search. */
const spectrum = new Float32Array(2 * SEARCH_SAMPLES);
const toneSpectrum = new Float32Array(2 * TONE_SAMPLES);
const tonePowers = new Float32Array(TONE_SAMPLES);
const contrasts = new Float32Array(TONE_SAMPLES);

/** The carriers that may be a prekey in the samples from `from` on. */
function tonesAt(history: History, from: number, captureHz: number): number[] {
  const samples = history.view(from, toneSpectrum);
  for (let at = 0; at < samples.length; at++) toneSpectrum[at] = samples[at] * WINDOW[at >> 1];
  fft(toneSpectrum);
  const binHz = RATE_HZ / TONE_SAMPLES;
  const reach = Math.ceil(captureHz / binHz) + TONE_FLOOR_BINS;
  let floor = 0;
  for (let index = 0; index <= 2 * reach; index++) {
    const at = 2 * ((index - reach) & (TONE_SAMPLES - 1));
    tonePowers[index] = toneSpectrum[at] ** 2 + toneSpectrum[at + 1] ** 2;
    floor += tonePowers[index];
    if (index < 2 * TONE_FLOOR_BINS) continue;
    const middle = index - TONE_FLOOR_BINS;
    const beside = floor - tonePowers[middle - 1] - tonePowers[middle] - tonePowers[middle + 1];
    contrasts[middle] = (2 * TONE_FLOOR_BINS * tonePowers[middle]) / (Math.abs(beside) + 1e-30);
    floor -= tonePowers[index - 2 * TONE_FLOOR_BINS];
  }
  return peaksOf(contrasts.subarray(0, 2 * reach - TONE_FLOOR_BINS), TONE_CONTRAST, 2, MOST_TONES).map(
    (index) => (index - reach + peakOffset(tonePowers[index - 1], tonePowers[index], tonePowers[index + 1])) * binHz,
  );
}

/** The power of a word's correlation, where the word begins at sample `first`. */
function matchOf(samples: Float32Array, first: number, word: readonly number[]): number {
  return Math.hypot(...correlate(samples, first, 1, word)) ** 2 / word.length;
}

/** Reads the format word along the echoes that show before it or after it: they may fade and turn in between. */
function identify(history: History, position: number, carrierHz: number): Sighting | undefined {
  const burst = new MatchedBurst(history, position, carrierHz, PREAMBLE_SYMBOLS);
  if (Math.abs(burst.syncCentroidHz()) > MOST_CENTROID_HZ) return undefined;
  const samples = burst.symbols(0, 0);
  const echoes = Array.from({ length: 2 * ECHO_REACH + 1 }, (_, first) => matchOf(samples, first, SYNC_WORD));
  const strongest = Math.max(...echoes);
  if (!(strongest > LEAST_SYNC_CONTRAST * quantile(echoes, 0.5))) return undefined;
  const powers = echoes.map((before, first) => {
    const after = matchOf(samples, first + PREAMBLE_SYMBOLS - TRAINING.length, TRAINING);
    return Math.max(before / SYNC_WORD.length, after / TRAINING.length);
  });
  const leastPower = LEAST_ECHO_SHARE * Math.max(...powers);
  const paths = [...powers.keys()].filter((first) => powers[first] >= leastPower);
  const matches = FORMATS.map(({ word }) =>
    paths.reduce((sum, first) => sum + matchOf(samples, first + SYNC_WORD.length, word), 0),
  );
  const best = Math.max(...matches);
  const wordAt = 2 * (ECHO_REACH + SYNC_WORD.length);
  const energy = energyOf(samples.subarray(wordAt, wordAt + 2 * FORMAT_WORD_SYMBOLS));
  if (!(best > LEAST_FORMAT_SHARE * energy && best > LEAST_FORMAT_CONTRAST * quantile(matches, 0.4))) return undefined;
  return { position, carrierHz, format: FORMATS[matches.indexOf(best)], strength: best + echoes[ECHO_REACH] };
}

/** The bursts whose preamble begins in the `SEARCH_HOP` samples from `from` on. Each echo may give a sighting. */
export function findPreambles(history: History, from: number, captureHz: number): Sighting[] {
  const nearHz = from === 0 ? OPENING_HZ : IN_TUNE_HZ;
  const ranges = [{ centerHz: 0, reachHz: nearHz }];
  for (let first = from - TONE_SAMPLES; first < from + SEARCH_HOP - TONE_SAMPLES / 2; first += TONE_SAMPLES / 2) {
    for (const toneHz of tonesAt(history, first, captureHz)) {
      if (ranges.every(({ centerHz, reachHz }) => Math.abs(toneHz - centerHz) > reachHz))
        ranges.push({ centerHz: toneHz, reachHz: TONE_TOLERANCE_HZ });
    }
  }
  fft(history.read(from, spectrum));
  const mostPower = CARRIER_BIN_SHARE * energyOf(spectrum);
  for (let at = 0; at < spectrum.length; at += 2)
    if (spectrum[at] ** 2 + spectrum[at + 1] ** 2 > mostPower) spectrum[at] = spectrum[at + 1] = 0;
  return ranges
    .flatMap(({ centerHz, reachHz }) => words.find(spectrum, SEARCH_HOP, centerHz, reachHz, FALSE_SYNC_RATE))
    .flatMap(({ position, carrierHz }) => identify(history, from + position, carrierHz) ?? []);
}
