import { expect, test } from 'vitest';
import { formatDuration, formatHertz, formatRate, parseHertz, parseTuning } from './units';

test.each([
  ['162.025', 162_025_000],
  ['162025k', 162_025_000],
  ['162025', 162_025_000],
  ['98,5 MHz', 98_500_000],
  ['2187.5', 2_187_500],
  ['1090', 1_090_000_000],
  ['156 525 000', 156_525_000],
  ['156,525,000', 156_525_000],
  ['156.525.000 Hz', 156_525_000],
  ['2,187.5 kHz', 2_187_500],
  ['', undefined],
  ['1.2.3', undefined],
  ['ten', undefined],
])('tuning to "%s"', (text, hertz) => expect(parseTuning(text)).toBe(hertz));

test('a bare rate is in samples a second', () => {
  expect(['48000', '2.4e6', '2.4 MS/s', '11998.838'].map((text) => parseHertz(text))).toEqual([
    48_000, 2.4e6, 2.4e6, 11_998.838,
  ]);
});

test('formats keep what matters and no more', () => {
  expect([formatHertz(161_975_000), formatHertz(-25_040, 100), formatRate(2_083_334), formatDuration(3725)]).toEqual([
    '161.975 MHz',
    '-25 kHz',
    '2.083334 MS/s',
    '1 h 2 min',
  ]);
});
