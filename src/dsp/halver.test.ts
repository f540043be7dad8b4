import { expect, test } from 'vitest';
import { Halver } from './halver';
import { Random } from './random';
import { joinFloats } from './stage';

test.each([1000, 1001])('a halver that is widened after %i samples goes on as if it had always been wide', (count) => {
  const input = new Random(1).addNoise(new Float32Array(4000), 0.3);
  const halver = new Halver(0.03);
  const before = halver.process(input.subarray(0, 2 * count)).slice();
  halver.widen(0.16);
  const widened = joinFloats([before, halver.process(input.subarray(2 * count))]);
  const wide = new Halver(0.16).process(input);
  // The longer filter's first few outputs lack their oldest samples.
  const settled = before.length + 2 * 8;
  expect(widened).toHaveLength(wide.length);
  expect(widened.subarray(settled)).toEqual(wide.subarray(settled));
});
