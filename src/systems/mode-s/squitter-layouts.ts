/** The 56-bit messages of the extended squitter, after their type code (ICAO Doc 9871, by register). */
import { bitAt } from '../../coding/bits';
import { defineLayout, spare, type Layout, type Row } from '../../frame/layout';
import { EMERGENCIES, signAndSteps } from '../common/adsb';
import { altitudeOf, readCallsign, squawkOf, withMetricBit } from './codes';

export const clauseOf = (register: string): string => `ICAO Doc 9871, register ${register}`;
const flag = (key: string, label: string, meaning: string): Row => [key, 1, label, meaning, { as: 'flag' }];

export const CALLSIGN: Row = [
  'callsign',
  48,
  'Call sign',
  'As in the flight plan, or the registration.',
  { read: readCallsign },
];
export const SQUAWK: Row = ['squawk', 13, 'Squawk', 'The Mode A code that the crew has set.', { convert: squawkOf }];
const SUBTYPE: Row = ['subtype', 3, 'Subtype', 'Which form of the message this is.'];
const NAC_P: Row = ['nacP', 4, 'Position accuracy', 'NACp: from 0 (unknown) to 11 (within 3 m).'];
const SIL: Row = ['sil', 2, 'Source integrity', 'SIL: from 0 (unknown) to 3 (one fault in 10⁷).'];

const CPR: Row[] = [
  flag('utcSynchronized', 'On UTC epoch', 'The position holds for an exact 0.2 s epoch of UTC.'),
  ['cprFormat', 1, 'CPR format', 'Which of the two grids the position is in.', { names: ['Even', 'Odd'] }],
  ['cprLat', 17, 'CPR latitude', 'The place within a zone of latitude.'],
  ['cprLon', 17, 'CPR longitude', 'The place within a zone of longitude.'],
];

/** The first code of each range, its speed in knots, and the step. */
const MOVEMENT = [
  [1, 0, 0.125],
  [9, 1, 0.25],
  [13, 2, 0.5],
  [39, 15, 1],
  [94, 70, 2],
  [109, 100, 5],
];
const LAST_MOVEMENT = 124;

function surfaceSpeedOf(code: number): number | null {
  const range = MOVEMENT.findLast(([first]) => code >= first);
  return range && code <= LAST_MOVEMENT ? range[1] + (code - range[0]) * range[2] : null;
}

/** For a status bit and then an angle of `width` bits. */
const angleIfValid = (width: number) => (raw: number) => (raw >> width ? (360 * raw) / 2 ** width - 360 : null);

export const SURFACE_POSITION: Layout = defineLayout(clauseOf('0,6'), [
  ['speed', 7, 'Ground speed', 'In steps that grow with the speed.', { unit: 'kn', convert: surfaceSpeedOf }],
  ['track', 8, 'Track', 'Over the ground, or the heading.', { unit: '°', convert: angleIfValid(7) }],
  ...CPR,
]);

function airbornePosition(key: string, label: string, meaning: string): Layout {
  const names = ['No condition', 'Emergency code', 'Squawk changed', 'Ident'];
  return defineLayout(clauseOf('0,5'), [
    ['surveillanceStatus', 2, 'Surveillance status', 'What the transponder is alerting to.', { names }],
    ['nicSupplementB', 1, 'NIC supplement B', 'Refines the integrity; in early versions, a single antenna.'],
    [key, 12, label, meaning, { unit: 'ft', convert: (raw) => altitudeOf(withMetricBit(raw)) }],
    ...CPR,
  ]);
}

export const AIRBORNE_POSITION: Layout = airbornePosition(
  'altitude',
  'Altitude',
  'Pressure altitude, from 1013.25 hPa.',
);
export const GNSS_POSITION: Layout = airbornePosition('geometricAltitude', 'GNSS height', 'Above the ellipsoid.');

function velocity(rows: Row[]): Layout {
  return defineLayout(clauseOf('0,9'), [
    SUBTYPE,
    flag('intentChange', 'Intent change', 'The selected altitude or route has just changed.'),
    spare(1),
    ['nacV', 3, 'Velocity accuracy', 'NACv: from 0 (unknown) to 4 (within 0.3 m/s).'],
    ...rows,
    ['verticalRateSource', 1, 'Rate source', 'What measures the climb.', { names: ['GNSS', 'Pressure'] }],
    ['verticalRate', 10, 'Vertical rate', 'Positive in a climb.', { unit: 'ft/min', convert: signAndSteps(9, 64) }],
    spare(2),
    [
      'geometricOffset',
      8,
      'GNSS over pressure',
      'GNSS height less pressure altitude.',
      { unit: 'ft', convert: signAndSteps(7, 25) },
    ],
  ]);
}

