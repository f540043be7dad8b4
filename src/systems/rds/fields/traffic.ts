/** The traffic message channel, TMC (ISO 14819-1). */
import { BitWriter, hexOfNumber } from '../../../coding/bits';
import { field, group as fieldGroup, NO_BITS, type Field } from '../../../frame/field';
import { defineField, readField, spare, type Row } from '../../../frame/layout';
import type { TrafficParts } from '../follow/carried';
import { PROVIDER_VARIANT, trafficKindOf } from '../follow/traffic';
import { LOST } from '../group';
import { RAW_WORDS } from './common';
import { FM_FREQUENCY, mappedPair, OTHER_PI } from './other-networks';
import { add, characters, digestOfText, FLAG, HEX, info, rangeOf, wordReader } from './reader';
import type { Content, Group, WordReader } from './reader';
import { CONTROL, LABEL, LABEL_ROWS, readFreeBits, TMC_CLAUSE, type Label } from './traffic-labels';

const SYSTEM = `${TMC_CLAUSE}, system information`;
const TUNING = `${TMC_CLAUSE}, tuning information`;
const USER = `${TMC_CLAUSE}, user messages`;
const ENCRYPTION = `${TMC_CLAUSE}, encryption administration`;

const SCOPES = ['international', 'national', 'regional', 'urban'];
const SCOPE: Row = [
  'scope',
  4,
  'Scope',
  'The kinds of road that the messages cover.',
  { convert: (bits) => SCOPES.filter((_, index) => bits & (8 >> index)) },
];
const TABLE: Row = ['locationTable', 6, 'Location table', 'The national table that location codes refer to.'];
const SERVICE: Row = ['serviceId', 6, 'Service', 'The number of the service provider.'];
const GAPS = [3, 5, 8, 11];

const SYSTEM_ROWS: readonly (readonly Row[])[] = [
  [
    spare(2),
    ['locationTable', 6, TABLE[2], TABLE[3], { names: { 0: 'Encrypted' } }],
    ['onAlternatives', 1, 'On all frequencies', 'Every alternative frequency carries this service.', FLAG],
    ['', 1, 'Mode', 'Set in the enhanced mode of transmission, which was withdrawn.'],
    SCOPE,
  ],
  [
    ['gap', 2, 'Gap', 'The fewest other groups between two of TMC.', { convert: (code) => GAPS[code] }],
    SERVICE,
    spare(2),
    ['tableCountry', 4, 'Table’s country', 'The country digit of the location table.', HEX],
  ],
  [spare(6), ['tableEcc', 8, 'Table’s ECC', 'The extended country code of the location table.', HEX]],
  [['data', 14, 'Data', 'This variant has no meaning assigned.', HEX]],
];
const SYSTEM_VARIANTS = SYSTEM_ROWS.map((rows) =>
  wordReader(SYSTEM, 'C', 15, [['variant', 2, 'Variant', 'What the rest of the block holds.'], ...rows]),
);
const SERVICE_INFO = info(SYSTEM, 'tmcService', 'TMC service', 'How the service is set up.');

/** Block C of group 3A. */
export const trafficSystem: WordReader = (c) =>
  c === LOST ? [] : [fieldGroup('record', SERVICE_INFO, SYSTEM_VARIANTS[c >> 14](c))];

function pair(clause: string, inC: readonly Row[], inD: readonly Row[]): (c: number, d: number) => Field[] {
  const [readC, readD] = [wordReader(clause, 'C', 15, inC), wordReader(clause, 'D', 15, inD)];
  return (c, d) => [...readC(c), ...readD(d)];
}

const KIND: Row = ['', 1, 'Tuning', 'Set for tuning information, and clear for a message.', FLAG];
const SINGLE: Row = ['', 1, 'Single group', 'The message fits in this group.', FLAG];
const TUNING_HEAD = wordReader(TUNING, 'B', 4, [KIND, ['variant', 4, 'Variant', 'What blocks C and D hold.']]);
const SINGLE_HEAD = wordReader(USER, 'B', 4, [KIND, SINGLE]);
const MULTIPLE_HEAD = wordReader(USER, 'B', 4, [
  KIND,
  SINGLE,
  ['continuity', 3, 'Continuity index', 'The same in all groups of one message.'],
]);

