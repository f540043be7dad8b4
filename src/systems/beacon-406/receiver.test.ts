import { describe, expect, test } from 'vitest';
import { bitsOfHex, hexOfBits, packBits, sliceBits, unpackBits } from '../../coding/bits';
import { clipped, shifted, withNeighbour } from '../../dsp/impairments';
import { Random } from '../../dsp/random';
import { joinFloats } from '../../dsp/stage';
import { Harness } from '../../engine/harness';
import { eyeOpening } from '../../measure/eye';
import { foreignSignals } from '../common/foreign-signals';
import { beacon406 } from './index';
import { audioOfPhases, CARRIER_S, iqOfPhases, phasesOf } from './modulator';

const harness = await Harness.of(beacon406);
const RATE_HZ = 24_000;
const LONG = 'fffed08e82ae45e031607b7bf0379044e999';
const SHORT = 'fffe2f56e6804002202009655250';

const phases = (hex, bitRateHz) => phasesOf(bitsOfHex(hex), RATE_HZ, bitRateHz);
const padded = (samples) => joinFloats([new Float32Array(RATE_HZ / 4), samples, new Float32Array(RATE_HZ / 4)]);
const noisy = (samples, sigma) => new Random(1).addNoise(padded(samples), sigma);
const hear = (mode, samples, request) => harness.hear(mode, samples, { sampleRateHz: RATE_HZ, ...request });
const heard = (...what) => hear(...what).map(({ frame }) => `${frame.check} ${hexOfBits(frame.bits)}`);
const flipped = (hex, ...numbers) =>
  hexOfBits(packBits(unpackBits(bitsOfHex(hex)).map((value, bit) => value ^ numbers.includes(bit + 1))));

function lowPassed(samples, cornerHz) {
  let level = 0;
  return samples.map((value) => (level += ((2 * Math.PI * cornerHz) / RATE_HZ) * (value - level)));
}

function highPassed(samples, cornerHz) {
  const low = lowPassed(samples, cornerHz);
  return samples.map((value, n) => value - low[n]);
}

describe('audio', () => {
  const audio = (hex, bitRateHz) => audioOfPhases(phases(hex, bitRateHz), RATE_HZ);
  const speaker = (samples) => [300, 300, 300, 300].reduce(highPassed, lowPassed(samples, 210));

  test.each([
    ['from a discriminator', (samples) => samples],
    ['from a speaker', speaker],
    ['de-emphasised', (samples) => lowPassed(samples, 50)],
    [
      'mistuned and clipped',
      (samples) =>
        clipped(
          samples.map((value) => value + 0.2),
          0.3,
        ),
    ],
  ])('%s, in either polarity and at any bit rate', (_, shape) => {
    for (const [hex, gain, bitRateHz] of [
      [LONG, 1, 396],
      [LONG, -1e-3, 404],
      [SHORT, -1, 401],
    ]) {
      const samples = noisy(shape(audio(hex, bitRateHz)), 0.001).map((value) => gain * value);
      expect(heard('audio', samples)).toEqual([`ok ${hex}`]);
    }
  });

  test('is read between stretches of open squelch, wherever the burst starts', () => {
    const random = new Random(2);
    const hiss = () => random.addNoise(new Float32Array(random.integer(2000, 6000)), 0.5);
    const parts = Array.from({ length: 12 }, () => [hiss(), random.addNoise(audio(LONG), 0.05)]);
    const samples = joinFloats([...parts.flat(), hiss()]);
    expect(hear('audio', samples, { blockSamples: 333 }).map(({ frame }) => hexOfBits(frame.bits))).toEqual(
      Array(12).fill(LONG),
    );
  });

  test('corrects two sure bits and fails on three, which might be another beacon’s', () => {
    const [{ frame }] = hear('audio', padded(audio(flipped(LONG, 30, 70, 120))));
    expect([frame.check, hexOfBits(frame.bits), frame.correctedBits]).toEqual(['corrected', LONG, [29, 69, 119]]);
    expect(heard('audio', padded(audio(flipped(LONG, 30, 50, 70))))).toEqual([`failed ${flipped(LONG, 30, 50, 70)}`]);
  });

  test('gives nothing for a sync halfway between self-test and distress', () => {
    expect(heard('audio', padded(audio(flipped(LONG, 17, 19, 21, 23))))).toEqual([]);
  });

  test('gives nothing if the sync leaves a slip of one bit open, which BCH-1 would not notice', () => {
    const late = `ffff${(0x2f56e680 >>> 1).toString(16)}`;
    const [onTime, slipped] = [SHORT.slice(0, 12), late].map((start) => audio(start + SHORT.slice(12)));
    const syncEnd = (CARRIER_S + 24 / 400) * RATE_HZ;
    const blurred = onTime.map((value, n) => (n < syncEnd ? 0.6 * value + 0.4 * slipped[n] : value));
    expect(heard('audio', padded(blurred))).toEqual([]);
  });

  test('keeps the identity when the second field is wrong or not sent', () => {
    const [wrong] = hear('audio', padded(audio(flipped(LONG, 115, 120, 125))));
    expect(wrong.raw).toBe(`${LONG.slice(6, 26)}----------`);
    const cut = hexOfBits(sliceBits(bitsOfHex(LONG), 0, 112));
    expect(heard('audio', noisy(audio(cut), 0.01))).toEqual([`ok ${cut}`]);
    expect(harness.dissect([wrong.frame])[0].values).toMatchObject({ secondField: 'missing', lat: 49.25 });
  });

  test('is silent on other signals', () => {
    const hum = Float32Array.from({ length: 8000 }, (_, n) => Math.sin((2 * Math.PI * 400 * n) / 8000));
    for (const samples of [hum, new Float32Array(8000), ...foreignSignals(8000, 5).map(([, one]) => one)])
      expect(heard('audio', samples, { sampleRateHz: 8000 })).toEqual([]);
  });
});

