/** The list of stations and frequencies, which ground stations broadcast in parts. */
import { BitWriter, sliceBits, type Bits } from '../../coding/bits';
import { valuesOf } from '../../frame/field';
import { TABLE_FREQUENCY, TABLE_PART, TABLE_STATION } from './layouts';
import { readLowFirst } from './low-first';
import type { Station, SystemTable } from './stations';

/** Undefined if the bits are not a list of stations. */
function stationsOf(bits: Bits): Station[] | undefined {
  const stations: Station[] = [];
  for (let at = 0; at + TABLE_STATION.width + TABLE_FREQUENCY.width <= bits.length;) {
    const { station, lat, lon, frequencyCount } = valuesOf(readLowFirst(bits, at, TABLE_STATION));
    const kilohertz: number[] = [];
    for (at += TABLE_STATION.width; kilohertz.length < Number(frequencyCount); at += TABLE_FREQUENCY.width) {
      const { frequency } = valuesOf(readLowFirst(bits, at, TABLE_FREQUENCY));
      if (typeof frequency !== 'number') return undefined;
      kilohertz.push(frequency);
    }
    if (kilohertz.length > 0) stations.push({ id: Number(station), lat: Number(lat), lon: Number(lon), kilohertz });
  }
  return stations.length > 0 ? stations : undefined;
}

export class TableJoiner {
  private key = '';
  private parts = new Map<number, Bits>();

  /** The table, if the HFNPDU in these bits is the last part that was missing. Parts may come in any order. */
  add(bits: Bits, start: number, end: number): SystemTable | undefined {
    if (end - start <= TABLE_PART.width) return undefined;
    const values = valuesOf(readLowFirst(bits, start, TABLE_PART));
    const [part, partCount, version] = [values.part, values.partCount, values.tableVersion].map(Number);
    if (part > partCount) return undefined;
    if (this.key !== `${version} ${partCount}`) this.parts.clear();
    this.key = `${version} ${partCount}`;
    this.parts.set(part, sliceBits(bits, start + TABLE_PART.width, end - start - TABLE_PART.width));
    if (this.parts.size < partCount) return undefined;
    const whole = new BitWriter();
    for (const [, one] of [...this.parts].sort(([a], [b]) => a - b)) whole.append(one);
    this.parts.clear();
    const stations = stationsOf(whole.finish());
    return stations && { version, stations };
  }
}
