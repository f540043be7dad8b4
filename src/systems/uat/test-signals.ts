/** Dense traffic for tests and benchmarks. */
import { hexOfBytes } from '../../coding/bits';
import { noiseSigma } from '../../dsp/impairments';
import { Random } from '../../dsp/random';
import { joinFloats } from '../../dsp/stage';
import { BASIC_BYTES, BIT_RATE_HZ } from './air';
import { send } from './transmitter';

const AMPLITUDE = 0.25;
const GAP_S = 200e-6;

export function payloads(lengths: readonly number[], seed = 1): Uint8Array[] {
  const random = new Random(seed);
  return lengths.map((length) =>
    new Uint8Array(length).map((_, at) => (at > 0 ? random.integer(0, 256) : length === BASIC_BYTES ? 0 : 8)),
  );
}

/** Each at any timing and up to 80 kHz off. */
export function onAir(
  messages: readonly Uint8Array[],
  sampleRateHz: number,
  ebN0Db: number,
  index?: number,
): { samples: Float32Array; sent: string[] } {
  const random = new Random(messages.length);
  const gap = new Float32Array(2 * Math.round(GAP_S * sampleRateHz));
  const bursts = messages.map((payload, phase) => {
    const keying = { timeS: random.uniform(), amplitude: AMPLITUDE, offsetHz: random.uniform(-8e4, 8e4), phase };
    return send(payload, sampleRateHz, keying, index).samples;
  });
  const samples = joinFloats([gap, ...bursts.flatMap((burst) => [burst, gap])]);
  random.addNoise(samples, noiseSigma(AMPLITUDE ** 2, ebN0Db, BIT_RATE_HZ, sampleRateHz));
  return { samples, sent: messages.map((payload) => hexOfBytes(payload)) };
}
