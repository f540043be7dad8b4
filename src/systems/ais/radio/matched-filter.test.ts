import { expect, test } from 'vitest';
import { Gmsk } from '../../../dsp/gmsk';
import { INPUT, kernel, OUTPUT, TABLE } from '../../../dsp/kernels/workspace';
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

test('the sums under four windows agree with plain ones', () => {
  const random = new Random(2);
  const [samples, windows] = [200, 400].map((length) => random.addNoise(new Float32Array(length), 1));
  INPUT.floats.set(samples);
  TABLE.floats.set(windows);
  kernel('sumUnderWindows')(INPUT.address, OUTPUT.address, 100, TABLE.address, Math.cos(0.3), Math.sin(0.3));
  const wanted = new Array(8).fill(0);
  windows.forEach((weight, at) => {
    const [re, im] = samples.subarray(2 * (at >> 2));
    const angle = 0.3 * (at >> 2);
    wanted[at % 4] += weight * (re * Math.cos(angle) - im * Math.sin(angle));
    wanted[4 + (at % 4)] += weight * (re * Math.sin(angle) + im * Math.cos(angle));
  });
  expect([...OUTPUT.floats.subarray(0, 8)]).toEqual(wanted.map((sum) => expect.closeTo(sum, 4)));
});
