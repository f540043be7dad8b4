import { printCurves } from '../../../scripts/bench-tools';
import { printModeSpeeds } from '../../../scripts/mode-speeds';
import { Harness } from '../../engine/harness';
import { tones } from './index';
import { callSteps, SAMPLES } from './modulator';
import { air, RATE_HZ } from './test-signals';

const TRIALS = 20;
const harness = await Harness.of(tones);

const x = [-6, -4, -2, 0, 3, 6, 10];
const series = Object.entries({ '12133': callSteps('12133'), ...SAMPLES }).map(([sent, steps]) => {
  const isHeard = (snrDb: number, seed: number): boolean =>
    harness.hear('audio', air(steps, snrDb, seed), { sampleRateHz: RATE_HZ }).some(({ raw }) => raw === sent);
  const percents = x.map(
    (snrDb) => (100 * Array.from({ length: TRIALS }).filter((_, seed) => isHeard(snrDb, seed)).length) / TRIALS,
  );
  return [sent, percents] as const;
});
printCurves('tones', {
  title: `Tone signals in white noise, ${TRIALS} of each`,
  xLabel: 'SNR in 2.5 kHz (dB)',
  yLabel: 'heard (%)',
  x,
  series: Object.fromEntries(series),
});
printModeSpeeds(harness);
