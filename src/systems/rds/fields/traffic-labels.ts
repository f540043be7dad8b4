/** The optional content of a traffic message of several groups: labels of 4 bits, each with its value. */
import { BitWriter, readUnsigned } from '../../../coding/bits';
import type { Row } from '../../../frame/layout';
import { minuteText } from '../../common/time-text';

export const TMC_CLAUSE = 'ISO 14819-1';
const FREE_BITS = 28;
const LABEL_BITS = 4;

export const LABEL = {
  duration: 0,
  control: 1,
  event: 9,
  diversion: 10,
  destination: 11,
  source: 13,
  separator: 14,
} as const;
export const CONTROL = { diversion: 5, extentPlus8: 6, extentPlus16: 7 } as const;

const CONTROLS = [
  'More urgent',
  'Less urgent',
  'Other directionality',
  'Other kind of duration',
  'Duration spoken or not',
  'Diversion advised',
  'Extent plus 8',
  'Extent plus 16',
];

/** Code 0 is more than 100 km. */
function kilometresOf(code: number): number | null {
  if (code === 0) return null;
  return code <= 10 ? code : code <= 15 ? 2 * code - 10 : 5 * code - 55;
}

function textOfTime(code: number): string {
  const clock = (minutes: number): string => minuteText(60_000 * minutes);
  if (code < 96) return `${clock(15 * code)} UTC`;
  if (code <= 200) return `${clock(60 * (code - 96))} UTC, day +${1 + Math.floor((code - 96) / 24)}`;
  if (code <= 231) return `Day ${code - 200} of the month`;
  return `${code % 2 === 0 ? 'Middle' : 'End'} of month ${1 + ((code - 232) >> 1)}`;
}

/** By label. */
export const LABEL_ROWS: readonly Row[] = [
  ['duration', 3, 'Duration', 'How long the event lasts; its scale depends on the event.'],
  ['control', 3, 'Control code', 'Changes a default of the event.', { names: CONTROLS }],
  [
    'length',
    5,
    'Length',
    'The length of route affected; not available if over 100 km.',
    { unit: 'km', convert: kilometresOf },
  ],
  ['speedLimit', 5, 'Speed limit', 'The advised speed.', { unit: 'km/h', convert: (code) => 5 * code }],
  ['quantifier', 5, 'Quantifier', 'A number for the event before it; the event list gives its scale.'],
  ['quantifier', 8, 'Quantifier', 'A number for the event before it; the event list gives its scale.'],
  ['supplementary', 8, 'Supplementary code', 'A phrase from the supplementary list.'],
  ['start', 8, 'Start', 'When the event begins.', { names: textOfTime }],
  ['stop', 8, 'Stop', 'When the event ends.', { names: textOfTime }],
  ['event', 11, 'Further event', 'Another event at the same place.'],
  ['diversion', 16, 'Diversion', 'A location on the advised route.'],
  ['destination', 16, 'Destination', 'What follows applies to traffic bound for this location.'],
  [
    'preciseLocation',
    16,
    'Precise location',
    'Where the event lies between locations; shown as it came.',
    { as: 'hex' },
  ],
  ['source', 16, 'Source', 'The location, on another road, of the cause.'],
  ['separator', 0, 'Separator', 'Ends one block of information.', { convert: () => true }],
];

export interface Label {
  label: number;
  value: number;
}

/** These location codes name a foreign table; the location in it then comes first in the free bits. */
function isForeignTable(location: number): boolean {
  return location >= 0xfc00 && location <= 0xfffc;
}

export function readFreeBits(free: readonly number[], location: number): { labels: Label[]; foreignLocation?: number } {
  const bits = free.reduce((writer, part) => writer.write(part, FREE_BITS), new BitWriter()).finish();
  const foreignLocation = free.length > 0 && isForeignTable(location) ? readUnsigned(bits, 0, 16) : undefined;
  const labels: Label[] = [];
  for (let at = foreignLocation === undefined ? 0 : 16; at + LABEL_BITS <= bits.length;) {
    const label = readUnsigned(bits, at, LABEL_BITS);
    const width = LABEL_ROWS.at(label)?.[1];
    if (width === undefined || at + LABEL_BITS + width > bits.length) break;
    const value = width === 0 ? 0 : readUnsigned(bits, at + LABEL_BITS, width);
    // Zeros fill the last group.
    if (label === LABEL.duration && value === 0) break;
    labels.push({ label, value });
    at += LABEL_BITS + width;
  }
  return { labels, foreignLocation };
}
