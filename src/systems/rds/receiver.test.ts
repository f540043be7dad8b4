import { describe, expect, test } from 'vitest';
import { bitAt } from '../../coding/bits';
import { shifted, throughPaths, withDcAndImbalance } from '../../dsp/impairments';
import { Random } from '../../dsp/random';
import { joinFloats } from '../../dsp/stage';
import { Harness } from '../../engine/harness';
import { rds } from '.';
import { GROUP_S } from './group';
import { atCarrierToNoise, atEbN0, scoreGroups, testMultiplex, testStation } from './test-signals';

const harness = await Harness.of(rds);
const RATE = 171_000;
const clean = testMultiplex({ sampleRateHz: RATE, groupCount: 30 });
const rds2 = harness.generate('mpx', { durationS: 3, noiseDbfs: -50 });
const hear = (signal, changes = {}) => harness.hear('mpx', signal.samples, { ...signal, ...changes });
const raws = (heard) => heard.map(({ raw }) => raw);
const whole = (heard) => raws(heard).filter((raw) => !raw.includes('----'));

describe('from the multiplex', () => {
  test('every group is heard, from the first, at its time', () => {
    const heard = hear(clean);
    expect(raws(heard)).toEqual(clean.sent);
    heard.forEach(({ frame }, index) => expect(frame.timeS).toBeCloseTo(index * GROUP_S + 3 / 1187.5, 4));
  });

  test('groups are marked at their subcarriers, but not in FM, where that would move the station', () => {
    const offsets = (heard) => new Set(heard.map(({ frame }) => frame.signalOffsetHz));
    expect(offsets(hear(rds2))).toEqual(new Set([57_000, 66_500, 71_250, 76_000]));
    const station = testStation({ sampleRateHz: 250_000, groupCount: 8 });
    expect(offsets(harness.hear('fm', station.samples, station))).toEqual(new Set([undefined]));
  });

  test.each([128_000, 250_001.5])('at %d S/s under loud stereo', (sampleRateHz) => {
    const signal = testMultiplex({ sampleRateHz, groupCount: 12, loud: true });
    expect(whole(hear(signal))).toEqual(signal.sent);
  });

  test.each([-1000, 1000])('with the clock %i ppm off', (ppm) => {
    expect(whole(hear(atEbN0(clean, 10), { sampleRateHz: RATE * (1 + ppm / 1e6) }))).toEqual(clean.sent);
  });

  test('very quiet and inverted', () => {
    expect(whole(hear({ ...clean, samples: clean.samples.map((value) => -1e-5 * value) }))).toEqual(clean.sent);
  });

  test('at 3 dB nine groups in ten are right, and the repairs are told', () => {
    const weak = atEbN0(testMultiplex({ sampleRateHz: RATE, groupCount: 150 }), 3);
    const heard = hear(weak, { withTraces: true });
    const { percent, wrongBlocks } = scoreGroups(weak.sent, raws(heard));
    expect(percent).toBeGreaterThanOrEqual(90);
    expect(wrongBlocks).toBeLessThanOrEqual(1);
    expect(heard.reduce((sum, { frame }) => sum + frame.snrDb, 0) / heard.length).toBeCloseTo(3, 0);
    for (const { frame, trace } of heard.slice(1).filter(({ frame }) => !frame.lostBits)) {
      const sliced = (symbol) => Number(trace.constellation[2 * symbol] * trace.constellation[2 * symbol - 2] < 0);
      const changed = [...trace.symbolOfBit.keys()].filter(
        (bit) => sliced(trace.symbolOfBit[bit]) !== bitAt(frame.bits, bit),
      );
      expect(frame.correctedBits ?? []).toEqual(changed);
      expect(frame.check).toBe(changed.length > 0 ? 'corrected' : 'ok');
    }
  });

  test('the size of the blocks changes nothing', () => {
    const outline = (blockSamples) => hear(rds2, { blockSamples }).map(({ frame }) => frame);
    expect(outline(997)).toEqual(outline(1e6));
  });

  test('lost samples cost a group or two, and none is invented', () => {
    const { samples } = atEbN0(clean, 15);
    const cut = joinFloats([samples.subarray(0, 200_000), samples.subarray(203_333)]);
    const { percent, wrongBlocks } = scoreGroups(clean.sent, raws(hear({ ...clean, samples: cut })));
    expect(percent).toBeGreaterThan(85);
    expect(wrongBlocks).toBe(0);
  });

  test('a gap in the signal gives failed frames, and noise after its end gives none', () => {
    const samples = joinFloats([clean.samples, new Float32Array(3 * RATE)]).fill(0, 150_000, 196_000);
    const checks = hear(atEbN0({ ...clean, samples }, 12)).map(({ frame }) => frame.check);
    expect(checks).toHaveLength(30);
    expect(checks.slice(10, 13)).toEqual(['failed', 'failed', 'failed']);
  });

  test.each([
    ['noise', new Random(1).addNoise(new Float32Array(20 * RATE), 0.1)],
    ['silence', new Float32Array(2 * RATE)],
    [
      'a tone in the band',
      Float32Array.from({ length: 3 * RATE }, (_, n) => Math.sin((2 * Math.PI * 58_187 * n) / RATE)),
    ],
  ])('%s gives nothing', (_, samples) => expect(hear({ samples, sampleRateHz: RATE })).toEqual([]));

  test('samples that are not numbers spoil only their own groups', () => {
    const samples = clean.samples.slice().fill(NaN, 100_000, 100_010);
    expect(scoreGroups(clean.sent, raws(hear({ ...clean, samples })))).toEqual({
      percent: (100 * 29) / 30,
      wrongBlocks: 0,
    });
  });
});

