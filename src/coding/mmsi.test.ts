import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MID_TABLE } from './mid-table';
import { describeStation, formatMmsi, placeIdOf, stationOf } from './mmsi';

test.each([
  [235999007, 'ship', 'Ship, United Kingdom'],
  [2371000, 'coast', 'Coast station, Greece'],
  [36699999, 'group', 'Group of ships, United States'],
  [111257501, 'aircraft', 'Search and rescue helicopter, Norway'],
  [850312345, 'handheld', 'Handheld VHF radio, Australia'],
  [982111234, 'craft', 'Craft of a parent ship, Germany'],
  [992276001, 'aid', 'Virtual aid to navigation, France'],
  [979123456, 'autonomous', 'Autonomous device'],
  [299000000, 'ship', 'Ship'],
  [0, 'unknown', 'Not a valid MMSI'],
  [123456789, 'unknown', 'Not a valid MMSI'],
  [1073741823, 'unknown', 'Not a valid MMSI'],
])('%i is a %s', (mmsi, kind, words) => {
  expect(stationOf(mmsi).kind).toBe(kind);
  expect(describeStation(stationOf(mmsi))).toBe(words);
});

test('only 970, 972 and 974 are emergency devices, and their maker is not read as a country', () => {
  expect([970232001, 972232001, 974232001].map(stationOf)).toMatchObject(
    ['sart', 'mob', 'epirb'].map((kind) => ({ kind, country: undefined, emergencyDevice: true })),
  );
  const holds = (mmsi) => stationOf(mmsi).emergencyDevice === /^97[024]\d{6}$/.test(formatMmsi(mmsi));
  fc.assert(fc.property(fc.integer({ min: 9e8, max: 2 ** 30 }), holds), { seed: 1, numRuns: 2000 });
});

test('no MID is allotted twice', () => {
  const mids = MID_TABLE.flatMap(([, , ...own]) => own);
  expect(new Set(mids).size).toBe(mids.length);
});

test('leading zeros are kept', () => expect(placeIdOf(2320014)).toBe('mmsi:002320014'));
