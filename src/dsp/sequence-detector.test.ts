import fc from 'fast-check';
import { expect, test } from 'vitest';
import { overturn } from '../coding/likely-errors';
import { Random } from './random';
import { SequenceDetector } from './sequence-detector';

test('finds the cheapest of all sequences, and each rival costs what it says', () => {
  const [memory, count] = [2, 11];
  const property = fc.property(fc.nat(), (seed) => {
    const random = new Random(seed);
    const detector = new SequenceDetector(memory, count);
    for (const table of [detector.bias, detector.weight]) table.set(random.addNoise(new Float32Array(8), 1));
    const observed = random.addNoise(new Float32Array(count), 1);
    const costOf = (symbols) => {
      let sum = 0;
      for (let at = memory; at < count; at++) {
        const pattern = [0, 1, 2].reduce((bits, back) => bits | (Number(symbols[at - back] > 0) << back), 0);
        sum += detector.bias[pattern] - detector.weight[pattern] * observed[at];
      }
      return sum;
    };
    const sequenceOf = (n) => Int8Array.from({ length: count }, (_, at) => (((4 * n + 1) >> at) & 1 ? 1 : -1));
    const least = Math.min(...Array.from({ length: 2 ** (count - memory) }, (_, n) => costOf(sequenceOf(n))));
    const symbols = sequenceOf(0);
    detector.detect(observed, symbols, memory, count);
    expect(costOf(symbols)).toBeCloseTo(least, 4);
    const rivals = detector.rivals(1000);
    expect(rivals).toHaveLength(count - 2 * memory);
    for (const rival of rivals) {
      const other = symbols.slice();
      overturn(other, [rival]);
      expect(costOf(other) - least).toBeCloseTo(rival.cost, 4);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 20 });
});
