import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decideWithXorCheck } from './xor-check';

const distribution = (weights) => Float64Array.from(weights, (weight) => weight / weights.reduce((a, b) => a + b));

test('support and doubt equal those found by trying every run', () => {
  const symbol = fc.array(fc.integer({ min: 1, max: 12 }), { minLength: 4, maxLength: 4 });
  const property = fc.property(fc.array(symbol, { minLength: 3, maxLength: 3 }), (weights) => {
    const [a, b, c] = weights.map((row) => distribution(row.map((weight) => 2 ** weight)));
    const runs = [0, 1, 2, 3].flatMap((x) => [0, 1, 2, 3].map((y) => a[x] * b[y] * c[x ^ y]));
    const support = runs.reduce((sum, run) => sum + run);
    const decision = decideWithXorCheck([a, b, c]);
    expect(decision.support).toBeCloseTo(support, 10);
    const doubt = 1 - Math.max(...runs) / support;
    if (doubt < 0.49) expect(decision.doubt).toBeCloseTo(doubt, 8);
    else expect(decision.doubt).toBeGreaterThan(0.48);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('one unknown symbol is restored, two are not, and a wrong check has no support', () => {
  const [one, two, any] = [
    [0, 1, 0, 0],
    [0, 0, 1, 0],
    [1, 1, 1, 1],
  ].map(distribution);
  expect(decideWithXorCheck([one, any, two])).toEqual({ symbols: [1, 3, 2], doubt: 0, support: 0.25 });
  expect(decideWithXorCheck([one, any, any]).doubt).toBeGreaterThanOrEqual(0.75);
  expect(decideWithXorCheck([one, two])).toEqual({ symbols: [1, 2], doubt: 1, support: 0 });
});
