import { expect, test } from 'vitest';
import { lowPass } from './filter-design';
import { History } from './history';
import { Interpolator } from './interpolator';
import { Random } from './random';

const COUNT = 301;
const pulse = lowPass(0.3, 0.6, 50);

function historyOf(lanes, sigma = 1) {
  const history = new History(lanes, 1000);
  history.append(new Random(lanes).addNoise(new Float32Array(1000 * lanes), sigma));
  return history;
}

function expectClose(values, wantedAt, count, tolerance) {
  const errors = Array.from({ length: count }, (_, at) => Math.abs(values[at] - wantedAt(at)));
  expect(Math.max(...errors)).toBeLessThan(tolerance);
}

test.each([1, 2])('%d lanes are read as by the filter itself', (lanes) => {
  const history = historyOf(lanes);
  const filteredAt = (at) => {
    const position = 20.37 + 1.213 * Math.floor(at / lanes);
    let sum = 0;
    for (let n = 0; n < 1000; n++) sum += history.floats[lanes * n + (at % lanes)] * pulse.at(position - n);
    return sum;
  };
  expectClose(new Interpolator(lanes, pulse).read(history, 20.37, 1.213, COUNT), filteredAt, lanes * COUNT, 0.02);
});

test.each([1, 1e-6, 0])('levels and turns are those of the samples, at a size of %d', (sigma) => {
  const [history, filter] = [historyOf(2, sigma), new Interpolator(2, pulse)];
  const iq = filter.read(history, 20.25, 2.5, COUNT + 1).slice(0, 2 * COUNT + 2);
  const levelAt = (n) => Math.hypot(iq[2 * n], iq[2 * n + 1]);
  expectClose(filter.readLevels(history, 20.25, 2.5, COUNT), levelAt, COUNT, 1e-6 * sigma + Number.MIN_VALUE);
  const turnAt = (n) => {
    const [re, im, nextRe, nextIm] = iq.subarray(2 * n);
    return 2 * Math.atan2(nextIm * re - nextRe * im, nextRe * re + nextIm * im);
  };
  expectClose(filter.readTurns(history, 21.5, 2.5, COUNT, 5), turnAt, COUNT, 1e-6);
});
