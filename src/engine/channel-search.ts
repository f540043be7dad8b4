import type { Samples } from '../dsp/convert';
import { SignalFinder, type Sighting } from '../measure/signal-finder';
import type { IqMode } from '../systems/system';
import { hasShortBursts } from './burst-watch';
import {
  canBeFound,
  holds,
  onRaster,
  planAt,
  type Band,
  type BandPlan,
  type PlannedChannel,
  type SearchedMode,
} from './channel-plan';

/** The spectrum is judged in stretches of this length. */
const STRETCH_S = 0.25;
const LONGEST_STRETCH_SAMPLES = 2 ** 21;
/** How wide a bare tone looks. */
const TONE_BINS = 3;
const WIDEST_SPIKE_HZ = 5000;
/** In widths of the signal. */
const MIRROR_SLACK = 0.1;
/** With no centre known every mode is sought, so those of nearly one width must share their spectra. */
const BLIND_WIDTH_RATIO = 1.5;

export interface Candidate {
  plan: PlannedChannel;
  /** Nothing but its width says that the signal is this system's, so it gets a limited trial. */
  onTrial: boolean;
  /** The known channel that this would be, were I and Q swapped. */
  mirrorOf?: string;
}

/** Each group has its widest mode first, and none that is narrower than that by more than `ratio`. */
function groupByWidth(searched: readonly SearchedMode[], ratio: number): SearchedMode[][] {
  const groups: SearchedMode[][] = [];
  for (const one of searched.toSorted((a, b) => b.mode.signalBandwidthHz - a.mode.signalBandwidthHz)) {
    const last = groups.at(-1);
    if (last && last[0].mode.signalBandwidthHz <= ratio * one.mode.signalBandwidthHz) last.push(one);
    else groups.push([one]);
  }
  return groups;
}

/**
 * Looks for signals in IQ, and holds the samples back meanwhile, so that a channel opened for a signal hears it from
 * before its start.
 */
export class ChannelSearch {
  /** Modes of one width share a finder, and so its spectra. */
  private finders: { modes: SearchedMode[]; finder: SignalFinder }[];
  /** Their signals fill the spectrum, and so show only in time. */
  private wholeBand: SearchedMode[];
  private isFirstStretch = true;
  /** Of the same type as the samples that come, since bytes are quicker to filter than floats. */
  private filling: Samples = new Float32Array(0);
  private waiting: Samples = new Float32Array(0);
  private filledLength = 0;
  private waitingLength = 0;

  constructor(
    private readonly band: Band,
    private readonly plan: BandPlan,
    private readonly onCandidate: (candidate: Candidate) => void,
    private readonly onSighting: (sighting: Sighting, soughtWidthHz: number) => void,
    private readonly onSamples: (iq: Samples) => void,
  ) {
    const { sampleRateHz } = band;
    this.wholeBand = plan.searched.filter(({ mode }) => mode.shape.isWholeBand);
    const narrow = plan.searched.filter(({ mode }) => !mode.shape.isWholeBand && canBeFound(band, mode));
    this.finders = groupByWidth(narrow, band.centerHz === undefined ? BLIND_WIDTH_RATIO : 1).map((modes) => ({
      modes,
      finder: new SignalFinder(sampleRateHz, modes[0].mode.signalBandwidthHz),
    }));
  }

  push(iq: Samples): void {
    if (this.filling.length === 0 || this.filling.constructor !== iq.constructor) {
      if (this.filling.length > 0) this.flush();
      const length = 2 * Math.min(LONGEST_STRETCH_SAMPLES, Math.ceil(STRETCH_S * this.band.sampleRateHz));
      [this.filling, this.waiting] = [0, 1].map(() => new (iq.constructor as new (length: number) => Samples)(length));
    }
    for (let at = 0; at < iq.length;) {
      const piece = iq.subarray(at, at + this.filling.length - this.filledLength);
      this.filling.set(piece, this.filledLength);
      this.filledLength += piece.length;
      at += piece.length;
      if (this.filledLength === this.filling.length) this.advance();
    }
  }

