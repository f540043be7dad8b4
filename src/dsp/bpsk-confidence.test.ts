import { expect, test } from 'vitest';
import { BpskCarrier } from './bpsk-carrier';
import { BpskConfidence } from './bpsk-confidence';
import { Random } from './random';

const COUNT = 4096;

test.each([
  ['noise alike on both axes', 0.4, 0, 0.16],
  ['strong noise', 0.7, 0, 0.49],
  ['an echo that closes the eye and leaves Q empty', 0, 0.6, 0.18],
])('measures %s', (_, deviation, echo, variance) => {
  const random = new Random(1);
  const signs = Array.from({ length: COUNT + 1 }, () => 2 * random.integer(0, 2) - 1);
  const symbols = new BpskCarrier(COUNT);
  symbols.inPhase.set(signs.slice(1).map((sign, at) => sign + echo * signs[at]));
  for (const axis of [symbols.inPhase, symbols.quadrature]) random.addNoise(axis, deviation);
  symbols.count = COUNT;
  const { amplitude, noise } = new BpskConfidence(symbols, 1).measure(0, COUNT);
  expect(amplitude).toBeCloseTo(1, 1);
  expect(noise / variance).toBeCloseTo(1, 1);
});
