/** Trains of bursts at a known Es/N0, for the tests and the benchmark of the three modes. */
import { noiseSigma } from '../../../dsp/impairments';
import type { Random } from '../../../dsp/random';
import { joinFloats } from '../../../dsp/stage';
import { withFcs } from './hdlc-frames';

export const RATE_HZ = 96_000;
const GAP = new Float32Array(2 * 0.005 * RATE_HZ);

export function randomFrames(random: Random, count: number, octetCount: number): Uint8Array[] {
  return Array.from({ length: count }, () =>
    withFcs(Array.from({ length: octetCount - 2 }, () => random.integer(0, 256))),
  );
}

export function trainOf(bursts: readonly Float32Array[]): Float32Array {
  return joinFloats([GAP, ...bursts.flatMap((burst) => [burst, GAP])]);
}

export function withNoise(
  iq: Float32Array,
  random: Random,
  power: number,
  symbolRateHz: number,
  esN0Db: number,
): Float32Array {
  return random.addNoise(iq.slice(), noiseSigma(power, esN0Db, symbolRateHz, RATE_HZ));
}

export function mirrored(iq: Float32Array): Float32Array {
  return iq.map((_, index) => iq[index ^ 1]);
}
