import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { signed16ToFloats, signed8ToFloats, unsigned8ToFloats } from './convert';
import { downconverter } from './downconverter';
import { fft } from './fft';
import { halfBandTaps, lowPass } from './filter-design';
import { FmDiscriminator } from './fm-discriminator';
import { FrontEnd } from './front-end';
import { Halver } from './halver';
import { History } from './history';
import { Mixer } from './mixer';
import { Random } from './random';
import { Resampler } from './resampler';
import { ReusedBuffer } from './stage';

const noise = (length, seed = 1) => new Random(seed).addNoise(new Float32Array(length), 0.3);
const tone = (count, cycles) =>
  Float32Array.from({ length: 2 * count }, (_, i) => (i % 2 ? Math.sin : Math.cos)(2 * Math.PI * cycles * (i >> 1)));
const worstError = (got, want) => want.reduce((worst, value, i) => Math.max(worst, Math.abs(value - got[i])), 0);

describe('each kernel against a plain reference', () => {
  test('convert', () => {
    const bytes = Uint8Array.from({ length: 20_002 }, (_, i) => (i * 37) % 256);
    const floats = new Float32Array(bytes.length);
    unsigned8ToFloats(bytes, floats, 127.5);
    expect(floats).toEqual(Float32Array.from(bytes, (byte) => (byte - 127.5) / 128));
    signed8ToFloats(bytes, floats);
    expect(floats).toEqual(Float32Array.from(new Int8Array(bytes.buffer), (value) => value / 128));
    const words = new Float32Array(bytes.length / 2);
    signed16ToFloats(bytes, words);
    expect(words).toEqual(Float32Array.from(new Int16Array(bytes.buffer), (value) => value / 32768));
  });

  test.each([1, 2])('mix, %i lanes', (lanes) => {
    const input = noise(20_001 * lanes);
    const phasors = tone(20_001, -12_345.6 / 250_000);
    const want = phasors.map((_, i) => {
      const n = i >> 1;
      const [re, im] = lanes === 2 ? [input[2 * n], input[2 * n + 1]] : [input[n], 0];
      return i % 2 ? re * phasors[i] + im * phasors[i - 1] : re * phasors[i] - im * phasors[i + 1];
    });
    expect(worstError(new Mixer(lanes, 250_000, -12_345.6).process(input), want)).toBeLessThan(1e-6);
  });

  test.each([0.04, 0.08, 0.15])('halve, flat up to %f', (pass) => {
    const input = noise(40_000);
    const taps = halfBandTaps(pass);
    const got = new Halver(pass).process(input);
    const want = got.map((_, i) => {
      const at = (distance) => input[2 * (2 * (i >> 1) + distance) + (i % 2)] ?? 0;
      const reach = 2 * taps.length - 1;
      return taps.reduce((sum, tap, k) => sum + tap * (at(reach - 2 * k) + at(2 * k - reach)), at(0) / 2);
    });
    expect(got.length).toBeGreaterThan(19_950);
    expect(worstError(got, want)).toBeLessThan(1e-6);
  });

  test.each([0.04, 0.08])('halve bytes down a ladder, from a rung flat up to %f, however they are cut', (pass) => {
    const random = new Random(3);
    const bytes = Uint8Array.from({ length: 150_000 }, () => random.integer(0, 256));
    const ladder = () => [pass, 0.1, 0.17].map((each) => new Halver(each));
    const floats = Float32Array.from(bytes, (byte) => (byte - 127.5) / 128);
    const want = ladder().reduce((samples, halver) => halver.process(samples), floats);
    for (const sizes of [[75_000], [1, 33, 2, 2049, 31, 32]]) {
      const halvers = ladder();
      const got = [];
      for (let at = 0, turn = 0; at < bytes.length; turn++) {
        const piece = bytes.subarray(at, (at += 2 * sizes[turn % sizes.length]));
        got.push(...Halver.processThrough(halvers, piece, new ReusedBuffer()));
      }
      expect(got.length).toBe(want.length);
      expect(worstError(got, want)).toBeLessThan(3e-5);
    }
  });

  test.each([
    [2, 48_000, 48_000],
    [1, 44_100, 9600],
    [2, 11_998.838, 48_000],
    [2, 96_000, 48_000],
  ])('resample, %i lanes from %d to %d', (lanes, from, to) => {
    const input = noise(1500 * lanes);
    const pulse = lowPass(3000, 5000);
    const got = new Resampler(lanes, from, to, pulse).process(input);
    const want = got.map((_, i) => {
      let sum = 0;
      for (let n = 0; n < 1500; n++)
        sum += input[n * lanes + (i % lanes)] * pulse.at(Math.floor(i / lanes) / to - n / from);
      return sum / from;
    });
    expect(got.length).toBeGreaterThan((1490 / from - pulse.halfSpanS) * lanes * to);
    expect(worstError(got, want)).toBeLessThan(3e-4);
  });

  test('FM', () => {
    const x = noise(40_002);
    const got = new FmDiscriminator(2 * Math.PI, 1).process(x).subarray(1);
    const want = Float32Array.from({ length: 20_000 }, (_, n) => {
      const [a, b, c, d] = x.subarray(2 * n);
      return Math.atan2(d * a - c * b, c * a + d * b);
    });
    expect(worstError(got, want)).toBeLessThan(2e-5);
  });

  test('FFT', () => {
    const samples = tone(64, 5 / 64);
    fft(samples);
    expect(
      worstError(
        samples,
        samples.map((_, i) => (i === 10 ? 64 : 0)),
      ),
    ).toBeLessThan(1e-4);
  });
});

