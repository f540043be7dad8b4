import fc from 'fast-check';
import { expect, test } from 'vitest';
import { quickCos, quickSin } from './phasor-table';

test('stays within 0.002 of the true phasor', () => {
  const property = fc.property(fc.integer({ min: -1e6, max: 1e6 }), (milliradians) => {
    const angle = milliradians / 1000;
    expect(Math.hypot(quickCos(angle) - Math.cos(angle), quickSin(angle) - Math.sin(angle))).toBeLessThan(0.002);
  });
  fc.assert(property, { seed: 1 });
});
