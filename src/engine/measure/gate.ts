import { downconverter } from '../../dsp/downconverter';
import { findBursts, SLOT_SAMPLES, type Interval } from '../../measure/bursts';
import type { Channel } from '../../measure/channel-figures';
import { lengthOf, type Run, type Stretch } from './stretch';

/** Over a longer stretch, slots grow. */
const MOST_SLOTS = 2 ** 22;
/** A channel that fills this much of the band is not worth filtering. */
const WIDE_SHARE = 0.4;
const OVERSAMPLING = 1.5;

/** When the channel is on and off. Undefined if it never changes. */
export async function gateOf(
  stretch: Stretch,
  { offsetHz, bandwidthHz }: Channel,
): Promise<{ on: Run[]; off: Run[] } | undefined> {
  const { lanes, sampleRateHz, whole } = stretch;
  const isWide = lanes === 2 && bandwidthHz > WIDE_SHARE * sampleRateHz;
  const outputRateHz = isWide ? sampleRateHz : OVERSAMPLING * bandwidthHz;
  const filter = isWide ? undefined : downconverter(lanes, sampleRateHz, offsetHz, { bandwidthHz, outputRateHz });
  const outputCount = (lengthOf([whole]) * outputRateHz) / sampleRateHz;
  const slotSamples = Math.ceil(Math.max(OVERSAMPLING * SLOT_SAMPLES, outputCount / MOST_SLOTS));
  const powers = new Float32Array(Math.ceil(outputCount / slotSamples));
  let [slot, filled] = [0, 0];
  await stretch.read('Looking for bursts', [whole], {
    push(samples) {
      const iq = filter?.process(samples) ?? samples;
      for (let at = 0; at < iq.length;) {
        const end = Math.min(iq.length, at + 2 * slotSamples - filled);
        let energy = 0;
        for (filled += end - at; at < end; at++) energy += iq[at] * iq[at];
        powers[slot] += energy;
        if (filled === 2 * slotSamples) [slot, filled] = [slot + 1, 0];
      }
    },
  });
  const bursts = findBursts(powers.subarray(0, slot));
  const sampleOf = (edge: number): number => whole[0] + Math.floor((edge * slotSamples * sampleRateHz) / outputRateHz);
  const runOf = ([first, end]: Interval): Run => [sampleOf(first), sampleOf(end)];
  return bursts && { on: bursts.on.map(runOf), off: bursts.off.map(runOf) };
}
