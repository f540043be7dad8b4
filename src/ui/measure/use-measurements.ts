import { useQuery, useQueryClient, type UseQueryResult } from '@tanstack/react-query';
import { proxy } from 'comlink';
import { useState } from 'react';
import type { Measurements } from '../../measure/measurements';
import { useLive } from '../live/live';
import { useApp } from '../state/app';
import { attempt } from '../state/notices';
import { askScope } from '../state/queries';
import { useMeasuring } from './measuring';

const LIVE_REST_MS = 500;

function timesNow(): { fromS: number; toS: number } {
  const { fromS = 0, toS = Infinity, liveS } = useMeasuring.getState();
  const { source, note } = useApp.getState();
  const shown = source?.kind === 'live' ? useLive.getState().shown : undefined;
  if (shown) return { fromS: Math.max(shown.tunedAtS, shown.nowS - liveS), toS: shown.nowS };
  return { fromS, toS: Math.min(toS, note?.durationS ?? 0) };
}

/** A live source is measured again and again, and its peaks are held for as long as the axes stay. */
function withHeldPeaks(before: Measurements | undefined, next: Measurements): Measurements {
  const axesOf = ({ peak, frequencyHz, channel }: Measurements): string =>
    [peak.length, peak[0][0], frequencyHz, channel.offsetHz].join();
  if (!before || axesOf(before) !== axesOf(next)) return next;
  return { ...next, peak: next.peak.map(([hz, dbfs], index) => [hz, Math.max(dbfs, before.peak[index][1])]) };
}

interface Measured {
  query: UseQueryResult<Measurements>;
  progress: { task: string; fraction: number } | undefined;
  restart: () => void;
}

export function useMeasurements(): Measured {
  const { settings, fromS, toS, liveS } = useMeasuring();
  const sessionId = useApp((state) => state.sessionId);
  const isFollowing = useLive((state) => state.isRunning && !state.isPaused);
  const client = useQueryClient();
  const [progress, setProgress] = useState<Measured['progress']>();
  const [round, setRound] = useState(0);
  const queryKey = ['measure', sessionId, settings, fromS, toS, liveS, round];
  const query = useQuery({
    queryKey,
    async queryFn({ signal }) {
      signal.addEventListener('abort', () => attempt(askScope((scope) => scope.cancelMeasuring())));
      setProgress(undefined);
      const report = proxy((task: string, fraction: number) => setProgress({ task, fraction }));
      const found = await askScope((scope, ref) => scope.measure(ref, { ...timesNow(), settings }, report));
      return withHeldPeaks(client.getQueryData(queryKey), found);
    },
    refetchInterval: isFollowing && LIVE_REST_MS,
    placeholderData: (previous) => previous,
    structuralSharing: false,
  });
  return {
    query,
    progress: query.isFetching && !isFollowing ? progress : undefined,
    restart: () => setRound(round + 1),
  };
}
