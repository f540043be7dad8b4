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

export function rowCountOf(tile: Tile): number {
  return tile.levels.length / tile.binCount;
}

export function tileEndS(tile: Tile): number {
  return tile.startS + tile.rowS * rowCountOf(tile);
}

/** Tiles of one shape that follow on each other, as one. */
export function joinTiles(tiles: readonly Tile[]): Tile {
  const levels = new Uint8Array(tiles.reduce((length, tile) => length + tile.levels.length, 0));
  let at = 0;
  for (const tile of tiles) {
    levels.set(tile.levels, at);
    at += tile.levels.length;
  }
  return { ...tiles[0], levels };
}
