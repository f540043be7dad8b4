/** The kernels of wide bursts, each against a plain reference. */
import { expect, test } from 'vitest';
import { BurstScanner } from './burst-scanner';
import { CoarseResampler } from './coarse-resampler';
import { lowPass } from './filter-design';
import { History } from './history';
import { Interpolator } from './interpolator';
import { INPUT, kernel } from './kernels/workspace';
import { Random } from './random';

const noise = (length) => new Random(1).addNoise(new Float32Array(length), 1);
const toneAt = (time, at) => (at % 2 ? Math.sin : Math.cos)(2 * Math.PI * 0.11 * time);
const TONE = new Float32Array(4000).map((_, at) => toneAt(at >> 1, at));
const worst = (errors) => Math.max(...errors.map(Math.abs));

function startsIn(samples, lanes, find) {
  const starts = [];
  const scanner = new BurstScanner({ lanes, burstSamples: 100, find }, (sample) => starts.push(sample));
  for (let at = 0; at < samples.length; at += 3002) scanner.push(samples.subarray(at, at + 3002));
  scanner.end();
  return starts;
}

test('a word is found wherever the signs spell it or its complement', () => {
  const [levels, word] = [noise(20_000), [...'1110101011001101']];
  const wanted = [...levels.keys()].filter((place) => {
    const errors = word.filter((digit, bit) => !(levels[place + 2 * bit] < 0) !== (digit === '1')).length;
    return errors <= 2 || errors >= 14;
  });
  expect(wanted.length).toBeGreaterThan(50);
  expect(startsIn(levels, 1, (...places) => kernel('findSignWord')(...places, 0xeacd, 16, 2))).toEqual(wanted);
});

test('turns are cross products of smoothed samples a bit apart', () => {
  const iq = noise(220);
  INPUT.floats.set(iq);
  kernel('toBitTurns')(INPUT.address, 100);
  const smooth = (at) => iq[at] + 2 * iq[at + 2] + iq[at + 4];
  const errors = INPUT.floats
    .subarray(0, 100)
    .map((turn, n) => turn - smooth(2 * n) * smooth(2 * n + 5) + smooth(2 * n + 1) * smooth(2 * n + 4));
  expect(worst(errors)).toBeLessThan(1e-4);
});

test('four pulses are a preamble only if data follows', () => {
  const iq = new Float32Array(20_000).fill(0.01);
  for (const start of [1000, 3001]) for (const pulse of [0, 2, 8, 11]) iq[2 * (start + pulse)] = 1;
  for (let sample = 3021; sample < 3150; sample += 2) iq[2 * sample + 1] = 1;
  expect(startsIn(iq, 2, kernel('findPulsePreambles')).filter((sample) => sample < 3020)).toEqual([3000, 3001]);
});

test.each([2, 2.083, 10 / 3])('a tone keeps its time from %d to 2.4 MS/s', (rate) => {
  const output = new CoarseResampler(rate, 2.4).process(TONE);
  expect(worst(output.map((value, at) => value - toneAt(((at >> 1) * rate) / 2.4, at)).subarray(40))).toBeLessThan(
    0.03,
  );
});

test('a history is read between its samples', () => {
  const history = new History(2, 2000);
  history.append(TONE);
  const read = new Interpolator(2, lowPass(0.3, 0.6, 50)).read(history, 100.37, 1.2, 200).subarray(0, 400);
  expect(worst(read.map((value, at) => value - toneAt(100.37 + 1.2 * (at >> 1), at)))).toBeLessThan(0.01);
});
