import type { FrameStore } from '../engine/frame-store';
import { InputError } from '../sources/input-error';
import { JobQueue } from '../sources/pacing';
import { database, erase, pagesOf, type SampleOrigin } from './database';
import { decodeSession, encodeSession } from './format/codec';
import { EMPTY_SESSION, type Plots, type Session } from './session';
import { lockSession } from './session-lock';
import type { SessionView } from './snapshot';

const PAGE_FRAMES = 2048;
/** Larger recordings are not copied into the browser's storage. */
const MOST_KEPT_FILE_BYTES = 32 * 2 ** 20;

function newSessionId(): string {
  return `${Date.now().toString(36)}-${crypto.getRandomValues(new Uint32Array(1))[0].toString(36)}`;
}

/** A stored session, with its frames named by index again. */
export async function loadSession(id: string): Promise<{ session: Session; origin?: SampleOrigin; firstId: number }> {
  const transaction = (await database()).transaction(['listings', 'heads', 'origins', 'pages']);
  const [listing, head, origin, pages] = await Promise.all([
    transaction.objectStore('listings').get(id),
    transaction.objectStore('heads').get(id),
    transaction.objectStore('origins').get(id),
    transaction.objectStore('pages').getAll(pagesOf(id)),
  ]);
  if (!listing || !head) throw new InputError("That session is no longer in this browser's storage.");
  const firstId = pages.at(0)?.firstId ?? 0;
  const frames = pages.flatMap(({ bytes }) => decodeSession(bytes, 'stored session').frames);
  const isHeld = (frame: number): boolean => frame >= firstId && frame < firstId + frames.length;
  const { selection } = head;
  const session: Session = {
    ...head,
    name: listing.name,
    frames,
    hidden: head.hidden.filter(isHeld).map((frame) => frame - firstId),
    notes: head.notes.filter(([frame]) => isHeld(frame)).map(([frame, text]) => [frame - firstId, text]),
    selection: selection && isHeld(selection.frame) ? { ...selection, frame: selection.frame - firstId } : undefined,
    plots: decodeSession(head.plots, 'stored session').plots,
  };
  return { session, origin, firstId };
}

/** Keeps one session in storage up to date. A save that fails loses nothing: the next one takes up where it stopped. */
export class Saver {
  /** Why the last save failed. */
  fault: string | undefined;
  isBusy = false;
  private readonly jobs = new JobQueue();
  private readonly systems = new Set<string>();
  private packedPlots: { plots: Plots; bytes: Uint8Array } | undefined;
  private savedName: string | undefined;

  private constructor(
    readonly id: string,
    private readonly release: (() => void) | undefined,
    /** Frames before this id are in storage. */
    private savedEndId: number,
    /** Until it has been written. */
    public origin: SampleOrigin | undefined,
  ) {}

  static async create(origin?: SampleOrigin): Promise<Saver> {
    const id = newSessionId();
    return new Saver(id, await lockSession(id), 0, origin);
  }

  /** Undefined if another tab has the session open. */
  static async resume(id: string, session: Session): Promise<Saver | undefined> {
    const release = await lockSession(id);
    if (!release) return undefined;
    const saver = new Saver(id, release, session.frames.length, undefined);
    saver.savedName = session.name;
    for (const frame of session.frames) saver.systems.add(frame.system);
    return saver;
  }

  save(store: FrameStore, view: SessionView): Promise<void> {
    return this.jobs.run(async () => {
      if (store.endId === 0) return;
      this.isBusy = true;
      try {
        const { endId } = store;
        do await this.write(store, view);
        while (this.savedEndId < endId);
        this.fault = undefined;
        await this.keepOrigin();
      } catch (error) {
        const isFull = error instanceof DOMException && error.name === 'QuotaExceededError';
        this.fault = isFull ? "The browser's storage is full." : `The browser's storage failed (${String(error)}).`;
      }
      this.isBusy = false;
    });
  }

  /** @param discard For a session that a new decode of the same file replaces. */
  close(discard: boolean): Promise<void> {
    return this.jobs.run(async () => {
      if (discard) await erase(this.id).catch(() => undefined);
      this.release?.();
    });
  }

  /** One page, with the head and the listing, all or nothing. */
  private async write(store: FrameStore, { name, source, filter, selection, plots }: SessionView): Promise<void> {
    const { id } = this;
    const firstId = Math.max(store.firstId, this.savedEndId - (this.savedEndId % PAGE_FRAMES));
    const endId = Math.min(store.endId, firstId - (firstId % PAGE_FRAMES) + PAGE_FRAMES);
    const count = endId > this.savedEndId ? endId - firstId : 0;
    const frames = Array.from({ length: count }, (_, index) => store.frame(firstId + index) ?? []).flat();
    for (const frame of frames) this.systems.add(frame.system);
    if (this.packedPlots?.plots !== plots)
      this.packedPlots = { plots, bytes: encodeSession({ ...EMPTY_SESSION, plots }) };
    const { settings } = store.dissectors;
    const head = {
      source,
      filter,
      selection,
      settings,
      hidden: [...store.hidden],
      notes: [...store.notes],
      plots: this.packedPlots.bytes,
    };
    const page = count > 0 ? { sessionId: id, firstId, bytes: encodeSession({ ...EMPTY_SESSION, frames }) } : undefined;

    const transaction = (await database()).transaction(['listings', 'heads', 'pages'], 'readwrite');
    const [listings, pages] = [transaction.objectStore('listings'), transaction.objectStore('pages')];
    const writeAll = async (): Promise<number> => {
      const listed = await listings.get(id);
      // It was deleted for good in another tab, so all of it must be written again.
      if (!listed && this.savedEndId > 0) return 0;
      const frameCount = endId - store.firstId - store.hidden.size;
      // A name given in another tab's list stands, unless it was changed here too.
      const listing = {
        id,
        name: listed && name === this.savedName ? listed.name : name,
        updatedMs: Date.now(),
        frameCount,
      };
      await Promise.all([
        listings.put({ ...listing, systems: [...this.systems] }),
        transaction.objectStore('heads').put(head, id),
        page && pages.put(page),
        store.firstId > PAGE_FRAMES && pages.delete(pagesOf(id, store.firstId - PAGE_FRAMES)),
      ]);
      return endId;
    };
    [this.savedEndId] = await Promise.all([writeAll(), transaction.done]);
    this.savedName = name;
  }

  /** The samples are a comfort, not the work: if they do not fit, the session is saved without them. */
  private async keepOrigin(): Promise<void> {
    const { origin } = this;
    this.origin = undefined;
    if (!origin || (origin.files ?? []).reduce((sum, file) => sum + file.size, 0) > MOST_KEPT_FILE_BYTES) return;
    try {
      // Copies, because a file on disk may be changed or moved.
      const files =
        origin.files &&
        (await Promise.all(origin.files.map(async (file) => new File([await file.arrayBuffer()], file.name))));
      await (await database()).put('origins', { ...origin, files }, this.id);
    } catch {
      // The frames are safe.
    }
  }
}
