/** A packet as its list of messages. */
import type { Bits } from '../../../coding/bits';
import type { Field } from '../../../frame/field';
import { defineField, defineLayout, type Layout } from '../../../frame/layout';
import { Cursor, heading, type Reader } from '../../ais/messages/cursor';
import { CRC_BITS, type Link, type Service } from '../link/links';
import { readAsmMessage } from './asm';
import type { MessageKind } from './kinds';
import { clauseOf, takeData, warn, within } from './rows';
import { SATELLITE_KINDS, SATELLITE_PADDING } from './satellite';
import { ACCESS_WITH_SOURCE, TERRESTRIAL_KINDS, TERRESTRIAL_PADDING } from './terrestrial';

const CLAUSE = clauseOf('Annex 4 § 4.6');
const MESSAGES = heading(CLAUSE, 'messages', 'Messages', 'What the packet holds.');
const MESSAGE = heading(CLAUSE, '', 'Message', 'One message of the packet.');
const PADDING = defineField(CLAUSE, ['', 0, 'Padding', 'Fills the packet.', { as: 'data' }]);
const CRC = defineLayout(clauseOf('Annex 2 § 1.2.5'), [
  ['crc', CRC_BITS, 'CRC', 'Checks the whole packet.', { as: 'hex' }],
]);

function typeLayout(table: number, kinds: typeof SATELLITE_KINDS): Layout {
  return defineLayout(clauseOf(`Table ${table}`), [
    ['type', 8, 'Type', 'Says how the rest is laid out.', { names: (raw) => kinds[raw]?.name }],
  ]);
}
const TERRESTRIAL_TYPE = typeLayout(33, TERRESTRIAL_KINDS);
const SATELLITE_TYPE = typeLayout(62, SATELLITE_KINDS);
const LENGTH = defineLayout(clauseOf('Annex 4 § 4.9'), [
  ['length', 16, 'Length', 'Of the whole message.', { unit: 'bytes' }],
]);
const SIZE = defineLayout(clauseOf('Annex 5 § 3.10'), [
  ['length', 16, 'Payload size', 'Of what follows.', { unit: 'bytes' }],
]);
export const HEAD_BYTES = 3;
const UNDEFINED = 'No message of this type is defined.';

function readBody(cursor: Cursor, { layout, list, hasData }: MessageKind): void {
  cursor.take(layout);
  if (list) cursor.repeat(list.info, list.entry, list.layout, list.most);
  if (hasData) takeData(cursor);
}

/** Reads a size field, and the body that it gives. A size that cannot be right leaves the rest of the packet raw. */
function readSized(cursor: Cursor, size: Layout, bodyBits: number, kind: MessageKind | undefined): void {
  cursor.take(size);
  if (bodyBits > cursor.left || bodyBits < (kind?.layout.width ?? 0)) {
    warn(cursor, bodyBits > cursor.left ? 'The message runs past the end of the packet.' : 'Too short for this type.');
    return cursor.finish();
  }
  within(cursor, bodyBits, () => kind && readBody(cursor, kind));
}

function readTerrestrial(cursor: Cursor): void {
  const type = cursor.peek(8);
  const bodyBits = 8 * (cursor.peek(16, 8) - HEAD_BYTES);
  const listed = TERRESTRIAL_KINDS[type];
  const kind =
    listed && type === 0 && bodyBits === ACCESS_WITH_SOURCE.width ? { ...listed, layout: ACCESS_WITH_SOURCE } : listed;
  cursor.take(TERRESTRIAL_TYPE);
  if (!kind) warn(cursor, UNDEFINED);
  readSized(cursor, LENGTH, bodyBits, kind);
}

function readSatellite(cursor: Cursor): void {
  const kind = SATELLITE_KINDS[cursor.peek(8)];
  cursor.take(SATELLITE_TYPE);
  if (!kind) {
    warn(cursor, UNDEFINED);
    cursor.finish();
  } else if (kind.hasSize) {
    readSized(cursor, SIZE, 8 * cursor.peek(16), kind);
  } else {
    within(cursor, kind.layout.width + (kind.list ? kind.list.most * kind.list.layout.width : 0), () =>
      readBody(cursor, kind),
    );
  }
}

function isTerrestrialPadding(cursor: Cursor): boolean {
  // Zeros read as type 0 with a length that no message has.
  return (
    cursor.peek(8) === TERRESTRIAL_PADDING ||
    (cursor.peek(8) === 0 &&
      (cursor.left < 8 * HEAD_BYTES || cursor.peek(8, 8) === TERRESTRIAL_PADDING || cursor.peek(16, 8) === 0))
  );
}

function isSatellitePadding(cursor: Cursor): boolean {
  if (cursor.peek(8) !== SATELLITE_PADDING) return cursor.peek(8) === 0;
  // The acknowledgement of the same type has a satellite and whole entries of five bytes.
  const size = cursor.peek(16, 8);
  return size % 5 !== 1 || 8 * (HEAD_BYTES + size) > cursor.left;
}

const READERS: Readonly<Record<Service, readonly [read: Reader, isPadding: (cursor: Cursor) => boolean]>> = {
  asm: [readAsmMessage, () => false],
  terrestrial: [readTerrestrial, isTerrestrialPadding],
  uplink: [readSatellite, isSatellitePadding],
  downlink: [readSatellite, isSatellitePadding],
};

export interface PacketFields {
  /** A record for each message. */
  messages: readonly Field[];
  fields: Field[];
}

export function readPacket(bits: Bits, link: Link): PacketFields {
  const cursor = new Cursor(bits, 0, Math.max(0, bits.length - CRC_BITS));
  const [read, isPadding] = READERS[link.service];
  let messagesEnd = 0;
  cursor.nest('list', MESSAGES, () => {
    while (cursor.left >= 8) {
      if (isPadding(cursor)) {
        cursor.at += 8;
        continue;
      }
      cursor.nest('record', MESSAGE, read, ([type]) => type.text);
      messagesEnd = cursor.at;
    }
  });
  const messages = cursor.fields.at(0)?.children ?? [];
  cursor.at = messagesEnd;
  cursor.takeRest(PADDING);
  return { messages, fields: [...cursor.fields, ...new Cursor(bits, cursor.end).take(CRC).fields] };
}
