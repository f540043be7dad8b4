import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BitWriter, sliceBits } from '../../../coding/bits';
import { valuesOf } from '../../../frame/field';
import { dissectMessage } from './message';
import { textBits } from './text';

/** Written as [value, width] from the standard's tables, not through our layouts. A text's width is in characters. */
function message(type, mmsi, ...parts) {
  const writer = new BitWriter().write(type, 6).write(0, 2).write(mmsi, 30);
  for (const [value, width] of parts) {
    if (typeof value === 'string') writer.append(textBits(value.padEnd(width, '@')));
    else writer.write(value, width);
  }
  return writer.finish();
}
const dissect = (bits, verified = true) => dissectMessage(bits, { verified });
const values = (bits) => valuesOf(dissect(bits).fields);

const SHIP = 232_001_234;
const PLACE = [
  [-2_700_000, 28],
  [28_950_000, 27],
];
const HULL = [
  [100, 9],
  [20, 9],
  [7, 6],
  [8, 6],
];
const report = (
  mmsi,
  status,
  turn = 0,
  type = 1,
  state = [
    [0, 2],
    [2, 3],
    [1234, 14],
  ],
) =>
  message(
    type,
    mmsi,
    [status, 4],
    [turn, 8],
    [123, 10],
    [1, 1],
    ...PLACE,
    [905, 12],
    [511, 9],
    [61, 6],
    [0, 6],
    ...state,
  );
const broadcast = (dac, fi, ...parts) => message(8, 2_320_001, [0, 2], [dac, 10], [fi, 6], ...parts);

// prettier-ignore
test.each([
  ['position report', report(SHIP, 5, -20), {
    type: 1, mmsi: '232001234', country: 'GB', stationKind: 'ship', statusText: 'Moored', turn: -17.9, speed: 12.3,
    lon: -4.5, lat: 48.25, course: 90.5, heading: null, second: null, secondText: 'Manual input', slot: 1234,
  }],
  ['turn without a rate', report(SHIP, 0, 127), { turn: null, turnText: 'Over 5° in 30 s to starboard' }],
  ['time in the state', report(SHIP, 0, 0, 2, [[1, 2], [1, 3], [17, 5], [45, 7], [0, 2]]), { sync: 1, utcHour: 17, utcMinute: 45 }],
  ['ITDMA state', report(SHIP, 0, 0, 3, [[0, 2], [400, 13], [1, 3], [1, 1]]), { slotIncrement: 400, slotCount: 2, keepSlot: true }],
  ['base station', message(4, 2_320_001, [2025, 14], [6, 4], [21, 5], [24, 5], [30, 6], [59, 6], [0, 1], [108_600_000, 28], [54_600_000, 27], [7, 4], [0, 30]),
    { mmsi: '002320001', stationKind: 'coast', year: 2025, hour: null, minute: 30, lon: null, lat: null, fixTypeText: 'Surveyed' }],
  ['voyage, two bits short', message(5, SHIP, [2, 2], [9_123_456, 30], ['ZZ1', 7], ['A NAME  ', 20], [81, 8], ...HULL, [1, 4], [12, 4], [31, 5], [23, 5], [60, 6], [95, 8], ['ANYWHERE', 20]),
    { imo: 9_123_456, callsign: 'ZZ1', name: 'A NAME', shipTypeText: 'Tanker, hazard category X', toStarboard: 8, etaDay: 31, etaMinute: null, draught: 9.5, destination: 'ANYWHERE' }],
  ['acknowledgements', message(7, SHIP, [0, 2], [2_320_001, 30], [3, 2], [SHIP, 30], [0, 2]), { acknowledgements: [{ to: '002320001', sequence: 3 }, { to: '232001234', sequence: 0 }] }],
  ['aircraft', message(9, 111_232_501, [300, 12], [140, 10], [0, 1], ...PLACE, [0, 52]), { altitude: 300, speed: 140, stationKind: 'aircraft' }],
  ['safety text', message(12, SHIP, [1, 2], [2_320_001, 30], [0, 2], ['ICE, 2 NM', 9], [0, 2]), { to: '002320001', text: 'ICE, 2 NM' }],
  ['interrogation', message(15, SHIP, [0, 2], [SHIP, 30], [5, 6], [9, 12], [0, 2], [3, 6], [0, 12], [0, 2], [1, 30], [24, 6], [7, 12], [0, 2]),
    { requests: [{ to: '232001234', message: 5, offset: 9 }, { message: 3 }, { to: '000000001', message: 24, offset: 7 }] }],
  ['DGNSS', message(17, 2_320_001, [0, 2], [-2700, 18], [28_950, 17], [0, 5], [9, 6], [684, 10], [167, 13], [1, 3], [1, 5], [0, 3], [0xabcdef, 24]),
    { lon: -4.5, dgnssType: 9, dgnssStation: 684, zCount: 100.2, data: 'abcdef' }],
  ['class B', message(18, SHIP, [0, 8], [1023, 10], [0, 1], ...PLACE, [3600, 12], [10, 9], [5, 6], [0, 2], [1, 1], [0, 6], [917_510, 20]),
    { speed: null, course: null, heading: 10, carrierSense: true, itdma: true, sync: 3 }],
  ['reservations', message(20, 2_320_001, [0, 2], [200, 12], [5, 4], [7, 3], [750, 11], [0, 2]), { reservations: [{ offset: 200, slots: 5, timeout: 7, increment: 750 }] }],
  ['aid with a long name', message(21, 992_326_001, [24, 5], ['NINETEEN CHARACTERS ', 20], [0, 1], ...PLACE, [0, 50], [1, 1], [0, 2], ['MORE', 4]),
    { name: 'NINETEEN CHARACTERS MORE', aidTypeText: 'Buoy, port hand', virtual: true }],
  ['channels for two stations', message(22, 2_320_001, [0, 2], [2087, 12], [2088, 12], [0, 5], [SHIP, 30], [0, 5], [7, 30], [0, 5], [1, 1], [0, 2], [4, 3], [0, 23]),
    { channelB: 2088, to: '232001234', alsoTo: '000000007', zoneSize: 5 }],
  ['daughter craft', message(24, 982_321_234, [1, 2], [37, 8], ['ABC', 3], [2, 4], [77, 20], ['ZZ1', 7], [SHIP, 30], [0, 6]), { partText: 'B', vendor: 'ABC', serial: 77, parentMmsi: '232001234' }],
  ['multi-slot binary', message(26, SHIP, [3, 2], [7, 30], [0, 2], [999, 10], [1, 6], [0xbeef, 16], [0, 3], [2, 3], [55, 14]), { to: '000000007', dac: 999, data: 'beef', slot: 55 }],
  ['long range', message(27, SHIP, [0, 6], [-42_300, 18], [-19_950, 17], [63, 6], [275, 9], [2, 2]), { lon: -70.5, lat: -33.25, speed: null, course: 275, stale: true }],
  ['weather', broadcast(1, 31, [-270_000, 25], [2_895_000, 24], [0, 17], [14, 7], [127, 7], [0, 18], [-35, 11], [101, 7], [501, 10], [214, 9], [1, 2], [0, 8], [950, 12], [0, 137]),
    { application: { lon: -4.5, lat: 48.25, windSpeed: 14, gustSpeed: null, airTemperature: -3.5, humidity: null, dewPoint: null, pressure: 1013, pressureTrendText: 'Falling', waterLevel: -0.5 } }],
  ['trial weather', broadcast(1, 11, [2_895_000, 24], [-270_000, 25], [0, 48], [565, 11], [0, 7], [1023, 10], [213, 9], [0, 162]),
    { application: { lon: -4.5, lat: 48.25, airTemperature: -3.5, dewPoint: null, pressure: 1013 } }],
  ['area notice', broadcast(1, 22, [5, 10], [35, 7], [0, 20], [60, 18], [0, 3], [2, 2], [-270_000, 25], [2_895_000, 24], [4, 3], [15, 12], [0, 18], [5, 3], ['KEEP OUT', 14]),
    { application: { noticeText: 'Restricted: no entry', duration: 60, areas: [{ shapeText: 'Circle', lat: 48.25, radius: 1500 }, { text: 'KEEP OUT' }] } }],
  ['inland vessel', broadcast(200, 10, ['01234567', 8], [1100, 13], [114, 10], [8220, 14], [5, 3], [280, 11], [0, 13]),
    { application: { eni: '01234567', length: 110, beam: 11.4, eriTypeText: 'Push tow, 2 barges', blueCones: null, draught: 2.8 } }],
])('%s', (_, bits, wanted) => expect(values(bits)).toMatchObject(wanted));

