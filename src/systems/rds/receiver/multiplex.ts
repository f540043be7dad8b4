import { powerToDb } from '../../../dsp/decibels';
import type { Receiver, ReceiverContext, Reception } from '../../system-code';
import { GROUP_S, streamOf, SUBCARRIER_BANDWIDTH_HZ, SUBCARRIERS_HZ, tagsOf } from '../group';
import { GhostFilter } from './ghost-filter';
import { Scout, SCOUT_S } from './scout';
import { Stream, type HeardGroup } from './stream';

/** The streams advance in steps of this many samples, so that the size of the caller's blocks changes nothing. */
const STEP_SAMPLES = 8192;
/** A group waits at most this long for another stream's earlier groups. */
const LONGEST_WAIT_S = 1.5;
/** Groups wait until this long after their start for the other streams to find theirs. */
const SHORTEST_WAIT_S = 0.8;
/** How often idle upper streams are looked for, and how much multiplex is kept so that they lose nothing by it. */
const LOOK_INTERVAL_S = 2.2;
const KEPT_S = 2.6;
/** Above this, Es/N0 measures the receiver's own filters. */
const HIGHEST_SNR_DB = 60;

function decibels(power: number): number {
  return Math.round(10 * powerToDb(power)) / 10;
}

interface UpperStream {
  index: number;
  scout?: Scout;
  stream?: Stream;
  /** When it was last known to be in use. */
  activeS: number;
}

/**
 * Receives stream 0 and gives the groups of all streams in order of time. Few stations use the upper streams, so those
 * are only glanced at; one that is found is received from a few seconds back.
 */
class MultiplexReceiver implements Receiver {
  private readonly basic: Stream;
  private readonly uppers: UpperStream[];
  private readonly ghosts = new GhostFilter();
  private readonly waiting: HeardGroup[] = [];
  /** The latest whole steps, oldest first, and the one being filled. */
  private readonly steps: Float32Array[] = [];
  private step: Float32Array = new Float32Array(STEP_SAMPLES);
  private sampleCount = 0;
  private nextLookS = 0;
  private lookCount = 0;

  constructor(private readonly context: ReceiverContext) {
    const { sampleRateHz } = context;
    this.basic = new Stream(0, sampleRateHz, 0, this.hear);
    this.uppers = [1, 2, 3]
      .filter((index) => 2 * SUBCARRIERS_HZ[index] + SUBCARRIER_BANDWIDTH_HZ <= sampleRateHz)
      .map((index) => ({ index, activeS: 0 }));
  }

  push(samples: Float32Array): void {
    for (let at = 0; at < samples.length;) {
      const filled = this.sampleCount % STEP_SAMPLES;
      const piece = samples.subarray(at, at + STEP_SAMPLES - filled);
      this.step.set(piece, filled);
      at += piece.length;
      this.sampleCount += piece.length;
      if (filled + piece.length === STEP_SAMPLES) this.advance();
    }
  }

  end(): void {
    const rest = this.step.subarray(0, this.sampleCount % STEP_SAMPLES);
    this.basic.push(rest);
    this.basic.end();
    if (this.waiting.length > 0) this.lookForUpperStreams();
    for (const { stream } of this.uppers) {
      stream?.push(rest);
      stream?.end();
    }
    this.emitBefore(Infinity);
  }

  private readonly hear = (heard: HeardGroup): void => {
    this.ghosts.note(heard);
    this.waiting.push(heard);
  };

  private stepsIn(durationS: number): number {
    return Math.ceil((durationS * this.context.sampleRateHz) / STEP_SAMPLES);
  }

