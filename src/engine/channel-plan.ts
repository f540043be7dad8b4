/** Decides from the systems' descriptors alone which receivers run on a source, and where. */
import { SignalFinder } from '../measure/signal-finder';
import type { SampleKind } from '../sources/description';
import { MAIN_SYSTEMS } from '../systems/registry';
import type { IqMode, Mode } from '../systems/system';
import type { ChannelPlan } from './channel';
import type { LoadedSystem } from './systems';

/** A narrower band was most likely tuned to the channels that it holds. */
const LEAST_DORMANT_RATE_HZ = 500_000;

export interface Band {
  kind: SampleKind;
  sampleRateHz: number;
  centerHz?: number;
  audioChannels: readonly number[];
}

/** `known`: the system's own frequency. `likely`: a guess. `found`: seen in the spectrum. */
export type ChannelOrigin = 'known' | 'likely' | 'found' | 'user';

export interface PlannedChannel extends ChannelPlan {
  origin: ChannelOrigin;
  label: string;
  /** It opens only once a signal shows in one of its system's channels. */
  isDormant?: boolean;
}

/** A mode that is tried on signals in the spectrum. A blind one is tried at any frequency. */
export interface SearchedMode extends LoadedSystem {
  mode: IqMode;
  blind: boolean;
}

export interface BandPlan {
  channels: PlannedChannel[];
  searched: SearchedMode[];
}

/** A narrow signal cannot be made out in the spectrum of a very wide band. */
export function canBeFound({ sampleRateHz }: Band, { signalBandwidthHz }: IqMode): boolean {
  return SignalFinder.canResolve(sampleRateHz, signalBandwidthHz);
}

export function holds(band: Band, mode: IqMode, offsetHz: number): boolean {
  const reachHz = Math.max(
    (band.sampleRateHz - mode.signalBandwidthHz) / 2,
    Math.min(mode.captureHz, band.sampleRateHz / 4),
  );
  return Math.abs(offsetHz) <= reachHz;
}

/** Whether one of the stretches where the mode may be on any frequency reaches into the band. */
export function overlaps({ sampleRateHz, centerHz = NaN }: Band, { bands = [] }: IqMode): boolean {
  return bands.some(({ fromHz, toHz }) => fromHz < centerHz + sampleRateHz / 2 && toHz > centerHz - sampleRateHz / 2);
}

/** Whether one recording at this rate could hold signals of both modes, wherever it was tuned. */
export function mayShareBand(first: IqMode, second: IqMode, sampleRateHz: number): boolean {
  const [own, others] = [first, second].map(({ channels, bands = [] }) => [
    ...bands,
    ...channels.map(({ frequencyHz }) => ({ fromHz: frequencyHz, toHz: frequencyHz })),
  ]);
  const isNear = own.some((a) => others.some((b) => Math.max(a.fromHz - b.toHz, b.fromHz - a.toHz) < sampleRateHz));
  return isNear || own.length === 0 || others.length === 0;
}

export function planAt(
  band: Band,
  loaded: LoadedSystem,
  mode: Mode,
  offsetHz: number,
  origin: ChannelOrigin,
): PlannedChannel {
  const frequencyHz = band.centerHz === undefined ? undefined : band.centerHz + offsetHz;
  const named = mode.input === 'iq' ? mode.channels.find((one) => one.frequencyHz === frequencyHz) : undefined;
  const { system, code } = loaded;
  return { system, code, mode, offsetHz, frequencyHz, origin, label: named?.label ?? system.name };
}

/** The nearest frequency at which the mode's bands allow a signal, if the given one is inside them. */
export function onRaster(mode: IqMode, frequencyHz: number): { frequencyHz: number; hasRaster: boolean } | undefined {
  const within = mode.bands?.find(
    ({ fromHz, toHz }) => frequencyHz > fromHz - mode.captureHz && frequencyHz < toHz + mode.captureHz,
  );
  if (!within) return undefined;
  const { fromHz, rasterHz } = within;
  if (!rasterHz) return { frequencyHz: Math.round(frequencyHz), hasRaster: false };
  return { frequencyHz: fromHz + rasterHz * Math.round((frequencyHz - fromHz) / rasterHz), hasRaster: true };
}

