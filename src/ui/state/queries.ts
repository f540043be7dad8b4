/** What the workers answer. */
import { QueryClient, skipToken, useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { Remote } from 'comlink';
import type { SessionWorker } from '../../../workers/session';
import type { FileRef } from '../../engine/file-service';
import type { FrameDetail, Mark } from '../../engine/frame-views';
import type { Inspection } from '../../engine/inspect';
import type { Scope } from '../../engine/scope';
import type { Trace } from '../../frame/trace';
import { isSampled } from '../../sources/description';
import { statusOf, useApp, type Source } from './app';
import { scopeWorker, sessionWorker } from './workers';

export const queryClient = new QueryClient({
  defaultOptions: { queries: { staleTime: Infinity, gcTime: 0, retry: false, networkMode: 'always' } },
});

/**
 * Asks the frame store, and again whenever it changes. The last answer stands meanwhile.
 * @param isSlow For costly questions, which are asked less often while frames pour in.
 */
export function useStoreQuery<T>(
  key: readonly unknown[],
  ask: (store: Remote<SessionWorker>) => Promise<T | undefined>,
  isSlow = false,
): T | undefined {
  const sessionId = useApp((state) => state.sessionId);
  const { data } = useQuery({
    queryKey: ['store', isSlow ? 'slow' : 'quick', sessionId, ...key],
    queryFn: async (): Promise<{ answer: T | undefined }> => ({ answer: await sessionWorker.call(ask) }),
    placeholderData: (previous, query) => (query?.queryKey[2] === sessionId ? previous : undefined),
    structuralSharing: !isSlow,
  });
  return data?.answer;
}

function framesPourIn(): boolean {
  const { progress, source } = useApp.getState();
  return progress !== undefined || source?.kind === 'live';
}

/** Asks again the questions of one pace: never two rounds at once, and once more if the store changed meanwhile. */
function refresher(pace: 'quick' | 'slow', restMs: number): () => void {
  const queryKey = ['store', pace];
  let isRunning = false;
  let isStale = false;
  const run = async (): Promise<void> => {
    for (isRunning = true; isStale;) {
      // A round that joins an earlier request may get an old answer.
      isStale = queryClient.isFetching({ queryKey }) > 0;
      const startMs = performance.now();
      await queryClient.invalidateQueries({ queryKey }, { cancelRefetch: false });
      const restedMs = performance.now() + (restMs && Math.max(restMs, 3 * (performance.now() - startMs)));
      // The rest ends with the decode, or a summary would stand for seconds with half of its frames.
      do await new Promise((resolve) => setTimeout(resolve, restMs / 4));
      while (performance.now() < restedMs && framesPourIn());
    }
    isRunning = false;
  };
  return () => {
    isStale = true;
    if (!isRunning) void run();
  };
}

const refreshers = [refresher('quick', 0), refresher('slow', 400)];
useApp.subscribe((state, before) => {
  if (statusOf(state)?.revision !== statusOf(before)?.revision) for (const refresh of refreshers) refresh();
});

export function useDetail(): FrameDetail | undefined {
  const id = useApp((state) => state.selection?.frame);
  const detail = useStoreQuery(['detail', id], async (store) => (id === undefined ? undefined : store.detail(id)));
  return id === undefined ? undefined : detail;
}

const NO_MARKS: Mark[] = [];

/** The places of the shown frames between two times. */
export function useMarks(fromS: number, toS: number): Mark[] {
  return useStoreQuery(['marks', fromS, toS], (store) => store.marks(fromS, toS), true) ?? NO_MARKS;
}

export function hasSamples(source: Source | undefined): boolean {
  return source?.kind === 'live' || (source?.kind === 'file' && isSampled(source.description.kind.value));
}

/** Asks whichever worker has the samples. */
export function askScope<T>(
  ask: (scope: Remote<Scope<FileRef | null>>, ref: FileRef | null) => Promise<T>,
): Promise<T> {
  type AnyScope = Parameters<typeof ask>[0];
  const { source } = useApp.getState();
  if (source?.kind === 'live') return source.worker.call((live) => ask(live as AnyScope, null));
  if (source?.kind === 'file') return scopeWorker.call((files) => ask(files as AnyScope, source.ref));
  return Promise.reject(new Error('This session holds frames, but not the samples.'));
}

export interface Traced {
  id: number;
  trace: Trace | undefined;
}

/** The selected frame's trace. While the next is on its way, the last one stands. */
export function useTrace(detail: FrameDetail | undefined): UseQueryResult<Traced> {
  const sessionId = useApp((state) => state.sessionId);
  const canProbe = useApp((state) => hasSamples(state.source));
  const find = async ({ id, frame }: FrameDetail): Promise<Traced> => {
    const { plots, tracedId } = useApp.getState();
    const probed = canProbe ? await askScope((scope, ref) => scope.probe(ref, frame)) : undefined;
    return { id, trace: probed ?? (id === tracedId ? plots.trace : undefined) };
  };
  return useQuery({
    queryKey: ['trace', sessionId, detail?.id, canProbe],
    queryFn: detail ? () => find(detail) : skipToken,
    gcTime: 60_000,
    placeholderData: (previous, query) => (query?.queryKey[1] === sessionId ? previous : undefined),
  });
}

export function useInspection(): UseQueryResult<Inspection> {
  const sessionId = useApp((state) => state.sessionId);
  const inspecting = useApp((state) => state.inspecting);
  const box = useApp((state) => state.inspecting && state.box);
  return useQuery({
    queryKey: ['inspect', sessionId, box, inspecting],
    queryFn: box && inspecting ? () => askScope((scope, ref) => scope.inspect(ref, { box, ...inspecting })) : skipToken,
  });
}
