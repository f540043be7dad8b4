/** The fields of squitters, MPDU headers, LPDUs and HFNPDUs, in the order of the air. */
import { addressText } from '../../coding/aircraft-address';
import { hexOfBytes, readUnsigned, type Bits } from '../../coding/bits';
import { defineField, defineLayout, type Coding, type FieldSpec, type Layout, type Row } from '../../frame/layout';
import { secondText } from '../common/time-text';
import { numberAt } from './low-first';
import { STATION_NAMES } from './stations';

export const SPDU = 'ARINC 635, squitter (SPDU)';
export const MPDU = 'ARINC 635, MPDU header';
export const LPDU = 'ARINC 635, LPDU';
export const HFNPDU = 'ARINC 635, HFNPDU';

export const LPDU_TYPE = {
  data: 0x0d,
  acknowledgedData: 0x1d,
  denied: 0x2f,
  logOff: 0x3f,
  resume: 0x4f,
  resumeConfirm: 0x5f,
  logOn: 0x8f,
  confirm: 0x9f,
  directLogOn: 0xbf,
} as const;

export const CONTENT_TYPE = {
  systemTable: 0xd0,
  performance: 0xd1,
  tableRequest: 0xd2,
  frequencies: 0xd5,
  echo: 0xde,
  enveloped: 0xff,
} as const;
/** The first octet of an HFNPDU, and of an envelope that holds ACARS. */
export const HFNPDU_MARK = 0xff;
export const SOH = 0x01;

const FLAG: Coding = { as: 'flag' };
const DAY_S = 86_400;
/** Of 20-bit angles, whose largest value is 180°. */
const STEPS_PER_DEG = 0x7ffff / 180;
export const RESOLUTION_DEG = 1 / STEPS_PER_DEG;

function octetsAt(bits: Bits, start: number, width: number): number[] {
  return Array.from({ length: width >> 3 }, (_, index) => numberAt(bits, start + 8 * index, 8));
}

const OCTETS: Coding = {
  read: (bits, start, width) => hexOfBytes(Uint8Array.from(octetsAt(bits, start, width))),
};

function flightAt(bits: Bits, start: number, width: number): string | null {
  const codes = octetsAt(bits, start, width).filter((octet) => octet !== 0);
  return String.fromCharCode(...codes.map((octet) => octet & 0x7f)).trim() || null;
}

function clockOf(steps: number): string {
  return secondText(2000 * steps);
}

/** Six decimal digits of 100 Hz. */
function kilohertzOf(digits: number): number | null {
  const decimal = digits.toString(16);
  return /^\d+$/.test(decimal) ? Number(decimal) / 10 : null;
}

function placesOfOnes(mask: number): number[] {
  return Array.from({ length: 20 }, (_, place) => place).filter((place) => (mask >> place) & 1);
}

const unread = (width: number): Row => ['', width, 'Not read', 'Spare, or of unknown meaning.'];
const station = (meaning: string): Row => ['station', 7, 'Ground station', meaning, { names: STATION_NAMES }];
/** The dissector adds the frequencies that a key ending in "Ids" stands for. */
const frequencyMask = (key: string, label: string, meaning: string): Row => [
  `${key}Ids`,
  20,
  label,
  `${meaning}, as places in the station's list in the system table.`,
  { convert: placesOfOnes },
];
const count = (key: string, width: number, label: string, meaning: string): Row => [key, width, label, meaning];
const byRate = (key: string, label: string): Row[] =>
  [1800, 1200, 600, 300].map((rate) => count(`${key}${rate}`, 8, `${label}, ${rate} bit/s`, 'A count of MPDUs.'));

const UTC_SYNC: Row = ['utcSync', 1, 'On UTC', "The station's slots are timed by UTC.", FLAG];
const TABLE_VERSION: Row = ['tableVersion', 12, 'System table', 'The version of the list of stations and frequencies.'];
const ACTIVE = frequencyMask('active', 'In use', 'The frequencies that the station is working');
const ANGLE: Coding = { unit: '°', signed: true, divisor: STEPS_PER_DEG };
const POSITION: Row[] = [
  ['lat', 20, 'Latitude', 'North is positive.', ANGLE],
  ['lon', 20, 'Longitude', 'East is positive.', ANGLE],
];

// prettier-ignore
export const SQUITTER: Layout = defineLayout(SPDU, [
  ['', 1, 'MPDU', 'Not set in a squitter.', FLAG],
  ['reliableLink', 1, 'Reliable link', 'The reliable link service (RLS) is in use.', FLAG],
  ['version', 2, 'Version', "Of the squitter's layout."],
  unread(1),
  ['iso8208', 1, 'ISO 8208', 'The station carries packet data for the ATN.', FLAG],
  ['change', 2, 'Change note', 'What is about to change.',
    { names: ['None', 'Channel down', 'Frequency change coming', 'Station down'] }],
  station('The sender.'),
  UTC_SYNC,
  ['frameIndex', 12, 'Frame', 'The number of this 32 s frame.'],
  ['frameOffset', 4, 'Frame offset', "The slot of the master frame at which this frequency's frames begin."],
  ['slotData', 384, 'Slot data', 'Acknowledges the last slots and assigns the next. Its layout is not known.', OCTETS],
  ['minimumPriority', 4, 'Minimum priority', 'Messages of lower priority must wait.'],
  unread(4),
  TABLE_VERSION,
  ACTIVE,
]);
export const NEIGHBOUR: Layout = defineLayout(SPDU, [station('Another station.'), UTC_SYNC, ACTIVE]);
export const NEIGHBOUR_COUNT = 2;