test('data too long for its application is shown raw, under no name', () => {
  const read = values(broadcast(1, 16, [0, 240]));
  expect([read.application, read.fiText, read.data]).toEqual([undefined, undefined, '0'.repeat(60)]);
});

test('a cut message lacks its last fields, and says that it is short', () => {
  const { fields } = dissect(sliceBits(report(SHIP, 0), 0, 100));
  expect(Object.keys(valuesOf(fields)).slice(-2)).toEqual(['accurate', 'lon']);
  expect(fields[0].warning).toBe('The message has 100 bits; its type has 168.');
});

test('only an active emergency device, vouched for by its check, is an alert', () => {
  const text = (words) => message(14, 972_010_001, [0, 2], [words, words.length]);
  const tones = [
    dissect(report(970_010_001, 14)),
    dissect(text('MOB ACTIVE')),
    dissect(report(970_010_001, 14), false),
    dissect(report(970_010_001, 15)),
    dissect(text('MOB TEST')),
    dissect(report(SHIP, 14)),
    dissect(report(SHIP, 0)),
  ];
  expect(tones.map(({ tone }) => tone)).toEqual([
    'alert',
    'alert',
    'warning',
    'warning',
    'warning',
    'warning',
    undefined,
  ]);
});

test('whatever the bits, the fields cover each once, in order, and each is explained', () => {
  const application = fc.oneof(fc.tuple(fc.constantFrom(1, 200, 235), fc.nat(56)), fc.tuple(fc.nat(1023), fc.nat(63)));
  const type = fc.oneof(fc.nat(30), fc.constant(8));
  const property = fc.property(
    type,
    application,
    fc.uint8Array({ minLength: 130, maxLength: 130 }),
    fc.oneof(fc.nat(200), fc.nat(1064)),
    (type, [dac, fi], bytes, length) => {
      const head = message(type, SHIP, [bytes[0], 2], [dac, 10], [fi, 6]);
      const { fields, summary } = dissect(
        sliceBits(new BitWriter().append(head).append({ bytes, length: 1040 }).finish(), 0, length),
      );
      const leaves = (list) => list.flatMap((one) => (one.shape === 'value' ? one : leaves(one.children)));
      const isSound = ({ info, value }) => info.meaning && info.clause && value !== undefined && !Number.isNaN(value);
      const end = leaves(fields).reduce((at, one) => (one.start === at && isSound(one) ? at + one.width : NaN), 0);
      expect(end).toBe(length);
      expect(summary).not.toMatch(/(?<!Notice: )undefined|NaN|null/);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 3000 });
});
