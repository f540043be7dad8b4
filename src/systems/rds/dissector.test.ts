import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Harness } from '../../engine/harness';
import { rds } from '.';
import { hexOfWord, rawOfWords } from './group';
import { callSignOf } from './tables/call-signs';
import { basicStream, logoStream } from './transmitter/groups';
import { MAIN_STATION } from './transmitter/stations';

const harness = await Harness.of(rds);
/** Blocks B to D, after one PI code. */
const framesOf = (lines) => harness.read(lines.map((line) => (line.length === 14 ? `C2B5 ${line}` : line)));
const valuesOf = (lines, options = {}) => harness.dissect(framesOf(lines), options).map(({ values }) => values);
const all = (key, lines, options) => valuesOf(lines, options).flatMap((values) => values[key] ?? []);
const hexOf = (bytes) => Buffer.from(bytes).toString('hex').toUpperCase().match(/..../g);
const name = (text) => hexOf(text).map((word, segment) => `000${segment} E0CD ${word}`);
const text = (b, bytes) =>
  hexOf(bytes).flatMap((word, at, words) => (at % 2 ? `${hexOfWord(b + (at >> 1))} ${words[at - 1]} ${word}` : []));
const take = (count, groups, stream = 0) =>
  Array.from({ length: count }, () => rawOfWords(groups.next().value, stream));

test.each([
  [
    '054F E0CD 2020',
    { pi: 'C2B5', group: '0A', tp: true, pty: 10, ptyText: 'Pop music', ta: false, music: true, stereo: true },
  ],
  ['0014 E0CD 2020', { ta: true, dynamicPty: true }],
  ['---- 0800 C2B6 2020', { pi: 'C2B6', group: '0B' }],
  ['1000 80E1 AB1E', { linkageActuator: true, ecc: 'E1', country: 'GB', pin: { day: 21, hour: 12, minute: 30 } }],
  ['1000 3009 0000', { languageText: 'English', pin: null }],
  ['4001 D72B 7782', { clockTime: '2024-01-01T00:30:00+01:00', mjd: 60309 }],
  ['4001 D7A4 2027', { clockTime: '2024-02-29T22:30:00-03:30', localOffset: -3.5 }],
  ['4001 D72B F782', { clockTime: null }],
  ['E015 0A14 C2B6', { otherNetwork: { tp: true, tuned: 88_500, mapped: 89_500, pi: 'C2B6' } }],
  ['E004 FA10 C2B6', { otherNetwork: { frequencies: [531] } }],
  ['E00D 2001 C2B6', { otherNetwork: { ptyText: 'Sport', ta: true } }],
  ['E818 C2B5 C2B6', { group: '14B', otherNetwork: { tp: true, ta: true, pi: 'C2B6' } }],
  ['F813 C2B5 F813', { group: '15B', ta: true, stereo: false }],
  ['3010 0066 CD46', { applicationGroup: '8A', tmcService: { locationTable: 1, scope: ['national', 'regional'] } }],
  [
    '800A D865 2F08',
    { tmc: { duration: 2, diversion: true, direction: 'negative', extent: 3, events: [101], location: 12_040 } },
  ],
  ['6003 1234 ABCD', { group: '6A', address: 3, blockC: '1234', blockD: 'ABCD' }],
  ['---- 1234 ----', { pi: 'C2B5', blockC: '1234' }],
  ['#S2 0000 054F E0CD 2020', { stream: 2, tunnelled: true, group: '0A', pty: 10 }],
  ['#S1 5012 3456 789A BCDE', { group: 'C', channel: 16, firstByte: '12', blockD: 'BCDE' }],
])('%s', (line, fields) => expect(valuesOf([line])[0]).toMatchObject(fields));

test('call signs', () => {
  const known = {
    0x5cbc: 'WDBO',
    0x4569: 'KUFX',
    0xa5af: 'KYMX',
    0xafa1: 'KAAA',
    0x9972: 'WGN',
    0xc95c: 'CJAY',
    0xc456: 'CHFM',
  };
  for (const [pi, callSign] of Object.entries(known)) expect(callSignOf(Number(pi))).toBe(callSign);
  expect(valuesOf(['5CBC 00A0 E0CD 2020'], { region: 'rbds' })[0]).toMatchObject({ callsign: 'WDBO', ptyText: 'Rock' });
});

