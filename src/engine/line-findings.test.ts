import { expect, test } from 'vitest';
import { Random } from '../dsp/random';
import { openBytes } from '../sources/test-files';
import { encodeSamples } from '../sources/write-samples';
import { decodeRecording } from './decode-recording';

const random = new Random(1);
const bits = Array.from({ length: 200 }, () => random.integer(0, 2));
const wave = (valueAt) => Float32Array.from({ length: 20_000 }, (_, n) => valueAt(n));

test.each([
  ['is idle: it stays low', wave(() => -1)],
  ['is idle but for one edge, at 500 µs', wave((n) => Number(n > 12_000))],
  ['carries a clock at 2.8224 MHz', wave((n) => Math.sign(Math.sin((2 * Math.PI * 2.8224 * n) / 24 + 1)))],
  [/other pulses: \d+ edges, 8.33 µs to/, wave((n) => bits[Math.floor(n / 200)])],
  ['carries noise', random.addNoise(new Float32Array(20_000), 0.1)],
])('a wire without frames: %s', async (words, samples) => {
  const recording = await openBytes({ 'x.f32': encodeSamples(samples, 'f32') }, { sampleRateHz: 24e6 });
  const { whyNothing } = await decodeRecording(recording, { systems: [] }, { onFrames: () => true });
  expect(whyNothing[0]).toMatch(words);
});
