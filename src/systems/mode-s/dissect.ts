import { addressText, stateOfAddress } from '../../coding/aircraft-address';
import { hexOfNumber, readUnsigned, type Bits } from '../../coding/bits';
import { field, group, valuesOf, type Dissection, type Field } from '../../frame/field';
import { isVerified, type Frame } from '../../frame/frame';
import { defineField, defineLayout, readField, readLayout } from '../../frame/layout';
import { rawDissection } from '../../frame/raw-dissection';
import { digestOf, toneOf } from '../common/adsb';
import { infosOf } from '../common/field-info';
import { nonEmptyStringIn } from '../common/values';
import { readCallsign } from './codes';
import { ALL_CALL_REPLY, bitCountOf, formatOf, isOverlaid, LONG_BITS, overlayOf, PARITY_BITS } from './parity';
import type { Located } from './positions';
import { ANONYMOUS_HEAD, CLAUSE, FORMAT_NAMES, HEADS } from './reply-layouts';
import { hasIcaoAddress, hasMessage, MESSAGE_AT, messageFields } from './squitter';
import { CALLSIGN, clauseOf } from './squitter-layouts';

const FIRST_COMM_B_FORMAT = 20;
const IDENTIFICATION_REGISTER = 0x20;
const II_CODES = 16;

const info = infosOf(CLAUSE);
const MESSAGE = info('', 'Message', 'The 56 bits of ADS-B, or of a register that an interrogator asked for.');
const OVERLAID_ADDRESS = info('address', 'Address', 'What is left when the parity is taken out of the last 24 bits.');
const INTERROGATOR = info('interrogator', 'Interrogator', 'The radar that asked, left when the parity is taken out.');
const PARITY = info('parity', 'Parity', 'The remainder of the bits before it.');
const RAW_MESSAGE = defineField(CLAUSE, [
  'data',
  56,
  'Data',
  'Only the asker knows which register this is.',
  { as: 'data' },
]);
const IDENTIFICATION = defineLayout(clauseOf('2,0'), [
  ['register', 8, 'Register', 'The aircraft identification names itself.', { as: 'hex' }],
  CALLSIGN,
]);

function longPart(bits: Bits, located: Located): Field[] {
  if (hasMessage(bits)) return messageFields(bits, located);
  const isIdentification =
    formatOf(bits.bytes) >= FIRST_COMM_B_FORMAT &&
    readUnsigned(bits, MESSAGE_AT, 8) === IDENTIFICATION_REGISTER &&
    readCallsign(bits, MESSAGE_AT + 8) !== null;
  return isIdentification ? readLayout(bits, MESSAGE_AT, IDENTIFICATION) : [readField(bits, MESSAGE_AT, RAW_MESSAGE)];
}

function parityField(frame: Frame): Field {
  const { bits } = frame;
  const format = formatOf(bits.bytes);
  const range = { start: bits.length - PARITY_BITS, width: PARITY_BITS };
  if (isOverlaid(format)) {
    const address = overlayOf(bits.bytes);
    const warning = isVerified(frame) ? undefined : 'No aircraft has announced this address: a bit may be wrong.';
    return field(OVERLAID_ADDRESS, addressText(address), range, { text: stateOfAddress(address), warning });
  }
  if (format === ALL_CALL_REPLY && frame.check !== 'failed') {
    const code = overlayOf(bits.bytes);
    const text = code === 0 ? 'None: a squitter, or II 0' : code < II_CODES ? `II ${code}` : `SI ${code - II_CODES}`;
    return field(INTERROGATOR, code, range, { text });
  }
  const warning = overlayOf(bits.bytes) === 0 ? undefined : 'It does not match the bits before it.';
  return field(PARITY, hexOfNumber(readUnsigned(bits, range.start, PARITY_BITS), PARITY_BITS), range, { warning });
}

export function dissect(frame: Frame, located: Located): Dissection {
  const { bits } = frame;
  const format = formatOf(bits.bytes);
  const head = HEADS[format];
  if (!head) return rawDissection(frame, `Downlink format ${format} is not read`);
  if (bits.length !== bitCountOf(format))
    return rawDissection(frame, `Downlink format ${format} has ${bitCountOf(format)} bits, not ${bits.length}`);
  const fields = readLayout(bits, 0, hasIcaoAddress(bits) ? head : ANONYMOUS_HEAD);
  if (bits.length === LONG_BITS) fields.push(group('section', MESSAGE, longPart(bits, located)));
  fields.push(parityField(frame));
  const values = valuesOf(fields);
  const name = nonEmptyStringIn(values.typeCodeText) ?? FORMAT_NAMES[format];
  const tone = toneOf(frame, values);
  if (frame.check === 'failed') {
    const why = isOverlaid(format) ? 'from no known aircraft' : 'that does not check';
    return { sender: '', summary: `${FORMAT_NAMES[format]} ${why}`, fields, tone };
  }
  return {
    sender: nonEmptyStringIn(values.address) ?? '',
    summary: [name, ...digestOf(values)].join(' · '),
    fields,
    tone,
  };
}