const PROVIDER = info(TUNING, 'tmcProvider', 'Provider', 'The name of the service provider, once all of it has come.');
const PROVIDER_CHARACTERS = [characters('Two characters of the provider’s name.')];
const PROVIDER_PART = pair(TUNING, PROVIDER_CHARACTERS, PROVIDER_CHARACTERS);
const NETWORK = info(TUNING, 'tmcNetwork', 'Other TMC network', 'Another station that carries traffic messages.');
const frequency = (key: string): Row => [key, 8, 'Frequency', 'A frequency of that station.', FM_FREQUENCY];
const NETWORK_VARIANTS: Readonly<Record<number, ReturnType<typeof pair> | undefined>> = {
  6: pair(TUNING, [frequency('frequency'), frequency('secondFrequency')], [OTHER_PI]),
  7: pair(TUNING, mappedPair(FM_FREQUENCY), [OTHER_PI]),
  8: pair(TUNING, [OTHER_PI], [['secondPi', 16, OTHER_PI[2], OTHER_PI[3], HEX]]),
  9: pair(TUNING, [TABLE, SCOPE, SERVICE], [OTHER_PI]),
};

const tuning: Content = ({ b, c, d, carried: { text } }, fields) => {
  const variant = b & 0x0f;
  add(fields, TUNING_HEAD(b));
  if (variant === PROVIDER_VARIANT || variant === PROVIDER_VARIANT + 1) {
    add(fields, PROVIDER_PART(c, d));
    if (text !== undefined) fields.push(field(PROVIDER, text, NO_BITS));
    return digestOfText('TMC provider', text, variant - PROVIDER_VARIANT, c, d);
  }
  const network = NETWORK_VARIANTS[variant];
  add(fields, network ? [fieldGroup('record', NETWORK, network(c, d))] : [...RAW_WORDS[1](c), ...RAW_WORDS[2](d)]);
  return 'TMC tuning information';
};

const KEY = info(ENCRYPTION, 'tmcEncryption', 'Encryption', 'Which key hides the locations today.');
const KEY_PARTS = pair(
  ENCRYPTION,
  [
    ['', 5, 'Variant and test bits', 'Whether the key in use is a test key.'],
    SERVICE,
    ['keyId', 5, 'Key', 'Which of the provider’s secret keys is in use.'],
  ],
  [TABLE, spare(10)],
);

const MESSAGE = info(USER, 'tmc', 'Traffic message', 'What has happened, and where.');
const DURATION = info(USER, 'duration', LABEL_ROWS[0][2], LABEL_ROWS[0][3]);
const DIVERSION = info(USER, 'diversion', 'Diversion', 'Drivers are advised to avoid the place.');
const DIRECTION = info(USER, 'direction', 'Direction', 'The way along the location table in which the queue grows.');
const EXTENT = info(USER, 'extent', 'Extent', 'Over how many further locations the event stretches.');
const EVENTS = info(USER, 'events', 'Events', 'Codes from the event list of ISO 14819-2.');
const LOCATION = info(USER, 'location', 'Location', 'A code from the service’s location table.');
const HIDDEN_LOCATION = info(
  USER,
  'encryptedLocation',
  'Encrypted location',
  'A location code that needs the provider’s key.',
);
const FOREIGN_LOCATION = info(
  USER,
  'foreignLocation',
  'Foreign location',
  'The place, in the table that the location code names.',
);
const OPTIONAL = info(USER, 'optional', 'Optional content', 'What the later groups add, in order.');
const LABEL_SPECS = LABEL_ROWS.map((row) => defineField(USER, row));
const MESSAGE_BITS = {
  duration: rangeOf('B', 2, 'B', 0),
  diversion: rangeOf('C', 15, 'C', 15),
  direction: rangeOf('C', 14, 'C', 14),
  extent: rangeOf('C', 13, 'C', 11),
  events: rangeOf('C', 10, 'C', 0),
  location: rangeOf('D', 15, 'D', 0),
};

function valuesWith(label: number, labels: readonly Label[]): number[] {
  return labels.filter((one) => one.label === label).map((one) => one.value);
}

function labelField(label: number, value: number): Field {
  const spec = LABEL_SPECS[label];
  const read = readField(new BitWriter().write(value, spec.width).finish(), 0, spec);
  return fieldGroup('record', spec, [field(spec, read.value, NO_BITS, { text: read.text })]);
}

