import { expect, test } from 'vitest';
import { DcRemover } from './dc-remover';
import { Random } from './random';

test('takes an offset out, and a burst 60 dB up leaves none behind', () => {
  const samples = new Random(1)
    .addNoise(new Float32Array(40_000), 0.001)
    .map((value, at) => value + (at % 2 ? -0.2 : 0.1));
  for (let at = 20_000; at < 24_000; at++) samples[at] += Math.cos(at / 100);
  const after = new DcRemover(256, 64).process(samples).subarray(24_000, 26_000);
  expect(Math.sqrt(after.reduce((sum, value) => sum + value * value, 0) / after.length)).toBeLessThan(0.0011);
});
