import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { withParity } from '../../coding/ten-bit-words';
import { Harness } from '../../engine/harness';
import { Summaries } from '../../engine/summaries';
import { Dissectors } from '../../engine/dissectors';
import { hexOfWords } from '../common/ancillary/hex';
import { buildPacket } from '../common/ancillary/packet';
import { decodeBytes, pcapBytes, someLines } from '../sdi/test-signals';
import { interStation } from '.';
import { transmit } from './modulator';
import { CODE, controlPacket, judge } from './packet';

const harness = await Harness.of(interStation);
const ITU = { identifier: 0x4301, continuity: 5, isCoded: true };
const valuesOf = (...packets) =>
  harness.dissect(harness.read(packets.map((words) => hexOfWords(words)))).map(({ values }) => values);

test('every field is where Figure 3 has it', () => {
  // prettier-ignore
  const data = [
    0x41, 0x20, 0x42, 0xc6, 0xec, 0xd3, 0xf9, 0x20,
    0x24, 0x12, 0x31, 0x02, 0x23, 0x59, 0x58, 0x09, 0x87,
    0x85, 0x46, 0xa0, 0x01, 0x81, 0x05, 0x61, 0x00, 179,
    0xb2, 0x02, 0xff, 0x01, 0, 0, 0x80, 7, 0xff, 0xff, 0, 0xff, 150, 0xff, 0xff, 0x02, 0x80,
    ...Array(64).fill(0), 0xab, ...Array(139).fill(0), 0xcd,
  ];
  const words = buildPacket(0x5f, 0xfe, [0x0c, ...data, 0, 0, 0, 0, 0, 0].map(withParity));
  expect(hexOfWords(words, 0, 3)).toBe('25F 1FE 2FF');
  expect(valuesOf(words)[0]).toMatchObject({
    standard: 'ARIB',
    hasCode: false,
    continuity: 12,
    station: 'A Bテレビー',
    stationTime: '2024-12-31T23:59:58.987',
    weekdayText: 'Tuesday',
    video: { name: '1080PsF29.97 16:9', progressiveTransport: false, progressive: true, depth: 10 },
    nextVideo: { name: 'SD i50 4:3, letterbox', samples: 960, samplingText: '4:4:4 YCbCr', depth: 8 },
    videoCountdown: 179,
    audio: { modeText: '5.1', downmix: 0.5 },
    nextAudio: { modeText: 'dual mono', downmix: null },
    audioCountdown: null,
    triggers: [1, 32],
    triggerCounters: [7, null, null, 0],
    triggerCountdowns: [null, 150, null, null],
    status: [2, 16],
    reserved: null,
    privateData: `ab${'00'.repeat(139)}cd`,
  });
});

test('what is not sent is null', () => {
  const words = controlPacket(ITU, {
    station: Array(8).fill(0x20),
    time: [0xff, 0xff, 0xff, 0xff, 0x07, 0x30, 0x00, 0xff, 0xff],
  });
  expect(valuesOf(words)[0]).toMatchObject({
    standard: 'ITU-R',
    station: null,
    stationTime: '07:30:00',
    video: null,
    audio: null,
  });
});

describe('the code', () => {
  const packets = fc.uint8Array({ minLength: 248, maxLength: 248 }).map((station) => controlPacket(ITU, { station }));
  const places = (count) => fc.uniqueArray(fc.integer({ min: 4, max: 257 }), { minLength: count, maxLength: count });
  const RUNS = { seed: 1, numRuns: 40 };

  test('has the generator of §2.2.3, multiplied out', () => {
    const word = CODE.encode([...Array(247).fill(0), 1]);
    expect([...word.slice(-7)]).toEqual([0x01, 0x3f, 0x01, 0xda, 0x20, 0xe3, 0x26]);
  });

  test.each([
    ['three words that keep their parity', 3, 0x1c1],
    ['five that break it', 5, 0x220],
  ])('mends %s', (_, count, error) => {
    const mends = (words, wrong) => {
      const received = words.map((word, at) => (wrong.includes(at) ? word ^ error : word));
      expect(judge(received)).toMatchObject({ words, check: 'corrected' });
    };
    fc.assert(fc.property(packets, places(count), mends), RUNS);
  });

  test('does not pass what it cannot mend', () => {
    const fails = (words, wrong) =>
      judge(words.map((word, at) => (wrong.includes(at) ? word ^ 4 : word))).check === 'failed';
    fc.assert(fc.property(packets, places(8), fails), RUNS);
  });

  test('any data is dissected and summed up', () => {
    const copes = (all) => {
      const frames = harness.read(all.map((words) => hexOfWords(words)));
      expect(harness.report(frames).sections[0].panels[1].rows[0].cells).toContain('repeated');
    };
    fc.assert(fc.property(fc.array(packets, { minLength: 2, maxLength: 2 }), copes), RUNS);
  });
});

test('the demo’s timeline follows Appendix 1, and its errors are listed', async () => {
  const { frames } = await decodeBytes(pcapBytes(transmit({ durationS: 8.5, seed: 1 })), ['inter-station']);
  const [, timeline, errors] = harness.report(frames).sections[0].panels;
  const changes = timeline.rows.map(({ cells: [timeS, , subject, text] }) => [
    Math.round((timeS * 60) / 1.001),
    subject,
    text,
  ]);
  expect(changes.filter(([, subject]) => subject === 'Continuity')).toHaveLength(2);
  expect(changes.filter(([, subject]) => /^(Q1|Audio|S3)$/.test(subject))).toEqual([
    [40, 'Q1', 'triggered'],
    [40, 'Q1', 'countdown from 179'],
    [300, 'Audio', 'countdown from 179'],
    [480, 'Audio', 'stereo → 5.1, downmix 1/√2'],
    [480, 'S3', 'on'],
  ]);
  expect(errors.rows.map(({ cells }) => cells[0])).toEqual(['Bits corrected', 'Wrong checksum', 'Datagrams lost']);
});

test('beside SDI a packet is listed once, and on one line map', async () => {
  const bytes = pcapBytes(someLines(22, { packetsAt: (_, line) => (line === 20 ? [controlPacket(ITU, {})] : []) }));
  const isControl = (frame) => harness.code.raw(frame).startsWith('143 101 2FF');
  const [both, alone] = [await decodeBytes(bytes, []), await decodeBytes(bytes, ['sdi'])];
  expect(both.frames.filter(isControl).map(({ system }) => system)).toEqual(['inter-station']);
  expect(alone.frames.filter(isControl).map(({ system }) => system)).toEqual(['sdi']);

  const dissectors = new Dissectors({});
  await dissectors.prepare(both.frames);
  const summaries = new Summaries(dissectors);
  both.frames.forEach((frame, id) => summaries.add(dissectors.entry(id, frame, dissectors.follow(frame))));
  const maps = summaries.overview().lineMaps.map(({ marks }) => [...new Set(marks.map(({ kind }) => kind))]);
  expect(maps).toEqual([['Audio group 1', 'Audio control', 'Inter-station control']]);
});
