/** Starts sessions, and keeps the worker's copy of the view in step with the page. */
import { proxy, transfer } from 'comlink';
import type { Settings } from '../../engine/systems';
import type { SampleOrigin } from '../../session/database';
import type { SourceNote } from '../../session/session';
import type { StoreStatus } from '../../session/session-service';
import { JobQueue } from '../../sources/pacing';
import { NO_SESSION, useApp, type SessionState } from './app';
import { attempt } from './notices';
import { prefer, usePreferences } from './preferences';
import { sessionWorker } from './workers';

const TAB_KEY = 'baudscope-session';

/** What this tab had open, so that a reload comes back to it. */
export function tabMemory(): { id: string; hash: string } | undefined {
  try {
    const [id, hash] = JSON.parse(sessionStorage.getItem(TAB_KEY) ?? '') as string[];
    return { id, hash };
  } catch {
    return undefined;
  }
}

function remember(id: string): void {
  try {
    sessionStorage.setItem(TAB_KEY, JSON.stringify([id, location.hash]));
  } catch {
    // A reload then shows the first screen, where the session is listed.
  }
}

const leavers: (() => Promise<unknown>)[] = [];

/** For whatever must stop when another session takes the screen. */
export function onLeave(leave: () => Promise<unknown>): void {
  leavers.push(leave);
}

export async function leaveSource(): Promise<void> {
  await Promise.allSettled(leavers.map((leave) => leave()));
}

/** Work that storage has refused is not thrown away unasked. */
export function mayLeave(): boolean {
  const fault = useApp.getState().status?.saveFault;
  return (
    !fault || confirm(`${fault} This session is not saved, and will be lost unless you export it first. Leave it?`)
  );
}

export function show(state: Partial<SessionState>, keepsLink = false): void {
  if (!keepsLink && location.hash) history.replaceState(null, '', location.pathname + location.search);
  useApp.setState({ ...NO_SESSION, ...state });
  document.title = state.name ? `${state.name} · Baudscope` : 'Baudscope';
  remember(state.sessionId ?? '');
}

/** One change of session at a time: else a slow one, such as one that must first save, would overtake a later one. */
export const sessionChanges = new JobQueue();

/** Gives the port to which a decoder sends the new session's frames. */
export async function beginSession(
  state: Partial<SessionState> & { note: SourceNote },
  origin?: SampleOrigin,
  isRedecode = false,
): Promise<MessagePort> {
  const { note, name = note.name, filter = '', settings = usePreferences.getState().settings } = state;
  const { port1, port2 } = new MessageChannel();
  await sessionChanges.run(async () => {
    await leaveSource();
    const sessionId = await sessionWorker.call(async (store) => {
      const id = await store.begin({ name, source: note, filter, plots: {} }, settings, origin, isRedecode);
      await store.acceptFrames(id, transfer(port1, [port1]));
      return id;
    });
    show({ ...state, sessionId, name, settings });
  });
  return port2;
}

export function changeSettings(changes: Settings): void {
  const settings = { ...useApp.getState().settings, ...changes };
  useApp.setState({ settings });
  prefer({ settings: { ...usePreferences.getState().settings, ...changes } });
  attempt(sessionWorker.call((store) => store.setSettings(settings)));
}

/** The first good frame is selected, so that every pane has something to show. */
async function selectFirstFrame(): Promise<void> {
  const wantsOne = (): boolean => {
    const { selection, sessionId, inspecting, status } = useApp.getState();
    return !selection && !inspecting && sessionId === status?.sessionId && status.shownCount > 0;
  };
  const frame = wantsOne() ? await sessionWorker.call((store) => store.firstGoodId()) : undefined;
  if (frame !== undefined && wantsOne()) useApp.setState({ selection: { frame } });
}

export function connectStore(): Promise<void> {
  return sessionWorker.call((store) => store.subscribe(proxy((status: StoreStatus) => useApp.setState({ status }))));
}

useApp.subscribe((state, before) => {
  const { sessionId, selection, plots, tracedId, note } = state;
  if (state.status !== before.status || sessionId !== before.sessionId) attempt(selectFirstFrame());
  if (sessionId === '' || sessionId !== before.sessionId) return;
  const isTraced = tracedId === selection?.frame;
  const plotsChanged = plots !== before.plots || isTraced !== (before.tracedId === before.selection?.frame);
  if (!plotsChanged && selection === before.selection && note === before.note) return;
  const changes = {
    selection,
    source: note,
    ...(plotsChanged && { plots: isTraced ? plots : { overview: plots.overview } }),
  };
  attempt(sessionWorker.call((store) => store.update(changes)));
});

addEventListener('visibilitychange', () => {
  if (document.hidden && useApp.getState().status?.isSaved === false)
    attempt(sessionWorker.call((store) => store.save()));
});

addEventListener('beforeunload', (event) => {
  if (useApp.getState().status?.saveFault) event.preventDefault();
});
