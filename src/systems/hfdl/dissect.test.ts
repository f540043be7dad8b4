import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { hexOfBits } from '../../coding/bits';
import { Random } from '../../dsp/random';
import { Harness } from '../../engine/harness';
import { downlink, frequencyData, lpdu, performanceData, tableParts, uplink } from './compose';
import { hexLog } from './hex-log';
import { hfdl } from './index';
import { CONTENT_TYPE, LPDU_TYPE } from './layouts';
import { bitsOnAir, withCheck } from './packet';
import { frameOfTraffic } from './traffic';

const harness = await Harness.of(hfdl);
const hexOf = (octets) => Buffer.from(octets).toString('hex');
const octetsOf = (hex) => [...Buffer.from(hex.replaceAll(' ', ''), 'hex')];
const framesOf = (...packets) => harness.read(packets.map(hexOf));
const valuesOf = (...packets) => harness.dissect(framesOf(...packets)).map(({ values }) => values);
/** The only LPDU of a downlink, from its octets before the check. */
const lpduOf = (hex) => valuesOf(downlink(7, 9, [withCheck(octetsOf(hex))]))[0].lpdus[0];
const traffic = frameOfTraffic(0, new Random(1)).map(({ octets }) => octets);

// These octets are written out, so that a layout that is wrong for the modulator too cannot pass.
describe('octets to values', () => {
  const FIX = '5a5a30313037 0000 02 00c0 6154';

  test('a squitter', () => {
    const hex = `a6 83 2134 ${'00'.repeat(48)} 05 34 10 0100 87 0400 90 58 0000`;
    expect(valuesOf(withCheck(octetsOf(hex)))[0]).toMatchObject({
      ...{ kind: 'squitter', reliableLink: true, version: 1, iso8208: true, change: 2, stationText: 'Reykjavik' },
      ...{ utcSync: true, frameIndex: 0x421, frameOffset: 3, minimumPriority: 5, tableVersion: 52 },
      ...{ activeIds: [0, 4], active: [17985, 6712] },
      neighbours: [
        { station: 7, utcSync: true, active: [8942] },
        { station: 9, utcSync: true, activeIds: [0, 2] },
      ],
    });
  });

  test('the headers of an uplink to two aircraft and of a downlink', () => {
    const [short, long] = [withCheck([0x0d]), withCheck([0x1d, 1, 2])];
    const up = [...withCheck(octetsOf('11 87 21 20 02 04 22 10 02')), ...short, ...long, ...short];
    const down = [...withCheck(octetsOf('0b 04 33 aabbcc 04 02')), ...long, ...short];
    expect(valuesOf(up, down)).toMatchObject([
      { kind: 'uplink', station: 7, lpdus: [{ aircraftId: 33 }, { aircraftId: 33, data: '0102' }, { aircraftId: 34 }] },
      { kind: 'downlink', station: 4, aircraftId: 0x33, headerData: 'aabbcc', lpdus: [{ type: 0x1d }, { type: 0x0d }] },
    ]);
  });

  test('an address is sent with its highest bit first', () => {
    expect(lpduOf('9f 32f587 29 010203')).toMatchObject({ address: '4CAFE1', addressText: 'Ireland', assignedId: 41 });
    expect(lpduOf('3f 32f587 04')).toMatchObject({ typeText: 'Log-off', reasonText: 'Invalid aircraft ID' });
  });

  test('performance data', () => {
    const counts = '0100 0200 0300 0401 05060708 090a0b0c 0d01 0e 0f101112 13141516';
    const values = lpduOf(`0d ffd1 ${FIX} 0a 47 87 02 ${counts} f2`);
    expect(values).toMatchObject({
      ...{ flight: 'ZZ0107', utc: '12:00:02', version: 10, flightLeg: 71, station: 7, frequencyId: 2, frequency: null },
      ...{ searchesLastLeg: 1, searches: 2, offLastLeg: 3, off: 260, received1800: 5, received300: 8, damaged600: 11 },
      ...{ squitters: 269, squittersMissed: 14, sent1200: 16, delivered300: 22, changeCause: 2 },
    });
    expect(values.lat).toBeCloseTo(45, 3);
    expect(values.lon).toBeCloseTo(-90, 3);
  });

  test('frequency data after a log-on request', () => {
    expect(lpduOf(`8f 32f587 ffd5 ${FIX} 03 0500 18 0080`).propagation).toMatchObject([
      { station: 3, heardIds: [0, 2, 19], triedIds: [0, 19] },
    ]);
  });

  test('a position of 180° and a time past midnight are not available', () => {
    expect(lpduOf('0d ffd5 000000000000 fffff7ff7f ffff')).toMatchObject({
      flight: null,
      lat: null,
      lon: null,
      utc: null,
    });
  });

  test('a system table in one part', () => {
    const { table, tableVersion } = lpduOf('0d ffd0 00 5003 87 00000200c0 10 209408 03 001221 05');
    expect(tableVersion).toBe(53);
    expect(table).toMatchObject([{ station: 7, frequencies: [8942, 21120] }]);
  });

  test('content that is cut short or unknown is shown raw', () => {
    expect(lpduOf('0d ffd1 5a5a')).toMatchObject({ contentText: 'Performance data', data: '5a5a' });
    expect(lpduOf('9f 32f5')).toEqual(expect.not.objectContaining({ address: expect.anything() }));
    expect(lpduOf('44 ffd1')).toMatchObject({ type: 0x44, data: 'ffd1' });
  });
});

