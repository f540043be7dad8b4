import { bitsOfBytes, hexOfBits, unpackBits, type Bits } from '../../coding/bits';
import { GOLAY_BITS, GOLAY_HALF_BITS } from '../../coding/golay';
import { field, group, NO_BITS, spanOf, type Dissection, type Field } from '../../frame/field';
import type { Frame } from '../../frame/frame';
import { defineLayout, readLayout } from '../../frame/layout';
import { rawDissection } from '../../frame/raw-dissection';
import { describer } from '../common/vdl/octet-fields';
import {
  dataOrderOf,
  DOWNLINK_WORDS,
  GOLAY,
  golayCountOf,
  golayWordAt,
  HANDOFF_WORDS,
  MANAGEMENT_WORD_COUNTS,
  USER_BITS,
  USER_DATA_BITS,
  userOctets,
  VOICE_OR_DATA_BITS,
} from './codes';

const CLAUSE = 'ICAO Annex 10 vol. III, Mode 3 specific physical layer';
const describe = describer(CLAUSE);
const BURST = describe('burst', 'Burst', 'Its kind, by its synchronisation word and length.');
const SYNC = describe('sync', 'Synchronisation word', 'Which of the four it began with.');
const WORD = describe('', 'Golay word', '12 bits of parity, and 12 of data.');
const HEADER = describe('header', 'Header', 'Its meaning is not known here.');
const SYSTEM_DATA = describe(
  'systemData',
  'System data',
  'The data of all Golay words. Their meaning is not known here.',
);
const DATA = describe('data', 'User data', '62 octets, filled with zeros. Their meaning is not known here.');
const PARITY = describe('', 'Check octets', 'Of the Reed-Solomon (72, 62) code.');
const BIT_ORDER = describe('bitOrder', 'First bit', 'The end of an octet that must be first for the code to hold.');
const UNCHECKED = describe(
  'userInformation',
  'User information',
  'Voice, or data with more errors than can be mended.',
);
const WORD_LAYOUT = defineLayout(CLAUSE, [
  ['', GOLAY_HALF_BITS, 'Parity', 'Of the Golay (24, 12) code.', { as: 'hex' }],
  ['', GOLAY_HALF_BITS, 'Data', 'Its meaning is not known here.', { as: 'hex' }],
]);

export function isBurstLength(bitCount: number): boolean {
  return bitCount === VOICE_OR_DATA_BITS || MANAGEMENT_WORD_COUNTS.includes(bitCount / GOLAY_BITS);
}

function managementKind(sync: unknown, wordCount: number): string {
  if (wordCount !== DOWNLINK_WORDS) return wordCount === HANDOFF_WORDS ? 'Handoff check' : 'Management uplink';
  return sync === 'S1*' ? 'Net entry request' : sync === 'S2*' ? 'Poll response' : 'Management downlink';
}

function userFields(bits: Bits, values: Uint8Array): [kind: string, Field[]] {
  const order = dataOrderOf(values);
  if (!order) {
    return [
      'Voice or damaged data',
      [field(UNCHECKED, hexOfBits(bits, GOLAY_BITS), { start: GOLAY_BITS, width: USER_BITS })],
    ];
  }
  const octets = bitsOfBytes(userOctets(values, order));
  const parity = { start: GOLAY_BITS + USER_DATA_BITS, width: USER_BITS - USER_DATA_BITS };
  return [
    'Data',
    [
      field(DATA, hexOfBits(octets, 0, USER_DATA_BITS), { start: GOLAY_BITS, width: USER_DATA_BITS }),
      field(PARITY, hexOfBits(octets, USER_DATA_BITS), parity),
      field(BIT_ORDER, order, NO_BITS),
    ],
  ];
}

export function dissect(frame: Frame): Dissection {
  const { bits, tags } = frame;
  if (!isBurstLength(bits.length)) return rawDissection(frame, 'No Mode 3 burst has this length');
  const values = unpackBits(bits);
  const wordCount = golayCountOf(bits.length);
  let data = '';
  const words = Array.from({ length: wordCount }, (_, index) => {
    const text = hexOfBits(bits, GOLAY_BITS * index + GOLAY_HALF_BITS, GOLAY_HALF_BITS);
    data += text;
    const warning = GOLAY.errorsOf(golayWordAt(values, index)) === 0 ? undefined : 'The parity does not fit.';
    return group('section', WORD, readLayout(bits, GOLAY_BITS * index, WORD_LAYOUT), { text, warning });
  });
  const hasUser = bits.length === VOICE_OR_DATA_BITS;
  const [kind, user] = hasUser ? userFields(bits, values) : [managementKind(tags?.sync, wordCount), []];
  return {
    sender: '',
    summary: hasUser ? `${kind}, header ${data}` : `${kind}: ${data}`,
    fields: [
      field(BURST, kind, NO_BITS),
      field(SYNC, tags?.sync ?? null, NO_BITS),
      field(hasUser ? HEADER : SYSTEM_DATA, data, spanOf(words), { children: words }),
      ...user,
    ],
  };
}
