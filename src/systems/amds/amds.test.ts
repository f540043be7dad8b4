import { expect, test } from 'vitest';
import { Random } from '../../dsp/random';
import { Harness } from '../../engine/harness';
import { kilohertzOf } from './frequencies';
import { BODY_BITS, encodeGroup } from './group';
import { amds } from './index';
import { GROUPS } from './layouts';
import { traffic } from './traffic';

const harness = await Harness.of(amds);
const framesOf = (...groups) =>
  harness.read(groups.map(([type, first, second]) => encodeGroup(type, [first, second]).join('')));
const valuesOf = (...groups) => harness.dissect(framesOf(...groups)).at(-1).values;
const pack = (...parts) => parts.reduce((value, [part, width]) => value * 2 ** width + part, 0);
const text = (characters) => Array.from(characters, (character) => [character.charCodeAt(0), 7]);
const PI = 0xd2100000;

test('a group 0, with check words from long division', () => {
  const bits = encodeGroup(0, [0xd2102a45, 0x4a751031]).join('');
  expect([bits.slice(36, 47), bits.slice(83)].map((check) => parseInt(check, 2))).toEqual([0x72d, 0x370]);
  expect(valuesOf([0, 0xd2102a45, 0x4a751031])).toMatchObject({ pi: 'D210', tp: true, ta: false, ps: 'TEST 1' });
});

test('every layout fills its block', () => {
  const layouts = GROUPS.filter((_, type) => type !== 2).flatMap(({ first, second, usages }) => [
    first,
    second,
    ...(usages?.layouts ?? []),
  ]);
  expect(new Set(layouts.map(({ width }) => width))).toEqual(new Set([BODY_BITS]));
});

test.each([
  [0b00000001, 0, 153],
  [0b00001111, 0, 279],
  [0b00010000, 0, 531],
  [0b10000111, 0, 1602],
  [0b10001101, 0b00100101, 2295],
  [0b10001101, 0b00100110, 2300],
  [0b10011111, 0b10111110, 26_100],
  [0b10100000, 0b00000000, 87_500],
  [0b10100000, 0b11001100, 107_900],
  [0b10001001, 0, null],
])('Table 12: codes %i and %i are %s kHz', (code, second, kHz) => expect(kilohertzOf(code, second)).toBe(kHz));

test('a pair of frequency codes never crosses a block', () => {
  expect(valuesOf([2, PI + 0xe28d, 0x26a0cc88])).toMatchObject({
    frequencyCount: 2,
    alternativeFrequencies: [729, 107_900],
  });
});

test('a name of eight characters waits for group 8', () => {
  const first = [0, PI + pack([1, 2], ...text('RA')), pack(...text('DIO '))];
  expect(valuesOf(first).ps).toBeUndefined();
  expect(valuesOf(first, [8, PI, pack([0, 4], ...text('42'), [0, 14])]).ps).toBe('RADIO 42');
  expect(valuesOf(first, [8, PI + 0x10000, pack([0, 4], ...text('42'), [0, 14])]).ps).toBeUndefined();
});

test('the usages of groups 7 and 8', () => {
  expect(valuesOf([7, PI, pack([2, 4], [45_218, 17], [0b0110100, 7], [0, 1])])).toMatchObject({
    startDate: '1982-09-06',
    days: 'Tue Wed Fri',
  });
  expect(valuesOf([7, PI, pack([4, 4], [28, 7], [0b01011010, 8], [0b110110100, 9], [0, 1])])).toMatchObject({
    transmitterZone: 28,
    lat: 90,
    lon: -180,
  });
  expect(valuesOf([8, PI, pack([8, 4], [36_134, 16], [287, 9], [0, 3])])).toMatchObject({
    nextFrequency: 2300,
    nextStartTime: '23:55',
  });
  expect(valuesOf([10, PI + 0x1234, 0x89abcdef])).toEqual({
    group: 10,
    groupText: 'Time',
    pi: 'D210',
    data1: '1234',
    data2: '89ABCDEF',
  });
});

test('blocks of different types make no group, and a lone block is read', () => {
  const [zero, four] = [0, 4].map((type) => encodeGroup(type, [PI, 7]));
  const mixed = [...zero.slice(0, 47), ...four.slice(47)];
  const damaged = four.map((bit, at) => (at === 60 ? 1 - bit : bit));
  const frames = harness.read([zero, mixed, damaged].map((bits) => bits.join('')));
  expect(frames.map(({ check }) => check)).toEqual(['ok', 'failed', 'ok']);
  expect(harness.code.raw(frames[2])).toBe('4D2100000 ---------');
});

test('square NRZ with long runs of zeros is read, and summed up', () => {
  const source = traffic(1);
  const groups = Array.from({ length: 40 }, (_, index) =>
    index % 5 === 4 ? encodeGroup(5, [0, 0]) : source.next().value.bits,
  );
  const phases = groups.flat().flatMap((bit) => Array(10).fill(((bit ? 15 : -15) * Math.PI) / 180));
  const iq = Float32Array.from(phases.flatMap((phase) => [Math.cos(phase + 1), Math.sin(phase + 1)]));
  const heard = harness.hear('iq', new Random(1).addNoise(iq, 0.15), { sampleRateHz: 2000 });
  expect(heard.filter(({ frame }) => frame.check !== 'failed' && !frame.lostBits).length).toBeGreaterThanOrEqual(39);
  const [facts, texts] = harness.report(heard.map(({ frame }) => frame)).sections[0].panels;
  expect(facts.facts.map(({ value }) => value)).toEqual(expect.arrayContaining(['NORDIC', '207, 1269, 6075, 93400']));
  expect(texts.entries[0].text).toBe('Shipping forecast on the hour');
});