describe('names and texts', () => {
  const [one, two] = [name('FIRSTONE'), name('2nd name')];

  test('the RDS character set', () =>
    expect(all('ps', name([0x91, 0x97, 0x99, 0x8d, 0xa9, 0x24, 0xab, 0xfe]))).toEqual(['äöüß€¤$ŧ']));

  test('names that rotate come at once', () =>
    expect(all('ps', [...one, ...two, ...one])).toEqual(['FIRSTONE', '2nd name', 'FIRSTONE']));

  test('a change in the middle of a round is no name', () => {
    const splice = [...one.slice(0, 2), ...two.slice(2)];
    expect(all('ps', [...one, ...splice, ...two, ...one, ...splice, ...two])).toEqual([
      'FIRSTONE',
      '2nd name',
      'FIRSTONE',
      '2nd name',
    ]);
  });

  test('nor are two halves with a gap between', () => {
    expect(all('ps', [...one.slice(0, 2), ...Array(4).fill('---- ---- ----'), ...two.slice(2)])).toEqual([]);
  });

  test('a steady name comes through losses', () =>
    expect(
      all(
        'ps',
        [0, 2, 1, 3, 2, 0, 3, 1].map((at) => one[at]),
      ),
    ).toEqual(['FIRSTONE']));

  test('a wrong block or PI code does no harm', () => {
    const lines = [...one, ...name('FIxxTONE'), one[0], `C2F5 ${two[1]}`, ...one.slice(1)];
    expect(all('ps', lines)).toEqual(['FIRSTONE', 'FIRSTONE']);
    expect(harness.report(framesOf(lines)).sections).toHaveLength(1);
  });

  test('RadioText ends at its mark, and is cleared by the flag', () => {
    const lines = [...text(0x2000, 'Hello there\r'), ...text(0x2010, 'Good').slice(0, 1), ...text(0x2000, 'Bye\r')];
    expect(all('radiotext', lines)).toEqual(['Hello there', 'Bye']);
  });

  test('one with no mark is known by starting again, unless it only broke off', () => {
    const [long, start] = [text(0x2000, 'No end mark!'), text(0x2000, 'No e')];
    const flipped = text(0x2010, 'No e');
    expect(new Set(all('radiotext', [...long, ...long, ...long, ...flipped, ...start, ...long]))).toEqual(
      new Set(['No end mark!']),
    );
  });

  test('long name, type name and enhanced RadioText in each encoding', () => {
    expect(all('longPs', text(0xf000, 'Rádió 世界\r '))).toEqual(['Rádió 世界']);
    expect(all('ptyName', text(0xa000, 'Football'))).toEqual(['Football']);
    const wide = () => Buffer.from('Да да\r', 'utf16le');
    for (const [setting, bytes] of [
      ['0001', 'Да да\r  '],
      ['0000', wide()],
      ['0000', wide().swap16()],
    ]) {
      expect(all('enhancedRadiotext', [`3018 ${setting} 6552`, ...text(0xc000, bytes)])).toEqual(['Да да']);
    }
  });

  test('RT+ marks its stretches, and warns of one that cuts a word', () => {
    const tagged = (words) =>
      harness.dissect(framesOf(['3016 0000 4BD7', ...text(0x2000, `${words}\r `), 'B008 8004 08C3'])).at(-1);
    expect(tagged('Ana - Blue').values.rtPlus).toEqual({ 'item.artist': 'Ana', 'item.title': 'Blue' });
    expect(tagged('Ana - Blue').carried.tags.map(({ misfit }) => misfit)).toEqual([false, false]);
    expect(tagged('Other text').carried.tags[0].misfit).toBe(true);
  });
});

test('frequency lists of both methods', () => {
  const lists = (...words) =>
    all(
      'alternativeFrequencies',
      words.map((word) => `0000 ${word} 2020`),
    );
  expect(lists('E312', 'FA01', '78CD')).toEqual([
    { method: 'A', tuned: null, same: [89_300, 153, 99_500], regional: [] },
  ]);
  expect(lists('E512', '1278', '8E12')).toEqual([{ method: 'B', tuned: 89_300, same: [99_500], regional: [101_700] }]);
  expect(lists('E512', '1278', '----', '2030')).toEqual([]);
});

describe('TMC', () => {
  // The free bits: further event 701, extent plus 8, then a speed limit of 80 km/h that runs into the third group.
  const [first, second, third] = ['8001 8865 2F08', '8001 5957 A38E', '8001 0000 0000'];

  test('a message of three groups, each sent twice', () => {
    const [message] = all('tmc', [first, first, second, second, third]);
    expect(message).toMatchObject({ events: [101, 701], extent: 9, location: 12_040 });
    expect(message.optional.at(-1)).toEqual({ speedLimit: 80 });
    expect(all('tmc', [first, third])).toEqual([]);
  });

  test('a location that names a foreign table is followed by the place in that table', () => {
    const [message] = all('tmc', ['8001 8865 FF41', '8001 42F0 8000']);
    expect(message).toMatchObject({ events: [101], location: 0xff41, foreignLocation: 0x2f08 });
  });

  test('tables name events and places, but not encrypted ones', () => {
    const options = {
      tmcEvents: 'Code;Description;N\n101;"jam; long";1',
      tmcLocations: '\uFEFFTYPE,LCD,ROAD NUMBER,NAME\r\nP,12040,A1,Mill',
    };
    expect(all('tmc', ['8008 0065 2F08'], options)[0]).toMatchObject({
      eventsText: 'jam; long',
      locationText: 'A1 Mill',
    });
    const [hidden] = all('tmc', ['3010 0006 CD46', '8008 0065 2F08'], options);
    expect([hidden.encryptedLocation, hidden.location, hidden.encryptedLocationText]).toEqual([
      12_040,
      undefined,
      undefined,
    ]);
  });

  test('a table with no codes is reported', () => {
    const [{ facts }] = harness.report(framesOf(name('FIRSTONE')), { tmcEvents: 'just words' }).sections[0].panels;
    expect(facts.at(-1)).toMatchObject({ label: 'TMC event list', tone: 'warning' });
  });
});

