import { FilterError, parseFilter, type FilterFault } from '../engine/filter/parse';
import type { Completions } from '../engine/filter/vocabulary';
import { FrameStore } from '../engine/frame-store';
import {
  detailOf,
  labelledMarksOf,
  marksOf,
  rowsOf,
  type FrameDetail,
  type FrameRow,
  type Mark,
} from '../engine/frame-views';
import type { LabelledMark } from '../engine/excerpt';
import type { Overview } from '../engine/summaries';
import type { Settings } from '../engine/systems';
import type { Frame } from '../frame/frame';
import { Pacer } from '../sources/pacing';
import { changeListing, listSessions, purgeDeleted, type SampleOrigin, type SessionListing } from './database';
import { createExporter } from './exports/exporter';
import type { ExportFormat } from './exports/formats';
import { checkHeader, decodeSession, encodeSession } from './format/codec';
import { linkOf, sessionOfLink, withoutLoadedFiles } from './format/link';
import { loadSession, Saver } from './saver';
import { EMPTY_SESSION, type Session } from './session';
import { snapshotOf, storeOf, type SessionView } from './snapshot';

const NOTIFY_MS = 120;
const SAVE_MS = 600;
/** More than this cannot fit the longest address that a browser opens. */
const MOST_LINK_FRAMES = 200_000;

export type FrameScope = 'selected' | 'shown' | 'all';

export interface StoreStatus {
  /** Changes with the session. */
  sessionId: string;
  /** Changes whenever what a query would answer may have. */
  revision: number;
  totalCount: number;
  shownCount: number;
  failedCount: number;
  droppedCount: number;
  capacity: number;
  lastAlertId?: number;
  isSaved: boolean;
  /** Why the last save failed. */
  saveFault?: string;
}

/** A session that has been opened, less its frames, which stay in the worker. */
export interface OpenedSession extends SessionView {
  id: string;
  settings: Settings;
  origin?: SampleOrigin;
  /** Another tab has it open, so this one works on a copy. */
  isCopy?: boolean;
}

/** The open session, for the page: its frames, filter, notes, exports and storage. */
export class SessionService {
  private store = new FrameStore({});
  private view: SessionView = EMPTY_SESSION;
  private saver: Saver | undefined;
  private revision = 0;
  private listener: ((status: StoreStatus) => void) | undefined;
  private notifyTimer: ReturnType<typeof setTimeout> | undefined;
  private saveTimer: ReturnType<typeof setTimeout> | undefined;

  subscribe(listener: (status: StoreStatus) => void): void {
    this.listener = listener;
  }

  /** @param isRedecode The session that this one follows is then dropped from storage, unless it has notes. */
  async begin(
    view: SessionView,
    settings: Settings,
    origin: SampleOrigin | undefined,
    isRedecode: boolean,
  ): Promise<string> {
    const saver = await Saver.create(origin);
    await this.adopt(new FrameStore(settings), view, saver, isRedecode && this.store.notes.size === 0);
    return saver.id;
  }

  /** Frames of a decode that was overtaken by another session are ignored. */
  async add(sessionId: string, frames: readonly Frame[]): Promise<void> {
    if (sessionId !== this.saver?.id || frames.length === 0) return;
    await this.store.add(frames);
    this.changed();
  }

  async openLink(link: string): Promise<OpenedSession> {
    return this.openCopy(sessionOfLink(link));
  }

  async openFile(file: File): Promise<OpenedSession> {
    checkHeader(new Uint8Array(await file.slice(0, 64).arrayBuffer()), file.size, 'session file');
    return this.openCopy(decodeSession(new Uint8Array(await file.arrayBuffer())));
  }

  async reopen(id: string): Promise<OpenedSession> {
    if (id === this.saver?.id) await this.close();
    const { session, origin, firstId } = await loadSession(id);
    // Ids are counted afresh where old frames were dropped, so such a session is saved afresh too.
    const saver = firstId === 0 ? await Saver.resume(id, session) : undefined;
    if (!saver)
      return {
        ...(await this.openCopy({ ...session, name: `${session.name} (copy)` }, origin)),
        isCopy: firstId === 0,
      };
    return this.open(session, saver, origin);
  }

