/** Builds packets, as octets. */
import type { Bits } from '../../coding/bits';
import type { Layout } from '../../frame/layout';
import { buildAcarsBlock, type AcarsContent } from '../common/acars';
import {
  BARE_LPDU,
  CONTENT_TYPE,
  FREQUENCY_REPORT,
  HFNPDU_MARK,
  LPDU_LAYOUTS,
  NEIGHBOUR,
  PERFORMANCE,
  PROPAGATION,
  SOH,
  SQUITTER,
  TABLE_FREQUENCY,
  TABLE_PART,
  TABLE_STATION,
} from './layouts';
import { writeLowFirst } from './low-first';
import { bitsOnAir, withCheck } from './packet';
import type { SystemTable } from './stations';

type Values = Readonly<Record<string, number | boolean | Bits>>;

const MPDU_FLAG = 1;
const DOWNLINK_FLAG = 2;
const UTC_SYNC_FLAG = 0x80;
const FLIGHT_LENGTH = 6;

export function squitter(own: Values, [first, second]: readonly [Values, Values]): number[] {
  // A neighbour takes three octets and a half, so the two are written as one layout.
  const specs = NEIGHBOUR.specs.map((spec) => ({ ...spec, key: `second ${spec.key}` }));
  const both = { specs: [...NEIGHBOUR.specs, ...specs], width: 2 * NEIGHBOUR.width };
  const renamed = Object.fromEntries(Object.entries(second).map(([key, value]) => [`second ${key}`, value]));
  return withCheck([...writeLowFirst(SQUITTER, own), ...writeLowFirst(both, { ...first, ...renamed })]);
}

const sizesOf = (lpdus: readonly number[][]): number[] => lpdus.map(({ length }) => length - 1);

export function downlink(station: number, aircraftId: number, lpdus: readonly number[][]): number[] {
  const first = MPDU_FLAG | DOWNLINK_FLAG | (lpdus.length << 2);
  return [...withCheck([first, station, aircraftId, 0, 0, 0, ...sizesOf(lpdus)]), ...lpdus.flat()];
}

export function uplink(station: number, called: readonly [aircraftId: number, lpdus: number[][]][]): number[] {
  const entries = called.flatMap(([aircraftId, lpdus]) => [aircraftId, lpdus.length << 4, ...sizesOf(lpdus)]);
  const header = withCheck([MPDU_FLAG | ((called.length - 1) << 4), station | UTC_SYNC_FLAG, ...entries]);
  return [...header, ...called.flatMap(([, lpdus]) => lpdus.flat())];
}

export function lpdu(type: number, values: Values, body: readonly number[] = []): number[] {
  return withCheck([...writeLowFirst(LPDU_LAYOUTS[type] ?? BARE_LPDU, { type, ...values }), ...body]);
}

function hfnpdu(layout: Layout, content: number, values: Values): number[] {
  return [HFNPDU_MARK, ...writeLowFirst(layout, { content, ...values }).slice(1)];
}

const flightBits = (flight: string): Bits => bitsOnAir(new TextEncoder().encode(flight.padEnd(FLIGHT_LENGTH)));

export function performanceData(flight: string, values: Values): number[] {
  return hfnpdu(PERFORMANCE, CONTENT_TYPE.performance, { flight: flightBits(flight), ...values });
}

export function frequencyData(flight: string, values: Values, stations: readonly Values[]): number[] {
  const report = hfnpdu(FREQUENCY_REPORT, CONTENT_TYPE.frequencies, { flight: flightBits(flight), ...values });
  return [...report, ...stations.flatMap((station) => writeLowFirst(PROPAGATION, station))];
}

export function envelopedAcars(content: AcarsContent): number[] {
  return [HFNPDU_MARK, CONTENT_TYPE.enveloped, SOH, ...buildAcarsBlock(content)];
}

export function tableParts({ version, stations }: SystemTable, partCount: number): number[][] {
  const whole = stations.flatMap(({ id, lat, lon, kilohertz }) => [
    ...writeLowFirst(TABLE_STATION, { station: id, utcSync: true, lat, lon, frequencyCount: kilohertz.length }),
    ...kilohertz.flatMap((kHz) => writeLowFirst(TABLE_FREQUENCY, { frequency: parseInt(String(10 * kHz), 16) })),
  ]);
  const size = Math.ceil(whole.length / partCount);
  return Array.from({ length: partCount }, (_, index) => [
    ...hfnpdu(TABLE_PART, CONTENT_TYPE.systemTable, { part: index + 1, partCount, tableVersion: version }),
    ...whole.slice(index * size, (index + 1) * size),
  ]);
}
