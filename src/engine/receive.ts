import { FrontEnd } from '../dsp/front-end';
import type { Frame } from '../frame/frame';
import { Channel, type ChannelPlan, type FrameSink } from './channel';

/** Silence that follows a source, to push its last samples out through the filters. */
export const FLUSH_S = 0.05;

export interface ReceiveRequest {
  sampleRateHz: number;
  /** The time of the first sample. */
  startS?: number;
  sought?: Frame;
  blockSamples?: number;
}

/** Runs one channel over samples that are all at hand. */
export function receive(plan: ChannelPlan, samples: Float32Array, request: ReceiveRequest, sink: FrameSink): void {
  const { sampleRateHz, startS = 0, sought, blockSamples = 32_768 } = request;
  const channel = new Channel(plan, sampleRateHz, startS, sink, sought);
  const frontEnd = new FrontEnd(sampleRateHz);
  channel.attach(frontEnd);
  const lanes = plan.mode.input === 'iq' ? 2 : 1;
  const target = lanes === 2 ? frontEnd : channel;
  for (let at = 0; at < samples.length; at += blockSamples * lanes) {
    target.push(samples.subarray(at, at + blockSamples * lanes));
  }
  target.push(new Float32Array(Math.ceil(FLUSH_S * sampleRateHz) * lanes));
  channel.close();
}