const overGround = (stepKn: number): Layout =>
  velocity([
    ['eastVelocity', 11, 'East velocity', 'Negative to the west.', { unit: 'kn', convert: signAndSteps(10, stepKn) }],
    [
      'northVelocity',
      11,
      'North velocity',
      'Negative to the south.',
      { unit: 'kn', convert: signAndSteps(10, stepKn) },
    ],
  ]);

const throughAir = (stepKn: number): Layout =>
  velocity([
    ['heading', 11, 'Heading', 'Where the nose points.', { unit: '°', convert: angleIfValid(10) }],
    ['airspeedKind', 1, 'Airspeed kind', 'Which airspeed follows.', { names: ['Indicated', 'True'] }],
    [
      'airspeed',
      10,
      'Airspeed',
      'Sent when the ground speed is not known.',
      { unit: 'kn', convert: signAndSteps(10, stepKn) },
    ],
  ]);

/** By subtype. The even ones are for supersonic flight. */
export const VELOCITIES: readonly (Layout | undefined)[] = [
  undefined,
  overGround(1),
  overGround(4),
  throughAir(1),
  throughAir(4),
];

export const EMERGENCY_STATUS: Layout = defineLayout(clauseOf('6,1'), [
  SUBTYPE,
  ['emergency', 3, 'Emergency', 'The emergency or priority that the crew has declared.', { names: EMERGENCIES }],
  // The first version had no squawk here.
  ['squawk', 13, SQUAWK[2], SQUAWK[3], { convert: squawkOf, notAvailable: 0 }],
  spare(32),
]);

/** An autopilot mode means something only if a status bit before them all is set. */
const MODES_VALID_AT = 32 + 46;
const mode = (key: string, label: string): Row => [
  key,
  1,
  label,
  'Whether it is engaged.',
  { read: (bits, at) => (bitAt(bits, MODES_VALID_AT) ? bitAt(bits, at) === 1 : null) },
];

export const TARGET_STATE: Layout = defineLayout(clauseOf('6,2'), [
  ['subtype', 2, SUBTYPE[2], SUBTYPE[3]],
  ['silSupplement', 1, 'SIL basis', 'What the integrity is counted over.', { names: ['Per hour', 'Per sample'] }],
  ['selectedAltitudeSource', 1, 'Selected by', 'Where the altitude was set.', { names: ['Control panel', 'FMS'] }],
  [
    'selectedAltitude',
    11,
    'Selected altitude',
    'What the autopilot aims for.',
    { unit: 'ft', convert: signAndSteps(11, 32) },
  ],
  [
    'pressureSetting',
    9,
    'Pressure setting',
    'On the altimeter.',
    { unit: 'hPa', notAvailable: 0, offset: 999, divisor: 1.25 },
  ],
  ['selectedHeading', 10, 'Selected heading', 'What the autopilot aims for.', { unit: '°', convert: angleIfValid(9) }],
  NAC_P,
  flag('nicBaro', 'Altitude checked', 'The pressure altitude is checked against another source.'),
  SIL,
  flag('modesValid', 'Modes valid', 'The autopilot modes that follow are filled in.'),
  mode('autopilot', 'Autopilot'),
  mode('vnav', 'Vertical navigation'),
  mode('altitudeHold', 'Altitude hold'),
  spare(1),
  mode('approach', 'Approach'),
  flag('acasOperational', 'ACAS', 'The collision avoidance system is working.'),
  mode('lnav', 'Lateral navigation'),
  spare(2),
]);

export const OPERATIONAL_STATUS: Layout = defineLayout(clauseOf('6,5'), [
  SUBTYPE,
  ['capabilityClass', 16, 'Capability class', 'What is fitted; on the surface, also the size.', { as: 'hex' }],
  ['operationalMode', 16, 'Operational mode', 'What is active.', { as: 'hex' }],
  ['version', 3, 'ADS-B version', '0 for DO-260, 1 for DO-260A, 2 for DO-260B.'],
  ['nicSupplementA', 1, 'NIC supplement A', 'Refines the integrity that the type code gives.'],
  NAC_P,
  ['gva', 2, 'Vertical accuracy', 'GVA, in the air: 0 unknown, 1 within 150 m, 2 within 45 m.'],
  SIL,
  ['', 4, 'Flags', 'The altitude check, the north that headings refer to, and the basis of SIL.', { as: 'hex' }],
]);

export const UNKNOWN_MESSAGE: Layout = defineLayout('ICAO Doc 9871', [
  ['data', 51, 'Data', 'A message whose layout is not read.', { as: 'data' }],
]);
