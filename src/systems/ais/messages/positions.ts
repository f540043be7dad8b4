/** The messages that tell where a ship, a base station or an aircraft is. */
import { defineLayout, spare, type Layout } from '../../../frame/layout';
import { readItdma, readSelectedState, readSotdma } from './communication';
import type { Reader } from './cursor';
import * as row from './rows';
import { below, clauseOf, flag, position } from './rows';

/** The code is this times the square root of the rate in degrees a minute. */
const TURN_SCALE = 4.733;
const TURNING_WITHOUT_RATE = 127;

function turnOf(code: number): number | null {
  if (Math.abs(code) === TURNING_WITHOUT_RATE) return null;
  // Adding 0 turns a negative zero into a plain one.
  return (Math.sign(code) * Math.round(10 * (code / TURN_SCALE) ** 2)) / 10 + 0;
}

export const CLASS_A: Layout = defineLayout(clauseOf('1, 2 and 3'), [
  row.STATUS,
  [
    'turn',
    8,
    'Rate of turn',
    'To starboard is positive.',
    {
      unit: '°/min',
      signed: true,
      notAvailable: -128,
      convert: turnOf,
      names: (code) =>
        Math.abs(code) === TURNING_WITHOUT_RATE ? `Over 5° in 30 s to ${code > 0 ? 'starboard' : 'port'}` : undefined,
    },
  ],
  row.SPEED,
  row.ACCURACY,
  ...position(28),
  row.COURSE,
  row.HEADING,
  row.SECOND,
  [
    'manoeuvre',
    2,
    'Special manoeuvre',
    'A regional passing arrangement; inland, the blue sign.',
    { notAvailable: 0, names: { 1: 'Not engaged', 2: 'Engaged' } },
  ],
  spare(2),
  row.LOW_POWER,
  row.RAIM,
]);

export const BASE_STATION: Layout = defineLayout(clauseOf('4 and 11'), [
  ['year', 14, 'Year', 'The UTC year of the report.', { notAvailable: 0 }],
  ...row.dateAndTime('', '', 'the report'),
  ['second', 6, 'Second', 'The UTC second of the report.', below(60)],
  row.ACCURACY,
  ...position(28),
  row.FIX,
  flag('longRangeRequested', 'Long range requested', 'Ships in this station’s area are to send Message 27 too.'),
  spare(9),
  row.RAIM,
]);

const AIRCRAFT = defineLayout(clauseOf(9), [
  ['altitude', 12, 'Altitude', 'Above the sea.', { unit: 'm', notAvailable: 4095, names: { 4094: 'Or higher' } }],
  ['speed', 10, 'Speed', 'Over the ground.', { unit: 'kn', notAvailable: 1023, names: { 1022: 'Or faster' } }],
  row.ACCURACY,
  ...position(28),
  row.COURSE,
  row.SECOND,
  flag('barometric', 'Barometric', 'The altitude comes from a barometer, not from GNSS.'),
  spare(7),
  row.TERMINAL,
  spare(3),
  row.ASSIGNED,
  row.RAIM,
]);

const CLASS_B_MOTION = [spare(8), row.SPEED, row.ACCURACY, ...position(28), row.COURSE, row.HEADING, row.SECOND];

export const CLASS_B: Layout = defineLayout(clauseOf(18), [
  ...CLASS_B_MOTION,
  row.LOW_POWER,
  spare(1),
  flag('carrierSense', 'Carrier sense', 'The unit listens before it sends, and keeps no slots.'),
  flag('hasDisplay', 'Display', 'The unit can show safety messages.'),
  flag('hasDsc', 'DSC', 'The unit receives DSC.'),
  flag('wholeBand', 'Whole band', 'The unit can work anywhere in the marine band.'),
  flag('managedChannels', 'Managed channels', 'The unit obeys Message 22.'),
  row.ASSIGNED,
  row.RAIM,
]);

const CLASS_B_EXTENDED = defineLayout(clauseOf(19), [
  ...CLASS_B_MOTION,
  spare(4),
  row.NAME,
  row.SHIP_TYPE,
  ...row.DIMENSIONS,
  row.FIX,
  row.RAIM,
  row.TERMINAL,
  row.ASSIGNED,
  spare(4),
]);

export const LONG_RANGE: Layout = defineLayout(clauseOf(27), [
  row.ACCURACY,
  row.RAIM,
  row.STATUS,
  ...position(18),
  ['speed', 6, 'Speed', 'Over the ground.', { unit: 'kn', notAvailable: 63 }],
  ['course', 9, 'Course', 'Over the ground, from true north.', below(360, '°')],
  flag('stale', 'Stale', 'The position is more than 5 s old.'),
  spare(1),
]);

export const POSITION_READERS: Readonly<Record<number, Reader>> = {
  1: (cursor) => readSotdma(cursor.take(CLASS_A)),
  2: (cursor) => readSotdma(cursor.take(CLASS_A)),
  3: (cursor) => readItdma(cursor.take(CLASS_A)),
  4: (cursor) => readSotdma(cursor.take(BASE_STATION)),
  9: (cursor) => readSelectedState(cursor.take(AIRCRAFT)),
  11: (cursor) => readSotdma(cursor.take(BASE_STATION)),
  18: (cursor) => readSelectedState(cursor.take(CLASS_B)),
  19: (cursor) => cursor.take(CLASS_B_EXTENDED),
  27: (cursor) => cursor.take(LONG_RANGE),
};
