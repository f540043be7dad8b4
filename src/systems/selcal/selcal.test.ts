import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Random } from '../../dsp/random';
import { joinFloats } from '../../dsp/stage';
import { Harness } from '../../engine/harness';
import { foreignSignals } from '../common/foreign-signals';
import { fitsOf } from './fit';
import { selcal } from './index';
import { samplesOfCall } from './modulator';
import { DESIGNATORS, TONES_HZ } from './tones';

const harness = await Harness.of(selcal);
const RATE_HZ = 4000;
const silence = (seconds) => new Float32Array(seconds * RATE_HZ);

function call(code, { offsetHz = 0, ratio = 1, ...shape } = {}) {
  const frequenciesHz = [...code.replace('-', '')].map((one) => ratio * TONES_HZ[DESIGNATORS.indexOf(one)] + offsetHz);
  return samplesOfCall({ frequenciesHz, amplitudes: [0.2, 0.2, 0.2, 0.2], ...shape }, RATE_HZ);
}

function hear(parts, { sigma = 0.01, shape = (value) => value, ...request } = {}) {
  const samples = new Random(1).addNoise(joinFloats(parts).map(shape), sigma);
  return harness.hear('audio', samples, { sampleRateHz: RATE_HZ, ...request });
}

const codes = (...what) =>
  hear(...what)
    .filter(({ frame }) => frame.check !== 'failed')
    .map(({ raw }) => raw);
const withCarrier = (frequencyHz, amplitude) => (value, n) =>
  value + amplitude * Math.sin((2 * Math.PI * frequencyHz * n) / RATE_HZ);

test('the tones follow the law of their table', () => {
  const rising = TONES_HZ.toSorted((a, b) => a - b);
  rising.forEach((hz, step) => expect(Math.abs(hz / (312.6 * 10 ** (0.0225 * step)) - 1)).toBeLessThan(3e-4));
  expect(rising.map((hz) => DESIGNATORS[TONES_HZ.indexOf(hz)]).join('')).toBe('ATBUCVDWEXFYGZH1J2K3L4M5P6Q7R8S9');
});

test('any code fits best at any offset that the standard allows', () => {
  const tones = fc.uniqueArray(fc.integer({ min: 0, max: 15 }), { minLength: 4, maxLength: 4 });
  const fitsBest = (sent, offsetHz) => {
    const [best] = fitsOf(sent.map((tone) => TONES_HZ[tone] + offsetHz)).sort((a, b) => a.cost - b.cost);
    expect(best.tones).toEqual(sent);
    expect(best.offsetHz).toBeCloseTo(offsetHz);
  };
  fc.assert(fc.property(tones, fc.integer({ min: -45, max: 45 }), fitsBest), { seed: 1, numRuns: 300 });
});