describe('what is remembered', () => {
  const confirm = (address) => uplink(7, [[255, [lpdu(LPDU_TYPE.confirm, { address, assignedId: 9 })]]]);
  const report = (station = 7) => downlink(station, 9, [lpdu(LPDU_TYPE.data, {}, performanceData('ZZ1', {}))]);
  const lastSender = (...lines) => harness.dissect(harness.read(lines)).at(-1).dissection.sender;
  const line = (octets, kHz = 8942, time = '12:00') => `2025-01-31 ${time}:00 ${kHz} kHz ${hexOf(octets)}`;
  const logOn = line(confirm(0xabcdef));

  test('an aircraft ID holds for one station and frequency, until it is logged off, given again or stale', () => {
    const logOff = line(uplink(7, [[9, [lpdu(LPDU_TYPE.logOff, { address: 0xabcdef })]]]));
    expect(lastSender(logOn, line(report(), 8942, '12:50'), line(report(), 8942, '13:40'))).toBe('ABCDEF');
    expect(lastSender(logOn, line(confirm(0x123456)), line(report()))).toBe('123456');
    expect(lastSender(logOn, line(report(), 6532))).toBe('ID 9');
    expect(lastSender(logOn, line(report(3)))).toBe('ID 9');
    expect(lastSender(logOn, logOff, line(report()))).toBe('ID 9');
    expect(lastSender(logOn, line(report(), 8942, '13:40'))).toBe('ID 9');
    expect(lastSender(line(confirm(0xabcdef).with(-3, 1)), line(report()))).toBe('ID 9');
  });

  test('frequencies are named only by the table in force, whose parts may come in any order', () => {
    const squitter = withCheck(traffic[0].slice(0, -2).with(53, 60));
    const table = { version: 60, stations: [{ id: 7, lat: 1, lon: 2, kilohertz: [3001, 3002, 3003, 3004, 3005] }] };
    const parts = tableParts(table, 3).map((part) => uplink(7, [[255, [lpdu(LPDU_TYPE.data, {}, part)]]]));
    const heard = downlink(7, 9, [lpdu(LPDU_TYPE.data, {}, frequencyData('ZZ1', {}, [{ station: 7, heardIds: 2 }]))]);
    const values = valuesOf(parts[2], parts[0], parts[0], squitter, parts[1], squitter, heard);
    expect([values[3].active, values[5].active]).toEqual([null, [3003, 3005]]);
    expect(values[6].lpdus[0].propagation[0].heard).toEqual([3002]);
  });

  test('the summary has the flights, their messages and the station', () => {
    const { sections, places } = harness.report(framesOf(...traffic));
    const [aircraft, messages, , table] = sections[0].panels;
    expect(aircraft.rows.map(({ cells }) => cells.slice(0, 3)).sort()).toEqual([
      ['4CAFE1', 'ZZ0107', 'EI-ZZA'],
      ['ADF001', 'ZZ0952', 'N999ZZ'],
    ]);
    expect(messages.entries[0].text).toMatch(/^FL370 .*\nRIDE SMOOTH, ETA EINN 1405$/);
    expect(table.rows).toHaveLength(16);
    expect(places.map(({ id }) => id).sort()).toEqual(['hfdl:7', 'icao:4CAFE1', 'icao:ADF001']);
  });

  test('a damaged LPDU fails its frame, is kept off the map, and spares the one beside it', () => {
    const [damagedReport, damagedText] = [traffic[3].with(22, 0x55), traffic[3].with(-8, 0x55)];
    expect(framesOf(damagedReport, damagedText).map(({ check }) => check)).toEqual(['failed', 'failed']);
    expect(valuesOf(damagedReport)[0].lpdus).toMatchObject([{ checkOk: false }, { acars: { text: 'WX REQ EINN' } }]);
    const kindsOf = (packet) => harness.report(framesOf(packet)).places.map(({ kind }) => kind);
    expect([kindsOf(damagedReport), kindsOf(damagedText)]).toEqual([['station'], ['aircraft', 'station']]);
  });
});

