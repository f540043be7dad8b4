import { expect, test } from 'vitest';
import { Gmsk } from '../../../dsp/gmsk';
import { Random } from '../../../dsp/random';
import { matchedFilter } from './matched-filter';

test('the kernel agrees with a plain sum over the pulse', () => {
  const samples = new Random(1).addNoise(new Float32Array(2000), 1);
  const [carrier, first] = [0.7, 20.25];
  const output = new Float32Array(400);
  matchedFilter(samples, carrier, first, 200, output);
  const gmsk = new Gmsk(0.4);
  for (const symbol of [0, 1, 2, 199]) {
    let [re, im, energy] = [0, 0, 0];
    for (let n = 0; n < 1000; n++) {
      const pulse = gmsk.mainPulse((n - first) / 4 - symbol);
      const angle = -carrier * n - (symbol * Math.PI) / 2;
      re += pulse * (samples[2 * n] * Math.cos(angle) - samples[2 * n + 1] * Math.sin(angle));
      im += pulse * (samples[2 * n] * Math.sin(angle) + samples[2 * n + 1] * Math.cos(angle));
      energy += pulse * pulse;
    }
    expect(Math.hypot(output[2 * symbol] - re / energy, output[2 * symbol + 1] - im / energy)).toBeLessThan(0.002);
  }
});
