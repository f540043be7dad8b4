import { floatsOf, type Samples } from '../dsp/convert';
import { ReusedBuffer } from '../dsp/stage';
import { AudioRota } from './audio-rota';
import type { Band, BandPlan, PlannedChannel } from './channel-plan';
import type { OpenChannel, OpenChannels } from './open-channels';
import { FLUSH_S } from './receive';

/** The rota is consulted after each block, so blocks are no longer than this. */
const BLOCK_S = 0.45;
const LARGEST_BLOCK = 65_536;

interface Duty {
  plan: PlannedChannel;
  stream: number;
  opened?: OpenChannel;
  /** How far it has heard. */
  heardS: number;
}

/** Keeps the right modes listening to each channel of a sound source: all that are named, or else those on the rota. */
export class AudioChannels {
  private readonly duties: Duty[];
  private readonly rotas: AudioRota[];
  private readonly floats = new ReusedBuffer();

  constructor(
    private readonly band: Band,
    plan: BandPlan,
    private readonly channels: OpenChannels,
    private readonly areNamed: boolean,
  ) {
    const { sampleRateHz, audioChannels } = band;
    const modes = [...new Set(plan.channels.map(({ mode }) => mode))].filter((mode) => mode.input === 'audio');
    this.rotas = areNamed ? [] : audioChannels.map(() => new AudioRota(sampleRateHz, modes, channels.nowS));
    this.duties = plan.channels.map((one) => ({
      plan: one,
      stream: audioChannels.indexOf(one.audioChannel ?? 0),
      heardS: channels.nowS,
    }));
    this.followRota();
  }

  push(streams: readonly Samples[]): void {
    const { channels } = this;
    const length = this.areNamed ? LARGEST_BLOCK : Math.min(LARGEST_BLOCK, Math.ceil(BLOCK_S * this.band.sampleRateHz));
    for (let at = 0; at < streams[0].length; at += length) {
      channels.advance(Math.min(length, streams[0].length - at), () => {
        streams.forEach((samples, stream) => {
          const block = floatsOf(samples.subarray(at, at + length), this.floats);
          for (const duty of this.duties) if (duty.stream === stream) duty.opened?.channel.push(block);
          this.rotas.at(stream)?.push(block, channels.nowS);
        });
        this.followRota();
      });
    }
  }

  flush(): void {
    const silence = new Float32Array(this.band.kind === 'logic' ? 0 : Math.ceil(FLUSH_S * this.band.sampleRateHz));
    this.push(this.band.audioChannels.map(() => silence));
    if (this.areNamed) return;
    // Those at work give up their last frames first, which may leave the others nothing to hear.
    for (const duty of this.duties) this.relieve(duty);
    for (const rota of this.rotas) rota.finish();
    this.followRota();
  }

  private followRota(): void {
    for (const duty of this.duties) {
      const rota = this.rotas.at(duty.stream);
      if (rota?.wants(duty.plan) === false) this.relieve(duty);
      else if (!duty.opened) {
        const { startS, samples } = rota?.missed(duty.heardS) ?? { startS: duty.heardS, samples: new Float32Array() };
        duty.opened = this.channels.open(duty.plan, this.areNamed, startS, (frame) =>
          rota?.note(frame, duty.plan.mode),
        );
        duty.opened.channel.push(samples);
      }
    }
  }

  private relieve(duty: Duty): void {
    if (!duty.opened) return;
    this.channels.close(duty.opened, true);
    duty.opened = undefined;
    duty.heardS = this.channels.nowS;
  }
}
