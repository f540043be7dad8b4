import { printCurves } from '../../../scripts/bench-tools';
import { printModeSpeeds } from '../../../scripts/mode-speeds';
import { characterErrorPercent } from '../../../scripts/text-errors';
import { Harness } from '../../engine/harness';
import { goodRaws } from '../common/test-heard';
import { morse } from './index';
import type { Fist } from './modulator';
import { air, RATE_HZ } from './test-signals';

const harness = await Harness.of(morse);
const text = 'CQ DE XQZ THE QUICK BROWN FOX JUMPS OVER THE LAZY DOG 1234567890 PSE QSL VIA BUREAU '.repeat(3).trim();

function errorPercent(fist: Partial<Fist>, snrDb: number): number {
  const heard = harness.hear('audio', air(text, fist, snrDb), { sampleRateHz: RATE_HZ });
  return characterErrorPercent(text, goodRaws(heard).join(' '));
}

const x = [-12, -10, -8, -6, -3, 0, 10];
printCurves('morse', {
  title: `Morse in white noise, ${text.length} characters`,
  xLabel: 'SNR in 2.5 kHz (dB)',
  yLabel: 'characters wrong or lost (%)',
  x,
  series: {
    '12 wpm': x.map((db) => errorPercent({ wpm: 12 }, db)),
    '20 wpm': x.map((db) => errorPercent({ wpm: 20 }, db)),
    '20 wpm, lengths ±20 %': x.map((db) => errorPercent({ wpm: 20, jitter: 0.2 }, db)),
    '40 wpm': x.map((db) => errorPercent({ wpm: 40 }, db)),
  },
});
printModeSpeeds(harness);
