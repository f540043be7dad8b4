import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Harness } from '../../engine/harness';
import { encodeBlock, FORMAT } from './block';
import { dayOf, weekDateOf } from './calendar';
import { lfRadioData } from './index';

const harness = await Harness.of(lfRadioData);
const octalOf = (bits) => BigInt(`0b${bits.join('')}`).toString(8);
const read = (application, message) => harness.read([encodeBlock(application, message).join('')]);
const valuesOf = (application, message) => harness.dissect(read(application, message))[0].values;

test('the two examples in the report’s appendix', () => {
  expect(octalOf(encodeBlock(0, 1))).toBe('20000000000036365');
  expect(octalOf(encodeBlock(15, 0xffffffff))).toBe('37777777777762722');
});

test('the phase swings by 22.5 degrees at its peak, and a one advances first', () => {
  const scene = { sampleRateHz: 1000, centerHz: undefined, durationS: 20, noiseDbfs: -200 };
  const { samples } = harness.generate('iq', scene);
  const degrees = Array.from(
    { length: 20_000 },
    (_, n) => (Math.atan2(samples[2 * n + 1], samples[2 * n]) * 180) / Math.PI,
  );
  expect(Math.max(...degrees)).toBeCloseTo(22.5, 0);
  expect(FORMAT.pulse.at(-0.01)).toBeGreaterThan(0);
});

test('both kinds of filler', () => {
  expect(valuesOf(0, 0xaaaaaaaa)).toEqual({ applicationCode: 0, kind: 'filler', message: 'AAAAAAAA', crc: '117D' });
  expect(valuesOf(0, 0x02aaaaaa).kind).toBe('filler');
});

test('a time block, for Friday 21 June 2024 in British Summer Time', () => {
  const message = 0b0_00_001_011001_101_01100_000111_000010;
  expect(valuesOf(0, message)).toMatchObject({
    kind: 'time',
    utcTime: '12:07',
    week: 25,
    weekdayText: 'Friday',
    localOffset: 1,
    date: '2024-06-21',
  });
  expect(valuesOf(0, message | 0b111110).localOffset).toBe(-1);
  expect(harness.report(read(0, message)).sections[0].panels[0].facts[0].value).toBe('12:07 UTC');
});

test('an impossible time and a user block stay raw', () => {
  expect(valuesOf(0, 0b0_00_001_011001_101_11100_000111_000010)).not.toHaveProperty('utcTime');
  expect(valuesOf(14, 0x12345678)).toMatchObject({ kind: 'user', applicationCode: 14, message: '12345678' });
});

test('an inferred date is the right one or none', () => {
  const infers = (day) => {
    const dayMs = Date.UTC(2010, 0, day);
    const isMidYear = new Date(dayMs).getUTCMonth() % 11 !== 0;
    expect(dayOf(weekDateOf(dayMs)) ?? (isMidYear ? NaN : dayMs)).toBe(dayMs);
  };
  fc.assert(fc.property(fc.integer({ min: 1, max: 28 * 365 }), infers), { seed: 1 });
});

test('a log is found from any bit on, and a damaged block in it fails', () => {
  const blocks = [1, 2, 3, 4, 5].map((message) => encodeBlock(5, message * 0x1234567));
  blocks[2][20] ^= 1;
  const frames = harness.read(`0110${blocks.flat().join('')}`.match(/.{1,64}/g));
  expect(frames.map(({ check }) => check)).toEqual(['ok', 'ok', 'failed', 'ok', 'ok']);
});
