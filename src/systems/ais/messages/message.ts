/** Any AIS message as fields. It needs only the bits, so systems that carry AIS can use it too. */
import { readUnsigned, type BitRange, type Bits } from '../../../coding/bits';
import { formatMmsi, stationOf } from '../../../coding/mmsi';
import { field, type Dissection, type Field } from '../../../frame/field';
import { defineLayout, type Layout } from '../../../frame/layout';
import { Cursor, heading, type Reader } from './cursor';
import { digestOf, toneOf } from './digest';
import { IDENTITY_READERS } from './identities';
import { fitsItsType, lengthsOf, typeOf } from './lengths';
import { MANAGEMENT_READERS } from './management';
import { MESSAGE_NAMES } from './names';
import { PAYLOAD_READERS } from './payloads';
import { POSITION_READERS } from './positions';

const READERS: Readonly<Record<number, Reader | undefined>> = {
  ...POSITION_READERS,
  ...IDENTITY_READERS,
  ...MANAGEMENT_READERS,
  ...PAYLOAD_READERS,
};

const CLAUSE = 'ITU-R M.1371, AIS messages';
export const HEADER: Layout = defineLayout(CLAUSE, [
  ['type', 6, 'Message type', 'Says how the rest is laid out.', { names: MESSAGE_NAMES }],
  ['repeat', 2, 'Repeat indicator', 'How often the message has been repeated; 3 forbids more.'],
  ['mmsi', 30, 'MMSI', 'The sender’s identity.', { convert: formatMmsi }],
]);
const MMSI_RANGE: BitRange = { start: 8, width: 30 };
const STATION_KIND = heading(
  'ITU-R M.585',
  'stationKind',
  'Kind of station',
  'What the MMSI’s first digits say of the sender.',
);
const COUNTRY = heading('ITU-R M.585', 'country', 'Country', 'The administration that issued the MMSI.');

export function senderOf(message: Bits): number | undefined {
  return message.length >= HEADER.width ? readUnsigned(message, MMSI_RANGE.start, MMSI_RANGE.width) : undefined;
}

function lengthWarning(type: number, bitCount: number): string {
  const lengths = lengthsOf(type);
  if (!lengths) return 'No message of this type is defined.';
  const [least, most] = lengths;
  return `The message has ${bitCount} bits; its type has ${least === most ? least : `${least} to ${most}`}.`;
}

export interface MessageContext {
  /** Whether a check vouches for the bits. Only then is an emergency shown as one. */
  verified: boolean;
  /** The sender's name, from earlier messages. */
  knownName?: string;
}

export function dissectMessage(
  message: Bits,
  { verified, knownName }: MessageContext,
): Dissection & { fields: Field[] } {
  const type = typeOf(message);
  const cursor = new Cursor(message).take(HEADER);
  const { fields } = cursor;
  if (fields.length > 0 && !fitsItsType(type, message.length)) {
    fields[0] = field(fields[0].info, type, fields[0], {
      text: fields[0].text,
      warning: lengthWarning(type, message.length),
    });
  }
  const mmsi = senderOf(message);
  if (mmsi === undefined) {
    cursor.finish();
    return { sender: '', summary: `Fragment of ${message.length} bits`, fields, tone: 'muted' };
  }

  const station = stationOf(mmsi);
  const { info, value } = fields[2];
  const children = [field(STATION_KIND, station.kind, MMSI_RANGE, { text: station.kindName })];
  if (station.country) children.push(field(COUNTRY, station.country.code, MMSI_RANGE, { text: station.country.name }));
  fields[2] = field(info, value, MMSI_RANGE, { children });
  READERS[type]?.(cursor);
  cursor.finish();
  const summary = digestOf(type, fields, station, knownName);
  return { sender: value as string, summary, fields, tone: toneOf(fields, station, verified) };
}
