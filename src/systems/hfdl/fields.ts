/** Fields that squitters, headers and LPDUs share. */
import { addressText, stateOfAddress } from '../../coding/aircraft-address';
import type { BitRange, Bits } from '../../coding/bits';
import { field, group, NO_BITS, valuesOf, type Field, type FieldInfo } from '../../frame/field';
import type { Layout } from '../../frame/layout';
import { ADDRESS_FIELD, FCS, HFNPDU, RAW_DATA } from './layouts';
import { readLowFirst, readLowFirstField } from './low-first';
import { stationName, type SystemTable } from './stations';

export function info(clause: string, key: string, label: string, meaning: string, unit?: string): FieldInfo {
  return { key, label, meaning, clause, unit };
}

const inKilohertz = (key: string, label: string): FieldInfo =>
  info(HFNPDU, key, label, 'By the system table, if the version in force is known.', 'kHz');

/** By the key of the field that gives places in a station's list. */
const FREQUENCIES: Readonly<Record<string, FieldInfo | undefined>> = {
  activeIds: inKilohertz('active', 'Frequencies in use'),
  heardIds: inKilohertz('heard', 'Frequencies heard'),
  triedIds: inKilohertz('tried', 'Frequencies listened on'),
  frequencyId: inKilohertz('frequency', 'Frequency in use'),
};
export const STATION = info(HFNPDU, '', 'Station', 'One ground station.');

/** Reads a layout, and adds the frequencies that its fields name in the list of its station. */
export function readWithFrequencies(bits: Bits, start: number, layout: Layout, table?: SystemTable): Field[] {
  const fields = readLowFirst(bits, start, layout);
  const id = fields.find((one) => one.info.key === 'station')?.value;
  const kilohertz = table?.stations.find((station) => station.id === id)?.kilohertz;
  const lookUp = (place: unknown): number | null => kilohertz?.at(Number(place)) ?? null;
  return fields.flatMap((one) => {
    const named = FREQUENCIES[one.info.key];
    if (!named) return [one];
    const value = Array.isArray(one.value) ? one.value.map(lookUp) : lookUp(one.value);
    return [one, field(named, kilohertz ? value : null, one)];
  });
}

/** `count` layouts in a row, each about one station. */
export function stationRecords(bits: Bits, start: number, layout: Layout, count: number, table?: SystemTable): Field[] {
  return Array.from({ length: count }, (_, index) => {
    const fields = readWithFrequencies(bits, start + index * layout.width, layout, table);
    return group('record', STATION, fields, { text: stationName(Number(valuesOf(fields).station)) });
  });
}

export function addressField(address: number, range: BitRange = NO_BITS): Field {
  return field(ADDRESS_FIELD, addressText(address), range, { text: stateOfAddress(address) });
}

/** None if there are no octets from `start` to `end`. */
export function rawFields(bits: Bits, start: number, end: number): Field[] {
  return end > start ? [readLowFirstField(bits, start, RAW_DATA, end - start)] : [];
}

export function checkField(bits: Bits, end: number): Field {
  return readLowFirstField(bits, end - FCS.width, FCS);
}
