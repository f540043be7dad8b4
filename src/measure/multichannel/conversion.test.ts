import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Random } from '../../dsp/random';
import { maskOfSpeakers, speakersOfCodec, speakersOfMask } from '../../frame/speakers';
import { conversionOf, safeGainOf } from './conversion';
import { FORMATS } from './formats';
import { fittingGainDb } from './headroom';
import { Meters } from './meters';
import { Mixer } from './mixer';
import { parseOrder, reassigned } from './order';

const convert = (order: string, to, surroundGain = 0.7071, keepsLfe = false) =>
  conversionOf(order.split(' '), { to, surroundGain, keepsLfe });
const rows = (...words: Parameters<typeof convert>) =>
  convert(...words)
    .outputs.map(({ signal, gains }) => `${signal}: ${gains.join(' ')}`)
    .join(' | ');
const FIVE = 'L R C Ls Rs';

describe('the figures of BS.775', () => {
  test.each([
    ['1/0', 'M: 0.7071 0.7071 1 0.5 0.5'],
    ['2/0', 'L: 1 0 0.7071 0.7071 0 | R: 0 1 0.7071 0 0.7071'],
    ['3/0', 'L: 1 0 0 0.7071 0 | R: 0 1 0 0 0.7071 | C: 0 0 1 0 0'],
    ['2/1', 'L: 1 0 0.7071 0 0 | R: 0 1 0.7071 0 0 | S: 0 0 0 0.7071 0.7071'],
    ['3/1', 'L: 1 0 0 0 0 | R: 0 1 0 0 0 | C: 0 0 1 0 0 | S: 0 0 0 0.7071 0.7071'],
    ['2/2', 'L: 1 0 0.7071 0 0 | R: 0 1 0.7071 0 0 | Ls: 0 0 0 1 0 | Rs: 0 0 0 0 1'],
  ])('Table 2, %s', (to, expected) => expect(rows(FIVE, to)).toBe(expected));

  test('Table 1', () => {
    expect(rows(FIVE, 'matrix')).toBe(
      'A: 1 0 0.7071 0.7071 0 | B: 0 1 0.7071 0 0.7071 | T: 0 0 0.7071 0 0 | Q1: 0 0 0 0.7071 0.7071 | Q2: 0 0 0 0.7071 -0.7071',
    );
    expect(rows('A B T Q1 Q2', '3/2')).toBe(
      'L: 1 0 -1 -0.5 -0.5 | R: 0 1 -1 -0.5 0.5 | C: 0 0 1.4142 0 0 | Ls: 0 0 0 0.7071 0.7071 | Rs: 0 0 0 0.7071 -0.7071',
    );
    expect(rows('A B T Q1 Q2', '2/0')).toBe('L: 1 0 0 0 0 | R: 0 1 0 0 0');
  });

  test('Annex 8', () => {
    expect(rows(FIVE, '2/0', 0.5)).toBe('L: 1 0 0.7071 0.5 0 | R: 0 1 0.7071 0 0.5');
    expect(rows(FIVE, '1/0', 0)).toBe('M: 0.7071 0.7071 1 0 0');
    expect(convert(FIVE, '2/0', 0).notes).toEqual(['Left out: Ls, Rs.']);
    expect(rows(FIVE, 'matrix', 0)).toBe(rows(FIVE, 'matrix'));
  });

  test('Annex 5', () => {
    expect(rows('M', '3/2')).toBe('L: 0 | R: 0 | C: 1 | Ls: 0 | Rs: 0');
    expect(rows('M', '2/0')).toBe('L: 0.7071 | R: 0.7071');
    expect(rows('L R', '3/2')).toBe('L: 1 0 | R: 0 1 | C: 0 0 | Ls: 0 0 | Rs: 0 0');
    expect(rows('M S', '2/2')).toBe('L: 0.7071 0 | R: 0.7071 0 | Ls: 0 0.7071 | Rs: 0 0.7071');
  });
});

test.each(Object.entries(FORMATS))('%s to itself changes nothing', (to, { signals }) => {
  const { outputs, notes } = convert(signals.join(' '), to);
  expect(outputs.map(({ gains }) => gains)).toEqual(signals.map((a) => signals.map((b) => Number(a === b))));
  expect(notes).toEqual([]);
});

