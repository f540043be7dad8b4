/** Signals for the tests and the benchmark. */
import { noiseSigma } from '../../dsp/impairments';
import { Random } from '../../dsp/random';
import { samplesOfSteps } from '../common/keyed-transmitter';
import { stepsOf, type Fist } from './modulator';

export const RATE_HZ = 8000;
const SNR_BANDWIDTH_HZ = 2500;

/** Audio with two seconds of quiet on either side. The SNR is with the key down, in 2.5 kHz. */
export function air(text: string, changes: Partial<Fist> = {}, snrDb = 10, seed = 1): Float32Array {
  const fist = { pitchHz: 713, amplitude: 0.1, wpm: 20, ...changes };
  const random = new Random(seed);
  const quiet = { durationS: 2, amplitude: 0, frequencyHz: 0 };
  const samples = samplesOfSteps([quiet, ...stepsOf(text, fist, random), quiet], RATE_HZ);
  return random.addNoise(samples, noiseSigma(fist.amplitude ** 2 / 2, snrDb, SNR_BANDWIDTH_HZ, RATE_HZ));
}