describe('hex logs', () => {
  const hex = hexOf(traffic[1]);
  const spaced = (gap) => hex.match(/../g).join(gap);

  test('every spelling gives the same packet', () => {
    const onAir = hexOfBits(bitsOnAir(Uint8Array.from(traffic[1])));
    const lines = [
      hex.toUpperCase(),
      `0x${hex}0000`,
      spaced(':'),
      `"${hex}",`,
      onAir,
      `2025-01-31 12:00:10 ${spaced(' ')}`,
    ];
    const frames = harness.read(lines);
    expect(frames.map((frame) => [frame.check, harness.code.raw(frame)])).toEqual(lines.map(() => ['ok', hex]));
    expect(frames.at(-1).utcMs).toBe(Date.UTC(2025, 0, 31, 12, 0, 10));
  });

  test('other lines give no good frame', () => {
    const reader = hexLog.createReader(({ check }) => expect(check).toBe('failed'));
    const lines = [hex.slice(1), hex.slice(0, -2), 'time,frequency,packet', '2025-01-31 12:00:10'];
    expect(lines.map((line) => reader.read(line))).toEqual(['damaged', 'taken', 'foreign', 'foreign']);
  });
});

test('any content under good checks, cut anywhere, is dissected within its bits and summed up', () => {
  const [types, contents] = [LPDU_TYPE, CONTENT_TYPE].map((table) => fc.constantFrom(...Object.values(table)));
  const octets = fc.array(fc.integer({ min: 0, max: 255 }), { maxLength: 70, size: 'max' });
  const lpdus = fc.array(fc.tuple(types, contents, octets), { maxLength: 4 });
  const inside = (fields, length) =>
    fields.every(({ start, width, children }) => start + width <= length && inside(children, length));
  const copes = (parts, cut) => {
    const built = parts.flatMap(([type, content, rest]) => [
      lpdu(type, {}, [0xff, content, ...rest]),
      withCheck([type, ...rest]),
    ]);
    const packets = [downlink(7, 1, built), uplink(99, [[1, built]])];
    const frames = framesOf(...packets, ...packets.map((packet) => packet.slice(0, -cut)));
    expect(frames.slice(0, 2).map(({ check }) => check)).toEqual(['ok', 'ok']);
    for (const { frame, dissection } of harness.dissect(frames))
      expect(inside(dissection.fields, frame.bits.length)).toBe(true);
    expect(harness.report(frames).sections).toHaveLength(1);
  };
  fc.assert(fc.property(lpdus, fc.integer({ min: 1, max: 40 }), copes), { seed: 1, numRuns: 30 });
});
