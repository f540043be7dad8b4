import { expect, test } from 'vitest';
import { Random } from './random';
import { SIDEBAND_FFT_SIZE, SidebandSearch } from './sideband-search';

const pattern = {
  windowSamples: 96,
  hopSamples: 32,
  toneBins: 8,
  carrier: 0.7,
  sideband: 0.48,
  searchBins: 40,
  bandBins: 16,
};

function plainScores(samples, first) {
  const spectrum = Array.from({ length: SIDEBAND_FFT_SIZE }, (_, index) => {
    let [re, im] = [0, 0];
    for (let n = 0; n < 96; n++) {
      const angle = (-2 * Math.PI * (index - 64) * n) / SIDEBAND_FFT_SIZE;
      const [x, y] = samples.subarray(2 * (first + n));
      [re, im] = [re + x * Math.cos(angle) - y * Math.sin(angle), im + x * Math.sin(angle) + y * Math.cos(angle)];
    }
    return { size: Math.hypot(re, im), angle: Math.atan2(im, re) };
  });
  const power = 0.7 ** 2 + 2 * 0.48 ** 2;
  return Array.from({ length: 81 }, (_, index) => {
    const bin = 24 + index;
    const [lower, middle, upper] = [-8, 0, 8].map((offset) => spectrum[bin + offset]);
    const part = (line, of) => line.size * of(line.angle - middle.angle);
    const tone = Math.hypot(
      part(upper, Math.cos) - part(lower, Math.cos),
      part(upper, Math.sin) + part(lower, Math.sin),
    );
    const fit = Math.min(
      0.7 * middle.size + 0.48 * tone,
      (1.4 * power * middle.size) / 0.7,
      (1.4 * power * tone) / 0.96,
    );
    const band = spectrum.slice(bin - 16, bin + 17).reduce((sum, line) => sum + line.size ** 2, 0);
    return (fit * fit * SIDEBAND_FFT_SIZE) / (96 * power * band);
  });
}

test('the kernel agrees with a plain transform', () => {
  const samples = new Random(1).addNoise(new Float32Array(2 * 288), 1);
  const wanted = [0, 1, 2, 3, 4, 5, 6].flatMap((hop) => {
    const scores = plainScores(samples, 32 * hop);
    return [expect.closeTo(Math.max(...scores), 4), scores.indexOf(Math.max(...scores)) - 40];
  });
  expect([...new SidebandSearch(pattern).process(samples)]).toEqual(wanted);
});

test('finds a modulated carrier at any level, and neither a plain one nor silence', () => {
  const search = (amplitude, swing) => {
    const phaseAt = (n) => (2 * Math.PI * -23 * n) / 128 + swing * Math.sin((2 * Math.PI * n) / 16 + 1);
    const samples = Float32Array.from(
      { length: 192 },
      (_, at) => amplitude * (at % 2 ? Math.sin : Math.cos)(phaseAt(at >> 1)),
    );
    return [...new SidebandSearch(pattern).process(samples)];
  };
  for (const amplitude of [1e-5, 1, 30_000]) expect(search(amplitude, 1.14)).toEqual([expect.closeTo(0.98, 1), -23]);
  expect(search(1, 0)[0]).toBeLessThan(0.35);
  expect(search(0, 0)[0]).toBe(0);
});

test('a least score changes no result that reaches it', () => {
  const samples = new Random(2).addNoise(new Float32Array(60_000), 1);
  const above = (search) => [...search.process(samples)].map((value, at, all) => (all[at & ~1] >= 0.3 ? value : 0));
  const wanted = above(new SidebandSearch(pattern));
  expect(wanted.filter(Boolean).length).toBeGreaterThan(20);
  expect(above(new SidebandSearch(pattern, 0.3))).toEqual(wanted);
});
