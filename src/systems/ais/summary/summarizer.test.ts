import { expect, test } from 'vitest';
import { Harness } from '../../../engine/harness';
import { Recent } from '../../common/bounded';
import { ais } from '..';
import { IDENTIFIER } from '../applications/application';
import { NOTICE, SUB_AREA_LAYOUTS } from '../applications/area-notice';
import { SOTDMA_LAYOUTS } from '../messages/communication';
import { VOYAGE } from '../messages/identities';
import { BROADCAST } from '../messages/payloads';
import { CLASS_A, LONG_RANGE } from '../messages/positions';
import { compose } from '../transmit/compose';
import { figuresOf } from './notice-shapes';

const harness = await Harness.of(ais);
const mmsi = 232_001_234;
const frameOf = (bits, more = {}) => ({ system: 'ais', bits, check: 'ok', ...more });
const at = (lon, values = {}, more = {}) =>
  frameOf(
    compose(
      { type: 1, mmsi, lon, lat: 50, speed: 10, course: 90, heading: 88, ...values },
      CLASS_A,
      SOTDMA_LAYOUTS[values.slotTimeout ?? 0],
    ),
    more,
  );
const voyage = frameOf(
  compose({ type: 5, mmsi, name: 'A NAME', shipType: 70, toBow: 90, toStern: 30, destination: 'GBSOU' }, VOYAGE),
);
const coarse = (more) => frameOf(compose({ type: 27, mmsi, lon: 3, lat: 51 }, LONG_RANGE), more);

test('static and moving data join in one row and one place; a failed frame adds nothing', () => {
  const { sections, places } = harness.report([at(1), voyage, at(1.01), at(9, {}, { check: 'failed' })]);
  const { columns, rows } = sections[0].panels.find(({ kind }) => kind === 'table');
  expect(
    rows.map(({ cells }) => Object.fromEntries(columns.map(({ label }, index) => [label, cells[index]]))),
  ).toMatchObject([
    {
      MMSI: '232001234',
      Name: 'A NAME',
      Country: 'United Kingdom',
      Type: 'Cargo',
      Longitude: 1.01,
      Length: 120,
      Messages: 3,
    },
  ]);
  const track = [
    [1, 50],
    [1.01, 50],
  ];
  expect(places).toMatchObject([
    { id: 'mmsi:232001234', kind: 'vessel', name: 'A NAME', headingDeg: 88, frameId: 2, track },
  ]);
});

test('a later report is known by the name, and an earlier one is not', () => {
  expect(harness.dissect([at(1), voyage, at(1)]).map(({ values }) => values.knownName)).toEqual([
    undefined,
    'A NAME',
    'A NAME',
  ]);
});

test('a coarse position takes the place of a fine one only once that is old', () => {
  const lonAfter = (...frames) => harness.report(frames).places[0].position[0];
  const fine = at(1, {}, { timeS: 0 });
  expect([
    lonAfter(at(1), coarse()),
    lonAfter(fine, coarse({ timeS: 60 })),
    lonAfter(fine, coarse({ timeS: 7200 })),
    lonAfter(coarse(), at(1)),
  ]).toEqual([1, 1, 3, 1]);
});

test('a long track stays bounded and keeps both ends', () => {
  const [{ track }] = harness.report(Array.from({ length: 1001 }, (_, step) => at(step / 1000))).places;
  expect([track.length <= 200, track[0][0], track.at(-1)[0]]).toEqual([true, 0, 1]);
});

test('an active emergency device leads the facts and the table', () => {
  const { sections, places } = harness.report([at(1), at(1), at(2, { mmsi: 972_010_001, status: 14 })]);
  const [{ facts }, { rows }] = sections[0].panels;
  expect([facts[0], rows[0], places[1]]).toMatchObject([
    { value: '972010001', tone: 'alert' },
    { tone: 'alert' },
    { kind: 'beacon', tone: 'alert' },
  ]);
});

test('received bursts are placed on the clock that most stations state', () => {
  const heard = (slots, values) =>
    at(1, values, { mode: 'gmsk', timeS: 0.004 + slots / 37.5, frequencyHz: 162_025_000 });
  const stating = (slots, slot) => heard(slots, { slotTimeout: 2, slot });
  const { slots } = harness.report([heard(0), stating(10, 2248), stating(20, 8), stating(30, 700)]);
  expect(slots.map(({ slot, channel }) => `${channel} ${slot}`)).toEqual([
    'AIS 2 2238',
    'AIS 2 2248',
    'AIS 2 8',
    'AIS 2 18',
  ]);
  expect(harness.report([at(1), at(1, { slotTimeout: 4, slot: 77 })]).slots).toMatchObject([
    { slot: 77, slotCount: 1 },
  ]);
});

test('an area notice is on the map until it is cancelled', () => {
  const values = { type: 8, mmsi, dac: 1, fi: 22, linkage: 4, notice: 10, lon: 1, lat: 60, radius: 1852 };
  const notice = (duration) =>
    frameOf(compose({ ...values, duration }, BROADCAST, IDENTIFIER, NOTICE, SUB_AREA_LAYOUTS[0][0]));
  const { places } = harness.report([notice(60), notice(60)]);
  expect(places).toMatchObject([{ kind: 'area', name: 'Caution: divers down' }]);
  expect([places[0].outline[0][1], places[0].outline[9][0]]).toEqual([
    expect.closeTo(60 + 1 / 60, 6),
    expect.closeTo(1 + 2 / 60, 6),
  ]);
  expect(harness.report([notice(60), notice(0)]).places).toEqual([]);
});

test('a polygon goes on from the point before it, and closes', () => {
  const legs = {
    shapeText: 'Polygon',
    bearing1: 0,
    distance1: 1852,
    bearing2: 90,
    distance2: 1852,
    bearing3: null,
    distance3: 0,
  };
  const [{ outline }, ...others] = figuresOf([{ shapeText: 'Circle', lon: 0, lat: 0, radius: 0 }, legs]);
  expect([outline.map((point) => point.map((degrees) => Math.round(60 * degrees))), others]).toEqual([
    [
      [0, 0],
      [0, 1],
      [1, 1],
      [0, 0],
    ],
    [],
  ]);
});

test('a full store forgets what was set longest ago', () => {
  const recent = new Recent(4);
  for (const key of ['a', 'b', 'c', 'a', 'd']) recent.set(key, key);
  expect(recent.values()).toEqual(['c', 'a', 'd']);
});
