import { expect, test } from 'vitest';
import { fskPhase } from './fsk';
import { FskBurst } from './fsk-burst';
import { PHASE_DETECTOR, PLAIN_DETECTOR } from './fsk-detectors';
import { FskSearch } from './fsk-search';
import { History } from './history';
import { noiseSigma } from './impairments';
import { Random } from './random';

const FORMAT = { baud: 50, shiftHz: 85, sampleRateHz: 800 };
const TONES = { oneHz: 155, zeroHz: 70 };
const random = new Random(4);
const bits = Int8Array.from({ length: 1500 }, () => random.integer(0, 2));
const pattern = bits.slice(0, 96);

/** The signal starts after one second, from a transmitter whose clock is 0.1 % fast. */
function heard(ebN0Db) {
  const samples = new Float32Array(2 * 800 * 32);
  fskPhase(bits, 50.05, TONES, 800).forEach((phase, n) =>
    samples.set([Math.cos(phase), Math.sin(phase)], 1600 + 2 * n),
  );
  const history = new History(2, samples.length);
  history.append(new Random(5).addNoise(samples, noiseSigma(1, ebN0Db, 50, 800)));
  return history;
}

test('the search finds the time, tones and polarity of a pattern', () => {
  const hits = [];
  const search = new FskSearch({ ...FORMAT, reachHz: 250, pattern }, (hit) => hits.push(hit));
  for (const history = heard(10); search.step(history););
  const best = hits.reduce((a, b) => (b.amplitude > a.amplitude ? b : a));
  expect(Math.abs(best.startS - 1)).toBeLessThan(0.005);
  expect(Math.abs(best.oneHz - TONES.oneHz)).toBeLessThan(12);
  expect(best.oneHz - best.zeroHz).toBe(85);
});

test('plain detection is near its theory, and following the phase beats it', () => {
  const request = { ...FORMAT, oneHz: 163, zeroHz: 78, startS: 1.003, bitCount: 1500, timingBitCount: 1500 };
  const burst = new FskBurst(heard(6), { ...request, preamble: pattern });
  const sliced = (soft) => Int8Array.from(soft, (value) => Number(value > 0));
  const errorRate = (decided) => decided.filter((bit, at) => bit !== bits[at]).length / bits.length;
  const plain = sliced(PLAIN_DETECTOR.detect(burst.outputs, bits));
  const theory = Math.exp(-(10 ** 0.6) / 2) / 2;
  expect(errorRate(plain)).toBeLessThan(1.4 * theory);
  expect(errorRate(sliced(PHASE_DETECTOR.detect(burst.outputs, plain)))).toBeLessThan(0.6 * theory);
  expect(Math.abs(burst.timeOfBitS(1499) - (1 + 1499.5 / 50.05))).toBeLessThan(0.002);
  expect(Math.abs(burst.measureTones(bits).zeroHz - TONES.zeroHz)).toBeLessThan(1.5);
});
