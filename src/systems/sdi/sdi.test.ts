import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { hasParity } from '../../coding/ten-bit-words';
import { Harness } from '../../engine/harness';
import { linkOf, sessionOfLink } from '../../session/format/link';
import { EMPTY_SESSION } from '../../session/session';
import { spotOf } from '../common/ancillary/line-map';
import { checksumOf } from '../common/ancillary/packet';
import { hexOfWords } from '../common/ancillary/hex';
import { sdi } from '.';
import { dataPacket } from './build-packets';
import { judge } from './ecc';
import { transmit } from './modulator';
import { decodeBytes, pcapBytes, sampleAt, someLines } from './test-signals';

const harness = await Harness.of(sdi);
const valuesOf = (frames) => harness.dissect(frames).map(({ values }) => values);
const RUNS = { seed: 1, numRuns: 200 };

describe('an audio data packet', () => {
  const packets = fc
    .record({
      group: fc.integer({ min: 1, max: 8 }),
      blockNumber: fc.nat(255),
      clockPhase: fc.nat(8191),
      isHeldOver: fc.boolean(),
      startsBlock: fc.boolean(),
      samples: fc.array(fc.integer({ min: -(2 ** 23), max: 2 ** 23 - 1 }), { minLength: 4, maxLength: 4 }),
      statusBits: fc.array(fc.nat(1), { minLength: 4, maxLength: 4 }),
    })
    .map((data) => ({ data, words: dataPacket(data) }));

  test('is a multiple of the generator of §5.2.3 in every plane', () => {
    const divides = ({ words }) => {
      for (let plane = 0; plane < 8; plane++) {
        let rest = 0;
        for (const word of [0, 0x3ff, 0x3ff, ...words.slice(0, -1)]) {
          rest = (rest << 1) | ((word >> plane) & 1);
          if (rest & 64) rest ^= 0b1101111;
        }
        expect(rest).toBe(0);
      }
    };
    fc.assert(fc.property(packets, divides), { seed: 1, numRuns: 20 });
  });

  test('has its bits where Tables 3 and 4 put them', () => {
    const data = { group: 1, blockNumber: 1, clockPhase: 0x1234, isHeldOver: true, startsBlock: true };
    const words = dataPacket({ ...data, samples: [0x123456, -1, 0, 0], statusBits: [1, 0, 0, 0] });
    expect(hexOfWords(words, 0, 14)).toBe('2E7 101 218 134 132 168 145 123 241 2F0 2FF 2FF 20F 108');
  });

  test('gives back what it was made of', () => {
    const returns = ({ data, words }) => {
      const [values] = valuesOf(harness.read([hexOfWords(words)]));
      const { group, blockNumber, clockPhase, isHeldOver, samples, statusBits } = data;
      const channels = samples.map((sample, at) => ({ sample, c: statusBits[at] }));
      expect(values).toMatchObject({ group, blockNumber, clockPhase, mpf: isHeldOver, channels });
      expect(values.error).toBeUndefined();
    };
    fc.assert(fc.property(packets, returns), RUNS);
  });

  test('is mended of one wrong bit in each plane', () => {
    const mends = ({ words }, places) => {
      const received = words.slice();
      places.forEach((at, plane) => (received[at] ^= 1 << plane));
      expect(judge(received)).toMatchObject({ words, check: 'corrected' });
    };
    fc.assert(fc.property(packets, fc.array(fc.nat(26), { minLength: 1, maxLength: 10 }), mends), RUNS);
  });

  test('fails with two wrong bits in a plane', () => {
    const fails = ({ words }, places, plane) => {
      for (const at of places) words[at] ^= 1 << plane;
      expect(judge(words).check).toBe('failed');
    };
    fc.assert(fc.property(packets, fc.uniqueArray(fc.nat(26), { minLength: 2, maxLength: 2 }), fc.nat(7), fails), RUNS);
  });
});

