/** The bodies of the blocks, after the group type (ITU-R BS.706-2 Annex 4 §4). What the text does not place is raw. */
import { readUnsigned, type Bits } from '../../coding/bits';
import { defineLayout, spare, type Layout, type Row } from '../../frame/layout';
import { dateText, minuteText } from '../common/time-text';
import { kilohertzOf } from './frequencies';

const UNIX_EPOCH_MJD = 40_587;
const DAY_MS = 86_400_000;
const DAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];

function layout(section: string, ...rows: Row[]): Layout {
  return defineLayout(`ITU-R BS.706-2 Annex 4 §${section}`, rows);
}

function flag(key: string, label: string, meaning: string): Row {
  return [key, 1, label, meaning, { as: 'flag' }];
}

/** ISO 646. Anything else is shown as U+FFFD, so that no control character comes from the air. */
function characters(key: string, label: string, count: number, characterBits: number): Row {
  const read = (bits: Bits, start: number): string =>
    Array.from({ length: count }, (_, index) => {
      const code = readUnsigned(bits, start + index * characterBits, characterBits);
      return code >= 0x20 && code < 0x7f ? String.fromCharCode(code) : '\ufffd';
    }).join('');
  return [key, count * characterBits, label, 'Characters in ISO 646.', { read }];
}

function name(first: number, last: number): Row {
  return characters(`ps${first}to${last}`, `Name, characters ${first} to ${last}`, last - first + 1, 7);
}

function raw(key: string, width: number, meaning = 'Bits whose layout is not known.'): Row {
  return [key, width, 'Data', meaning, { as: 'hex' }];
}

function zones(first: number, count: number): Row[] {
  return Array.from({ length: count }, (_, index) => [
    `zone${first + index}`,
    7,
    `Target zone ${first + index}`,
    'A CIRAF zone that the broadcast is meant for.',
    { notAvailable: 0 },
  ]);
}

function timeOfDay(key: string, label: string): Row {
  const convert = (steps: number): string => minuteText(steps * 5 * 60_000);
  return [key, 9, label, 'UTC, in steps of five minutes.', { notAvailable: (steps) => steps >= 24 * 12, convert }];
}

function dateRows(key: string, label: string): Row[] {
  const date = (day: number): string => dateText((day - UNIX_EPOCH_MJD) * DAY_MS);
  const days = (set: number): string => DAYS.filter((_, day) => set & (0x40 >> day)).join(' ');
  return [
    [key, 17, label, 'Sent as a modified Julian day.', { convert: date }],
    ['days', 7, 'Days', 'The days of the week of the broadcast.', { notAvailable: 0, convert: days }],
    SPECIAL,
  ];
}

/** Sign and magnitude, as Table 19 shows for the longitude. Its example for 90° south fits no coding. */
function degrees(key: string, label: string, width: number, most: number): Row {
  const sign = 1 << (width - 1);
  const convert = (code: number): number => (code > sign ? sign - code : code % sign);
  return [key, width, label, 'Of the transmitter.', { unit: '°', notAvailable: (code) => code % sign > most, convert }];
}

const PI: Row = [
  'pi',
  16,
  'PI',
  'The programme’s identity as in RDS, or the first 16 bits of a BI code.',
  { as: 'hex' },
];
const SPECIAL = flag('special', 'Special', 'A special broadcast.');
const DATED = flag('dated', 'Dated', 'The entry has a first or a last date.');
const UC1: Row[] = [raw('data2', 3), ['usage', 4, 'Usage code', 'What the rest of the block holds.']];
const UC2 = UC1[1];

function piAndRaw(section: string, meaning?: string): Layout {
  return layout(section, PI, raw('data1', 16, meaning));
}

function unplaced(name: string, section: string, meaning?: string): GroupLayout {
  return { name, first: piAndRaw(section, meaning), second: layout(section, raw('data2', 32, meaning)) };
}

export interface GroupLayout {
  name: string;
  first: Layout;
  second: Layout;
  /** The second block's layouts by usage code, and the code's place in the body. */
  usages?: { start: number; layouts: readonly Layout[] };
}

const TRANSPARENT = 'Data for any outside use.';

