import { addressText, stateOfAddress } from '../../../coding/aircraft-address';
import type { BitRange, Bits } from '../../../coding/bits';
import { field, group, type Dissection, type Field } from '../../../frame/field';
import type { Frame } from '../../../frame/frame';
import { rawDissection } from '../../../frame/raw-dissection';
import { counted } from '../../../frame/units';
import { acarsField, AcarsJoiner, acarsSummary, readAcarsBlock, type AcarsBlock } from '../../common/acars';
import { FCS_OCTETS } from '../../common/vdl/hdlc-frames';
import { describer, fcsField, hexField, octetRange } from '../../common/vdl/octet-fields';
import type { Dissector } from '../../system-code';
import {
  ACARS_PREFIX,
  ADDRESS_OCTETS,
  AIRCRAFT,
  ALL_STATIONS,
  CONTROL_AT,
  DELEGATED_GROUND_STATION,
  endsAddressesRightly,
  GROUND_STATION,
  INFORMATION_AT,
  LEAST_FRAME_OCTETS,
  readAddress,
  readControl,
  type Address,
  type Control,
} from '../avlc';
import { readX25 } from './x25';
import { readXid } from './xid';

const describe = describer('ICAO Doc 9776, AVLC frame format');
const DESTINATION = {
  section: describe('', 'Destination', 'The station that the frame is for.'),
  status: describe('onGround', 'Sender on the ground', 'A ground station, or an aircraft that has landed.'),
  type: describe('toType', 'Type', 'The kind of station.'),
  address: describe('to', 'Address', "Its 24 bits. An aircraft's give its state of registry."),
};
const SOURCE = {
  section: describe('', 'Source', 'The station that sends the frame.'),
  status: describe('response', 'Response', 'The frame answers a command.'),
  type: describe('fromType', 'Type', 'The kind of station.'),
  address: describe('from', 'Address', "Its 24 bits. An aircraft's give its state of registry."),
};
const CONTROL = describe('', 'Control', 'What the frame does on the link.');
const FRAME_TYPE = describe('frameType', 'Frame type', 'Information, a supervisory frame or an unnumbered one.');
const RECEIVE_SEQUENCE = describe('receiveSequence', 'N(R)', 'The next frame expected.');
const POLL_FINAL = describe('pollFinal', 'Poll or final', 'A command asks for an answer; a response gives it.');
const SEND_SEQUENCE = describe('sendSequence', 'N(S)', 'The number of this frame.');
const PREFIX = describe('', 'ACARS prefix', 'Marks the information as an ACARS block.');
const DATA = describe('data', 'Information', 'Octets of no form that is read here.');
const TEXT = describe('text', 'Text', 'Information that is all printable characters.');

const STATION_TYPES: Readonly<Record<number, string | undefined>> = {
  [AIRCRAFT]: 'Aircraft',
  [GROUND_STATION]: 'Ground station',
  [DELEGATED_GROUND_STATION]: 'Ground station',
  [ALL_STATIONS]: 'All stations',
};
const FRAME_TYPES: Readonly<Record<string, string>> = {
  I: 'Information',
  RR: 'Receive ready',
  RNR: 'Receive not ready',
  REJ: 'Reject',
  SREJ: 'Selective reject',
  UI: 'Unnumbered information',
  DM: 'Disconnected mode',
  DISC: 'Disconnect',
  UA: 'Unnumbered acknowledgement',
  FRMR: 'Frame reject',
  XID: 'Exchange identity',
  TEST: 'Test',
};
const EVERY_ADDRESS = 0xffffff;
/** Shorter information is too often printable by chance. */
const PLAIN_TEXT = /^[ -~\r\n]{8,}$/;
const SUMMARY_CHARACTERS = 80;

interface Part {
  fields: Field[];
  summary: string;
}

const bitsIn = (octet: number, first: number, width: number): BitRange => ({ start: 8 * octet + first, width });

function addressField(infos: typeof SOURCE, { status, type, address }: Address, at: number, warning?: string): Field {
  const state = type === AIRCRAFT && address !== EVERY_ADDRESS ? stateOfAddress(address) : undefined;
  const children = [
    field(infos.address, addressText(address), octetRange(at, at + ADDRESS_OCTETS), { text: state }),
    field(infos.type, type, bitsIn(at, 3, 3), { text: STATION_TYPES[type] }),
    field(infos.status, status, bitsIn(at, 6, 1)),
  ];
  return group('section', infos.section, children, { text: addressText(address), warning });
}

