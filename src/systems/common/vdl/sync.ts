/** Finds the synchronisation words of D8PSK bursts: by their phase steps first, and then coherently. */
import { rotate } from '../../../dsp/rotate';
import type { SampleRing } from '../../../dsp/sample-ring';
import { peakOffset } from '../../../dsp/statistics';
import { StepSearch } from '../../../dsp/step-search';
import { SAMPLES_PER_SYMBOL, SYMBOL_RATE_HZ } from './air';
import { EIGHTH_TURN, phasesOfSteps, WORD_SYMBOLS, type SyncWord } from './d8psk';
import { FILTER_REACH, filterAt } from './symbol-filter';

/** Noise reaches this match of steps a few times a second, and a word nearly always from an Es/N0 of 12 dB up. */
const LEAST_STEP_MATCH = 0.6;
/** The share of the power that a word must explain. Noise does so less than once a week. */
const LEAST_MATCH = 0.85;
const PEAK_REACH = SAMPLES_PER_SYMBOL;
/** Samples that are read before a word and after it. */
export const LEAD_SAMPLES: number = FILTER_REACH + 2 * SAMPLES_PER_SYMBOL;
const MIDDLE_SYMBOL = (WORD_SYMBOLS - 1) / 2;

/** Where a burst's samples are, and how they are brought to rest at 0 Hz. */
export interface Tuning {
  /** In the stream, `LEAD_SAMPLES` before the word. */
  firstSample: number;
  isMirrored: boolean;
  radiansPerSample: number;
}

/** What a word shows of the tuned samples. */
interface WordFit {
  /** Of the word's first symbol. */
  position: number;
  phase: number;
  radiansPerSymbol: number;
  amplitude: number;
  match: number;
}

export interface Sync extends Tuning, WordFit {
  word: SyncWord;
}

export function tunedSamples(ring: SampleRing, tuning: Tuning, count: number): Float32Array {
  const iq = ring.read(tuning.firstSample, new Float32Array(2 * count));
  if (tuning.isMirrored) for (let at = 1; at < iq.length; at += 2) iq[at] = -iq[at];
  rotate(iq, 0, -tuning.radiansPerSample);
  return iq;
}

const points = new Float32Array(2 * WORD_SYMBOLS);

/** With the word's own phases taken out, its symbols lie on a line of phase. `slope` is a guess at that. */
function fitWord(iq: Float32Array, phases: readonly number[], position: number, slope: number): WordFit {
  let re = 0;
  let im = 0;
  let power = 0;
  for (let k = 0; k < WORD_SYMBOLS; k++) {
    const expected = EIGHTH_TURN * phases[k] + slope * (k - MIDDLE_SYMBOL);
    filterAt(iq, position + SAMPLES_PER_SYMBOL * k, expected, points, k);
    re += points[2 * k];
    im += points[2 * k + 1];
    power += points[2 * k] ** 2 + points[2 * k + 1] ** 2;
  }
  let moment = 0;
  let inertia = 0;
  for (let k = 0; k < WORD_SYMBOLS; k++) {
    const [x, y] = [points[2 * k], points[2 * k + 1]];
    moment += (k - MIDDLE_SYMBOL) * Math.atan2(y * re - x * im, x * re + y * im);
    inertia += (k - MIDDLE_SYMBOL) ** 2;
  }
  const radiansPerSymbol = slope + moment / inertia;
  return {
    position,
    phase: Math.atan2(im, re) - MIDDLE_SYMBOL * radiansPerSymbol,
    radiansPerSymbol,
    amplitude: Math.hypot(re, im) / WORD_SYMBOLS,
    match: (re * re + im * im) / (WORD_SYMBOLS * power || 1),
  };
}

