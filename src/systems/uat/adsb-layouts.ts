/** The elements of an ADS-B payload (ICAO Doc 9861, part I). */
import { stateOfAddress } from '../../coding/aircraft-address';
import { defineLayout, spare, type Coding, type Layout, type Row } from '../../frame/layout';
import { EMERGENCIES, signAndSteps } from '../common/adsb';

export const clauseOf = (element: string): string => `ICAO Doc 9861, ${element}`;
export const flag = (key: string, label: string, meaning: string): Row => [key, 1, label, meaning, { as: 'flag' }];

const STEPS_A_DEGREE = 2 ** 24 / 360;
/** A latitude has 23 bits and a longitude 24, in the same steps. */
export const ANGLE: Coding = {
  unit: '°',
  signed: true,
  divisor: STEPS_A_DEGREE,
  convert: (raw) => Math.round((1e6 * raw) / STEPS_A_DEGREE) / 1e6,
};

const QUALIFIERS = [
  'ICAO address',
  'Self-assigned',
  'TIS-B, ICAO address',
  'TIS-B track',
  'Vehicle',
  'Fixed beacon',
  'Rebroadcast',
];
export const hasIcaoAddress = (qualifier: number): boolean => qualifier === 0 || qualifier === 2;
export const isTisB = (qualifier: number): boolean => qualifier === 2 || qualifier === 3;

const header = (address: Row): Layout =>
  defineLayout(clauseOf('header'), [
    ['payloadType', 5, 'Payload type', 'Which elements follow: 0 is the basic message.'],
    ['qualifier', 3, 'Address qualifier', 'What kind of address follows, and who sends it.', { names: QUALIFIERS }],
    address,
  ]);
export const ICAO_HEADER: Layout = header([
  'address',
  24,
  'Address',
  'The aircraft address, and its state.',
  { as: 'hex', names: stateOfAddress },
]);
export const OTHER_HEADER: Layout = header(['address', 24, 'Address', 'Not an ICAO address.', { as: 'hex' }]);

const STATE_VECTOR = clauseOf('state vector');
/** Code 1 is -1000 ft. */
const FEET: Coding = { unit: 'ft', notAvailable: 0, offset: -41, divisor: 1 / 25, convert: (raw) => 25 * (raw - 41) };
const ALTITUDES: readonly Row[] = [
  ['altitude', 12, 'Altitude', 'Pressure altitude, from 1013.25 hPa.', FEET],
  ['geometricAltitude', 12, 'GNSS height', 'Above the ellipsoid.', FEET],
];

function position(altitude: Row, angle: Coding): Layout {
  return defineLayout(STATE_VECTOR, [
    ['lat', 23, 'Latitude', 'North is positive.', angle],
    ['lon', 24, 'Longitude', 'East is positive.', angle],
    ['altitudeKind', 1, 'Altitude kind', 'Which altitude follows.', { names: ['Pressure', 'Geometric'] }],
    altitude,
    ['nic', 4, 'Position integrity', 'NIC: from 0 (unknown) to 11 (contained within 7.5 m).'],
  ]);
}

/** Each by the kind of the first altitude. */
export const POSITIONS: readonly Layout[] = ALTITUDES.map((altitude) => position(altitude, ANGLE));
export const NO_POSITIONS: readonly Layout[] = ALTITUDES.map((altitude) =>
  position(altitude, { unit: '°', notAvailable: 0 }),
);
export const SECOND_ALTITUDES: readonly Layout[] = ALTITUDES.toReversed().map((altitude) =>
  defineLayout(clauseOf('auxiliary state vector'), [altitude, spare(28)]),
);

const AIR_GROUND: Row = [
  'airGround',
  2,
  'Air or ground',
  'It sets how the motion is coded.',
  { names: ['Airborne', 'Supersonic', 'On the ground'] },
];
export const ON_GROUND = 2;

