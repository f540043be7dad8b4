import { Random } from '../../dsp/random';
import { Resampler } from '../../dsp/resampler';
import type { Lanes } from '../../dsp/stage';
import type { CarrierData } from './carrier-data';
import type { Burst, TransmitRequest } from '../system-code';

export interface SentGroup {
  bits: number[];
  raw: string;
}

const CARRIER_AMPLITUDE = 0.25;
/** Where the carrier is in audio. */
const PITCH_HZ = 1000;
const LEAD_IN_BITS = 4;
/** The programme is a tune: a note each group, on a pentatonic scale from 220 Hz. */
const NOTES_HZ = [220, 247.5, 275, 330, 366.7, 440, 495, 550, 660, 733.3, 880];
const PROGRAMME_DEPTH = 0.5;

/** An AM station that sends these groups, for as many whole ones as fit. */
export function* transmitGroups(
  format: CarrierData,
  groups: Iterable<SentGroup>,
  { sampleRateHz, durationS, seed }: TransmitRequest,
  lanes: Lanes,
  frequencyHz?: number,
): Generator<Burst> {
  const random = new Random(seed);
  const shaper = new Resampler(1, format.bitRateHz, sampleRateHz, format.pulse);
  let sampleCount = 0;
  const burstOf = (levels: Float32Array, sent: string[]): Burst => {
    const swings = shaper.process(levels);
    const samples = new Float32Array(lanes * swings.length);
    const noteStep = (2 * Math.PI * NOTES_HZ[random.integer(0, NOTES_HZ.length)]) / sampleRateHz;
    const carrierStep = lanes === 1 ? (2 * Math.PI * PITCH_HZ) / sampleRateHz : 0;
    for (let n = 0; n < swings.length; n++) {
      const programme = Math.sin((Math.PI * n) / swings.length) * Math.sin(noteStep * n);
      const envelope = CARRIER_AMPLITUDE * (1 + PROGRAMME_DEPTH * programme);
      const phase = format.deviationRad * swings[n] + carrierStep * (sampleCount + n);
      samples[lanes * n] = envelope * Math.cos(phase);
      if (lanes === 2) samples[2 * n + 1] = envelope * Math.sin(phase);
    }
    sampleCount += swings.length;
    return { startSample: sampleCount - swings.length, samples, frequencyHz, sent };
  };

  yield burstOf(new Float32Array(LEAD_IN_BITS), []);
  let bitCount = LEAD_IN_BITS;
  for (const { bits, raw } of groups) {
    bitCount += bits.length;
    if (bitCount + LEAD_IN_BITS > durationS * format.bitRateHz) break;
    yield burstOf(
      Float32Array.from(bits, (bit) => 2 * bit - 1),
      [raw],
    );
  }
  while (sampleCount < durationS * sampleRateHz) yield burstOf(new Float32Array(format.bitRateHz), []);
}
