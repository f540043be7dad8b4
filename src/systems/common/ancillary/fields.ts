/** The fields that all packets have, and the frames that are errors. */
import { hexOfNumber, readUnsigned } from '../../../coding/bits';
import { hasParity } from '../../../coding/ten-bit-words';
import { field, group, NO_BITS, type Dissection, type Field } from '../../../frame/field';
import type { Frame } from '../../../frame/frame';
import { rawDissection } from '../../../frame/raw-dissection';
import { counted } from '../../../frame/units';
import { OFFSET } from '../../../frame/word-stream';
import { infosOf } from '../field-info';
import { flowNameOf, HEAD, HEAD_BITS, NUMBER_BITS, wordRange, type Head, type WordFrame } from './frames';
import { contentOf, identifierOf, isNumbered } from './identifiers';
import { checksumOf, COUNT_AT, DID_AT, isWhole, SECOND_AT } from './packet';

const captured = infosOf('Noted from the capture; not sent');
const PLACE = captured('', 'Place', 'Where this sat in the signal.');
const FLOW = captured('flow', 'Flow', 'The address and port that the signal was sent to.');
const STREAM = captured('stream', 'Stream', 'Y is luma and C colour difference; SD has one multiplex.');
const PICTURE = captured('picture', 'Picture', 'Counted from 1 at the start of the capture.');
const LINE = captured('line', 'Line', 'The line of the interface.');
const SAMPLE = captured('offset', 'Offset', 'Samples from the first active one; blanking comes after the last.');
const ERROR = captured('error', 'Error', 'What went wrong here, whether or not it was mended.');

const packet = infosOf('BT.1364, ancillary packet format');
const DID = packet('did', 'Data identifier', 'What the packet carries.');
const SDID = packet('sdid', 'Secondary identifier', 'Tells apart the uses of one data identifier.');
const BLOCK = packet('blockNumber', 'Block number', 'Counts packets from 1 to 255; 0 if they are not counted.');
const COUNT = packet('dataCount', 'Data count', 'How many user words follow.');
const CHECKSUM = packet('checksum', 'Checksum', 'The sum of the words from the data identifier on, in nine bits.');

const rtp = infosOf('RFC 3550 §5.1');
const SEQUENCE = rtp('sequence', 'Sequence number', 'Of the first datagram concerned.');
const LOST = rtp('lostCount', 'Datagrams lost', 'How many in a row never came.');
const OVERTAKEN = rtp('overtakenBy', 'Overtaken by', 'How many later datagrams came before it.');
const crc = infosOf('BT.1120, line CRC');
const RECEIVED_CRC = crc(
  'crc',
  'CRC received',
  'It covers the active words before this line’s EAV, and the line number.',
);
const COMPUTED_CRC = crc('computedCrc', 'CRC computed', 'What the words that came add up to.');

export const ERROR_NAMES = {
  checksum: 'Wrong checksum',
  parity: 'Wrong parity',
  length: 'Packet cut short',
  flag: 'Damaged flag',
  corrected: 'Bits corrected',
  ecc: 'Wrong error-correcting code',
  'sample-parity': 'Wrong parity in a sample',
  'status-crc': 'Wrong CRC in channel status',
  'line-crc': 'Wrong line CRC',
  timing: 'Timing reference missing',
  lost: 'Datagrams lost',
  reordered: 'Datagram out of order',
  late: 'Datagram too late',
  duplicate: 'Datagram repeated',
  malformed: 'Datagram malformed',
  restart: 'Sender restarted',
} as const;
export type ErrorKey = keyof typeof ERROR_NAMES;

const OFFSET_NAMES: Readonly<Record<number, string | undefined>> = {
  [OFFSET.beyond]: 'beyond 4091',
  [OFFSET.inActiveLine]: 'anywhere between SAV and EAV',
  [OFFSET.inBlanking]: 'anywhere in horizontal blanking',
};
const HEX_BYTES = Array.from({ length: 256 }, (_, byte) => hexOfNumber(byte, 8));
const BAD_PARITY = { warning: 'The word’s parity is wrong.' };

