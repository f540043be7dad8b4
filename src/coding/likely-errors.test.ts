import fc from 'fast-check';
import { expect, test } from 'vitest';
import { likelyErrors, overturn } from './likely-errors';

test('gives just the sets that are likely enough, the likeliest first', () => {
  const property = fc.property(fc.array(fc.integer({ min: 1, max: 600 }), { maxLength: 7 }), (costs) => {
    const doubts = costs.map((cost, last) => ({ cost: cost / 100, last, mask: 1 }));
    const chanceOf = (set) =>
      doubts.reduce((product, one) => product / (1 + Math.exp(set.includes(one) ? one.cost : -one.cost)), 1);
    const all = Array.from({ length: 2 ** doubts.length - 1 }, (_, n) => doubts.filter((_, at) => ((n + 1) >> at) & 1));
    const wanted = all
      .map(chanceOf)
      .filter((chance) => chance >= 0.01)
      .sort((a, b) => b - a);
    expect(likelyErrors(doubts, 0.01).map(chanceOf)).toEqual(wanted.map((chance) => expect.closeTo(chance, 9)));
  });
  fc.assert(property, { seed: 1 });
});

test('a hopeless frame gets no guess', () => {
  expect(
    likelyErrors(
      Array.from({ length: 40 }, (_, last) => ({ cost: 0.5, last, mask: 1 })),
      0.001,
    ),
  ).toEqual([]);
});

test('a mask counts back from the last symbol', () => {
  const symbols = new Int8Array(5).fill(1);
  overturn(symbols, [{ cost: 0, last: 3, mask: 0b101 }]);
  expect([...symbols]).toEqual([1, -1, 1, -1, 1]);
});
