/** The expansion sequence of ITU-R M.821: specifiers, each followed by its data. */
import { group, type Field, type FieldInfo } from '../../frame/field';
import type { Placed } from './call-frame';
import { Cursor } from './cursor';
import { INFO } from './field-infos';
import type { MinuteDecimals } from './geography';
import { DATUM_NAMES, EOS_NAMES, EXPANSION_NAMES, NAME_CHARACTERS, POSITION_SOURCE_NAMES, type Names } from './names';
import { EXPANSION, EXPANSION_SPECIFIERS, LOST, NO_INFORMATION } from './symbols';

export const DATA_REQUESTED = 110;

type Item = readonly [info: FieldInfo, symbols: number, read?: (digits: string) => number | string, names?: Names];

const tenths = (digits: string): number => Number(digits) / 10;
const decimals = (digits: string): number => Number(digits) / 10_000;
const SPEED: Item = [INFO.speed, 2, tenths];
const COURSE: Item = [INFO.course, 2, tenths];

// prettier-ignore
const LAYOUTS: Readonly<Record<number, readonly Item[] | undefined>> = {
  [EXPANSION.finePosition]: [[INFO.latDecimals, 2, decimals], [INFO.lonDecimals, 2, decimals]],
  [EXPANSION.positionSource]: [
    [INFO.positionSource, 1, Number, POSITION_SOURCE_NAMES], [INFO.fixResolution, 1, tenths], [INFO.datum, 1, Number, DATUM_NAMES],
  ],
  [EXPANSION.speed]: [SPEED],
  [EXPANSION.course]: [COURSE],
  [EXPANSION.fineArea]: [[INFO.areaDigits, 8, String], SPEED, COURSE],
  [EXPANSION.persons]: [[INFO.persons, 2]],
};

/** The symbols up to the next specifier. */
function dataCount(cursor: Cursor): number {
  let count = 0;
  while (count < cursor.left && !EXPANSION_SPECIFIERS.includes(cursor.peek(count))) count++;
  return count;
}

function takeData(cursor: Cursor, specifier: number): void {
  const count = dataCount(cursor);
  const layout = LAYOUTS[specifier];
  if (count === 1 && (cursor.peek() === DATA_REQUESTED || cursor.peek() === NO_INFORMATION)) {
    cursor.take(INFO.noData, 1, cursor.peek(), cursor.peek() === DATA_REQUESTED ? 'Requested' : 'Not available');
  } else if (specifier === EXPANSION.name && count > 0) {
    const characters = Array.from({ length: count }, (_, at) => NAME_CHARACTERS[cursor.peek(at)] ?? '\uFFFD');
    cursor.take(INFO.name, count, characters.join('').trim());
  } else if (layout?.reduce((sum, [, symbols]) => sum + symbols, 0) === count) {
    for (const [info, symbols, read = Number, names] of layout) {
      const digits = cursor.digits(symbols);
      if (digits === undefined) cursor.takeUnreadable(info, symbols);
      else cursor.take(info, symbols, read(digits), names?.[Number(digits)]);
    }
  } else if (count > 0) cursor.take(INFO.expansionUnread, count, cursor.spell(count), undefined, 'of no known layout');
}

export interface Expansion {
  field: Field;
  faults: readonly string[];
  decimals: MinuteDecimals | undefined;
}

/** Only an expansion that passed its check is ever stored. */
export function readExpansion(placed: Placed): Expansion {
  const cursor = new Cursor(placed, Math.max(0, placed.symbols.length - 2));
  const subjects: string[] = [];
  while (cursor.left > 0) {
    const specifier = cursor.takeCommand(INFO.specifier, EXPANSION_NAMES);
    subjects.push(EXPANSION_NAMES[specifier] ?? 'Unknown');
    takeData(cursor, specifier);
  }
  cursor.end = placed.symbols.length;
  cursor.takeCommand(INFO.expansionEos, EOS_NAMES);
  if (cursor.has(1)) cursor.take(INFO.expansionEcc, 1, cursor.peek() === LOST ? null : cursor.peek());

  const [lat, lon] = [INFO.latDecimals, INFO.lonDecimals].map(
    (info) => cursor.fields.find((one) => one.info === info)?.value,
  );
  return {
    field: group('section', INFO.expansion, cursor.fields, { text: subjects.join(', ') }),
    faults: cursor.faults,
    decimals: typeof lat === 'number' && typeof lon === 'number' ? { lat, lon } : undefined,
  };
}
