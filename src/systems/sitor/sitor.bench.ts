import { printCurves } from '../../../scripts/bench-tools';
import { printModeSpeeds } from '../../../scripts/mode-speeds';
import { characterErrorPercent } from '../../../scripts/text-errors';
import { Harness } from '../../engine/harness';
import { goodOf } from '../common/test-heard';
import { sitor } from './index';
import type { ModemId } from './modems';
import { modeA, modeB, textBlocks, type Elements } from './modulator';
import { air, randomText, RATE_HZ } from './test-signals';

const harness = await Harness.of(sitor);
const text = randomText(30);
const flat = (some: string): string => some.replace(/\s+/g, ' ').trim();

function errorPercent(elements: Elements, modem: ModemId, ebN0Db: number): number {
  const heard = harness.hear('audio', air(elements, { modem }, ebN0Db), { sampleRateHz: RATE_HZ });
  const entries = harness.dissect(goodOf(heard).map(({ frame }) => frame));
  return characterErrorPercent(flat(text), flat(entries.map(({ values }) => (values.text as string) ?? '').join('')));
}

const x = [3, 4, 5, 6, 8, 10, 12];
printCurves('sitor', {
  title: `Direct printing in white noise, ${text.length} characters`,
  xLabel: 'Eb/N0 (dB)',
  yLabel: 'characters wrong or lost (%)',
  x,
  series: {
    'Mode B': x.map((db) => errorPercent(modeB(text), 'fsk', db)),
    'Mode A': x.map((db) => errorPercent(modeA(textBlocks(text)), 'fsk', db)),
    'Mode B, PSK 100 Bd': x.map((db) => errorPercent(modeB(text), 'psk100', db)),
  },
});

printModeSpeeds(harness);
