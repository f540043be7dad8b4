import { bitsOfBytes, unpackBits } from '../../coding/bits';
import { Gmsk } from '../../dsp/gmsk';
import type { Keying } from '../common/demo-flights';
import { BIT_RATE_HZ, framingOf, MODULATION_INDEX, SYNC_LEVELS, UPLINK, type Framing } from './air';

/** The Annex sets a mask and an eye, not a filter. This one meets both. */
const SHAPING = new Gmsk(0.75);
/** The power rises and falls within six bits. */
const RAMP_BITS = 4;

/** One message with its sync word and parity, as complex samples. */
export function send(
  payload: Uint8Array,
  sampleRateHz: number,
  { timeS, amplitude, offsetHz, phase }: Keying,
  index: number = MODULATION_INDEX,
): { startSample: number; samples: Float32Array } {
  const framing = framingOf(8 * payload.length) as Framing;
  const sync = SYNC_LEVELS.map((level) => (framing === UPLINK ? -level : level));
  const levels = Int8Array.from([
    ...sync,
    ...Array.from(unpackBits(bitsOfBytes(framing.encode(payload))), (bit) => 2 * bit - 1),
  ]);
  const step = BIT_RATE_HZ / sampleRateHz;
  const startSample = Math.ceil(timeS * sampleRateHz - RAMP_BITS / step);
  const firstTime = (startSample - timeS * sampleRateHz) * step;
  const phases = SHAPING.phases(levels, index, firstTime, step, Math.floor((levels.length + 2 * RAMP_BITS) / step));
  const samples = new Float32Array(2 * phases.length);
  for (let n = 0; n < phases.length; n++) {
    const time = firstTime + n * step;
    const ramp = Math.min(1, 1 + time / RAMP_BITS, 1 + (levels.length - time) / RAMP_BITS);
    const angle = phase + phases[n] + (2 * Math.PI * offsetHz * n) / sampleRateHz;
    samples[2 * n] = amplitude * ramp * Math.cos(angle);
    samples[2 * n + 1] = amplitude * ramp * Math.sin(angle);
  }
  return { startSample, samples };
}
