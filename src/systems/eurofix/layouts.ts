/** Message bodies, in the order sent. Every field comes lowest bit first. */
import { defineLayout, spare, type Layout, type Row } from '../../frame/layout';

export const DGPS = 1;
export const STATION = 4;
export const UTC = 6;

const TYPE_NAMES: Readonly<Record<number, string | undefined>> = {
  [DGPS]: 'DGPS correction',
  2: 'DGLONASS correction',
  [STATION]: 'Station',
  5: 'Text',
  [UTC]: 'UTC',
};
/** The Recommendation still calls types 4 and 6 reserved. */
const ON_AIR = 'eLoran stations on the air; reserved in ITU-R M.589-3';

const TYPE: Row = [
  'type',
  4,
  'Message type',
  'What the body holds.',
  { names: TYPE_NAMES, clause: 'ITU-R M.589-3 Annex 2 §4.2' },
];

function dgps(metresPerStep: number): Layout {
  const errors = ['up to 1 m', '1 to 4 m', '4 to 8 m', 'Reference station not usable'];
  return defineLayout('ITU-R M.589-3 Annex 2 §4.4', [
    TYPE,
    [
      'zCount',
      13,
      'Z-count',
      'The correction’s time within the GPS hour.',
      { unit: 's', convert: (count) => (6 * count) / 10 },
    ],
    ['scale', 1, 'Scale factor', 'The step of the two corrections.', { names: ['0.02 m', '0.32 m'] }],
    ['udre', 2, 'UDRE', 'The correction’s estimated error, one sigma.', { names: errors }],
    ['prn', 5, 'Satellite', 'The GPS satellite’s PRN number.', { convert: (number) => number || 32 }],
    [
      'prc',
      15,
      'Range correction',
      'To be added to the pseudorange.',
      { signed: true, unit: 'm', divisor: 1 / metresPerStep },
    ],
    [
      'rrc',
      8,
      'Rate correction',
      'How fast the range correction changes.',
      { signed: true, unit: 'm/s', divisor: 10 / metresPerStep },
    ],
    ['iod', 8, 'Issue of data', 'The ephemeris that the correction is for.'],
  ]);
}

function station(coordinate: Row): Layout {
  return defineLayout(ON_AIR, [
    TYPE,
    ['stationId', 10, 'Station ID', 'The transmitter’s number.'],
    ['health', 3, 'Health', 'A code whose meanings are not known.'],
    ['service', 2, 'System', 'The kind of station.', { names: { 1: 'eLoran' } }],
    ['designator', 3, 'Designator', 'The station’s letter in its chain.', { names: { 2: 'W', 4: 'Y' } }],
    ['coordinateKind', 2, 'Coordinate', 'Which coordinate follows.', { names: { 1: 'Latitude', 2: 'Longitude' } }],
    coordinate,
  ]);
}

function utc(...rows: Row[]): Layout {
  return defineLayout(ON_AIR, [
    TYPE,
    ['subtype', 2, 'Subtype', '1 adds the date, and 2 the leap seconds.'],
    ['secondOfHour', 29, 'Time in the hour', 'In UTC, at the start of the next message.', { unit: 's', divisor: 1e5 }],
    ...rows,
  ]);
}

function raw(width: number): Row {
  return ['data', width, 'Data', 'Bits whose layout is not known.', { as: 'hex' }];
}

const DEGREES = { signed: true, unit: '°', divisor: 1e7 };
const UNKNOWN = defineLayout('ITU-R M.589-3 Annex 2 §4.1', [TYPE, raw(52)]);

/** By type: the field that chooses among the layouts, and the layouts by its value. */
const LAYOUTS: Readonly<Record<number, { key: string; layouts: readonly Layout[] } | undefined>> = {
  [DGPS]: { key: 'scale', layouts: [dgps(0.02), dgps(0.32)] },
  [STATION]: {
    key: 'coordinateKind',
    layouts: [
      station(raw(32)),
      station(['lat', 32, 'Latitude', 'Of the transmitter.', DEGREES]),
      station(['lon', 32, 'Longitude', 'Of the transmitter.', DEGREES]),
      station(raw(32)),
    ],
  },
  [UTC]: {
    key: 'subtype',
    layouts: [
      utc(raw(21)),
      utc(
        ['hourOfYear', 14, 'Hour of the year', 'From 0.'],
        ['year', 6, 'Year', 'Sent as years since 2000.', { offset: 2000 }],
        spare(1),
      ),
      utc(
        ['fineTime', 10, 'Fine time', 'To be added to the time in the hour.', { unit: 'ns', divisor: 0.1 }],
        ['leapSeconds', 9, 'Leap seconds', 'How far Loran time is ahead of UTC.', { unit: 's' }],
        ['leapChange', 2, 'Leap change', 'Thought to announce a leap second; only 0 has been seen.'],
      ),
      utc(raw(21)),
    ],
  },
};

/** @param valueOf A field's number, as read by the given layout. */
export function layoutOf(type: number, valueOf: (layout: Layout, key: string) => number): Layout {
  const choice = LAYOUTS[type];
  return choice ? choice.layouts[valueOf(choice.layouts[0], choice.key)] : UNKNOWN;
}