describe('a channel', () => {
  const shape = { bandwidthHz: 16_000, outputRateHz: 48_000 };
  function received(rate, offsetHz, toneHz) {
    const frontEnd = new FrontEnd(rate);
    let output;
    frontEnd.open(offsetHz, shape, (samples) => (output = samples));
    frontEnd.push(tone(Math.round(rate / 50), toneHz / rate));
    return output;
  }

  test.each([2_400_000, 2_083_334.14, 250_000, 96_000])('keeps level and time at %d S/s', (rate) => {
    const got = received(rate, 25_000, 32_000);
    expect(worstError(got.subarray(400), tone(800, 7000 / 48_000).subarray(400))).toBeLessThan(3e-3);
  });

  test('holds everything outside it 65 dB down', () => {
    const aliases = [1, 2, 4, 8, 16, 32].flatMap((part) => [-7000, 7000].map((hz) => 25_000 + hz - 1_200_000 / part));
    for (const toneHz of [36_300, 13_700, 50_000, 0, 73_000, 1_000_000, ...aliases]) {
      const peak = Math.max(...received(2_400_000, 25_000, toneHz).subarray(400).map(Math.abs));
      expect(20 * Math.log10(peak), `${toneHz} Hz`).toBeLessThan(-65);
    }
  });

  test("loses the tuner's DC spike where that falls inside it", () => {
    const peak = Math.max(...received(240_000, 3000, 0).subarray(400).map(Math.abs));
    expect(20 * Math.log10(peak)).toBeLessThan(-50);
  });

  test('is the same however its input is cut', () => {
    const input = noise(60_000);
    const make = () => downconverter(2, 1_000_003, 123_456, shape);
    const whole = Array.from(make().process(input));
    const cuts = fc.array(fc.integer({ min: 1, max: 12_000 }), { minLength: 1, maxLength: 5 });
    const same = (sizes) => {
      const stage = make();
      const pieces = [];
      for (let at = 0, turn = 0; at < input.length; turn++) {
        pieces.push(...stage.process(input.subarray(at, (at += 2 * sizes[turn % sizes.length]))));
      }
      expect(pieces).toEqual(whole);
    };
    fc.assert(fc.property(cuts, same), { seed: 1, numRuns: 15 });
  });
});

test('a history holds the promised look-back after every piece', () => {
  const history = new History(1, 10);
  const seen = [];
  history.append(
    Float32Array.from({ length: 95 }, (_, n) => n),
    () => seen.push(history.read(history.end - 15, new Float32Array(1))[0]),
  );
  expect(seen).toEqual([0, 5, 15, 25, 35, 45, 55, 65, 75, 80]);
});
