/** Channels as wide as the band: how they are found, and what becomes of their frames. */
import { describe, expect, test } from 'vitest';
import { Random } from '../dsp/random';
import { joinFloats } from '../dsp/stage';
import { onAir, squitters } from '../systems/mode-s/test-signals';
import { hasShortBursts } from './burst-watch';
import { Decoder } from './decoder';
import { FrameQueue } from './frame-queue';
import { loadSystems } from './systems';

const RATE_HZ = 2e6;
const QUARTER = new Random(1).addNoise(new Float32Array(RATE_HZ / 2), 0.01);
const systems = await loadSystems(['mode-s', 'ais']);

function decoderOf(frames) {
  const band = { kind: 'iq', sampleRateHz: RATE_HZ, audioChannels: [] };
  return new Decoder({ band, systems, areNamed: false }, (frame) => frames.push(frame));
}
const openSystems = (decoder) => [...new Set(decoder.channels().map(({ system }) => system))];

describe('with no centre and no system named', () => {
  test('Mode S sleeps on noise, wakes in time for its first reply, keeps repeats, and then has the band alone', () => {
    const frames = [];
    const decoder = decoderOf(frames);
    for (let count = 0; count < 4; count++) decoder.push([QUARTER]);
    expect(openSystems(decoder)).toEqual(['ais']);
    decoder.push([joinFloats([onAir(Array(8).fill(squitters(1)[0]), RATE_HZ, 25).samples, QUARTER])]);
    decoder.end();
    expect(frames.map(({ check }) => check)).toEqual(Array(8).fill('ok'));
    expect(openSystems(decoder)).toEqual(['mode-s']);
  });

  test('only short bursts wake it', () => {
    const louder = (seconds) =>
      QUARTER.map((value, at) => (at > 1e5 && at < 1e5 + 2 * seconds * RATE_HZ ? 3 * value : value));
    expect([0, 100e-6, 0.004, 0.026].map((seconds) => hasShortBursts(louder(seconds), RATE_HZ))).toEqual([
      false,
      true,
      true,
      false,
    ]);
  });
});

test('two channels that hear a reply and its repeat give each once', () => {
  const told = [];
  const queue = new FrameQueue(({ timeS }) => told.push(timeS));
  const reply = {
    system: 'mode-s',
    mode: 'iq',
    check: 'ok',
    durationS: 120e-6,
    bits: { bytes: squitters(1)[0], length: 112 },
  };
  for (const [timeS, channelOffsetHz] of [
    [1, 0],
    [1.0005, 5e4],
    [1, 5e4],
    [1.0005, 0],
  ])
    queue.add({ ...reply, timeS, channelOffsetHz }, 1);
  queue.release(Infinity);
  expect(told).toEqual([1, 1.0005]);
});
