/** Clock recovery: from a line's edges to subframes. All times are in samples. */
import {
  DATA_CLOCKS,
  findSubframe,
  FRAME_UI,
  LEAST_SAMPLES_PER_UI,
  preambleOf,
  SEARCH_EDGES,
  SUBFRAME_UI,
  type Preamble,
} from '../../coding/aes3-subframe';
import { countOnes } from '../../coding/bits';

/** Wider than the standard's 22.05 to 384 kHz, so that a capture whose rate is misstated still reads. */
const SLOWEST_FRAME_RATE_HZ = 16_000;
const FASTEST_FRAME_RATE_HZ = 800_000;
/** The shares of an edge's error that move the phase, and the skew between rising and falling edges. */
const PHASE_GAIN = 0.04;
const SKEW_GAIN = 0.01;
/** The share of a subframe's change of phase that is put down to the rate. */
const RATE_GAIN = 0.2;
/** A subframe with a preamble, and no more slots than this that lack their edge, shows that the clock is in step. */
const MOST_VIOLATIONS = 6;
/** The clock runs on by itself through fewer subframes than this that are not in step. */
const LOSS_SUBFRAMES = 4;
/** An edge is told only once it has flipped the trigger, so a subframe is read this long after its end. */
const WAIT_UI = 2;

/** Only lent for a call. */
export class Subframe {
  start = 0;
  unitInterval = 0;
  /** As in coding/aes3-subframe.ts. */
  clocks = 0;
  data = 0;
  preamble: Preamble | undefined = undefined;
  /** A bit for each slot after the preamble that does not start with an edge. */
  violations = 0;
  isInStep = false;
  /** Its edges in the clock's `edges` and `cells`. */
  firstEdge = 0;
  endEdge = 0;
}

export interface SubframeSink {
  /** Subframes follow each other without a gap until the lock is lost. */
  take(subframe: Subframe): void;
  /** `first` is where the next subframe should have been. */
  lose(first: Subframe, isIdle: boolean): void;
}

export class LineClock {
  edges: Float64Array = new Float64Array(0);
  /** The cell of its subframe that each edge starts. */
  cells: Uint8Array = new Uint8Array(0);
  private edgeCount = 0;
  private nextEdge = 0;

  private readonly intervals: readonly [number, number];
  private isLocked = false;
  private hasDelivered = false;
  private start = 0;
  private unitInterval = 0;
  private skewUi = 0;
  /** The first `doubtful` of these wait for a later one to show whether the clock was in step. */
  private readonly subframes = Array.from({ length: LOSS_SUBFRAMES }, () => new Subframe());
  private doubtful = 0;

  constructor(
    sampleRateHz: number,
    private readonly sink: SubframeSink,
  ) {
    const shortest = Math.max(LEAST_SAMPLES_PER_UI, sampleRateHz / FRAME_UI / FASTEST_FRAME_RATE_HZ);
    this.intervals = [shortest, sampleRateHz / FRAME_UI / SLOWEST_FRAME_RATE_HZ];
  }

  /** `edges` are all that there are up to the time `now`. */
  push(edges: Float64Array, now: number): void {
    this.append(edges);
    this.run(now, SUBFRAME_UI + WAIT_UI, SEARCH_EDGES);
  }

  end(now: number): void {
    // The last cell of a subframe shows its state by its middle.
    this.run(now, SUBFRAME_UI - 0.5, 0);
  }

  private append(edges: Float64Array): void {
    const kept = this.doubtful > 0 ? this.subframes[0].firstEdge : this.nextEdge;
    this.edges.copyWithin(0, kept, this.edgeCount);
    this.cells.copyWithin(0, kept, this.edgeCount);
    this.edgeCount -= kept;
    this.nextEdge -= kept;
    for (const subframe of this.subframes) {
      subframe.firstEdge -= kept;
      subframe.endEdge -= kept;
    }
    if (this.edgeCount + edges.length > this.edges.length) {
      const { edges: oldEdges, cells: oldCells } = this;
      this.edges = new Float64Array(2 * (this.edgeCount + edges.length));
      this.cells = new Uint8Array(this.edges.length);
      this.edges.set(oldEdges);
      this.cells.set(oldCells);
    }
    this.edges.set(edges, this.edgeCount);
    this.edgeCount += edges.length;
  }

