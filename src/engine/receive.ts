import { FrontEnd } from '../dsp/front-end';
import type { Frame } from '../frame/frame';
import { Channel, type ChannelPlan, type FrameSink } from './channel';

/** Silence that follows a source, to push its last samples out through the filters. A wire's receiver has none. */
export const FLUSH_S = 0.05;

export interface ReceiveRequest {
  sampleRateHz: number;
  /** The time of the first sample. */
  startS?: number;
  sought?: Frame;
  blockSamples?: number;
}

/** One channel with a front end of its own. */
export class LoneChannel {
  private readonly channel: Channel;
  private readonly input: { push(samples: Float32Array): void };
  private readonly lanes: number;

  constructor(
    plan: ChannelPlan,
    private readonly request: ReceiveRequest,
    sink: FrameSink,
  ) {
    const { sampleRateHz, startS = 0, sought } = request;
    const frontEnd = new FrontEnd(sampleRateHz);
    this.channel = new Channel(plan, sampleRateHz, startS, sink, sought);
    this.channel.attach(frontEnd);
    this.lanes = plan.mode.input === 'iq' ? 2 : 1;
    this.input = this.lanes === 2 ? frontEnd : this.channel;
  }

  push(samples: Float32Array): void {
    const length = (this.request.blockSamples ?? 32_768) * this.lanes;
    for (let at = 0; at < samples.length; at += length) this.input.push(samples.subarray(at, at + length));
  }

  end(): void {
    const flushS = this.channel.plan.mode.input === 'logic' ? 0 : FLUSH_S;
    this.input.push(new Float32Array(Math.ceil(flushS * this.request.sampleRateHz) * this.lanes));
    this.channel.close();
  }
}

/** Runs one channel over samples that are all at hand. */
export function receive(plan: ChannelPlan, samples: Float32Array, request: ReceiveRequest, sink: FrameSink): void {
  const channel = new LoneChannel(plan, request, sink);
  channel.push(samples);
  channel.end();
}