  /** Leaves the session, once it is saved. */
  async close(): Promise<void> {
    await this.adopt(new FrameStore({}), EMPTY_SESSION, undefined, false);
  }

  setOrigin(sessionId: string, origin: SampleOrigin): void {
    if (sessionId === this.saver?.id) this.saver.origin = origin;
  }

  update(changes: Partial<SessionView>): void {
    this.view = { ...this.view, ...changes };
    this.scheduleSave();
  }

  /** A fault leaves the last good filter in force. An unknown field is only pointed out. */
  async setFilter(filter: string): Promise<(FilterFault & { isFatal: boolean }) | undefined> {
    try {
      const unknown = this.store.vocabulary.unknownKeyIn(parseFilter(filter));
      this.update({ filter });
      await this.store.setFilter(filter);
      this.changed();
      return unknown && this.store.endId > 0 ? { ...unknown, isFatal: false } : undefined;
    } catch (error) {
      if (error instanceof FilterError) return { ...error.fault, isFatal: true };
      throw error;
    }
  }

  async setSettings(settings: Settings): Promise<void> {
    await this.store.setSettings(settings);
    this.changed();
  }

  setNote(id: number, text: string): void {
    if (text.trim() === '') this.store.notes.delete(id);
    else this.store.notes.set(id, text);
    this.changed();
  }

  complete(text: string, cursor: number): Completions {
    return this.store.vocabulary.complete(text, cursor);
  }

  rows(first: number, count: number): FrameRow[] {
    return rowsOf(this.store, first, count);
  }

  systemIds(): string[] {
    return this.store.dissectors.systemIds;
  }

  indexOf(id: number): number {
    return this.store.indexOf(id);
  }

  /** The shown frame that is `step` rows from this one, or the one at that end. */
  neighbourOf(id: number, step: number): number | undefined {
    const { shownIds } = this.store;
    return shownIds.at(Math.max(0, Math.min(shownIds.length - 1, this.store.indexOf(id) + step)));
  }

  /** The first shown frame that its check vouches for, among the first few. */
  firstGoodId(): number | undefined {
    const first = this.store.shownIds.slice(0, 50);
    return (
      first.find((id) => this.store.frame(id)?.check !== 'failed' && !this.store.frame(id)?.lostBits?.length) ??
      first.at(0)
    );
  }

  detail(id: number): FrameDetail | undefined {
    return detailOf(this.store, id);
  }

  marks(fromS: number, toS: number): Mark[] {
    return marksOf(this.store, fromS, toS);
  }

  labelledMarks(fromS: number, toS: number): LabelledMark[] {
    return labelledMarksOf(this.store, this.store.shownIds, fromS, toS);
  }

  overview(): Overview {
    return this.store.summaries.overview();
  }

  /** No link where the frames are far too many for one. */
  async link(
    scope: FrameScope,
    baseUrl: string,
  ): Promise<{ link?: string; frameCount: number; hiddenCount: number; omitsFiles: boolean }> {
    const ids = this.idsOf(scope);
    if (ids.length > MOST_LINK_FRAMES) return { frameCount: ids.length, hiddenCount: 0, omitsFiles: false };
    const session = await this.snapshot(ids);
    const omitsFiles = Object.keys(withoutLoadedFiles(session.settings)).length < Object.keys(session.settings).length;
    return { link: linkOf(session, baseUrl), frameCount: ids.length, hiddenCount: session.hidden.length, omitsFiles };
  }

  async sessionFile(scope: FrameScope): Promise<Blob> {
    return new Blob([encodeSession(await this.snapshot(this.idsOf(scope)))]);
  }

