/** What the spectrum pane shows, from whichever source there is. */
import { useEffect, useMemo } from 'react';
import type { Box } from '../../engine/excerpt';
import { joinTiles, tileEndS, type Tile } from '../../measure/level-bytes';
import { centerAt } from '../../sources/description';
import { useLive } from '../live/live';
import { useApp } from '../state/app';
import { inside } from './geometry';
import { requestsFor, useTiles } from './use-tiles';

/** A gesture is given this long to settle before tiles are made for it. */
const SETTLE_MS = 50;
const LIVE_VIEW_S = 10;

export interface Scene {
  whole: Box;
  view: Box;
  /** Zero for audio, and where it is unknown. */
  centerHz: number;
  isIq: boolean;
  isLive: boolean;
  /** Drawn in order, the finest last. */
  tiles: readonly Tile[];
  /** Those that the spectrum is taken from. */
  measured: readonly Tile[];
}

function bandBox(isIq: boolean, sampleRateHz: number, fromS: number, toS: number): Box {
  return { fromS, toS, lowHz: isIq ? -sampleRateHz / 2 : 0, highHz: sampleRateHz / 2 };
}

function useFileScene(): Scene | undefined {
  const source = useApp((state) => (state.source?.kind === 'file' ? state.source : undefined));
  const sessionId = useApp((state) => state.sessionId);
  const chosen = useApp((state) => state.view);
  const sampleRateHz = source?.description.sampleRateHz?.value ?? 0;
  const sampleCount = source?.description.sampleCount ?? 0;
  const isIq = source?.description.kind.value === 'iq';
  const whole = useMemo(
    () => (sampleRateHz ? bandBox(isIq, sampleRateHz, 0, sampleCount / sampleRateHz) : undefined),
    [isIq, sampleRateHz, sampleCount],
  );
  const base = useTiles(source?.ref, whole ? requestsFor(whole, whole, sampleRateHz, isIq) : [], 0);
  const detail = useTiles(
    source?.ref,
    whole && chosen ? requestsFor(inside(chosen, whole), whole, sampleRateHz, isIq) : [],
    SETTLE_MS,
  );
  useEffect(() => {
    if (base.isWhole) useApp.setState(({ plots }) => ({ plots: { ...plots, overview: joinTiles(base.tiles) } }));
  }, [base, sessionId]);
  return useMemo(() => {
    if (!source || !whole) return undefined;
    const view = inside(chosen ?? whole, whole);
    const centerHz = isIq ? (centerAt(source.description, view.fromS * sampleRateHz) ?? 0) : 0;
    return {
      whole,
      view,
      centerHz,
      isIq,
      isLive: false,
      tiles: [...base.tiles, ...detail.tiles],
      measured: (detail.isWhole ? detail : base).tiles,
    };
  }, [source, whole, chosen, isIq, sampleRateHz, base, detail]);
}

function useLiveScene(): Scene | undefined {
  const shown = useLive((state) => state.shown);
  const isStill = useLive((state) => state.isPaused || !state.isRunning);
  const chosen = useApp((state) => state.view);
  return useMemo(() => {
    if (!shown) return undefined;
    const { band, nowS, tiles } = shown;
    const isIq = band.kind === 'iq';
    const whole = bandBox(isIq, band.sampleRateHz, Math.min(tiles.at(0)?.startS ?? nowS, nowS - LIVE_VIEW_S), nowS);
    const wanted = chosen ?? { ...whole, fromS: nowS - LIVE_VIEW_S };
    const view = inside(isStill ? wanted : { ...wanted, fromS: nowS - (wanted.toS - wanted.fromS), toS: nowS }, whole);
    return {
      whole,
      view,
      centerHz: isIq ? (band.centerHz ?? 0) : 0,
      isIq,
      isLive: true,
      tiles,
      measured: isStill ? tiles : tiles.slice(-2),
    };
  }, [shown, isStill, chosen]);
}

function useStoredScene(): Scene | undefined {
  const overview = useApp((state) => state.plots.overview);
  const note = useApp((state) => state.note);
  const chosen = useApp((state) => state.view);
  return useMemo(() => {
    if (!overview?.levels.length) return undefined;
    const isIq = note?.kind === 'iq';
    const whole = {
      fromS: overview.startS,
      toS: tileEndS(overview),
      lowHz: isIq ? overview.lowHz : 0,
      highHz: overview.highHz,
    };
    const tiles = [overview];
    return {
      whole,
      view: inside(chosen ?? whole, whole),
      centerHz: isIq ? (note.centerHz ?? 0) : 0,
      isIq,
      isLive: false,
      tiles,
      measured: tiles,
    };
  }, [overview, note, chosen]);
}

export function useScene(): Scene | undefined {
  const kind = useApp((state) => state.source?.kind);
  const scenes = { file: useFileScene(), live: useLiveScene(), stored: useStoredScene() };
  return kind && scenes[kind];
}
