import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hexOfBits, sliceBits } from '../../coding/bits';
import { writeSentence } from '../../coding/nmea';
import { Harness } from '../../engine/harness';
import { ais } from '.';
import { payloadOf } from './armour';
import { NMEA_LOG } from './nmea';
import { createNmeaWriter } from './nmea-writer';

const harness = await Harness.of(ais);
const vdm = (fields, address = '!AIVDM') => writeSentence(address, [fields]);
const tag = (tags) => `\\${tags}\\`;
const read = (...lines) => harness.read(lines).map(({ bits, check }) => `${payloadOf(bits)} ${check}`);

test('the armour, the fill bits and the channel', () => {
  const [frame] = harness.read([vdm('1,1,,2,0W`w,2', '!BSVDO')]);
  expect([hexOfBits(frame.bits), frame.bits.length, frame.frequencyHz, frame.tags]).toEqual([
    '027a3c',
    22,
    162_025_000,
    { own: 1 },
  ]);
});

test('parts are joined past other lines, out of order, and apart from another source’s', () => {
  expect(
    read(vdm('2,1,3,A,aa,0'), vdm('2,1,3,B,bb,0'), vdm('1,1,,A,11,0'), vdm('2,2,3,A,cc,0'), vdm('2,2,3,B,dd,0')),
  ).toEqual(['11 ok', 'aacc ok', 'bbdd ok']);
  expect(read(vdm('2,2,3,A,cc,0'), vdm('2,1,3,A,aa,0'))).toEqual(['aacc ok']);
  const from = (source, fields) => tag(`s:${source}`) + vdm(fields);
  expect(
    read(from('x', '2,1,3,A,aa,0'), from('y', '2,1,3,A,bb,0'), from('x', '2,2,3,A,cc,0'), from('y', '2,2,3,A,dd,0')),
  ).toEqual(['aacc ok', 'bbdd ok']);
});

test('a source named on only one part does not keep the parts apart', () => {
  expect(harness.read([vdm('2,1,6,A,aa,0'), `${vdm('2,2,6,A,bb,0')},b002320001`])).toMatchObject([
    { check: 'ok', tags: { source: 'b002320001' } },
  ]);
});

test('a message that lost a part fails, and lends no part to a later one', () => {
  expect(read(vdm('2,1,3,A,aa,0'), vdm('2,1,3,A,bb,0'), vdm('2,2,3,A,cc,0'), vdm('2,1,4,A,dd,0'))).toEqual([
    'aa failed',
    'bbcc ok',
    'dd failed',
  ]);
  const between = new Array(10).fill(vdm('1,1,,A,11,0'));
  expect(read(vdm('2,2,3,A,aa,0'), ...between, vdm('2,1,3,A,bb,0'), vdm('2,2,3,A,cc,0')).at(-1)).toBe('bbcc ok');
});

test('the checksum decides the check', () => {
  expect(read('!AIVDM,1,1,,A,11,0*00', '!AIVDM,1,1,,A,11,0')).toEqual(['11 failed', '11 none']);
});

test('time comes from a tag block, a stamp before or after, or a Gatehouse line', () => {
  const line = vdm('1,1,,A,11,0');
  const lines = [
    tag('c:1735732800') + line,
    `2025-01-01 12:00:00 ${line}`,
    `${line},1735732800`,
    writeSentence('$PGHP', [1, 2025, 1, 1, 12, 0, 0, 0]),
    line,
    line,
  ];
  const noon = Date.UTC(2025, 0, 1, 12);
  expect(harness.read(lines).map(({ utcMs }) => utcMs)).toEqual([noon, noon, noon, noon, undefined]);
});

test('other lines are foreign, and broken sentences damaged', () => {
  const reader = NMEA_LOG.createReader(() => expect.unreachable());
  const lines = [
    '$GPHDT,12.0,T*06',
    'A title',
    `# ${vdm('1,1,,A,11,0')}`,
    vdm('1,1,,A,1~,0'),
    vdm('1,2,,A,11,0'),
    '!AIVDM,1,1,,A,1',
    vdm('1,1,,A,,0'),
  ];
  expect(lines.map((line) => reader.read(line))).toEqual([
    'foreign',
    'foreign',
    'foreign',
    'damaged',
    'damaged',
    'damaged',
    'taken',
  ]);
});

test('whatever is written keeps to 82 characters and reads back the same; a failed frame is not written', () => {
  const write = createNmeaWriter();
  const property = fc.property(
    fc.uint8Array({ minLength: 133, maxLength: 133 }),
    fc.integer({ min: 1, max: 1064 }),
    (bytes, length) => {
      const frame = {
        system: 'ais',
        bits: sliceBits({ bytes, length: 1064 }, 0, length),
        check: 'ok',
        frequencyHz: 161_975_000,
      };
      expect(Math.max(...write(frame).map((line) => line.length + 2))).toBeLessThanOrEqual(82);
      for (const one of [frame, { ...frame, utcMs: 1_735_732_800_000 }])
        expect(harness.read(write(one))).toEqual([one]);
      expect(write({ ...frame, check: 'failed' })).toEqual([]);
    },
  );
  fc.assert(property, { seed: 1 });
});

test('no mangled sentence makes the reader, the dissector or the summary throw', () => {
  const part = fc.constantFrom('', '0', '1', '2', '9', '-1', '1e9', 'A', '5abc', '13Q', 'w'.repeat(300), '*', '\\');
  const line = fc.array(part, { maxLength: 7 }).map((fields) => `!AIVDM,${fields.join(',')}`);
  const likely = fc
    .tuple(fc.nat(3), fc.nat(3), part)
    .map(([count, index, payload]) => `!AIVDM,${count},${index},,A,${payload},0`);
  const property = fc.property(fc.array(fc.oneof(line, likely)), (lines) => {
    const frames = harness.read(lines);
    expect(harness.report(frames).sections).toHaveLength(Math.min(1, frames.length));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
