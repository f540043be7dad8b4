/** What the two receivers share: a cheap search for training sequences runs always, and a demodulator on its finds. */
import { History } from '../../../dsp/history';
import type { Lanes, Stage } from '../../../dsp/stage';
import type { Trace } from '../../../frame/trace';
import type { Receiver, ReceiverContext, Reception } from '../../system-code';
import { SAMPLES_PER_SYMBOL, SYMBOL_RATE_HZ, TRAINING_SYMBOLS, WORKING_RATE_HZ } from '../air';
import { DATA_START, MOST_SYMBOLS, TRUSTED_TRAINING, type Packet } from './packet';

export const SEARCH_WINDOW = TRAINING_SYMBOLS * SAMPLES_PER_SYMBOL;
export const SEARCH_HOP = SEARCH_WINDOW / 3;
/** How many symbols the preamble may lie to either side of where the search put it. */
export const SYNC_REACH = 12;
/** Room for filters at both ends of what a demodulator is given. */
const MARGIN = 8 * SAMPLES_PER_SYMBOL;
/** Where the search's window starts in what a demodulator is given. */
export const FOUND_AT = MARGIN + SYNC_REACH * SAMPLES_PER_SYMBOL;
/** The earliest sample at which symbol 0 is sought. */
export const SYNC_FROM = MARGIN + (TRAINING_SYMBOLS - TRUSTED_TRAINING) * SAMPLES_PER_SYMBOL;
/** How far a demodulator reads to find the preamble, and how far for the longest burst. */
export const PREAMBLE_SAMPLES = SYNC_FROM + (2 * SYNC_REACH + DATA_START) * SAMPLES_PER_SYMBOL + MARGIN;
export const BURST_SAMPLES = PREAMBLE_SAMPLES + (MOST_SYMBOLS - DATA_START) * SAMPLES_PER_SYMBOL;
/** A burst that does not check is reported only if it lasted for a message's header at least. */
const LEAST_FAILED_SYMBOLS = DATA_START + 56;
/** Peaks of the search this close together may belong to one training sequence. */
const RIVAL_SAMPLES = SEARCH_WINDOW;

export interface Demodulated {
  packet: Packet;
  /** The sample at which symbol 0 begins. */
  firstSample: number;
  /** Whether it is an AIS burst beyond doubt, even if it does not check. */
  distinct: boolean;
  quality: Pick<Reception, 'snrDb' | 'levelDbfs' | 'frequencyErrorHz'>;
  /** The waveform starts at the first sample given; symbol 0 is decided at `firstDecision`. */
  trace(): Pick<Trace, 'label' | 'unit' | 'waveform' | 'constellation' | 'constellationAxes'> & {
    firstDecision: number;
  };
}

/** A peak of the search. */
export interface Find {
  start: number;
  score: number;
  hint: number;
}

export interface Demodulator {
  readonly lanes: Lanes;
  /** Brings the input to the working rate. */
  readonly front: Stage;
  /** Gives for each hop a score from 0 to 1, and a hint for `demodulate`. */
  createSearch(leastScore: number): Stage;
  readonly leastScore: number;
  demodulate(samples: Float32Array, find: Find): Demodulated | undefined;
}

export class BurstReceiver implements Receiver {
  private readonly history: History;
  private readonly burst: Float32Array;
  private readonly finds: Find[] = [];
  private readonly leastScore: number;
  private readonly search: Stage;
  private hop = 0;
  private lastScore = 0;
  private lastHint = 0;
  private rising = false;
  /** The samples at which the last good frame, and the last of any kind, ended. */
  private goodUntil = -Infinity;
  private reportedUntil = -Infinity;

  constructor(
    private readonly context: ReceiverContext,
    private readonly demodulator: Demodulator,
  ) {
    this.history = new History(demodulator.lanes, BURST_SAMPLES + RIVAL_SAMPLES);
    this.burst = new Float32Array(BURST_SAMPLES * demodulator.lanes);
    // On a second run the hops fall elsewhere, and a frame that was only just found must be found again.
    this.leastScore = demodulator.leastScore * (context.sought ? 0.6 : 1);
    this.search = demodulator.createSearch(this.leastScore);
  }

