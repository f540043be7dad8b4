import type { Frame } from '../frame/frame';
import { lastAtOrBefore } from '../sources/byte-source';
import { JobQueue, Pacer } from '../sources/pacing';
import type { Entry } from '../systems/system-code';
import { Dissectors } from './dissectors';
import { compileFilter, type Predicate } from './filter/compile';
import { parseFilter } from './filter/parse';
import { Subject } from './filter/subject';
import { Vocabulary } from './filter/vocabulary';
import { Summaries } from './summaries';
import type { Settings } from './systems';

export const FRAME_CAPACITY = 1_000_000;
/** Frames between two looks at the clock, in a long pass. */
const STRIDE = 512;

/** A session's frames, with what their dissectors carried to each, and the ones that pass the filter. */
export class FrameStore {
  dissectors: Dissectors;
  summaries: Summaries;
  readonly vocabulary = new Vocabulary();
  readonly notes = new Map<number, string>();
  /** Frames that are there only because a later frame's text is built from them. */
  readonly hidden = new Set<number>();
  /** Ids count from 0 and are never reused, so this is also how many frames have been dropped. */
  firstId = 0;
  /** The frames that pass the filter, in order. */
  shownIds: number[] = [];
  /** The latest frame of the `alert` tone. */
  lastAlertId: number | undefined;
  /** Of the frames that are held. */
  failedCount = 0;
  private frames: Frame[] = [];
  private carried: unknown[] = [];
  private predicate: Predicate | undefined;
  private filterTurn = 0;
  private readonly jobs = new JobQueue();

  constructor(
    settings: Settings,
    readonly capacity: number = FRAME_CAPACITY,
  ) {
    this.dissectors = new Dissectors(settings);
    this.summaries = new Summaries(this.dissectors);
  }

  get endId(): number {
    return this.firstId + this.frames.length;
  }

  frame(id: number): Frame | undefined {
    return id < this.firstId ? undefined : this.frames.at(id - this.firstId);
  }

  entry(id: number): Entry | undefined {
    const frame = this.frame(id);
    return frame && this.dissectors.entry(id, frame, this.carried[id - this.firstId]);
  }

  allIds(): number[] {
    return this.frames.map((_, index) => this.firstId + index).filter((id) => !this.hidden.has(id));
  }

  /** The frame's place among the shown ones, or that of the one before it. */
  indexOf(id: number): number {
    return lastAtOrBefore(this.shownIds, id);
  }

  add(frames: readonly Frame[]): Promise<void> {
    return this.jobs.run(async () => {
      await this.dissectors.prepare(frames);
      const pacer = new Pacer();
      for (const received of frames) {
        // Bits that came in a message each have a buffer of their own, which weighs more than the frame.
        const frame = { ...received, bits: { bytes: received.bits.bytes.slice(), length: received.bits.length } };
        const entry = this.digest(this.endId, frame, this.dissectors, this.summaries);
        this.frames.push(frame);
        if (frame.check === 'failed' && !this.hidden.has(entry.id)) this.failedCount++;
        this.carried.push(entry.carried);
        if (this.passes(entry.id, this.predicate, entry)) this.shownIds.push(entry.id);
        if (this.frames.length > this.capacity) this.dropOldest();
        if (entry.id % STRIDE === 0) await pacer.breathe();
      }
    });
  }

  /** Throws at once on a fault in the text. A later filter stops an earlier one that is still running. */
  setFilter(text: string): Promise<void> {
    const predicate = text.trim() === '' ? undefined : compileFilter(parseFilter(text));
    const turn = ++this.filterTurn;
    return this.jobs.run(() => this.refilter(predicate, turn));
  }

  /** Reads every frame again. */
  setSettings(settings: Settings): Promise<void> {
    return this.jobs.run(async () => {
      const dissectors = new Dissectors(settings);
      const summaries = new Summaries(dissectors);
      const carried: unknown[] = [];
      const pacer = new Pacer();
      await dissectors.prepare(this.frames);
      for (const frame of this.frames) {
        carried.push(this.digest(this.firstId + carried.length, frame, dissectors, summaries).carried);
        if (carried.length % STRIDE === 0) await pacer.breathe();
      }
      [this.dissectors, this.summaries, this.carried] = [dissectors, summaries, carried];
      await this.refilter(this.predicate, this.filterTurn);
    });
  }

  private digest(id: number, frame: Frame, dissectors: Dissectors, summaries: Summaries): Entry {
    const entry = dissectors.entry(id, frame, dissectors.follow(frame));
    if (this.hidden.has(id)) return entry;
    summaries.add(entry);
    this.vocabulary.learn(entry.values);
    if (entry.dissection.tone === 'alert') this.lastAlertId = id;
    return entry;
  }

  private passes(id: number, predicate: Predicate | undefined, known?: Entry): boolean {
    if (this.hidden.has(id)) return false;
    const index = id - this.firstId;
    return (
      predicate?.(
        new Subject(this.dissectors, id, this.frames[index], this.carried[index], this.notes.get(id), known),
      ) ?? true
    );
  }

  private async refilter(predicate: Predicate | undefined, turn: number): Promise<void> {
    const shownIds: number[] = [];
    const pacer = new Pacer();
    for (let id = this.firstId; id < this.endId; id++) {
      if (this.passes(id, predicate)) shownIds.push(id);
      if (id % STRIDE === 0) await pacer.breathe();
      if (turn !== this.filterTurn) return;
    }
    this.predicate = predicate;
    this.shownIds = shownIds;
  }

  /** A hundredth at a time, since each drop moves all the rest. */
  private dropOldest(): void {
    const count = Math.ceil(this.capacity / 100);
    const isListedFailure = ({ check }: Frame, at: number): boolean =>
      check === 'failed' && !this.hidden.has(this.firstId + at);
    this.failedCount -= this.frames.slice(0, count).filter(isListedFailure).length;
    this.frames = this.frames.slice(count);
    this.carried = this.carried.slice(count);
    this.firstId += count;
    this.shownIds = this.shownIds.filter((id) => id >= this.firstId);
  }
}
