/** From samples to cells. A symbol's end repeats its guard interval, which gives its timing and the carriers' raster. */
import { fft } from '../../dsp/fft';
import { rotate } from '../../dsp/rotate';
import type { History } from '../../dsp/history';
import { FFT_SIZE } from './index';
import { GUARD_SAMPLES, SYMBOL_SAMPLES } from './ofdm';

export interface Raster {
  /** The start of a guard interval, in samples. */
  position: number;
  /** How far the carriers are from the transform's bins, from -0.5 to 0.5. */
  fraction: number;
}

const BINS = Math.floor(SYMBOL_SAMPLES);
const GUARD_BINS = Math.floor(GUARD_SAMPLES);
/** The guard's likeness to the symbol's end, as a share of the power. White noise gives about 0.1 over a frame. */
const LEAST_LIKENESS = 0.2;
const folded = new Float64Array(2 * BINS);

/** The first symbol from `from` on, if these symbols look like OFDM at all. */
export function findRaster({ floats, start }: History, from: number, symbolCount: number): Raster | undefined {
  folded.fill(0);
  let energy = 0;
  for (let symbol = 0; symbol < symbolCount; symbol++) {
    let at = 2 * (Math.round(from + symbol * SYMBOL_SAMPLES) - start);
    for (let bin = 0; bin < 2 * BINS; bin += 2, at += 2) {
      const re = floats[at + 2 * FFT_SIZE];
      const im = floats[at + 2 * FFT_SIZE + 1];
      folded[bin] += re * floats[at] + im * floats[at + 1];
      folded[bin + 1] += im * floats[at] - re * floats[at + 1];
      energy += re * re + im * im;
    }
  }
  // A steady tone is like itself everywhere, so the mean is taken off.
  let re = 0;
  let im = 0;
  for (let bin = 0; bin < BINS; bin++) {
    const weight = (bin < GUARD_BINS ? 1 : 0) - GUARD_BINS / BINS;
    re += weight * folded[2 * bin];
    im += weight * folded[2 * bin + 1];
  }
  let best = { power: ((LEAST_LIKENESS * energy * GUARD_BINS) / BINS) ** 2, bin: -1, re, im };
  for (let bin = 0; bin < BINS; bin++) {
    if (re * re + im * im > best.power) best = { power: re * re + im * im, bin, re, im };
    const entering = 2 * ((bin + GUARD_BINS) % BINS);
    re += folded[entering] - folded[2 * bin];
    im += folded[entering + 1] - folded[2 * bin + 1];
  }
  return best.bin < 0
    ? undefined
    : { position: from + best.bin, fraction: Math.atan2(best.im, best.re) / (2 * Math.PI) };
}

/** Where the carriers lie in a spectrum. */
export interface Tuning {
  /** Of carrier 0, in carrier spacings. */
  offset: number;
  /** -1 if the spectrum is mirrored. */
  sense: number;
}

/** Where a carrier's cell stands in what `readCells` gives. */
export function cellAt(carrier: number): number {
  return 2 * ((carrier + FFT_SIZE / 2) & (FFT_SIZE - 1));
}

/** The cells of the symbol whose guard starts at `position`, lowest carrier first. */
export function readCells(
  history: History,
  position: number,
  { offset, sense }: Tuning,
  cells: Float32Array,
): Float32Array {
  // The window starts in the middle of the guard, to allow for echoes and timing errors either way.
  const first = Math.round(position + GUARD_SAMPLES / 2);
  history.read(first, cells);
  if (sense < 0) for (let at = 1; at < cells.length; at += 2) cells[at] = -cells[at];
  const step = (-2 * Math.PI * sense * offset) / FFT_SIZE;
  rotate(cells, step * first, step + Math.PI);
  fft(cells);
  const slope = (2 * Math.PI * (position + GUARD_SAMPLES - first)) / FFT_SIZE;
  rotate(cells, (-slope * FFT_SIZE) / 2, slope);
  return cells;
}
