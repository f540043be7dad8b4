/** Signals for the tests and the benchmark. */
import { noiseSigma } from '../../dsp/impairments';
import { Random } from '../../dsp/random';
import { joinFloats } from '../../dsp/stage';
import { broadcast, type Programme } from './modulator';

export const RATE_HZ = 4000;
export const PROGRAMME: Programme = { station: 'WWV', firstUtcMs: Date.UTC(2024, 11, 31, 23, 59), dut1Tenths: -3 };
const SNR_BANDWIDTH_HZ = 2500;

/** The SNR is that of a tone at full modulation, in 2.5 kHz. */
export function air(durationS: number, changes: Partial<Programme> = {}, snrDb = 25, seed = 1): Float32Array {
  const pieces = [...broadcast({ ...PROGRAMME, ...changes }, { sampleRateHz: RATE_HZ, durationS })];
  const samples = joinFloats(pieces.map((piece) => piece.samples));
  return new Random(seed).addNoise(samples, noiseSigma(1 / 2, snrDb, SNR_BANDWIDTH_HZ, RATE_HZ));
}
