/** Learns a burst's filtering and noise from the burst itself, and decides its levels in the light of them. */
import type { Doubt } from '../../../coding/likely-errors';
import { LeastSquares } from '../../../dsp/least-squares';
import { SequenceDetector } from '../../../dsp/sequence-detector';
import { SAMPLES_PER_SYMBOL } from '../air';
import { valueAt, type AudioSync } from './audio-sync';
import { DATA_START, MOST_DOUBT_COST, MOST_SYMBOLS, RUN_OUT } from './packet';

/** The filter has taps half a symbol apart, this many to either side, so it mends the timing too. */
const REACH = 5;
const TAPS = 2 * REACH + 1;
/** Earlier levels that the filter may leave in, for the sequence detector to deal with. */
const MEMORY = 3;
/** The baseline is the mean misfit of this many symbols to either side. */
const BASELINE_SYMBOLS = 16;
const RIDGE_PER_SYMBOL = 0.002;

export class AudioEqualizer {
  /** What the signal is centred on at each symbol: the receiver's offset, its droop and the transmitter's drift. */
  readonly baseline = new Float32Array(MOST_SYMBOLS);
  /** The mean square error of the latest fit, with the levels as 1. */
  misfit = 1;
  private readonly halves = new Float32Array(2 * MOST_SYMBOLS + TAPS);
  private readonly centred = new Float32Array(2 * MOST_SYMBOLS + TAPS);
  private readonly equalized = new Float32Array(MOST_SYMBOLS);
  private readonly row = new Float64Array(TAPS + MEMORY);
  private readonly fit = new LeastSquares(TAPS + MEMORY);
  private readonly detector = new SequenceDetector(MEMORY, MOST_SYMBOLS);
  private count = 0;

  load(samples: Float32Array, sync: AudioSync, count: number): void {
    this.count = count;
    for (let half = 0; half < 2 * count + TAPS; half++) {
      const position = sync.firstDecision + ((half - REACH) * SAMPLES_PER_SYMBOL) / 2;
      this.halves[half] = valueAt(samples, position) / sync.amplitude;
    }
  }

  /** Fits the filter to `levels` as they stand, and decides them anew. */
  refine(levels: Int8Array): void {
    const { count, centred, equalized, row, fit, detector } = this;
    const heard = count - RUN_OUT;
    this.centre(levels, heard);
    fit.clear();
    for (let k = MEMORY; k < heard; k++) {
      for (let tap = 0; tap < TAPS; tap++) row[tap] = centred[2 * k + tap];
      for (let back = 0; back < MEMORY; back++) row[TAPS + back] = -levels[k - 1 - back];
      fit.add(row, levels[k]);
    }
    const weights = fit.solve(RIDGE_PER_SYMBOL * heard);
    let squares = 0;
    for (let k = MEMORY; k < count; k++) {
      let value = 0;
      for (let tap = 0; tap < TAPS; tap++) value += weights[tap] * centred[2 * k + tap];
      equalized[k] = value;
      for (let back = 0; back < MEMORY; back++) value -= weights[TAPS + back] * levels[k - 1 - back];
      if (k < heard) squares += (value - levels[k]) ** 2;
    }
    this.misfit = squares / Math.max(1, heard - 2 * MEMORY - TAPS) + 1e-6;
    for (let pattern = 0; pattern < detector.bias.length; pattern++) {
      let expected = pattern & 1 ? 1 : -1;
      for (let back = 0; back < MEMORY; back++) expected += weights[TAPS + back] * (pattern & (2 << back) ? 1 : -1);
      detector.weight[pattern] = expected / this.misfit;
      detector.bias[pattern] = (expected * expected) / (2 * this.misfit);
    }
    detector.detect(equalized, levels, DATA_START, count);
  }

  doubts(): Doubt[] {
    return this.detector.rivals(MOST_DOUBT_COST);
  }

  private centre(levels: Int8Array, heard: number): void {
    const { count, halves, centred, baseline } = this;
    for (let k = 0, from = 0, to = 0, sum = 0; k < count; k++) {
      for (; to < Math.min(heard, k + BASELINE_SYMBOLS); to++) sum += halves[2 * to + REACH] - levels[to];
      for (; from < k - BASELINE_SYMBOLS; from++) sum -= halves[2 * from + REACH] - levels[from];
      baseline[k] = sum / (to - from);
    }
    for (let half = 0; half < 2 * count + TAPS; half++) {
      centred[half] = halves[half] - baseline[Math.max(0, Math.min(count - 1, (half - REACH) >> 1))];
    }
  }
}
