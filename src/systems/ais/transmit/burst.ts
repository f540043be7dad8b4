/** One message as a transmission. */
import type { Bits } from '../../../coding/bits';
import { HDLC_FLAG, hdlcBody, nrziLevels } from '../../../coding/hdlc';
import { Gmsk } from '../../../dsp/gmsk';
import { SYMBOL_RATE_HZ, TRAINING_SYMBOLS, TRANSMIT_BT } from '../air';

/** The power rises, and later falls, over this many symbols. */
export const RAMP_SYMBOLS = 4;
const gmsk = new Gmsk(TRANSMIT_BT);

export interface BurstShape {
  sampleRateHz: number;
  amplitude: number;
  offsetHz?: number;
  modulationIndex?: number;
  /** The part of a sample, from 0 to 1, by which the burst starts late. */
  delay?: number;
}

/** The message is filled up to whole octets. */
export function burstLevels(message: Bits, firstLevel = 1, firstTrainingBit = 0): Int8Array {
  const ramp = new Array<number>(RAMP_SYMBOLS).fill(1);
  const training = Array.from({ length: TRAINING_SYMBOLS }, (_, at) => (firstTrainingBit + at) & 1);
  return nrziLevels(
    [...ramp, ...training, ...HDLC_FLAG, ...hdlcBody(message.bytes), ...HDLC_FLAG, ...ramp],
    firstLevel,
  );
}

function phasesOf(levels: Int8Array, shape: BurstShape): Float64Array {
  const { sampleRateHz, offsetHz = 0, modulationIndex = 0.5, delay = 0 } = shape;
  const step = SYMBOL_RATE_HZ / sampleRateHz;
  const phases = gmsk.phases(levels, modulationIndex, -delay * step, step, Math.ceil(levels.length / step));
  for (let at = 0; at < phases.length; at++) phases[at] += (2 * Math.PI * offsetHz * at) / sampleRateHz;
  return phases;
}

export function iqOfBurst(levels: Int8Array, shape: BurstShape): Float32Array {
  const phases = phasesOf(levels, shape);
  const rampSamples = (RAMP_SYMBOLS * shape.sampleRateHz) / SYMBOL_RATE_HZ;
  const samples = new Float32Array(2 * phases.length);
  for (let at = 0; at < phases.length; at++) {
    const ramp = Math.min(at, phases.length - at) / rampSamples;
    const amplitude = ramp < 1 ? shape.amplitude * Math.sin((Math.PI / 2) * ramp) : shape.amplitude;
    samples[2 * at] = amplitude * Math.cos(phases[at]);
    samples[2 * at + 1] = amplitude * Math.sin(phases[at]);
  }
  return samples;
}

/** What an ideal discriminator gives, with `amplitude` for the nominal deviation. */
export function audioOfBurst(levels: Int8Array, shape: BurstShape): Float32Array {
  const phases = phasesOf(levels, shape);
  const gain = (shape.amplitude * shape.sampleRateHz) / ((Math.PI / 2) * SYMBOL_RATE_HZ);
  return Float32Array.from(phases.subarray(1), (phase, at) => gain * (phase - phases[at]));
}