function planByFrequency(band: Band, centerHz: number, loaded: LoadedSystem, mode: IqMode, plan: BandPlan): void {
  const offsets = mode.channels
    .map((one) => one.frequencyHz - centerHz)
    .filter((offsetHz) => holds(band, mode, offsetHz));
  plan.channels.push(...offsets.map((offsetHz) => planAt(band, loaded, mode, offsetHz, 'known')));
  // With I and Q swapped, a channel shows up mirrored about the centre.
  const mayBeMirrored =
    !mode.shape.isWholeBand &&
    offsets.some((offsetHz) => offsets.every((other) => Math.abs(other + offsetHz) > mode.captureHz));
  if (overlaps(band, mode) || mayBeMirrored) plan.searched.push({ ...loaded, mode, blind: false });
  // A signal that fills the band does not stand out in its spectrum.
  const middle = onRaster(mode, centerHz);
  if (middle && offsets.length === 0 && band.sampleRateHz < 3 * mode.signalBandwidthHz) {
    plan.channels.push(planAt(band, loaded, mode, middle.frequencyHz - centerHz, 'likely'));
  }
}

/** With no frequency to go by, a recording is most likely centred on the signal, or tuned as a preset would be. */
function planBlind(band: Band, loaded: LoadedSystem, mode: IqMode, isNamed: boolean, plan: BandPlan): void {
  if (mode.shape.isWholeBand) {
    // It can only be in the middle. That is a costly channel, so unless it is named it waits for bursts.
    if (isNamed) plan.channels.push(planAt(band, loaded, mode, 0, 'likely'));
    else plan.searched.push({ ...loaded, mode, blind: true });
    return;
  }
  plan.searched.push({ ...loaded, mode, blind: true });
  // Every guess at once would be some fifty channels. In a wide band, the rarer systems must show in the spectrum.
  const isRare = !MAIN_SYSTEMS.includes(loaded.system) || loaded.system.wakesOnSignal;
  const mustShow = !isNamed && isRare && band.sampleRateHz >= LEAST_DORMANT_RATE_HZ;
  if (mustShow && canBeFound(band, mode)) return;
  const centerHz = loaded.system.presets.at(0)?.centerHz ?? NaN;
  const presetOffsets = mustShow ? [] : mode.channels.map((one) => one.frequencyHz - centerHz);
  for (const offsetHz of new Set([0, ...presetOffsets])) {
    if (holds(band, mode, offsetHz)) plan.channels.push(planAt(band, loaded, mode, offsetHz, 'likely'));
  }
}

function planSystem(band: Band, loaded: LoadedSystem, isNamed: boolean): BandPlan {
  const { kind, sampleRateHz, centerHz } = band;
  const plan: BandPlan = { channels: [], searched: [] };
  const fitting = loaded.system.modes.filter((mode) => mode.input === kind && sampleRateHz >= mode.minimumRateHz);
  for (const mode of fitting) {
    if (mode.input !== 'iq') {
      plan.channels.push(
        ...band.audioChannels.map((audioChannel) => ({ ...planAt(band, loaded, mode, 0, 'likely'), audioChannel })),
      );
    } else if (centerHz !== undefined) {
      planByFrequency(band, centerHz, loaded, mode, plan);
    }
  }
  if (loaded.system.wakesOnSignal && !isNamed && sampleRateHz >= LEAST_DORMANT_RATE_HZ)
    for (const channel of plan.channels) channel.isDormant = channel.origin === 'known';
  if (plan.channels.length + plan.searched.length > 0) return plan;
  if (centerHz !== undefined && !isNamed) return plan;
  for (const mode of fitting) if (mode.input === 'iq') planBlind(band, loaded, mode, isNamed, plan);
  return plan;
}

/** A system that the user named is searched for even where it has no channel. */
export function planBand(band: Band, systems: readonly LoadedSystem[], areNamed: boolean): BandPlan {
  const plans = systems.map((loaded) => planSystem(band, loaded, areNamed));
  return {
    channels: plans.flatMap((plan) => plan.channels),
    searched: plans.flatMap((plan) => plan.searched),
  };
}
