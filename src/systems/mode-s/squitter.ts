/** The message of an extended squitter. */
import { bitAt, readUnsigned, type Bits } from '../../coding/bits';
import { field, type Field } from '../../frame/field';
import { defineField, readField, readLayout, type Layout } from '../../frame/layout';
import { courseFields, EMITTER_CATEGORIES } from '../common/adsb';
import { info } from '../common/field-info';
import type { CprCode } from './cpr';
import { formatOf, LONG_BITS, NON_TRANSPONDER_SQUITTER, SQUITTER } from './parity';
import type { Located } from './positions';
import * as layouts from './squitter-layouts';

export const ADDRESS_AT = 8;
export const MESSAGE_AT = 32;
const TYPE_BITS = 5;
const BODY_AT = MESSAGE_AT + TYPE_BITS;
const CPR_AT = { format: MESSAGE_AT + 21, lat: MESSAGE_AT + 22, lon: MESSAGE_AT + 39 };
const CPR_BITS = 17;

/** Format 18's control field: ADS-B, TIS-B and rebroadcasts share the layouts, and two kinds have no ICAO address. */
const CONTROLS = { withLayouts: [0, 1, 2, 5, 6], anonymous: [1, 5], flagged: [2, 6] };

type Kind = 'identification' | 'surface' | 'airborne' | 'velocity' | 'status' | 'target' | 'operational' | 'other';

const KIND_NAMES: Record<Kind, string> = {
  identification: 'Identification',
  surface: 'Surface position',
  airborne: 'Airborne position',
  velocity: 'Velocity',
  status: 'Aircraft status',
  target: 'Target state',
  operational: 'Operational status',
  other: 'Other message',
};
const SINGLE_KINDS: Record<number, Kind | undefined> = {
  19: 'velocity',
  28: 'status',
  29: 'target',
  31: 'operational',
};
const LAST_TYPE = { identification: 4, surface: 8, pressure: 18, gnss: 22 };

export function kindOf(type: number): Kind {
  if (type === 0) return 'other';
  if (type <= LAST_TYPE.identification) return 'identification';
  if (type <= LAST_TYPE.surface) return 'surface';
  return SINGLE_KINDS[type] ?? (type <= LAST_TYPE.gnss ? 'airborne' : 'other');
}

/** In the messages that a ground station sends on, the bit that says that the address is not an ICAO one. */
const ANONYMOUS_BIT: Partial<Record<Kind, number>> = {
  airborne: 7,
  surface: 20,
  velocity: 8,
  status: 55,
  target: 50,
  operational: 55,
};

const controlOf = (bits: Bits): number => bits.bytes[0] & 7;
const typeOf = (bits: Bits): number => readUnsigned(bits, MESSAGE_AT, TYPE_BITS);

export function hasMessage(bits: Bits): boolean {
  const format = formatOf(bits.bytes);
  if (bits.length !== LONG_BITS) return false;
  return format === SQUITTER || (format === NON_TRANSPONDER_SQUITTER && CONTROLS.withLayouts.includes(controlOf(bits)));
}

export function hasIcaoAddress(bits: Bits): boolean {
  if (formatOf(bits.bytes) !== NON_TRANSPONDER_SQUITTER) return true;
  if (!hasMessage(bits) || CONTROLS.anonymous.includes(controlOf(bits))) return false;
  const flagAt = CONTROLS.flagged.includes(controlOf(bits)) ? ANONYMOUS_BIT[kindOf(typeOf(bits))] : undefined;
  return flagAt === undefined || bitAt(bits, MESSAGE_AT + flagAt) === 0;
}

export function cprOf(bits: Bits): CprCode | undefined {
  const kind = hasMessage(bits) ? kindOf(typeOf(bits)) : undefined;
  if (kind !== 'airborne' && kind !== 'surface') return undefined;
  const [lat, lon] = [readUnsigned(bits, CPR_AT.lat, CPR_BITS), readUnsigned(bits, CPR_AT.lon, CPR_BITS)];
  // A transponder that has lost its position source may send zeros.
  if (lat === 0 && lon === 0) return undefined;
  return { isOdd: bitAt(bits, CPR_AT.format) === 1, isSurface: kind === 'surface', lat, lon };
}

const TYPE = defineField('ICAO Doc 9871, format type codes', [
  'typeCode',
  TYPE_BITS,
  'Type code',
  'Which message this is; for a position, also how far it can be trusted.',
  { names: (type) => KIND_NAMES[kindOf(type)] },
]);
const CALLSIGN = defineField(layouts.clauseOf('0,8'), layouts.CALLSIGN);
const CATEGORY = info('category', 'Category', 'The kind of emitter; the type code chooses the set.', CALLSIGN.clause);
const CPR_CLAUSE = 'ICAO Doc 9871, compact position reporting';
const LAT = info('lat', 'Latitude', 'From this code and earlier ones; north is positive.', CPR_CLAUSE, '°');
const LON = info('lon', 'Longitude', 'From this code and earlier ones; east is positive.', CPR_CLAUSE, '°');
const METHOD = info(
  'cprMethod',
  'Position from',
  'Global: an even and an odd code. Local: the last position.',
  CPR_CLAUSE,
);

function positionFields(located: Located): Field[] {
  const position = located && located.method !== 'rejected' ? located.position : undefined;
  const [lon, lat] = position?.map((degrees) => Math.round(1e6 * degrees) / 1e6) ?? [null, null];
  const warning = located?.method === 'rejected' ? 'Too far from the last position to be believed.' : undefined;
  return [
    field(LAT, lat, { start: CPR_AT.lat, width: CPR_BITS }),
    field(LON, lon, { start: CPR_AT.lon, width: CPR_BITS }),
    field(METHOD, located?.method ?? null, { start: CPR_AT.format, width: 1 }, { warning }),
  ];
}

function layoutOf(type: number, subtype: number): Layout | undefined {
  const kind = kindOf(type);
  if (kind === 'surface') return layouts.SURFACE_POSITION;
  // Type 0 has an altitude but no position.
  if (kind === 'airborne' || type === 0)
    return type <= LAST_TYPE.pressure ? layouts.AIRBORNE_POSITION : layouts.GNSS_POSITION;
  if (kind === 'velocity') return layouts.VELOCITIES[subtype];
  if (kind === 'status' && subtype === 1) return layouts.EMERGENCY_STATUS;
  // This subtype has only two bits.
  if (kind === 'target' && subtype >> 1 === 1) return layouts.TARGET_STATE;
  return kind === 'operational' && subtype <= 1 ? layouts.OPERATIONAL_STATUS : undefined;
}

export function messageFields(bits: Bits, located: Located): Field[] {
  const type = typeOf(bits);
  const kind = kindOf(type);
  const subtype = readUnsigned(bits, BODY_AT, 3);
  const head = readField(bits, MESSAGE_AT, TYPE);
  if (kind === 'identification') {
    const category = 8 * (LAST_TYPE.identification - type) + subtype;
    const text = EMITTER_CATEGORIES[category];
    return [
      head,
      field(CATEGORY, category, { start: BODY_AT, width: 3 }, { text }),
      readField(bits, BODY_AT + 3, CALLSIGN),
    ];
  }
  const body = readLayout(bits, BODY_AT, layoutOf(type, subtype) ?? layouts.UNKNOWN_MESSAGE);
  if (kind === 'airborne' || kind === 'surface') return [head, ...body, ...positionFields(located)];
  return [head, ...body, ...courseFields(body)];
}