describe('sound', () => {
  const lanesOf = ({ sound }) => {
    const all = sound.flatMap(({ samples }) => [...samples]).map((value) => value * 2 ** 23);
    const { channelCount } = sound[0];
    return Array.from({ length: channelCount }, (_, lane) => all.filter((__, at) => at % channelCount === lane));
  };
  const wanted = (channel, length) => Array.from({ length }, (_, index) => sampleAt(channel, index));
  const flow = { name: '', width: 1920, samples: 2640, lines: 1125, scan: 'i', rateHz: 25 };

  test('32 channels come back bit for bit, with their control data and status', async () => {
    const decoded = await decodeBytes(
      pcapBytes(someLines(120, { flow, groups: [1, 2, 3, 4, 5, 6, 7, 8], delay: -70_000 })),
    );
    expect(lanesOf(decoded)).toEqual(Array.from({ length: 32 }, (_, channel) => wanted(channel, 204)));
    const values = valuesOf(decoded.frames);
    expect(values.filter(({ error }) => error)).toEqual([]);
    expect(values.find(({ did }) => did === 'A0')).toMatchObject({
      group: 8,
      line: 9,
      frameNumber: 1,
      sampleRate: 48_000,
      activeChannels: [29, 30, 31, 32],
      firstPairDelay: -70_000,
    });
    const blocks = values.flatMap(({ channelStatus = [] }) => channelStatus);
    expect(blocks.map(({ channel }) => channel)).toEqual(Array.from({ length: 32 }, (_, index) => index + 1));
    expect(blocks[31]).toMatchObject({ statedRate: 48_000, wordLength: 24 });
  });

  test.each([32_000, 44_100, 96_000])('at %i Hz, which the clock phases confirm', async (rateHz) => {
    const decoded = await decodeBytes(pcapBytes(someLines(40, { rateHz, groups: [2] })));
    const lanes = lanesOf(decoded);
    expect([decoded.sound[0].sampleRateHz, lanes.length]).toEqual([rateHz, rateHz === 96_000 ? 4 : 8]);
    expect(lanes.at(-1)).toEqual(wanted(lanes.length - 1, lanes[0].length));
    expect(new Set(lanes[0])).toEqual(new Set([0]));
    const groups = harness.report(decoded.frames).sections[0].panels.find(({ title }) => title === 'Audio groups');
    expect(Math.abs(groups.rows[0].cells[2] - rateHz)).toBeLessThan(3);
  });

  test('lost samples become silence, and the rest keep their places', async () => {
    const lines = someLines(400, { groups: [1, 2] });
    const lose = (count) => ({ kind: 'fault', fault: 'lost', flow: lines[0].flow, count });
    const decoded = await decodeBytes(pcapBytes(lines.toSpliced(60, 0, lose(800)).toSpliced(20, 0, lose(3))));
    for (const [channel, lane] of lanesOf(decoded).entries()) {
      expect(lane).toEqual(wanted(channel, 427).map((sample, at) => lane[at] && sample));
      expect(lane.filter((sample) => sample === 0).length).toBeLessThan(290);
    }
  });

  test('a long sound runs on across blocks', () => {
    const sound = [];
    const receiver = harness.code.words.createReceiver({
      systems: [],
      emit() {},
      sound: (block) => sound.push({ ...block, samples: block.samples.slice() }),
    });
    for (let index = 0; index < 9500; index++) {
      const samples = [0, 1, 2, 3].map((channel) => sampleAt(channel, index));
      const words = dataPacket({
        group: 1,
        blockNumber: 0,
        clockPhase: 0,
        isHeldOver: false,
        startsBlock: false,
        samples,
        statusBits: [],
      });
      receiver.push({ kind: 'packet', flow, picture: 0, line: index % 1125, offset: 0, stream: 'C', words });
    }
    receiver.end();
    expect([sound.length, lanesOf({ sound })[3]]).toEqual([3, wanted(3, 9500)]);
  });
});