const MPDU_FLAGS: Row[] = [
  ['', 1, 'MPDU', 'Set in all but squitters.', FLAG],
  ['', 1, 'Downlink', 'Sent by an aircraft.', FLAG],
];
const AIRCRAFT_ID: Row = ['aircraftId', 8, 'Aircraft ID', 'Given at log-on, and valid on this frequency only.'];
const LPDU_COUNT: Row = ['', 4, 'LPDUs', 'How many sizes follow.'];

export const DOWNLINK_HEAD: Layout = defineLayout(MPDU, [
  ...MPDU_FLAGS,
  LPDU_COUNT,
  unread(2),
  station('The station that is called.'),
  unread(1),
  AIRCRAFT_ID,
  ['headerData', 24, 'Header data', 'Its layout is not known.', OCTETS],
]);
export const UPLINK_HEAD: Layout = defineLayout(MPDU, [
  ...MPDU_FLAGS,
  unread(2),
  ['', 3, 'Aircraft', 'How many are called.', { offset: 1 }],
  unread(1),
  station('The sender.'),
  UTC_SYNC,
]);
export const UPLINK_ENTRY: Layout = defineLayout(MPDU, [AIRCRAFT_ID, unread(4), LPDU_COUNT]);
export const LPDU_SIZE: FieldSpec = defineField(MPDU, ['', 8, 'Size', 'Of an LPDU.', { offset: 1, unit: 'octets' }]);

export const LPDU_NAMES: Readonly<Record<number, string | undefined>> = {
  [LPDU_TYPE.data]: 'Data',
  [LPDU_TYPE.acknowledgedData]: 'Acknowledged data',
  [LPDU_TYPE.denied]: 'Log-on denied',
  [LPDU_TYPE.logOff]: 'Log-off',
  [LPDU_TYPE.resume]: 'Log-on resume',
  [LPDU_TYPE.resumeConfirm]: 'Resume confirmed',
  [LPDU_TYPE.logOn]: 'Log-on request',
  [LPDU_TYPE.confirm]: 'Log-on confirmed',
  [LPDU_TYPE.directLogOn]: 'Log-on request, direct link',
};

const TYPE: Row = ['type', 8, 'Type', 'The kind of LPDU.', { names: LPDU_NAMES }];
/** The one number that is sent with its highest bit first. */
const ADDRESS: Row = [
  'address',
  24,
  'Aircraft address',
  'The 24-bit ICAO address, and the state that it is allocated to.',
  { read: (bits, start, width) => addressText(readUnsigned(bits, start, width)) },
];
export const ADDRESS_FIELD: FieldSpec = defineField(LPDU, ADDRESS);
const NO_RLS = 'The station has no reliable link service';
const refusal = (names: Coding['names']): Layout =>
  defineLayout(LPDU, [TYPE, ADDRESS, ['reason', 8, 'Reason', 'Why the station ends or refuses the link.', { names }]]);

export const BARE_LPDU: Layout = defineLayout(LPDU, [TYPE]);
const REQUEST = defineLayout(LPDU, [TYPE, ADDRESS]);
const CONFIRM = defineLayout(LPDU, [
  TYPE,
  ADDRESS,
  ['assignedId', 8, 'Assigned ID', 'What the aircraft is called on this frequency from now on.'],
  ['linkData', 24, 'Link data', 'Its layout is not known.', OCTETS],
]);

export const LPDU_LAYOUTS: Readonly<Record<number, Layout | undefined>> = {
  [LPDU_TYPE.data]: BARE_LPDU,
  [LPDU_TYPE.acknowledgedData]: BARE_LPDU,
  [LPDU_TYPE.denied]: refusal({ 1: 'No aircraft ID is free', 2: NO_RLS }),
  [LPDU_TYPE.logOff]: refusal({
    1: 'Sent outside its slot',
    2: 'Sent in an uplink slot',
    3: 'Reliable link error',
    4: 'Invalid aircraft ID',
    5: NO_RLS,
    6: 'Other',
  }),
  [LPDU_TYPE.resume]: REQUEST,
  [LPDU_TYPE.logOn]: REQUEST,
  [LPDU_TYPE.directLogOn]: REQUEST,
  [LPDU_TYPE.confirm]: CONFIRM,
  [LPDU_TYPE.resumeConfirm]: CONFIRM,
};

