import { addressText } from '../../coding/aircraft-address';
import type { Bits } from '../../coding/bits';
import { field, group, NO_BITS, valuesOf, type Field } from '../../frame/field';
import { acarsField, acarsSummary } from '../common/acars';
import { addressField, checkField, info, rawFields, readWithFrequencies, STATION, stationRecords } from './fields';
import {
  ADDRESS_FIELD,
  BARE_CONTENT,
  BARE_LPDU,
  CONTENT_LAYOUTS,
  CONTENT_NAMES,
  CONTENT_TYPE,
  HFNPDU,
  LPDU,
  LPDU_LAYOUTS,
  LPDU_NAMES,
  PROPAGATION,
} from './layouts';
import { readLowFirst } from './low-first';
import { layersOf, type Layers } from './lpdu';
import type { LpduNotes } from './memory';
import type { Lpdu } from './packet';
import { stationName, STATION_NAMES, type SystemTable } from './stations';

const RECORD = info(LPDU, '', 'LPDU', 'One message of the link layer, with its own check.');
const AIRCRAFT_ID = info(LPDU, 'aircraftId', 'Aircraft ID', 'Whom the header lists this LPDU for.');
const CHECK_HOLDS = info(LPDU, 'checkOk', 'Check holds', "Whether the LPDU's own check fits it.");
const PROPAGATIONS = info(HFNPDU, 'propagation', 'Propagation', 'Which stations the aircraft hears, and where.');
const TABLE = info(HFNPDU, 'table', 'Whole table', 'The system table that this part completes.');
const TABLE_ID = info(HFNPDU, 'station', 'Ground station', 'A station of the network.');
const TABLE_LAT = info(HFNPDU, 'lat', 'Latitude', 'North is positive.', '°');
const TABLE_LON = info(HFNPDU, 'lon', 'Longitude', 'East is positive.', '°');
const TABLE_FREQUENCIES = info(HFNPDU, 'frequencies', 'Frequencies', 'Dial frequencies, from place 0 on.', 'kHz');

const TOO_SHORT = 'Too short for its type.';

function tableField({ stations }: SystemTable): Field {
  const records = stations.map(({ id, lat, lon, kilohertz }) => {
    const fields = [
      field(TABLE_ID, id, NO_BITS, { text: STATION_NAMES[id] }),
      field(TABLE_LAT, lat, NO_BITS),
      field(TABLE_LON, lon, NO_BITS),
      field(TABLE_FREQUENCIES, kilohertz, NO_BITS),
    ];
    return group('record', STATION, fields, { text: stationName(id) });
  });
  return group('list', TABLE, records, { text: `${stations.length} stations` });
}

/** An aircraft that does not know where it is sends a latitude of 180°. */
function withoutFalsePosition(fields: Field[]): Field[] {
  if (!fields.some(({ info, value }) => info.key === 'lat' && Math.abs(Number(value)) > 90)) return fields;
  return fields.map((one) => (one.info.key === 'lat' || one.info.key === 'lon' ? field(one.info, null, one) : one));
}

function bodyOf(
  bits: Bits,
  layers: Layers,
  notes: LpduNotes,
  table?: SystemTable,
): { fields: Field[]; fault?: string } {
  const { bodyStart, end, content, acars } = layers;
  if (content === undefined) return { fields: rawFields(bits, bodyStart, end) };
  const wanted = CONTENT_LAYOUTS[content] ?? BARE_CONTENT;
  const isWhole = bodyStart + wanted.width <= end;
  const layout = isWhole ? wanted : BARE_CONTENT;
  const fields = withoutFalsePosition(readWithFrequencies(bits, bodyStart, layout, table));
  if (acars) return { fields: [...fields, acarsField(acars, notes.message)] };
  let at = bodyStart + layout.width;
  if (isWhole && content === CONTENT_TYPE.frequencies) {
    const count = Math.floor((end - at) / PROPAGATION.width);
    fields.push(group('list', PROPAGATIONS, stationRecords(bits, at, PROPAGATION, count, table)));
    at += count * PROPAGATION.width;
  }
  fields.push(...rawFields(bits, at, end));
  if (notes.table) fields.push(tableField(notes.table));
  return { fields, fault: isWhole ? undefined : TOO_SHORT };
}

function digestOf({ type, address, content, acars }: Layers, fields: readonly Field[]): string {
  if (acars) return acarsSummary(acars);
  const { assignedId, reasonText, flight, lat, lon, part, partCount, tableVersion } = valuesOf(fields);
  const name = address === undefined && content !== undefined ? CONTENT_NAMES[content] : undefined;
  const words = [
    name ?? LPDU_NAMES[type] ?? `LPDU of type ${type}`,
    address !== undefined && addressText(address),
    typeof assignedId === 'number' && `as ID ${assignedId}`,
    typeof reasonText === 'string' && `(${reasonText})`,
    flight,
    typeof lat === 'number' && `${lat.toFixed(2)}, ${Number(lon).toFixed(2)}`,
    typeof part === 'number' && `${Number(tableVersion)}, part ${part} of ${Number(partCount)}`,
  ];
  return words.filter((word) => typeof word === 'string').join(' ');
}

/** A record whose text is the LPDU in one line. */
export function lpduRecord(bits: Bits, octets: Uint8Array, lpdu: Lpdu, notes: LpduNotes, table?: SystemTable): Field {
  const start = 8 * lpdu.start;
  const lead = [field(AIRCRAFT_ID, lpdu.aircraftId, NO_BITS), field(CHECK_HOLDS, lpdu.isGood, NO_BITS)];
  if (!lpdu.isGood) {
    const warning = lpdu.end > octets.length ? 'The packet ends before it does.' : 'Its check fails.';
    const raw = rawFields(bits, start, 8 * Math.min(lpdu.end, octets.length));
    return group('record', RECORD, [...lead, ...raw], { text: 'Damaged LPDU', warning });
  }
  const layers = layersOf(bits, octets, lpdu);
  const { layout, address } = layers;
  if (address === undefined && notes.address !== undefined) lead.push(addressField(notes.address));
  const own = readLowFirst(bits, start, layout ?? BARE_LPDU).map((one) =>
    one.info.key === ADDRESS_FIELD.key && address !== undefined ? addressField(address, one) : one,
  );
  const body = bodyOf(bits, layers, notes, table);
  const fields = [...lead, ...own, ...body.fields, checkField(bits, 8 * lpdu.end)];
  const warning = !layout && LPDU_LAYOUTS[layers.type] ? TOO_SHORT : body.fault;
  return group('record', RECORD, fields, { text: digestOf(layers, fields), warning });
}
