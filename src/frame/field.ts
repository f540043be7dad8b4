import type { BitRange } from '../coding/bits';

/** In everyday units. Null is "not available". */
export type FieldValue = string | number | boolean | null | readonly FieldValue[] | FieldValues;
export interface FieldValues {
  readonly [key: string]: FieldValue;
}

/** What is the same each time a field occurs. */
export interface FieldInfo {
  /** Its name in JSON, CSV and filters. A field with the key '' is shown, but its value is not exported. */
  readonly key: string;
  readonly label: string;
  /** One line. */
  readonly meaning: string;
  /** Where the standard defines it. */
  readonly clause: string;
  readonly unit?: string;
}

/** A field made from earlier frames alone has width 0. */
export interface Field extends BitRange {
  readonly info: FieldInfo;
  /** A `record` exports its children as an object, a `list` as an array; those of any other join its siblings. */
  readonly shape: 'value' | 'section' | 'record' | 'list';
  readonly value: FieldValue;
  /** The value in words, exported as the key with "Text" added. For a group, a digest that is only shown. */
  readonly text: string | undefined;
  /** How the field breaks its standard. */
  readonly warning: string | undefined;
  readonly children: readonly Field[];
}

export interface FieldExtras {
  text?: string;
  warning?: string;
  children?: readonly Field[];
}

export const NO_BITS: BitRange = { start: 0, width: 0 };
const NO_FIELDS: readonly Field[] = [];

export function field(info: FieldInfo, value: FieldValue, range: BitRange, extras?: FieldExtras): Field {
  const { start, width } = range;
  const children = extras?.children ?? NO_FIELDS;
  return { info, shape: 'value', value, start, width, text: extras?.text, warning: extras?.warning, children };
}

/** The smallest range that holds all the given ones. */
export function spanOf(ranges: readonly BitRange[]): BitRange {
  let start = Infinity;
  let end = 0;
  for (const range of ranges) {
    if (range.width === 0) continue;
    start = Math.min(start, range.start);
    end = Math.max(end, range.start + range.width);
  }
  return end === 0 ? NO_BITS : { start, width: end - start };
}

export function group(
  shape: 'section' | 'record' | 'list',
  info: FieldInfo,
  children: readonly Field[],
  extras?: Omit<FieldExtras, 'children'>,
): Field {
  const { start, width } = spanOf(children);
  return { info, shape, value: null, start, width, text: extras?.text, warning: extras?.warning, children };
}

function groupValue(shape: Field['shape'], children: readonly Field[]): FieldValue {
  if (shape !== 'list') return valuesOf(children);
  return children.map((one) => (one.shape === 'value' ? one.value : groupValue(one.shape, one.children)));
}

const textKeys = new Map<string, string>();

function textKeyOf(key: string): string {
  let textKey = textKeys.get(key);
  if (textKey === undefined) textKeys.set(key, (textKey = `${key}Text`));
  return textKey;
}

/** Returns a hash of the keys, which goes on from `hash`. */
function collect(fields: readonly Field[], values: Record<string, FieldValue>, hash: number): number {
  for (const { info, shape, value, text, children } of fields) {
    const { key } = info;
    if (key !== '' && shape !== 'section') {
      values[key] = shape === 'value' ? value : groupValue(shape, children);
      hash = (Math.imul(hash, 31) + 2 * key.length) & HASH_MASK;
      if (shape !== 'value') continue;
      if (text !== undefined) {
        values[textKeyOf(key)] = text;
        hash++;
      }
    }
    if (children.length > 0 && (shape === 'section' || shape === 'value')) hash = collect(children, values, hash);
  }
  return hash;
}

/**
 * V8 turns an object that gains many computed keys into a slow dictionary, unless a copied object has had the same
 * keys in the same order. So one copy of each kind is kept, by the hash of its keys.
 */
const exemplars = new Map<number, FieldValues>();
const MOST_EXEMPLARS = 2048;
const HASH_MASK = 0xfffffff;

/** The tree as plain data: the `fields` of JSON output, and what filters and summaries read. */
export function valuesOf(fields: readonly Field[]): FieldValues {
  const values: Record<string, FieldValue> = {};
  const hash = collect(fields, values, 1);
  if (!exemplars.has(hash) && exemplars.size < MOST_EXEMPLARS) exemplars.set(hash, { ...values });
  return values;
}

export type Tone = 'alert' | 'warning' | 'muted';

export interface Dissection {
  /** PI, MMSI, address or the like; '' if the frame does not say. */
  sender: string;
  /** One line for the frame list. */
  summary: string;
  fields: readonly Field[];
  /** `alert` is for distress, and only on a frame that its check vouches for. */
  tone?: Tone;
}

/** Six decimals place a position to a tenth of a metre; nothing here is finer. */
export function numberText(value: number): string {
  return String(Number(value.toFixed(6)));
}

/** A field's value for people. */
export function fieldText({ shape, value, text, info }: Field): string {
  if (shape !== 'value') return text ?? '';
  if (value === null) return text ?? 'not available';
  const plain =
    typeof value === 'number'
      ? numberText(value)
      : typeof value === 'boolean'
        ? value
          ? 'yes'
          : 'no'
        : typeof value === 'string'
          ? value
          : JSON.stringify(value);
  const withUnit = info.unit ? `${plain}${info.unit === '°' ? '' : ' '}${info.unit}` : plain;
  if (text === undefined || text === plain) return withUnit;
  // A word that is only a key adds nothing to its text; an identity comes before what is known about it.
  if (typeof value === 'string') return /\d/.test(value) ? `${value} (${text})` : text;
  return `${text} (${withUnit})`;
}
