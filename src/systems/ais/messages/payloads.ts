/** The messages that carry text or an application's data. */
import { defineField, defineLayout, spare, type Layout, type Row } from '../../../frame/layout';
import { APPLICATION_DATA, readApplication } from '../applications/application';
import { readSelectedState, SELECTED_STATE_BITS } from './communication';
import type { Cursor, Reader } from './cursor';
import { clauseOf, DESTINATION_MMSI, flag } from './rows';
import { readText } from './text';

const ADDRESS: readonly Row[] = [
  ['sequence', 2, 'Sequence number', 'Pairs the message with its acknowledgement.'],
  DESTINATION_MMSI,
  flag('retransmitted', 'Retransmitted', 'The message was sent before, and not acknowledged.'),
  spare(1),
];
const ADDRESSED = defineLayout(clauseOf('6 and 12'), ADDRESS);
export const BROADCAST: Layout = defineLayout(clauseOf('8 and 14'), [spare(2)]);
const SAFETY_TEXT = defineField(clauseOf('12 and 14'), [
  'text',
  0,
  'Text',
  'A message about safety.',
  { read: readText },
]);

const SLOT_BINARY = defineLayout(clauseOf('25 and 26'), [
  flag('addressed', 'Addressed', 'A destination follows.'),
  flag('structured', 'Structured', 'The data begins with an application identifier.'),
]);
const SLOT_BINARY_ADDRESS = defineLayout(clauseOf('25 and 26'), [DESTINATION_MMSI, spare(2)]);

function readSlotBinary(cursor: Cursor): void {
  const isAddressed = cursor.peek(1) === 1;
  const isStructured = cursor.peek(1, 1) === 1;
  cursor.take(SLOT_BINARY);
  if (isAddressed) cursor.take(SLOT_BINARY_ADDRESS);
  if (isStructured) readApplication(cursor);
  else cursor.takeRest(APPLICATION_DATA);
}

function readMultiSlotBinary(cursor: Cursor): void {
  const { end } = cursor;
  if (cursor.left < SLOT_BINARY.width + SELECTED_STATE_BITS) return;
  cursor.end -= SELECTED_STATE_BITS;
  readSlotBinary(cursor);
  cursor.finish();
  cursor.end = end;
  readSelectedState(cursor);
}

export const PAYLOAD_READERS: Readonly<Record<number, Reader>> = {
  6: (cursor) => readApplication(cursor.take(ADDRESSED)),
  8: (cursor) => readApplication(cursor.take(BROADCAST)),
  12: (cursor) => cursor.take(ADDRESSED).takeRest(SAFETY_TEXT, 6),
  14: (cursor) => cursor.take(BROADCAST).takeRest(SAFETY_TEXT, 6),
  25: readSlotBinary,
  26: readMultiSlotBinary,
};
