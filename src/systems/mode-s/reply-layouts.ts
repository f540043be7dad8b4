/** The downlink formats up to their parity, without the 56-bit message that the long ones carry. */
import { stateOfAddress } from '../../coding/aircraft-address';
import { defineLayout, spare, type Layout, type Row } from '../../frame/layout';
import { altitudeOf } from './codes';
import { SQUAWK } from './squitter-layouts';

export const CLAUSE = 'ICAO Annex 10 vol. IV, chapter 3';

export const FORMAT_NAMES: Readonly<Record<number, string | undefined>> = {
  0: 'Short air-air reply',
  4: 'Altitude reply',
  5: 'Identity reply',
  11: 'All-call reply',
  16: 'Long air-air reply',
  17: 'Extended squitter',
  18: 'Extended squitter, no transponder',
  20: 'Comm-B altitude reply',
  21: 'Comm-B identity reply',
};

const FORMAT: Row = ['format', 5, 'Downlink format', 'Which kind of reply this is.', { names: FORMAT_NAMES }];
const ALTITUDE: Row = [
  'altitude',
  13,
  'Altitude',
  'Pressure altitude, from 1013.25 hPa.',
  { unit: 'ft', convert: altitudeOf },
];
const ADDRESS: Row = [
  'address',
  24,
  'Address',
  'The aircraft address, and its state.',
  { as: 'hex', names: stateOfAddress },
];
const OTHER_ADDRESS: Row = [
  'address',
  24,
  'Address',
  'Not an ICAO address: self-assigned, or a ground track.',
  { as: 'hex' },
];

const CAPABILITIES = {
  0: 'Level 1',
  4: 'Level 2 or more, on the ground',
  5: 'Level 2 or more, airborne',
  6: 'Level 2 or more',
  7: 'Alert, ident or downlink request',
};
const CAPABILITY: Row = ['capability', 3, 'Capability', 'The level of the transponder.', { names: CAPABILITIES }];
const CONTROLS = [
  'ADS-B',
  'ADS-B, anonymous',
  'TIS-B',
  'Coarse TIS-B',
  'TIS-B management',
  'TIS-B, anonymous',
  'ADS-R',
];
const CONTROL: Row = [
  'control',
  3,
  'Control field',
  'Who sends it, and with what kind of address.',
  { names: CONTROLS },
];
const FLIGHT_STATUSES = [
  'Airborne',
  'On the ground',
  'Alert, airborne',
  'Alert, on the ground',
  'Alert and ident',
  'Ident',
];

const SURVEILLANCE: Row[] = [
  FORMAT,
  ['flightStatus', 3, 'Flight status', 'An alert follows a change of squawk.', { names: FLIGHT_STATUSES }],
  ['downlinkRequest', 5, 'Downlink request', 'Not 0 if the transponder has a message waiting.'],
  ['utilityMessage', 6, 'Utility message', 'Which interrogator has reserved the link, and for what.'],
];

const airToAir = (second: Row): Row[] => [
  FORMAT,
  ['verticalStatus', 1, 'Vertical status', 'Whether the aircraft is flying.', { names: ['Airborne', 'On the ground'] }],
  second,
  spare(1),
  ['sensitivityLevel', 3, 'Sensitivity level', 'Of the collision avoidance system; 0 if it is off.'],
  spare(2),
  ['replyInformation', 4, 'Reply information', 'Up to 7, what ACAS can do; from 8, the greatest airspeed.'],
  spare(2),
  ALTITUDE,
];

const layout = (rows: Row[]): Layout => defineLayout(CLAUSE, rows);
const [WITH_ALTITUDE, WITH_SQUAWK] = [layout([...SURVEILLANCE, ALTITUDE]), layout([...SURVEILLANCE, SQUAWK])];
const ANNOUNCING = layout([FORMAT, CAPABILITY, ADDRESS]);

export const HEADS: Readonly<Record<number, Layout | undefined>> = {
  0: layout(airToAir(['crossLink', 1, 'Cross-link', 'It can give its registers to other aircraft.', { as: 'flag' }])),
  4: WITH_ALTITUDE,
  5: WITH_SQUAWK,
  11: ANNOUNCING,
  16: layout(airToAir(spare(1))),
  17: ANNOUNCING,
  18: layout([FORMAT, CONTROL, ADDRESS]),
  20: WITH_ALTITUDE,
  21: WITH_SQUAWK,
};
export const ANONYMOUS_HEAD: Layout = layout([FORMAT, CONTROL, OTHER_ADDRESS]);