  private run(now: number, neededUi: number, neededEdges: number): void {
    while (this.isLocked || this.acquire(this.edgeCount - neededEdges)) {
      if (now < this.start + neededUi * this.unitInterval) return;
      const subframe = this.subframes[this.doubtful++];
      this.read(subframe);
      if (subframe.isInStep) {
        for (let n = 0; n < this.doubtful; n++) this.sink.take(this.subframes[n]);
        this.doubtful = 0;
        this.hasDelivered = true;
      } else if (this.doubtful === LOSS_SUBFRAMES) this.unlock();
    }
  }

  private acquire(to: number): boolean {
    const fit = findSubframe(this.edges.subarray(0, this.edgeCount), this.nextEdge, to, this.intervals);
    this.nextEdge = fit?.firstEdge ?? Math.max(this.nextEdge, to);
    if (!fit) return false;
    this.start = fit.start;
    this.unitInterval = fit.unitInterval;
    this.skewUi = fit.skew / fit.unitInterval;
    this.hasDelivered = false;
    return (this.isLocked = true);
  }

  /** The search goes back over the doubtful subframes, in which another signal may have begun. */
  private unlock(): void {
    const [first] = this.subframes;
    const last = this.subframes[LOSS_SUBFRAMES - 1];
    if (this.hasDelivered) this.sink.lose(first, last.endEdge === last.firstEdge);
    this.nextEdge = Math.min(this.edgeCount, first.firstEdge + (this.hasDelivered ? 0 : 1));
    this.isLocked = false;
    this.doubtful = 0;
  }

  /** Puts each edge in the nearest cell of a grid that follows them. Two in one cell, a glitch, cancel. */
  private read(subframe: Subframe): void {
    const { edges, cells, edgeCount, start, unitInterval } = this;
    const perInterval = 1 / unitInterval;
    let skewUi = this.skewUi;
    let shiftUi = 0;
    let errorUi = 0;
    let clocks = 0;
    let data = 0;
    let at = this.nextEdge;
    for (; at < edgeCount; at++) {
      const placeUi = (edges[at] - start) * perInterval - skewUi - shiftUi;
      if (placeUi >= SUBFRAME_UI - 0.5) break;
      const cell = (placeUi + 0.5) | 0;
      // Each error acts one edge late, so that the processor can work on two edges at once.
      shiftUi += PHASE_GAIN * errorUi;
      skewUi = SKEW_GAIN * errorUi - skewUi;
      errorUi = placeUi - cell;
      data ^= (cell & 1) << (cell >> 1);
      clocks ^= (~cell & 1) << (cell >> 1);
      cells[at] = cell;
    }
    subframe.clocks = clocks;
    subframe.data = data;
    subframe.preamble = preambleOf(clocks, data);
    subframe.violations = ~clocks & DATA_CLOCKS;
    subframe.isInStep = subframe.preamble !== undefined && countOnes(subframe.violations) <= MOST_VIOLATIONS;
    if (!subframe.isInStep) {
      shiftUi = 0;
      skewUi = (at - this.nextEdge) & 1 ? -this.skewUi : this.skewUi;
    }
    subframe.start = start;
    subframe.unitInterval = unitInterval * (1 + shiftUi / SUBFRAME_UI);
    subframe.firstEdge = this.nextEdge;
    subframe.endEdge = this.nextEdge = at;
    this.start += SUBFRAME_UI * subframe.unitInterval;
    this.unitInterval *= 1 + (RATE_GAIN * shiftUi) / SUBFRAME_UI;
    this.skewUi = skewUi;
  }
}
