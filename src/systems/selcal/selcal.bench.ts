/** Sensitivity, wrong codes, false alarms and speed of the SELCAL receiver. */
import { cpuSeconds, printCurves, printTable, score } from '../../../scripts/bench-tools';
import { dbToPower } from '../../dsp/decibels';
import { throughPaths } from '../../dsp/impairments';
import { Random } from '../../dsp/random';
import { joinFloats } from '../../dsp/stage';
import { Harness } from '../../engine/harness';
import { foreignSignals } from '../common/foreign-signals';
import { goodRaws } from '../common/test-heard';
import { selcal } from './index';
import { randomTones, samplesOfCall } from './modulator';
import { bitsOfTones, CLASSIC_COUNT, rawOf, TONES_HZ } from './tones';

const harness = await Harness.of(selcal);
const RATE_HZ = 4000;
const CALL_COUNT = 100;
const AMPLITUDE = 0.1;
const MISTUNING_HZ = 45;
const NOISE_S = 600;
const LEVELS_DBHZ = [14, 16, 18, 20, 22, 26, 32, 50];
/** Two paths of one strength, as on a moderate HF circuit. */
const FADING = [0, 0.001].map((delayS) => ({ delayS, gainDb: -3, dopplerHz: 0.5 }));

const hear = (samples: Float32Array): string[] => goodRaws(harness.hear('audio', samples, { sampleRateHz: RATE_HZ }));

function curveOf(toneCount: number, fades: boolean): { percent: number; wrong: number }[] {
  const random = new Random(toneCount);
  const codes = Array.from({ length: CALL_COUNT }, () => randomTones(random, toneCount));
  const calls = codes.flatMap((tones) => {
    const offsetHz = random.uniform(-MISTUNING_HZ, MISTUNING_HZ);
    const shape = {
      frequenciesHz: tones.map((tone) => TONES_HZ[tone] + offsetHz),
      amplitudes: tones.map(() => AMPLITUDE),
    };
    const iq = samplesOfCall(shape, RATE_HZ, 2);
    const audio = (fades ? throughPaths(iq, RATE_HZ, FADING, random) : iq).filter((_, at) => at % 2 === 0);
    return [new Float32Array(random.integer(RATE_HZ, 2 * RATE_HZ)), audio];
  });
  const sent = codes.map((tones) => rawOf(bitsOfTones(tones)));
  const sigmaOf = (dbHz: number): number => (AMPLITUDE / 2) * Math.sqrt(RATE_HZ / dbToPower(dbHz));
  return LEVELS_DBHZ.map((dbHz) => score(sent, hear(random.addNoise(joinFloats(calls), sigmaOf(dbHz)))));
}

const curves = Object.entries({
  '16 tones': curveOf(CLASSIC_COUNT, false),
  '32 tones': curveOf(TONES_HZ.length, false),
  '16 tones, fading': curveOf(CLASSIC_COUNT, true),
  '32 tones, fading': curveOf(TONES_HZ.length, true),
});
printCurves('selcal', {
  title: `SELCAL, mistuned by up to ${MISTUNING_HZ} Hz`,
  xLabel: 'Each tone over the noise density, dB-Hz',
  yLabel: 'Calls read, %',
  x: LEVELS_DBHZ,
  series: Object.fromEntries(curves.map(([name, scores]) => [name, scores.map(({ percent }) => percent)])),
});
printTable(
  ['Signal', `Wrong codes in ${CALL_COUNT * LEVELS_DBHZ.length} calls`],
  curves.map(([name, scores]) => [name, scores.reduce((sum, { wrong }) => sum + wrong, 0)]),
);
printTable(
  [`${NOISE_S} s of`, 'Calls', 'Times real time'],
  foreignSignals(RATE_HZ, NOISE_S - 0.001).map(([name, samples]) => {
    let count = 0;
    const cpuS = cpuSeconds(() => (count = hear(samples).length));
    return [name, count, Math.round(NOISE_S / cpuS)];
  }),
);
