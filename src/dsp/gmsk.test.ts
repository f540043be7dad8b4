import { expect, test } from 'vitest';
import { Gmsk } from './gmsk';
import { Random } from './random';

test('a lone symbol turns the phase by its index, and at BT 0.3 peaks at 74 % of the deviation', () => {
  const phases = new Gmsk(0.3).phases(Int8Array.of(1), 0.5, -3, 0.01, 701);
  expect([phases[0], phases[350], phases[700]]).toEqual([
    0,
    expect.closeTo(Math.PI / 4, 4),
    expect.closeTo(Math.PI / 2, 9),
  ]);
  // erf(π BT / √(2 ln 2))
  expect((phases[355] - phases[345]) / 0.1 / (Math.PI / 2)).toBeCloseTo(0.742, 2);
});

test('a train of main pulses holds over 99.5 % of the signal', () => {
  const gmsk = new Gmsk(0.4);
  const random = new Random(1);
  const levels = Int8Array.from({ length: 100 }, () => 2 * random.integer(0, 2) - 1);
  let error = 0;
  gmsk.phases(levels, 0.5, 10, 0.25, 320).forEach((phase, at) => {
    let [re, im, turned] = [Math.cos(phase), Math.sin(phase), 0];
    levels.forEach((level, symbol) => {
      turned += (level * Math.PI) / 2;
      const pulse = gmsk.mainPulse(10 + at / 4 - symbol - 1);
      [re, im] = [re - pulse * Math.cos(turned), im - pulse * Math.sin(turned)];
    });
    error += (re * re + im * im) / 320;
  });
  expect(error).toBeLessThan(0.005);
});
