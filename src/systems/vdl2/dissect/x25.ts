/** The headers of ISO/IEC 8208 (X.25) packets, modulo 8. What they carry is shown raw. */
import { hexOfBits, type Bits } from '../../../coding/bits';
import { field, group, type Field } from '../../../frame/field';
import { defineLayout, readLayout, type Layout } from '../../../frame/layout';
import { counted } from '../../../frame/units';
import { describer, hexField, octetRange } from '../../common/vdl/octet-fields';

const CLAUSE = 'ISO/IEC 8208, packet formats';
const describe = describer(CLAUSE);
const X25 = describe('x25', 'X.25', 'A packet of the subnetwork that carries air traffic control messages.');
const TYPE = describe('type', 'Packet type', 'What the packet does.');
const CALLED = describe('called', 'Called address', 'The terminal that the call goes to.');
const CALLING = describe('calling', 'Calling address', 'The terminal that makes the call.');
const FACILITIES = describe('facilities', 'Facilities', 'The options of the call, such as packet and window sizes.');
const DATA = describe('data', 'User data', 'The layers above: CLNP, mostly compressed, and its applications.');

const HEADER_OCTETS = 3;
const MODULO_8 = 1;
const CHANNEL = defineLayout(CLAUSE, [
  ['', 4, 'General format', 'Sequence numbers count modulo 8.'],
  ['channel', 12, 'Logical channel', 'The virtual call that the packet belongs to.'],
]);
const RECEIVED = ['receiveSequence', 3, 'P(R)', 'The next packet expected.'] as const;
const FLOW = defineLayout(CLAUSE, [RECEIVED]);
const SEQUENCE = defineLayout(CLAUSE, [
  RECEIVED,
  ['more', 1, 'More data', 'The next packet goes on with this one.', { as: 'flag' }],
  ['sendSequence', 3, 'P(S)', 'The number of this packet.'],
]);
const DIAGNOSTIC = ['diagnostic', 8, 'Diagnostic', 'The code of the reason in detail.'] as const;
const REASON = defineLayout(CLAUSE, [
  ['cause', 8, 'Cause', '0, or 128 and up, if the terminal itself asks.'],
  DIAGNOSTIC,
]);

/** What follows the header. */
type Body = Layout | 'call' | undefined;

const TYPES: Readonly<Record<number, readonly [string, Body?] | undefined>> = {
  0x0b: ['Call request', 'call'],
  0x0f: ['Call accepted', 'call'],
  0x13: ['Clear request', REASON],
  0x17: ['Clear confirmation'],
  0x1b: ['Reset request', REASON],
  0x1f: ['Reset confirmation'],
  0x23: ['Interrupt'],
  0x27: ['Interrupt confirmation'],
  0xf1: ['Diagnostic', defineLayout(CLAUSE, [DIAGNOSTIC])],
  0xfb: ['Restart request', REASON],
  0xff: ['Restart confirmation'],
};
/** By the type octet's low five bits. */
const FLOW_TYPES: Readonly<Record<number, string | undefined>> = {
  0x01: 'Receive ready',
  0x05: 'Receive not ready',
  0x09: 'Reject',
};

/** The address block and the facilities, as far as they are whole; and the octet after them. */
function readCall(bits: Bits, start: number, end: number): [Field[], number] {
  const calledDigits = bits.bytes[start] & 15;
  const callingDigits = bits.bytes[start] >> 4;
  const lengthAt = start + 1 + Math.ceil((calledDigits + callingDigits) / 2);
  if (start >= end || lengthAt > end) return [[], start];
  const digits = (info: typeof CALLED, first: number, count: number): Field[] => {
    const range = { start: 8 * (start + 1) + 4 * first, width: 4 * count };
    return count > 0 ? [field(info, hexOfBits(bits, range.start, range.width), range)] : [];
  };
  const fields = [...digits(CALLED, 0, calledDigits), ...digits(CALLING, calledDigits, callingDigits)];
  const after = lengthAt + 1 + bits.bytes[lengthAt];
  if (lengthAt === end || after > end) return [fields, lengthAt];
  return [after > lengthAt + 1 ? [...fields, hexField(FACILITIES, bits, lengthAt + 1, after)] : fields, after];
}

/** Undefined if the octets are not a packet. */
export function readX25(bits: Bits, start: number, end: number): { field: Field; summary: string } | undefined {
  if (end - start < HEADER_OCTETS || bits.bytes[start] >> 4 !== MODULO_8) return undefined;
  const typeAt = start + HEADER_OCTETS - 1;
  const code = bits.bytes[typeAt];
  const isData = (code & 1) === 0;
  const [name = isData ? 'Data' : FLOW_TYPES[code & 0x1f], body] = TYPES[code] ?? [];
  if (name === undefined) return undefined;

  const header = readLayout(bits, 8 * start, CHANNEL);
  const fields = [...header, field(TYPE, name, octetRange(typeAt))];
  if (!TYPES[code]) fields.push(...readLayout(bits, 8 * typeAt, isData ? SEQUENCE : FLOW));
  let at = typeAt + 1;
  if (body === 'call') {
    const [call, after] = readCall(bits, at, end);
    fields.push(...call);
    at = after;
  } else if (body) {
    const reason = readLayout(bits, 8 * at, body, 8 * end);
    fields.push(...reason);
    at += reason.length;
  }
  if (at < end) fields.push(hexField(DATA, bits, at, end));
  const size = at < end ? `, ${counted(end - at, 'octet')}` : '';
  return {
    field: group('record', X25, fields, { text: name }),
    summary: `X.25 ${name.toLowerCase()}, channel ${header[1].value as number}${size}`,
  };
}
