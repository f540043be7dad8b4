/** Layouts for the data bits of one block, and ranges for the fields that run across a check word. */
import { BitWriter, type BitRange } from '../../../coding/bits';
import type { Field, FieldInfo } from '../../../frame/field';
import { defineLayout, readLayout, type Coding, type Row } from '../../../frame/layout';
import type { Carried } from '../follow/carried';
import { BLOCK_BITS, BLOCK_NAMES, DATA_BITS, LOST } from '../group';
import { textOfWord } from '../tables/charset';
import type { Region } from '../tables/programme-types';
import type { TmcTables } from '../tables/tmc-tables';

export type BlockName = 'A' | 'B' | 'C' | 'D';

/** One group, as the functions that read its content get it. Any of its words but B may be `LOST`. */
export interface Group {
  a: number;
  b: number;
  c: number;
  d: number;
  carried: Carried;
  region: Region;
  tables: TmcTables;
}

/** Adds the fields of a group's content, and returns a digest of them. */
export type Content = (group: Group, fields: Field[]) => string;

export type WordReader = (word: number) => readonly Field[];

const CACHE_SLOTS = 256;
const NOTHING: readonly Field[] = [];

/** Stations repeat the same few words, and fields never change, so those of recent words are used again. */
export function cached<Value>(make: (word: number) => Value): (word: number) => Value {
  const words = new Int32Array(CACHE_SLOTS).fill(-2);
  const values = new Array<Value>(CACHE_SLOTS);
  return (word) => {
    const slot = Math.imul(word, 0x9e3779b1) >>> 24;
    if (words[slot] !== word) {
      words[slot] = word;
      values[slot] = make(word);
    }
    return values[slot];
  };
}

/** Bits are numbered as the standard does, from 15 for the first of a block down to 0. */
export function rangeOf(first: BlockName, firstBit: number, last: BlockName, lastBit: number): BitRange {
  const indexOf = (block: BlockName, bit: number): number =>
    BLOCK_NAMES.indexOf(block) * BLOCK_BITS + DATA_BITS - 1 - bit;
  return { start: indexOf(first, firstBit), width: indexOf(last, lastBit) - indexOf(first, firstBit) + 1 };
}

/** Reads the rows from `firstBit` of a block on. A lost block has no fields. */
export function wordReader(clause: string, block: BlockName, firstBit: number, rows: readonly Row[]): WordReader {
  const layout = defineLayout(clause, rows);
  const { start } = rangeOf(block, firstBit, block, 0);
  const shift = firstBit + 1 - layout.width;
  const read = cached((value) =>
    readLayout(new BitWriter().write(0, start).write(value, layout.width).finish(), start, layout),
  );
  return (word) => (word === LOST ? NOTHING : read((word >> shift) & ((1 << layout.width) - 1)));
}

export function add(fields: Field[], more: readonly Field[]): void {
  for (let index = 0; index < more.length; index++) fields.push(more[index]);
}

export function info(clause: string, key: string, label: string, meaning: string, unit?: string): FieldInfo {
  return { key, label, meaning, clause, unit };
}

export const FLAG: Coding = { as: 'flag' };
export const HEX: Coding = { as: 'hex' };

export function characters(meaning: string): Row {
  return ['', DATA_BITS, 'Characters', meaning, { convert: textOfWord }];
}

const pairOf = cached((word) => (word === LOST ? '··' : textOfWord(word)));

/** For a digest: the whole text if this group completes it, and else the characters that it holds. */
export function digestOfText(
  name: string,
  text: string | undefined,
  segment: number,
  c: number | undefined,
  d: number,
): string {
  if (text !== undefined) return `${name} “${text.replaceAll('\n', ' ')}”`;
  return `${name} part ${segment}: ${c === undefined ? '' : pairOf(c)}${pairOf(d)}`;
}
