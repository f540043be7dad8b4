import { downconverter } from '../dsp/downconverter';
import { joinFloats, type Stage } from '../dsp/stage';
import { isVerified, type Frame } from '../frame/frame';
import { SignalFinder } from '../measure/signal-finder';
import type { AudioMode, Mode } from '../systems/system';
import type { PlannedChannel } from './channel-plan';

/** The speech band, as complex samples. */
const VOICE = { middleHz: 2000, shape: { bandwidthHz: 3800, outputRateHz: 4800 } };
/** One finder for tones and slow keying, and one for what fills the band. */
const FINDER_WIDTHS_HZ = [200, 1600];
/** A finder cannot tell widths under this apart. */
const NARROWEST_HZ = 100;
const STRETCH_S = 1.3;
/** A mode sleeps again when its signal has been gone this long. */
const IDLE_S = 30;

/** Frames this close follow on each other, and leave no room for another system's. */
const ABUTTING_S = 0.3;
/** On a channel that is kept for one system, so do frames this far apart. */
const RESERVED_PAUSE_S = 15;
/** A system whose frames have followed on each other for this long has the channel to itself. */
const CLAIM_S = 3;
/** How long after its end a frame may be reported. */
const LATENCY_S = 3;
const BACKLOG_S = 30;
const MOST_BACKLOG_SAMPLES = 2 ** 22;

interface Run {
  system: string;
  fromS: number;
  untilS: number;
  longestFrameS: number;
  /** The longest pause that does not end it. */
  pauseS: number;
}

/**
 * Says which modes need to hear one audio channel when no system is named, so that detection costs little more than the
 * one decode that matters. What a mode has missed is kept, so that it can start from before the moment it is called on.
 */
export class AudioRota {
  private readonly backlog: Float32Array[] = [];
  private backlogSamples = 0;
  private readonly voice: Stage | undefined;
  private readonly finders = FINDER_WIDTHS_HZ.map((widthHz) => new SignalFinder(VOICE.shape.outputRateHz, widthHz));
  private stretch: Float32Array[] = [];
  private stretchStartS: number;
  private readonly seenS = new Map<AudioMode, number>();
  private run: Run | undefined;
  /** Up to here, one system's frames account for all the audio. */
  private explainedS = -Infinity;

  constructor(
    private readonly sampleRateHz: number,
    private readonly modes: readonly AudioMode[],
    private nowS: number,
  ) {
    this.stretchStartS = nowS;
    if (modes.some((mode) => mode.foundBandwidthHz))
      this.voice = downconverter(1, sampleRateHz, VOICE.middleHz, VOICE.shape);
  }

  push(block: Float32Array, nowS: number): void {
    const { backlog } = this;
    this.nowS = nowS;
    backlog.push(block.slice());
    this.backlogSamples += block.length;
    const keptSamples = Math.min(MOST_BACKLOG_SAMPLES, BACKLOG_S * this.sampleRateHz);
    while (this.backlogSamples - backlog[0].length > keptSamples) this.backlogSamples -= backlog.splice(0, 1)[0].length;
    if (
      this.run &&
      nowS >
        this.run.untilS +
          Math.min(this.run.longestFrameS + this.run.pauseS + LATENCY_S, 0.8 * (keptSamples / this.sampleRateHz))
    )
      this.run = undefined;
    if (!this.voice) return;
    this.stretch.push(this.voice.process(block).slice());
    if (nowS - this.stretchStartS >= STRETCH_S) this.look();
  }

  note(frame: Frame, mode: Mode): void {
    if (!isVerified(frame)) return;
    const { system, timeS = 0, durationS = 0 } = frame;
    const run = this.run?.system === system && timeS <= this.run.untilS + this.run.pauseS ? this.run : undefined;
    this.run = {
      system,
      pauseS: mode.input === 'audio' && mode.isReserved ? RESERVED_PAUSE_S : ABUTTING_S,
      fromS: run?.fromS ?? timeS,
      untilS: Math.max(run?.untilS ?? 0, timeS + durationS),
      longestFrameS: Math.max(run?.longestFrameS ?? 0, durationS),
    };
    // One long frame is not yet a run.
    if (run && this.run.untilS - run.fromS >= CLAIM_S) this.explainedS = this.run.untilS;
  }

  /** The source has ended, so whatever no frame accounts for is everyone's. */
  finish(): void {
    if (this.voice) this.look();
    if (this.run && this.nowS > this.run.untilS + ABUTTING_S) this.run = undefined;
  }

  wants({ system, mode }: PlannedChannel): boolean {
    if (this.run && this.run.untilS === this.explainedS) return this.run.system === system.id;
    return mode.input !== 'audio' || !mode.foundBandwidthHz || this.nowS - (this.seenS.get(mode) ?? -Infinity) < IDLE_S;
  }

  /** What a mode that is called on now has missed since `lastHeardS`. */
  missed(lastHeardS: number): { startS: number; samples: Float32Array } {
    const fromS = Math.max(lastHeardS, this.explainedS - ABUTTING_S);
    const count = Math.max(0, Math.min(this.backlogSamples, Math.round((this.nowS - fromS) * this.sampleRateHz)));
    let first = this.backlog.length;
    for (let held = 0; held < count;) held += this.backlog[--first].length;
    const joined = joinFloats(this.backlog.slice(first));
    return { startS: this.nowS - count / this.sampleRateHz, samples: joined.subarray(joined.length - count) };
  }

  private look(): void {
    const iq = joinFloats(this.stretch);
    const sightings = this.finders.flatMap((finder) => finder.find(iq));
    for (const mode of this.modes) {
      const [leastHz, mostHz] = mode.foundBandwidthHz ?? [Infinity, 0];
      const fits = sightings.some(
        ({ fullWidthHz, coreWidthHz }) => 2 * fullWidthHz >= leastHz && coreWidthHz <= Math.max(NARROWEST_HZ, mostHz),
      );
      if (fits) this.seenS.set(mode, this.nowS);
    }
    this.stretch = [];
    this.stretchStartS = this.nowS;
  }
}