test.each([24, 168])('a frame of %i bits is shown raw, and is no station', (length) => {
  const groups = framesOf(name('FIRSTONE'));
  const odd = { ...groups[0], bits: { bytes: new Uint8Array(length / 8).fill(0xab), length } };
  const mixed = [...groups.slice(0, 2), odd, odd, ...groups.slice(2)];
  expect(harness.code.raw(odd)).toBe('ab'.repeat(length / 8));
  expect(harness.code.writers.spy()(odd)).toEqual([]);
  expect(harness.dissect(mixed).at(-1).values).toEqual(harness.dissect(groups).at(-1).values);
  expect(harness.report([odd, odd]).sections).toEqual([]);
});

test('the DAB link', () => {
  expect(all('dab', ['3018 0000 0093', 'C004 3717 C181'])).toEqual([
    { mode: 'I', frequency: 225_648, frequencyText: '12B', ensembleId: 'C181' },
  ]);
});

test('a file that fails its CRC is withheld until it comes again', () => {
  const lines = take(8, logoStream(Uint8Array.from(Buffer.from('123456789'))), 1);
  expect(lines[1]).toBe('#S1 8000 FF7F 1000 D64E');
  lines[2] = lines[2].replace('3233', '3333');
  expect(all('file', lines)).toEqual([{ check: 'failed' }, { size: 9, check: 'ok' }]);
});

test('the summary of the demo station', () => {
  const [{ panels }] = harness.report(framesOf(take(500, basicStream(MAIN_STATION)))).sections;
  const cells = (title) => panels.find((panel) => panel.title === title).rows.map((row) => row.cells.slice(0, 2));
  expect(panels[0].facts[0]).toMatchObject({ value: 'BAUD FM', prominent: true });
  expect(panels[0].facts.find(({ label }) => label === 'Clock').value).toBe('2025-06-21 13:00 +01:00');
  expect(cells('Texts').map(([, words]) => words)).toEqual([
    'The Sidebands - Carrier Wave',
    'Pilot Tones - Café Nineteen',
  ]);
  expect(cells('Other networks')).toEqual([['C2B6', 'SCOPE 2 ']]);
  expect(cells('Traffic messages')).toEqual([
    [12_040, '101'],
    [12_377, '701'],
  ]);
});

test('the clock’s error is told whatever zone the log is in', () => {
  const [{ facts }] = harness.report(framesOf(['C2B5 4001 D72B 7782 @2024/01/01 05:00:02.50'])).sections[0].panels;
  expect(facts.at(-1)).toMatchObject({ value: -2.5, unit: 's' });
});

test('any groups are dissected and summed up, with every field explained and within the frame', () => {
  const word = fc.oneof(
    { arbitrary: fc.integer({ min: 0, max: 0xffff }), weight: 6 },
    fc.constantFrom(-1, 0, 0x4bd7, 0x6552, 0xcd46, 0x93),
  );
  const a = fc.oneof(fc.constantFrom(0xc2b5, 0xc2b5, 0x8000, 0x2000), word);
  const line = fc
    .tuple(a, word, word, word, fc.constantFrom(0, 0, 1))
    .map((words) => rawOfWords(words.slice(0, 4), words[4]));
  const announcements = ['3016 0000 4BD7', '3018 0000 6552', '301A 0000 0093'];
  const isSound = ({ info, start, width, value, children }) =>
    Boolean(info.label && info.meaning && info.clause) &&
    start + width <= 104 &&
    value !== undefined &&
    !Number.isNaN(value) &&
    children.every(isSound);
  const holds = (lines, region) => {
    const frames = framesOf([...announcements, ...lines]);
    expect(harness.dissect(frames, { region }).filter(({ dissection }) => !dissection.fields.every(isSound))).toEqual(
      [],
    );
    expect(JSON.stringify(harness.report(frames, { region }))).not.toMatch(/undefined|NaN/);
  };
  fc.assert(fc.property(fc.array(line, { minLength: 100, maxLength: 200 }), fc.constantFrom('rds', 'rbds'), holds), {
    seed: 1,
    numRuns: 40,
  });
});