  async export(
    format: ExportFormat,
    scope: FrameScope,
  ): Promise<{ blob: Blob; frameCount: number; skippedCount: number }> {
    const { store } = this;
    const ids = this.idsOf(scope);
    const exporter = createExporter(format, store.dissectors);
    const pacer = new Pacer();
    const blobs: Blob[] = [];
    for (let first = 0; first < ids.length; first += 1000) {
      const entries = ids.slice(first, first + 1000).flatMap((id) => store.entry(id) ?? []);
      blobs.push(new Blob([entries.map((entry) => exporter.add(entry, store.notes.get(entry.id))).join('')]));
      await pacer.breathe();
    }
    return {
      blob: new Blob([...blobs, ...exporter.finish()]),
      frameCount: ids.length,
      skippedCount: exporter.skippedCount,
    };
  }

  list(): Promise<SessionListing[]> {
    return listSessions();
  }

  async rename(id: string, name: string): Promise<void> {
    if (id === this.saver?.id) this.update({ name });
    await changeListing(id, { name });
  }

  setDeleted(id: string, isDeleted: boolean): Promise<void> {
    return changeListing(id, { deletedMs: isDeleted ? Date.now() : undefined });
  }

  /** Frees the room that deleted sessions take, and tries again a save that failed. */
  async emptyBin(): Promise<void> {
    await purgeDeleted(0);
    await this.save();
  }

  async save(): Promise<void> {
    clearTimeout(this.saveTimer);
    this.saveTimer = undefined;
    await this.saver?.save(this.store, this.view);
    this.notify();
  }

  private idsOf(scope: FrameScope): number[] {
    if (scope === 'selected') return this.view.selection ? [this.view.selection.frame] : [];
    return scope === 'shown' ? [...this.store.shownIds] : this.store.allIds();
  }

  /** A filter that would hide every one of the frames does not go with them. */
  private snapshot(ids: readonly number[]): Promise<Session> {
    const isHiddenByFilter = ids.length === 1 && this.store.shownIds[this.store.indexOf(ids[0])] !== ids[0];
    return snapshotOf(this.store, isHiddenByFilter ? { ...this.view, filter: '' } : this.view, ids);
  }

  private async openCopy(session: Session, origin?: SampleOrigin): Promise<OpenedSession> {
    return this.open(session, await Saver.create(origin), origin);
  }

  private async open(session: Session, saver: Saver, origin: SampleOrigin | undefined): Promise<OpenedSession> {
    const { name, source, filter, selection, plots, settings } = session;
    const view = { name, source, filter, selection, plots };
    await this.adopt(await storeOf(session), view, saver, false);
    return { ...view, id: saver.id, settings, origin };
  }

  private async adopt(
    store: FrameStore,
    view: SessionView,
    saver: Saver | undefined,
    discardsLast: boolean,
  ): Promise<void> {
    if (!discardsLast && (this.saveTimer !== undefined || this.saver?.fault)) await this.save();
    const last = this.saver;
    [this.store, this.view, this.saver] = [store, view, saver];
    await Promise.all([last?.close(discardsLast), this.setFilter(view.filter)]);
    this.notify();
  }

  private changed(): void {
    this.revision++;
    this.scheduleSave();
  }

  private scheduleSave(): void {
    this.saveTimer ??= setTimeout(() => void this.save(), SAVE_MS);
    this.notifyTimer ??= setTimeout(() => this.notify(), NOTIFY_MS);
  }

  private notify(): void {
    const { store, saver, revision } = this;
    clearTimeout(this.notifyTimer);
    this.notifyTimer = undefined;
    this.listener?.({
      sessionId: saver?.id ?? '',
      revision,
      totalCount: store.endId - store.firstId - store.hidden.size,
      shownCount: store.shownIds.length,
      failedCount: store.failedCount,
      droppedCount: store.firstId,
      capacity: store.capacity,
      lastAlertId: store.lastAlertId,
      isSaved: this.saveTimer === undefined && !saver?.isBusy && !saver?.fault,
      saveFault: saver?.fault,
    });
  }
}
