/** The messages of VDE-SAT (Annex 5 § 3.10). */
import { readUnsigned } from '../../../coding/bits';
import { defineLayout, spare, type Coding, type Layout, type Row } from '../../../frame/layout';
import { heading } from '../../ais/messages/cursor';
import type { MessageKind } from './kinds';
import {
  BOARD_VERSION,
  channelNumber,
  clauseOf,
  cqi,
  DESTINATION,
  mask,
  SESSION,
  SOURCE,
  station,
  VALIDITY,
} from './rows';

const table = (number: number, rows: readonly Row[]): Layout => defineLayout(clauseOf(`Table ${number}`), rows);

function list(
  number: number,
  key: string,
  label: string,
  entryLabel: string,
  most: number,
  rows: readonly Row[],
): MessageKind['list'] {
  const clause = clauseOf(`Table ${number}`);
  const info = heading(clause, key, label, `Up to ${most} in a message.`);
  return { info, entry: heading(clause, '', entryLabel, 'One of the list.'), layout: table(number, rows), most };
}

const SATELLITE: Row = ['satellite', 8, 'Satellite', 'The satellite’s number.'];
const NETWORKS: readonly Row[] = [
  SATELLITE,
  ['network', 8, 'Primary network', 'Its operator’s network.'],
  ['roamingNetwork', 8, 'Roaming network', 'A group of networks that serve each other’s ships.'],
];
const SHIP = station('ship', 'Ship', 'The ship’s station.');
const LISTED_SHIP = station('ship', 'Ship', 'The ship’s station.', 'Empty');
const CAPABILITIES: readonly Row[] = [
  ['editions', 4, 'Editions', 'A bit for each edition of M.2092 that the ship follows.'],
  spare(3),
  ['lowPower', 1, 'Low power', 'The ship sends with under 2 W.', { as: 'flag' }],
];
const DOWNLINK_CQI = cqi('Downlink quality', 'How well the ship hears the satellite.');
const UPLINK_CQI = cqi('Uplink quality', 'How well the satellite hears the ship.');

const SLOTS_PER_STEP = 15;
const LOGICAL_CHANNELS = 12;
const SLOT_FUNCTIONS = ['BBSC', 'ASC', 'DSCH', 'RAC', 'DC', 'Empty'];
const BANDWIDTH: Coding = { unit: 'kHz', convert: (raw) => 50 * raw, notAvailable: (raw) => raw < 1 || raw > 3 };
const nibbles = (convert: (raw: number) => string | number): Coding => ({
  read: (bits, start) =>
    Array.from({ length: LOGICAL_CHANNELS }, (_, n) => convert(readUnsigned(bits, start + 4 * n, 4))),
});

function channelPairs(number: number, letters: string): MessageKind {
  return {
    name: `Bulletin board, channel pairs ${letters}`,
    layout: table(number, []),
    list: list(number, 'pairs', 'Channel pairs', 'Channel pair', 2, [
      channelNumber('downlink', 16, 'Downlink'),
      channelNumber('uplink', 16, 'Uplink'),
      ['downlinkBandwidth', 4, 'Downlink bandwidth', 'The width of the downlink.', BANDWIDTH],
      ['uplinkBandwidth', 4, 'Uplink bandwidth', 'The width of the uplink.', BANDWIDTH],
      ['slotCounts', 48, 'Slots', 'The length of each logical channel.', nibbles((raw) => SLOTS_PER_STEP * raw)],
      ['functions', 48, 'Functions', 'What each logical channel is for.', nibbles((raw) => SLOT_FUNCTIONS[raw] ?? raw)],
    ]),
  };
}

const signature = (number: number, part: number): MessageKind => ({
  name: `Bulletin board, signature ${part}`,
  layout: table(number, [
    ['signature', 256, 'Signature', 'Half of the board’s signature. It is not verified here.', { as: 'data' }],
  ]),
});
const fragment = (number: number, name: string): MessageKind => ({
  name,
  layout: table(number, [
    SOURCE,
    SATELLITE,
    SESSION,
    DESTINATION,
    ['fragment', 16, 'Fragment number', 'Its place in the transfer, from 0.'],
  ]),
  hasSize: true,
  hasData: true,
});
const shortDown = (number: number, name: string): MessageKind => ({
  name,
  layout: table(number, [SATELLITE, SOURCE, DESTINATION]),
  hasSize: true,
  hasData: true,
});
const data = (bytes: number): Row => ['data', 8 * bytes, 'Data', 'The application’s bytes.', { as: 'data' }];
const PRESET_SHORT: MessageKind = {
  name: 'Short message to a preset destination',
  layout: table(86, [SOURCE, data(5)]),
};

