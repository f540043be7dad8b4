/** Reads levels off waterfall tiles. */
import type { Box } from '../../engine/excerpt';
import { dbOfByte, powerOfByte, rowCountOf, tileEndS, type Tile } from '../../measure/level-bytes';

/** In level bytes: the colours span 35 to 84 dB, and move in steps of about 3. */
const [LEAST_RANGE, MOST_RANGE] = [50, 120];
const STEP = 4;
const SAMPLES_PER_TILE = 4000;

export interface LevelRange {
  low: number;
  high: number;
}

/** From a little under the noise to the strongest signal. It stays as it was unless that is well off. */
export function levelRangeOf(tiles: readonly Tile[], last: LevelRange | undefined): LevelRange {
  const counts = new Uint32Array(256);
  for (const { levels } of tiles) {
    for (let at = 0; at < levels.length; at += Math.floor(levels.length / SAMPLES_PER_TILE) | 1) counts[levels[at]]++;
  }
  // Digital silence would drag the range down to nothing.
  counts.fill(0, 0, 2);
  const total = counts.reduce((sum, count) => sum + count);
  const quantile = (share: number): number => {
    let level = 0;
    for (let sum = 0; level < 255 && (sum += counts[level]) < share * total;) level++;
    return STEP * Math.round(level / STEP);
  };
  const top = quantile(0.9999) + STEP;
  const low = Math.max(quantile(0.15) - 2 * STEP, top - MOST_RANGE);
  const high = Math.max(low + LEAST_RANGE, top);
  return last && Math.abs(last.low - low) <= STEP && Math.abs(last.high - high) <= 2 * STEP ? last : { low, high };
}

export interface Spectrum {
  lowHz: number;
  binHz: number;
  meanDb: Float32Array;
  peakDb: Float32Array;
}

/** The mean and the peak of the rows in view. */
export function spectrumOf(tiles: readonly Tile[], view: Box): Spectrum | undefined {
  const shape = tiles.at(-1);
  if (!shape) return undefined;
  const binHz = (shape.highHz - shape.lowHz) / shape.binCount;
  const first = Math.max(0, Math.floor((view.lowHz - shape.lowHz) / binHz) - 1);
  const count = Math.max(0, Math.min(shape.binCount, Math.ceil((view.highHz - shape.lowHz) / binHz) + 1) - first);
  const sums = new Float64Array(count);
  const peaks = new Uint8Array(count);
  let rows = 0;
  for (const tile of tiles.filter(({ binCount }) => binCount === shape.binCount)) {
    const end = Math.min(rowCountOf(tile), Math.ceil((view.toS - tile.startS) / tile.rowS));
    for (let row = Math.max(0, Math.floor((view.fromS - tile.startS) / tile.rowS)); row < end; row++, rows++) {
      for (let bin = 0, at = row * tile.binCount + first; bin < count; bin++, at++) {
        const level = tile.levels[at];
        sums[bin] += powerOfByte(level);
        if (level > peaks[bin]) peaks[bin] = level;
      }
    }
  }
  if (rows === 0) return undefined;
  const meanDb = Float32Array.from(sums, (sum) => 10 * Math.log10(sum / rows));
  return { lowHz: shape.lowHz + (first + 0.5) * binHz, binHz, meanDb, peakDb: Float32Array.from(peaks, dbOfByte) };
}

export function levelAt(tiles: readonly Tile[], timeS: number, hz: number): number | undefined {
  const tile = tiles.findLast(
    (one) => timeS >= one.startS && timeS < tileEndS(one) && hz >= one.lowHz && hz < one.highHz,
  );
  if (!tile) return undefined;
  const bin = Math.floor((tile.binCount * (hz - tile.lowHz)) / (tile.highHz - tile.lowHz));
  return dbOfByte(tile.levels[Math.floor((timeS - tile.startS) / tile.rowS) * tile.binCount + bin]);
}