  push(samples: Float32Array): void {
    const { front, lanes } = this.demodulator;
    const working = front.process(samples);
    const scores = this.search.process(working);
    for (let at = 0; at < scores.length; at += 2) this.pickPeak(scores[at], scores[at + 1]);
    for (let at = 0; at < working.length; at += BURST_SAMPLES * lanes) {
      this.history.append(working.subarray(at, at + BURST_SAMPLES * lanes));
      this.serveFinds(this.history.end - BURST_SAMPLES - RIVAL_SAMPLES);
    }
  }

  end(): void {
    this.serveFinds(Infinity);
  }

  private pickPeak(score: number, hint: number): void {
    if (this.rising && score < this.lastScore && this.lastScore >= this.leastScore) {
      this.finds.push({ start: (this.hop - 1) * SEARCH_HOP - FOUND_AT, score: this.lastScore, hint: this.lastHint });
    }
    this.rising = score >= this.lastScore;
    this.lastScore = score;
    this.lastHint = hint;
    this.hop++;
  }

  private serveFinds(latestStart: number): void {
    while (this.finds.length > 0 && this.finds[0].start <= latestStart) {
      const [find] = this.finds.splice(this.isOutranked() ? 1 : 0, 1);
      const { start } = find;
      if (start + FOUND_AT + SEARCH_WINDOW / 2 < this.goodUntil) continue;
      const heard = this.demodulator.demodulate(this.history.view(start, this.burst), find);
      if (heard) this.report(heard, start);
    }
  }

  /** A lesser peak may come just before a burst's own. It waits its turn, which mostly spares it the work. */
  private isOutranked(): boolean {
    const { 0: first, 1: second, length } = this.finds;
    return length > 1 && second.score > first.score && second.start - first.start <= RIVAL_SAMPLES;
  }

  private report(heard: Demodulated, start: number): void {
    const { bits, check, correctedBits, end } = heard.packet;
    const first = start + heard.firstSample - (TRAINING_SYMBOLS - TRUSTED_TRAINING) * SAMPLES_PER_SYMBOL;
    const last = start + heard.firstSample + end * SAMPLES_PER_SYMBOL;
    const timeS = first / WORKING_RATE_HZ;
    if (check === 'failed') {
      const { sought } = this.context;
      const isSought = sought !== undefined && Math.abs(sought.timeS - timeS) * SYMBOL_RATE_HZ < SYNC_REACH;
      if (!isSought && (!heard.distinct || end < LEAST_FAILED_SYMBOLS || first < this.reportedUntil)) return;
    } else {
      this.goodUntil = last;
    }
    this.reportedUntil = last;
    const reception: Reception = { bits, check, timeS, durationS: (last - first) / WORKING_RATE_HZ, ...heard.quality };
    if (correctedBits) reception.correctedBits = correctedBits;
    this.context.emit(reception, () => traceOf(heard, start));
  }
}

function traceOf(heard: Demodulated, start: number): Trace {
  const { firstDecision, ...signal } = heard.trace();
  const timeOf = (symbol: number): number => (start + firstDecision + symbol * SAMPLES_PER_SYMBOL) / WORKING_RATE_HZ;
  // What lies before the training is noise, which would only cloud the eye.
  const skipped = Math.max(0, Math.floor(firstDecision) - SAMPLES_PER_SYMBOL);
  return {
    ...signal,
    waveform: signal.waveform.slice(skipped),
    sampleRateHz: WORKING_RATE_HZ,
    startS: (start + skipped) / WORKING_RATE_HZ,
    symbolRateHz: SYMBOL_RATE_HZ,
    symbolTimesS: Float64Array.from({ length: heard.packet.end }, (_, symbol) => timeOf(symbol)),
    levelCount: 2,
    symbolOfBit: heard.packet.symbolOfBit(),
  };
}
