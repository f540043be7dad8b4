/** A ground uplink's header, its information frames, and the header of a FIS-B product. */
import { readUnsigned, type Bits } from '../../coding/bits';
import { defineLayout, spare, type Layout, type Row } from '../../frame/layout';
import { ANGLE, clauseOf, flag, TIS_B_SITE, UTC_COUPLED } from './adsb-layouts';

export const FIS_B_CLAUSE = 'RTCA DO-358, FIS-B products';

export const UPLINK_HEADER: Layout = defineLayout(clauseOf('ground uplink header'), [
  ['siteLat', 23, 'Station latitude', 'North is positive.', ANGLE],
  ['siteLon', 24, 'Station longitude', 'East is positive.', ANGLE],
  flag('positionValid', 'Position valid', 'Real stations leave it clear beside a true position.'),
  UTC_COUPLED,
  spare(1),
  flag('dataValid', 'Data valid', 'The rest holds information frames.'),
  ['slot', 5, 'Slot', 'Which of the 32 slots in the ground part of the second.'],
  TIS_B_SITE,
  spare(4),
]);
const DATA_VALID_AT = 50;

export const FIS_B_FRAME = 0;
export const FRAME_HEADER: Layout = defineLayout(clauseOf('information frames'), [
  ['length', 9, 'Length', 'Of what follows this header.', { unit: 'octets' }],
  spare(3),
  [
    'frameType',
    4,
    'Frame type',
    'What the frame holds.',
    { names: { 0: 'FIS-B', 14: 'Current report list', 15: 'Service status' } },
  ],
]);

export const TEXT_PRODUCT = 413;
/** These have a record layer of their own, with text or a graphic overlay. */
export const hasRecords = (product: number): boolean => product === 8 || (product >= 11 && product <= 17);

export const PRODUCT_NAMES: Readonly<Record<number, string | undefined>> = {
  8: 'NOTAM',
  11: 'AIRMET',
  12: 'SIGMET',
  13: 'Special-use airspace',
  14: 'G-AIRMET',
  15: 'Centre weather advisory',
  16: 'NOTAM-TRA',
  17: 'NOTAM-TMOA',
  63: 'Regional radar',
  64: 'National radar',
  70: 'Low icing',
  71: 'High icing',
  84: 'Cloud tops',
  90: 'Low turbulence',
  91: 'High turbulence',
  103: 'Lightning',
  [TEXT_PRODUCT]: 'Text',
};

const time = (key: string, width: number, label: string): Row => [key, width, label, "The product's time, in UTC."];
const SEGMENT_ROWS: Row[] = [
  ['fileId', 10, 'File', 'The same in all segments of one report.'],
  ['segmentCount', 9, 'Segments', 'How many the report has.'],
  ['segment', 9, 'Segment', 'Which this is, from 1.'],
];
const OPTIONS = { at: 14, segmented: 4, date: 2, seconds: 1 };

/** By the three bits that say which parts it has. */
export const PRODUCT_HEADERS: readonly Layout[] = Array.from({ length: 8 }, (_, options) =>
  defineLayout(FIS_B_CLAUSE, [
    spare(3),
    ['product', 11, 'Product', 'What kind of information follows.', { names: PRODUCT_NAMES }],
    flag('segmented', 'Segmented', 'The report is spread over several frames.'),
    ['', 2, 'Time option', 'Whether the time has a date, and seconds.'],
    ...(options & OPTIONS.date ? [time('month', 4, 'Month'), time('day', 5, 'Day')] : []),
    time('hour', 5, 'Hour'),
    time('minute', 6, 'Minute'),
    ...(options & OPTIONS.seconds ? [time('second', 6, 'Second')] : []),
    ...(options & OPTIONS.segmented ? SEGMENT_ROWS : []),
  ]),
);

/** An information frame. Places are in bits. */
export interface InformationFrame {
  start: number;
  end: number;
  /** Its length runs past the payload, and `end` is the payload's. */
  isCut: boolean;
  /** Of a FIS-B frame that is long enough for its header. */
  product?: { id: number; header: Layout; dataAt: number; segment?: { fileId: number; count: number; number: number } };
}

function productOf(bits: Bits, at: number, end: number): InformationFrame['product'] {
  const options = readUnsigned(bits, at + OPTIONS.at, 3);
  const header = PRODUCT_HEADERS[options];
  const headerEnd = at + header.width;
  if (headerEnd > end) return undefined;
  const back = (by: number, width: number): number => readUnsigned(bits, headerEnd - by, width);
  const segment =
    options & OPTIONS.segmented ? { fileId: back(28, 10), count: back(18, 9), number: back(9, 9) } : undefined;
  return { id: readUnsigned(bits, at + 3, 11), header, dataAt: 8 * Math.ceil(headerEnd / 8), segment };
}

export function informationFrames(bits: Bits): InformationFrame[] {
  const frames: InformationFrame[] = [];
  if (readUnsigned(bits, DATA_VALID_AT, 1) === 0) return frames;
  for (let start = UPLINK_HEADER.width; start + FRAME_HEADER.width <= bits.length;) {
    const [length, type] = [readUnsigned(bits, start, 9), readUnsigned(bits, start + 12, 4)];
    if (length === 0 && type === FIS_B_FRAME) break;
    const at = start + FRAME_HEADER.width;
    const end = Math.min(bits.length, at + 8 * length);
    const isCut = end < at + 8 * length;
    frames.push({ start, end, isCut, product: type === FIS_B_FRAME && !isCut ? productOf(bits, at, end) : undefined });
    start = end;
  }
  return frames;
}
