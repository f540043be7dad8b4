import { powerToDb } from '../../../dsp/decibels';
import type { Receiver, ReceiverContext, Reception } from '../../system-code';
import { GROUP_S, streamOf, SUBCARRIER_BANDWIDTH_HZ, SUBCARRIERS_HZ, tagsOf } from '../group';
import { GhostFilter } from './ghost-filter';
import { Stream, type HeardGroup } from './stream';

/** The streams advance in steps of this many samples, so that the size of the caller's blocks changes nothing. */
const STEP_SAMPLES = 8192;
/** A group waits at most this long for another stream's earlier groups. */
const LONGEST_WAIT_S = 1.5;
/** Groups wait until this long after their start for the other streams to find theirs. */
const SHORTEST_WAIT_S = 0.8;
/** Above this, Es/N0 measures the receiver's own filters. */
const HIGHEST_SNR_DB = 60;

function decibels(power: number): number {
  return Math.round(10 * powerToDb(power)) / 10;
}

/** Receives every stream that the rate holds, and gives their groups in order of time. */
class MultiplexReceiver implements Receiver {
  private readonly streams: Stream[];
  private readonly ghosts = new GhostFilter();
  private readonly waiting: HeardGroup[] = [];
  private readonly step = new Float32Array(STEP_SAMPLES);
  private sampleCount = 0;

  constructor(private readonly context: ReceiverContext) {
    const { sampleRateHz } = context;
    const hear = (heard: HeardGroup): void => {
      this.ghosts.note(heard);
      this.waiting.push(heard);
    };
    const fitting = SUBCARRIERS_HZ.filter((hz) => 2 * hz + SUBCARRIER_BANDWIDTH_HZ <= sampleRateHz);
    this.streams = fitting.map((_, index) => new Stream(index, sampleRateHz, 0, hear));
  }

  push(samples: Float32Array): void {
    for (let at = 0; at < samples.length;) {
      const filled = this.sampleCount % STEP_SAMPLES;
      const piece = samples.subarray(at, at + STEP_SAMPLES - filled);
      at += piece.length;
      this.sampleCount += piece.length;
      if (piece.length < STEP_SAMPLES) this.step.set(piece, filled);
      if (filled + piece.length === STEP_SAMPLES) this.advance(filled === 0 ? piece : this.step);
    }
  }

  end(): void {
    for (const stream of this.streams) {
      stream.push(this.step.subarray(0, this.sampleCount % STEP_SAMPLES));
      stream.end();
    }
    this.emitBefore(Infinity);
  }

  private advance(samples: Float32Array): void {
    const nowS = this.sampleCount / this.context.sampleRateHz;
    let settledS = nowS - SHORTEST_WAIT_S;
    for (const stream of this.streams) {
      stream.push(samples);
      settledS = Math.min(settledS, stream.nextTimeS ?? Infinity);
    }
    this.emitBefore(Math.max(settledS, nowS - LONGEST_WAIT_S));
  }

  private emitBefore(untilS: number): void {
    const { waiting } = this;
    if (waiting.length > 1) waiting.sort((one, other) => one.timeS - other.timeS);
    while (waiting.length > 0 && waiting[0].timeS < untilS) {
      const [heard] = waiting.splice(0, 1);
      if (this.ghosts.isGhost(heard)) continue;
      const { stream, start, timeS, group, power, snr } = heard;
      const quality = power > 0 ? { snrDb: Math.min(HIGHEST_SNR_DB, decibels(snr)), levelDbfs: decibels(power) } : {};
      const reception = { ...group, ...tagsOf(stream.index), ...quality, timeS, durationS: GROUP_S };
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
