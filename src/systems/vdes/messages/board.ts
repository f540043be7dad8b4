/** The terrestrial bulletin board, once its fragments are joined (Annex 4, Tables 41, 42, 45 and 46). */
import { bitsOfBytes } from '../../../coding/bits';
import type { Field } from '../../../frame/field';
import { defineLayout, spare, type Row } from '../../../frame/layout';
import { Cursor, heading } from '../../ais/messages/cursor';
import { AREA, channelNumber, clauseOf, VALIDITY } from './rows';
import { randomAccessInterval, shortMessageLimit } from './terrestrial';

export const TDMA_CHANNELS = 6;
const COUNT_BITS = 6;

export const BOARD_HEAD = defineLayout(clauseOf('Table 41'), [
  ...VALIDITY,
  ['frameSize', 8, 'TDMA frame size', 'The length of a TDMA frame.', { unit: 'hexslots' }],
  ['channelCount', 8, 'Physical channels', 'How many follow.', { clause: clauseOf('Table 45') }],
]);
export const PHYSICAL_CHANNEL = defineLayout(clauseOf('Table 45'), [
  ['number', 8, 'Number', 'The physical channel’s number.'],
  channelNumber('channel', 12, 'Channel'),
  spare(1),
  [
    'bandwidth',
    2,
    'Bandwidth',
    'The channel’s width.',
    { unit: 'kHz', notAvailable: 3, convert: (raw) => 25 * 2 ** raw },
  ],
  ['shipsMaySend', 1, 'Ships may send', 'Mobile stations may transmit on it.', { as: 'flag' }],
  randomAccessInterval(9),
  shortMessageLimit(7),
  ...Array.from({ length: TDMA_CHANNELS }, (_, n): Row => [
    `tdma${n}Count`,
    COUNT_BITS,
    `Logical channels in TDMA ${n}`,
    'How many of the list belong to this TDMA channel.',
    { clause: clauseOf('Table 46') },
  ]),
]);
export const LOGICAL_CHANNEL = defineLayout(clauseOf('Table 46'), [
  [
    'function',
    3,
    'Function',
    'What its slots are for.',
    { names: ['Bulletin board', 'Random access', 'Announcements', 'Data', 'Data signalling', 'Ranging'] },
  ],
  ['repeat', 9, 'Slots', 'How many slots it lasts; 0 for one that does not recur.'],
]);
const ALIGNMENT = defineLayout(clauseOf('Table 46'), [spare(4)]);
export const BOARD_TAIL = defineLayout(clauseOf('Table 41'), [
  ['versions', 8, 'Versions supported', 'Reserved.'],
  ...AREA,
  spare(2),
  ['signature', 512, 'Authentication', 'Reserved.', { as: 'data', elastic: true }],
]);

const CHANNELS = heading(clauseOf('Table 45'), 'channels', 'Physical channels', 'The channels of the service area.');
const CHANNEL = heading(clauseOf('Table 45'), '', 'Physical channel', 'A frequency and how its slots are used.');
const LOGICALS = heading(
  clauseOf('Table 46'),
  'logicalChannels',
  'Logical channels',
  'Those of each TDMA channel in turn.',
);
const LOGICAL = heading(clauseOf('Table 46'), '', 'Logical channel', 'A run of slots with one function.');

function readPhysicalChannel(cursor: Cursor): void {
  const countsAt = PHYSICAL_CHANNEL.width - TDMA_CHANNELS * COUNT_BITS;
  let count = 0;
  for (let n = 0; n < TDMA_CHANNELS; n++) count += cursor.peek(COUNT_BITS, countsAt + n * COUNT_BITS);
  cursor.take(PHYSICAL_CHANNEL).repeat(LOGICALS, LOGICAL, LOGICAL_CHANNEL, count);
  if (count % 2 === 0) cursor.take(ALIGNMENT);
}

export function readBoard(bytes: Uint8Array): Field[] {
  const cursor = new Cursor(bitsOfBytes(bytes));
  const channelCount = cursor.peek(8, BOARD_HEAD.width - 8);
  cursor.take(BOARD_HEAD).nest('list', CHANNELS, () => {
    for (let n = 0; n < channelCount && cursor.left > 0; n++) cursor.nest('record', CHANNEL, readPhysicalChannel);
  });
  cursor.take(BOARD_TAIL).finish();
  return cursor.fields;
}
