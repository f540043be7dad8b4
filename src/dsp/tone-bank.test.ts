import { expect, test } from 'vitest';
import { Random } from './random';
import { ToneBank } from './tone-bank';

test('the kernel agrees with a plain windowed transform', () => {
  const tones = [-0.31, -0.1, 0, 0.07, 0.2, 0.44];
  const bank = new ToneBank(tones, 13, 3);
  const samples = new Random(1).addNoise(new Float32Array(2 * bank.samplesFor(5)), 1);
  const rows = new Float32Array(5 * bank.rowLength);
  bank.measure(samples, rows);
  for (let row = 0; row < 5; row++) {
    tones.forEach((cycles, tone) => {
      let [re, im] = [0, 0];
      for (let n = 0; n < 13; n++) {
        const [i, q] = samples.subarray(2 * (3 * row + n));
        const weight = (1 - Math.cos((2 * Math.PI * (n + 0.5)) / 13)) / 13;
        const angle = 2 * Math.PI * cycles * n;
        re += weight * (i * Math.cos(angle) + q * Math.sin(angle));
        im += weight * (q * Math.cos(angle) - i * Math.sin(angle));
      }
      expect(rows[row * bank.rowLength + tone]).toBeCloseTo(Math.hypot(re, im), 5);
    });
  }
});
