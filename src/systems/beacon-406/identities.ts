/** The identification data of each protocol (C/S T.001 Annex A). */
import { stateOfAddress } from '../../coding/aircraft-address';
import { defineLayout, spare, type Layout, type Row } from '../../frame/layout';
import { readCallSign, readCharacters, readLetters } from './baudot';

const USER = 'C/S T.001 Annex A, user protocols';
const LOCATION = 'C/S T.001 Annex A, location protocols';

const CHARACTERS = { read: readCharacters };
const sixDigits = (raw: number): string => String(raw).padStart(6, '0');

const address: Row = [
  'address',
  24,
  'Aircraft address',
  'The 24-bit ICAO address, and the state that it is allocated to.',
  { as: 'hex', names: stateOfAddress },
];
const certificate: Row = ['certificate', 10, 'Type approval', 'The number of the model’s type approval certificate.'];
const serial = (width: number): Row => [
  'serialNumber',
  width,
  'Serial number',
  'Given by the maker, the operator or the state.',
];
const operator = (width: number): Row => [
  'operator',
  width,
  'Operator',
  'The aircraft operator’s three-letter designator.',
  { read: width === 15 ? readLetters : readCharacters },
];
const mmsiTail: Row = [
  'mmsiTail',
  20,
  'MMSI, last six digits',
  'The country code comes before them.',
  { convert: sixDigits },
];
const beaconNumber = (width: number, isCharacter = false): Row => [
  'beaconNumber',
  width,
  'Beacon number',
  'Tells apart the beacons of one ship or aircraft.',
  isCharacter ? { read: readBeaconNumber } : {},
];
const data = (width: number): Row => [
  'data',
  width,
  'Data',
  'Its layout is left to the state or the user.',
  { as: 'data' },
];
const homing: Row = [
  'homing',
  2,
  'Homing',
  'The device that searchers can home in on.',
  { names: ['None', '121.5 MHz', '9 GHz SART', 'Other'] },
];

function readBeaconNumber(...place: Parameters<typeof readCharacters>): number | string {
  const character = readCharacters(...place);
  return /\d/.test(character) ? Number(character) : character;
}

export function nationalUse(width: number): Row {
  return ['', width, 'National use', 'Its layout is left to the state.'];
}

const user = (...rows: Row[]): Layout => defineLayout(USER, rows);
const location = (...rows: Row[]): Layout => defineLayout(LOCATION, rows);
const kind = (width: number): Row => ['', width, 'Kind', 'The kind of beacon, and of the identity that follows.'];

/** From bit 40. */
export const USER_IDENTITIES = {
  mmsi: user(['mmsiTail', 36, mmsiTail[2], mmsiTail[3], CHARACTERS], beaconNumber(6, true), spare(2), homing),
  shortCallSign: user(
    ['callsign', 36, 'Call sign', 'The ship’s radio call sign.', CHARACTERS],
    beaconNumber(6, true),
    spare(2),
    homing,
  ),
  callSign: user(
    ['callsign', 36, 'Call sign', 'The ship’s radio call sign.', { read: readCallSign }],
    beaconNumber(6, true),
    spare(2),
    homing,
  ),
  registration: user(
    ['registration', 42, 'Registration', 'The aircraft’s nationality and registration marks.', CHARACTERS],
    beaconNumber(2),
    homing,
  ),
  data: user(data(46)),
};

/** From bit 40; by bit 43, which says whether a certificate's number follows. */
function serialUser(...rows: Row[]): readonly [without: Layout, certified: Layout] {
  const flag: Row = [
    '',
    1,
    'Has type approval',
    'Whether bits 74 to 83 hold the certificate’s number.',
    { as: 'flag' },
  ];
  return [user(kind(3), flag, ...rows, nationalUse(10), homing), user(kind(3), flag, ...rows, certificate, homing)];
}

export const SERIAL_IDENTITIES = {
  serial: serialUser(serial(20), nationalUse(10)),
  operator: serialUser(operator(18), serial(12)),
  address: serialUser(address, beaconNumber(6)),
  data: serialUser(data(30)),
};

/** The return link protocol leaves out the thousands of the certificate's number, which the kind of beacon gives. */
export function returnLinkSerial(thousands: number): Layout {
  return location(
    kind(2),
    ['certificate', 10, certificate[2], certificate[3], { offset: 1000 * thousands }],
    serial(14),
  );
}

/** From bit 41. */
export const LOCATION_IDENTITIES = {
  mmsi: location(mmsiTail, beaconNumber(4)),
  security: location(mmsiTail, spare(4)),
  address: location(address),
  serial: location(certificate, serial(14)),
  operator: location(operator(15), serial(9)),
  test: location(data(24)),
  national: location(serial(18)),
  returnLinkMmsi: location(kind(2), ['', 4, 'MMSI mark', 'All ones when an MMSI follows.'], mmsiTail),
  trackingAddress: location(kind(2), address),
  trackingOperator: location(kind(2), operator(15), serial(9)),
  trackingSerial: location(kind(2), certificate, serial(14)),
  trackingData: location(kind(2), data(24)),
  data: location(data(45)),
};
