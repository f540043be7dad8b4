import { Random } from '../../dsp/random';
import { amplitudeModulated, transmit, type ToneStep } from '../common/keyed-transmitter';
import type { Burst, SystemCode, TransmitRequest } from '../system-code';
import { BEACON_HZ, CHANNEL_16_HZ, MF_DISTRESS_HZ } from './index';
import { FM_DEVIATION_HZ } from './receiver';
import { ALARM, CALL_S, CALL_TONES_HZ, tonesOfFigures, type Signal } from './signals';

const LEVEL = 0.3;
const RAMP_S = 0.002;
const BEACON_DEPTH = 0.95;
const DASH_HZ = 800;

export function tone(frequencyHz: number, durationS: number): ToneStep {
  return { durationS, amplitude: LEVEL, frequencyHz, rampS: RAMP_S };
}

export function pause(durationS: number): ToneStep {
  return { durationS, amplitude: 0, frequencyHz: 0, rampS: RAMP_S };
}

function repeated(count: number, steps: readonly ToneStep[]): ToneStep[] {
  return Array.from({ length: count }, () => steps).flat();
}

export function figureSteps(figures: string): ToneStep[] {
  return tonesOfFigures(figures).flatMap((hertz) => [
    tone(hertz, CALL_S.tone),
    { ...pause(CALL_S.gap), frequencyHz: hertz },
  ]);
}

export function callSteps(number: string, extra?: string): ToneStep[] {
  const once = [...figureSteps(number), ...(extra ? [pause(CALL_S.beforeExtra), ...figureSteps(extra)] : [])];
  return [...once, pause(CALL_S.beforeRepeat), ...once];
}

export function sweepSteps(count: number, fromHz = 1500, toHz = 500, rate = 3): ToneStep[] {
  return repeated(count, [{ ...tone(fromHz, 1 / rate), endHz: toHz }]);
}

/** A few seconds of each. */
export const SAMPLES: Readonly<Record<Exclude<Signal, 'call'>, readonly ToneStep[]>> = {
  'all-ships': repeated(
    28,
    CALL_TONES_HZ.map((hertz) => tone(hertz, CALL_S.allShipsTone)),
  ),
  'radiotelephone-alarm': repeated(10, [tone(ALARM.highHz, ALARM.toneS), tone(ALARM.lowHz, ALARM.toneS)]),
  'navigational-warning': repeated(10, [tone(ALARM.highHz, ALARM.toneS), pause(ALARM.toneS)]),
  'radiotelegraph-alarm': repeated(4, [tone(DASH_HZ, ALARM.dashS), pause(ALARM.dashGapS)]),
  sweep: sweepSteps(12),
};

function* programme(signals: readonly Signal[], seed: number, pauseS = 1.5): Generator<ToneStep> {
  const random = new Random(seed);
  for (let turn = 0; ; turn++) {
    const signal = signals[turn % signals.length];
    const [number, extra] = [
      String(random.integer(10_000, 100_000)),
      random.uniform() < 0.5 ? '0026' : String(random.integer(1000, 10_000)),
    ];
    const steps = signal === 'call' ? callSteps(number, extra) : SAMPLES[signal];
    if (pauseS > 0) yield pause(pauseS);
    yield* steps.slice(0, -1);
    yield { ...steps[steps.length - 1], sent: signal === 'call' ? `${number} ${extra}` : signal };
  }
}

function* frequencyModulated(audio: Iterable<Burst>, { sampleRateHz }: TransmitRequest): Generator<Burst> {
  let phase = 0;
  for (const burst of audio) {
    const samples = new Float32Array(2 * burst.samples.length);
    burst.samples.forEach((value, n) => {
      phase += (2 * Math.PI * FM_DEVIATION_HZ * value) / LEVEL / sampleRateHz;
      samples[2 * n] = LEVEL * Math.cos(phase);
      samples[2 * n + 1] = LEVEL * Math.sin(phase);
    });
    yield { ...burst, samples };
  }
}

function* deepened(steps: Iterable<ToneStep>): Generator<ToneStep> {
  for (const step of steps) yield { ...step, amplitude: BEACON_DEPTH };
}

const ON_MF: readonly Signal[] = [
  'call',
  'radiotelephone-alarm',
  'all-ships',
  'navigational-warning',
  'call',
  'radiotelegraph-alarm',
];

export const modulators: SystemCode['modulators'] = {
  audio: (request) => transmit(programme(['sweep', ...ON_MF], request.seed), request, 1),
  hf: (request) => transmit(programme(ON_MF, request.seed), request, 2, MF_DISTRESS_HZ),
  vhf: (request) =>
    frequencyModulated(
      transmit(programme(['call', 'call', 'all-ships'], request.seed), request, 1, CHANNEL_16_HZ),
      request,
    ),
  beacon: (request) =>
    amplitudeModulated(transmit(deepened(programme(['sweep'], request.seed, 0)), request, 1, BEACON_HZ), LEVEL),
};
