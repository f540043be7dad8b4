import { describe, expect, it } from 'vitest';
import { BandPowers } from './band-powers';
import { fft } from './fft';
import { lowPass, rootRaisedCosine } from './filter-design';
import { shifted } from './impairments';
import { Random } from './random';
import { Resampler } from './resampler';
import { SampleRing } from './sample-ring';
import { derotated } from './sweep';
import { SymbolSampler } from './symbol-sampler';
import { WordSearch } from './word-search';

const RATE_HZ = 48_000;
const tone = (count, hertz) =>
  Float32Array.from({ length: 2 * count }, (_, at) =>
    (at % 2 ? Math.sin : Math.cos)((2 * Math.PI * hertz * (at >> 1)) / RATE_HZ),
  );

function ringOf(samples) {
  const ring = new SampleRing(samples.length / 2);
  ring.append(samples);
  return ring;
}

describe('WordSearch', () => {
  const random = new Random(1);
  const chips = Float32Array.from({ length: 96 }, () => (random.integer(0, 2) ? Math.SQRT1_2 : -Math.SQRT1_2));
  const search = new WordSearch(RATE_HZ, 2048, { chips, chipRateHz: 6000, rollOff: 0.3 });
  const find = (samples) => {
    fft(samples);
    return search.find(samples, 1536, 5000, 2000, 1e-7);
  };

  it.each([1, 1e-4])('finds a word’s time and carrier at a level of %d', (level) => {
    const sent = new Float32Array(600);
    sent.set(chips, 2 * 100);
    const shaped = new Resampler(2, 6000, RATE_HZ, rootRaisedCosine(6000, 0.3, 8)).process(sent).subarray(0, 4096);
    const peaks = find(random.addNoise(shifted(shaped, RATE_HZ, 6234), 1).map((value) => level * value));
    expect(peaks).toHaveLength(1);
    expect(Math.abs(peaks[0].position - 800)).toBeLessThanOrEqual(4);
    expect(Math.abs(peaks[0].carrierHz - 6234)).toBeLessThan(60);
  });

  it('finds nothing in noise or silence', () => {
    expect(find(random.addNoise(new Float32Array(4096), 1))).toEqual([]);
    expect(find(new Float32Array(4096))).toEqual([]);
  });
});

it('keeps the latest samples across the ring’s seam, with zeros for the rest', () => {
  const ring = new SampleRing(4);
  ring.append(Float32Array.of(1, 1, 2, 2, 3, 3));
  ring.append(Float32Array.of(4, 4, 5, 5, 6, 6));
  expect(ring.read(1, new Float32Array(12).fill(9)).join('')).toBe('003344556600');
});

it('samples between samples, at a carrier whose phase runs on', () => {
  const sampler = new SymbolSampler(RATE_HZ, lowPass(2000, 6000));
  const values = sampler.sample(ringOf(tone(50_000, 7300)), 7000, 100.37, 7.7, 6000);
  const cycles = (300 * 7.7) / RATE_HZ;
  const left = derotated(values, { phase: 0, cycles, sweep: 0 }, 0);
  expect(Math.hypot(left[0], left[1])).toBeCloseTo(1, 2);
  expect(left.every((value, at) => Math.abs(value - left[at % 2]) < 0.003)).toBe(true);
});

it('takes a sweep off', () => {
  const angle = (n) => 2 * Math.PI * (0.1 + 0.02 * (n - 50) + (0.001 * (n - 50) ** 2) / 2);
  const swept = Float32Array.from({ length: 202 }, (_, at) => (at % 2 ? Math.sin : Math.cos)(angle(at >> 1)));
  derotated(swept, { phase: 0.1, cycles: 0.02, sweep: 0.001 }).forEach((value, at) =>
    expect(value).toBeCloseTo(1 - (at % 2), 5),
  );
});

it('gives the power a hertz in a band', () => {
  const powers = new BandPowers(RATE_HZ, 1024);
  powers.update(ringOf(tone(1024, -9000)));
  const inBand = (fromHz, toHz) => powers.density(powers.binAt(fromHz), powers.binAt(toHz)) * (toHz - fromHz);
  expect(inBand(-12_000, -6000)).toBeCloseTo(1, 2);
  expect(inBand(6000, 12_000)).toBeLessThan(1e-9);
});