/** How well the steps from `LEAD_SAMPLES` on fit a word, and the turn that a carrier's offset adds to each. */
function fitSteps(iq: Float32Array, word: SyncWord, sense: number): { size: number; radians: number } {
  let re = 0;
  let im = 0;
  for (let k = 1; k < WORD_SYMBOLS; k++) {
    const at = 2 * (LEAD_SAMPLES + SAMPLES_PER_SYMBOL * k);
    const before = at - 2 * SAMPLES_PER_SYMBOL;
    const turn = Math.atan2(iq[at + 1], iq[at]) - Math.atan2(iq[before + 1], iq[before]);
    re += Math.cos(sense * turn - EIGHTH_TURN * word[k]);
    im += Math.sin(sense * turn - EIGHTH_TURN * word[k]);
  }
  return { size: Math.hypot(re, im), radians: Math.atan2(im, re) };
}

export class SyncFinder {
  /** How far past the samples that it searches it reads. */
  readonly lookAheadSamples: number = WORD_SYMBOLS * SAMPLES_PER_SYMBOL + LEAD_SAMPLES;
  private readonly search: StepSearch;
  private readonly matches: Float32Array;
  private readonly iq: Float32Array;

  /** @param captureHz Words that differ by half a turn in every step are told apart by this limit alone. */
  constructor(
    private readonly words: readonly SyncWord[],
    private readonly captureHz: number,
    hopSamples: number,
  ) {
    const steps = words.map((word) => word.slice(1).map((step) => EIGHTH_TURN * step));
    this.search = new StepSearch(steps, SAMPLES_PER_SYMBOL);
    this.matches = new Float32Array(hopSamples + 2 * PEAK_REACH);
    this.iq = new Float32Array(2 * (this.matches.length + this.search.spanSamples));
  }

  /** Tells of the words that begin in the hop from sample `from`. */
  find(ring: SampleRing, from: number, onSync: (sync: Sync) => void): void {
    const { matches } = this;
    this.search.match(ring.read(from - PEAK_REACH, this.iq), matches);
    for (let n = PEAK_REACH; n < matches.length - PEAK_REACH; n++) {
      if (matches[n] > LEAST_STEP_MATCH && this.isPeak(n)) {
        const sync = this.confirm(ring, from - PEAK_REACH + n - LEAD_SAMPLES);
        if (sync) onSync(sync);
      }
    }
  }

  private isPeak(n: number): boolean {
    const { matches } = this;
    for (let by = 1; by <= PEAK_REACH; by++)
      if (matches[n - by] >= matches[n] || matches[n + by] > matches[n]) return false;
    return true;
  }

  private confirm(ring: SampleRing, firstSample: number): Sync | undefined {
    const count = LEAD_SAMPLES + this.lookAheadSamples;
    const received = ring.read(firstSample, new Float32Array(2 * count));
    const mostRadians = (2 * Math.PI * this.captureHz) / SYMBOL_RATE_HZ;
    let best = { size: 0, radians: 0, word: this.words[0], sense: 1 };
    for (const word of this.words) {
      for (const sense of [1, -1]) {
        const { size, radians } = fitSteps(received, word, sense);
        if (size > best.size && Math.abs(radians) <= mostRadians) best = { size, radians, word, sense };
      }
    }
    const tuning = { firstSample, isMirrored: best.sense < 0, radiansPerSample: best.radians / SAMPLES_PER_SYMBOL };
    const iq = tunedSamples(ring, tuning, count);
    const phases = phasesOfSteps(best.word);
    let fit = fitWord(iq, phases, LEAD_SAMPLES, 0);
    for (const reach of [1.5, 0.5]) {
      const { position, radiansPerSymbol } = fit;
      const [early, now, late] = [-reach, 0, reach].map(
        (by) => fitWord(iq, phases, position + by, radiansPerSymbol).match,
      );
      const offset = now >= Math.max(early, late) ? peakOffset(early, now, late) : late > early ? 0.75 : -0.75;
      fit = fitWord(iq, phases, position + reach * offset, radiansPerSymbol);
    }
    return fit.match >= LEAST_MATCH ? { word: best.word, ...tuning, ...fit } : undefined;
  }
}
