/** Sessions in IndexedDB. Frames are kept in pages, each in the session format, so saving costs only what is new. */
import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import type { ChannelWishes } from '../engine/decoder';
import type { Overrides } from '../sources/description';
import type { Session } from './session';

/** A deleted session can be brought back for this long. */
const UNDO_MS = 24 * 3600 * 1000;

export interface SessionListing {
  id: string;
  name: string;
  updatedMs: number;
  frameCount: number;
  systems: string[];
  deletedMs?: number;
}

/** How to get at a session's samples again. */
export interface SampleOrigin {
  files?: readonly File[];
  demo?: string;
  index: number;
  overrides: Overrides;
  systems: readonly string[];
  wishes: ChannelWishes;
}

/** Frames are named by their id, which counts from the session's first frame even if that has been dropped. */
export interface SessionHead extends Pick<
  Session,
  'source' | 'hidden' | 'notes' | 'settings' | 'filter' | 'selection'
> {
  /** A session of no frames, which holds the plots. */
  plots: Uint8Array;
}

export interface Page {
  sessionId: string;
  firstId: number;
  bytes: Uint8Array;
}

interface Schema extends DBSchema {
  listings: { key: string; value: SessionListing };
  heads: { key: string; value: SessionHead };
  origins: { key: string; value: SampleOrigin };
  pages: { key: [string, number]; value: Page };
}

export type Database = IDBPDatabase<Schema>;

let opening: Promise<Database> | undefined;

export function database(): Promise<Database> {
  return (opening ??= openDB<Schema>('baudscope', 1, {
    upgrade(db) {
      db.createObjectStore('listings', { keyPath: 'id' });
      db.createObjectStore('heads');
      db.createObjectStore('origins');
      db.createObjectStore('pages', { keyPath: ['sessionId', 'firstId'] });
    },
  }));
}

export function pagesOf(sessionId: string, belowId = Infinity): IDBKeyRange {
  return IDBKeyRange.bound([sessionId, -1], [sessionId, belowId], false, true);
}

export async function erase(id: string): Promise<void> {
  const transaction = (await database()).transaction(['listings', 'heads', 'origins', 'pages'], 'readwrite');
  const stores = (['listings', 'heads', 'origins'] as const).map((name) => transaction.objectStore(name).delete(id));
  await Promise.all([...stores, transaction.objectStore('pages').delete(pagesOf(id)), transaction.done]);
}

/** Erases for good the sessions that were deleted more than `ageMs` ago. */
export async function purgeDeleted(ageMs: number = UNDO_MS): Promise<void> {
  for (const { id, deletedMs } of await (await database()).getAll('listings')) {
    if (deletedMs !== undefined && Date.now() - deletedMs >= ageMs) await erase(id);
  }
}

export async function listSessions(): Promise<SessionListing[]> {
  await purgeDeleted();
  return (await (await database()).getAll('listings')).sort((a, b) => b.updatedMs - a.updatedMs);
}

export async function changeListing(
  id: string,
  changes: Partial<Pick<SessionListing, 'name' | 'deletedMs'>>,
): Promise<void> {
  const transaction = (await database()).transaction('listings', 'readwrite');
  const listing = await transaction.store.get(id);
  if (listing) await transaction.store.put({ ...listing, ...changes });
  await transaction.done;
}
