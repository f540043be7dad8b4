/** Cuts a stream of words into lines. Once it knows their length it counts, and so rides over damage. */
import { END_OF_ACTIVE, SECOND_FIELD, TIMING_WORDS, timingAt, VERTICAL_BLANKING } from '../../coding/timing-words';
import { isStandardDefinition, linesOf, scanOf } from '../../frame/raster';
import {
  OFFSET,
  type FaultEvent,
  type Flow,
  type Raster,
  type WordPlace,
  type WordSink,
} from '../../frame/word-stream';
import { LineCounter } from './line-counter';

/** 720p at 24 Hz has the longest lines. */
const MOST_LINE_WORDS = 8250;
export const MOST_PUSHED_WORDS = 2 ** 14;
/** A timing reference of two streams. */
const LOOK_AHEAD_WORDS = 2 * TIMING_WORDS;
/** Of 1125 lines, these are blank only when progressive. */
const [FIRST_TELLING_LINE, LAST_TELLING_LINE] = [21, 41];

interface Geometry {
  streamCount: 1 | 2;
  lineWords: number;
  activeStart: number;
}

/** When the word with this index in the stream came. */
export type Clock = (wordIndex: number, flow: Flow) => Pick<WordPlace, 'timeS' | 'utcMs'>;

export class LineFramer {
  /** New words go at the index that `reserve` gives. */
  readonly words = new Uint16Array(4 * MOST_LINE_WORDS + 4 * MOST_PUSHED_WORDS);
  flow: Flow;
  isLocked = false;
  lineCount = 0;
  private readonly counter = new LineCounter();
  private stated: Raster | undefined;
  private geometry: Geometry | undefined;
  /** How many words went before `words[0]`. */
  private dropped = 0;
  private start = 0;
  private end = 0;
  private gapStart = 0;
  private gapEnd = 0;
  private follows = false;
  private flags = 0;

  constructor(
    name: string,
    private readonly take: WordSink,
    private readonly clock: Clock,
  ) {
    this.flow = { name };
  }

  /** What a container says of the raster. It counts only if the lines agree. */
  state(raster: Raster | undefined): void {
    this.stated = raster;
    if (this.geometry) this.adopt(this.geometry);
  }

  reserve(count: number): number {
    if (this.end + count > this.words.length) {
      const kept = Math.max(0, this.start - MOST_LINE_WORDS);
      this.words.copyWithin(0, kept, this.end);
      this.dropped += kept;
      this.start -= kept;
      this.end -= kept;
    }
    return this.end;
  }

  /** `areLost`: the words are zeros that stand in for missing ones. */
  commit(count: number, areLost = false): void {
    if (areLost) {
      if (this.gapEnd <= this.dropped + this.start) this.gapStart = this.dropped + this.end;
      // The next word may have begun in what was lost.
      this.gapEnd = this.dropped + this.end + count + 1;
    }
    this.end += count;
    while (this.isLocked || this.lock()) {
      const { geometry } = this;
      if (!geometry || this.end - this.start < geometry.lineWords) return;
      this.cutLine(geometry);
    }
  }

  /** The words that come next do not follow these. */
  interrupt(picturesOn = 0): void {
    const { geometry, words, start, end } = this;
    const hasHead = this.isLocked && geometry && end - start >= 2 * LOOK_AHEAD_WORDS;
    const eav = hasHead && timingAt(words, start, geometry.streamCount);
    if (eav) this.emit(geometry, end - ((end - start) % 2), eav, true, false);
    this.dropped += end;
    this.start = this.end = 0;
    this.isLocked = this.follows = false;
    this.counter.skip(picturesOn);
  }

  /** Where the next word will fall. */
  here(): Omit<FaultEvent, 'kind' | 'fault' | 'sequence' | 'count'> {
    const { flow, isLocked, counter } = this;
    const { width = 0, samples = 1, lines } = flow;
    const line = isLocked ? counter.expected(lines) : 0;
    return {
      flow,
      picture: counter.picture + Number(line > 0 && line < counter.line),
      line,
      offset: isLocked ? (width + ((this.end - this.start) >> 1)) % samples : OFFSET.unknown,
      ...this.clock(this.dropped + this.end, flow),
    };
  }

