/** The groups of RDS2's upper streams. */
import { field, group as fieldGroup, NO_BITS, type Field } from '../../../frame/field';
import type { Row } from '../../../frame/layout';
import type { Carried } from '../follow/carried';
import { fileSizeOf } from '../follow/file-transfer';
import { PIPE_COUNT, typeCKindOf } from '../follow/type-c';
import { hexOfWord, LOST } from '../group';
import { RAW_WORDS } from './common';
import { APPLICATION, nameOfApplication, ownerField } from './open-data';
import { add, FLAG, HEX, info, rangeOf, wordReader, type Content, type Group } from './reader';

const CLAUSE = 'IEC 62106-2, group type C';
const FILES = 'IEC 62106-2, RDS2 file transfer';

const FUNCTION: Row = ['', 2, 'Function', 'The kind of group: files and tunnels, channel data, or an assignment.'];
const NUMBER: Row = ['', 6, 'Function number', 'Which group of that kind.'];
const CHANNEL: Row = ['channel', 6, 'Channel', 'The application channel; the first 16 are file pipes.'];
const FIRST_BYTE: Row = ['firstByte', 8, 'First byte', 'Data that is shown as it came.', HEX];
const TYPE_C = field(
  info(CLAUSE, 'group', 'Group type', 'A header byte and seven data bytes, with no PI code.'),
  'C',
  NO_BITS,
);

export const TUNNEL_HEAD = wordReader(CLAUSE, 'A', 15, [
  ['tunnelled', 8, 'Tunnel', 'A header of zero: blocks B to D are a group of type A or B.', { convert: () => true }],
  ['', 8, 'Unused', 'The rest of block A.', HEX],
]);
const UNKNOWN_HEAD = wordReader(CLAUSE, 'A', 15, [
  ['header', 8, 'Header', 'A function whose layout is not known.', HEX],
  FIRST_BYTE,
]);
const CHANNEL_HEAD = wordReader(CLAUSE, 'A', 15, [FUNCTION, CHANNEL, FIRST_BYTE]);
const ASSIGNMENT_HEAD = wordReader(CLAUSE, 'A', 15, [
  FUNCTION,
  NUMBER,
  ['', 2, 'Method', 'How many applications the group assigns: 0 is one.'],
  CHANNEL,
]);
const ASSIGNED = wordReader(CLAUSE, 'B', 15, [APPLICATION]);
const FILE_HEAD = wordReader(FILES, 'A', 15, [
  ['', 4, FUNCTION[2], 'File data.'],
  ['channel', 4, 'Pipe', 'The channel that carries the file.'],
  ['toggle', 1, 'Toggle', 'Changes when another file begins.'],
]);
const SEGMENT = info(FILES, 'segment', 'Segment', 'Where in the file these five bytes go.');
const DATA = info(FILES, 'data', 'Data', 'Five bytes of the file.');
const SEGMENT_BITS = rangeOf('A', 6, 'B', 8);
const DATA_BITS = rangeOf('B', 7, 'D', 0);

const VARIANT: Row = ['variant', 4, 'Variant', 'What blocks C and D hold.'];
const DESCRIPTION = wordReader(FILES, 'C', 15, [
  VARIANT,
  ['hasCrc', 1, 'CRC', 'CRCs are sent for the file.', FLAG],
  ['fileVersion', 3, 'File version', 'Changes with the file’s content.'],
  ['fileId', 6, 'File', 'The number of the file in its application.'],
]);
const SIZE = info(FILES, 'fileSize', 'Size', 'The length of the file.', 'bytes');
const SIZE_BITS = rangeOf('C', 1, 'D', 0);
const CRC_MODES = [
  'Whole file',
  '16 segments',
  '32 segments',
  '64 segments',
  '128 segments',
  '256 segments',
  undefined,
  'By size',
];
const CHUNK = wordReader(FILES, 'C', 15, [
  VARIANT,
  ['crcMode', 3, 'CRC mode', 'How much of the file each CRC covers.', { names: CRC_MODES }],
  ['chunk', 9, 'Chunk', 'Which part of the file this CRC covers.'],
]);
const CRC = wordReader(FILES, 'D', 15, [['crc', 16, 'CRC', 'The check sum of that part.', HEX]]);

const FILE = info(FILES, 'file', 'File', 'The file that this group completes.');
const FILE_SIZE = info(FILES, 'size', 'Size', SIZE.meaning, 'bytes');
const FILE_CHECK = info(FILES, 'check', 'Check', 'Whether the file agrees with its CRCs, if it has any.');

function addRaw({ b, c, d }: Group, fields: Field[], firstPlace: number): void {
  [b, c, d].forEach((word, index) => index + 1 >= firstPlace && add(fields, RAW_WORDS[index](word)));
}

function addFile({ file, fileDamaged }: Carried, fields: Field[]): string | undefined {
  if (fileDamaged) {
    fields.push(
      fieldGroup('record', FILE, [
        field(FILE_CHECK, 'failed', NO_BITS, { warning: 'A part of the file fails its CRC.' }),
      ]),
    );
    return 'File fails its CRC';
  }
  if (!file) return undefined;
  fields.push(
    fieldGroup('record', FILE, [
      field(FILE_SIZE, file.bytes.length, NO_BITS),
      field(FILE_CHECK, file.checked ? 'ok' : 'none', NO_BITS),
    ]),
  );
  return `File of ${file.bytes.length} bytes complete`;
}

const fileData: Content = (group, fields) => {
  const { a, b, c, d } = group;
  add(fields, FILE_HEAD(a));
  if (b === LOST) {
    addRaw(group, fields, 2);
    return 'File data, incomplete';
  }
  const segment = ((a & 0x7f) << 8) | (b >> 8);
  const data = (hexOfWord(b).slice(2) + hexOfWord(c) + hexOfWord(d)).toLowerCase();
  fields.push(field(SEGMENT, segment, SEGMENT_BITS), field(DATA, data, DATA_BITS));
  return `File data, segment ${segment}`;
};

const assignment: Content = (group, fields) => {
  const { a, b, c, d } = group;
  const variant = (a & 0x3f) < PIPE_COUNT && c !== LOST && d !== LOST ? c >> 12 : undefined;
  add(fields, [...ASSIGNMENT_HEAD(a), ...ASSIGNED(b)]);
  if (variant === 0) fields.push(...DESCRIPTION(c), field(SIZE, fileSizeOf(c, d), SIZE_BITS));
  else if (variant === 1) fields.push(...CHUNK(c), ...CRC(d));
  else addRaw(group, fields, 2);
  return `Channel ${a & 0x3f} carries ${b === LOST ? 'an application' : nameOfApplication(b)}`;
};

/** Block A is there, and block B may be lost. */
export const typeC: Content = (group, fields) => {
  const { a, carried } = group;
  const kind = typeCKindOf(a);
  fields.push(TYPE_C);
  if (carried.aid !== undefined && kind !== 'assignment') fields.push(ownerField(carried.aid));
  if (kind === 'file' || kind === 'assignment') {
    const digest = (kind === 'file' ? fileData : assignment)(group, fields);
    return addFile(carried, fields) ?? digest;
  }
  add(fields, (kind === 'channel' ? CHANNEL_HEAD : UNKNOWN_HEAD)(a));
  addRaw(group, fields, 1);
  return kind === 'channel' ? `Data on channel ${(a >> 8) & 0x3f}` : 'Unknown function';
};
