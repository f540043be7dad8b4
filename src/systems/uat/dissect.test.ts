import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bitsOfBytes, BitWriter, hexOfBits } from '../../coding/bits';
import { Harness } from '../../engine/harness';
import { bitsOfIdentity } from './adsb';
import { bitsOfDlac, readDlac } from './dlac';
import { uat } from './index';
import { uplinkPayload } from './modulator';

const harness = await Harness.of(uat);
const written = (...parts) =>
  parts
    .reduce((writer, part) => (Array.isArray(part) ? writer.write(...part) : writer.append(part)), new BitWriter())
    .finish();
const line = (sign, bits, bytes) => `${sign}${hexOfBits(bits).padEnd(2 * bytes, '0')};`;
const entriesOf = (...lines) => harness.dissect(harness.read(lines));

/** Written out bit by bit, apart from the layouts under test: 45° S, 90° W, 2000 ft. */
const head = (type, qualifier = 0) =>
  written([type, 5], [qualifier, 3], [0xa12345, 24], [0x600000, 23], [0xc00000, 24], [0, 1], [121, 12], [8, 4]);
const basic = (...motion) => entriesOf(line('-', written(head(0), ...motion), 18))[0].values;

describe('ADS-B', () => {
  test('position and altitude', () => {
    expect(basic()).toMatchObject({
      address: 'A12345',
      lat: -45,
      lon: -90,
      altitude: 2000,
      nic: 8,
      speed: null,
      track: null,
    });
    expect(entriesOf(line('-', written([0xa12345, 32]), 18))[0].values).toMatchObject({
      lat: null,
      lon: null,
      altitude: null,
    });
  });

  test.each([
    ['due north', 0, 101, 1, 100, 0],
    ['due west', 0, 1, 1024 + 101, 100, 270],
    ['over 181 kn', 0, 1024 + 301, 401, 500, 126.9],
    ['supersonic', 1, 301, 1, 1200, 0],
    ['hovering', 0, 1, 1, 0, null],
  ])('a velocity %s', (_, airGround, north, east, speed, track) => {
    const values = basic([airGround, 2], [0, 1], [north, 11], [east, 11], [1, 1], [512 + 4, 10]);
    expect(values).toMatchObject({ speed, track, verticalRate: -192 });
  });

  test('motion on the ground', () => {
    expect(basic([2, 2], [0, 2], [13, 10], [1, 2], [384, 9])).toMatchObject({ speed: 12, track: 270 });
  });

  const long = (text, isCallsign, emergency, qualifier) =>
    line(
      '-',
      written(
        head(1, qualifier),
        [0, 40],
        bitsOfIdentity(7, text),
        [emergency, 3],
        [0, 27],
        [isCallsign, 1],
        [0, 17],
        [125, 12],
      ),
      34,
    );

  test('a call sign and a squawk by turns make one aircraft', () => {
    const frames = harness.read([long('N123AB', 1, 0), long('1200', 0, 2)]);
    expect(harness.dissect(frames).map(({ values }) => values)).toMatchObject([
      { callsign: 'N123AB', categoryText: 'Rotorcraft', geometricAltitude: 2100 },
      { squawk: '1200', emergencyText: 'Medical' },
    ]);
    expect(harness.report(frames).places).toMatchObject([{ id: 'icao:A12345', name: 'N123AB', tone: 'warning' }]);
    expect(harness.report(frames.map((frame) => ({ ...frame, check: 'ok' }))).places[0].tone).toBe('alert');
  });

  test('a radar track is no ICAO address', () => {
    expect(harness.report(harness.read([long('', 1, 0, 3)])).places[0].id).toBe('uat3:~A12345');
  });
});

describe('uplinks', () => {
  test('DLAC has tabs, line ends, records and an end', () => {
    const bits = written(...[1, 28, 3, 49, 30, 26, 29, 31, 27, 0, 5].map((code) => [code, 6]));
    expect(readDlac(bits, 0, bits.length).map(({ text }) => text)).toEqual(['A   1\nZ', '|']);
  });

  test('weather is listed once, however often it is sent', () => {
    const sent = line('+', bitsOfBytes(uplinkPayload(5, ['METAR KXYZ 011756Z CALM='])), 432);
    const { sections, places } = harness.report(harness.read([sent, sent]));
    expect(sections[0].panels[0].entries).toEqual([
      { heading: 'METAR KXYZ', text: 'METAR KXYZ 011756Z CALM=', frameId: 1 },
    ]);
    expect(places).toMatchObject([{ kind: 'station' }]);
  });

  test('a NOTAM in segments is read where it becomes whole', () => {
    const text = bitsOfDlac('NOTAM-TFR 1/234 NO FLYING').bytes;
    const record = written([text.length + 5, 16], [1234, 14], [25, 7], [4, 3], bitsOfBytes(text)).bytes;
    const segment = (number, part) => {
      const body = written(
        [8, 14],
        [4, 3],
        [0, 11],
        [9, 10],
        [2, 9],
        [number, 9],
        [0x2210, 16],
        [0, 32],
        bitsOfBytes(part),
      );
      return line('+', written([0x2000, 64], [body.bytes.length, 9], [0, 7], body), 432);
    };
    const entries = entriesOf(segment(2, record.subarray(10)), segment(1, record.subarray(0, 10)));
    expect(entries.map(({ values }) => values.frames[0].reports)).toEqual([undefined, ['NOTAM-TFR 1/234 NO FLYING']]);
  });

  test('any payload is dissected within its bits, and summed up', () => {
    const every = (fields) => fields.flatMap((one) => [one, ...every(one.children)]);
    const noise = (length) => fc.uint8Array({ minLength: length, maxLength: length });
    const product = fc
      .tuple(fc.constantFrom(8, 413), fc.integer({ min: 0, max: 440 }), noise(432))
      .map(([id, length, rest]) =>
        written([0x2000, 64], [length, 9], [0, 7], [id, 14], bitsOfBytes(rest)).bytes.slice(0, 432),
      );
    const holds = (bytes) => {
      const frames = [{ system: 'uat', check: 'ok', bits: bitsOfBytes(bytes) }];
      const ends = every(harness.dissect(frames)[0].dissection.fields).map(({ start, width }) => start + width);
      expect(Math.max(...ends)).toBeLessThanOrEqual(8 * bytes.length);
      harness.report(frames);
    };
    fc.assert(fc.property(fc.oneof(noise(18), noise(34), noise(432), product), holds), { seed: 1, numRuns: 300 });
  });
});

test('log lines give their time and level, and a cut one is damaged', () => {
  const whole = line('-', head(0), 18);
  const frames = harness.read([
    `${whole}rs=2;rssi=-20.5;t=1700000000.250;`,
    `86400123,${whole}`,
    line('-', head(0), 34),
  ]);
  expect(frames).toMatchObject([
    { levelDbfs: -20.5, utcMs: 1_700_000_000_250 },
    { check: 'none' },
    { bits: { length: 144 } },
  ]);
  const reader = harness.code.logFormats[0].createReader(() => undefined);
  expect([whole.slice(0, 30), whole.replace('-', '+'), '-12.5'].map((text) => reader.read(text))).toEqual([
    'damaged',
    'damaged',
    'foreign',
  ]);
});
