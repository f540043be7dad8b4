/** Between a frame store and a session. */
import { Dissectors } from '../engine/dissectors';
import { FrameStore } from '../engine/frame-store';
import type { Frame } from '../frame/frame';
import { lastAtOrBefore } from '../sources/byte-source';
import type { Session } from './session';

/** What the page adds to the frames. Its selection names a frame by its id in the store. */
export type SessionView = Pick<Session, 'name' | 'source' | 'filter' | 'selection' | 'plots'>;

const LOOK_BACKS = [0, 4, 16, 64, 256, 1024, 8192];

function channelOf({ system, frequencyHz, channelOffsetHz }: Frame): string {
  return `${system} ${frequencyHz ?? channelOffsetHz}`;
}

/** The chosen frames, each with up to `lookBack` frames of its channel before it. */
function withEarlier(store: FrameStore, chosen: ReadonlySet<number>, lookBack: number): number[] {
  const owed = new Map<string, number>();
  const ids: number[] = [];
  for (let id = store.endId - 1; id >= store.firstId; id--) {
    const frame = store.frame(id);
    if (!frame || !store.dissectors.follows(frame)) {
      if (chosen.has(id)) ids.push(id);
      continue;
    }
    const left = chosen.has(id) ? lookBack + 1 : (owed.get(channelOf(frame)) ?? 0);
    if (left === 0) continue;
    owed.set(channelOf(frame), left - 1);
    ids.push(id);
  }
  return ids.reverse();
}

/** Adds the fewest earlier frames that give the chosen ones the same fields, such as a name sent in four parts. */
async function withContext(store: FrameStore, chosen: ReadonlySet<number>): Promise<number[]> {
  for (const lookBack of LOOK_BACKS) {
    const ids = withEarlier(store, chosen, lookBack);
    const frames = ids.flatMap((id) => store.frame(id) ?? []);
    const dissectors = new Dissectors(store.dissectors.settings);
    await dissectors.prepare(frames);
    const isSame = frames.every((frame, index) => {
      const id = ids[index];
      const carried = dissectors.follow(frame);
      if (!chosen.has(id) || !dissectors.follows(frame)) return true;
      return JSON.stringify(dissectors.entry(id, frame, carried).values) === JSON.stringify(store.entry(id)?.values);
    });
    if (isSame) return ids;
  }
  return withEarlier(store, chosen, Infinity);
}

export async function snapshotOf(store: FrameStore, view: SessionView, chosenIds: readonly number[]): Promise<Session> {
  const chosen = new Set(chosenIds);
  const ids = chosen.size === store.endId - store.firstId ? chosenIds : await withContext(store, chosen);
  const indexOf = (id: number): number => lastAtOrBefore(ids, id);
  const selection = view.selection && chosen.has(view.selection.frame) ? view.selection : undefined;
  return {
    ...view,
    frames: ids.flatMap((id) => store.frame(id) ?? []),
    hidden: ids.filter((id) => !chosen.has(id)).map(indexOf),
    notes: [...store.notes].filter(([id]) => chosen.has(id)).map(([id, text]) => [indexOf(id), text]),
    settings: store.dissectors.settings,
    selection: selection && { ...selection, frame: indexOf(selection.frame) },
    plots: { overview: view.plots.overview, trace: selection && view.plots.trace },
  };
}

/** The filter is left to the caller, since it may have a fault. */
export async function storeOf(session: Session): Promise<FrameStore> {
  const store = new FrameStore(session.settings);
  for (const index of session.hidden) store.hidden.add(index);
  for (const [index, text] of session.notes) store.notes.set(index, text);
  await store.add(session.frames);
  return store;
}