describe('the receiver', () => {
  test.each([
    ['an offset of more than a tone', 'AL-CE', { offsetHz: 44 }],
    ['a receiver far off', 'JQ-ES', { offsetHz: -80 }],
    ['a fast sound card', 'PR-FJ', { ratio: 1.007 }],
    ['neighbours of the 32', 'AT-S9', { offsetHz: 12 }],
    ['tones 23 dB apart', 'EF-AH', { amplitudes: [0.2, 0.3, 0.02, 0.3] }],
    ['the shortest timing', 'BP-DR', { pulseS: 0.75, gapS: 0.1 }],
    ['the longest timing', 'BP-DR', { pulseS: 1.25, gapS: 0.3 }],
  ])('reads a call with %s', (_, code, changes) => {
    expect(codes([silence(0.4), call(code, changes)])).toEqual([code]);
  });

  test('measures the time, the offset and the level, with any block size', () => {
    const parts = [silence(1), call('GQ-KL', { offsetHz: 27 })];
    const [{ frame }] = hear(parts);
    expect(Math.abs(frame.timeS - 1) + Math.abs(frame.durationS - 2.2)).toBeLessThan(0.1);
    expect(frame.frequencyErrorHz).toBeCloseTo(27, 0);
    expect(frame.levelDbfs).toBeCloseTo(10 * Math.log10(0.2 ** 2), 0);
    expect(hear(parts, { blockSamples: 77 }).map((one) => one.frame)).toEqual([frame]);
  });

  test('reads calls that are cut, distorted, very quiet or sent twice at once', () => {
    const whole = call('DL-QS');
    expect(codes([whole.subarray(0.6 * RATE_HZ)])).toEqual(['DL-QS']);
    expect(codes([whole.subarray(0, 1.6 * RATE_HZ)])).toEqual(['DL-QS']);
    expect(codes([whole], { shape: (value) => Math.tanh(8 * value) + 2 * value * value })).toEqual(['DL-QS']);
    expect(codes([whole, silence(3)], { shape: (value) => value / 1e4, sigma: 0 })).toEqual(['DL-QS']);
    expect(codes([whole, whole])).toEqual(['DL-QS', 'DL-QS']);
  });

  test('does not take a carrier on another tone for part of the call', () => {
    const samples = call('BQ-PS', { amplitudes: [0.05, 0.2, 0.2, 0.2] });
    for (const endS of [1.65, 2.4])
      expect(codes([samples.subarray(0, endS * RATE_HZ)], { shape: withCarrier(794.3, 0.1) })).toEqual(['BQ-PS']);
  });

  test('does not pair a pulse with faint carriers that gain control hid', () => {
    const faint = call('78-AB', { amplitudes: [0.002, 0.002, 0, 0] }).subarray(0, 1.2 * RATE_HZ);
    expect(codes([faint, call('EK-FS')], { sigma: 0.001 })).toEqual(['EK-FS']);
  });

  test('marks a call as doubtful when a third tone is as strong', () => {
    const third = call('MP-RS', { amplitudes: [0.2, 0, 0, 0] });
    const heard = hear([call('AE-FH')], { shape: (value, n) => value + third[n] });
    expect(heard.map(({ frame }) => frame.check)).toEqual(['failed']);
  });

  test('is silent on tones with other timing or pitch, and on other signals', () => {
    const dialled = samplesOfCall({ frequenciesHz: [697, 1209, 770, 1336], amplitudes: [0.2, 0.2, 0.2, 0.2] }, RATE_HZ);
    const others = [
      call('AE-FH', { pulseS: 0.4 }),
      call('AE-FH', { pulseS: 2.5 }),
      call('AE-FH', { gapS: 0.9 }),
      dialled,
    ];
    for (const samples of others) expect(hear([silence(1), samples, silence(1)])).toEqual([]);
    for (const [, samples] of foreignSignals(RATE_HZ, 10)) expect(hear([samples])).toEqual([]);
    expect(hear([silence(5)], { sigma: 0 })).toEqual([]);
  });

  test('is silent on two chords, even if they are timed as a call and would fit one', () => {
    const frequenciesHz = [-1, 3, -5, 5].map((semitones) => 440 * 2 ** (semitones / 12));
    expect(fitsOf(frequenciesHz)).not.toEqual([]);
    expect(hear([samplesOfCall({ frequenciesHz, amplitudes: [0.2, 0.2, 0.2, 0.2] }, RATE_HZ)])).toEqual([]);
  });

  test('leaves a call on a carrier to the AM mode, except in the HF bands', () => {
    const { samples, sent, sampleRateHz } = harness.generate('vhf', {
      durationS: 3.2,
      sampleRateHz: 8000,
      centerHz: undefined,
    });
    const heardBy = (mode, frequencyHz) =>
      harness.hear(mode, samples, { sampleRateHz, frequencyHz }).map(({ raw }) => raw);
    expect([heardBy('vhf'), heardBy('hf'), heardBy('hf', 5_598_000)]).toEqual([sent, [], sent]);
  });
});

test('codes are read from text, in the order of the table', () => {
  const entries = harness.dissect(
    harness.read(['2024-03-01 12:00:05 SELCAL: qe-fc', 'RMK/TCAS SEL/9TAB', 'ALCE', 'AB-AC', 'AI-CD']),
  );
  expect(entries.map(({ values }) => [values.code, values.toneSet])).toEqual([
    ['EQ-CF', 16],
    ['T9-AB', 32],
    ['AL-CE', 16],
  ]);
  expect(entries[0].values.tones).toEqual([473.2, 1202.3, 384.6, 524.8]);
  expect(entries[0].frame.utcMs).toBe(Date.UTC(2024, 2, 1, 12, 0, 5));
});