/** A single group's message, with its bits; or that of several groups, whose bits lie in earlier frames. */
function message({ b, carried: { encrypted }, tables }: Group, { c, d, free }: TrafficParts, fields: Field[]): string {
  const single = free.length === 0;
  const { labels, foreignLocation } = single ? { labels: [] } : readFreeBits(free, d);
  const controls = valuesWith(LABEL.control, labels);
  const events = [c & 0x7ff, ...valuesWith(LABEL.event, labels)];
  const extent =
    ((c >> 11) & 7) +
    (controls.includes(CONTROL.extentPlus8) ? 8 : 0) +
    (controls.includes(CONTROL.extentPlus16) ? 16 : 0);
  const eventText =
    tables.events.size > 0 ? events.map((code) => tables.events.get(code) ?? `event ${code}`).join('; ') : undefined;
  const place = encrypted ? undefined : tables.locations.get(d);
  const bits: Partial<typeof MESSAGE_BITS> = single ? MESSAGE_BITS : {};
  const parts = [
    field(DURATION, single ? b & 7 : (valuesWith(LABEL.duration, labels)[0] ?? 0), bits.duration ?? NO_BITS),
    field(DIVERSION, single ? c >> 15 === 1 : controls.includes(CONTROL.diversion), bits.diversion ?? NO_BITS),
    field(DIRECTION, c & 0x4000 ? 'negative' : 'positive', bits.direction ?? NO_BITS),
    field(EXTENT, extent, bits.extent ?? NO_BITS),
    field(EVENTS, events, bits.events ?? NO_BITS, { text: eventText }),
    field(encrypted ? HIDDEN_LOCATION : LOCATION, d, bits.location ?? NO_BITS, { text: place }),
  ];
  if (foreignLocation !== undefined) parts.push(field(FOREIGN_LOCATION, foreignLocation, NO_BITS));
  if (labels.length > 0)
    parts.push(
      fieldGroup(
        'list',
        OPTIONAL,
        labels.map(({ label, value }) => labelField(label, value)),
      ),
    );
  fields.push(fieldGroup('record', MESSAGE, parts));
  return `TMC ${eventText ?? `event ${events.join(', ')}`} at ${place ?? `${encrypted ? 'encrypted ' : ''}location ${d}`}`;
}

const FIRST: Row = ['', 1, 'First group', 'This group begins a message of several.', FLAG];
const FIRST_PART = pair(
  USER,
  [
    FIRST,
    ['', 1, DIRECTION.label, DIRECTION.meaning, { names: ['positive', 'negative'] }],
    ['', 3, EXTENT.label, EXTENT.meaning],
    ['', 11, 'Event', EVENTS.meaning],
  ],
  [['', 16, LOCATION.label, LOCATION.meaning]],
);
const LATER_HEAD = wordReader(USER, 'C', 15, [
  FIRST,
  ['', 1, 'Second group', 'This is the second group of the message.', FLAG],
  ['groupsToCome', 2, 'Groups to come', 'How many more groups the message has.'],
]);
const FREE = info(USER, '', 'Free bits', 'A part of the optional content.');
const FREE_BITS = rangeOf('C', 11, 'D', 0);

export const traffic: Content = (group, fields) => {
  const { b, c, d, carried } = group;
  const kind = trafficKindOf(b);
  if (kind === 'tuning') return tuning(group, fields);
  add(fields, (kind === 'single' ? SINGLE_HEAD : MULTIPLE_HEAD)(b));
  if (c === LOST || d === LOST) {
    add(fields, [...RAW_WORDS[1](c), ...RAW_WORDS[2](d)]);
    return 'TMC, incomplete';
  }
  if (kind === 'single') return message(group, { c, d, free: [] }, fields);
  if (kind === 'encryption') {
    fields.push(fieldGroup('record', KEY, KEY_PARTS(c, d)));
    return 'TMC encryption key';
  }
  add(
    fields,
    c & 0x8000
      ? FIRST_PART(c, d)
      : [...LATER_HEAD(c), field(FREE, hexOfNumber(((c & 0xfff) << 16) | d, 28), FREE_BITS)],
  );
  return carried.traffic
    ? message(group, carried.traffic, fields)
    : `TMC, ${c & 0x8000 ? 'first' : 'later'} group of several`;
};