export const CONTENT_NAMES: Readonly<Record<number, string | undefined>> = {
  [CONTENT_TYPE.systemTable]: 'System table',
  [CONTENT_TYPE.performance]: 'Performance data',
  [CONTENT_TYPE.tableRequest]: 'System table request',
  [CONTENT_TYPE.frequencies]: 'Frequency data',
  [CONTENT_TYPE.echo]: 'Delayed echo',
  [CONTENT_TYPE.enveloped]: 'Enveloped data',
};

const CONTENT: Row[] = [
  ['', 8, 'HFNPDU', 'FF marks a packet of the network layer.', { as: 'hex' }],
  ['content', 8, 'Content', 'The kind of network packet.', { names: CONTENT_NAMES }],
];
// prettier-ignore
const REPORT: Row[] = [
  ...CONTENT,
  ['flight', 48, 'Flight', 'The airline and flight number.', { read: flightAt }],
  ...POSITION,
  ['utc', 16, 'Time', 'Of the position, UTC.', { convert: clockOf, notAvailable: (steps) => 2 * steps >= DAY_S }],
];
const CHANGE_CAUSES = [
  'First search of this leg',
  'Too many refusals',
  'Squitters no longer heard',
  'HFDL was switched off',
  'The station changed frequency',
  'Station or channel down',
  'Poor uplink',
  'No change',
];

export const BARE_CONTENT: Layout = defineLayout(HFNPDU, CONTENT);
// prettier-ignore
export const PERFORMANCE: Layout = defineLayout(HFNPDU, [
  ...REPORT,
  ['version', 8, 'Version', 'Of the performance data.'],
  count('flightLeg', 8, 'Flight leg', 'Counts the flights of this aircraft.'),
  station('The station in use.'),
  unread(1),
  ['frequencyId', 8, 'Frequency ID', "The place of the frequency in use in the station's list."],
  count('searchesLastLeg', 16, 'Searches, last leg', 'How often a new frequency was sought.'),
  count('searches', 16, 'Searches', 'How often a new frequency was sought in this leg.'),
  ['offLastLeg', 16, 'Off, last leg', 'How long HFDL was switched off.', { unit: 's' }],
  ['off', 16, 'Off', 'How long HFDL was switched off in this leg.', { unit: 's' }],
  ...byRate('received', 'Received'),
  ...byRate('damaged', 'Received with errors'),
  count('squitters', 16, 'Squitters received', 'A count of squitters.'),
  count('squittersMissed', 8, 'Squitters missed', 'A count of squitters.'),
  ...byRate('sent', 'Sent'),
  ...byRate('delivered', 'Delivered'),
  ['changeCause', 4, 'Last frequency change', 'Why the aircraft left its last frequency.', { names: CHANGE_CAUSES }],
  unread(4),
]);
export const FREQUENCY_REPORT: Layout = defineLayout(HFNPDU, REPORT);
export const PROPAGATION: Layout = defineLayout(HFNPDU, [
  station('A station that the aircraft listened for.'),
  unread(1),
  frequencyMask('heard', 'Heard on', 'Where the aircraft heard it'),
  frequencyMask('tried', 'Listened on', 'Where the aircraft listened for it'),
]);
export const TABLE_PART: Layout = defineLayout(HFNPDU, [
  ...CONTENT,
  ['part', 4, 'Part', 'Which part of the table this is.', { offset: 1 }],
  ['partCount', 4, 'Parts', 'How many the table has.', { offset: 1 }],
  unread(4),
  TABLE_VERSION,
]);

export const CONTENT_LAYOUTS: Readonly<Record<number, Layout | undefined>> = {
  [CONTENT_TYPE.systemTable]: TABLE_PART,
  [CONTENT_TYPE.performance]: PERFORMANCE,
  [CONTENT_TYPE.frequencies]: FREQUENCY_REPORT,
  [CONTENT_TYPE.tableRequest]: defineLayout(HFNPDU, [
    ...CONTENT,
    ['request', 16, 'Request', 'What the aircraft asks for. Its layout is not known.', { as: 'hex' }],
  ]),
};

/** The joined parts of a system table hold stations, each followed by its frequencies. */
export const TABLE_STATION: Layout = defineLayout(HFNPDU, [
  station('A station of the network.'),
  UTC_SYNC,
  ...POSITION,
  ['version', 3, 'Squitter version', 'The layout that its squitters have.'],
  ['frequencyCount', 5, 'Frequencies', 'How many follow.'],
]);
export const TABLE_FREQUENCY: Layout = defineLayout(HFNPDU, [
  ['frequency', 24, 'Frequency', 'The dial frequency.', { convert: kilohertzOf, unit: 'kHz' }],
  ['slot', 4, 'Slot', 'Of its squitter in the master frame.'],
  unread(4),
]);

export const RAW_DATA: FieldSpec = defineField(LPDU, ['data', 0, 'Data', 'Octets that are not read.', OCTETS]);
export const FCS: FieldSpec = defineField(MPDU, ['', 16, 'Check', 'The CRC of HDLC.', { as: 'hex' }]);
