import type { Samples } from '../dsp/convert';
import type { Frame } from '../frame/frame';
import type { SoundSink } from '../frame/sound';
import { AudioChannels } from './audio-channels';
import { planBand, type Band, type BandPlan } from './channel-plan';
import { IqChannels, type ChannelWishes } from './iq-channels';
import { OpenChannels, type ChannelStatus } from './open-channels';
import type { LoadedSystem } from './systems';

export type { ChannelWishes } from './iq-channels';
export type { ChannelStatus, ChannelWish } from './open-channels';

export interface DecoderSetup {
  band: Band;
  /** Their channels are planned and searched for. */
  systems: readonly LoadedSystem[];
  areNamed: boolean;
  /** The time of the first sample. */
  startS?: number;
  sound?: SoundSink;
}

/** Runs every receiver that a band calls for, as its samples stream by. */
export class Decoder {
  readonly plan: BandPlan;
  private readonly open: OpenChannels;
  private readonly keeper: IqChannels | AudioChannels;

  constructor({ band, systems, areNamed, startS = 0, sound }: DecoderSetup, sink: (frame: Frame) => void) {
    this.plan = planBand(band, systems, areNamed);
    for (const channel of this.plan.channels) channel.sound = sound;
    this.open = new OpenChannels(band.sampleRateHz, startS, sink);
    this.keeper =
      band.kind === 'iq'
        ? new IqChannels(band, this.plan, this.open, areNamed)
        : new AudioChannels(band, this.plan, this.open, areNamed || band.kind === 'logic');
  }

  /** One stream of IQ, or one for each of the band's audio channels. */
  push(streams: readonly Samples[]): void {
    this.keeper.push(streams);
  }

  end(): void {
    this.keeper.flush();
    this.open.end();
  }

  /** Only IQ has channels to choose. */
  grant(wishes: ChannelWishes, loaded: readonly LoadedSystem[]): void {
    if (this.keeper instanceof IqChannels) this.keeper.grant(wishes, loaded);
  }

  channels(): ChannelStatus[] {
    return this.open.statuses();
  }
}
