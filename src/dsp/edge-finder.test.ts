import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EdgeFinder } from './edge-finder';
import { logicToFloats, packedLogicToFloats } from './logic-samples';
import { Random } from './random';

function edgesOf(samples) {
  const edges = [];
  const finder = new EdgeFinder(1e6, (found) => edges.push(...found));
  finder.push(samples);
  finder.flush();
  return { edges, finder };
}

test('logic edges lie halfway between the samples that differ, over any number of slices', () => {
  const runs = fc.array(fc.oneof(fc.integer({ min: 1, max: 9 }), fc.constantFrom(32, 4096, 5000)), {
    minLength: 1,
    maxLength: 40,
  });
  const holds = (lengths, first) => {
    const samples = Float32Array.from(lengths.flatMap((length, at) => Array(length).fill(at % 2 ? -first : first)));
    const wanted = [...samples.keys()].filter((at) => at > 0 && samples[at] !== samples[at - 1]).map((at) => at - 0.5);
    expect(edgesOf(samples).edges).toEqual(wanted);
  };
  fc.assert(fc.property(runs, fc.constantFrom(1, -1), holds), { seed: 1, numRuns: 40 });
});

test('a slow, noisy wave gives one edge a crossing, as a plain trigger does', () => {
  const samples = new Random(1).addNoise(
    Float32Array.from({ length: 4000 }, (_, n) => 3 + Math.cos(n / 20)),
    0.03,
  );
  const { edges, finder } = edgesOf(samples);
  const { middle, amplitude } = finder;
  const wanted = [];
  for (let at = 1, sign = 1, crossing = 0; at < samples.length; at++) {
    const [before, after] = [samples[at - 1] - middle, samples[at] - middle];
    if (before * after <= 0) crossing = at - after / (after - before);
    if (sign * after >= -0.15 * amplitude) continue;
    wanted.push(expect.closeTo(crossing, 3));
    sign = -sign;
  }
  expect(edges).toEqual(wanted);
  expect([edges.length, middle, finder.isTwoLevel]).toEqual([64, expect.closeTo(3, 1), false]);
});

test('logic bits become ±1, from words of any size and from packed bytes', () => {
  const random = new Random(2);
  const bytes = Uint8Array.from({ length: 8 * 8300 }, () => random.integer(0, 256));
  const bitAt = (bit) => ((bytes[bit >> 3] >> (bit & 7)) & 1 ? 1 : -1);
  const output = new Float32Array(8201);
  for (const unitBytes of [1, 2, 3, 4, 8]) {
    const bit = 8 * unitBytes - 3;
    logicToFloats(bytes, unitBytes, bit, output);
    expect(output.every((value, at) => value === bitAt(8 * unitBytes * at + bit))).toBe(true);
  }
  packedLogicToFloats(bytes, 5, output);
  expect(output.every((value, at) => value === bitAt(at + 5))).toBe(true);
});