export function placeField(frame: WordFrame, { stream, picture, line, offset }: Head): Field {
  const flow = flowNameOf(frame);
  const fields = flow ? [field(FLOW, flow, NO_BITS)] : [];
  if (stream) fields.push(field(STREAM, stream, HEAD.stream));
  fields.push(
    field(PICTURE, picture || null, HEAD.picture),
    field(LINE, line || null, HEAD.line),
    offset < OFFSET.beyond
      ? field(SAMPLE, offset, HEAD.offset)
      : field(SAMPLE, null, HEAD.offset, { text: OFFSET_NAMES[offset] }),
  );
  return group('section', PLACE, fields);
}

export function errorField(error: ErrorKey): Field {
  return field(ERROR, error, NO_BITS, { text: ERROR_NAMES[error] });
}

/** "43/01", or "E7" for a packet with a block number. */
export function identifierText(identifier: number): string {
  const did = HEX_BYTES[identifier >> 8];
  return isNumbered(identifier >> 8) ? did : `${did}/${HEX_BYTES[identifier & 0xff]}`;
}

/** The place and the packet's first three words. */
export function headerFields(frame: WordFrame, head: Head, words: Uint16Array): Field[] {
  const parityAt = (at: number): typeof BAD_PARITY | undefined => (hasParity(words[at]) ? undefined : BAD_PARITY);
  const second = words[SECOND_AT] & 0xff;
  const extras = { text: contentOf(identifierOf(words)), warning: parityAt(DID_AT)?.warning };
  const isBlock = isNumbered(words[DID_AT]);
  return [
    placeField(frame, head),
    field(DID, HEX_BYTES[words[DID_AT] & 0xff], wordRange(DID_AT), extras),
    field(isBlock ? BLOCK : SDID, isBlock ? second : HEX_BYTES[second], wordRange(SECOND_AT), parityAt(SECOND_AT)),
    field(COUNT, words[COUNT_AT] & 0xff, wordRange(COUNT_AT), parityAt(COUNT_AT)),
  ];
}

/** Ends a packet's fields with its checksum and its error, and words its summary. */
export function finish(
  frame: WordFrame,
  { line, hasDamagedFlag }: Head,
  words: Uint16Array,
  { sender, summary, fields, tone }: Dissection & { fields: Field[] },
  ownError?: ErrorKey,
): Dissection {
  if (isWhole(words)) {
    const [sent, computed] = [words[words.length - 1], checksumOf(words)];
    const extras = sent === computed ? undefined : { warning: `The words add up to ${hexOfNumber(computed, 10)}.` };
    fields.push(field(CHECKSUM, hexOfNumber(sent, 10), wordRange(words.length - 1), extras));
  }
  const error = ownError ?? (frame.correctedBits ? 'corrected' : hasDamagedFlag ? 'flag' : undefined);
  const placed = line ? `Line ${line}: ${summary}` : summary;
  if (!error) return { sender, summary: placed, fields, tone };
  fields.push(errorField(error));
  return { sender, summary: `${placed} (${ERROR_NAMES[error]})`, fields, tone: 'warning' };
}

/** A frame that is not a packet. */
export function dissectOther(frame: Frame, head: Head): Dissection {
  const { kind } = head;
  if (!kind || kind === 'packet') return rawDissection(frame, 'Not a frame of a video interface');
  const ranges = [0, 1].map((index) => ({ start: HEAD_BITS + index * NUMBER_BITS, width: NUMBER_BITS }));
  const [first, second] = ranges.map(({ start, width }) => readUnsigned(frame.bits, start, width));
  const fields = [placeField(frame, head), errorField(kind)];
  let what: string = ERROR_NAMES[kind];
  if (kind === 'line-crc') {
    fields.push(field(RECEIVED_CRC, hexOfNumber(first, 18), ranges[0]));
    fields.push(field(COMPUTED_CRC, hexOfNumber(second, 18), ranges[1]));
    what += ` in the ${head.stream} stream`;
  } else if (kind !== 'timing') {
    fields.push(field(SEQUENCE, first, ranges[0]));
    if (kind === 'lost' || kind === 'reordered')
      fields.push(field(kind === 'lost' ? LOST : OVERTAKEN, second, ranges[1]));
    what = kind === 'lost' ? `${counted(second, 'datagram')} lost from number ${first} on` : `${what}: number ${first}`;
  }
  return {
    sender: flowNameOf(frame),
    summary: head.line ? `Line ${head.line}: ${what}` : what,
    fields,
    tone: 'warning',
  };
}
