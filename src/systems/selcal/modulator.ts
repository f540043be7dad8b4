import { Random } from '../../dsp/random';
import type { Lanes } from '../../dsp/stage';
import { amplitudeModulated, samplesOfSteps } from '../common/keyed-transmitter';
import type { Burst, SystemCode, TransmitRequest } from '../system-code';
import { NORTH_ATLANTIC_HZ, VHF_DEMO_HZ } from './index';
import { bitsOfTones, CALL_TONES, CLASSIC_COUNT, GAP_S, PULSE_S, rawOf, TONES_HZ } from './tones';

const RAMP_S = 0.005;
const TONE_AMPLITUDE = 0.15;
/** Each of two tones, for 90 % modulation. */
const AM_DEPTH = 0.45;
const AM_CARRIER = 0.2;
const MOST_MISTUNING_HZ = 40;

export interface CallShape {
  /** Two for each pulse. */
  frequenciesHz: readonly number[];
  amplitudes: readonly number[];
  pulseS?: number;
  gapS?: number;
}

export function samplesOfCall(shape: CallShape, sampleRateHz: number, lanes: Lanes = 1): Float32Array {
  const { frequenciesHz, amplitudes, pulseS = PULSE_S, gapS = GAP_S } = shape;
  const [lower, upper] = [0, 1].map((voice) => {
    const steps = [voice, voice + 2].flatMap((index) => [
      { durationS: pulseS, amplitude: amplitudes[index], frequencyHz: frequenciesHz[index], rampS: RAMP_S },
      { durationS: gapS, amplitude: 0, frequencyHz: frequenciesHz[index], rampS: RAMP_S },
    ]);
    return samplesOfSteps(steps, sampleRateHz, lanes);
  });
  return lower.map((value, at) => value + upper[at]);
}

export function randomTones(random: Random, toneCount: number): number[] {
  const tones = new Set<number>();
  while (tones.size < CALL_TONES) tones.add(random.integer(0, toneCount));
  return [...tones];
}

interface Station {
  lanes: Lanes;
  amplitude: number;
  mistuningHz: number;
  frequencyHz?: number;
}

function* calls({ sampleRateHz, durationS, seed }: TransmitRequest, station: Station): Generator<Burst> {
  const { lanes, amplitude, mistuningHz, frequencyHz } = station;
  const random = new Random(seed);
  for (
    let index = 0, startS = 0.6;
    startS + 2 * (PULSE_S + GAP_S) < durationS;
    index++, startS += random.uniform(3.5, 5)
  ) {
    const tones = randomTones(random, index % 3 === 2 ? TONES_HZ.length : CLASSIC_COUNT);
    const offsetHz = random.uniform(-mistuningHz, mistuningHz);
    const shape = {
      frequenciesHz: tones.map((tone) => TONES_HZ[tone] + offsetHz),
      amplitudes: tones.map(() => amplitude),
    };
    const samples = samplesOfCall(shape, sampleRateHz, lanes);
    yield { startSample: Math.round(startS * sampleRateHz), samples, frequencyHz, sent: [rawOf(bitsOfTones(tones))] };
  }
}

export const modulators: SystemCode['modulators'] = {
  audio: (request) => calls(request, { lanes: 1, amplitude: TONE_AMPLITUDE, mistuningHz: MOST_MISTUNING_HZ }),
  hf: (request) =>
    calls(request, {
      lanes: 2,
      amplitude: TONE_AMPLITUDE,
      mistuningHz: MOST_MISTUNING_HZ,
      frequencyHz: NORTH_ATLANTIC_HZ,
    }),
  vhf: (request) =>
    amplitudeModulated(
      calls(request, { lanes: 1, amplitude: AM_DEPTH, mistuningHz: 0, frequencyHz: VHF_DEMO_HZ }),
      AM_CARRIER,
    ),
};