export const GROUPS: readonly GroupLayout[] = [
  {
    name: 'Tuning',
    first: layout(
      '4.1',
      PI,
      flag('hasEcc', 'PIX', 'An extended country code is sent in group 8.'),
      flag('hasLongPs', 'PSX', 'The name has eight characters; the last two are in group 8.'),
      name(1, 2),
    ),
    second: layout(
      '4.1',
      flag('ta', 'TA', 'A traffic announcement is on the air.'),
      flag('tp', 'TP', 'The programme carries traffic announcements.'),
      flag('tmc', 'TMCF', 'The channel carries coded traffic messages.'),
      [
        'audioBandwidth',
        1,
        'Audio bandwidth',
        'Of the programme.',
        { unit: 'kHz', convert: (wide) => (wide ? 7 : 4.5) },
      ],
      name(3, 6),
    ),
  },
  {
    name: 'Radiotext',
    first: layout(
      '4.2',
      PI,
      flag('textEnd', 'TE', 'This is the text’s last segment.'),
      ['textNumber', 2, 'TN', 'Which of four texts this is.'],
      ['textFlag', 1, 'TF', 'Changes when the text does.'],
      ['textSegment', 4, 'TSA', 'The place of these five characters in the text.'],
      characters('text1', 'Text, first character', 1, 8),
    ),
    second: layout('4.2', characters('text2to5', 'Text, other characters', 4, 8)),
  },
  { name: 'Frequencies', first: layout('4.3', PI), second: layout('4.3') },
  unplaced('Traffic messages', '4.4'),
  unplaced('In-house', '4.5', 'Data for the broadcaster’s own use.'),
  {
    name: 'Transparent data',
    first: layout('4.6', raw('data1', 32, TRANSPARENT)),
    second: layout('4.6', raw('data2', 32, TRANSPARENT)),
  },
  unplaced('Schedule', '4.7'),
  {
    name: 'Schedule details',
    first: piAndRaw('4.8'),
    second: layout('4.8.1', ...UC1, raw('usageData', 25)),
    usages: {
      start: 3,
      layouts: [
        [...zones(1, 3), DATED, SPECIAL, flag('hasMoreZones', 'More zones', 'Zones 4 to 6 follow.'), spare(1)],
        [...zones(4, 3), DATED, SPECIAL, spare(2)],
        dateRows('startDate', 'First date'),
        dateRows('endDate', 'Last date'),
        [
          [
            'transmitterZone',
            7,
            'Transmitter’s zone',
            'The CIRAF zone that it stands in.',
            { notAvailable: 0 },
          ] satisfies Row,
          degrees('lat', 'Latitude', 8, 90),
          degrees('lon', 'Longitude', 9, 180),
          spare(1),
        ],
      ].map((rows) => layout('4.8.1', ...UC1, ...rows)),
    },
  },
  {
    name: 'More tuning',
    first: piAndRaw('4.9'),
    second: layout('4.9.1', UC2, raw('usageData', 28)),
    usages: {
      start: 0,
      layouts: [
        [name(7, 8), ['pty2', 5, 'Second programme type', 'Numbered as in RDS.'] satisfies Row, spare(9)],
        [characters('ptyn1to4', 'Type name, characters 1 to 4', 4, 7)],
        [characters('ptyn5to8', 'Type name, characters 5 to 8', 4, 7)],
        zones(1, 4),
        zones(5, 4),
        [name(1, 4)],
        [name(5, 8)],
        [timeOfDay('startTime', 'Start'), timeOfDay('endTime', 'End'), ...zones(1, 1), spare(3)],
        [
          [
            'nextFrequency',
            16,
            'Next frequency',
            'Where the programme goes on.',
            { unit: 'kHz', convert: (pair: number) => kilohertzOf(pair >> 8, pair & 0xff) },
          ] satisfies Row,
          timeOfDay('nextStartTime', 'Next start'),
          spare(3),
        ],
      ].map((rows) => layout('4.9.1', UC2, ...rows)),
    },
  },
  unplaced('Differential GPS', '4.10'),
  unplaced('Time', '4.11'),
];

/** Types 11 to 15. Every group but type 5 begins with the PI code (§2.2). */
export const UNASSIGNED: GroupLayout = unplaced('Unassigned', '3');
