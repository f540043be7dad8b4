import { printCurves } from '../../../scripts/bench-tools';
import { printModeSpeeds } from '../../../scripts/mode-speeds';
import { Harness } from '../../engine/harness';
import { goodOf } from '../common/test-heard';
import { timeSignal } from './index';
import { air, PROGRAMME, RATE_HZ } from './test-signals';

const MINUTES = 20;
const harness = await Harness.of(timeSignal);

const x = [-8, -6, -4, -2, 0, 3, 10];
const scores = x.map((snrDb) => {
  const heard = harness.hear('audio', air(60 * MINUTES + 3, {}, snrDb), { sampleRateHz: RATE_HZ });
  const entries = harness.dissect(goodOf(heard).map(({ frame }) => frame));
  const dated = entries.filter(({ values }) => values.utc !== null);
  const right = dated.filter(({ frame, values }) => {
    return Date.parse(values.utc as string) === PROGRAMME.firstUtcMs + 60_000 * Math.floor((frame.timeS ?? 0) / 60);
  });
  const wrongDut1 = entries.filter(({ values }) => values.dut1 !== null && values.dut1 !== PROGRAMME.dut1Tenths / 10);
  return [right.length, dated.length - right.length, wrongDut1.length].map((count) => (100 * count) / MINUTES);
});
printCurves('time-signal', {
  title: `WWV in white noise, ${MINUTES} minutes`,
  xLabel: 'SNR of full modulation in 2.5 kHz (dB)',
  yLabel: 'minutes (%)',
  x,
  series: {
    'Right time': scores.map(([right]) => right),
    'Wrong time': scores.map(([, wrong]) => wrong),
    'Wrong DUT1': scores.map(([, , wrong]) => wrong),
  },
});
printModeSpeeds(harness);
