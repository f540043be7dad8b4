/** The messages of VDE-TER (Annex 4 § 4.9). */
import { defineLayout, type Layout, type Row } from '../../../frame/layout';
import type { MessageKind } from './kinds';
import { BOARD_VERSION, clauseOf, cqi, DESTINATION, mask, SESSION, SOURCE, station } from './rows';

const table = (number: number, rows: readonly Row[]): Layout => defineLayout(clauseOf(`Table ${number}`), rows);

export const randomAccessInterval = (width: number): Row => [
  'selectionInterval',
  width,
  'Random access interval',
  'The hexslots over which a random access is spread; 0 for the default.',
];
export const shortMessageLimit = (width: number): Row => [
  'messageLimit',
  width,
  'Short message limit',
  'The most short messages that a ship may send in a minute.',
];
const ACCESS: readonly Row[] = [
  ['priority', 8, 'Access priority', 'Reserved.'],
  randomAccessInterval(16),
  shortMessageLimit(8),
  [
    'status',
    8,
    'System status',
    'Whether the control station is in service.',
    { names: { 0: 'Normal', 10: 'Busy', 20: 'Temporarily out of service', 30: 'Scheduled out of service' } },
  ],
];
/** As another implementation, which follows M.2092-2, sends it. */
export const ACCESS_WITH_SOURCE = defineLayout('ITU-R M.2092, media access control', [SOURCE, ...ACCESS]);

const logicalChannel = (key: string, label: string, use: string): Row => [
  key,
  8,
  label,
  `The logical channel for ${use}.`,
  { names: { 255: 'No resource' } },
];
const BOARD: readonly Row[] = [
  SOURCE,
  ['controlStation', 8, 'Control station', 'Its number among its neighbours.'],
  BOARD_VERSION,
];
const FRAGMENT_COUNT: Row = ['fragmentCount', 8, 'Fragments', 'How many are sent together.'];
const FRAGMENT: Row = ['fragment', 8, 'Fragment number', 'Its place in the whole.'];
const ADDRESS: readonly Row[] = [SOURCE, SESSION, DESTINATION];
const CONTINUES: Row = [
  'continues',
  8,
  'Continues',
  'More fragments of the transfer follow in a further session.',
  { as: 'flag' },
];

export const TERRESTRIAL_PADDING = 81;
export const TERRESTRIAL_KINDS: Readonly<Record<number, MessageKind | undefined>> = {
  0: { name: 'Media access control', layout: table(34, ACCESS) },
  4: {
    name: 'Resource allocation',
    layout: table(35, [
      SOURCE,
      DESTINATION,
      logicalChannel('transmitChannel', 'Channel to send on', 'the data'),
      logicalChannel('receiveChannel', 'Channel to listen on', 'the acknowledgements'),
      ['link', 8, 'Link to use', 'The link ID for the transfer.'],
      ['frameDelay', 8, 'Delay', 'The TDMA frames to wait before it starts.'],
      SESSION,
      cqi('Channel quality', 'How well the request was heard.'),
    ]),
  },
  13: {
    name: 'Acknowledgement',
    layout: table(36, [
      SOURCE,
      DESTINATION,
      SESSION,
      ...['last but two', 'last but one', 'last'].map((frame, n) =>
        mask(`mask${n}`, 16, `ACK/NACK mask ${n}`, `A set bit stands for a fragment lost in the ${frame} TDMA frame.`),
      ),
      cqi('Channel quality', 'How well the last TDMA frame was heard.'),
      ['acmOrEdn', 8, 'ACM or EDN', 'Raw: a change of link, or a notice of delivery.', { names: { 3: 'No resource' } }],
      [
        'power',
        8,
        'Power setting',
        'What the other station should do with its power.',
        { names: ['Keep', 'Raise', 'Lower'] },
      ],
    ]),
  },
  20: { name: 'Bulletin board, start', layout: table(40, [...BOARD, FRAGMENT_COUNT]), hasData: true },
  21: { name: 'Bulletin board, continuation', layout: table(43, [...BOARD, FRAGMENT]), hasData: true },
  22: { name: 'Bulletin board, end', layout: table(44, [...BOARD, FRAGMENT]), hasData: true },
  74: { name: 'Start fragment', layout: table(47, [...ADDRESS, FRAGMENT_COUNT, FRAGMENT, CONTINUES]), hasData: true },
  75: {
    name: 'Continuation fragment',
    layout: table(48, [
      ...ADDRESS,
      FRAGMENT_COUNT,
      ['fragmentInSession', 8, 'Place in the session', 'Counted from 1.'],
      FRAGMENT,
    ]),
    hasData: true,
  },
  76: { name: 'End fragment', layout: table(49, [...ADDRESS, FRAGMENT_COUNT, FRAGMENT, CONTINUES]), hasData: true },
  90: {
    name: 'Resource request',
    layout: table(37, [
      SOURCE,
      station('nodeSource', 'Sending node', 'The station that sends on this hop.'),
      station('nodeDestination', 'Receiving node', 'The station that receives on this hop.', 'All stations'),
      DESTINATION,
      ['priority', 8, 'Priority', 'Reserved.'],
      ['capabilities', 32, 'Capabilities', 'Bit 0: all bandwidths and modulations. Bit 1: only one VDE receiver.'],
    ]),
  },
  92: {
    name: 'Short data, to be acknowledged',
    layout: table(38, [
      ...ADDRESS,
      ['retransmission', 8, 'Retransmission', 'Counted from 0.', { names: { 255: 'No acknowledgement wanted' } }],
    ]),
    hasData: true,
  },
  93: { name: 'Short data', layout: table(39, ADDRESS), hasData: true },
};
