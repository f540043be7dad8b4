import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../../dsp/random';
import { findingsOf } from './findings';
import { LfeMeter } from './lfe';
import { Meters } from './meters';

type Wave = (timeS: number) => number;
const sine =
  (hz: number, size = 1, phase = 0): Wave =>
  (timeS) =>
    size * Math.sin(2 * Math.PI * hz * timeS + phase);

function blockOf(waves: Wave[], durationS = 1, sampleRateHz = 48_000) {
  const channelCount = waves.length;
  const samples = new Float32Array(durationS * sampleRateHz * channelCount).map((_, at) =>
    waves[at % channelCount](Math.floor(at / channelCount) / sampleRateHz),
  );
  return { sampleRateHz, channelCount, samples };
}

function readingsOf(...blocks) {
  const meters = new Meters();
  for (const block of blocks) meters.push(block);
  return meters.finish()!;
}

test('levels, DC, clipping and silence', () => {
  const readings = readingsOf(
    blockOf([
      sine(1000),
      (timeS) => 0.05 + sine(1000, -0.1)(timeS),
      (timeS) => (timeS < 0.5 ? 0 : Math.max(-1, Math.min(1, sine(1000, 2)(timeS)))),
      (timeS) => (timeS > 0.2 && timeS < 0.5 ? 0 : sine(30)(timeS)),
      () => 0,
    ]),
  );
  const [full, offset, clipped, broken, silent] = readings.channels;
  expect(full).toMatchObject({ peakDbfs: 0, rmsDbfs: expect.closeTo(-3.01, 2), clipCount: 0, longestSilenceS: 0 });
  expect(offset.dc).toBeCloseTo(0.05, 6);
  expect(clipped).toMatchObject({ clipCount: 1000, firstClipS: expect.closeTo(0.5, 3), longestSilenceAtS: 0 });
  expect(broken).toMatchObject({
    clipCount: 0,
    longestSilenceS: expect.closeTo(0.3, 3),
    longestSilenceAtS: expect.closeTo(0.2, 3),
  });
  expect(silent).toMatchObject({ peakDbfs: null, rmsDbfs: null, longestSilenceS: expect.closeTo(1, 6) });
  expect(findingsOf(readings, ['L', 'R', 'C', '-', 'S'])).toEqual([
    'Clipped: channel 3.',
    'DC offset: channel 2.',
    'Silent, though in the programme: channel 5.',
    'Sounding, but not in the programme: channel 4.',
    'Only low notes, so perhaps the LFE: channel 4.',
    expect.stringContaining('L and R are opposed (-1.00)'),
  ]);
});

test('the correlation of 64 tones is the cosine of their phases, and a constant has none', () => {
  const waves = Array.from({ length: 64 }, (_, channel) => (channel === 5 ? () => 0.3 : sine(1000, 0.5, channel)));
  readingsOf(blockOf(waves, 0.05)).correlation.forEach((row, a) =>
    expect(row).toEqual(row.map((_, b) => (a === 5 || b === 5 ? null : expect.closeTo(Math.cos(a - b), 5)))),
  );
});

test('any cutting of the stream gives the same readings', () => {
  const random = new Random(1);
  const block = blockOf([() => random.uniform(-1), sine(50), (timeS) => Number(timeS > 0.06)], 0.1);
  const whole = readingsOf(block);
  const property = fc.property(fc.integer({ min: 1, max: 3000 }), (size) => {
    const pieces = Array.from({ length: Math.ceil(4800 / size) }, (_, index) => ({
      ...block,
      samples: block.samples.subarray(3 * size * index, 3 * size * (index + 1)),
    }));
    expect(readingsOf(...pieces)).toEqual(whole);
  });
  fc.assert(property, { seed: 1, numRuns: 15 });
});

test('a change midway is told, and a channel that is absent counts as silent', () => {
  const tone = sine(1000);
  const readings = readingsOf(blockOf([tone], 0.1), blockOf([tone, tone], 0.1), blockOf([tone], 0.1, 96_000));
  expect(readings.changes.map(({ timeS }) => timeS)).toEqual([expect.closeTo(0.1), expect.closeTo(0.2)]);
  expect(readings.durationS).toBeCloseTo(0.3);
  expect(readings.channels[1].rmsDbfs).toBeCloseTo(-9.03, 2);
  expect(readings.correlation[0][1]).toBeCloseTo(0.5, 4);
  expect(new Meters().finish()).toBeUndefined();
});

function lfeOf(wave: Wave, durationS = 1, rateHz = 48_000) {
  const meter = new LfeMeter(1);
  meter.push(blockOf([() => 1, wave], durationS, rateHz));
  return meter.finish();
}

test.each([
  [20, 48_000, 'pass'],
  [120, 44_100, 'pass'],
  [130, 48_000, 'fail'],
  [1000, 96_000, 'fail'],
])('an LFE tone of %i Hz at %i Hz: %s', (hz, rateHz, verdict) => {
  const check = lfeOf(sine(hz, 0.1), 1, rateHz);
  expect(check.verdict).toBe(verdict);
  expect(verdict === 'pass' ? check.inside : check.above).toBeGreaterThan(0.95);
});

test('the LFE check shares out power evenly over time, and knows when it cannot judge', () => {
  const { below, inside, above } = lfeOf((timeS) => sine(timeS < 0.2 ? 500 : timeS < 1.5 ? 60 : 10)(timeS), 2);
  expect([below, inside, above].map((share) => share.toFixed(2))).toEqual(['0.25', '0.65', '0.10']);
  expect(lfeOf(sine(1000, 1e-4)).verdict).toBe('silent');
  expect(lfeOf(sine(60), 0.02).verdict).toBe('inconclusive');
});