function controlField({ type, pollFinal, sendSequence, receiveSequence }: Control): Field {
  const extras = type ? { text: FRAME_TYPES[type] } : { warning: 'AVLC has no such frame.' };
  const children = [field(FRAME_TYPE, type ?? null, octetRange(CONTROL_AT), extras)];
  if (receiveSequence !== undefined) children.push(field(RECEIVE_SEQUENCE, receiveSequence, bitsIn(CONTROL_AT, 0, 3)));
  children.push(field(POLL_FINAL, pollFinal, bitsIn(CONTROL_AT, 3, 1)));
  if (sendSequence !== undefined) children.push(field(SEND_SEQUENCE, sendSequence, bitsIn(CONTROL_AT, 4, 3)));
  return group('section', CONTROL, children, { text: type });
}

const endOf = (bits: Bits): number => (bits.length >> 3) - FCS_OCTETS;
const isWhole = (bits: Bits): boolean => bits.length % 8 === 0 && bits.length >= 8 * LEAST_FRAME_OCTETS;

function acarsOf(bits: Bits): AcarsBlock | undefined {
  if (!ACARS_PREFIX.every((octet, index) => bits.bytes[INFORMATION_AT + index] === octet)) return undefined;
  return readAcarsBlock(bits, 8 * (INFORMATION_AT + ACARS_PREFIX.length), 8 * endOf(bits));
}

function rawInformation(bits: Bits, name: string): Part {
  const end = endOf(bits);
  const text = Array.from(bits.bytes.subarray(INFORMATION_AT, end), (octet) => String.fromCharCode(octet)).join('');
  const fields = [hexField(DATA, bits, INFORMATION_AT, end)];
  if (!PLAIN_TEXT.test(text)) return { fields, summary: `${name}, ${counted(text.length, 'octet')}` };
  const line = text.replace(/\s+/g, ' ').trim();
  return {
    fields: [field(TEXT, text, octetRange(INFORMATION_AT, end)), ...fields],
    summary: line.length > SUMMARY_CHARACTERS ? `${line.slice(0, SUMMARY_CHARACTERS)}…` : line,
  };
}

function readInformation(bits: Bits, control: Control, isResponse: boolean, message: string | undefined): Part {
  const { type, pollFinal, receiveSequence } = control;
  const name = type ? FRAME_TYPES[type] : 'Unknown frame';
  const end = endOf(bits);
  if (end === INFORMATION_AT) {
    return { fields: [], summary: receiveSequence === undefined ? name : `${name}, N(R) ${receiveSequence}` };
  }
  const block = acarsOf(bits);
  if (block) {
    const prefix = hexField(PREFIX, bits, INFORMATION_AT, INFORMATION_AT + ACARS_PREFIX.length);
    return { fields: [prefix, acarsField(block, message)], summary: acarsSummary(block) };
  }
  const read =
    (type === 'XID' && readXid(bits, INFORMATION_AT, end, { isResponse, pollFinal })) ||
    (type === 'I' && readX25(bits, INFORMATION_AT, end));
  return read ? { fields: [read.field], summary: read.summary } : rawInformation(bits, name);
}

function dissect(frame: Frame, message: string | undefined): Dissection {
  const { bits } = frame;
  if (frame.tags?.part === 'header') return rawDissection(frame, 'A burst whose header does not check');
  if (!isWhole(bits)) return rawDissection(frame, 'Not a whole AVLC frame');
  const to = readAddress(bits.bytes, 0);
  const from = readAddress(bits.bytes, ADDRESS_OCTETS);
  const control = readControl(bits.bytes[CONTROL_AT]);
  const information = readInformation(bits, control, from.status, message);
  const warning = endsAddressesRightly(bits.bytes) ? undefined : 'The address field does not end in its eighth octet.';
  return {
    sender: addressText(from.address),
    summary: `To ${to.address === EVERY_ADDRESS ? 'all' : addressText(to.address)}: ${information.summary}`,
    fields: [
      addressField(DESTINATION, to, 0),
      addressField(SOURCE, from, ADDRESS_OCTETS, warning),
      controlField(control),
      ...information.fields,
      fcsField(bits),
    ],
  };
}

/** What is carried is the whole text of an ACARS message of several blocks. */
export function createDissector(): Dissector<string | undefined> {
  const joiner = new AcarsJoiner();
  return {
    follow(frame) {
      const block = frame.check !== 'failed' && isWhole(frame.bits) ? acarsOf(frame.bits) : undefined;
      return block && joiner.add(block, frame);
    },
    dissect,
  };
}
