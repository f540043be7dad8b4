/** Rows that several messages and applications share. */
import { formatMmsi } from '../../../coding/mmsi';
import type { Coding, Row } from '../../../frame/layout';
import { FIX_NAMES, SHIP_TYPE_NAMES, STATUS_NAMES } from './names';
import { readText } from './text';

export function clauseOf(messages: string | number): string {
  return `ITU-R M.1371, Message${typeof messages === 'number' ? '' : 's'} ${messages}`;
}

export function flag(key: string, label: string, meaning: string): Row {
  return [key, 1, label, meaning, { as: 'flag' }];
}

export function text(key: string, characters: number, label: string, meaning: string): Row {
  return [key, 6 * characters, label, meaning, { read: readText, elastic: true }];
}

export function identity(key: string, label: string, meaning: string): Row {
  return [key, 30, label, meaning, { convert: formatMmsi }];
}

/** A quantity for which `first`, and every number above it, means "not available". */
export function below(first: number, unit?: string, more?: Coding): Coding {
  return { unit, notAvailable: (raw) => raw >= first, ...more };
}

/** The widths of a longitude, each with its steps a degree. A latitude is one bit shorter. */
const STEPS_PER_DEGREE = { 28: 600_000, 25: 60_000, 18: 600 };
export const FINE_RESOLUTION_DEG = 1 / STEPS_PER_DEGREE[28];
export const APPLICATION_RESOLUTION_DEG = 1 / STEPS_PER_DEGREE[25];
export const COARSE_RESOLUTION_DEG = 1 / STEPS_PER_DEGREE[18];

/** Longitude, then latitude. 181 and 91 degrees mean "not available", and nothing else off the globe is a place. */
export function position(lonWidth: keyof typeof STEPS_PER_DEGREE, corner?: { key: string; label: string }): Row[] {
  const divisor = STEPS_PER_DEGREE[lonWidth];
  const coding = (limitDeg: number): Coding => ({
    unit: '°',
    signed: true,
    divisor,
    notAvailable: (raw) => Math.abs(raw) > limitDeg * divisor,
    // Six decimals tell every step apart.
    convert: (raw) => Math.round((1e6 * raw) / divisor) / 1e6,
  });
  return [
    [
      corner ? `${corner.key}Lon` : 'lon',
      lonWidth,
      corner ? `${corner.label} longitude` : 'Longitude',
      'WGS 84; east is positive.',
      coding(180),
    ],
    [
      corner ? `${corner.key}Lat` : 'lat',
      lonWidth - 1,
      corner ? `${corner.label} latitude` : 'Latitude',
      'WGS 84; north is positive.',
      coding(90),
    ],
  ];
}

/** Month, day, hour and minute, with keys such as `etaMonth`; plain `month` if there is no prefix. */
export function dateAndTime(prefix: string, label: string, of: string): Row[] {
  const row = (part: string, width: number, coding: Coding): Row => {
    const lower = part.toLowerCase();
    return [
      prefix ? prefix + part : lower,
      width,
      label ? `${label} ${lower}` : part,
      `The UTC ${lower} of ${of}.`,
      coding,
    ];
  };
  return [
    row('Month', 4, { notAvailable: 0 }),
    row('Day', 5, { notAvailable: 0 }),
    row('Hour', 5, below(24)),
    row('Minute', 6, below(60)),
  ];
}

export const STATUS: Row = [
  'status',
  4,
  'Navigational status',
  'What the crew says that the ship is doing.',
  { names: STATUS_NAMES },
];
export const SPEED: Row = [
  'speed',
  10,
  'Speed',
  'Over the ground.',
  { unit: 'kn', divisor: 10, notAvailable: 1023, names: { 1022: 'Or faster' } },
];
export const COURSE: Row = [
  'course',
  12,
  'Course',
  'Over the ground, from true north.',
  below(3600, '°', { divisor: 10 }),
];
export const HEADING: Row = ['heading', 9, 'Heading', 'Where the bow points, from true north.', below(360, '°')];
export const ACCURACY = flag('accurate', 'Accurate', 'The position is good to 10 m.');
export const RAIM = flag('raim', 'RAIM', 'The position receiver checks its own integrity.');
export const ASSIGNED = flag('assigned', 'Assigned mode', 'A base station sets this station’s schedule.');
export const LOW_POWER = flag('lowPower', 'Low power', 'The station transmits at low power (spare before M.1371-6).');
export const SECOND: Row = [
  'second',
  6,
  'Time stamp',
  'The UTC second of the position fix.',
  below(60, 's', { names: { 61: 'Manual input', 62: 'Dead reckoning', 63: 'Positioning inoperative' } }),
];
export const FIX: Row = ['fixType', 4, 'Position source', 'The kind of position-fixing device.', { names: FIX_NAMES }];
export const NAME = text('name', 20, 'Name', 'The station’s name.');
export const CALLSIGN = text('callsign', 7, 'Call sign', 'The radio call sign.');
export const SHIP_TYPE: Row = [
  'shipType',
  8,
  'Ship type',
  'The kind of ship and cargo.',
  { notAvailable: 0, names: SHIP_TYPE_NAMES },
];
export const TERMINAL: Row = [
  'terminalReady',
  1,
  'Terminal ready',
  'A display and keyboard are connected.',
  { convert: (raw) => raw === 0 },
];
export const DESTINATION_MMSI = identity('to', 'To', 'The MMSI of the station addressed.');

export const DIMENSIONS: readonly Row[] = (
  [
    ['toBow', 9, 'bow'],
    ['toStern', 9, 'stern'],
    ['toPort', 6, 'port side'],
    ['toStarboard', 6, 'starboard side'],
  ] as const
).map(([key, width, side]) => [
  key,
  width,
  `To the ${side}`,
  `From the position antenna to the ${side}; 0 if not known.`,
  { unit: 'm', names: { [2 ** width - 1]: 'Or more' } },
]);