describe('errors', () => {
  const FIRST_FLAG_AT = 16;

  test.each([
    ['a flag', 1, 'flag'],
    ['a DID', 3, 'corrected'],
    ['a data count', 5, 'corrected'],
    ['a checksum', 30, 'checksum'],
  ])('a wrong bit in %s spares the next packet', async (_, word, error) => {
    const lines = someLines(4, { groups: [1, 2] });
    lines[2].words[FIRST_FLAG_AT + 2 * word] ^= 0x20;
    const values = valuesOf((await decodeBytes(pcapBytes(lines))).frames).filter(({ line }) => line === 3);
    expect(values.map((one) => [one.group, one.offset, one.error])).toEqual([
      [1, 1288, error],
      [2, 1319, undefined],
    ]);
  });

  test('the demo’s errors are placed, mapped, and kept in a link', async () => {
    const { frames } = await decodeBytes(pcapBytes(transmit({ durationS: sdi.words.demoS, seed: 1 })), []);
    const flawed = harness.dissect(frames).filter(({ values }) => values.error);
    expect(flawed.map(({ frame, values }) => `${values.error} ${frame.check}`).slice(0, 5)).toEqual([
      'corrected corrected',
      expect.stringMatching(/(checksum|parity) failed/),
      'line-crc failed',
      'reordered corrected',
      'lost failed',
    ]);
    const [map] = harness.report(frames).lineMaps;
    expect(map).toMatchObject({ raster: '720p59.94', samples: 1650, activeSamples: 1280, lines: 750 });
    expect(map.marks.filter(({ tone }) => tone)).toEqual(
      expect.arrayContaining(flawed.map(({ id, frame }) => expect.objectContaining({ frameId: id, ...spotOf(frame) }))),
    );
    const some = flawed.map(({ frame }) => frame);
    const shared = sessionOfLink(linkOf({ ...EMPTY_SESSION, frames: some }, 'https://example.org/'));
    expect(valuesOf(shared.frames)).toEqual(valuesOf(some));
  });
});

describe('logs', () => {
  const RAW = '161 102 203 18C 180 180 2F2';

  test.each([
    RAW,
    `000 3FF 3FF ${RAW}`.toLowerCase(),
    `2025-01-02 03:04:05 line 011: 000 3FF 3FF ${RAW}`,
    RAW.replace(/\w+/g, '0x0$&,'),
  ])('%s', (line) => {
    expect(harness.read([line]).map((frame) => [harness.code.raw(frame), frame.check])).toEqual([[RAW, 'ok']]);
  });

  test('a wrong checksum fails, and other systems’ lines are left alone', () => {
    expect(valuesOf(harness.read([RAW.replace('2F2', '2F3')]))).toMatchObject([{ error: 'checksum', line: null }]);
    expect(harness.read(['120 120 101 100 117', 'D3A9 0548 E0CD 5244', '161 102 203 18C 180'])).toEqual([]);
  });

  test('any words are dissected within the frame, and never pass without their checks', () => {
    const heads = fc.constantFrom(
      [0x2e7, 0x101, 0x218],
      [0x1e3, 0x200, 0x10b],
      [0x2e7, 0x101, 0x101],
      [0x241, 0x205, 0x200],
    );
    const everyField = (fields) => fields.flatMap((field) => [field, ...everyField(field.children)]);
    const copes = (head, rest) => {
      const words = Uint16Array.from([...head, ...rest.slice(0, (head[2] & 0xff) + 1)]);
      const frames = harness.read([`000 3FF 3FF ${hexOfWords(words)}`]);
      const [{ frame, dissection }] = harness.dissect(frames);
      expect(everyField(dissection.fields).every(({ start, width }) => start + width <= frame.bits.length)).toBe(true);
      if (frame.check === 'ok') expect(checksumOf(words) === words.at(-1) && head.every(hasParity)).toBe(true);
      expect(harness.report(frames).sections).toHaveLength(1);
    };
    fc.assert(fc.property(heads, fc.array(fc.nat(0x3ff), { minLength: 25, maxLength: 25 }), copes), RUNS);
  });
});