describe('IQ', () => {
  const iq = (hex, offsetHz, bend = (phase) => phase) =>
    shifted(iqOfPhases(phases(hex, 402).map(bend)), RATE_HZ, offsetHz);

  test('a weak burst is measured and traced', () => {
    // 36 dB-Hz, of which the data has 79 %: 9 dB a bit.
    const [{ frame, trace }] = hear('iq', noisy(iq(LONG, -4321), 0.35), { withTraces: true });
    expect(hexOfBits(frame.bits)).toBe(LONG);
    expect(Math.abs(frame.signalOffsetHz + 4321)).toBeLessThan(4);
    expect(Math.abs(frame.snrDb - 9)).toBeLessThan(2);
    expect(frame.timeS).toBeCloseTo(0.125 + CARRIER_S, 3);
    expect(eyeOpening(trace)).toBeGreaterThan(0);
  });

  test('a strong burst is heard once, in its own block alone', () => {
    const samples = noisy(iq(LONG, 4500), 1e-4);
    expect(heard('iq', samples)).toEqual([`ok ${LONG}`]);
    expect(heard('iq', samples, { offsetHz: 12_000 })).toEqual([]);
  });

  test('a burst on the edge of two blocks is heard once', () => {
    for (const offsetHz of [-9, 0, 9]) {
      const samples = noisy(iq(SHORT, offsetHz + 1000), 0.01);
      expect([-5000, 7000].flatMap((blockHz) => heard('iq', samples, { offsetHz: blockHz }))).toEqual([`ok ${SHORT}`]);
    }
  });

  test('a carrier at 0 Hz survives the removal of the tuner’s spike', () => {
    expect(heard('iq', noisy(iq(LONG, 0), 0.03), { offsetHz: 1500 })).toEqual([`ok ${LONG}`]);
  });

  test('two beacons at once, a channel apart', () => {
    const both = withNeighbour(iq(LONG, -1500), joinFloats([iq(SHORT, 1500), new Float32Array(RATE_HZ)]), -6);
    expect(heard('iq', noisy(both, 0.01)).sort()).toEqual([`ok ${SHORT}`, `ok ${LONG}`]);
  });

  test('a mirrored spectrum, a wandering carrier, and a recording that starts at the sync', () => {
    const random = new Random(3);
    let wander = 0;
    expect(
      heard(
        'iq',
        noisy(
          iq(LONG, 700, (phase) => -phase),
          0.01,
        ),
      ),
    ).toEqual([`ok ${LONG}`]);
    expect(
      heard(
        'iq',
        noisy(
          iq(LONG, 700, (phase) => phase + (wander += random.uniform(-0.05, 0.05))),
          0.01,
        ),
      ),
    ).toEqual([`ok ${LONG}`]);
    expect(heard('iq', iq(LONG, 700).subarray(2 * (CARRIER_S - 0.005) * RATE_HZ))).toEqual([`ok ${LONG}`]);
  });

  test('is silent on noise, silence and a keyed carrier', () => {
    for (const samples of [
      noisy(new Float32Array(10 * RATE_HZ), 0.1),
      new Float32Array(RATE_HZ),
      noisy(
        iq(LONG, 700, () => 0),
        0.01,
      ),
    ])
      expect(heard('iq', samples)).toEqual([]);
  });
});