test('the LFE is left out or kept apart, and channels may stand anywhere', () => {
  expect(convert('L C R Ls Rs LFE', '2/0').notes).toEqual(['Left out: LFE.']);
  expect(rows('- LFE R L', '2/0', 0.7071, true)).toBe('L: 0 0 0 1 | R: 0 0 1 0 | LFE: 0 1 0 0');
  expect(maskOfSpeakers(convert(FIVE, '3/4', 0, true).outputs.map(({ signal }) => signal))).toBe(0x63f);
});

test('the inverse undoes the matrix, and the safe gain never clips', () => {
  const value = fc.float({ min: -1, max: 1, noNaN: true });
  const property = fc.property(fc.array(value, { minLength: 5, maxLength: 5 }), (values) => {
    const block = { sampleRateHz: 48_000, channelCount: 5, samples: Float32Array.from(values) };
    const encoding = convert(FIVE, 'matrix');
    const decoded = new Mixer(convert('A B T Q1 Q2', '3/2').outputs).process(
      new Mixer(encoding.outputs).process(block),
    );
    values.forEach((expected, channel) => expect(decoded.samples[channel]).toBeCloseTo(expected, 4));
    const safe = new Mixer(encoding.outputs, 10 ** (fittingGainDb(1 / safeGainOf(encoding)) / 20));
    safe.process(block);
    expect(safe.peak).toBeLessThan(1);
  });
  fc.assert(property, { seed: 1 });
});

test.each([
  ['2/2', 2],
  ['3/4', 4],
])('one surround signal on %s keeps its power and is decorrelated', (to, count) => {
  const random = new Random(1);
  const samples = random.addNoise(new Float32Array(24_000), 0.1);
  const mixer = new Mixer(convert('S', to).outputs.slice(-count));
  const meters = new Meters();
  for (let at = 0; at < samples.length; at += 100)
    meters.push(mixer.process({ sampleRateHz: 48_000, channelCount: 1, samples: samples.subarray(at, at + 100) }));
  const { channels, correlation } = meters.finish()!;
  for (const { rmsDbfs } of channels) expect(Math.abs(rmsDbfs! + 20 + 10 * Math.log10(count))).toBeLessThan(0.3);
  expect(Math.max(...correlation.flatMap((row, a) => row.slice(0, a).map((one) => Math.abs(one!))))).toBeLessThan(0.1);
});

describe('orders', () => {
  test.each([
    ['l, r ,-,lfe', 'L R - LFE'],
    ['film', 'L C R Ls Rs LFE'],
    ['SMPTE = 3', '- - L R C LFE Ls Rs'],
    ['C=4 L=1 R', 'L R - C'],
  ])('%s', (text, order) => expect(parseOrder(text, 64).join(' ')).toBe(order));

  test.each([
    ['L,L', /two channels/],
    ['L,R=1', /named twice/],
    ['L=0', /from 1 to 64/],
    ['smpte=60', /from 1 to 64/],
    ['constructor', /is none of/],
    ['-', /no signal/],
    ['', /no signal/],
  ])('"%s" is refused', (text, cause) => expect(() => parseOrder(text, 64)).toThrow(cause));

  test('a signal that is taken changes places', () => {
    expect(reassigned(['L', 'R', 'C'], 0, 'C')).toEqual(['C', 'R', 'L']);
    expect(reassigned(['L', 'R'], 3, 'L')).toEqual(['-', 'R', '-', 'L']);
  });

  test.each([
    [0x3f, 6, 'L R C LFE Ls Rs'],
    [0x60f, 6, 'L R C LFE Ls Rs'],
    [0x63f, 8, 'L R C LFE Lb Rb Ls Rs'],
    [0x107, 4, 'L R C S'],
    [0x4, 1, 'M'],
    [0x3, 4, 'L R - -'],
    [0, 6, undefined],
  ])('mask %i', (mask, count, names) => expect(speakersOfMask(mask, count)?.join(' ')).toBe(names));

  test('codecs have their own, unless a FLAC comment gives a mask', () => {
    expect(speakersOfCodec('Ogg Vorbis', 6)?.join(' ')).toBe('L C R Ls Rs LFE');
    expect(speakersOfCodec('FLAC', 3)?.join(' ')).toBe('L R C');
    const head = new TextEncoder().encode('fLaC\x25\0\0\0WAVEFORMATEXTENSIBLE_CHANNEL_MASK=0xb\x31\0\0\0');
    expect(speakersOfCodec('FLAC', 3, head)?.join(' ')).toBe('L R LFE');
  });
});
