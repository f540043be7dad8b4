import type { FskFormat } from '../../dsp/fsk';
import { FskBurst, MARGIN_BITS } from '../../dsp/fsk-burst';
import { FskSearch, type FskHit } from '../../dsp/fsk-search';
import { History } from '../../dsp/history';
import type { Receiver, ReceiverContext } from '../system-code';
import { better, readCall, receptionOf, traceOf, type Reading } from './call-reader';
import { PAIR_BITS, PHASING_BITS } from './weave';

/** A call is read when so many pairs of slots have come, and again at the next count if it was not over by then. */
const HORIZON_PAIRS = [36, 46, 64, 100];
/** The last pairs before a horizon are likely to lie after the call. */
const UNTIMED_PAIRS = 5;
/** The phasing resembles itself shifted by whole pairs, so one call gives hits this far apart. */
const RIVAL_BITS = PHASING_BITS.length;
/** When a hit comes to nothing, only so many of its best rivals are kept. */
const MOST_TRIES = 3;
/** A hit this much weaker than a call at the same time is that call's splatter. */
const SPLATTER_AMPLITUDE = 0.05;
/** The longest that a sample may still be needed. */
export const MEMORY_BITS = Math.max(...HORIZON_PAIRS) * PAIR_BITS + 4 * RIVAL_BITS;

export interface TonePlan extends FskFormat {
  sampleRateHz: number;
  /** How far from 0 Hz the middle of the tones may be. */
  reachHz: number;
}

interface Candidate {
  hit: FskHit;
  /** An index of HORIZON_PAIRS. */
  horizon: number;
  /** The best from earlier horizons. */
  reading?: Reading;
}

function rankOf({ hit }: Candidate): number {
  return hit.amplitude * hit.likeness ** 2;
}

/** Receives calls from complex samples round their two tones. */
export class ToneReceiver implements Receiver {
  private readonly history: History;
  private readonly search: FskSearch;
  private candidates: Candidate[] = [];
  /** Good calls that later hits may still fall into. */
  private taken: { hit: FskHit; endS: number }[] = [];

  constructor(
    private readonly plan: TonePlan,
    private readonly emit: ReceiverContext['emit'],
  ) {
    this.history = new History(2, (MEMORY_BITS * plan.sampleRateHz) / plan.baud);
    this.search = new FskSearch({ ...plan, pattern: PHASING_BITS }, (hit) => this.note(hit));
  }

  push(samples: Float32Array): void {
    this.history.append(samples, this.catchUp);
  }

  end(): void {
    const silence = new Float32Array((2 * PAIR_BITS * this.plan.sampleRateHz) / this.plan.baud);
    do this.push(silence);
    while (this.candidates.length > 0);
  }

  private readonly catchUp = (): void => {
    while (this.search.step(this.history)) {
      for (let due = this.nextDue(); due; due = this.nextDue()) this.settle(due);
    }
  };

  private isDue({ hit, horizon }: Candidate): boolean {
    return this.search.timeS >= hit.startS + (HORIZON_PAIRS[horizon] * PAIR_BITS + MARGIN_BITS) / this.plan.baud;
  }

  /** The best hit on a phasing sequence speaks for the others, which wait for it. */
  private nextDue(): Candidate | undefined {
    for (const candidate of this.candidates) {
      if (this.isDue(candidate) && (candidate.reading || this.rivalsOf(candidate)[0] === candidate)) return candidate;
    }
    return undefined;
  }

  private shareBand(first: FskHit, second: FskHit): boolean {
    const apartHz = Math.abs(first.oneHz + first.zeroHz - second.oneHz - second.zeroHz) / 2;
    return apartHz < this.plan.shiftHz + 1.5 * this.plan.baud;
  }

  /** Whether `hit` may be no more than a trace of the signal that gave `source`. */
  private mayComeFrom(hit: FskHit, source: FskHit): boolean {
    return this.shareBand(hit, source) || hit.amplitude < SPLATTER_AMPLITUDE * source.amplitude;
  }

  private bitsApart(first: FskHit, second: FskHit): number {
    return Math.abs(first.startS - second.startS) * this.plan.baud;
  }

  /** With the candidate itself, best first. */
  private rivalsOf({ hit }: Candidate): Candidate[] {
    return this.candidates
      .filter((other) => this.bitsApart(hit, other.hit) < RIVAL_BITS && this.mayComeFrom(hit, other.hit))
      .sort((first, second) => rankOf(second) - rankOf(first));
  }

  private isTaken(hit: FskHit): boolean {
    return this.taken.some((call) => hit.startS < call.endS && this.mayComeFrom(hit, call.hit));
  }

  private note(hit: FskHit): void {
    if (this.isTaken(hit)) return;
    const candidate = { hit, horizon: 0 };
    const twin = this.candidates.find((other) => this.bitsApart(hit, other.hit) < 2 && this.shareBand(hit, other.hit));
    if (!twin) this.candidates.push(candidate);
    else if (rankOf(candidate) > rankOf(twin)) twin.hit = hit;
  }

  private read({ hit, horizon }: Candidate): Reading | undefined {
    const bitCount = HORIZON_PAIRS[horizon] * PAIR_BITS;
    const request = { ...this.plan, ...hit, bitCount, preamble: PHASING_BITS };
    const readWith = (timingBitCount: number): Reading | undefined =>
      readCall(new FskBurst(this.history, { ...request, timingBitCount }));
    const fitted = readWith(bitCount - UNTIMED_PAIRS * PAIR_BITS);
    // An echo more than half a bit late misleads the fitted clock, but not the search.
    return fitted?.call.good ? fitted : better(readWith(0), fitted);
  }

  private settle(candidate: Candidate): void {
    const latest = this.read(candidate);
    const reading = better(candidate.reading, latest);
    const rivals = this.rivalsOf(candidate);
    if (!reading) {
      // The next best gets its turn: a fade may have made a shifted hit the strongest.
      const dropped = new Set([candidate, ...rivals.slice(MOST_TRIES)]);
      this.candidates = this.candidates.filter((other) => !dropped.has(other));
      return;
    }
    const { hit } = candidate;
    const isApart = (other: FskHit): boolean =>
      this.bitsApart(other, hit) >= RIVAL_BITS || !this.mayComeFrom(other, hit);
    this.candidates = this.candidates.filter((other) => other !== candidate && (other.reading || isApart(other.hit)));
    const runsOn = (reading.expansion ?? reading.call).runsOn && reading === latest;
    if (runsOn && candidate.horizon + 1 < HORIZON_PAIRS.length) {
      this.candidates.unshift({ hit, horizon: candidate.horizon + 1, reading });
    } else this.deliver(hit, reading);
  }

  private deliver(hit: FskHit, reading: Reading): void {
    const { baud } = this.plan;
    const reception = receptionOf(reading, this.plan);
    if (reading.call.good) {
      const endS = reception.timeS + reception.durationS - PAIR_BITS / baud;
      this.taken = [...this.taken.filter((call) => call.endS > hit.startS), { hit, endS }];
      this.candidates = this.candidates.filter((other) => other.reading || !this.isTaken(other.hit));
    }
    this.emit(reception, () => traceOf(reading, reception.bits.length, baud));
  }
}
