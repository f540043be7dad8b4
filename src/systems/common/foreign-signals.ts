/** Audio that is no system's, for tests that a receiver stays silent. */
import { Random } from '../../dsp/random';
import { samplesOfSteps, type ToneStep } from './keyed-transmitter';

/** Notes of one to three beats and rests, on a scale from `lowHz`, with no overtones to give them away. */
function* melody(random: Random, beatS: number, lowHz: number): Generator<ToneStep> {
  for (;;) {
    const frequencyHz = lowHz * 2 ** ([0, 2, 4, 5, 7, 9][random.integer(0, 6)] / 12);
    yield { durationS: beatS * [1, 1, 3][random.integer(0, 3)], amplitude: 0.3, frequencyHz, rampS: 0.005 };
    yield { durationS: beatS * random.integer(0, 2) + 0.005, amplitude: 0, frequencyHz, rampS: 0.005 };
  }
}

function* randomFsk(random: Random, baud: number, shiftHz: number): Generator<ToneStep> {
  for (;;) yield { durationS: 1 / baud, amplitude: 0.3, frequencyHz: 1300 + shiftHz * random.integer(0, 2) };
}

function* randomKeying(random: Random): Generator<ToneStep> {
  for (let isOn = true; ; isOn = !isOn) {
    yield { durationS: 0.03 * 20 ** random.uniform(), amplitude: isOn ? 0.3 : 0, frequencyHz: 1000, rampS: 0.005 };
  }
}

function* lasting(steps: Iterable<ToneStep>, durationS: number): Generator<ToneStep> {
  let leftS = durationS;
  for (const step of steps) {
    if ((leftS -= step.durationS) < 0) return;
    yield step;
  }
}

/** By name, each with a little noise. */
export function foreignSignals(sampleRateHz: number, durationS: number, seed = 1): [string, Float32Array][] {
  const random = new Random(seed);
  const steps: Record<string, Iterable<ToneStep>> = {
    noise: [{ durationS, amplitude: 0, frequencyHz: 0 }],
    carrier: [{ durationS, amplitude: 0.3, frequencyHz: 1000 }],
    'a slow tune': melody(random, 0.25, 1320),
    'a fast tune': melody(random, 0.1, 1109),
    'FSK at 45 Bd': randomFsk(random, 45.45, 170),
    'FSK at 100 Bd': randomFsk(random, 100, 170),
    'random keying': randomKeying(random),
  };
  return Object.entries(steps).map(([name, some]) => [
    name,
    random.addNoise(samplesOfSteps(lasting(some, durationS), sampleRateHz), 0.01),
  ]);
}
