import { hexOfNumber } from '../../coding/bits';
import { countryOfMid } from '../../coding/mmsi';
import {
  field,
  group,
  NO_BITS,
  spanOf,
  valuesOf,
  type Dissection,
  type Field,
  type FieldInfo,
  type FieldValues,
} from '../../frame/field';
import type { Frame } from '../../frame/frame';
import { defineLayout } from '../../frame/layout';
import { rawDissection } from '../../frame/raw-dissection';
import { BCH_1, checks } from './bch';
import {
  BIT_SYNC_BITS,
  COUNTRY,
  FORMAT_BIT,
  HEX_ID,
  LONG_BITS,
  Message,
  NORMAL_SYNC,
  SELF_TEST_SYNC,
  SYNC_BITS,
  widthOf,
  type Span,
} from './message';
import { AXES, coordinateOf, GRIDS, hexIdOf } from './position';
import { codeSpanOf, protocolOf, type Protocol } from './protocols';
import { isCancellation, STATUSES, statusOf, SYNC } from './status';
import { hasOffsets, secondFieldOf, supplementOf, type SecondField } from './supplement';

const STRUCTURE = 'C/S T.001, message structure';
const CODING = 'C/S T.001 Annex A';

function info(key: string, label: string, meaning: string, clause = CODING, unit?: string): FieldInfo {
  return { key, label, meaning, clause, unit };
}

const INFO = {
  status: info('status', 'Status', 'From the sync and the protocol: whether this is distress.', STRUCTURE),
  bitSync: info('', 'Bit sync', 'Fifteen ones.', STRUCTURE),
  selfTest: info('selfTest', 'Self-test', 'The frame sync: a self-test sends its last eight bits inverted.', STRUCTURE),
  hexId: info('hexId', 'Hex ID', 'What the beacon is registered under: bits 26 to 85, with no position in them.'),
  countryCode: info('countryCode', 'Country', 'Where the beacon is registered.'),
  protocol: info('protocol', 'Protocol', 'How the identity and the position are coded.'),
  beaconType: info(
    'beaconType',
    'Beacon',
    'ELT: an aircraft’s. EPIRB: a ship’s. PLB: a person’s. SSAS: ship security.',
  ),
  identity: info('', 'Identity', 'Whose beacon it is.'),
  mmsi: info('mmsi', 'MMSI', 'The country code, then the six digits.'),
  position: info('', 'Position', 'As the beacon’s navigation receiver gave it.'),
  lat: info('lat', 'Latitude', 'North is positive.', CODING, '°'),
  lon: info('lon', 'Longitude', 'East is positive.', CODING, '°'),
  offset: info('', 'Offset', 'From the second field; it is already added.', CODING, '″'),
  resolution: info('resolution', 'Resolution', 'The step of the position.', CODING, '″'),
  bch1: info('bch1', 'BCH-1', 'Checks bits 25 to 85.', 'C/S T.001 Annex B'),
  bch2: info('bch2', 'BCH-2', 'Checks bits 107 to 132.', 'C/S T.001 Annex B'),
  secondField: info('secondField', 'Second field', 'Whether bits 107 to 144 could be used.', STRUCTURE),
};

const FORMAT = defineLayout(STRUCTURE, [['long', 1, 'Long message', '144 bits, not 112.', { as: 'flag' }]]);
const USER_FLAG = defineLayout(CODING, [['', 1, 'User protocol', 'Otherwise a location protocol.', { as: 'flag' }]]);
const BCH_1_BITS: Span = [86, 106];
const BCH_2_BITS: Span = [133, LONG_BITS];

const SECOND_FIELD_FAULTS: Partial<Record<SecondField, string>> = {
  missing: 'It was not received, so a position is coarse or missing.',
  blank: 'It is blank, so a position is coarse or missing.',
  failed: 'It fails BCH-2, so a position is coarse or missing.',
};

function syncFields(message: Message): Field[] {
  if (!message.has(SYNC)) return [field(INFO.selfTest, null, NO_BITS)];
  const sync = message.read(SYNC);
  const isKnown = sync === NORMAL_SYNC || sync === SELF_TEST_SYNC;
  return [
    field(INFO.bitSync, message.values([1, BIT_SYNC_BITS]).join(''), message.rangeOf([1, BIT_SYNC_BITS])),
    field(INFO.selfTest, isKnown ? sync === SELF_TEST_SYNC : null, message.rangeOf([BIT_SYNC_BITS + 1, SYNC_BITS]), {
      warning: isKnown ? undefined : 'This is neither the normal sync nor that of a self-test.',
    }),
  ];
}

