import { CoarseResampler } from './coarse-resampler';
import { lowPass, type Pulse } from './filter-design';
import { Halver } from './halver';
import { Mixer } from './mixer';
import { Resampler } from './resampler';
import { Chain, ReusedBuffer, type Lanes, type Stage } from './stage';

/** A half-band filter grows long as its pass band nears a quarter of the rate. */
export const WIDEST_HALVER_PASS = 0.17;

export interface ChannelShape {
  /** The flat part of the channel, from edge to edge. */
  bandwidthHz: number;
  outputRateHz: number;
  /** Where the stop band begins, from edge to edge. By default at 1.4 times the bandwidth, or where aliases would. */
  stopBandwidthHz?: number;
  /** The last filter, in place of the flat one: a matched filter, say. It must fit in the stop bandwidth. */
  pulse?: Pulse;
  /**
   * The signal comes in short bursts, about as wide as a tuner's whole band. No filter has room for a skirt there, so a
   * source at the output's rate is passed as it is, and any other keeps all that the slower of the two rates can hold.
   */
  isWholeBand?: boolean;
}

function lastStage(rateHz: number, shape: ChannelShape): Stage {
  const { outputRateHz } = shape;
  if (shape.isWholeBand) return rateHz === outputRateHz ? new Chain([]) : new CoarseResampler(rateHz, outputRateHz);
  // An input barely wider than the channel has images where the filter's skirt would be.
  const passHz = Math.min(shape.bandwidthHz / 2, 0.45 * rateHz);
  const pulse = shape.pulse ?? lowPass(passHz, Math.min(stopBandwidthOf(shape) / 2, rateHz - passHz));
  return new Resampler(2, rateHz, outputRateHz, pulse);
}

export function stopBandwidthOf({ bandwidthHz, outputRateHz, stopBandwidthHz }: ChannelShape): number {
  return stopBandwidthHz ?? Math.min(1.4 * bandwidthHz, 2 * outputRateHz - bandwidthHz);
}

/**
 * How far from its centre a channel is kept free of aliases before its last filter: to the middle of that filter's
 * skirt, past which the skirt falls faster than a half-band filter's aliases rise.
 */
export function guardedHalfWidthOf(shape: ChannelShape): number {
  const stopHz = stopBandwidthOf(shape) / 2;
  return shape.pulse ? stopHz : (shape.bandwidthHz / 2 + stopHz) / 2;
}

/** Takes the channel at `offsetHz` out of real or complex samples, as complex samples at exactly the wanted rate. */
export function downconverter(lanes: Lanes, inputRateHz: number, offsetHz: number, shape: ChannelShape): Stage {
  const mixer = offsetHz === 0 && lanes === 2 ? undefined : new Mixer(lanes, inputRateHz, -offsetHz);
  const halvers: Halver[] = [];
  const stopHz = stopBandwidthOf(shape) / 2;
  let rateHz = inputRateHz;
  for (; stopHz / rateHz <= WIDEST_HALVER_PASS && rateHz >= 2 * shape.outputRateHz; rateHz /= 2) {
    halvers.push(new Halver(guardedHalfWidthOf(shape) / rateHz));
  }
  const resampler = lastStage(rateHz, shape);
  if (halvers.length === 0) return mixer ? new Chain([mixer, resampler]) : resampler;
  const halved = new ReusedBuffer();
  return { process: (input) => resampler.process(Halver.processThrough(halvers, input, halved, mixer)) };
}
