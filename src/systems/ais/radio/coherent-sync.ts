/** Finds a burst's carrier, timing and phase from its preamble. */
import { INPUT, kernel, OUTPUT, TABLE } from '../../../dsp/kernels/workspace';
import { SIDEBAND_FFT_SIZE, type SidebandPattern } from '../../../dsp/sideband-search';
import { CAPTURE_HZ, SAMPLES_PER_SYMBOL, SYMBOL_RATE_HZ, WORKING_RATE_HZ } from '../air';
import { FOUND_AT, SEARCH_HOP, SEARCH_WINDOW, SYNC_FROM, SYNC_REACH } from './burst-receiver';
import { FAR, matchedFilter, NEAR } from './matched-filter';
import { DATA_START, PREAMBLES } from './packet';

export const BIN_HZ = WORKING_RATE_HZ / SIDEBAND_FFT_SIZE;
const BIN_RADIANS = (2 * Math.PI) / SIDEBAND_FFT_SIZE;
/** After NRZI the training is two symbols up and two down: a tone that swings the phase by 1.14 radians. */
const TONE_SYMBOLS = 4;
const TONE_SAMPLES = TONE_SYMBOLS * SAMPLES_PER_SYMBOL;
export const TRAINING_PATTERN: SidebandPattern = {
  windowSamples: SEARCH_WINDOW,
  hopSamples: SEARCH_HOP,
  toneBins: SIDEBAND_FFT_SIZE / TONE_SAMPLES,
  carrier: 0.7,
  sideband: 0.48,
  searchBins: CAPTURE_HZ / BIN_HZ,
  bandBins: SYMBOL_RATE_HZ / 2 / BIN_HZ,
};
/** For each sample of the search's window: 1, and the tone's cosine and sine. The kernel's fourth window is not used. */
const TONE_WINDOWS = Float32Array.from(
  Array.from({ length: SEARCH_WINDOW }, (_, at) => (2 * Math.PI * at) / TONE_SAMPLES).flatMap((angle) => [
    1,
    Math.cos(angle),
    Math.sin(angle),
    0,
  ]),
);
const sumUnderWindows = kernel('sumUnderWindows');
const fitTemplate = kernel('fitTemplate');

/** Each preamble's signs, what the matched filter makes of them, and the first symbol that begins a pair of ups. */
const TEMPLATES = PREAMBLES.map((levels) => {
  let sign = 1;
  const signs = levels.map((level) => (sign *= level));
  const at = (symbol: number): number => (symbol === -1 ? 1 : (signs[symbol] ?? 0));
  const shape = Float32Array.from(
    Array.from(signs).flatMap((own, k) => [own - FAR * (at(k + 2) + at(k - 2)), NEAR * (at(k + 1) - at(k - 1))]),
  );
  const firstRise = levels.findIndex((level, k) => level > 0 && levels[k + 1] > 0);
  return { signs, shape, firstRise, energy: shape.reduce((sum, value) => sum + value ** 2, 0) };
});

export interface Sync {
  /** In radians a sample. */
  carrier: number;
  /** The instant at which symbol 0 ends, and is decided. */
  firstDecision: number;
  phase: number;
  amplitude: number;
  /** The share of the preamble's power that is as it should be. */
  match: number;
  /** Of the noise in one part of a symbol, with the amplitude as 1. */
  noiseVariance: number;
  signs: Int8Array;
}

/** How well the search's window fits a training sequence on this carrier, and a sample between two symbols that are up. */
function fitTraining(samples: Float32Array, carrier: number): { fit: number; boundary: number } {
  INPUT.floats.set(samples.subarray(2 * FOUND_AT, 2 * (FOUND_AT + SEARCH_WINDOW)));
  TABLE.floats.set(TONE_WINDOWS);
  sumUnderWindows(INPUT.address, OUTPUT.address, SEARCH_WINDOW, TABLE.address, Math.cos(carrier), -Math.sin(carrier));
  const { 0: sumRe, 1: cosRe, 2: sinRe, 4: sumIm, 5: cosIm, 6: sinIm } = OUTPUT.floats;
  // The tone lies at right angles to the carrier, and passes through zero where two like symbols meet.
  const size = Math.sqrt(sumRe * sumRe + sumIm * sumIm) + 1e-30;
  const cos = (cosIm * sumRe - cosRe * sumIm) / size;
  const sin = (sinIm * sumRe - sinRe * sumIm) / size;
  return {
    fit: TRAINING_PATTERN.carrier * size + 2 * TRAINING_PATTERN.sideband * Math.sqrt(cos * cos + sin * sin),
    boundary: FOUND_AT + (Math.atan2(-cos, sin) * TONE_SAMPLES) / (2 * Math.PI),
  };
}

function refineCarrier(samples: Float32Array, bin: number): number {
  const fitAt = (offset: number): number => fitTraining(samples, (bin + offset) * BIN_RADIANS).fit;
  const [below, middle, above] = [fitAt(-0.5), fitAt(0), fitAt(0.5)];
  const bend = 2 * middle - below - above;
  const offset = bend > 0 ? (above - below) / (4 * bend) : 0;
  return (bin + Math.max(-0.6, Math.min(0.6, offset))) * BIN_RADIANS;
}

const symbols = new Float32Array(2 * (2 * SYNC_REACH + DATA_START));

/** Every reading of the preamble that reaches `leastMatch`, the best first. */
export function synchronize(samples: Float32Array, bin: number, leastMatch: number): Sync[] {
  const carrier = refineCarrier(samples, bin);
  const rise = fitTraining(samples, carrier).boundary - SYNC_FROM + TONE_SAMPLES;
  const earliest = SYNC_FROM + (rise % SAMPLES_PER_SYMBOL);
  matchedFilter(samples, carrier, earliest, symbols.length / 2, symbols);
  const readings: Sync[] = [];
  INPUT.floats.set(symbols);
  for (const { signs, shape, firstRise, energy } of TEMPLATES) {
    // The tone's phase leaves one lag in four.
    const firstLag = (Math.floor(rise / SAMPLES_PER_SYMBOL) - firstRise + TONE_SYMBOLS) % TONE_SYMBOLS;
    const lagCount = Math.floor((2 * SYNC_REACH - firstLag) / TONE_SYMBOLS) + 1;
    TABLE.floats.set(shape);
    fitTemplate(INPUT.address + 8 * firstLag, OUTPUT.address, lagCount, TONE_SYMBOLS, TABLE.address, DATA_START);
    for (let at = 0, lag = firstLag; at < 3 * lagCount; at += 3, lag += TONE_SYMBOLS) {
      const sumRe = OUTPUT.floats[at];
      const sumIm = OUTPUT.floats[at + 1];
      const power = OUTPUT.floats[at + 2];
      const match = (sumRe * sumRe + sumIm * sumIm) / (energy * (power + 1e-30));
      if (!(match > leastMatch)) continue;
      readings.push({
        carrier,
        firstDecision: earliest + lag * SAMPLES_PER_SYMBOL,
        // A filter run that starts `lag` symbols later has taken that many quarter turns fewer out.
        phase: Math.atan2(sumIm, sumRe) + (lag * Math.PI) / 2,
        amplitude: Math.sqrt(sumRe * sumRe + sumIm * sumIm) / energy,
        match,
        noiseVariance: ((1 / match - 1) * energy) / (2 * DATA_START),
        signs,
      });
    }
  }
  return readings.sort((a, b) => b.match - a.match);
}
