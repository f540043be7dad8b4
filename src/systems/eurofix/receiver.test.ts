import { expect, test } from 'vitest';
import { clipped, shifted, withClockError, withNeighbour } from '../../dsp/impairments';
import { Random } from '../../dsp/random';
import { joinFloats } from '../../dsp/stage';
import { generate } from '../../engine/generate';
import { Harness } from '../../engine/harness';
import { isVerified } from '../../frame/frame';
import { eyeOpening } from '../../measure/eye';
import { eurofix } from './index';
import { transmit } from './modulator';

const sampleRateHz = 12_000;
const harness = await Harness.of(eurofix);
const { samples, sent } = harness.generate('iq', { durationS: 12 });
const hear = (iq, request = {}) => harness.hear('iq', iq, { sampleRateHz, ...request });
const goodOf = (heard) => heard.filter(({ frame }) => isVerified(frame)).map(({ raw }) => raw);

function chainOf(gri, seed) {
  const code = { modulators: { iq: (request) => transmit(request, 2, { gri, delayS: 0.015 }) } };
  const blocks = [...generate(code, harness.mode('iq'), { sampleRateHz, durationS: 12, noiseDbfs: -35 }, seed)];
  return { samples: joinFloats(blocks.map((one) => one.samples)), sent: blocks.flatMap((one) => one.sent) };
}

test.each([
  ['as sent', (iq) => iq],
  ['off tune', (iq) => shifted(iq, sampleRateHz, 1251)],
  ['mirrored', (iq) => iq.map((value, at) => (at % 2 ? -value : value))],
  ['with the clock 500 ppm off', (iq) => withClockError(iq, 2, -500)],
  ['very quiet', (iq) => iq.map((value) => value * 1e-4)],
  ['clipped', (iq) => clipped(shifted(iq, sampleRateHz, 30), 0.3)],
  ['between digital silences', (iq) => joinFloats([new Float32Array(50_000), iq, new Float32Array(200_000)])],
])('every message is read %s', (_, change) => {
  expect(goodOf(hear(change(samples)))).toEqual(sent);
});

test('the chain is found and measured, and its transmitter put on the map', () => {
  const frames = hear(shifted(samples, sampleRateHz, 40)).map(({ frame }) => frame);
  expect(frames[0]).toMatchObject({ check: 'none', tags: { gri: 7499, station: 'M' } });
  expect(frames[1].tags).toEqual({ gri: 7499, station: 'S1', delayUs: expect.closeTo(27_300, -1.5) });
  expect(Math.abs(frames[1].frequencyErrorHz - 40)).toBeLessThan(3);
  expect(harness.report(frames).places).toMatchObject([{ id: 'loran:100', position: [-2.1, 57.15] }]);
});

test.each([4000, 9999])('a chain at an interval of %i is read through another', (gri) => {
  const other = chainOf(gri, 2);
  const heard = hear(withNeighbour(samples, other.samples, -3));
  expect(goodOf(heard.filter(({ frame }) => frame.tags.gri === 7499))).toEqual(sent);
  expect(goodOf(heard.filter(({ frame }) => frame.tags.gri === gri))).toEqual(expect.arrayContaining(other.sent));
});

test('audio gives the same messages', () => {
  expect(
    goodOf(harness.hear('audio', harness.generate('audio', { durationS: 12 }).samples, { sampleRateHz: 8000 })),
  ).toEqual(sent);
});

test('any size of block gives the same frames', () => {
  const brief = (heard) => heard.map(({ frame, raw }) => [raw, frame.timeS.toFixed(5)]);
  expect(brief(hear(samples, { blockSamples: 333 }))).toEqual(brief(hear(samples)));
});

test('a weak station is corrected, and a message under static fails', () => {
  const weak = hear(harness.generate('iq', { durationS: 12, noiseDbfs: -18 }).samples);
  expect(goodOf(weak)).toEqual(sent);
  expect(weak.some(({ frame }) => frame.check === 'corrected')).toBe(true);
  const struck = samples.slice();
  new Random(1).addNoise(struck.subarray(2 * 4.5 * sampleRateHz, 2 * 6.7 * sampleRateHz), 0.2);
  expect(hear(struck).flatMap(({ frame }) => (frame.tags.station === 'S1' ? frame.check : []))).toEqual([
    'ok',
    'ok',
    'failed',
    'ok',
    'ok',
  ]);
});

test('each frame is heard again, with an open eye', () => {
  for (const { frame } of hear(samples).slice(0, 2)) {
    const [{ trace }] = hear(samples, { sought: frame, withTraces: true });
    expect(trace.symbolOfBit).toHaveLength(frame.bits.length);
    expect(eyeOpening(trace)).toBeGreaterThan(0.2);
  }
});

test('noise, and pulse groups without the phase code, give nothing', () => {
  const noise = new Random(3).addNoise(new Float32Array(2 * 60 * sampleRateHz), 0.02);
  expect(hear(noise)).toEqual([]);
  expect(hear(noise.map((value, at) => value + (at % 24 === 0 && at % 1632 < 192 ? 0.5 : 0)))).toEqual([]);
});
