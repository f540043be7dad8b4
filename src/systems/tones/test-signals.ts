/** Signals for the tests and the benchmark. */
import { noiseSigma } from '../../dsp/impairments';
import { Random } from '../../dsp/random';
import { samplesOfSteps, type ToneStep } from '../common/keyed-transmitter';
import { pause } from './modulator';

export const RATE_HZ = 8000;
const SNR_BANDWIDTH_HZ = 2500;

/** Audio with quiet on either side. The SNR is in 2.5 kHz. */
export function air(steps: readonly ToneStep[], snrDb = 15, seed = 1): Float32Array {
  const samples = samplesOfSteps([pause(0.501), ...steps, pause(0.5)], RATE_HZ);
  return new Random(seed).addNoise(samples, noiseSigma(steps[0].amplitude ** 2 / 2, snrDb, SNR_BANDWIDTH_HZ, RATE_HZ));
}
