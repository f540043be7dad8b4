/** Which protocol a message is in (C/S T.001 Annex A). */
import type { Layout } from '../../frame/layout';
import { readCharacters } from './baudot';
import {
  LOCATION_IDENTITIES as LOCATION,
  returnLinkSerial,
  SERIAL_IDENTITIES as SERIAL,
  USER_IDENTITIES as USER,
} from './identities';
import type { Message, Span } from './message';

/** Protocols of one family code their position and their second field alike. `opaque` ones have no known position. */
export type Family = 'user' | 'standard' | 'national' | 'returnLink' | 'tracking' | 'opaque';

/** What a burst in the protocol is for, when it is no self-test. */
export type Purpose = 'distress' | 'security' | 'test' | 'orbitography' | 'unknown';

export interface Protocol {
  name: string;
  family: Family;
  beaconType: 'ELT' | 'ELT(DT)' | 'EPIRB' | 'PLB' | 'SSAS' | null;
  identity: Layout;
  purpose: Purpose;
}

type Line = readonly [
  name: string,
  family: Family,
  beaconType: Protocol['beaconType'],
  identity: Layout,
  purpose?: Purpose,
];

const USER_FLAG_BIT = 26;
const USER_CODE: Span = [37, 39];
const LOCATION_CODE: Span = [37, 40];

function serialUser(message: Message): Line {
  const flag = message.bit(43);
  const kinds: Partial<Record<number, Line>> = {
    0b000: ['Serial user', 'user', 'ELT', SERIAL.serial[flag]],
    0b001: ['Serial user, aircraft operator', 'user', 'ELT', SERIAL.operator[flag]],
    0b010: ['Serial user, float-free', 'user', 'EPIRB', SERIAL.serial[flag]],
    0b011: ['Serial user, aircraft address', 'user', 'ELT', SERIAL.address[flag]],
    0b100: ['Serial user, not float-free', 'user', 'EPIRB', SERIAL.serial[flag]],
    0b110: ['Serial user', 'user', 'PLB', SERIAL.serial[flag]],
  };
  return kinds[message.read([40, 42])] ?? ['Serial user, spare kind', 'user', null, SERIAL.data[flag], 'unknown'];
}

function maritimeUser(message: Message): Line {
  const { start, width } = message.rangeOf([40, 75]);
  const isMmsi = /^\d{6}$/.test(readCharacters(message.bits, start, width));
  return ['Maritime user', 'user', 'EPIRB', isMmsi ? USER.mmsi : USER.shortCallSign];
}

const RETURN_LINK_SERIALS = [returnLinkSerial(2), returnLinkSerial(1), returnLinkSerial(3), returnLinkSerial(0)];

function returnLink(message: Message): Line {
  const kind = message.read([41, 42]);
  const hasMmsi = message.read([43, 46]) === 0b1111;
  const identity = hasMmsi ? LOCATION.returnLinkMmsi : RETURN_LINK_SERIALS[kind];
  if (kind === 0b11) return ['Return link location, test', 'returnLink', null, identity, 'test'];
  // With an MMSI, 00 and 01 are a ship's first and second EPIRB.
  return [
    'Return link location',
    'returnLink',
    kind === 0b10 ? 'PLB' : kind === 0b01 || hasMmsi ? 'EPIRB' : 'ELT',
    identity,
  ];
}

function tracking(message: Message): Line {
  const identity = [LOCATION.trackingAddress, LOCATION.trackingOperator, LOCATION.trackingSerial].at(
    message.read([41, 42]),
  );
  // A test is marked by an identity of all zeros or all ones.
  if ([0, 0xffffff].includes(message.read([43, 66])))
    return ['ELT(DT) location, test', 'tracking', 'ELT(DT)', LOCATION.trackingData, 'test'];
  return [
    'ELT(DT) location',
    'tracking',
    'ELT(DT)',
    identity ?? LOCATION.trackingData,
    identity ? 'distress' : 'unknown',
  ];
}

type Table = readonly (Line | ((message: Message) => Line))[];

/** By bits 37 to 39. */
const USER_PROTOCOLS: Table = [
  ['Orbitography', 'opaque', null, USER.data, 'orbitography'],
  ['Aviation user', 'user', 'ELT', USER.registration],
  maritimeUser,
  serialUser,
  ['National user', 'opaque', null, USER.data],
  ['Spare user protocol', 'opaque', null, USER.data, 'unknown'],
  ['Radio call sign user', 'user', 'EPIRB', USER.callSign],
  ['Test user', 'user', null, USER.data, 'test'],
];

/** By bits 37 to 40. */
const LOCATION_PROTOCOLS: Table = [
  ['Reserved location protocol', 'opaque', null, LOCATION.data, 'unknown'],
  ['Reserved location protocol', 'opaque', null, LOCATION.data, 'unknown'],
  ['Standard location, MMSI', 'standard', 'EPIRB', LOCATION.mmsi],
  ['Standard location, aircraft address', 'standard', 'ELT', LOCATION.address],
  ['Standard location, serial', 'standard', 'ELT', LOCATION.serial],
  ['Standard location, aircraft operator', 'standard', 'ELT', LOCATION.operator],
  ['Standard location, serial', 'standard', 'EPIRB', LOCATION.serial],
  ['Standard location, serial', 'standard', 'PLB', LOCATION.serial],
  ['National location', 'national', 'ELT', LOCATION.national],
  tracking,
  ['National location', 'national', 'EPIRB', LOCATION.national],
  ['National location', 'national', 'PLB', LOCATION.national],
  ['Standard location, ship security', 'standard', 'SSAS', LOCATION.security, 'security'],
  returnLink,
  ['Standard location, test', 'standard', null, LOCATION.test, 'test'],
  ['National location, test', 'national', null, LOCATION.national, 'test'],
];

/** Where the protocol's code stands; the identity follows it. */
export function codeSpanOf(message: Message): Span {
  return message.bit(USER_FLAG_BIT) ? USER_CODE : LOCATION_CODE;
}

export function protocolOf(message: Message): Protocol {
  const span = codeSpanOf(message);
  const line = (span === USER_CODE ? USER_PROTOCOLS : LOCATION_PROTOCOLS)[message.read(span)];
  const [name, family, beaconType, identity, purpose = 'distress'] = typeof line === 'function' ? line(message) : line;
  return { name, family, beaconType, identity, purpose };
}
