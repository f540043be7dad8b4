import { expect, test } from 'vitest';
import { biphasePulse } from './biphase-clock';
import { Random } from './random';
import { subband } from './subband';

test.each([171_000, 192_001])('a subband at %i S/s equals plain mixing and filtering', (rateHz) => {
  const input = new Random(1).addNoise(new Float32Array(6000), 1);
  const pulse = biphasePulse(1187.5);
  const got = subband(rateHz, 57_000, { bandwidthHz: 4750, outputRateHz: 9500, pulse }).process(input);
  expect(got.length).toBeGreaterThan(500);
  for (let at = 100; at < got.length; at += 7) {
    const want = input.reduce((sum, value, n) => {
      const phasor = (at & 1 ? Math.sin : Math.cos)((-2 * Math.PI * 57_000 * n) / rateHz);
      return sum + (value * phasor * pulse.at((at >> 1) / 9500 - n / rateHz)) / rateHz;
    }, 0);
    expect(Math.abs(got[at] - want)).toBeLessThan(1e-3);
  }
});
