import { expect, test } from 'vitest';
import { eyeOpening } from './eye';

/** Each level as often as its count says, spread evenly over ± `noise`. */
function traceOf(levels, counts, noise) {
  const values = levels.flatMap((level, at) =>
    Array.from({ length: counts[at] }, (_, n) => level + noise * ((2 * n) / (counts[at] - 1) - 1)),
  );
  return {
    waveform: Float32Array.from(values),
    symbolTimesS: Float64Array.from(values.keys()),
    startS: 0,
    sampleRateHz: 1,
    levelCount: levels.length,
  };
}

test.each([
  ['two levels', [-1, 1], [50, 500], 2],
  ['8-PSK, mostly an inner level', [-0.92, -0.38, 0.38, 0.92], [20, 20, 900, 20], 0.54],
  ['8-PSK, mostly an outer level', [-0.92, -0.38, 0.38, 0.92], [20, 20, 20, 900], 0.54],
  ['8-PSK on five levels', [-1, -0.71, 0, 0.71, 1], [50, 100, 100, 100, 50], 0.29],
  ['three levels, mostly zero', [-1, 0, 1], [80, 900, 80], 1],
])('the opening of %s is what the noise leaves of the narrowest step', (_, levels, counts, step) => {
  expect(eyeOpening(traceOf(levels, counts, 0.1 * step))).toBeCloseTo(0.8, 1);
  expect(eyeOpening(traceOf(levels, counts, 0.6 * step))).toBeLessThan(0.15);
});

test('there is no opening without symbols, or on a level that was never sent', () => {
  expect(eyeOpening(traceOf([-1, 1], [0, 0], 0))).toBeUndefined();
  expect(eyeOpening(traceOf([-1, 1], [0, 50], 0.1))).toBeUndefined();
});
