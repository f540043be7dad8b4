import { describe, expect, test } from 'vitest';
import { HermitianSolver } from './hermitian-solver';
import { throughPaths } from './impairments';
import { INPUT, kernel, OUTPUT, TABLE } from './kernels/workspace';
import { ModulusEqualizer } from './modulus-equalizer';
import { Random } from './random';

const noise = (length, seed = 1) => new Random(seed).addNoise(new Float32Array(length), 1);
const at = (samples, n) => [samples[2 * n], samples[2 * n + 1]];
const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
const conjugate = ([a, b]) => [a, -b];
const sum = (count, term) =>
  Array.from({ length: count }, (_, k) => term(k)).reduce(([a, b], [c, d]) => [a + c, b + d]);
const expectNear = (got, want) => want.forEach((value, index) => expect(got[index]).toBeCloseTo(value, 3));

describe('each kernel against a plain reference', () => {
  const [input, other] = [noise(80), noise(80, 2)];
  const load = () => {
    INPUT.floats.set(input);
    TABLE.floats.set(other);
  };

  test('filter', () => {
    load();
    kernel('filterComplex')(INPUT.address, OUTPUT.address, 32, TABLE.address, 5);
    const output = (n) => sum(6, (k) => times(at(other, k), k < 5 ? at(input, n + k) : [1, 0]));
    expectNear(OUTPUT.floats, Array.from({ length: 32 }, (_, n) => output(n)).flat());
  });

  test('correlate', () => {
    load();
    kernel('correlateComplex')(TABLE.address, INPUT.address, OUTPUT.address, 32, 5);
    const lag = (k) => sum(32, (n) => times(at(other, n), conjugate(at(input, n + k))));
    expectNear(OUTPUT.floats, [0, 1, 2, 3, 4].flatMap(lag));
  });

  test('modulus errors', () => {
    load();
    const ripple = kernel('modulusErrors')(INPUT.address, OUTPUT.address, 40, 20);
    const modulus = (n) => Math.hypot(...at(input, n));
    const mean = (first) => sum(20, (n) => [modulus(first + n) / 20, 0])[0];
    const errors = input.map((value, index) => value * (mean(index < 40 ? 0 : 20) / modulus(index >> 1) - 1));
    expectNear(
      [...OUTPUT.floats.subarray(0, 80), ripple],
      [...errors, (Math.hypot(...errors) / Math.hypot(...input)) ** 2],
    );
  });
});

test('the solver inverts a positive matrix and refuses another', () => {
  const solver = new HermitianSolver(2);
  solver.matrix.set([2, 0, 0, 0, 1, 1, 3, 0]);
  expect(solver.factor()).toBe(true);
  const vector = Float64Array.of(3, 1, 1, 4);
  solver.solve(vector);
  expectNear(vector, [1, 0, 0, 1]);
  solver.matrix.set([1, 0, 0, 0, 2, 0, 1, 0]);
  expect(solver.factor()).toBe(false);
});

describe('the equalizer', () => {
  let phase = 0;
  const turns = noise(60_000);
  const fm = Float32Array.from([...turns].flatMap((turn) => [Math.cos((phase += 0.6 * turn)), Math.sin(phase)]));
  const ripple = (iq) => {
    const moduli = Array.from({ length: 5000 }, (_, n) => Math.hypot(...at(iq, 50_000 + n)));
    return 1 - moduli.reduce((a, b) => a + b) ** 2 / 5000 / moduli.reduce((a, b) => a + b * b, 0);
  };

  test('flattens an envelope that an echo has rippled', () => {
    const paths = [0, 3].map((delayS) => ({ delayS, gainDb: -2 * delayS, dopplerHz: 0 }));
    const echoed = throughPaths(fm, 1, paths, new Random(1));
    expect(ripple(new ModulusEqualizer().process(echoed))).toBeLessThan(ripple(echoed) / 100);
  });

  test.each([
    ['clean FM', fm],
    ['noise', noise(120_000)],
    ['silence', new Float32Array(120_000)],
  ])('passes %s unchanged', (_, input) => {
    const output = new ModulusEqualizer().process(input);
    expect(output.length).toBeGreaterThan(118_000);
    expect(output.every((value, index) => value === input[index])).toBe(true);
  });
});