function identityFields(message: Message, { name, beaconType, identity }: Protocol): Field[] {
  const countryCode = message.read(COUNTRY);
  const country = countryOfMid(countryCode);
  const codeSpan = codeSpanOf(message);
  const parts = message.fields(codeSpan[1] + 1, identity);
  const tail = parts.find((part) => part.info.key === 'mmsiTail');
  if (country && typeof tail?.value === 'string' && tail.value.length === 6)
    parts.push(field(INFO.mmsi, `${countryCode}${tail.value}`, tail));
  return [
    ...message.fields(HEX_ID[0], USER_FLAG),
    field(INFO.countryCode, countryCode, message.rangeOf(COUNTRY), {
      text: country?.name,
      warning: country ? undefined : 'No country has this code.',
    }),
    field(INFO.protocol, name, message.rangeOf(codeSpan)),
    field(INFO.beaconType, beaconType, message.rangeOf(codeSpan)),
    group('section', INFO.identity, parts),
  ];
}

function positionFields(message: Message, protocol: Protocol, second: SecondField): Field[] {
  const grid = GRIDS[protocol.family];
  if (!grid || (protocol.family === 'user' && second !== 'ok') || isCancellation(message, protocol)) return [];
  const coordinates = AXES.map((axis) =>
    coordinateOf(message, grid, axis, second === 'ok' && hasOffsets(message, protocol)),
  );
  const isWhole = coordinates.every(({ degrees }) => degrees !== null);
  const fields = coordinates.map(({ span, degrees, isInvalid, offset }, axis) =>
    field(INFO[AXES[axis]], isWhole ? degrees : null, message.rangeOf(span), {
      warning: isInvalid ? 'This is not on the globe.' : undefined,
      children: offset && [field(INFO.offset, offset.seconds, message.rangeOf(offset.span))],
    }),
  );
  const resolutionS = Math.max(...coordinates.map((one) => one.resolutionS));
  if (isWhole) fields.push(field(INFO.resolution, resolutionS, spanOf(fields)));
  return [group('section', INFO.position, fields)];
}

function checkField(message: Message, about: FieldInfo, span: Span, warning?: string): Field[] {
  if (!message.has(span)) return [];
  return [field(about, hexOfNumber(message.read(span), widthOf(span)), message.rangeOf(span), { warning })];
}

function laterFields(message: Message, protocol: Protocol): Field[] {
  const second = secondFieldOf(message);
  const warning = SECOND_FIELD_FAULTS[second];
  return [
    ...positionFields(message, protocol, second),
    ...checkField(message, INFO.bch1, BCH_1_BITS, checks(message, BCH_1) ? undefined : 'It does not check.'),
    ...(second === 'short' ? [] : [field(INFO.secondField, second, NO_BITS, { warning })]),
    ...supplementOf(message, protocol, second),
    ...checkField(message, INFO.bch2, BCH_2_BITS),
  ];
}

const OWNER_KEYS = {
  mmsi: 'MMSI ',
  callsign: '',
  registration: '',
  address: 'aircraft ',
  operator: '',
  serialNumber: 'serial ',
};

/** Whose beacon it is, in a few words. */
export function ownerText(values: FieldValues): string {
  return Object.entries(OWNER_KEYS)
    .flatMap(([key, label]) => {
      const value = values[key];
      return typeof value === 'string' || typeof value === 'number' ? [`${label}${value}`] : [];
    })
    .join(' ');
}

function positionText({ lat, lon }: FieldValues): string {
  if (typeof lat !== 'number' || typeof lon !== 'number') return '';
  return `${Math.abs(lat).toFixed(4)}° ${lat < 0 ? 'S' : 'N'} ${Math.abs(lon).toFixed(4)}° ${lon < 0 ? 'W' : 'E'}`;
}

export function dissect(frame: Frame): Dissection {
  const message = Message.of(frame);
  if (!message?.has(HEX_ID)) return rawDissection(frame, `${frame.bits.length} bits are no beacon message or hex ID`);
  const protocol = protocolOf(message);
  const status = statusOf(frame, message, protocol);
  const { name, tone } = STATUSES[status];
  const hexId = hexIdOf(message, protocol.family);
  const isMessage = message.has([FORMAT_BIT, FORMAT_BIT]);
  const fields = [
    field(INFO.status, status, NO_BITS, { text: name }),
    ...(isMessage ? [...syncFields(message), ...message.fields(FORMAT_BIT, FORMAT)] : []),
    field(INFO.hexId, hexId, message.rangeOf(HEX_ID), { children: identityFields(message, protocol) }),
    ...(isMessage ? laterFields(message, protocol) : []),
  ];
  if (status === 'failed') return { sender: '', summary: 'Beacon message that failed its check', fields, tone };
  const values = valuesOf(fields);
  const parts = [
    protocol.beaconType ?? protocol.name,
    values.countryCodeText,
    ownerText(values),
    values.emergencyText,
    positionText(values),
  ];
  const summary = `${name}: ${parts.filter((part): part is string => typeof part === 'string' && part !== '').join(', ')}`;
  return { sender: hexId, summary, fields, tone };
}
