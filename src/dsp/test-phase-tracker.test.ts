import { expect, test } from 'vitest';
import { PhaseTracker } from './test-phase-tracker';
import { Random } from './random';

test('learns frequency and gain, and smoothing mends the start of the burst', () => {
  const random = new Random(2);
  const noise = random.addNoise(new Float32Array(300), 0.3);
  const tracker = new PhaseTracker(300);
  tracker.start(0, { phase: 0.5, frequency: 0.1, gain: 0.2, phaseWander: 0.001, frequencyWander: 0 }, 0.09);
  let phase = 0.4;
  const truth = Array.from(noise, (error) => {
    const drive = 2 * random.integer(0, 2) - 1;
    phase += 0.05 + 0.15 * drive;
    tracker.step(phase + error - tracker.phase - tracker.frequency, drive);
    return phase;
  });
  const worst = () => Math.max(...truth.map((wanted, at) => Math.abs(tracker.phases[at] - wanted)));
  expect(worst()).toBeGreaterThan(0.25);
  tracker.smooth(300);
  expect(worst()).toBeLessThan(0.15);
  expect(tracker.gain).toBeCloseTo(0.15, 1);
});
