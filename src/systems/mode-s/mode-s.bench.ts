/** Mode S: speed, sensitivity, and silence on noise. */
import { printCurves, printTable, score } from '../../../scripts/bench-tools';
import { Harness } from '../../engine/harness';
import { goodRaws } from '../common/test-heard';
import { framesInNoise, speedOf } from '../common/test-wide-band';
import { CHANNEL_RATE_HZ, modeS } from './index';
import { onAir, squitters } from './test-signals';

const harness = await Harness.of(modeS);

printTable(
  ['Mode S, 8-bit IQ', 'Frames a second', 'Times real time'],
  [
    ...[2e6, 2.4e6, 10e6].map((sampleRateHz) => [
      `Demo at ${sampleRateHz / 1e6} MS/s`,
      ...speedOf(
        harness,
        harness.generate('iq', { sampleRateHz, durationS: 6e6 / sampleRateHz }).samples,
        sampleRateHz,
      ),
    ]),
    ['Packed at 2.4 MS/s', ...speedOf(harness, onAir(squitters(2500), 2.4e6, 20).samples, 2.4e6)],
  ],
);

const snrsDb = [9, 10, 11, 12, 13, 14, 16, 20];
let wrongCount = 0;
const curveAt = (sampleRateHz: number): number[] =>
  snrsDb.map((snrDb) => {
    const { samples, sent } = onAir(squitters(300, snrDb), sampleRateHz, snrDb);
    const { percent, wrong } = score(sent, goodRaws(harness.hear('iq', samples, { sampleRateHz })));
    wrongCount += wrong;
    return percent;
  });
printCurves('mode-s-sensitivity', {
  title: 'Mode S extended squitters in white noise',
  xLabel: 'Eb/N0 (dB)',
  yLabel: 'Frames received (%)',
  x: snrsDb,
  series: { '2.4 MS/s': curveAt(2.4e6), '2 MS/s': curveAt(2e6) },
});
console.log(`Wrong frames among them: ${wrongCount}\n`);

printTable(['Noise', 'Good frames', 'Failed frames'], [['10 min', ...framesInNoise(harness, CHANNEL_RATE_HZ, 600)]]);
