import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CyclicBlockCode } from './cyclic-block-code';
import { SoftBlockDecoder } from './soft-block-decoder';

const rds = new CyclicBlockCode(0x5b9, 16, 10);

test('the worked examples of IEC 62106-1 Annex B', () => {
  expect(rds.encode(0x0001, 0x198) & 0x3ff).toBe(0x021);
  expect(rds.encode(0xffff, 0x198) & 0x3ff).toBe(0x155);
});

test('the syndrome of a block is its offset word', () => {
  const holds = (data, offset) => rds.syndromeOf(rds.encode(data, offset)) === offset;
  fc.assert(fc.property(fc.nat(0xffff), fc.nat(0x3ff), holds), { seed: 1 });
});

test('the trellis agrees with a count of every set of wrong symbols', () => {
  const code = new CyclicBlockCode(0b10011, 6, 4);
  const someOdds = fc.array(fc.integer({ min: 1, max: 1000 }), { minLength: 11, maxLength: 11 });
  const agrees = (thousandths) => {
    const decoder = new SoftBlockDecoder(code);
    decoder.symbolOdds.set(thousandths.map((value) => value / 1000));
    const totals = new Float64Array(16);
    const bests = new Float64Array(16);
    const byPattern = new Float64Array(1024);
    const bestByPattern = new Float64Array(1024);
    for (let wrong = 0; wrong < 2048; wrong++) {
      const odds = decoder.symbolOdds.reduce((all, one, symbol) => ((wrong >> (10 - symbol)) & 1 ? all * one : all), 1);
      const pattern = (wrong ^ (wrong >> 1)) & 0x3ff;
      const syndrome = code.syndromeOf(pattern);
      totals[syndrome] += odds;
      bests[syndrome] = Math.max(bests[syndrome], odds);
      byPattern[pattern] += odds;
      bestByPattern[pattern] = Math.max(bestByPattern[pattern], odds);
    }
    decoder.weigh();
    totals.forEach((total, syndrome) => {
      const pattern = decoder.likeliestPattern(syndrome);
      expect(decoder.oddsOfSyndrome(syndrome) / total).toBeCloseTo(1, 4);
      expect(bestByPattern[pattern] / bests[syndrome]).toBeCloseTo(1, 4);
      expect(decoder.oddsOfPattern(pattern) / byPattern[pattern]).toBeCloseTo(1, 4);
    });
    expect(decoder.oddsOfAll() / totals.reduce((sum, total) => sum + total)).toBeCloseTo(1, 4);
  };
  fc.assert(fc.property(someOdds, agrees), { seed: 1, numRuns: 20 });
});
