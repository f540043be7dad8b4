import { expect, test } from 'vitest';
import { MskTracker } from './msk-tracker';
import { PhaseTracker } from './test-phase-tracker';
import { Random } from './random';

const [NEAR, FAR, AMPLITUDE, NOISE, LENGTH, KNOWN] = [0.4, 0.03, 0.01, 0.15, 300, 28];
const model = { phase: 0.5, frequency: 0.06, gain: 0.1, phaseWander: 0.005, frequencyWander: 2e-4 };

test('agrees with the plain Kalman smoother, measures the burst and finds its end', () => {
  const random = new Random(4);
  const signs = Int8Array.from({ length: LENGTH }, () => 2 * random.integer(0, 2) - 1);
  const at = (k) => (k === -1 ? 1 : (signs[k] ?? 0));
  const tracker = new MskTracker(400, NEAR, FAR);
  signs.forEach((sign, k) => {
    const [re, im] = [sign - FAR * (at(k + 2) + at(k - 2)), NEAR * (at(k + 1) - at(k - 1))];
    const [cos, sin] = [Math.cos, Math.sin].map((part) => AMPLITUDE * part(2 + 0.03 * k));
    tracker.symbols.set([re * cos - im * sin, re * sin + im * cos], 2 * k);
  });
  const symbols = random.addNoise(tracker.symbols, NOISE * AMPLITUDE).slice();

  const plain = new PhaseTracker(LENGTH);
  plain.start(2, model, NOISE ** 2);
  for (let k = 0; k < LENGTH - 1; k++) {
    const angle = plain.phase + plain.frequency;
    const im = (symbols[2 * k + 1] * Math.cos(angle) - symbols[2 * k] * Math.sin(angle)) / AMPLITUDE;
    plain.step(at(k) * (im - NEAR * (at(k + 1) - at(k - 1))), at(k) * at(k - 1));
  }
  plain.smooth(LENGTH - 1);

  const levels = new Int8Array(400);
  const start = { phase: 2, amplitude: AMPLITUDE, noiseVariance: NOISE ** 2, signs: signs.slice(0, KNOWN) };
  expect(tracker.follow(start, { ...model, amplitudeSymbols: 1e9 }, 399, levels)).toBeLessThan(LENGTH + 20);
  expect(tracker.fadeEnd).toBe(LENGTH);
  tracker.weigh(LENGTH - 1, LENGTH - 4);
  expect(tracker.signs.slice(0, LENGTH)).toEqual(signs);
  expect(levels.slice(0, LENGTH)).toEqual(signs.map((sign, k) => sign * at(k - 1)));
  for (let k = 0; k < LENGTH - 1; k++) expect(tracker.phases[k]).toBeCloseTo(plain.phases[k], 2);
  expect(tracker.surprise).toBeCloseTo(plain.surprise(LENGTH - 1), 2);
  expect(tracker.frequency).toBeCloseTo(0.03, 3);
  expect(tracker.amplitude / AMPLITUDE).toBeCloseTo(1, 1);
  expect(Math.sqrt(tracker.noiseVariance)).toBeCloseTo(NOISE, 1);
});
