import type { Samples } from '../dsp/convert';
import { FrontEnd } from '../dsp/front-end';
import type { Sighting } from '../measure/signal-finder';
import type { Mode } from '../systems/system';
import { holds, mayShareBand, planAt, type Band, type BandPlan, type PlannedChannel } from './channel-plan';
import { ChannelSearch, type Candidate } from './channel-search';
import type { ChannelWish, OpenChannel, OpenChannels } from './open-channels';
import { FLUSH_S } from './receive';
import type { LoadedSystem } from './systems';

/** Channels opened for signals in the spectrum. */
const MOST_FOUND_CHANNELS = 48;
/** A found channel closes when its signal has been gone this long. */
const IDLE_S = 30;
/** One as wide as the whole band costs too much to wait so long for its first good frame. */
const WHOLE_BAND_IDLE_S = 0.4;
/** So many checked frames from one channel leave no doubt of its system. */
const CLAIMING_FRAMES = 5;
/** A signal that comes back after this long has paused. */
const PAUSE_S = 1;
/** A steady signal that gives no good frame in a trial is left alone for a rest, and then tried again. */
const TRIAL_S = 15;
const REST_S = 60;
/** Blocks of this size stay in the processor's cache from one stage to the next. */
const BLOCK_BYTES = 262_144;

export interface ChannelWishes {
  added: readonly ChannelWish[];
  removed: readonly ChannelWish[];
}

/** When a found channel's signal was first and last seen. */
interface Sighted {
  onTrial: boolean;
  sinceS: number;
  seenS: number;
}

function covers({ mode, origin, offsetHz }: PlannedChannel, other: Pick<PlannedChannel, 'mode' | 'offsetHz'>): boolean {
  if (mode !== other.mode || mode.input !== 'iq') return false;
  const reachHz = origin === 'found' ? Math.max(mode.captureHz, 0.45 * mode.signalBandwidthHz) : mode.captureHz;
  return Math.abs(offsetHz - other.offsetHz) <= reachHz;
}

const isWholeBand = ({ mode }: PlannedChannel): boolean => mode.input === 'iq' && mode.shape.isWholeBand === true;

function idleSOf({ plan, status }: OpenChannel): number {
  return isWholeBand(plan) && status.goodCount === 0 ? WHOLE_BAND_IDLE_S : IDLE_S;
}

/** Keeps the right channels open in an IQ band: the planned ones, the user's, and those found in its spectrum. */
export class IqChannels {
  private readonly frontEnd: FrontEnd;
  private readonly search: ChannelSearch | undefined;
  private dormant: readonly PlannedChannel[] = [];
  private readonly found = new Map<OpenChannel, Sighted>();
  private resting: { plan: PlannedChannel; untilS: number }[] = [];
  private isClaimed = false;
  private removed: readonly ChannelWish[] = [];

  constructor(
    private readonly band: Band,
    private readonly plan: BandPlan,
    private readonly channels: OpenChannels,
    private readonly areNamed: boolean,
  ) {
    this.frontEnd = new FrontEnd(band.sampleRateHz);
    if (plan.searched.length > 0)
      this.search = new ChannelSearch(
        band,
        plan,
        (candidate) => this.consider(candidate),
        (sighting, soughtWidthHz) => this.wake(sighting, soughtWidthHz),
        (iq) => this.run(iq),
      );
    if (this.search) this.dormant = plan.channels.filter(({ isDormant }) => isDormant);
    for (const planned of plan.channels) if (!this.dormant.includes(planned)) this.open(planned);
  }

  push([iq]: readonly Samples[]): void {
    if (this.search) this.search.push(iq);
    else this.run(iq);
  }

  flush(): void {
    this.search?.flush();
    this.run(new Float32Array(2 * Math.ceil(FLUSH_S * this.band.sampleRateHz)));
  }

  /** @param loaded The systems that the wishes name. */
  grant({ added, removed }: ChannelWishes, loaded: readonly LoadedSystem[]): void {
    const { band, channels } = this;
    this.removed = removed;
    const wished = added.flatMap((wish) => {
      const owner = loaded.find(({ system }) => system.id === wish.system);
      const mode = owner?.system.modes.find(({ id }) => id === wish.mode);
      const offsetHz = this.offsetOf(wish);
      const fits = mode?.input === 'iq' && band.sampleRateHz >= mode.minimumRateHz && holds(band, mode, offsetHz);
      return owner && fits ? [planAt(band, owner, mode, offsetHz, 'user')] : [];
    });
    const isUnwanted = (plan: PlannedChannel): boolean =>
      this.isRemoved(plan) || wished.some((wish) => covers(wish, plan));
    const wanted = [
      ...wished,
      ...this.plan.channels.filter((plan) => !isUnwanted(plan) && !this.dormant.includes(plan)),
    ];
    const isSame = (a: PlannedChannel, b: PlannedChannel): boolean =>
      a.mode === b.mode && a.offsetHz === b.offsetHz && a.origin === b.origin;
    for (const opened of channels.list) {
      if (this.found.has(opened) ? isUnwanted(opened.plan) : !wanted.some((plan) => isSame(plan, opened.plan)))
        this.close(opened, false);
    }
    for (const plan of wanted) if (!channels.list.some((opened) => isSame(opened.plan, plan))) this.open(plan);
  }