  /** From now on, looks only for the modes that `isWanted`. */
  narrow(isWanted: (mode: IqMode) => boolean): void {
    const kept = (modes: SearchedMode[]): SearchedMode[] => modes.filter(({ mode }) => isWanted(mode));
    this.wholeBand = kept(this.wholeBand);
    this.finders = this.finders
      .map(({ modes, finder }) => ({ modes: kept(modes), finder }))
      .filter(({ modes }) => modes.length > 0);
  }

  flush(): void {
    this.advance();
    this.advance();
  }

  private advance(): void {
    const stretch = this.filling.subarray(0, this.filledLength);
    // A recording that was cut down to its bursts has no quiet for them to stand out of, so the start is always tried.
    if (this.wholeBand.length > 0 && (this.isFirstStretch || hasShortBursts(stretch, this.band.sampleRateHz))) {
      for (const searched of this.wholeBand)
        this.onCandidate({ plan: planAt(this.band, searched, searched.mode, 0, 'found'), onTrial: true });
    }
    this.isFirstStretch = false;
    for (const { modes, finder } of this.finders) {
      for (const sighting of finder.find(stretch)) {
        const isSpike = Math.abs(sighting.offsetHz) < finder.binHz && sighting.fullWidthHz <= TONE_BINS * finder.binHz;
        if (!isSpike) this.onSighting(sighting, modes[0].mode.signalBandwidthHz);
        for (const searched of modes) {
          const candidate = this.candidateFor(searched, sighting, isSpike);
          if (candidate && holds(this.band, searched.mode, candidate.plan.offsetHz)) this.onCandidate(candidate);
        }
      }
    }
    this.onSamples(this.waiting.subarray(0, this.waitingLength));
    [this.filling, this.waiting] = [this.waiting, this.filling];
    this.waitingLength = this.filledLength;
    this.filledLength = 0;
  }

  private candidateFor(searched: SearchedMode, sighting: Sighting, isSpike: boolean): Candidate | undefined {
    const { mode, blind } = searched;
    const { band } = this;
    const [leastHz, mostHz] = mode.foundBandwidthHz;
    const hasWidth = sighting.fullWidthHz >= leastHz && sighting.coreWidthHz <= mostHz;
    const at = (offsetHz: number): PlannedChannel => planAt(band, searched, mode, offsetHz, 'found');
    if (blind || band.centerHz === undefined)
      return hasWidth ? { plan: at(Math.round(sighting.offsetHz)), onTrial: true } : undefined;

    const isNear = (offsetHz: number, other: PlannedChannel): boolean =>
      other.origin === 'known' &&
      other.mode.input === 'iq' &&
      Math.abs(other.offsetHz - offsetHz) <= other.mode.captureHz;
    if (this.plan.channels.some((other) => isNear(sighting.offsetHz, other))) return undefined;
    const mirror = this.plan.channels.find((other) => other.mode === mode && isNear(-sighting.offsetHz, other));
    const allowed = onRaster(mode, band.centerHz + sighting.offsetHz);
    // Where the mode may be on any frequency, only a close match is more likely a mirror image than a signal of its own.
    const slackHz = allowed?.hasRaster === false ? MIRROR_SLACK * mode.signalBandwidthHz : Infinity;
    if (mirror && hasWidth && Math.abs(sighting.offsetHz + mirror.offsetHz) <= slackHz)
      return { plan: at(-mirror.offsetHz), onTrial: true, mirrorOf: mirror.label };
    // A channel on a raster gets no trial, so the tuner's own spike would hold it open for ever. But some signals are
    // bare carriers, and in coarse bins a quiet FM station looks like one.
    const isOnlySpike = isSpike && sighting.fullWidthHz <= Math.min(WIDEST_SPIKE_HZ, TONE_BINS * leastHz);
    if (!allowed || !hasWidth || (isOnlySpike && allowed.hasRaster)) return undefined;
    return { plan: at(allowed.frequencyHz - band.centerHz), onTrial: !allowed.hasRaster };
  }
}