  private cutLine(geometry: Geometry): void {
    const { words, start } = this;
    const { streamCount, lineWords, activeStart } = geometry;
    const eav = timingAt(words, start, streamCount);
    const sav = timingAt(words, start + activeStart - TIMING_WORDS * streamCount, streamCount);
    const isIntact = this.gapEnd <= this.dropped + start || this.gapStart >= this.dropped + start + lineWords;
    const { width = 0, samples = 0 } = this.flow;
    if (isIntact && !(eav && sav)) {
      const place = { ...this.here(), ...this.clock(this.dropped + start, this.flow) };
      const offset = eav ? samples - (TIMING_WORDS * streamCount) / 2 : width;
      this.take({ kind: 'fault', fault: 'timing', sequence: 0, count: 1, ...place, offset });
    }
    if (isIntact && !eav && !sav) {
      // If words were dropped, the EAV lies in the line before.
      this.start = Math.max(0, start - (this.follows ? lineWords : 0)) + 1;
      this.isLocked = this.follows = false;
      return;
    }
    this.emit(geometry, start + lineWords, eav || sav || this.flags, eav !== 0, isIntact);
    this.start += lineWords;
    this.follows = true;
  }

  private emit(geometry: Geometry, end: number, flags: number, hasEav: boolean, isIntact: boolean): void {
    const { streamCount, activeStart } = geometry;
    const { counter, follows } = this;
    const words = this.words.subarray(this.start, end);
    const isVerticalBlanking = (flags & VERTICAL_BLANKING) !== 0;
    const isSecondField = (flags & SECOND_FIELD) !== 0;
    const { lines } = this.flow;
    if (streamCount === 2) counter.read(hasEav ? words : undefined, follows, lines);
    else counter.count(follows, isSecondField, ((flags ^ this.flags) & SECOND_FIELD) !== 0, lines);
    const { line, picture } = counter;
    if (!this.flow.scan && (isSecondField || (line >= FIRST_TELLING_LINE && line <= LAST_TELLING_LINE)))
      this.flow = { ...this.flow, scan: isVerticalBlanking && !isSecondField ? 'p' : 'i' };
    const { flow } = this;
    const { timeS, utcMs } = this.clock(this.dropped + this.start, flow);
    this.flags = flags;
    this.lineCount++;
    // prettier-ignore
    this.take({
      kind: 'line', flow, picture, line, timeS, utcMs, words, streamCount, activeStart, isVerticalBlanking, isIntact, follows,
    });
  }

  /** Moves `start` to an EAV whose line is of a known raster. False if more words are needed. */
  private lock(): boolean {
    for (; ; this.start++) {
      const eav = this.nextTiming(this.start);
      this.start = eav?.at ?? Math.max(this.start, this.end - LOOK_AHEAD_WORDS);
      if (!eav) return false;
      if (!eav.isEav) continue;
      const { streamCount } = eav;
      const sav = this.nextTiming(eav.at + TIMING_WORDS * streamCount);
      const activeStart = sav ? sav.at + TIMING_WORDS * streamCount - eav.at : 0;
      if (sav?.isEav) continue;
      if (activeStart === this.geometry?.activeStart) return (this.isLocked = true);
      const next = sav && this.nextTiming(eav.at + activeStart);
      if (!next && this.end - eav.at <= MOST_LINE_WORDS + LOOK_AHEAD_WORDS) return false;
      const lineWords = next?.isEav ? next.at - eav.at : Infinity;
      const width = (lineWords - activeStart) / 2;
      if (lineWords > MOST_LINE_WORDS || lineWords % 2 !== 0 || !linesOf(width, lineWords / 2)) continue;
      if (isStandardDefinition(width) !== (streamCount === 1)) continue;
      this.adopt({ streamCount, lineWords, activeStart });
      return (this.isLocked = true);
    }
  }

  private nextTiming(from: number): { at: number; streamCount: 1 | 2; isEav: boolean } | undefined {
    const { words } = this;
    for (let at = from; at + LOOK_AHEAD_WORDS <= this.end; at++) {
      if (words[at] !== 0x3ff) continue;
      const streamCount = words[at + 1] === 0 ? 1 : 2;
      const flags = timingAt(words, at, streamCount);
      if (flags) return { at, streamCount, isEav: (flags & END_OF_ACTIVE) !== 0 };
    }
    return undefined;
  }

  private adopt(geometry: Geometry): void {
    this.geometry = geometry;
    const samples = geometry.lineWords / 2;
    const width = samples - geometry.activeStart / 2;
    const lines = linesOf(width, samples);
    const stated = this.stated?.samples === samples && this.stated.width === width ? this.stated : undefined;
    this.flow = { name: this.flow.name, width, samples, lines, scan: scanOf(lines), ...stated };
  }
}
