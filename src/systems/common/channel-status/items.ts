/** Channel-status layouts are tables of these. They are not `Layout`s, as their numbers run from the low bit up. */
import type { FieldInfo, FieldValue } from '../../../frame/field';

export interface Reading {
  value: FieldValue;
  text?: string;
  warning?: string;
}

export type Reader = (code: number, status: Uint8Array) => Reading;

export interface Item extends FieldInfo {
  /** The number of its first bit in the block. */
  readonly first: number;
  readonly width: number;
  readonly read: Reader;
  /** Left out, it is in every block of its layout. */
  readonly isIn?: (status: Uint8Array) => boolean;
}

export type Place = readonly [byte: number, bit: number, width: number];
export type ItemRow = readonly [
  key: string,
  place: Place,
  label: string,
  meaning: string,
  read: Reader,
  extras?: Pick<Item, 'unit' | 'isIn'>,
];

export function defineItems(clause: string, rows: readonly ItemRow[]): Item[] {
  return rows.map(([key, [byte, bit, width], label, meaning, read, extras]) => {
    return { key, label, meaning, clause, first: 8 * byte + bit, width, read, unit: extras?.unit, isIn: extras?.isIn };
  });
}

const RESERVED_CODE = 'This code is reserved.';
export const NOT_INDICATED = 'not indicated';

export const flag: Reader = (code) => ({ value: code === 1 });

export const reserved: Reader = (code) => ({
  value: code,
  warning: code === 0 ? undefined : 'Reserved bits should be 0.',
});

export function named(names: Readonly<Record<number, string | undefined>>): Reader {
  return (code) => {
    const text = names[code];
    return text === undefined ? { value: code, text: 'reserved', warning: RESERVED_CODE } : { value: code, text };
  };
}

/** Codes that stand for a quantity, or for words in place of one. */
export function quantity(values: Readonly<Record<number, number | string | undefined>>): Reader {
  return (code) => {
    const value = values[code];
    if (typeof value === 'number') return { value };
    return value === undefined
      ? { value: null, text: `reserved code ${code}`, warning: RESERVED_CODE }
      : { value: null, text: value };
  };
}

/** Both layouts code a word length as so many bits short of the longest. */
export const BITS_SHORT: Readonly<Record<number, number>> = { 5: 0, 4: 1, 2: 2, 6: 3, 1: 4 };

export function wordLength(longestOf: (status: Uint8Array) => number | undefined): Reader {
  const bitsShort = quantity({ 0: NOT_INDICATED, ...BITS_SHORT });
  return (code, status) => {
    const reading = bitsShort(code, status);
    if (typeof reading.value !== 'number') return reading;
    const longest = longestOf(status);
    return longest === undefined
      ? { value: null, text: `${reading.value} bits below a maximum that is not known` }
      : { value: longest - reading.value };
  };
}
