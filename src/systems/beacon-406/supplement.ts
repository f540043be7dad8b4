/** What follows BCH-1, but for the position: six unprotected bits, or the second protected field (C/S T.001 Annex A). */
import type { Field } from '../../frame/field';
import { defineLayout, type Layout, type Row } from '../../frame/layout';
import { readLetters } from './baudot';
import { BCH_2, checks } from './bch';
import { nationalUse } from './identities';
import { FORMAT_BIT, LONG_BITS, SECOND_FIELD, SHORT_BITS, type Message, type Span } from './message';
import type { Protocol } from './protocols';

const FIRST = SECOND_FIELD[0];
const UNPROTECTED: Span = [FIRST, SHORT_BITS];
const LONG_ONLY: Span = [SHORT_BITS + 1, LONG_BITS];

const layout = (...rows: Row[]): Layout => defineLayout('C/S T.001 Annex A, supplementary data', rows);
const flag = (key: string, label: string, meaning: string): Row => [key, 1, label, meaning, { as: 'flag' }];
const fixed = (width: number): Row => ['', width, 'Fixed bits', 'They begin with 110.'];

const source: Row = [
  'positionSource',
  1,
  'Position source',
  'Whose navigation receiver gave the position.',
  { names: ['External', 'Internal'] },
];
const homing: Row = [
  'homing',
  1,
  'Homing',
  'The device that searchers can home in on.',
  { names: ['None, or not 121.5 MHz', '121.5 MHz'] },
];
const hasCode = flag(
  'hasEmergencyCode',
  'Emergency code given',
  'Whether the user chose one. No check covers these bits.',
);
const automatic = flag('automatic', 'Can start by itself', 'Otherwise it is only started by hand.');

const MARITIME_EMERGENCIES = [
  'Unspecified distress',
  'Fire or explosion',
  'Flooding',
  'Collision',
  'Grounding',
  'Listing, in danger of capsizing',
  'Sinking',
  'Disabled and adrift',
  'Abandoning ship',
];
const ALTITUDE_TOPS_M = [400, 800, 1200, 1600, 2200, 2800, 3400, 4000, 4800, 5600, 6600, 7600, 8800, 10_000];

function altitudeText(band: number): string | undefined {
  if (band === 0) return `Up to ${ALTITUDE_TOPS_M[0]} m`;
  if (band === ALTITUDE_TOPS_M.length) return `Over ${ALTITUDE_TOPS_M[band - 1]} m`;
  return band < ALTITUDE_TOPS_M.length ? `${ALTITUDE_TOPS_M[band - 1]} to ${ALTITUDE_TOPS_M[band]} m` : undefined;
}

const TRACKING_ROWS: Row[] = [
  [
    'activation',
    2,
    'Activation',
    'What started the beacon.',
    { names: ['By hand', 'By the beacon itself', 'By the aircraft'] },
  ],
  ['altitudeBand', 4, 'Altitude', 'The band that the aircraft is in.', { names: altitudeText, notAvailable: 0b1111 }],
  [
    'freshness',
    2,
    'Age of the position',
    'Or that another field stands in place of the offsets.',
    { names: ['No offsets', 'Over 60 s', '2 to 60 s', 'Up to 2 s'] },
  ],
];

const LAYOUTS = {
  noCode: layout(hasCode, automatic, nationalUse(4)),
  maritimeCode: layout(hasCode, automatic, [
    'emergency',
    4,
    'Nature of distress',
    'As the user chose it.',
    { names: MARITIME_EMERGENCIES },
  ]),
  otherCode: layout(
    hasCode,
    automatic,
    flag('fire', 'Fire', 'There is a fire.'),
    flag('medicalHelp', 'Medical help', 'It is needed.'),
    flag('disabled', 'Disabled', 'The craft is disabled.'),
  ),
  user: layout(source),
  standard: layout(fixed(4), source, homing),
  national: layout(
    fixed(3),
    flag('', 'Has offsets', 'Otherwise bits 113 to 126 are for national use.'),
    source,
    homing,
  ),
  returnLink: layout(
    source,
    homing,
    flag('takesAcknowledgement', 'Takes type 1', 'It can receive the automatic acknowledgement.'),
    flag('takesReply', 'Takes type 2', 'It can receive a message that a person sends.'),
    flag('gotAcknowledgement', 'Got type 1', 'It has received the automatic acknowledgement.'),
    flag('gotReply', 'Got type 2', 'It has received a message that a person sent.'),
    [
      'provider',
      2,
      'Return link',
      'The satellites that answer it.',
      { names: { 1: 'Galileo', 2: 'GLONASS', 3: 'BeiDou' } },
    ],
  ),
  tracking: layout(...TRACKING_ROWS),
  trackingOperator: layout(
    ...TRACKING_ROWS,
    ['', 3, 'Rotating field', '0 for the operator.'],
    [
      'operator',
      15,
      'Operator',
      'The aircraft operator’s three-letter designator; ZGA if it has none.',
      { read: readLetters },
    ],
  ),
  opaque: layout(['secondData', 26, 'Second field', 'Its layout is left to the state or the user.', { as: 'data' }]),
};

/** `short`: the message has none. `blank`: all zeros or ones, as in messages that were passed on without it. */
export type SecondField = 'ok' | 'short' | 'missing' | 'blank' | 'failed';

export function secondFieldOf(message: Message): SecondField {
  if (!message.bit(FORMAT_BIT)) return 'short';
  if (!message.has(SECOND_FIELD)) return 'missing';
  if (checks(message, BCH_2) && message.read(SECOND_FIELD) !== 0) return 'ok';
  return new Set(message.values(LONG_ONLY)).size === 1 ? 'blank' : 'failed';
}

/** Of a second field that checks. */
export function hasOffsets(message: Message, { family }: Protocol): boolean {
  if (family === 'tracking') return message.read([113, 114]) !== 0;
  return family === 'returnLink' || message.read([107, 110]) === 0b1101;
}

function shortLayout(message: Message, { family, beaconType }: Protocol): Layout | undefined {
  if (family === 'standard' || family === 'national') return LAYOUTS[family];
  if (family !== 'user') return undefined;
  if (!message.bit(FIRST)) return LAYOUTS.noCode;
  return beaconType === 'EPIRB' ? LAYOUTS.maritimeCode : LAYOUTS.otherCode;
}

export function supplementOf(message: Message, protocol: Protocol, second: SecondField): Field[] {
  const { family } = protocol;
  if (second === 'ok') {
    const hasOperator = family === 'tracking' && message.read([113, 117]) === 0;
    return message.fields(FIRST, hasOperator ? LAYOUTS.trackingOperator : LAYOUTS[family]);
  }
  const short = second === 'short' && message.has(UNPROTECTED) ? shortLayout(message, protocol) : undefined;
  return short ? message.fields(FIRST, short) : [];
}
