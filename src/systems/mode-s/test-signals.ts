/** Dense traffic for tests and benchmarks. */
import { bitsOfBytes, hexOfBytes } from '../../coding/bits';
import { noiseSigma } from '../../dsp/impairments';
import { Random } from '../../dsp/random';
import { CHIP_RATE_HZ } from './air';
import { setParity } from './parity';
import { Transmitter } from './transmitter';

export const SPACING_S = 400e-6;
const AMPLITUDE = 0.25;

/** Of one aircraft, with any message. */
export function squitters(count: number, seed = 1): Uint8Array[] {
  const random = new Random(seed);
  return Array.from({ length: count }, () =>
    setParity(
      new Uint8Array(14).map((_, at) => [0x8d, 0x48, 0x40, 0xd6][at] ?? random.integer(0, 256)),
      0,
    ),
  );
}

/** Each at any timing and up to 100 kHz off. `snrDb` is one pulse's energy over the noise density. */
export function onAir(
  replies: readonly Uint8Array[],
  sampleRateHz: number,
  snrDb: number,
): { samples: Float32Array; sent: string[] } {
  const random = new Random(replies.length);
  const transmitter = new Transmitter(sampleRateHz);
  const samples = new Float32Array(2 * Math.ceil((replies.length + 1) * SPACING_S * sampleRateHz));
  replies.forEach((bytes, index) => {
    const timeS = (index + 1 + random.uniform(0, 0.01)) * SPACING_S;
    const keying = { timeS, amplitude: AMPLITUDE, offsetHz: random.uniform(-1e5, 1e5), phase: index };
    const burst = transmitter.send(bitsOfBytes(bytes), keying);
    samples.set(burst.samples, 2 * burst.startSample);
  });
  random.addNoise(samples, noiseSigma(AMPLITUDE ** 2, snrDb, CHIP_RATE_HZ, sampleRateHz));
  return { samples, sent: replies.map((bytes) => hexOfBytes(bytes)) };
}
