/** The rate and the jitter of an unbroken run of subframes, from all of its edges. */
import { FRAME_UI, SUBFRAME_UI } from '../../coding/aes3-subframe';
import type { LineClock, Subframe } from './clock';

/** Intrinsic jitter is measured behind this first-order high-pass (BS.647-3, Part 5 §3.1.2). */
const HIGH_PASS_HZ = 700;
/** The filter moves once in this many edges, which take under 2 % of its time constant at 48 kHz. */
const FILTER_STEP_EDGES = 12;
const SETTLING_TIME_CONSTANTS = 4;

export interface Timing {
  frameRateHz: number;
  /** How far the rate could be out, were the first and last edges off by the peak jitter and half a sample. */
  rateErrorHz: number;
  jitterPeakUi: number;
  jitterRmsUi: number;
  /** The part of a unit interval in which no edge fell, on the recovered clock. */
  eyeWidthUi: number;
}

export class TimingMeter {
  subframeCount = 0;
  /** Each edge's time in samples from `origin`, and its cell from the run's start. */
  private readonly times: Float64Array;
  private readonly cells: Int32Array;
  private count = 0;
  private origin = 0;
  private earliest = 0;
  private latest = 0;

  constructor(
    private readonly sampleRateHz: number,
    mostSubframes: number,
  ) {
    this.times = new Float64Array(mostSubframes * SUBFRAME_UI);
    this.cells = new Int32Array(this.times.length);
  }

  add(subframe: Subframe, clock: LineClock): void {
    const { start, unitInterval, firstEdge, endEdge } = subframe;
    if (this.subframeCount === 0) this.origin = start;
    const firstCell = SUBFRAME_UI * this.subframeCount++;
    if (!subframe.isInStep || this.count + endEdge - firstEdge > this.times.length) return;
    const { times, cells, origin } = this;
    let { count, earliest, latest } = this;
    for (let at = firstEdge; at < endEdge; at++, count++) {
      const time = clock.edges[at];
      const cell = clock.cells[at];
      const error = time - start - cell * unitInterval;
      if (error < earliest) earliest = error;
      if (error > latest) latest = error;
      times[count] = time - origin;
      cells[count] = firstCell + cell;
    }
    this.count = count;
    this.earliest = earliest;
    this.latest = latest;
  }

  /** Ends the run. */
  take(): Timing | undefined {
    const timing = this.count > 1 ? this.measure() : undefined;
    this.subframeCount = this.count = this.earliest = this.latest = 0;
    return timing;
  }

  /** The steady clock that fits the edges best. */
  private fit(): { start: number; interval: number } {
    const { times, cells, count } = this;
    let sumCell = 0;
    let sumTime = 0;
    let sumSquare = 0;
    let sumProduct = 0;
    for (let n = 0; n < count; n++) {
      const cell = cells[n];
      sumCell += cell;
      sumTime += times[n];
      sumSquare += cell * cell;
      sumProduct += cell * times[n];
    }
    const interval = (count * sumProduct - sumCell * sumTime) / (count * sumSquare - sumCell * sumCell);
    return { start: (sumTime - interval * sumCell) / count, interval };
  }

  private measure(): Timing {
    const { times, cells, count, sampleRateHz } = this;
    const { start, interval } = this.fit();
    const spanUi = cells[count - 1] - cells[0];
    const gainPerEdge = (2 * Math.PI * HIGH_PASS_HZ * interval * spanUi) / count / sampleRateHz;
    // The filter is settled by running it backwards into the start.
    let slow = 0;
    for (let n = Math.min(count - 1, Math.ceil(SETTLING_TIME_CONSTANTS / gainPerEdge)); n > 0; n--)
      slow += gainPerEdge * (times[n] - start - cells[n] * interval - slow);
    let peak = 0;
    let squares = 0;
    for (let first = 0; first < count; first += FILTER_STEP_EDGES) {
      const end = Math.min(count, first + FILTER_STEP_EDGES);
      const origin = start + slow;
      let sum = 0;
      for (let n = first; n < end; n++) {
        const fast = times[n] - origin - cells[n] * interval;
        sum += fast;
        squares += fast * fast;
        if (Math.abs(fast) > peak) peak = Math.abs(fast);
      }
      slow += gainPerEdge * sum;
    }
    const frameRateHz = sampleRateHz / interval / FRAME_UI;
    return {
      frameRateHz,
      rateErrorHz: (frameRateHz * (2 * peak + 1)) / (spanUi * interval),
      jitterPeakUi: peak / interval,
      jitterRmsUi: Math.sqrt(squares / count) / interval,
      eyeWidthUi: Math.max(0, 1 - (this.latest - this.earliest) / interval),
    };
  }
}
