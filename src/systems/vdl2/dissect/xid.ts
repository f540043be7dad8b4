/** The information of an XID frame: a format octet, then groups of parameters, each with its id and length. */
import { hexOfNumber, readUnsigned, type Bits } from '../../../coding/bits';
import { field, group, NO_BITS, valuesOf, type Field, type FieldValues } from '../../../frame/field';
import { hexField } from '../../common/vdl/octet-fields';
import { describeXid, PRIVATE_PARAMETERS, PUBLIC_PARAMETERS, type Parameter } from './xid-parameters';

export const XID_FORMAT = 0x82;
export const PUBLIC_GROUP = 0x80;
export const PRIVATE_GROUP = 0xf0;
const GROUP_HEAD_OCTETS = 3;
const PARAMETER_HEAD_OCTETS = 2;

const XID = describeXid('xid', 'XID', 'Sets up and hands over links, and announces ground stations.');
const KIND = describeXid('kind', 'Kind', 'From the response and poll bits, and the connection management.');
const REST = describeXid('data', 'Unread', 'Octets that do not form a whole group or parameter.');
const GROUPS = new Map([
  [PUBLIC_GROUP, { info: describeXid('', 'HDLC parameters', 'Those of ISO/IEC 8885.'), table: PUBLIC_PARAMETERS }],
  [PRIVATE_GROUP, { info: describeXid('', 'VDL parameters', 'Those of VDL alone.'), table: PRIVATE_PARAMETERS }],
]);

export interface XidBits {
  isResponse: boolean;
  pollFinal: boolean;
}

function kindOf({ isResponse, pollFinal }: XidBits, values: FieldValues): string | null {
  const connection = values.connection as FieldValues | undefined;
  if (isResponse && !pollFinal) return null;
  if (!connection) {
    if (!pollFinal) return 'Ground station information';
    return isResponse ? 'Parameter change accepted' : 'Parameter change';
  }
  if (connection.refused) return 'Link refused';
  if (isResponse) return connection.handoff ? 'Handoff accepted' : 'Link accepted';
  if (connection.handoff) return pollFinal ? 'Handoff' : 'Handoff request';
  return pollFinal ? 'Link request' : null;
}

function unread(bits: Bits, from: number, to: number): Field[] {
  return from < to ? [hexField(REST, bits, from, to, { warning: 'Its length runs past the end.' })] : [];
}

function unknown(what: string, id: number, bits: Bits, from: number, to: number, warning?: string): Field {
  const hex = hexOfNumber(id, 8);
  const info = describeXid(`${what.toLowerCase()}${hex}`, `${what} ${hex}`, 'Its content is not read.');
  return hexField(info, bits, from, to, { warning });
}

function readParameters(bits: Bits, start: number, end: number, table: ReadonlyMap<number, Parameter>): Field[] {
  const fields: Field[] = [];
  let at = start;
  while (at + PARAMETER_HEAD_OCTETS <= end) {
    const id = bits.bytes[at];
    const from = at + PARAMETER_HEAD_OCTETS;
    const to = from + bits.bytes[at + 1];
    if (to > end) break;
    const [info, read] = table.get(id) ?? [];
    const warning = info && `${info.label} cannot have this length.`;
    fields.push((info && read?.(info, bits, from, to)) ?? unknown('Parameter', id, bits, from, to, warning));
    at = to;
  }
  return [...fields, ...unread(bits, at, end)];
}

/** Undefined if the octets are not of XID's format. */
export function readXid(
  bits: Bits,
  start: number,
  end: number,
  frame: XidBits,
): { field: Field; summary: string } | undefined {
  if (start >= end || bits.bytes[start] !== XID_FORMAT) return undefined;
  const groups: Field[] = [];
  let at = start + 1;
  while (at + GROUP_HEAD_OCTETS <= end) {
    const from = at + GROUP_HEAD_OCTETS;
    const to = from + readUnsigned(bits, 8 * (at + 1), 16);
    if (to > end) break;
    const known = GROUPS.get(bits.bytes[at]);
    groups.push(
      known
        ? group('section', known.info, readParameters(bits, from, to, known.table))
        : unknown('Group', bits.bytes[at], bits, from, to),
    );
    at = to;
  }
  const values = valuesOf(groups);
  const kind = at === end && groups.length > 0 ? kindOf(frame, values) : null;
  const { lat, lon, altitude, destination, airports, nearestAirport } = values as Record<
    string,
    string | number | undefined
  >;
  const details = [
    typeof lat === 'number' && typeof lon === 'number' && `${lat}° ${lon}°`,
    altitude !== undefined && `${altitude} ft`,
    destination && `bound for ${destination}`,
    String(airports ?? nearestAirport ?? ''),
  ];
  return {
    field: group('record', XID, [field(KIND, kind, NO_BITS), ...groups, ...unread(bits, at, end)], {
      text: kind ?? undefined,
    }),
    summary: [kind ?? 'XID', ...details].filter(Boolean).join(', '),
  };
}
