/** The messages with which stations run the link. */
import { defineField, defineLayout, spare, type Row } from '../../../frame/layout';
import { heading, type Cursor, type Reader } from './cursor';
import { MESSAGE_NAMES, SHIP_TYPE_NAMES, TRANSCEIVER_MODE_NAMES } from './names';
import { clauseOf, DESTINATION_MMSI, flag, identity, position } from './rows';

const SPARE_2 = defineLayout('ITU-R M.1371', [spare(2)]);

/** A reader for a message that is a list of up to `most` like entries. */
function listOf(clause: string, key: string, label: string, meaning: string, most: number, rows: Row[]): Reader {
  const list = heading(clause, key, `${label}s`, `Up to ${most} in one message.`);
  const entry = heading(clause, '', label, meaning);
  const layout = defineLayout(clause, rows);
  return (cursor) => cursor.take(SPARE_2).repeat(list, entry, layout, most);
}

const readAcknowledgements = listOf(
  clauseOf('7 and 13'),
  'acknowledgements',
  'Acknowledgement',
  'One message received.',
  4,
  [DESTINATION_MMSI, ['sequence', 2, 'Sequence number', 'That of the message received.']],
);

const readAssignments = listOf(clauseOf(16), 'assignments', 'Assignment', 'A schedule for one station.', 2, [
  DESTINATION_MMSI,
  ['offset', 12, 'Offset', 'Slots to the first one assigned; with increment 0, reports in ten minutes.'],
  ['increment', 10, 'Increment', 'A code for the slots from one transmission to the next.'],
]);

const readReservations = listOf(clauseOf(20), 'reservations', 'Reservation', 'Slots kept for a base station.', 4, [
  ['offset', 12, 'Offset', 'Slots from this one to the first reserved.', { notAvailable: 0 }],
  ['slots', 4, 'Slots', 'How many in a row are reserved.', { notAvailable: 0 }],
  ['timeout', 3, 'Time-out', 'How long the reservation holds.', { unit: 'min', notAvailable: 0 }],
  ['increment', 11, 'Increment', 'Slots from one reserved block to the next; 0 for one a minute.'],
]);

const UTC_INQUIRY = defineLayout(clauseOf(10), [spare(2), DESTINATION_MMSI, spare(2)]);

const REQUEST: readonly Row[] = [
  ['message', 6, 'Message', 'The type of message asked for.', { notAvailable: 0, names: MESSAGE_NAMES }],
  ['offset', 12, 'Slot offset', 'Where to answer; 0 leaves it to the station.'],
];
/** Two requests to one station, then one to another. */
const REQUEST_LAYOUTS = [[DESTINATION_MMSI], [], [DESTINATION_MMSI]].map((to) =>
  defineLayout(clauseOf(15), [spare(2), ...to, ...REQUEST]),
);
const REQUESTS = heading(clauseOf(15), 'requests', 'Requests', 'Up to two to one station, and one to another.');
const ONE_REQUEST = heading(clauseOf(15), '', 'Request', 'One without an address goes to the station before.');

function readInterrogation(cursor: Cursor): void {
  cursor.nest('list', REQUESTS, () => {
    for (const layout of REQUEST_LAYOUTS) {
      if (cursor.left < layout.width) return;
      cursor.nest('record', ONE_REQUEST, () => cursor.take(layout));
    }
  });
}

const DGNSS = defineLayout(clauseOf(17), [spare(2), ...position(18), spare(5)]);
const DGNSS_HEADER = defineLayout('ITU-R M.823, message header', [
  ['dgnssType', 6, 'Correction type', 'The type of the differential message.'],
  ['dgnssStation', 10, 'Reference station', 'The number of the station that measured the corrections.'],
  [
    'zCount',
    13,
    'Z-count',
    'The time within the hour for which they hold.',
    { unit: 's', convert: (raw) => (6 * raw) / 10 },
  ],
  ['dgnssSequence', 3, 'Sequence number', 'Counts the differential messages.'],
  ['dgnssWords', 5, 'Words', 'How many words of 24 bits follow.'],
  ['dgnssHealth', 3, 'Health', 'The reference station’s state; 7 if it does not work.'],
]);
const DGNSS_DATA = defineField(clauseOf(17), [
  'data',
  0,
  'Corrections',
  'The data words, without parity.',
  { as: 'data' },
]);