describe('RDS2', () => {
  test('all four streams come in order of time, and give the logo', () => {
    const heard = hear(rds2);
    expect(whole(heard).sort()).toEqual(rds2.sent.toSorted());
    const times = heard.map(({ frame }) => frame.timeS);
    expect(times).toEqual(times.toSorted((a, b) => a - b));
    const { panels } = harness.report(heard.map(({ frame }) => frame)).sections[0];
    expect(panels.find(({ kind }) => kind === 'file')).toMatchObject({ title: 'Logo', mediaType: 'image/png' });
  });

  test('streams that begin later are found', () => {
    const before = atEbN0(testMultiplex({ sampleRateHz: rds2.sampleRateHz, groupCount: 40 }), 20);
    const heard = whole(hear({ ...rds2, samples: joinFloats([before.samples, rds2.samples]) }));
    expect(heard.filter((raw) => raw.startsWith('#')).length).toBeGreaterThan(0.95 * 0.75 * rds2.sent.length);
  });

  test('a copy of stream 0 that distortion puts on stream 3 is not reported', () => {
    const samples = clean.samples.map((value, n) => value * (1 + 0.5 * Math.cos((2 * Math.PI * n) / 9)));
    expect(raws(hear({ ...clean, samples }))).toEqual(clean.sent);
  });

  test('a frame of any stream is traced again from the samples around it', () => {
    const { leadS, tailS } = harness.mode('mpx');
    for (const { frame } of hear(rds2).filter((_, index) => index % 21 === 0)) {
      const first = Math.max(0, Math.round((frame.timeS - leadS) * rds2.sampleRateHz));
      const samples = rds2.samples.subarray(first, Math.round((frame.timeS + GROUP_S + tailS) * rds2.sampleRateHz));
      const [{ trace }] = hear(
        { ...rds2, samples },
        { sought: frame, startS: first / rds2.sampleRateHz, withTraces: true },
      );
      const level = (symbol) =>
        trace.waveform[Math.round((trace.symbolTimesS[symbol] - trace.startS) * trace.sampleRateHz)];
      for (let bit = 1; bit < 104 && !frame.lostBits; bit++) {
        const symbol = trace.symbolOfBit[bit];
        expect(Math.abs(level(symbol) * level(symbol - 1) - (bitAt(frame.bits, bit) ? -1 : 1))).toBeLessThan(0.5);
      }
    }
  });
});

describe('from FM', () => {
  const station = testStation({ sampleRateHz: 480_000, groupCount: 20, loud: true });

  test('with its level and carrier error', () => {
    const samples = shifted(station.samples, 480_000, 53_000).map((value) => value / 10);
    const heard = harness.hear('fm', samples, { ...station, offsetHz: 50_000 });
    expect(whole(heard)).toEqual(station.sent);
    expect(heard[10].frame.levelDbfs).toBeCloseTo(-20, 0);
    expect(Math.abs(heard[10].frame.frequencyErrorHz - 3000)).toBeLessThan(400);
  });

  test('through a strong echo', () => {
    const paths = [0, 1].map((index) => ({ delayS: 8e-6 * index, gainDb: -6 * index, dopplerHz: 0 }));
    const echoed = atCarrierToNoise(
      { ...station, samples: throughPaths(station.samples, 480_000, paths, new Random(3)) },
      25,
    );
    expect(scoreGroups(station.sent, raws(harness.hear('fm', echoed.samples, echoed))).percent).toBeGreaterThanOrEqual(
      95,
    );
  });

  test('a quiet programme in noise does not make the equalizer close in on the carrier', () => {
    const scene = harness.generate('fm', { sampleRateHz: 239_000, durationS: 3, noiseDbfs: -28 });
    const samples = withDcAndImbalance(scene.samples, 0.08, 0, 0);
    expect(whole(harness.hear('fm', samples, scene))).toEqual(scene.sent);
  });

  test('both stations of the demo, each with its own name', () => {
    const scene = harness.generate('fm', { durationS: 1.5 });
    const heard = [0, 300_000].flatMap((offsetHz) => harness.hear('fm', scene.samples, { ...scene, offsetHz }));
    expect(whole(heard).sort()).toEqual(scene.sent.toSorted());
    const frames = heard.map(({ frame }) => frame).sort((a, b) => a.timeS - b.timeS);
    expect(harness.report(frames).sections.map(({ title }) => title)).toEqual(['BAUD FM · C2B5', 'SCOPE 2 · C2B6']);
  });
});
