/** The messages of the ASM channels (Annex 3 § 7). A packet holds one. */
import { sliceBits } from '../../../coding/bits';
import { group } from '../../../frame/field';
import { defineField, defineLayout, spare, type Layout, type Row } from '../../../frame/layout';
import { readApplication } from '../../ais/applications/application';
import { heading, type Cursor } from '../../ais/messages/cursor';
import { dissectMessage } from '../../ais/messages/message';
import { addText, AREA, clauseOf, cqi, DESTINATION, mask, moved, SOURCE, warn, within } from './rows';

export const ASM_NAMES = [
  'AIS message',
  'Scheduled broadcast',
  'Broadcast',
  'Scheduled addressed message',
  'Addressed message',
  'Acknowledgement',
  'Geographical multicast',
];

export const ASM_HEADER = defineLayout(clauseOf('Annex 3 § 7'), [
  ['type', 4, 'Message ID', 'Says how the rest is laid out.', { names: ASM_NAMES }],
  ['retransmitted', 1, 'Retransmitted', 'The data was sent before.', { as: 'flag' }],
  ['repeat', 2, 'Repeat indicator', 'How often the message has been repeated; 3 forbids more.'],
  ['session', 6, 'Session', 'Ties the message to a transaction of its sender.'],
  SOURCE,
]);

const COUNT_BITS = 11;
const COUNT: Row = ['dataBits', COUNT_BITS, 'Data count', 'The bits of data, with the application identifier.'];
const table = (number: number, rows: readonly Row[]): Layout => defineLayout(clauseOf(`Table ${number}`), rows);
/** What stands between the header and the data, by message ID. */
export const ASM_BODIES: readonly Layout[] = [
  table(25, [COUNT]),
  table(26, [COUNT]),
  table(27, [COUNT]),
  table(28, [DESTINATION, COUNT]),
  table(29, [DESTINATION, COUNT]),
  table(30, [
    DESTINATION,
    mask('mask', 16, 'ACK/NACK mask', 'A set bit stands for a block that failed.'),
    ['rateRequest', 2, 'Coding rate request', 'Reserved.'],
    cqi('Channel quality', 'How well the acknowledged message was heard.'),
  ]),
  table(31, [...AREA, COUNT, spare(2)]),
];

export const COMMUNICATION_STATE = table(20, [
  ['blocksLeft', 4, 'Block counter', 'The transmissions left in the chain, with this one; 0 for one that recurs.'],
  ['block', 4, 'Block', 'This block’s place in the acknowledgement’s mask.'],
  ...[1, 2, 3].flatMap((n): Row[] => [
    [
      `slotIncrement${n}`,
      8,
      `Slot increment ${n}`,
      'The slots from the transmission before to a further one; 0 for none.',
    ],
    [
      `slotCount${n}`,
      2,
      `Slots ${n}`,
      n === 1 ? 'Its length; 0 makes increment 1 the top byte of increment 2.' : 'Its length.',
    ],
  ]),
  spare(2),
]);
export const isScheduled = (type: number): boolean => type === 1 || type === 3;

const STATE = heading(clauseOf('Table 20'), '', 'Communication state', 'The slots that the sender reserves.');
const AIS = heading(clauseOf('Table 25'), 'ais', 'AIS message', 'An AIS message, carried whole.');
const PADDING = defineField(clauseOf('Annex 3 § 7'), ['', 0, 'Padding', 'Fills the packet.', { as: 'data' }]);

function readAis(cursor: Cursor): void {
  const { bits, at, left } = cursor;
  if (left === 0) return;
  const { fields, summary } = dissectMessage(sliceBits(bits, at, left), { verified: true });
  const children = fields.map((one) => moved(one, at));
  cursor.add({ ...group('record', AIS, children, { text: summary }), start: at, width: left });
}

export function readAsmMessage(cursor: Cursor): void {
  const type = cursor.peek(4);
  const body = ASM_BODIES.at(type);
  if (!body) {
    cursor.take({ specs: ASM_HEADER.specs.slice(0, 1), width: 4 });
    warn(cursor, 'No message with this ID is defined.');
    return cursor.finish();
  }
  cursor.take(ASM_HEADER).take(body);
  const countAt = cursor.fields.findLastIndex(({ info }) => info.key === 'dataBits');
  const room = Math.max(0, cursor.left - (isScheduled(type) ? COMMUNICATION_STATE.width : 0));
  const count = Number(cursor.fields[countAt]?.value ?? 0);
  if (count > room)
    cursor.fields[countAt] = { ...cursor.fields[countAt], warning: `The packet has room for ${room} bits.` };
  within(cursor, room, () => {
    within(cursor, count, () => {
      if (type === 0) return readAis(cursor);
      readApplication(cursor);
      addText(cursor.bits, cursor.fields);
    });
    cursor.takeRest(PADDING);
  });
  if (isScheduled(type)) cursor.nest('section', STATE, () => cursor.take(COMMUNICATION_STATE));
}
