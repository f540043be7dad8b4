import fc from 'fast-check';
import { expect, test } from 'vitest';
import { countOnes } from './bits';
import { Golay } from './golay';

const ROWS = [0xd71, 0x7c9, 0xe95, 0x63b, 0xe6c, 0xb36, 0x99b, 0x5bc, 0x2de, 0x16f, 0xdc6, 0xae3];
const code = new Golay(ROWS);

test("has the Golay code's weights", () => {
  const counts = {};
  for (let data = 0; data < 4096; data++) {
    const weight = countOnes(code.encode(data));
    counts[weight] = (counts[weight] ?? 0) + 1;
  }
  expect(counts).toEqual({ 0: 1, 8: 759, 12: 2576, 16: 759, 24: 1 });
});

test('finds up to three errors, and refuses four', () => {
  const places = fc.uniqueArray(fc.nat(23), { maxLength: 4 });
  fc.assert(
    fc.property(fc.nat(4095), places, (data, wrong) => {
      const errors = wrong.reduce((mask, place) => mask | (1 << place), 0);
      expect(code.errorsOf(code.encode(data) ^ errors)).toBe(wrong.length < 4 ? errors : undefined);
    }),
    { seed: 1 },
  );
});

test('refuses rows of a weaker code', () => {
  expect(() => new Golay([ROWS[1], ...ROWS.slice(1)])).toThrow('a word of weight');
});
