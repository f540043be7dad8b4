/** Spectra travel and are stored as a byte a bin. 0 is kept for "no data". */
export const LOWEST_DB = -170;
export const DB_PER_STEP = 0.7;

export function byteOfPower(power: number): number {
  return Math.max(1, Math.min(255, Math.round((10 * Math.log10(power + 1e-30) - LOWEST_DB) / DB_PER_STEP)));
}

export function dbOfByte(byte: number): number {
  return LOWEST_DB + DB_PER_STEP * byte;
}

/** Part of a waterfall: rows in order of time, each from `lowHz` to `highHz` about the centre frequency. */
export interface Tile {
  startS: number;
  rowS: number;
  lowHz: number;
  highHz: number;
  binCount: number;
  levels: Uint8Array;
}

const POWERS = Float64Array.from({ length: 256 }, (_, byte) => 10 ** (dbOfByte(byte) / 10));

export function powerOfByte(byte: number): number {
  return POWERS[byte];
}
