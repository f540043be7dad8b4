import type { FrontEnd } from '../dsp/front-end';
import type { Frame } from '../frame/frame';
import type { SoundSink } from '../frame/sound';
import type { Trace } from '../frame/trace';
import type { Mode } from '../systems/system';
import type { Receiver, Reception } from '../systems/system-code';
import type { LoadedSystem } from './systems';

export interface ChannelPlan extends LoadedSystem {
  mode: Mode;
  /** From the middle of the source's band; 0 for audio. */
  offsetHz: number;
  frequencyHz?: number;
  audioChannel?: number;
  sound?: SoundSink;
}

export type FrameSink = (frame: Frame, trace: () => Trace) => void;

/** One receiver on one channel. It turns receptions into frames on the source's clock. */
export class Channel {
  private readonly receiver: Receiver;
  private detach: (() => void) | undefined;

  constructor(
    readonly plan: ChannelPlan,
    sourceRateHz: number,
    private readonly startS: number,
    sink: FrameSink,
    sought?: Frame,
  ) {
    const { mode, code, frequencyHz, sound } = plan;
    this.receiver = code.receivers[mode.id]({
      sampleRateHz: mode.input === 'iq' ? mode.shape.outputRateHz : sourceRateHz,
      frequencyHz,
      sound,
      sought: sought && { ...sought, timeS: (sought.timeS ?? 0) - startS, durationS: sought.durationS ?? 0 },
      emit: (reception, trace) => sink(this.frameOf(reception), () => this.onSourceClock(trace())),
    });
  }

  /** An IQ channel takes its samples from a front end; an audio channel is given them by `push`. */
  attach(frontEnd: FrontEnd): void {
    const { mode, offsetHz } = this.plan;
    if (mode.input === 'iq') this.detach = frontEnd.open(offsetHz, mode.shape, (samples) => this.push(samples));
  }

  push(samples: Float32Array): void {
    this.receiver.push(samples);
  }

  close(): void {
    this.detach?.();
    this.receiver.end();
  }

  private frameOf(reception: Reception): Frame {
    const { system, mode, offsetHz, frequencyHz, audioChannel } = this.plan;
    const foundHz = mode.input === 'iq' ? (reception.signalOffsetHz ?? 0) : 0;
    return {
      system: system.id,
      ...reception,
      mode: mode.id,
      timeS: Math.max(0, this.startS + reception.timeS),
      channelOffsetHz: offsetHz,
      audioChannel: audioChannel || undefined,
      frequencyHz: frequencyHz === undefined ? undefined : Math.round(frequencyHz + foundHz),
    };
  }

  private onSourceClock(trace: Trace): Trace {
    const symbolTimesS = trace.symbolTimesS.map((timeS) => timeS + this.startS);
    return { ...trace, startS: trace.startS + this.startS, symbolTimesS };
  }
}