/** Table 62 gives this type to padding, and Table 81 to an acknowledgement. */
export const SATELLITE_PADDING = 34;
export const SATELLITE_KINDS: Readonly<Record<number, MessageKind | undefined>> = {
  1: {
    name: 'Bulletin board, network',
    layout: table(63, [
      ...NETWORKS,
      BOARD_VERSION,
      ...VALIDITY,
      ['editions', 4, 'Editions', 'A bit for each edition of M.2092 that the satellite follows; 1 is M.2092-1.'],
      ['services', 4, 'Services', 'Reserved.'],
      channelNumber('backupChannel', 16, 'Backup channel'),
      ['mostUplink', 16, 'Largest uplink message', 'The most that a ship may send in one transfer.', { unit: 'kB' }],
      spare(8),
      ['boardSize', 16, 'Board size', 'The size of all its parts.', { unit: 'bytes' }],
    ]),
  },
  2: channelPairs(64, 'A and B'),
  3: channelPairs(65, 'C and D'),
  4: channelPairs(66, 'E and F'),
  5: signature(67, 1),
  6: signature(68, 2),
  10: {
    name: 'Media access control',
    hasSize: true,
    layout: table(69, [
      ...NETWORKS,
      [
        'priority',
        8,
        'Access',
        'What ships may send.',
        { names: { 0: 'Anything', 1: 'No short messages', 2: 'Only requests and responses', 255: 'Nothing' } },
      ],
      [
        'selectionInterval',
        8,
        'Random access interval',
        'The span over which a random access is spread.',
        { unit: 'slots', convert: (raw) => SLOTS_PER_STEP * raw },
      ],
      ['messageLimit', 8, 'Message limit', 'The most random accesses of a ship in 15 minutes.'],
      [
        'status',
        8,
        'Network status',
        'Whether the network is in service.',
        { names: ['Operational', 'Reduced availability', 'Down'] },
      ],
      ['retries', 4, 'Retries', 'How often a fragment is sent again.'],
      ['timeout', 4, 'Timeout', 'Reserved.'],
      BOARD_VERSION,
    ]),
  },
  11: {
    name: 'Paging',
    hasSize: true,
    layout: table(70, []),
    list: list(70, 'ships', 'Ships paged', 'Ship paged', 8, [LISTED_SHIP]),
  },
  12: {
    name: 'Resource allocation',
    hasSize: true,
    layout: table(73, []),
    list: list(73, 'ships', 'Allocations', 'Allocation', 4, [
      station('ship', 'Ship', 'The ship’s station.', 'All ships'),
      ['logicalChannel', 8, 'Logical channel', 'Where the data goes.', { names: { 255: 'No resource' } }],
      ['link', 8, 'Link to use', 'The link ID for the transfer, which also tells its direction.'],
      SESSION,
      UPLINK_CQI,
    ]),
  },
  13: {
    name: 'Uplink acknowledgement',
    layout: table(80, [
      SATELLITE,
      SHIP,
      SESSION,
      ['reallocation', 8, 'Further sub-frames', 'How much longer the ship may keep the logical channel.'],
      UPLINK_CQI,
      [
        'linkChange',
        4,
        'Link change',
        'What the ship should do with its link.',
        { names: ['Keep', 'Next faster', 'Next slower'] },
      ],
      [
        'power',
        4,
        'Power setting',
        'What it should do with its power.',
        { names: ['Default', '10 dB less', '3 dB less', '3 dB more'] },
      ],
      ['mask', 200, 'ACK/NACK mask', 'A set bit stands for a lost burst, of the last 200.', { as: 'data' }],
    ]),
  },
  14: shortDown(82, 'Short message, to be acknowledged'),
  16: shortDown(83, 'Short message'),
  18: {
    name: 'Delivery notice to ships',
    hasSize: true,
    layout: table(77, [SATELLITE]),
    list: list(77, 'ships', 'Deliveries', 'Delivery', 6, [LISTED_SHIP, SESSION]),
  },
  20: {
    name: 'Resource request',
    layout: table(72, [
      SHIP,
      SATELLITE,
      ['priority', 4, 'Priority', 'From 0, normal, to 15.'],
      ['size', 4, 'Message size', 'In fifteenths of the largest uplink message.'],
      ...CAPABILITIES,
      DOWNLINK_CQI,
      spare(8),
    ]),
  },
  21: { name: 'Paging response', layout: table(71, [SHIP, ...CAPABILITIES, DOWNLINK_CQI]) },
  22: { name: 'Delivery notice from a ship', layout: table(78, [SHIP, SATELLITE, DESTINATION, SESSION]) },
  23: { name: 'Short message', layout: table(85, [SOURCE, DESTINATION, data(1)]) },
  24: PRESET_SHORT,
  25: PRESET_SHORT,
  26: PRESET_SHORT,
  27: PRESET_SHORT,
  28: PRESET_SHORT,
  29: {
    name: 'Downlink acknowledgement',
    layout: table(79, [
      SATELLITE,
      SHIP,
      DOWNLINK_CQI,
      ...['last but two', 'last but one', 'last'].map((frame, n) =>
        mask(`mask${n}`, 8, `ACK/NACK mask ${n}`, `A set bit stands for a fragment lost in the ${frame} sub-frame.`),
      ),
    ]),
  },
  30: fragment(74, 'Start fragment'),
  31: fragment(75, 'Continuation fragment'),
  32: fragment(76, 'End fragment'),
  33: { name: 'Short message, to be acknowledged', layout: table(84, [SOURCE, DESTINATION, data(1)]) },
  34: {
    name: 'Short message acknowledgement',
    hasSize: true,
    layout: table(81, [SATELLITE]),
    list: list(81, 'ships', 'Acknowledgements', 'Acknowledgement', 6, [
      LISTED_SHIP,
      ['lost', 8, 'Lost', 'The ship’s short message did not arrive.', { as: 'flag' }],
    ]),
  },
};
