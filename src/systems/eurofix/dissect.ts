import { readUnsigned, unpackBits, type Bits } from '../../coding/bits';
import { field, NO_BITS, numberText, spanOf, valuesOf, type Dissection, type Field } from '../../frame/field';
import type { Frame } from '../../frame/frame';
import { defineField, readField, type FieldSpec, type Layout } from '../../frame/layout';
import { DGPS, layoutOf, STATION, UTC } from './layouts';
import { backwards, CRC_BITS, DATA_BITS, DATA_START, dataHexOf, MESSAGE_BITS } from './message';
import { CHAINS, GROUP_PULSES } from './pulses';

const CLAUSE = 'ITU-R M.589-3 Annex 2';
const SIGNAL_CLAUSE = 'Loran-C signal specification';
const GRI = defineField(SIGNAL_CLAUSE, [
  'gri',
  0,
  'Repetition interval',
  'From group to group, in tens of microseconds. It names the chain.',
]);
const NAME = defineField(SIGNAL_CLAUSE, [
  'station',
  0,
  'Station',
  'M for the master; secondaries are numbered as they are found.',
]);
const DELAY = defineField(SIGNAL_CLAUSE, [
  'delay',
  0,
  'Delay',
  'From the master’s group to this station’s, at the receiver.',
  { unit: 'µs' },
]);
const CODE = defineField(SIGNAL_CLAUSE, [
  'phaseCode',
  2 * GROUP_PULSES,
  'Phase code',
  'The signs of the pulses of groups A and B.',
]);
const PARITY = defineField(`${CLAUSE} §3`, [
  '',
  DATA_START,
  'Parity',
  'Twenty Reed-Solomon symbols, which correct ten.',
  { as: 'data' },
]);
const CRC = defineField(`${CLAUSE} §4.5`, ['crc', CRC_BITS, 'CRC', 'Over the type and the body.', { as: 'hex' }]);
const HEARD = defineField(`${CLAUSE} §4.1`, [
  '',
  DATA_BITS,
  'Type and body',
  'As received, with errors.',
  { as: 'data' },
]);
const TIME = defineField('eLoran stations on the air', [
  'utc',
  0,
  'UTC',
  'The start of the next message, to the millisecond.',
]);
const HOUR_S = 3600;

/** Reads a field that is sent lowest bit first, from the frame's bits turned round. */
function readAt(reversed: Bits, start: number, spec: FieldSpec): Field {
  const { value, text, width } = readField(reversed, reversed.length - start - spec.width, spec);
  return field(spec, value, { start, width }, { text });
}

function readBody(reversed: Bits, { specs }: Layout): Field[] {
  let end = DATA_START;
  return specs.map((spec) => readAt(reversed, (end += spec.width) - spec.width, spec));
}

function utcOf({ year, hourOfYear, secondOfHour }: Record<string, number>): string | null {
  const date = new Date(Date.UTC(year, 0, 1, hourOfYear) + Math.round(1000 * secondOfHour));
  return secondOfHour < HOUR_S + 1 && date.getUTCFullYear() === year ? date.toISOString() : null;
}

function summaryOf(fields: readonly Field[], bits: Bits): string {
  const values = valuesOf(fields) as Record<string, number | string | null | undefined>;
  const { type, lat, lon, secondOfHour, leapSeconds } = values;
  if (type === DGPS) return `DGPS, satellite ${values.prn}: ${numberText(Number(values.prc))} m`;
  if (type === STATION) {
    const place = lat !== undefined ? `, latitude ${lat}°` : lon !== undefined ? `, longitude ${lon}°` : '';
    return `Station ${values.stationId}${place}`;
  }
  if (type !== UTC) return `${values.typeText ?? `Type ${type}`}: ${dataHexOf(bits)}`;
  const leap = leapSeconds === undefined ? '' : `, ${leapSeconds} leap seconds`;
  return values.utc ? `UTC ${values.utc}` : `UTC ${secondOfHour} s past the hour${leap}`;
}

function readMessage({ bits, check }: Frame): Pick<Dissection, 'summary' | 'fields'> {
  const reversed = backwards(bits);
  const parity = readAt(reversed, 0, PARITY);
  const crc = readAt(reversed, DATA_START + DATA_BITS, CRC);
  if (check === 'failed')
    return { summary: 'Damaged message', fields: [parity, readAt(reversed, DATA_START, HEARD), crc] };
  const type = readUnsigned(reversed, reversed.length - DATA_START - 4, 4);
  const fields = readBody(
    reversed,
    layoutOf(type, (layout, key) => valuesOf(readBody(reversed, layout))[key] as number),
  );
  const values = valuesOf(fields) as Record<string, number>;
  if ('year' in values) fields.push(field(TIME, utcOf(values), spanOf(fields.slice(2, 5))));
  return { summary: summaryOf(fields, bits), fields: [parity, ...fields, crc] };
}

function phaseCodeOf(bits: Bits): string {
  const signs = Array.from(unpackBits(bits).subarray(0, CODE.width), (bit) => (bit ? '+' : '-')).join('');
  return `${signs.slice(0, GROUP_PULSES)} ${signs.slice(GROUP_PULSES)}`;
}

export function rawOf({ bits }: Frame): string {
  return bits.length >= MESSAGE_BITS ? dataHexOf(bits) : phaseCodeOf(bits);
}

export function dissect(frame: Frame): Dissection {
  const { bits, tags = {} } = frame;
  const { gri, station, delayUs } = tags as { gri?: number; station?: string; delayUs?: number };
  const head: Field[] = [];
  if (gri !== undefined)
    head.push(field(GRI, gri, NO_BITS, { text: CHAINS[gri] }), field(NAME, station ?? null, NO_BITS));
  if (delayUs !== undefined) head.push(field(DELAY, delayUs, NO_BITS));
  const sender = gri === undefined ? '' : `${gri} ${station}`;
  if (bits.length >= MESSAGE_BITS) {
    const { summary, fields } = readMessage(frame);
    return { sender, summary, fields: [...head, ...fields] };
  }
  if (bits.length !== CODE.width) return { sender, summary: 'Part of a message', fields: head };
  const code = field(CODE, phaseCodeOf(bits), { start: 0, width: CODE.width });
  return {
    sender,
    summary: `${station === 'M' ? 'Master' : 'Secondary'} heard, with no message`,
    fields: [...head, code],
    tone: 'muted',
  };
}
