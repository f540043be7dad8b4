import { expect, test } from 'vitest';
import { Random } from '../dsp/random';
import { Listener } from './listener';

const RATE_HZ = 480_000;
const OFFSET_HZ = 60_000;
const sine = (hz, timeS) => Math.sin(2 * Math.PI * hz * timeS);

/** One second of a carrier at the offset, with the given amplitude and frequency shift over time. */
function carrier(amplitude, shiftHz) {
  const iq = new Random(1).addNoise(new Float32Array(2 * RATE_HZ), 1e-4);
  for (let n = 0, phase = 0; n < RATE_HZ; n++) {
    phase += (2 * Math.PI * (OFFSET_HZ + shiftHz(n / RATE_HZ))) / RATE_HZ;
    iq[2 * n] += amplitude(n / RATE_HZ) * Math.cos(phase);
    iq[2 * n + 1] += amplitude(n / RATE_HZ) * Math.sin(phase);
  }
  return iq;
}

function listen(iq, request) {
  const listener = new Listener(
    { kind: 'iq', sampleRateHz: RATE_HZ, audioChannels: [0] },
    { offsetHz: OFFSET_HZ, deemphasisUs: 50, ...request },
  );
  const sound = listener.process(iq).subarray(-2 * 12_000);
  const level = (hz, side = 0) => {
    const sum = (wave) =>
      sound.reduce(
        (total, value, at) => total + (at % 2 === side ? value * wave((2 * Math.PI * hz * (at >> 1)) / 48_000) : 0),
        0,
      );
    return Math.hypot(sum(Math.sin), sum(Math.cos)) / 6000;
  };
  return { listener, level };
}

test.each([50, 75])('broadcast FM is heard in stereo, with %i µs de-emphasis', (deemphasisUs) => {
  const multiplex = (t) =>
    0.2 * (sine(1000, t) + sine(5000, t)) +
    0.2 * (sine(1000, t) - sine(5000, t)) * sine(38_002, t + 1e-5) +
    0.09 * sine(19_001, t + 1e-5);
  const { listener, level } = listen(
    carrier(
      () => 0.5,
      (t) => 75_000 * multiplex(t),
    ),
    { mode: 'wfm', deemphasisUs },
  );
  const wanted = (hz) => 0.4 / Math.hypot(1, (2 * Math.PI * hz * deemphasisUs) / 1e6);
  expect(listener.isStereo).toBe(true);
  expect(level(1000, 0) / wanted(1000)).toBeCloseTo(1, 1);
  expect(level(5000, 1) / wanted(5000)).toBeCloseTo(1, 1);
  expect(level(1000, 1) / level(1000, 0)).toBeLessThan(0.04);
  expect(level(19_000)).toBeLessThan(1e-3);
});

test('neither a mono station nor noise is taken for stereo', () => {
  expect(
    listen(
      carrier(
        () => 0.5,
        (t) => 40_000 * sine(1000, t),
      ),
      { mode: 'wfm' },
    ).listener.isStereo,
  ).toBe(false);
  expect(
    listen(
      carrier(
        () => 0,
        () => 0,
      ),
      { mode: 'wfm' },
    ).listener.isStereo,
  ).toBe(false);
});

test.each([
  ['nfm', () => 0.1, (t) => 3000 * sine(1000, t), 1000],
  ['am', (t) => 0.01 * (1 + 0.8 * sine(1000, t)), () => 0, 1000],
  ['usb', () => 0.01, () => 1200, 1200],
  ['lsb', () => 0.01, () => -1200, 1200],
  ['cw', () => 0.01, () => 0, 700],
])('%s', (mode, amplitude, shiftHz, toneHz) => {
  const { level } = listen(carrier(amplitude, shiftHz), { mode });
  expect(level(toneHz)).toBeGreaterThan(0.15);
  expect(level(2 * toneHz)).toBeLessThan(0.01);
});

test('the other sideband is not heard, and the squelch mutes what is below it', () => {
  const tone = carrier(
    () => 0.1,
    () => -1200,
  );
  expect(listen(tone, { mode: 'usb' }).listener.levelDbfs).toBeLessThan(-55);
  expect([-25, -15].map((squelchDbfs) => listen(tone, { mode: 'lsb', squelchDbfs }).level(1200) > 0)).toEqual([
    true,
    false,
  ]);
});
