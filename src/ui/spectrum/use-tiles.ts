/** A file's waterfall, in tiles that are made when a view needs them. */
import { useEffect, useMemo, useState } from 'react';
import type { Box } from '../../engine/excerpt';
import type { FileRef } from '../../engine/file-service';
import type { TileRequest } from '../../engine/spectrogram';
import type { Tile } from '../../measure/level-bytes';
import { attempt } from '../state/notices';
import { queryClient } from '../state/queries';
import { scopeWorker } from '../state/workers';

const TILE_ROWS = 64;
/** Rows and bins that a view is given: about one for each pixel. */
const VIEW_ROWS = 256;
const VIEW_BINS = 1400;
const [LEAST_BINS, MOST_BINS] = [128, 16_384];
/** A transform may be this many rows long before it blurs time too much. */
const MOST_ROWS_PER_FFT = 8;
const NO_TILES: Tile[] = [];

export function requestsFor(view: Box, whole: Box, sampleRateHz: number, isIq: boolean): TileRequest[] {
  const wholeRow = ((whole.toS - whole.fromS) * sampleRateHz) / VIEW_ROWS;
  const level = Math.max(0, Math.round(Math.log2((whole.toS - whole.fromS) / (view.toS - view.fromS))));
  const samplesPerRow = Math.max(1, Math.ceil(wholeRow / 2 ** level));
  const wantedBins = (VIEW_BINS * (whole.highHz - whole.lowHz)) / (view.highHz - view.lowHz);
  const sharpBins = (MOST_ROWS_PER_FFT * samplesPerRow) / (isIq ? 1 : 2);
  const binCount = 2 ** Math.round(Math.log2(Math.max(LEAST_BINS, Math.min(MOST_BINS, wantedBins, sharpBins))));
  const tileSamples = TILE_ROWS * samplesPerRow;
  const first = Math.floor((view.fromS * sampleRateHz) / tileSamples);
  const count = Math.ceil((view.toS * sampleRateHz - 0.5) / tileSamples) - first;
  return Array.from({ length: count }, (_, index) => ({
    firstSample: (first + index) * tileSamples,
    samplesPerRow,
    rowCount: TILE_ROWS,
    binCount,
  }));
}

/** Fetches tiles one by one, and gives up on those of a view that has been left. Until then, the old ones stand. */
export function useTiles(
  ref: FileRef | undefined,
  requests: readonly TileRequest[],
  delayMs: number,
): { tiles: Tile[]; isWhole: boolean } {
  const [loaded, setLoaded] = useState({ file: '', wanted: '', tiles: NO_TILES, stale: NO_TILES });
  const file = ref ? JSON.stringify([ref.key, ref.index, ref.overrides]) : '';
  const wanted = JSON.stringify(requests);
  useEffect(() => {
    if (!ref) return undefined;
    let isCurrent = true;
    const load = async (): Promise<void> => {
      const tiles: Tile[] = [];
      for (const request of JSON.parse(wanted) as TileRequest[]) {
        const queryFn = (): Promise<Tile> => scopeWorker.call((scope) => scope.tile(ref, request));
        tiles.push(await queryClient.fetchQuery({ queryKey: ['tile', file, request], queryFn, gcTime: 15_000 }));
        if (!isCurrent) return;
        const fresh = [...tiles];
        setLoaded((last) => ({
          file,
          wanted,
          tiles: fresh,
          stale: last.file !== file ? NO_TILES : last.wanted === wanted ? last.stale : last.tiles,
        }));
      }
    };
    const timer = setTimeout(() => attempt(load()), delayMs);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [ref, file, wanted, delayMs]);
  const count = requests.length;
  return useMemo(() => {
    if (loaded.file !== file || count === 0) return { tiles: NO_TILES, isWhole: false };
    const isWhole = loaded.wanted === wanted && loaded.tiles.length === count;
    return { tiles: isWhole ? loaded.tiles : [...loaded.stale, ...loaded.tiles], isWhole };
  }, [loaded, file, wanted, count]);
}
