/** Opens links, session files and saved sessions. */
import type { Remote } from 'comlink';
import type { SessionWorker } from '../../../workers/session';
import type { SampleOrigin } from '../../session/database';
import { LINK_MARK } from '../../session/format/signature';
import type { OpenedSession } from '../../session/session-service';
import { AUTOMATIC, useApp, whileBusy, type FileSource, type SessionState } from '../state/app';
import { attempt, notify } from '../state/notices';
import { connectStore, leaveSource, mayLeave, sessionChanges, show, tabMemory } from '../state/session';
import { decoderWorker, scopeWorker, sessionWorker } from '../state/workers';

function sourceOf(key: string, { files, demo, index, overrides, systems }: SampleOrigin): Promise<FileSource> {
  return scopeWorker.call(async (scope) => {
    const ref = { key, files: demo ? [await scope.demo(demo)] : (files ?? []), index, overrides };
    return {
      kind: 'file',
      ref,
      demo,
      names: await scope.names(ref),
      description: await scope.describe(ref, { systems }),
    };
  });
}

function stateOf({
  id,
  name,
  source,
  filter,
  selection,
  plots,
  settings,
  origin,
}: OpenedSession): Partial<SessionState> {
  const request = origin ? { systems: origin.systems, wishes: origin.wishes } : AUTOMATIC;
  const view = { name, note: source, filter, selection, plots, settings, tracedId: selection?.frame };
  return { ...view, sessionId: id, source: { kind: 'stored' }, request };
}

async function open(
  busy: string,
  ask: (store: Remote<SessionWorker>) => Promise<OpenedSession>,
  keepsLink = false,
): Promise<void> {
  if (!mayLeave()) return;
  const { id, origin, isCopy } = await sessionChanges.run(async () => {
    const opened = await whileBusy(busy, sessionWorker.call(ask));
    await leaveSource();
    show(stateOf(opened), keepsLink);
    return opened;
  });
  if (isCopy) notify('info', 'This session is open in another tab, so you are working on a copy.');
  const source = origin && (await sourceOf(id, origin));
  if (source && useApp.getState().sessionId === id) useApp.setState({ source });
}

export function openLink(link: string): Promise<void> {
  return open('Opening the link', (store) => store.openLink(link), link === location.href);
}

export function openSessionFile(file: File): Promise<void> {
  return open(`Opening ${file.name}`, (store) => store.openFile(file));
}

export function reopenSession(id: string, keepsLink = false): Promise<void> {
  return open('Opening the session', (store) => store.reopen(id), keepsLink);
}

export async function goHome(): Promise<void> {
  if (!mayLeave()) return;
  await sessionChanges.run(async () => {
    await leaveSource();
    await sessionWorker.call((store) => store.close());
    show({});
  });
}

/** A reload comes back to the tab's own session, with its notes, even if the address still holds the link it began as. */
export async function resumeTab(): Promise<void> {
  const memory = tabMemory();
  const link = location.hash.startsWith(LINK_MARK) ? location.href : undefined;
  await connectStore();
  if (memory?.id && memory.hash === location.hash) {
    // A session with no frames was never saved, and there is nothing to say about that.
    const listings = await sessionWorker.call((store) => store.list()).catch(() => []);
    if (listings.some(({ id, deletedMs }) => id === memory.id && !deletedMs)) return reopenSession(memory.id, true);
  }
  if (link) await openLink(link);
}

addEventListener('hashchange', () => {
  if (location.hash.startsWith(LINK_MARK)) attempt(openLink(location.href));
});

/** A session that crashes the store as it opens must not be opened for ever. */
const CRASH_LOOP_MS = 10_000;
let lastCrashMs = -Infinity;

async function recoverStore(): Promise<void> {
  const isLoop = performance.now() - lastCrashMs < CRASH_LOOP_MS;
  lastCrashMs = performance.now();
  const { sessionId } = useApp.getState();
  await leaveSource();
  show({});
  decoderWorker.stop();
  await connectStore();
  if (sessionId && !isLoop) await reopenSession(sessionId);
}

sessionWorker.onCrash = () => attempt(recoverStore());
