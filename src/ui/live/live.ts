/** A live session: what its worker reports, and the waterfall that is built from that. */
import { transfer } from 'comlink';
import { create } from 'zustand';
import type { Band } from '../../engine/channel-plan';
import type { LiveStatus } from '../../engine/live/live-service';
import { formatUtc } from '../../frame/units';
import { joinTiles, rowCountOf, tileEndS, type Tile } from '../../measure/level-bytes';
import { useApp, type LiveSource } from '../state/app';
import { attempt } from '../state/notices';
import { beginSession, onLeave } from '../state/session';
import { offerRecording } from './recordings';

const POLL_MS = 60;
const TILE_ROWS = 16;
/** How often the session's own picture of the waterfall is renewed. */
const OVERVIEW_S = 3;
const OVERVIEW_TILES = 16;

interface Shown {
  band: Band;
  nowS: number;
  tunedAtS: number;
  tiles: Tile[];
}

interface LiveState {
  isRunning: boolean;
  /** Only the view stands still: reception and decoding go on. */
  isPaused: boolean;
  status: LiveStatus | undefined;
  shown: Shown | undefined;
}

const IDLE: LiveState = { isRunning: false, isPaused: false, status: undefined, shown: undefined };
export const useLive = create<LiveState>(() => IDLE);

let release: (() => void) | undefined;

function withRows(last: Shown | undefined, { band, nowS, tunedAtS, earliestS, rows }: LiveStatus): Shown {
  const tiles = last?.tunedAtS === tunedAtS ? last.tiles.filter((tile) => tileEndS(tile) > earliestS) : [];
  const newest = tiles.at(-1);
  if (rows.levels.length === 0) return { band, nowS, tunedAtS, tiles };
  const joins = newest && rowCountOf(newest) < TILE_ROWS && Math.abs(tileEndS(newest) - rows.startS) < rows.rowS;
  return { band, nowS, tunedAtS, tiles: joins ? [...tiles.slice(0, -1), joinTiles([newest, rows])] : [...tiles, rows] };
}

function keepForSession({ band, nowS, tiles }: Shown): void {
  const { kind, sampleRateHz, centerHz } = band;
  useApp.setState(({ note, plots }) => ({
    note: note && { ...note, kind, sampleRateHz, centerHz, durationS: nowS },
    plots: tiles.length > 0 ? { ...plots, overview: joinTiles(tiles.slice(-OVERVIEW_TILES)) } : plots,
  }));
}

async function follow(source: LiveSource): Promise<void> {
  let latest: Shown | undefined;
  let keptS = 1 - OVERVIEW_S;
  for (let isLast = false; !isLast; await new Promise((resolve) => setTimeout(resolve, POLL_MS))) {
    isLast = !useLive.getState().isRunning;
    const status = await source.worker.call((live) => live.status());
    if (useApp.getState().source !== source) return;
    if (!status) continue;
    const before = useLive.getState();
    const isRetuned = latest?.tunedAtS !== status.tunedAtS;
    if (isRetuned && latest) useApp.setState({ view: undefined, box: undefined });
    latest = withRows(latest, status);
    useLive.setState(before.isPaused && !isRetuned ? { status } : { status, shown: latest, isPaused: false });
    if (JSON.stringify(status.channels) !== JSON.stringify(useApp.getState().channels) && !isLast)
      useApp.setState({ channels: status.channels });
    if (status.recording?.cause && before.status?.recording?.isRunning) attempt(offerRecording(status.recording));
    if (!isLast && latest.nowS < keptS + OVERVIEW_S) continue;
    keptS = latest.nowS;
    keepForSession(latest);
  }
}

/** Puts a worker whose device is already running on the screen. `onStop` lets go of what the page holds of it. */
export async function goLive(source: LiveSource, label: string, onStop?: () => void): Promise<void> {
  const port = await beginSession({ source, note: { name: `${label}, ${formatUtc(Date.now())}`, kind: 'iq' } });
  release = onStop;
  useLive.setState({ ...IDLE, isRunning: true });
  source.worker.onCrash = () => {
    release?.();
    useLive.setState(IDLE);
    useApp.setState({ source: { kind: 'stored' } });
  };
  await source.worker.call((live) => live.connectTo(transfer(port, [port])));
  attempt(follow(source));
}

export function liveSource(): LiveSource | undefined {
  const { source } = useApp.getState();
  return source?.kind === 'live' ? source : undefined;
}

export async function stopLive(): Promise<void> {
  const source = liveSource();
  if (!source || !useLive.getState().isRunning) return;
  const wasRecording = useLive.getState().status?.recording?.isRunning;
  release?.();
  const recording = await source.worker.call((live) => live.stop());
  useLive.setState({ isRunning: false, isPaused: false });
  if (wasRecording && recording) await offerRecording(recording);
}

export function pause(isPaused: boolean): void {
  useLive.setState({ isPaused });
}

onLeave(async () => {
  const source = liveSource();
  await stopLive();
  source?.worker.stop();
  useLive.setState(IDLE);
});

// There may just be time to switch the bias tee off.
addEventListener('pagehide', () => attempt(stopLive()));
