/** Signals for the tests and the benchmark. */
import { noiseSigma } from '../../dsp/impairments';
import { Random } from '../../dsp/random';
import { samplesOfSteps } from '../common/keyed-transmitter';
import { MODEMS } from './modems';
import { stepsOf, type Elements, type Signal } from './modulator';

export const RATE_HZ = 8000;
const WORDS =
  'GALE WARNING NORTH SEA BUOY UNLIT WRECK IN POSITION 54-12.3N 007-45.9E KEEP CLEAR (QUICKLY) JUST 1200 UTC'.split(
    ' ',
  );

export function randomText(lineCount: number, seed = 1): string {
  const random = new Random(seed);
  const line = (): string => Array.from({ length: 8 }, () => WORDS[random.integer(0, WORDS.length)]).join(' ');
  return Array.from({ length: lineCount }, () => `${line()}\n`).join('');
}

/** Audio with a second of quiet on either side. For PSK, Eb/N0 is that of the unmodulated carrier. */
export function air(elements: Elements, changes: Partial<Signal> = {}, ebN0Db = 30, seed = 1): Float32Array {
  const signal: Signal = { modem: 'fsk', centerHz: 1234, amplitude: 0.1, ...changes };
  const quiet = { durationS: 1.003, amplitude: 0, frequencyHz: 0 };
  const samples = samplesOfSteps([quiet, ...stepsOf(elements, signal), quiet], RATE_HZ);
  return new Random(seed).addNoise(
    samples,
    noiseSigma(signal.amplitude ** 2 / 2, ebN0Db, MODEMS[signal.modem].baud, RATE_HZ),
  );
}
