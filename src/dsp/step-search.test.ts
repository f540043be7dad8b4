import { expect, test } from 'vitest';
import { Random } from './random';
import { StepSearch } from './step-search';

test('matches are those of a plain sum over each word and its mirror image', () => {
  const random = new Random(1);
  const words = [0, 1].map(() => Array.from({ length: 7 }, () => random.uniform(-3, 3)));
  const search = new StepSearch(words, 3);
  const matches = new Float32Array(41);
  const iq = random.addNoise(new Float32Array(2 * (matches.length + search.spanSamples)), 1e-5);
  search.match(iq, matches);
  const phase = (n) => Math.atan2(iq[2 * n + 1], iq[2 * n]);
  const plain = (n, word, sense) => {
    const errors = word.map((step, k) => phase(n + 3 * k + 3) - phase(n + 3 * k) - sense * step);
    const sum = (part) => errors.reduce((total, error) => total + part(error), 0);
    return (sum(Math.cos) ** 2 + sum(Math.sin) ** 2) / 49;
  };
  matches.forEach((match, n) =>
    expect(match).toBeCloseTo(Math.max(...words.flatMap((word) => [plain(n, word, 1), plain(n, word, -1)])), 4),
  );
  search.match(iq.fill(0), matches);
  expect(Math.max(...matches)).toBe(0);
});
