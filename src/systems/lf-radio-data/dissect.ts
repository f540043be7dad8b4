import { readUnsigned, type Bits } from '../../coding/bits';
import { field, NO_BITS, spanOf, valuesOf, type Dissection, type Field } from '../../frame/field';
import type { Frame } from '../../frame/frame';
import { defineField, defineLayout, readField, readLayout } from '../../frame/layout';
import { dateText, twoDigits } from '../common/time-text';
import { BLOCK_BITS, CHECK_BITS, CHECK_START, MESSAGE_BITS, MESSAGE_START } from './block';
import { dayOf, WEEKDAYS, type WeekDate } from './calendar';

const BLOCK_CLAUSE = 'BBC Report 1982/2 §5.1';
const TIME_CLAUSE = 'BBC Report 1982/2 §6.2.1';

const HEAD = defineLayout(BLOCK_CLAUSE, [
  ['', 1, 'Prefix', 'Always 1. It marks the start of the block.'],
  ['applicationCode', 4, 'Application code', '0 for time and filler blocks; the others belong to users.'],
]);
const MESSAGE = defineField(BLOCK_CLAUSE, ['message', MESSAGE_BITS, 'Message', 'The block’s content.', { as: 'hex' }]);
const CHECK = defineField('BBC Report 1982/2 §5.3', [
  'crc',
  CHECK_BITS,
  'Check word',
  'Over the application code and the message.',
  { as: 'hex' },
]);
const KIND = defineField('BBC Report 1982/2 §6.2', [
  'kind',
  0,
  'Kind',
  'Time, filler, user, or other: a type 0 block of unknown layout.',
]);
const TIME = defineField(TIME_CLAUSE, ['utcTime', 0, 'Time', 'The UTC minute that starts as this block ends.']);
const DATE = defineField(TIME_CLAUSE, [
  'date',
  0,
  'Date',
  'Not sent, but inferred: from ISO weeks, and a year from 2010 to 2037.',
]);

const LEAP_NAMES = [
  'This is a leap year',
  'Last year was a leap year',
  'Two years from a leap year',
  'Next year is a leap year',
];

export const TIME_LAYOUT = defineLayout(TIME_CLAUSE, [
  ['', 1, 'Time flag', '0 in a time block.'],
  [
    'leapCode',
    2,
    'Leap-year code',
    'The year’s place in the leap cycle, as coded on the air; the 1982 report differs.',
    { names: LEAP_NAMES },
  ],
  ['yearStart', 3, 'Year type', 'The weekday of 1 January.', { names: WEEKDAYS }],
  ['week', 6, 'Week', 'The week of the year, from 1.'],
  ['weekday', 3, 'Weekday', 'The day of the week; 1 is Monday.', { names: WEEKDAYS }],
  ['hour', 5, 'Hour', 'In UTC.'],
  ['minute', 6, 'Minute', 'In UTC.'],
  ['localOffset', 6, 'Local offset', 'How far local time is ahead of UTC.', { signed: true, divisor: 2, unit: 'h' }],
]);

/** What the service sends. The 1982 report has six zeros and then anything (§6.2.2). */
export const FILLER = 0xaaaaaaaa;

interface Content {
  kind: 'time' | 'filler' | 'user' | 'other';
  summary: string;
  fields?: Field[];
}

function timeOf(bits: Bits): Content | undefined {
  const parts = readLayout(bits, MESSAGE_START, TIME_LAYOUT);
  const values = valuesOf(parts) as unknown as WeekDate & { hour: number; minute: number };
  const { week, weekday, hour, minute } = values;
  if (parts[0].value !== 0 || week < 1 || week > 53 || weekday < 1 || hour > 23 || minute > 59) return undefined;
  const time = [hour, minute].map(twoDigits).join(':');
  const dayMs = dayOf(values);
  const date = dayMs === undefined ? null : dateText(dayMs);
  return {
    kind: 'time',
    summary: `${time} UTC, ${WEEKDAYS[weekday]} of week ${week}`,
    fields: [...parts, field(TIME, time, spanOf(parts.slice(5, 7))), field(DATE, date, spanOf(parts.slice(1, 5)))],
  };
}

function contentOf(bits: Bits, application: number, hex: string): Content {
  if (application !== 0) return { kind: 'user', summary: `User block ${application}: ${hex}` };
  const isFiller =
    readUnsigned(bits, MESSAGE_START, MESSAGE_BITS) === FILLER || readUnsigned(bits, MESSAGE_START, 6) === 0;
  if (isFiller) return { kind: 'filler', summary: 'Filler' };
  return timeOf(bits) ?? { kind: 'other', summary: `Type 0 block: ${hex}` };
}

export function dissect({ bits, check }: Frame): Dissection {
  const head = readLayout(bits, 0, HEAD);
  if (bits.length < BLOCK_BITS) return { sender: '', summary: 'Part of a block', fields: head };
  const message = readField(bits, MESSAGE_START, MESSAGE);
  const crc = readField(bits, CHECK_START, CHECK);
  if (check === 'failed') return { sender: '', summary: 'Damaged block', fields: [...head, message, crc] };
  const { kind, summary, fields } = contentOf(bits, head[1].value as number, message.value as string);
  return {
    sender: 'BBC',
    summary,
    fields: [...head, field(KIND, kind, NO_BITS), field(MESSAGE, message.value, message, { children: fields }), crc],
    tone: kind === 'filler' ? 'muted' : undefined,
  };
}
