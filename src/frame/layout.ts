/** Layouts are tables of data, one line a field, read by `readLayout`. */
import { BitWriter, hexOfBits, hexOfNumber, readUnsigned, toSigned, type Bits } from '../coding/bits';
import { field, type Field, type FieldInfo, type FieldValue } from './field';

/** How bits become a value. With none of these, they are an unsigned number. */
export interface Coding {
  unit?: string;
  /** Overrides the layout's clause. */
  clause?: string;
  signed?: boolean;
  /** The value is (number + offset) / divisor. */
  offset?: number;
  divisor?: number;
  /** The number, or a test for the numbers, that mean "not available". */
  notAvailable?: number | ((raw: number) => boolean);
  /** Words for numbers. */
  names?: Readonly<Record<number, string | undefined>> | ((raw: number) => string | undefined);
  /** `flag` is a boolean, `hex` an upper-case code, `data` lower-case hex of any width. */
  as?: 'flag' | 'hex' | 'data';
  convert?: (raw: number) => FieldValue;
  /** For what is not one number, such as text. */
  read?: (bits: Bits, start: number, width: number) => FieldValue;
  /** The field is kept, shortened, when the bits end inside it. */
  elastic?: boolean;
}

export type Row = readonly [key: string, width: number, label: string, meaning: string, coding?: Coding];

export interface FieldSpec extends FieldInfo, Omit<Coding, 'clause' | 'unit'> {
  readonly width: number;
}

export interface Layout {
  readonly specs: readonly FieldSpec[];
  readonly width: number;
}

export function spare(width: number): Row {
  return ['', width, 'Spare', 'Not used.', width > 48 ? { as: 'data' } : undefined];
}

export function defineField(clause: string, [key, width, label, meaning, coding = {}]: Row): FieldSpec {
  // Every property is set, and in one order, so that all specs share one shape and `readField` stays fast.
  const { unit, signed, offset, divisor, notAvailable, names, as, convert, read, elastic } = coding;
  // No spread: V8 would give each result a shape of its own.
  return {
    key,
    label,
    meaning,
    clause: coding.clause ?? clause,
    unit,
    width,
    signed,
    offset,
    divisor,
    notAvailable,
    names,
    as,
    convert,
    read,
    elastic,
  };
}

export function defineLayout(clause: string, rows: readonly Row[]): Layout {
  const specs = rows.map((row) => defineField(clause, row));
  return { specs, width: specs.reduce((sum, spec) => sum + spec.width, 0) };
}

function valueOfNumber(spec: FieldSpec, raw: number): FieldValue {
  const { notAvailable } = spec;
  if (typeof notAvailable === 'function' ? notAvailable(raw) : notAvailable === raw) return null;
  if (spec.convert) return spec.convert(raw);
  if (spec.as === 'flag') return raw !== 0;
  if (spec.as === 'hex') return hexOfNumber(raw, spec.width);
  return (raw + (spec.offset ?? 0)) / (spec.divisor ?? 1);
}

export function readField(bits: Bits, start: number, spec: FieldSpec, width: number = spec.width): Field {
  if (spec.read) return field(spec, spec.read(bits, start, width), { start, width });
  if (spec.as === 'data') return field(spec, hexOfBits(bits, start, width), { start, width });
  const unsigned = readUnsigned(bits, start, width);
  const raw = spec.signed ? toSigned(unsigned, width) : unsigned;
  const text = typeof spec.names === 'function' ? spec.names(raw) : spec.names?.[raw];
  return field(spec, valueOfNumber(spec, raw), { start, width }, text === undefined ? undefined : { text });
}

/** Fields that lie past `end` are absent, not zero. */
export function readLayout(bits: Bits, start: number, layout: Layout, end: number = bits.length): Field[] {
  const fields: Field[] = [];
  let at = start;
  for (const spec of layout.specs) {
    const width = Math.min(spec.width, end - at);
    if (width <= 0 || (width < spec.width && !spec.elastic)) break;
    fields.push(readField(bits, at, spec, width));
    at += width;
  }
  return fields;
}

/** For modulators. A number is in the field's unit, null is "not available", and what is left out is zero. */
export function writeLayout(
  layout: Layout,
  values: Readonly<Record<string, number | boolean | null | Bits | undefined>>,
  writer: BitWriter = new BitWriter(),
): BitWriter {
  for (const spec of layout.specs) {
    const value = values[spec.key];
    if (value === undefined) writer.write(0, spec.width);
    else if (value === null) writer.write(typeof spec.notAvailable === 'number' ? spec.notAvailable : 0, spec.width);
    else if (typeof value === 'object') writer.append(value, 0, spec.elastic ? value.length : spec.width);
    else writer.write(Math.round(Number(value) * (spec.divisor ?? 1)) - (spec.offset ?? 0), spec.width);
  }
  return writer;
}
