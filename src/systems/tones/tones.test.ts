import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { shifted } from '../../dsp/impairments';
import { Random } from '../../dsp/random';
import { joinFloats } from '../../dsp/stage';
import { Harness } from '../../engine/harness';
import { foreignSignals } from '../common/foreign-signals';
import { amplitudeModulated, transmit } from '../common/keyed-transmitter';
import { air as morse } from '../morse/test-signals';
import { tones } from './index';
import { callSteps, figureSteps, pause, SAMPLES, sweepSteps, tone } from './modulator';
import { figuresOf, tonesOfFigures } from './signals';
import { air, RATE_HZ } from './test-signals';

const harness = await Harness.of(tones);
const hear = (samples, more = {}) => harness.hear('audio', samples, { sampleRateHz: RATE_HZ, ...more });
const valuesOf = (heard) =>
  harness
    .dissect(heard.map(({ frame }) => frame))
    .map(({ frame, dissection, values }) => ({ check: frame.check, tone: dissection.tone, ...values }));
const read = (steps) => valuesOf(hear(air(steps)));
const times = (count, ...steps) => new Array(count).fill(steps).flat();

describe('calls', () => {
  test('the examples of M.257', () => {
    expect(read([1124, 1197, 1124, 1275, 2110].map((hertz) => tone(hertz, 0.1)))).toMatchObject([
      { to: '12133', check: 'none', isGroup: false },
    ]);
    expect(read([1197, 2110, 1197, 2110, 1197].map((hertz) => tone(hertz, 0.1)))).toMatchObject([
      { to: '22222', isGroup: true },
    ]);
  });

  test('any number is read back from its tones', () => {
    const number = fc.stringMatching(/^\d{5}$/);
    fc.assert(
      fc.property(number, (figures) => figuresOf(tonesOfFigures(figures).map((fromHz) => ({ fromHz }))) === figures),
      { seed: 1 },
    );
  });

  test('with a coast station or a channel, sent twice', () => {
    expect(read([...callSteps('90817', '4455'), pause(1), ...callSteps('65432', '0026')])).toMatchObject([
      { check: 'ok', to: '90817', from: '4455', sendings: 2 },
      { check: 'ok', to: '65432', channel: 26 },
    ]);
  });

  test('mistuned, very quiet, and at any block size', () => {
    const samples = air(callSteps('12345').map((step) => ({ ...step, frequencyHz: step.frequencyHz + 20 }))).map(
      (value) => value * 1e-4,
    );
    expect(valuesOf(hear(samples, { blockSamples: 111 }))).toMatchObject([
      { to: '12345', toneError: expect.closeTo(20, -0.6) },
    ]);
  });

  test('an all-ships call in another order', () => {
    const order = [1124, 1540, 1981, 1275, 1747, 1197, 2110, 1446, 1860, 1358, 1640];
    expect(read(times(10, ...order.map((hertz) => tone(hertz, 0.018))))).toMatchObject([{ signal: 'all-ships' }]);
  });
});

test.each(Object.keys(SAMPLES))('%s is one event, and an alert if it means distress', (signal) => {
  const heard = hear(air([...SAMPLES[signal], ...SAMPLES[signal]], 8));
  const alerts = /alarm|sweep/.test(signal);
  expect(heard.length).toBeGreaterThanOrEqual(2);
  for (const values of valuesOf(heard))
    expect(values).toMatchObject({ signal, check: 'ok', tone: alerts ? 'alert' : 'warning' });
  expect(harness.report(heard.map(({ frame }) => frame)).sections[0].panels[0].rows).toHaveLength(1);
});

describe('a sweep', () => {
  test.each([
    [1600, 300, 4],
    [1300, 600, 2],
  ])('from %d to %d Hz, %d a second, is measured', (fromHz, toHz, rate) => {
    const [values] = read(sweepSteps(12, fromHz, toHz, rate));
    expect(values).toMatchObject({ conforms: true, direction: 'down', rate: expect.closeTo(rate, 1), depth: null });
    expect(Math.max(Math.abs(values.highTone - fromHz), Math.abs(values.lowTone - toHz))).toBeLessThan(25);
  });

  test.each([
    [500, 1500, 3],
    [1500, 1000, 3],
    [1500, 500, 1.6],
  ])('from %d to %d Hz, %d a second, is outside M.690 and no alert', (...shape) => {
    expect(read(sweepSteps(12, ...shape))).toMatchObject([{ conforms: false, check: 'none', tone: 'warning' }]);
  });

  test('that is curved has its true ends', () => {
    const [values] = read(times(12, { ...tone(1450, 0.12), endHz: 900 }, { ...tone(900, 0.22), endHz: 420 }));
    expect(Math.max(Math.abs(values.highTone - 1450), Math.abs(values.lowTone - 420))).toBeLessThan(25);
  });

  test.each([0.95, 0.6])('in IQ shows a depth of %d', (depth) => {
    const request = { sampleRateHz: 24_000, durationS: 4.1 };
    const steps = sweepSteps(13).map((step) => ({ ...step, amplitude: depth }));
    const iq = joinFloats([...amplitudeModulated(transmit(steps, request, 1), 0.3)].map(({ samples }) => samples));
    const heard = harness.hear('beacon', new Random(1).addNoise(shifted(iq, 24_000, 2000), 0.002), request);
    expect(valuesOf(heard)[0]).toMatchObject({
      conforms: depth > 0.85,
      depth: expect.closeTo(100 * depth, -0.7),
      duty: expect.closeTo(50, -0.7),
      carrierShare: expect.closeTo(100 / (1 + depth ** 2 / 2), -0.7),
    });
    expect(heard[0].frame.frequencyErrorHz).toBeCloseTo(2000, -1);
  });
});

test('nothing from near misses and other signals', () => {
  const glide = (fromHz, endHz, durationS) => ({ ...tone(fromHz, durationS), endHz });
  const nearMisses = {
    'six figures': figureSteps('123456'),
    'a two-tone horn': times(20, tone(2200, 0.5), tone(1300, 0.5)),
    'other pitches': times(20, tone(2000, 0.25), tone(1300, 0.25)),
    'a short burst of the alarm': SAMPLES['radiotelephone-alarm'].slice(0, 10),
    'three dashes': SAMPLES['radiotelegraph-alarm'].slice(0, 6),
    'long notes in a tune': times(5, tone(800, 4), tone(1000, 1)),
    'a siren': times(30, glide(700, 1500, 0.15), glide(1500, 700, 0.15)),
  };
  const signals = [
    ...Object.entries(nearMisses).map(([name, steps]) => [name, air(steps)]),
    ['slow Morse', morse('HI HI 55 TEST', { wpm: 4.8, pitchHz: 2200 })],
    ['silence', new Float32Array(RATE_HZ)],
    ...foreignSignals(RATE_HZ, 20),
  ];
  for (const [name, samples] of signals)
    expect(
      hear(samples).map(({ raw }) => raw),
      name,
    ).toEqual([]);
});
