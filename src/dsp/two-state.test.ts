import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from './random';
import { decideFsk, decidePulses } from './two-state';

test('pulses are decided as a search of every sequence would', () => {
  fc.assert(
    fc.property(fc.integer(), fc.integer({ min: 1, max: 8 }), (seed, count) => {
      const random = new Random(seed);
      const chips = random.addNoise(new Float32Array(2 * (count + 1)), 1);
      const shapes = Float64Array.from({ length: 8 }, () => random.uniform(-1, 1));
      const costOf = (bits) =>
        [...bits, 0].reduce((sum, bit, at) => {
          const shape = 2 * (bits[at - 1] ?? 1) + bit;
          return sum + (chips[2 * at] - shapes[2 * shape]) ** 2 + (chips[2 * at + 1] - shapes[2 * shape + 1]) ** 2;
        }, 0);
      const all = Array.from({ length: 2 ** count }, (_, word) =>
        Array.from({ length: count }, (_, at) => (word >> at) & 1),
      );
      const least = Math.min(...all.map(costOf));
      const bits = new Uint8Array(count);
      expect(decidePulses(chips, shapes, bits, count)).toBeCloseTo(least, 9);
      expect(costOf(bits)).toBeCloseTo(least, 9);
    }),
    { seed: 1 },
  );
});

test('FSK is decided as by the same search in polar form, in noise that makes errors', () => {
  const [count, model] = [2000, { downRad: -1.7, upRad: 2.1, cornerRad: 0.35, memory: 0.65 }];
  const random = new Random(1);
  const sent = Array.from({ length: count + 1 }, () => random.integer(0, 2));
  const edges = new Float32Array(2 * (count + 1));
  for (let at = 0, phase = 1; at <= count; phase += sent[at++] ? model.upRad : model.downRad) {
    const rounded = phase + model.cornerRad * (sent[at] - (sent[at - 1] ?? sent[at]));
    edges.set([Math.cos(rounded), Math.sin(rounded)], 2 * at);
  }
  random.addNoise(edges, 0.45);

  const polar = (re, im) => ({ size: Math.hypot(re, im), angle: Math.atan2(im, re) });
  let paths = [0, 1].map(() => ({ bits: '', score: 0, carrier: polar(edges[0], edges[1]) }));
  for (let at = 1; at <= count; at++) {
    const sample = polar(edges[2 * at], edges[2 * at + 1]);
    const extended = ({ bits, score, carrier }, bit, next) => {
      const turned = carrier.angle + (bit ? model.upRad : model.downRad);
      const squared = sample.angle - model.cornerRad * (next - bit);
      const sum = polar(
        ...[Math.cos, Math.sin].map((part) => carrier.size * part(turned) + sample.size * part(squared)),
      );
      const size = model.memory * sum.size;
      return {
        bits: bits + bit,
        score: score + sum.size - size,
        carrier: { size, angle: sum.angle },
        merit: score + sum.size,
      };
    };
    paths = [0, 1].map(
      (next) => paths.map((path, bit) => extended(path, bit, next)).sort((a, b) => b.merit - a.merit)[0],
    );
  }

  const bits = new Uint8Array(count);
  decideFsk(edges, model, bits, count);
  expect(bits.join('')).toBe(paths.sort((a, b) => b.score - a.score)[0].bits);
  const errorCount = bits.filter((bit, at) => bit !== sent[at]).length;
  expect(errorCount).toBeGreaterThan(0);
  expect(errorCount).toBeLessThan(0.05 * count);
});