  private run(iq: Samples): void {
    const { channels, frontEnd } = this;
    const blockValues = BLOCK_BYTES / iq.BYTES_PER_ELEMENT;
    for (let at = 0; at < iq.length; at += blockValues) {
      const block = iq.subarray(at, at + blockValues);
      channels.advance(block.length / 2, () => frontEnd.push(block));
      this.honourClaim();
    }
    for (const [opened, { seenS }] of this.found) if (channels.nowS - seenS > idleSOf(opened)) this.close(opened, true);
  }

  /** A mode that is heard well tells where the band lies, and so which of the guesses were wrong. */
  private honourClaim(): void {
    const { band, channels } = this;
    if (this.isClaimed || this.areNamed || band.centerHz !== undefined) return;
    const owner = channels.list.find(
      ({ status, verifiedCount }) => status.origin !== 'user' && verifiedCount >= CLAIMING_FRAMES,
    )?.plan.mode;
    if (owner?.input !== 'iq') return;
    this.isClaimed = true;
    const isWanted = (mode: Mode): boolean => mode.input === 'iq' && mayShareBand(owner, mode, band.sampleRateHz);
    this.search?.narrow(isWanted);
    for (const opened of channels.list) {
      const { plan, status } = opened;
      if (plan.origin !== 'user' && status.goodCount === 0 && !isWanted(plan.mode)) this.close(opened, false);
    }
  }

  /** A signal in one of a system's dormant channels opens them all, for good. */
  private wake({ offsetHz, coreWidthHz }: Sighting, soughtWidthHz: number): void {
    // A search for wide signals sees two narrow ones as one, between them.
    const blurHz = Math.max(coreWidthHz, soughtWidthHz);
    const stirred = this.dormant.find(
      ({ offsetHz: channelHz, mode: { signalBandwidthHz: widthHz } }) =>
        Math.abs(channelHz - offsetHz) <= 0.6 * widthHz && blurHz <= 2 * widthHz,
    );
    if (!stirred) return;
    const woken = this.dormant.filter(({ system }) => system === stirred.system);
    this.dormant = this.dormant.filter((plan) => !woken.includes(plan));
    for (const plan of woken)
      if (!this.isRemoved(plan) && !this.channels.list.some((opened) => covers(opened.plan, plan))) this.open(plan);
  }

  private consider({ plan, onTrial, mirrorOf }: Candidate): void {
    const { nowS } = this.channels;
    const existing = this.channels.list.find((opened) => covers(opened.plan, plan));
    if (existing) return this.noteSignal(existing);
    this.resting = this.resting.filter(({ untilS }) => untilS > nowS);
    if (this.isRemoved(plan) || this.resting.some((rest) => covers(rest.plan, plan))) return;
    if (this.found.size >= MOST_FOUND_CHANNELS && !isWholeBand(plan)) {
      const stale = [...this.found].find(([{ status }, { seenS }]) => status.goodCount === 0 && nowS - seenS > PAUSE_S);
      if (!stale) return;
      this.close(stale[0], true);
    }
    const sighted = { onTrial, sinceS: nowS, seenS: nowS };
    const opened = this.open(plan, () => (sighted.seenS = this.channels.nowS));
    opened.status.mirrorOf = mirrorOf;
    this.found.set(opened, sighted);
  }

  private noteSignal(opened: OpenChannel): void {
    const { nowS } = this.channels;
    const sighted = this.found.get(opened);
    if (!sighted) return;
    // A pause starts the trial afresh: only a signal that is always there can be given up without loss.
    if (nowS - sighted.seenS > PAUSE_S) sighted.sinceS = nowS;
    sighted.seenS = nowS;
    const { trialS = TRIAL_S } = opened.plan.mode.input === 'iq' ? opened.plan.mode : {};
    if (!sighted.onTrial || opened.status.goodCount > 0 || nowS - sighted.sinceS <= trialS) return;
    this.resting.push({ plan: opened.plan, untilS: nowS + REST_S });
    this.close(opened, true);
  }

  private open(plan: PlannedChannel, onGoodFrame?: () => void): OpenChannel {
    const opened = this.channels.open(
      plan,
      plan.origin === 'user' || plan.origin === 'known',
      this.channels.nowS,
      onGoodFrame,
    );
    opened.channel.attach(this.frontEnd);
    return opened;
  }

  private close(opened: OpenChannel, staysListed: boolean): void {
    this.found.delete(opened);
    this.channels.close(opened, staysListed);
  }

  private offsetOf(wish: ChannelWish): number {
    return wish.hz - (this.band.centerHz ?? 0);
  }

  private isRemoved(plan: PlannedChannel): boolean {
    const { system, mode } = plan;
    return this.removed.some(
      (wish) =>
        wish.system === system.id && wish.mode === mode.id && covers(plan, { mode, offsetHz: this.offsetOf(wish) }),
    );
  }
}
