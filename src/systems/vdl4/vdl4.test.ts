import { expect, test } from 'vitest';
import { hexOfBytes } from '../../coding/bits';
import { clipped, shifted, withClockError } from '../../dsp/impairments';
import { Random } from '../../dsp/random';
import { Harness } from '../../engine/harness';
import { goodRaws } from '../common/test-heard';
import { vdl4 } from '.';
import { mirrored, randomFrames, RATE_HZ, trainOf, withNoise } from '../common/vdl/test-signals';
import { BIT_RATE_HZ } from './air';
import { gfskWaveform, lineOfBurst } from './modulator';
import { OPENINGS } from './training';

const harness = await Harness.of(vdl4);
const hear = (iq, request) => harness.hear('gfsk', iq, { sampleRateHz: RATE_HZ, ...request });
const noisy = (iq, ebN0Db = 20) => withNoise(iq, new Random(2), 0.01, BIT_RATE_HZ, ebN0Db);
const waveformOf = (line, index) => gfskWaveform(line, RATE_HZ, { amplitude: 0.1, errorHz: 500, phase: 0 }, index);
const FRAMES = [21, 21, 50, 450].flatMap((count, seed) => randomFrames(new Random(seed), 1, count));
const SENT = FRAMES.map(hexOfBytes);
const train = (opening, index) => trainOf(FRAMES.map((frame) => waveformOf(lineOfBurst([frame], opening), index)));

test('a steady tone is 2400 Hz from the carrier', () => {
  const iq = waveformOf(new Array(60).fill(1));
  const turn = Math.atan2(iq[303], iq[302]) - Math.atan2(iq[301], iq[300]);
  expect((turn * RATE_HZ) / (2 * Math.PI)).toBeCloseTo(500 - 2400, 0);
});

test.each([
  ['as sent', () => train()],
  ['with the training as tones', () => train(OPENINGS[1])],
  ['at an index of 0.22', () => train(undefined, 0.22)],
  ['at an index of 0.28', () => train(undefined, 0.28)],
  ['off tune and mirrored', () => mirrored(shifted(train(), RATE_HZ, 3500))],
  ['with the clock 50 ppm off', () => withClockError(train(), 2, 50)],
  ['in slots that follow each other', () => trainOf([waveformOf(FRAMES.flatMap((frame) => lineOfBurst([frame])))])],
  ['in one burst', () => trainOf([waveformOf(lineOfBurst(FRAMES.slice(0, 3))), waveformOf(lineOfBurst([FRAMES[3]]))])],
])('hears frames %s', (_, signal) => {
  expect(hear(noisy(signal(), 22)).map(({ raw }) => raw)).toEqual(SENT);
});

test('level, clipping and the size of blocks change nothing', () => {
  const iq = noisy(train(), 24);
  expect(goodRaws(hear(iq.map((value) => 1e-5 * value)))).toEqual(SENT);
  expect(goodRaws(hear(clipped(iq, 0.07)))).toEqual(SENT);
  expect(hear(iq, { blockSamples: 333 })).toEqual(hear(iq));
});

test('measures what it hears, and shows the octets', () => {
  const { frame } = hear(noisy(train())).at(-1);
  expect(Math.abs(frame.snrDb - 20)).toBeLessThan(1);
  expect(Math.abs(frame.frequencyErrorHz - 500)).toBeLessThan(50);
  expect(harness.dissect([frame])[0].values).toMatchObject({ length: 448, data: SENT[3].slice(0, -4) });
});

test('a damaged frame fails', () => {
  const line = lineOfBurst([FRAMES[0]]);
  line[100] ^= 1;
  expect(hear(noisy(trainOf([waveformOf(line)]))).map(({ frame }) => frame.check)).toEqual(['failed']);
});

test('gives nothing on noise, silence or a steady tone', () => {
  const silence = new Float32Array(2 * RATE_HZ);
  expect([noisy(silence), silence, noisy(waveformOf(new Array(5000).fill(1)))].flatMap((iq) => hear(iq))).toEqual([]);
});