const airborne = (stepKn: number): Layout =>
  defineLayout(STATE_VECTOR, [
    AIR_GROUND,
    spare(1),
    [
      'northVelocity',
      11,
      'North velocity',
      'Negative to the south.',
      { unit: 'kn', convert: signAndSteps(10, stepKn) },
    ],
    ['eastVelocity', 11, 'East velocity', 'Negative to the west.', { unit: 'kn', convert: signAndSteps(10, stepKn) }],
    ['verticalRateSource', 1, 'Rate source', 'What measures the climb.', { names: ['GNSS', 'Pressure'] }],
    ['verticalRate', 10, 'Vertical rate', 'Positive in a climb.', { unit: 'ft/min', convert: signAndSteps(9, 64) }],
  ]);

const ANGLE_KINDS = ['None', 'Track', 'Magnetic heading', 'True heading'];
const DIRECTION: Coding = { unit: '°', divisor: 512 / 360, convert: (raw) => (raw * 360) / 512 };

/** By the kind of its angle. */
export const SURFACE_MOTIONS: readonly Layout[] = ANGLE_KINDS.map((_, kind) =>
  defineLayout(STATE_VECTOR, [
    AIR_GROUND,
    spare(2),
    ['speed', 10, 'Ground speed', 'On the surface.', { unit: 'kn', notAvailable: 0, offset: -1 }],
    ['angleKind', 2, 'Angle kind', 'What the angle that follows is.', { names: ANGLE_KINDS }],
    kind === 0
      ? spare(9)
      : kind === 1
        ? ['track', 9, 'Track', 'Clockwise from true north.', DIRECTION]
        : ['heading', 9, 'Heading', 'Where the nose points.', DIRECTION],
    ['sizeCode', 4, 'Size', 'The length and width, from 0 (smallest) to 15.'],
    ['', 7, 'Antenna offset', 'Where on the airframe the position is measured.', { as: 'hex' }],
  ]),
);

/** By the air or ground state. */
export const MOTIONS: readonly Layout[] = [
  airborne(1),
  airborne(4),
  SURFACE_MOTIONS[0],
  defineLayout(STATE_VECTOR, [AIR_GROUND, spare(34)]),
];

export const UTC_COUPLED: Row = flag('utcCoupled', 'UTC coupled', 'The sender keeps time by GNSS.');
export const TIS_B_SITE: Row = ['tisbSite', 4, 'TIS-B site', 'The ground station, as its uplinks name it.'];
export const OWN_ENDING: Layout = defineLayout(STATE_VECTOR, [UTC_COUPLED, spare(3)]);
export const TIS_B_ENDING: Layout = defineLayout(STATE_VECTOR, [TIS_B_SITE]);

/** After the category and the call sign. */
export const MODE_STATUS: Layout = defineLayout(clauseOf('mode status'), [
  ['emergency', 3, 'Emergency', 'The emergency or priority that the crew has declared.', { names: EMERGENCIES }],
  ['version', 3, 'UAT version', '1 for DO-282A, 2 for DO-282B.'],
  ['sil', 2, 'Source integrity', 'SIL: from 0 (unknown) to 3 (one fault in 10⁷).'],
  ['startOpportunity', 6, 'Start opportunity', 'The low bits of the instant in the second at which this was sent.'],
  ['sda', 2, 'Design assurance', 'SDA: from 0 (unknown) to 3 (highest).'],
  ['nacP', 4, 'Position accuracy', 'NACp: from 0 (unknown) to 11 (within 3 m).'],
  ['nacV', 3, 'Velocity accuracy', 'NACv: from 0 (unknown) to 4 (within 0.3 m/s).'],
  flag('nicBaro', 'Altitude checked', 'The pressure altitude is checked against another source.'),
  ['modes', 6, 'Capabilities and modes', 'What is fitted and active; the bits differ between versions.', { as: 'hex' }],
  ['isCallsign', 1, 'Identity kind', 'Whether the characters are a call sign or a squawk.', { as: 'flag' }],
  ['', 17, 'Reserved', 'In part used by version 2.', { as: 'hex' }],
]);