const AREA = [
  ...position(18, { key: 'northEast', label: 'North-east' }),
  ...position(18, { key: 'southWest', label: 'South-west' }),
];
const transceiverMode = (width: number): Row => [
  'transceiverMode',
  width,
  'Transceiver mode',
  'The channels to send on; both are received.',
  { names: TRANSCEIVER_MODE_NAMES },
];
const CHANNEL_CHOICE: readonly Row[] = [
  spare(2),
  ['channelA', 12, 'Channel A', 'Its number in ITU-R M.1084; 2087 is AIS 1.'],
  ['channelB', 12, 'Channel B', 'Its number in ITU-R M.1084; 2088 is AIS 2.'],
  transceiverMode(4),
  flag('lowPower', 'Low power', 'Stations are to transmit at low power.'),
];
const CHANNEL_END: readonly Row[] = [
  flag('addressed', 'Addressed', 'The order is for two stations, not for an area.'),
  flag('narrowA', 'Narrow A', 'Channel A is 12.5 kHz wide.'),
  flag('narrowB', 'Narrow B', 'Channel B is 12.5 kHz wide.'),
  ['zoneSize', 3, 'Transition zone', 'The width of the zone round the area.', { unit: 'NM', offset: 1 }],
  spare(23),
];
const CHANNELS_FOR_AREA = defineLayout(clauseOf(22), [...CHANNEL_CHOICE, ...AREA, ...CHANNEL_END]);
const CHANNELS_FOR_STATIONS = defineLayout(clauseOf(22), [
  ...CHANNEL_CHOICE,
  DESTINATION_MMSI,
  spare(5),
  identity('alsoTo', 'Also to', 'The MMSI of the second station addressed.'),
  spare(5),
  ...CHANNEL_END,
]);
const ADDRESSED_FLAG_AHEAD = [...CHANNEL_CHOICE, ...AREA].reduce((sum, [, width]) => sum + width, 0);

const GROUP_ASSIGNMENT = defineLayout(clauseOf(23), [
  spare(2),
  ...AREA,
  [
    'stationType',
    4,
    'Station type',
    'The kind of station that is to obey.',
    {
      names: {
        0: 'All mobile stations',
        1: 'Class A',
        2: 'All Class B',
        3: 'Search and rescue aircraft',
        4: 'Class B SOTDMA',
        5: 'Class B carrier sense',
        6: 'Inland',
        10: 'Base station coverage area',
      },
    },
  ],
  ['forShipType', 8, 'Ship type', 'The kind of ship that is to obey; 0 for all.', { names: SHIP_TYPE_NAMES }],
  spare(22),
  transceiverMode(2),
  [
    'interval',
    4,
    'Reporting interval',
    'How often to report.',
    {
      names: [
        'As in autonomous mode',
        '10 min',
        '6 min',
        '3 min',
        '1 min',
        '30 s',
        '15 s',
        '10 s',
        '5 s',
        'Next shorter',
        'Next longer',
        '2 s',
      ],
    },
  ],
  ['quietTime', 4, 'Quiet time', 'How long to keep silent.', { unit: 'min' }],
  spare(6),
]);

export const MANAGEMENT_READERS: Readonly<Record<number, Reader>> = {
  7: readAcknowledgements,
  10: (cursor) => cursor.take(UTC_INQUIRY),
  13: readAcknowledgements,
  15: readInterrogation,
  16: readAssignments,
  17: (cursor) => cursor.take(DGNSS).take(DGNSS_HEADER).takeRest(DGNSS_DATA),
  20: readReservations,
  22: (cursor) => cursor.take(cursor.peek(1, ADDRESSED_FLAG_AHEAD) ? CHANNELS_FOR_STATIONS : CHANNELS_FOR_AREA),
  23: (cursor) => cursor.take(GROUP_ASSIGNMENT),
};
