/** The communication state: how a station keeps time and which slots it will use. */
import { defineLayout, spare, type Layout, type Row } from '../../../frame/layout';
import { heading, type Cursor } from './cursor';
import { below, flag } from './rows';

const SOTDMA = 'ITU-R M.1371, Annex 2, SOTDMA communication state';
const ITDMA = 'ITU-R M.1371, Annex 2, ITDMA communication state';
export const SELECTED_STATE_BITS = 20;

const SYNC: Row = [
  'sync',
  2,
  'Synchronization',
  'Where the station’s slot timing comes from.',
  { names: ['UTC direct', 'UTC indirect', 'A base station', 'Another station'] },
];
const TIMEOUT: Row = [
  'slotTimeout',
  3,
  'Slot time-out',
  'How many more minutes the station keeps this slot.',
  { unit: 'min' },
];
const sotdma = (...rows: Row[]): Layout => defineLayout(SOTDMA, [SYNC, TIMEOUT, ...rows]);
const WITH_SLOT = sotdma(['slot', 14, 'Slot number', 'The slot of this transmission, from 0 to 2249.']);
const WITH_STATIONS = sotdma(['stationsHeard', 14, 'Stations heard', 'How many other stations this one receives.']);
const WITH_OFFSET = sotdma([
  'slotOffset',
  14,
  'Slot offset',
  'How far on the station’s next slot lies; 0 gives it up.',
]);
const WITH_TIME = sotdma(
  ['utcHour', 5, 'UTC hour', 'The hour by the station’s clock.', below(24)],
  ['utcMinute', 7, 'UTC minute', 'The minute by the station’s clock.', below(60)],
  spare(2),
);
/** The time-out says what the rest holds. */
export const SOTDMA_LAYOUTS: readonly Layout[] = [
  WITH_OFFSET,
  WITH_TIME,
  WITH_SLOT,
  WITH_STATIONS,
  WITH_SLOT,
  WITH_STATIONS,
  WITH_SLOT,
  WITH_STATIONS,
];

export const ITDMA_LAYOUT: Layout = defineLayout(ITDMA, [
  SYNC,
  ['slotIncrement', 13, 'Slot increment', 'How far on the next transmission lies; 0 if there is none.'],
  [
    'slotCount',
    3,
    'Slots',
    'How many slots the next transmission takes.',
    { convert: (raw) => (raw % 5) + 1, names: (raw) => (raw >= 5 ? 'The increment is 8192 more' : undefined) },
  ],
  flag('keepSlot', 'Keep', 'The slot stays allocated for one more minute.'),
]);
export const SELECTOR: Layout = defineLayout(ITDMA, [
  flag('itdma', 'ITDMA', 'The state that follows is ITDMA, not SOTDMA.'),
]);

const SOTDMA_INFO = heading(SOTDMA, '', 'SOTDMA state', 'The station’s place in the self-organized schedule.');
const ITDMA_INFO = heading(ITDMA, '', 'ITDMA state', 'Announces a transmission outside the regular schedule.');

export function readSotdma(cursor: Cursor): void {
  cursor.nest('section', SOTDMA_INFO, () => cursor.take(SOTDMA_LAYOUTS[cursor.peek(3, 2)]));
}

export function readItdma(cursor: Cursor): void {
  cursor.nest('section', ITDMA_INFO, () => cursor.take(ITDMA_LAYOUT));
}

export function readSelectedState(cursor: Cursor): void {
  const read = cursor.peek(1) ? readItdma : readSotdma;
  read(cursor.take(SELECTOR));
}