  private advance(): void {
    const { step, steps, basic } = this;
    const nowS = this.sampleCount / this.context.sampleRateHz;
    basic.push(step);
    let settledS = Math.min(nowS - SHORTEST_WAIT_S, basic.nextTimeS ?? Infinity);
    for (const upper of this.uppers) {
      upper.stream?.push(step);
      const nextS = upper.stream?.nextTimeS;
      if (nextS !== undefined) upper.activeS = nowS;
      else if (nowS - upper.activeS > 2 * KEPT_S) upper.stream = undefined;
      settledS = Math.min(settledS, nextS ?? Infinity);
    }
    steps.push(step);
    this.step = steps.length > this.stepsIn(KEPT_S) ? steps.splice(0, 1)[0] : new Float32Array(STEP_SAMPLES);
    if (nowS >= this.nextLookS && basic.nextTimeS !== undefined) this.lookForUpperStreams();
    else this.emitBefore(Math.max(settledS, nowS - LONGEST_WAIT_S));
  }

  private lookForUpperStreams(): void {
    const { sampleRateHz } = this.context;
    const { steps } = this;
    const nowS = this.sampleCount / sampleRateHz;
    const startS = ((Math.floor(this.sampleCount / STEP_SAMPLES) - steps.length) * STEP_SAMPLES) / sampleRateHz;
    this.nextLookS = nowS + LOOK_INTERVAL_S;
    const findsSignal = (upper: UpperStream): boolean =>
      (upper.scout ??= new Scout(upper.index, sampleRateHz)).findsSignal(steps.slice(-this.stepsIn(SCOUT_S)));
    const idle = this.uppers.filter((upper) => !upper.stream);
    // The streams mostly come and go together, so after the first look one in turn stands for all.
    const looks = this.lookCount++;
    if (idle.length === 0 || (looks > 0 && !findsSignal(idle[looks % idle.length]))) return;
    for (const upper of idle.filter(findsSignal)) {
      upper.stream = new Stream(upper.index, sampleRateHz, startS, this.hear);
      upper.activeS = nowS;
      for (const step of steps) upper.stream.push(step);
    }
  }

  private emitBefore(untilS: number): void {
    const { waiting } = this;
    if (waiting.length > 1) waiting.sort((one, other) => one.timeS - other.timeS);
    while (waiting.length > 0 && waiting[0].timeS < untilS) {
      const [heard] = waiting.splice(0, 1);
      if (this.ghosts.isGhost(heard)) continue;
      const { stream, start, timeS, group, power, snr } = heard;
      const quality = power > 0 ? { snrDb: Math.min(HIGHEST_SNR_DB, decibels(snr)), levelDbfs: decibels(power) } : {};
      const reception = { timeS, durationS: GROUP_S, ...group, ...tagsOf(stream.index), ...quality };
      this.context.emit(reception, () => stream.trace(start));
    }
  }
}

/** Traces one group that was heard before. It needs no lock, so it serves for the weakest and the failed too. */
class Retracer implements Receiver {
  private readonly stream: Stream;
  private done = false;

  constructor(
    private readonly context: ReceiverContext,
    private readonly sought: Reception,
  ) {
    this.stream = new Stream(streamOf(sought), context.sampleRateHz, 0, () => {});
  }

  push(samples: Float32Array): void {
    for (let at = 0; at < samples.length && !this.done; at += STEP_SAMPLES) {
      this.stream.push(samples.subarray(at, at + STEP_SAMPLES));
      if (this.stream.hasPassed(this.sought.timeS + GROUP_S)) this.emit();
    }
  }

  end(): void {
    if (this.done) return;
    this.stream.end();
    this.emit();
  }

  private emit(): void {
    const { stream, sought } = this;
    this.done = true;
    this.context.emit(sought, () => stream.trace(stream.find(sought.timeS, sought.bits)));
  }
}

export function createMultiplexReceiver(context: ReceiverContext): Receiver {
  return context.sought ? new Retracer(context, context.sought) : new MultiplexReceiver(context);
}

/** Where the multiplex is the source itself, a group's place in the spectrum is its subcarrier. */
export function createAudioReceiver(context: ReceiverContext): Receiver {
  return createMultiplexReceiver({
    ...context,
    emit: (reception, trace) =>
      context.emit(Object.assign(reception, { signalOffsetHz: SUBCARRIERS_HZ[streamOf(reception)] }), trace),
  });
}
