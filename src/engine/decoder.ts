import { floatsOf, type Samples } from '../dsp/convert';
import { FrontEnd } from '../dsp/front-end';
import { ReusedBuffer } from '../dsp/stage';
import type { Frame } from '../frame/frame';
import { Channel } from './channel';
import {
  holds,
  planAt,
  planBand,
  type Band,
  type BandPlan,
  type ChannelOrigin,
  type PlannedChannel,
} from './channel-plan';
import { ChannelSearch, type Candidate } from './channel-search';
import { FrameQueue } from './frame-queue';
import { FLUSH_S } from './receive';
import type { LoadedSystem } from './systems';

/** Channels opened for signals in the spectrum. */
const MOST_FOUND_CHANNELS = 48;
/** A found channel closes when its signal has been gone this long. */
const IDLE_S = 30;
/** A steady signal that gives no good frame in a trial is left alone for a rest, and then tried again. */
const TRIAL_S = 15;
const REST_S = 60;
const MOST_HELD_FRAMES = 200;
/** Blocks of this size stay in the processor's cache from one stage to the next. */
const BLOCK_FLOATS = 65_536;

/** A channel that the user asks for, or against. `hz` is its frequency, or its offset if the centre is unknown. */
export interface ChannelWish {
  system: string;
  mode: string;
  hz: number;
}

export interface ChannelWishes {
  added: readonly ChannelWish[];
  removed: readonly ChannelWish[];
}

export interface ChannelStatus extends ChannelWish {
  label: string;
  origin: ChannelOrigin;
  offsetHz: number;
  audioChannel: number;
  goodCount: number;
  failedCount: number;
  mirrorOf?: string;
}

export interface DecoderSetup {
  band: Band;
  /** Their channels are planned and searched for. */
  systems: readonly LoadedSystem[];
  areNamed: boolean;
  /** The time of the first sample. */
  startS?: number;
}

interface OpenChannel extends Candidate {
  channel: Channel;
  goodCount: number;
  failedCount: number;
  /** Until it gives a good frame, nothing says that the channel holds this system, and its failed ones wait here. */
  held: Frame[] | undefined;
  openedS: number;
  seenS: number;
}

function covers(plan: PlannedChannel, other: { mode: string; system: string; offsetHz: number }): boolean {
  const { mode, system, origin } = plan;
  if (mode.id !== other.mode || system.id !== other.system || mode.input !== 'iq') return false;
  const reachHz = origin === 'found' ? Math.max(mode.captureHz, 0.45 * mode.signalBandwidthHz) : mode.captureHz;
  return Math.abs(plan.offsetHz - other.offsetHz) <= reachHz;
}

/** Runs every receiver that a band calls for, as its samples stream by. */
export class Decoder {
  readonly plan: BandPlan;
  private readonly frontEnd: FrontEnd;
  private readonly search: ChannelSearch | undefined;
  private readonly queue: FrameQueue;
  private readonly floats = new ReusedBuffer();
  private open: OpenChannel[] = [];
  private readonly closedWithFrames: ChannelStatus[] = [];
  private resting: { plan: PlannedChannel; untilS: number }[] = [];
  private removed: readonly ChannelWish[] = [];
  private sampleCount = 0;

  constructor(
    private readonly setup: DecoderSetup,
    sink: (frame: Frame) => void,
  ) {
    const { band, systems, areNamed } = setup;
    this.plan = planBand(band, systems, areNamed);
    this.frontEnd = new FrontEnd(band.sampleRateHz);
    this.queue = new FrameQueue(sink);
    if (this.plan.searched.length > 0) {
      this.search = new ChannelSearch(
        band,
        this.plan,
        (candidate) => this.consider(candidate),
        (iq) => this.run([iq]),
      );
    }
    for (const plan of this.plan.channels) this.openChannel({ plan, onTrial: false });
  }

  /** One stream of IQ, or one for each of the band's audio channels. */
  push(streams: readonly Samples[]): void {
    if (this.search) this.search.push(floatsOf(streams[0], this.floats));
    else this.run(streams);
  }

  end(): void {
    const { kind, sampleRateHz, audioChannels } = this.setup.band;
    this.search?.flush();
    const silence = new Float32Array(Math.ceil(FLUSH_S * sampleRateHz) * (kind === 'iq' ? 2 : 1));
    this.run(audioChannels.map(() => silence));
    for (const { channel } of this.open) channel.close();
    this.queue.release(Infinity);
  }

  /** @param loaded The systems that the wishes name. */
  grant({ added, removed }: ChannelWishes, loaded: readonly LoadedSystem[]): void {
    const { band } = this.setup;
    this.removed = removed;
    const wished = added.flatMap((wish) => {
      const owner = loaded.find(({ system }) => system.id === wish.system);
      const mode = owner?.system.modes.find(({ id }) => id === wish.mode);
      const offsetHz = this.offsetOf(wish);
      return owner && mode?.input === band.kind && mode.input === 'iq' && holds(band, mode, offsetHz)
        ? [planAt(band, owner, mode, offsetHz, 'user')]
        : [];
    });
    const isTaken = (plan: PlannedChannel): boolean => wished.some((wish) => covers(wish, this.placeOf(plan)));
    const wanted = [...wished, ...this.plan.channels.filter((plan) => !this.isRemoved(plan) && !isTaken(plan))];
    const isSame = (a: PlannedChannel, b: PlannedChannel): boolean =>
      a.mode === b.mode && a.offsetHz === b.offsetHz && a.origin === b.origin && a.audioChannel === b.audioChannel;
    this.closeWhere(({ plan }) =>
      plan.origin === 'found' ? this.isRemoved(plan) || isTaken(plan) : !wanted.some((one) => isSame(one, plan)),
    );
    for (const plan of wanted)
      if (!this.open.some((one) => isSame(one.plan, plan))) this.openChannel({ plan, onTrial: false });
  }

