/** UAT: speed, sensitivity, and silence on noise. */
import { printCurves, printTable, score } from '../../../scripts/bench-tools';
import { Harness } from '../../engine/harness';
import { goodRaws } from '../common/test-heard';
import { framesInNoise, speedOf } from '../common/test-wide-band';
import { BASIC_BYTES, LONG_BYTES, UPLINK_BYTES } from './air';
import { CHANNEL_RATE_HZ, uat } from './index';
import { onAir, payloads } from './test-signals';

const harness = await Harness.of(uat);
const many = (count: number, length: number): number[] => Array<number>(count).fill(length);

/** Every slot of the ground's, and ADS-B end to end for the rest of a second. */
const packed = onAir(payloads([...many(32, UPLINK_BYTES), ...many(1400, LONG_BYTES)]), CHANNEL_RATE_HZ, 12);
printTable(
  ['UAT, 8-bit IQ', 'Frames a second', 'Times real time'],
  [
    ...[CHANNEL_RATE_HZ, 2.4e6].map((sampleRateHz) => [
      `Demo at ${(sampleRateHz / 1e6).toFixed(3)} MS/s`,
      ...speedOf(harness, harness.generate('iq', { sampleRateHz }).samples, sampleRateHz),
    ]),
    ['Packed at 2.083 MS/s', ...speedOf(harness, packed.samples, CHANNEL_RATE_HZ)],
  ],
);

const snrsDb = [4, 5, 6, 7, 8, 10];
let wrongCount = 0;
const curveOf = (count: number, length: number): number[] =>
  snrsDb.map((snrDb) => {
    const { samples, sent } = onAir(payloads(many(count, length), snrDb), CHANNEL_RATE_HZ, snrDb);
    const { percent, wrong } = score(sent, goodRaws(harness.hear('iq', samples, { sampleRateHz: CHANNEL_RATE_HZ })));
    wrongCount += wrong;
    return percent;
  });
printCurves('uat-sensitivity', {
  title: 'UAT in white noise',
  xLabel: 'Eb/N0 (dB)',
  yLabel: 'Frames received (%)',
  x: snrsDb,
  series: { Long: curveOf(200, LONG_BYTES), Basic: curveOf(200, BASIC_BYTES), Uplink: curveOf(50, UPLINK_BYTES) },
});
console.log(`Wrong frames among them: ${wrongCount}\n`);

printTable(['Noise', 'Good frames', 'Failed frames'], [['10 min', ...framesInNoise(harness, CHANNEL_RATE_HZ, 600)]]);
