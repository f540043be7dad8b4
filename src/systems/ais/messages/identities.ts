/** The messages that tell what a ship or an aid to navigation is. */
import { readUnsigned } from '../../../coding/bits';
import { stationOf } from '../../../coding/mmsi';
import { field } from '../../../frame/field';
import { defineField, defineLayout, spare, type Layout, type Row } from '../../../frame/layout';
import type { Cursor, Reader } from './cursor';
import { AID_TYPE_NAMES } from './names';
import * as row from './rows';
import { clauseOf, flag, position, text } from './rows';
import { readPaddedText, readText } from './text';

export const VOYAGE: Layout = defineLayout(clauseOf(5), [
  [
    'version',
    2,
    'AIS version',
    'The edition that the station follows.',
    { names: ['M.1371-1', 'M.1371-3', 'M.1371-5', 'Later'] },
  ],
  ['imo', 30, 'IMO number', 'The hull’s number for life.', { notAvailable: 0 }],
  row.CALLSIGN,
  row.NAME,
  row.SHIP_TYPE,
  ...row.DIMENSIONS,
  row.FIX,
  ...row.dateAndTime('eta', 'ETA', 'the expected arrival'),
  ['draught', 8, 'Draught', 'The greatest present static draught.', { unit: 'm', divisor: 10, notAvailable: 0 }],
  text('destination', 20, 'Destination', 'As the crew entered it.'),
  row.TERMINAL,
  spare(1),
]);

const PART: Row = [
  'part',
  2,
  'Part',
  'Part A has the name, and part B the rest.',
  { names: ['A', 'B', 'Undefined', 'Undefined'] },
];
const UNIT: readonly Row[] = [
  PART,
  row.SHIP_TYPE,
  text('vendor', 3, 'Vendor', 'The code of the unit’s maker.'),
  ['model', 4, 'Model', 'The maker’s number for the unit’s model.'],
  ['serial', 20, 'Serial number', 'The maker’s number for this unit.'],
  row.CALLSIGN,
];
const UNIT_END: readonly Row[] = [
  row.FIX,
  ['vdes', 2, 'VDES capability', 'How much of VDES the unit has (spare before M.1371-6).'],
];
export const STATIC_A: Layout = defineLayout(clauseOf(24), [PART, row.NAME]);
export const STATIC_B: Layout = defineLayout(clauseOf(24), [...UNIT, ...row.DIMENSIONS, ...UNIT_END]);
const STATIC_B_OF_CRAFT = defineLayout(clauseOf(24), [
  ...UNIT,
  row.identity('parentMmsi', 'Parent ship', 'The MMSI of the ship that this craft belongs to.'),
  ...UNIT_END,
]);
const STATIC_UNDEFINED = defineLayout(clauseOf(24), [PART]);

function readStaticData(cursor: Cursor): void {
  const isCraft = stationOf(readUnsigned(cursor.bits, 8, 30)).kind === 'craft';
  cursor.take([STATIC_A, isCraft ? STATIC_B_OF_CRAFT : STATIC_B][cursor.peek(2)] ?? STATIC_UNDEFINED);
}

const AID_STATUS: Row = [
  'aidStatus',
  8,
  'Status',
  'The state of the light, racon and alarms, in a regional code.',
  { as: 'hex' },
];
export const AID: Layout = defineLayout(clauseOf(21), [
  ['aidType', 5, 'Type of aid', 'The kind of mark, as IALA lists them.', { names: AID_TYPE_NAMES }],
  row.NAME,
  row.ACCURACY,
  ...position(28),
  ...row.DIMENSIONS,
  row.FIX,
  row.SECOND,
  flag('offPosition', 'Off position', 'A floating aid has left its place.'),
  AID_STATUS,
  row.RAIM,
  flag('virtual', 'Virtual', 'Nothing is there: the aid exists only in AIS.'),
  row.ASSIGNED,
  spare(1),
]);
const NAME_EXTENSION = defineField(clauseOf(21), [
  '',
  0,
  'Name extension',
  'The name past its 20th character.',
  { read: readText },
]);

function readAid(cursor: Cursor): void {
  const { bits, fields } = cursor.take(AID);
  if (cursor.left < 6) return;
  const extension = readPaddedText(bits, cursor.at, cursor.left);
  cursor.takeRest(NAME_EXTENSION, 6);
  const index = fields.findIndex((one) => one.info.key === 'name');
  const name = fields[index];
  const first = readPaddedText(bits, name.start, name.width);
  if (6 * first.length === name.width) fields[index] = field(name.info, (first + extension).trim() || null, name);
}

const SINGLE_SLOT_AID = defineLayout(clauseOf(28), [
  row.SECOND,
  ...position(28),
  ['restricted', 2, 'Restricted use', 'Whether the use of the aid is restricted; 0 if not.'],
  [
    'aidStation',
    3,
    'Kind of station',
    'Whether the aid is really there, and who sends for it.',
    { names: ['Floating', 'Fixed', 'Synthetic, predicted', 'Synthetic, monitored', 'Virtual', 'Mobile'] },
  ],
  ['aidType', 7, 'Type of aid', 'The kind of mark, as IALA lists them.', { names: AID_TYPE_NAMES }],
  ['resourceNumber', 17, 'Resource number', 'The aid’s part of its maritime resource name.'],
  ['dimensionType', 4, 'Dimension type', 'Says what the two dimensions mean.'],
  ['dimensionA', 9, 'Dimension A', 'Raw; its meaning follows from the dimension type.'],
  ['dimensionB', 11, 'Dimension B', 'Raw; its meaning follows from the dimension type.'],
  flag('moreData', 'More data', 'Other messages tell more of this aid.'),
  flag('charted', 'Charted', 'The aid is on the chart.'),
  ['onStation', 4, 'On station', 'Raw; whether the aid is where it should be.'],
  AID_STATUS,
  spare(1),
  flag('authenticated', 'Authenticated', 'The sender says that the message is authenticated.'),
]);

export const IDENTITY_READERS: Readonly<Record<number, Reader>> = {
  5: (cursor) => cursor.take(VOYAGE),
  21: readAid,
  24: readStaticData,
  28: (cursor) => cursor.take(SINGLE_SLOT_AID),
};
