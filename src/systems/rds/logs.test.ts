import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readUnsigned, unpackBits } from '../../coding/bits';
import { Random } from '../../dsp/random';
import { Harness } from '../../engine/harness';
import { rds } from '.';
import { rawOfWords } from './group';
import { HEX_LOG } from './logs/hex';
import { basicStream } from './transmitter/groups';
import { MAIN_STATION } from './transmitter/stations';

const harness = await Harness.of(rds);
const rawsOf = (lines) => harness.read(lines).map(harness.code.raw);

describe('hex logs', () => {
  test('check words are computed, with C′ in version B', () => {
    const [frame] = harness.read(['D3A9 0800 0000 0000']);
    expect([readUnsigned(frame.bits, 0, 26), readUnsigned(frame.bits, 52, 26), frame.check]).toEqual([
      0x34ea410,
      0x350,
      'none',
    ]);
  });

  test.each([
    'c2b5 0548 ---- 4241',
    'C2B5/0 0548/2 ---- 4241/1',
    'C2B5\t0548\t----\t4241 remark',
    '2025-01-01 12:00:00 C2B5 0548 ---- 4241',
  ])('%s', (line) => expect(rawsOf([line])).toEqual(['C2B5 0548 ---- 4241']));

  test('times and frequencies', () => {
    const frames = harness.read([
      '<recorder="RDS Spy" frequency="105,9">',
      'C2B5 0548 E0CD 4241 @2025/06/21 23:59:59.95',
      '% Freq 88500, date=2025/06/22 00:00:00.000',
      'C2B6 0548 E0CD 4241 @2025/06/22 00:00:00.050',
    ]);
    expect(frames).toMatchObject([
      { frequencyHz: 105_900_000, timeS: 0, utcMs: Date.parse('2025-06-21T23:59:59.950Z') },
      { frequencyHz: 88_500_000, timeS: 0.1 },
    ]);
  });

  test('a cut line is damaged, and other hex is foreign', () => {
    const reader = HEX_LOG.createReader(() => {});
    const lines = [
      'C2B5 0548 E0CD 4241',
      'C2B5 0548 E0CD 42',
      'C2B5 05',
      'C2B5 05G8 E0CD 4241',
      '0001 0002 0003 0004 0005',
      'Title',
    ];
    expect(lines.map((line) => reader.read(line))).toEqual([
      'taken',
      'damaged',
      'damaged',
      'damaged',
      'foreign',
      'foreign',
    ]);
  });

  test('what is written reads back', () => {
    const word = fc.integer({ min: -1, max: 0xffff });
    const group = fc.tuple(fc.tuple(word, word, word, word), fc.nat(3), fc.constantFrom(88_500, 98_550), fc.nat(59));
    const holds = (groups) => {
      const lines = groups.flatMap(([words, stream, khz, second]) => [
        `% Freq ${khz}`,
        `${rawOfWords(words, stream)} @2025/06/21 12:00:${10 + (second % 50)}.25`,
      ]);
      const frames = harness.read(lines);
      expect(frames).toHaveLength(groups.length);
      expect(harness.read(frames.flatMap(harness.code.writers.spy()))).toEqual(frames);
    };
    fc.assert(fc.property(fc.array(group), holds), { seed: 1 });
  });
});

describe('bit strings', () => {
  const groups = basicStream(MAIN_STATION);
  const sent = Array.from({ length: 20 }, () => rawOfWords(groups.next().value, 0));
  const bits = harness.read(sent).flatMap((frame) => [...unpackBits(frame.bits)]);

  test.each([1, 77, 5000])('in lines of %i', (width) => {
    expect(rawsOf(`0110${bits.join('')}`.match(new RegExp(`.{1,${width}}`, 'g')))).toEqual(sent);
  });

  test('a wrong symbol is corrected, and a lost bit is survived', () => {
    const damaged = bits.map((bit, at) => (at === 250 || at === 251 ? 1 - bit : bit)).toSpliced(1100, 1);
    const frames = harness.read([damaged.join('')]);
    expect(frames[2]).toMatchObject({ check: 'corrected', correctedBits: [42, 43] });
    expect(frames.filter((frame) => !frame.lostBits).map(harness.code.raw)).toEqual(sent.toSpliced(10, 1));
  });

  test('random and constant bits give nothing', () => {
    const random = new Random(1);
    expect(
      rawsOf([
        Array.from({ length: 200_000 }, () => random.integer(0, 2)).join(''),
        '0'.repeat(2000),
        '1'.repeat(2000),
      ]),
    ).toEqual([]);
  });
});
