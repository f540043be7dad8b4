import { expect, test } from 'vitest';
import { LossMeter } from '../../sources/rtl-sdr/loss-meter';
import { settingsFault, trueSampleRateHz } from '../../sources/rtl-sdr/settings';
import { openBytes } from '../../sources/test-files';
import { encodeSamples } from '../../sources/write-samples';
import { Harness } from '../harness';
import { probe } from '../probe';
import { findSystem, loadSystems } from '../systems';
import { LivePipeline } from './pipeline';
import { Recorder } from './recorder';
import { centerFor } from './tuning';

const BAND = { kind: 'iq', sampleRateHz: 96_000, centerHz: 162e6, audioChannels: [0] };
const harbour = (await Harness.of(findSystem('ais')!)).generate('gmsk', { durationS: 4, sampleRateHz: 96_000 });
const bytes = encodeSamples(harbour.samples, 'u8');
const request = { systems: await loadSystems(['ais']), areNamed: true, wishes: { added: [], removed: [] }, wished: [] };

function start() {
  const frames = [];
  const pipeline = new LivePipeline(request, (frame) => frames.push(frame));
  pipeline.retune(BAND, 'u8', 1e12);
  const play = (afterBlock = () => pipeline.step()) => {
    for (let at = 0; at < bytes.length; at += 4800) {
      pipeline.feed(bytes.subarray(at, at + 4800));
      afterBlock();
    }
  };
  return { frames, pipeline, play };
}

test('the ring buffer gives the eye of a frame for 30 s, and no longer', async () => {
  const { frames, pipeline, play } = start();
  for (let round = 0; round < 8; round++) play();
  pipeline.flush();
  expect([frames.length, pipeline.droppedBlocks, frames[0].utcMs]).toEqual([
    8 * harbour.sent.length,
    0,
    Math.round(1e12 + 1000 * frames[0].timeS),
  ]);
  expect(await probe(pipeline.tuning.ring, frames[0])).toBeUndefined();
  expect(await probe(pipeline.tuning.ring, frames.at(-1))).toBeDefined();
});

test('a decoder that falls behind drops whole blocks, counts them, and keeps true time', () => {
  const { frames, pipeline, play } = start();
  play(() => undefined);
  play();
  pipeline.flush();
  expect([pipeline.droppedBlocks, frames.length, Math.floor(frames[0].timeS)]).toEqual([160, harbour.sent.length, 4]);
});

test.each(['sigmf', 'wav'])(
  'a %s recording starts with the ring buffer, and is whole when the disk fills',
  async (format) => {
    const { pipeline, play } = start();
    play();
    const disk = new Uint8Array(format === 'wav' ? 2_000_000 : 1_100_000);
    const write = (piece, { at }) => (at + piece.length > disk.length ? 0 : (disk.set(piece, at), piece.length));
    const recorder = new Recorder(pipeline.tuning.ring, format, 'take', { write, close: () => undefined });
    expect(() => play(() => recorder.step())).toThrow(/full/);
    const recording = await openBytes({ take: disk });
    expect(recording.description).toMatchObject({
      centerHz: { value: 162e6 },
      sampleCount: Math.round(recorder.durationS * 96_000),
    });
    expect(recorder.durationS).toBeGreaterThan(5);
    expect(encodeSamples((await recording.read(0, 1000))[0], 'u8')).toEqual(bytes.slice(0, 2000));
  },
);

test('lost samples are told from late ones', () => {
  const meter = new LossMeter();
  const clockOf = (block) => (block > 100 && block < 115 ? 115 : block) * 0.025 + (block > 300 ? 0.2 : 0);
  const losses = Array.from({ length: 600 }, (_, block) => meter.count(0.025, clockOf(block))).filter(Boolean);
  expect(losses).toEqual([expect.closeTo(0.2, 3)]);
});

test("rates are the chip's own, and impossible settings are refused", () => {
  const settings = {
    centerHz: 162e6,
    sampleRateHz: 288_000,
    gainDb: null,
    ppm: 0,
    biasTee: false,
    directSampling: 'off',
  };
  expect([240_000, 288_000, 2_083_334].map(trueSampleRateHz)).toEqual([
    240_000,
    288_000,
    expect.closeTo(2_083_334.14, 1),
  ]);
  const isRefused = (changes, productName = null) =>
    settingsFault({ ...settings, ...changes }, { productName }) !== undefined;
  expect([
    isRefused({}),
    isRefused({ sampleRateHz: 500_000 }),
    isRefused({ centerHz: 518e3 }),
    isRefused({ centerHz: 518e3 }, 'Blog V4'),
  ]).toEqual([false, true, true, false]);
});

test('a wanted channel and its known neighbours are kept off the DC spike', () => {
  const centerHz = centerFor(162_025_000, 240_000);
  expect(Math.min(Math.abs(centerHz - 162_025_000), Math.abs(centerHz - 161_975_000))).toBeGreaterThan(11_000);
  expect([centerFor(98.5e6, 2_400_000), centerFor(98.5e6, 240_000)]).toEqual([97.9e6, 98.5e6]);
});
