import fc from 'fast-check';
import { expect, test } from 'vitest';
import { packBits } from '../../coding/bits';
import { withClockError } from '../../dsp/impairments';
import { joinFloats } from '../../dsp/stage';
import { Harness } from '../../engine/harness';
import { traceAt } from '../../frame/trace';
import { foreignSignals } from '../common/foreign-signals';
import { timeSignal } from './index';
import { bitsOfMinute, emphasisOf, markedDut1Tenths, utcMsOf } from './minute';
import { air, RATE_HZ } from './test-signals';

const harness = await Harness.of(timeSignal);
const hear = (samples, more = {}) => harness.hear('audio', samples, { sampleRateHz: RATE_HZ, ...more });
const read = (samples) =>
  harness
    .dissect(hear(samples).map(({ frame }) => frame))
    .map(({ frame, values }) => ({ check: frame.check, ...values }));

test('a minute, laid out by the NIST chart', () => {
  // Year 6 and 1 (the tens in seconds 51 to 54), minute 9 and 1, hour 1 and 0, day 7, 8 and 0.
  const ones = [2, 3, 5, 6, 10, 13, 15, 20, 30, 31, 32, 38, 50, 51, 56, 58, 9, 19, 29, 39, 49, 59];
  const frame = {
    system: 'time-signal',
    check: 'none',
    bits: packBits([...Array.from({ length: 60 }, (_, at) => Number(ones.includes(at))), ...emphasisOf(5)]),
  };
  expect(harness.dissect([frame])[0].values).toMatchObject({
    utc: '2016-03-27T01:19:00Z',
    dayOfYear: 87,
    dut1: 0.5,
    dut1Coded: 0.5,
    leapWarning: true,
    daylightTime: 'ends',
  });
});

test('the DUT1 examples of TF.460, and a pattern that is no value', () => {
  const marked = (seconds) =>
    markedDut1Tenths(Array.from({ length: 76 }, (_, at) => Number(seconds.includes(at - 59))));
  expect([[1, 2, 3, 4, 5], [9, 10], [], [2, 3]].map(marked)).toEqual([5, -2, 0, undefined]);
});

test('any minute of the century is read back', () => {
  const minutes = fc.integer({ min: Date.UTC(2000, 0) / 60_000, max: Date.UTC(2100, 0) / 60_000 - 1 });
  fc.assert(
    fc.property(minutes, (minute) => utcMsOf(bitsOfMinute(60_000 * minute, 0)) === 60_000 * minute),
    { seed: 1 },
  );
});

test('WWVH over the new year, quiet, with a clock 0.1 % fast', () => {
  const samples = withClockError(air(143, { station: 'WWVH' }, 10), 1, 1000).map((value) => value * 1e-4);
  expect(read(samples)).toMatchObject([
    {
      check: 'none',
      station: 'WWVH',
      utc: '2024-12-31T23:59:00Z',
      dayOfYear: 366,
      dut1: -0.3,
      emphasised: [9, 10, 11],
    },
    { check: 'ok', utc: '2025-01-01T00:00:00Z' },
    { check: 'none', utc: null, dut1: -0.3 },
  ]);
  const [{ facts }] = harness.report(hear(samples).map(({ frame }) => frame)).sections[0].panels;
  expect(parseInt(facts.find(({ label }) => label === 'Sample clock').value)).toBeCloseTo(1000, -2);
});

test('a minute that does not follow from the last has failed', () => {
  const later = air(63, { firstUtcMs: Date.UTC(2025, 0, 1, 0, 7) }).subarray(2 * RATE_HZ);
  expect(read(joinFloats([air(62), later])).map(({ check }) => check)).toEqual(['none', 'failed']);
});

test('a fade leaves the time unknown, not wrong', () => {
  const samples = air(63).fill(0, 22 * RATE_HZ, 25 * RATE_HZ);
  expect(read(samples)).toMatchObject([{ utc: null, hour: null, minute: 59, dut1: -0.3 }]);
});

test('a station with no time code gives DUT1 alone', () => {
  expect(read(air(63, { withoutCode: true, dut1Tenths: 8 }))).toMatchObject([{ station: null, utc: null, dut1: 0.8 }]);
});

test('the mark is timed to 2 ms at any block size, and the trace shows the bits', () => {
  const [{ frame, raw, trace }] = hear(air(63), { blockSamples: 333, withTraces: true });
  expect(Math.abs(frame.timeS - 2)).toBeLessThan(0.002);
  const sliced = [...trace.symbolTimesS].map((timeS) => Number(traceAt(trace, timeS) > 0));
  expect(sliced.join('')).toBe(raw.replace('-', '0').replaceAll('P', '1'));
});

test('nothing from silence or other signals', () => {
  for (const [name, samples] of [['silence', new Float32Array(70 * RATE_HZ)], ...foreignSignals(RATE_HZ, 40)]) {
    expect(hear(samples), name).toEqual([]);
  }
});
