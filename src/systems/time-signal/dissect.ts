import type { BitRange } from '../../coding/bits';
import {
  field,
  NO_BITS,
  spanOf,
  type Dissection,
  type Field,
  type FieldInfo,
  type FieldValue,
} from '../../frame/field';
import type { Frame } from '../../frame/frame';
import { formatUtc } from '../../frame/units';
import { instantText } from '../common/time-text';
import { stringIn } from '../common/values';
import {
  codedDut1Tenths,
  EMPHASIS,
  heardOf,
  markedDut1Tenths,
  numberIn,
  NUMBERS,
  utcMsOf,
  wrongSeconds,
  type Numbers,
} from './minute';

const CODE = 'NIST SP 432, WWV and WWVH time code';
const DUT1 = 'ITU-R TF.460 Annex 2';

function info(key: string, label: string, meaning: string, clause = CODE, unit?: string): FieldInfo {
  return { key, label, meaning, clause, unit };
}

const INFO = {
  station: info('station', 'Station', 'WWV in Colorado ticks at 1000 Hz, and WWVH in Hawaii at 1200 Hz.'),
  utc: info('utc', 'Time', 'UTC at the minute mark, where the frame begins.'),
  year: info('year', 'Year', 'The last two digits.'),
  day: info('dayOfYear', 'Day of the year', '1 is the first of January.'),
  hour: info('hour', 'Hour', 'In UTC.'),
  minute: info('minute', 'Minute', 'The one that began at the mark.'),
  dut1: info('dut1', 'DUT1', 'The time by the Earth’s rotation, UT1, less UTC.', DUT1, 's'),
  coded: info('dut1Coded', 'In the time code', 'A sign, and tenths of a second up to 7.', CODE, 's'),
  marked: info('dut1Marked', 'In the ticks', 'A tenth for each emphasised second: up from 1, down from 9.', DUT1, 's'),
  emphasised: info('emphasised', 'Emphasised seconds', 'Those with a second tick, or a long one.', DUT1),
  leap: info('leapWarning', 'Leap second', 'One is added at the end of this month.'),
  summer: info('daylightTime', 'Daylight time', 'In the United States, on this UTC day.'),
};

/** By the flags for the start of the day, and twice that for its end. */
const DAYLIGHT = ['off', 'ends', 'begins', 'on'];

export function dut1Text(seconds: number): string {
  return `DUT1 ${seconds > 0 ? '+' : ''}${seconds.toFixed(1)} s`;
}

export function dissect(frame: Frame): Dissection {
  const heard = heardOf(frame);
  const held = (range: BitRange): BitRange => (range.start + range.width <= heard.length ? range : NO_BITS);
  const bitsOf = (...names: (keyof Numbers)[]): BitRange =>
    held(spanOf(names.flatMap((name) => NUMBERS[name].map(([start, width]) => ({ start, width })))));
  const known = (value: number | undefined, convert = (some: number): FieldValue => some): FieldValue =>
    value === undefined || Number.isNaN(value) ? null : convert(value);
  const seconds = (tenths: number | undefined): FieldValue => known(tenths, (some) => some / 10);

  const station = stringIn(frame.tags?.station);
  const utcMs = utcMsOf(heard);
  const [coded, marked] = [codedDut1Tenths(heard), markedDut1Tenths(heard)];
  const emphasised = [...heard.slice(EMPHASIS.start, EMPHASIS.start + EMPHASIS.width).entries()].flatMap(([at, bit]) =>
    bit ? at + 1 : [],
  );
  const wrong = wrongSeconds(heard);
  const parts = (['year', 'day', 'hour', 'minute'] as const).map((name) =>
    field(INFO[name], known(numberIn(heard, name)), bitsOf(name)),
  );
  const [atStart, atEnd] = [numberIn(heard, 'summerAtStart'), numberIn(heard, 'summerAtEnd')];
  const tenths = marked ?? coded;
  const fields: Field[] = [
    field(INFO.station, station ?? null, NO_BITS),
    field(INFO.utc, known(utcMs, instantText), spanOf(parts), {
      children: parts,
      warning: Number.isNaN(utcMs)
        ? 'There is no such time.'
        : wrong.length > 0
          ? `Fixed bits are wrong: ${wrong.join(', ')}.`
          : undefined,
    }),
    field(INFO.dut1, seconds(tenths), held(EMPHASIS), {
      children: [
        field(INFO.coded, seconds(coded), bitsOf('dut1IsPositive', 'dut1Tenths')),
        field(INFO.marked, seconds(marked), held(EMPHASIS)),
        field(INFO.emphasised, emphasised, held(EMPHASIS)),
      ],
    }),
    field(INFO.leap, known(numberIn(heard, 'leapWarning'), Boolean), bitsOf('leapWarning')),
    field(INFO.summer, DAYLIGHT[(atStart ?? NaN) + 2 * (atEnd ?? NaN)] ?? null, bitsOf('summerAtStart', 'summerAtEnd')),
  ];
  const summary = [utcMs ? formatUtc(utcMs) : 'Minute mark', tenths !== undefined && dut1Text(tenths / 10)];
  return { sender: station ?? '', summary: summary.filter(Boolean).join(', '), fields };
}
