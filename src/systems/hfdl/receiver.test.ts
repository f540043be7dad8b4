import { describe, expect, test } from 'vitest';
import { clipped, shifted, withClockError, withNeighbour } from '../../dsp/impairments';
import { Random } from '../../dsp/random';
import { Harness } from '../../engine/harness';
import { traceAt } from '../../frame/trace';
import { foreignSignals } from '../common/foreign-signals';
import { hfdl } from './index';
import { RATE_HZ } from './matched-burst';
import { ANNEX_CONDITIONS, tally, trial } from './trials';
import { formatOf, FORMATS, interleaverOf } from './waveform';

const harness = await Harness.of(hfdl);
const PERFECT = { lost: 0, wrong: 0 };
const PLAIN = { format: formatOf(1200, 1), octetCount: 200, snrDb: 12, offsetHz: -20 };
const checksOf = (changes) => trial({ ...PLAIN, ...changes }, 1).heard.map(({ check }) => check);
const carrier = (hz) =>
  shifted(
    Float32Array.from({ length: 2 * RATE_HZ }, (_, at) => 1 - (at & 1)),
    RATE_HZ,
    hz,
  );

test.each(FORMATS)('$bitRate bit/s in $slots slots is told by its preamble, and measured', (format) => {
  const { heard } = trial(
    { format, octetCount: Math.min(500, (format.payloadBits >> 3) - 1), snrDb: 10, offsetHz: 63 },
    2,
  );
  expect(heard).toMatchObject([{ check: 'ok', tags: { bitRate: format.bitRate, slots: format.slots } }]);
  expect(heard[0].frequencyErrorHz).toBeCloseTo(63, 0);
  expect(heard[0].snrDb).toBeCloseTo(10 + 10 * Math.log10(3000 / 1800), 0);
  expect(heard[0].levelDbfs).toBeCloseTo(0, 0);
});

test('the interleaver is a table of 40 rows, filled along diagonals and read by every ninth row', () => {
  for (const [slots, columns, step] of [
    [1, 108, 17],
    [2, 252, 23],
  ]) {
    const sources = interleaverOf(formatOf(1200, slots));
    const table = new Map();
    sources.forEach((coded, sent) =>
      table.set(`${sent % 40} ${(((Math.floor(sent / 40) - step * sent) % columns) + columns) % columns}`, coded),
    );
    expect(sources.map((_, coded) => table.get(`${(9 * coded) % 40} ${Math.floor(coded / 40)}`))).toEqual(
      sources.toSorted(),
    );
  }
});

test.each(ANNEX_CONDITIONS)('3 dB under the SNR of Annex 10: $format.bitRate bit/s, $sky', (conditions) => {
  expect(tally({ ...conditions, snrDb: conditions.snrDb - 3 }, 1)).toEqual(PERFECT);
});

test('a burst is found when one path hands over to another inside its preamble', () => {
  const sky = { delaysS: [0, 0.005], spreadHz: 2 };
  const { heard } = trial({ format: formatOf(1800, 1), octetCount: 400, snrDb: 22, offsetHz: 40, sky }, 7);
  expect(heard).toMatchObject([{ check: 'ok' }]);
});

describe('one good frame, and no other', () => {
  const withClicks = (iq, random) => iq.map((value) => (random.uniform() < 0.003 ? random.uniform(-60, 60) : value));
  test.each([
    ['tuned to the dial frequency', { offsetHz: 1440 }],
    ['far below the middle', { offsetHz: -1500 }],
    ['mirrored', { spoil: (iq) => iq.map((value, at) => (at & 1 ? -value : value)) }],
    ['very quiet', { spoil: (iq) => iq.map((value) => 1e-6 * value) }],
    ['clipped', { spoil: (iq) => clipped(iq, 0.3) }],
    ['out of digital silence', { snrDb: Infinity }],
    ['under a carrier 15 dB stronger', { spoil: (iq) => withNeighbour(iq, carrier(300), 15) }],
    ['through static', { spoil: withClicks }],
    ['with a clock 500 ppm off', { format: formatOf(1800, 2), spoil: (iq) => withClockError(iq, 2, 500) }],
    ['cut off 0.3 s early', { spoil: (iq) => iq.subarray(0, -0.6 * RATE_HZ) }],
  ])('%s', (_, changes) => expect(checksOf(changes)).toEqual(['ok']));
});

test('a burst that is too weak to read is a failed frame', () => {
  expect(checksOf({ snrDb: -4 })).toEqual(['failed']);
});

test('silence and other signals give no frame', () => {
  for (const [name, samples] of [['silence', new Float32Array(16_000)], ...foreignSignals(8000, 2)])
    expect([name, harness.hear('audio', samples, { sampleRateHz: 8000 })]).toEqual([name, []]);
});

describe('the demo', () => {
  const { samples, sent, sampleRateHz } = harness.generate('iq', { durationS: 2.5 });
  const hear = (request) => harness.hear('iq', samples, { sampleRateHz, offsetHz: 1440, ...request });

  test('gives the same frames in any blocks, and none in the next channels', () => {
    const heard = hear({});
    expect(heard.map(({ raw }) => raw)).toEqual(sent);
    expect(heard[0].frame.timeS).toBeCloseTo(0.105, 3);
    expect(hear({ blockSamples: 331 })).toEqual(heard);
    for (const offsetHz of [1440 - 3000, 1440 + 3000]) expect(hear({ offsetHz })).toEqual([]);
  });

  test('is traced from where its frame says it is, with the waveform through the constellation', () => {
    const [{ frame }] = hear({ offsetHz: 0, frequencyHz: 8_942_000 });
    expect(frame.frequencyHz).toBe(8_943_440);
    const [{ trace }] = hear({ offsetHz: 0, sought: frame, withTraces: true });
    const errors = trace.symbolTimesS.map((timeS, at) => Math.abs(traceAt(trace, timeS) - trace.constellation[2 * at]));
    expect(Math.max(...errors)).toBeLessThan(0.02);
    expect(Math.min(...trace.symbolTimesS.map((timeS) => Math.abs(traceAt(trace, timeS))))).toBeGreaterThan(0.8);
  });
});

test('audio is heard off its pitch, and the frame says where', () => {
  const { samples, sent } = harness.generate('iq', { durationS: 2.5, centerHz: 8_941_500 });
  const audio = new Random(1).addNoise(
    samples.filter((_, at) => at % 2 === 0),
    0.01,
  );
  const [{ raw, frame }] = harness.hear('audio', audio, { sampleRateHz: 12_000 });
  expect([raw, Math.round(frame.signalOffsetHz)]).toEqual([sent[0], 1940]);
});
