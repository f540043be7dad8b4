import { describe, expect, test } from 'vitest';
import { clipped, shifted, withClockError } from '../../dsp/impairments';
import { Random } from '../../dsp/random';
import { joinFloats } from '../../dsp/stage';
import { Harness } from '../../engine/harness';
import { traceAt } from '../../frame/trace';
import { eyeOpening } from '../../measure/eye';
import { amds } from '../amds';
import { lfRadioData } from '../lf-radio-data';

const sampleRateHz = 4000;
const wholeOf = (heard) =>
  heard.filter(({ frame }) => frame.check !== 'failed' && !frame.lostBits).map(({ raw }) => raw);

describe.each([
  { system: lfRadioData, other: amds, durationS: 25, weakDbfs: -8.5 },
  { system: amds, other: lfRadioData, durationS: 10, weakDbfs: -17.5 },
])('$system.name', async ({ system, other, durationS, weakDbfs }) => {
  const harness = await Harness.of(system);
  const scene = { sampleRateHz, centerHz: undefined, durationS, noiseDbfs: -35 };
  const { samples, sent } = harness.generate('iq', scene);
  const hear = (iq, request = {}) => harness.hear('iq', iq, { sampleRateHz, ...request });

  test.each([
    ['as sent', (iq) => iq],
    ['off tune', (iq) => shifted(iq, sampleRateHz, -271.3)],
    ['mirrored', (iq) => iq.map((value, at) => (at % 2 ? -value : value))],
    ['with the clock 300 ppm off', (iq) => withClockError(iq, 2, 300)],
    ['very quiet', (iq) => iq.map((value) => value * 1e-4)],
    ['clipped', (iq) => clipped(shifted(iq, sampleRateHz, 100), 0.2)],
    ['after digital silence', (iq) => joinFloats([new Float32Array(30_000), iq])],
  ])('every block is read %s', (_, change) => {
    expect(wholeOf(hear(change(samples)))).toEqual(sent);
  });

  test('a drifting carrier is followed and measured', () => {
    const drifting = new Float32Array(samples.length);
    for (let at = 0; at < samples.length; at += 2) {
      const angle = Math.PI * 0.3 * (at / 2 / sampleRateHz) ** 2;
      drifting[at] = samples[at] * Math.cos(angle) - samples[at + 1] * Math.sin(angle);
      drifting[at + 1] = samples[at] * Math.sin(angle) + samples[at + 1] * Math.cos(angle);
    }
    const heard = hear(drifting);
    expect(wholeOf(heard)).toEqual(sent);
    const { timeS, frequencyErrorHz } = heard[heard.length >> 1].frame;
    expect(Math.abs(frequencyErrorHz - 0.3 * timeS)).toBeLessThan(1.5);
  });

  test('audio gives the same blocks, marked at the carrier’s pitch', () => {
    const heard = harness.hear('audio', harness.generate('audio', scene).samples, { sampleRateHz });
    expect(wholeOf(heard)).toEqual(sent);
    expect(heard[0].frame.signalOffsetHz).toBeCloseTo(1000, 0);
  });

  test('any size of block gives the same frames', () => {
    const brief = (heard) => heard.map(({ frame, raw }) => [raw, frame.timeS.toFixed(4)]);
    expect(brief(hear(samples, { blockSamples: 333 }))).toEqual(brief(hear(samples)));
  });

  test('a weak signal gives most blocks, and no wrong one', () => {
    const weak = harness.generate('iq', { ...scene, durationS: 4 * durationS, noiseDbfs: weakDbfs });
    const heard = hear(weak.samples);
    expect(heard.some(({ frame }) => frame.check === 'corrected')).toBe(true);
    expect(wholeOf(heard).length).toBeGreaterThan(0.8 * weak.sent.length);
    expect(wholeOf(heard).filter((raw) => !weak.sent.includes(raw))).toEqual([]);
  });

  test('a crash of static fails its blocks, and the rest are read', () => {
    const struck = samples.slice();
    new Random(2).addNoise(struck.subarray(2 * 4.3 * sampleRateHz, 2 * 5.5 * sampleRateHz), 3);
    const heard = hear(struck);
    expect(heard.some(({ frame }) => frame.check === 'failed')).toBe(true);
    expect(wholeOf(heard).length).toBeGreaterThanOrEqual(sent.length - 5);
    expect(wholeOf(heard).filter((raw) => !sent.includes(raw))).toEqual([]);
  });

  test('the trace of a frame heard again shows its bits', () => {
    const { frame } = hear(samples)[3];
    const [{ trace }] = hear(samples, { sought: frame, withTraces: true });
    const decided = Array.from(trace.symbolTimesS, (timeS) => Number(traceAt(trace, timeS) > 0));
    expect(decided).toEqual(Array.from(decided, (_, bit) => (frame.bits.bytes[bit >> 3] >> (7 - (bit & 7))) & 1));
    expect(eyeOpening(trace)).toBeGreaterThan(0.5);
  });

  test('noise, a plain carrier and the other system give nothing', async () => {
    const noise = new Random(3).addNoise(new Float32Array(2 * 60 * sampleRateHz), 0.1);
    const foreign = (await Harness.of(other)).generate('iq', { ...scene, durationS: 40 }).samples;
    for (const iq of [noise, noise.map((value) => value + 0.05), foreign]) expect(hear(iq)).toEqual([]);
  });
});