  /** The open channels, and those that gave frames before they closed. */
  channels(): ChannelStatus[] {
    return [...this.open.map((one) => this.statusOf(one)), ...this.closedWithFrames];
  }

  private get nowS(): number {
    return (this.setup.startS ?? 0) + this.sampleCount / this.setup.band.sampleRateHz;
  }

  private run(streams: readonly Samples[]): void {
    const { kind, audioChannels } = this.setup.band;
    for (let at = 0; at < streams[0].length; at += BLOCK_FLOATS) {
      const blocks = streams.map((stream) => stream.subarray(at, at + BLOCK_FLOATS));
      this.sampleCount += blocks[0].length / (kind === 'iq' ? 2 : 1);
      if (kind === 'iq') this.frontEnd.push(blocks[0]);
      else
        for (const { channel, plan } of this.open)
          channel.push(floatsOf(blocks[audioChannels.indexOf(plan.audioChannel ?? 0)], this.floats));
      this.queue.release(this.nowS);
    }
    if (this.search) this.closeWhere(({ plan, seenS }) => plan.origin === 'found' && this.nowS - seenS > IDLE_S);
  }

  private consider(candidate: Candidate): void {
    const { nowS } = this;
    const place = this.placeOf(candidate.plan);
    const existing = this.open.find(({ plan }) => covers(plan, place));
    if (existing) {
      // A pause starts the trial afresh: only a signal that is always there can be given up without loss.
      if (nowS - existing.seenS > 1) existing.openedS = nowS;
      existing.seenS = nowS;
      if (existing.onTrial && existing.goodCount === 0 && nowS - existing.openedS > TRIAL_S) {
        this.resting.push({ plan: existing.plan, untilS: nowS + REST_S });
        this.closeWhere((one) => one === existing);
      }
      return;
    }
    this.resting = this.resting.filter(({ untilS }) => untilS > nowS);
    if (this.isRemoved(candidate.plan) || this.resting.some(({ plan }) => covers(plan, place))) return;
    const found = this.open.filter(({ plan }) => plan.origin === 'found');
    if (found.length >= MOST_FOUND_CHANNELS) {
      const stale = found.find(({ goodCount, seenS }) => goodCount === 0 && nowS - seenS > 1);
      if (!stale) return;
      this.closeWhere((one) => one === stale);
    }
    this.openChannel(candidate);
  }

  private openChannel(candidate: Candidate): void {
    const { plan } = candidate;
    const { nowS } = this;
    const isTrusted =
      plan.origin === 'user' || plan.origin === 'known' || (this.setup.areNamed && plan.mode.input === 'audio');
    const open: OpenChannel = {
      ...candidate,
      channel: new Channel(plan, this.setup.band.sampleRateHz, nowS, (frame) => this.accept(open, frame)),
      goodCount: 0,
      failedCount: 0,
      held: isTrusted ? undefined : [],
      openedS: nowS,
      seenS: nowS,
    };
    open.channel.attach(this.frontEnd);
    this.open.push(open);
  }

  private accept(open: OpenChannel, frame: Frame): void {
    const { nowS } = this;
    if (frame.check === 'failed') open.failedCount++;
    else open.goodCount++;
    if (open.held && frame.check === 'failed') {
      if (open.held.push(frame) > MOST_HELD_FRAMES) open.held.shift();
      return;
    }
    open.seenS = nowS;
    for (const one of [...(open.held ?? []), frame]) this.queue.add(one, nowS);
    open.held = undefined;
  }

  private closeWhere(shouldClose: (open: OpenChannel) => boolean): void {
    for (const open of this.open.filter(shouldClose)) {
      open.channel.close();
      this.open = this.open.filter((one) => one !== open);
      const isWorthListing = open.plan.origin === 'found' && open.goodCount > 0 && !this.isRemoved(open.plan);
      if (isWorthListing && this.closedWithFrames.push(this.statusOf(open)) > MOST_FOUND_CHANNELS)
        this.closedWithFrames.shift();
    }
  }

  private offsetOf(wish: ChannelWish): number {
    return wish.hz - (this.setup.band.centerHz ?? 0);
  }

  private placeOf({ system, mode, offsetHz }: PlannedChannel): { system: string; mode: string; offsetHz: number } {
    return { system: system.id, mode: mode.id, offsetHz };
  }

  private isRemoved(plan: PlannedChannel): boolean {
    return this.removed.some((wish) => covers(plan, { ...wish, offsetHz: this.offsetOf(wish) }));
  }

  private statusOf({ plan, goodCount, failedCount, mirrorOf }: OpenChannel): ChannelStatus {
    const { label, origin, offsetHz, frequencyHz, audioChannel = 0 } = plan;
    return {
      ...this.placeOf(plan),
      hz: frequencyHz ?? offsetHz,
      label,
      origin,
      audioChannel,
      goodCount,
      failedCount,
      mirrorOf,
    };
  }
}
