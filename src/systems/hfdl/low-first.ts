/** HFDL sends every number with its lowest bit first, and layouts read the highest first. These bridge the two. */
import { bitAt, BitWriter, readUnsigned, reverseBits, type Bits } from '../../coding/bits';
import { field, type Field } from '../../frame/field';
import { readField, writeLayout, type FieldSpec, type Layout } from '../../frame/layout';

/** Up to 32 bits. */
export function numberAt(bits: Bits, start: number, width: number): number {
  return reverseBits(readUnsigned(bits, start, width), width);
}

/** A spec with its own `read` takes the bits as they stand. */
export function readLowFirstField(bits: Bits, start: number, spec: FieldSpec, width: number = spec.width): Field {
  if (spec.read) return readField(bits, start, spec, width);
  const { value, text } = readField(new BitWriter().write(numberAt(bits, start, width), width).finish(), 0, spec);
  return field(spec, value, { start, width }, { text });
}

/** Fields that lie past `end` are absent. */
export function readLowFirst(bits: Bits, start: number, layout: Layout, end: number = bits.length): Field[] {
  const fields: Field[] = [];
  let at = start;
  for (const spec of layout.specs) {
    if (at + spec.width > end) break;
    fields.push(readLowFirstField(bits, at, spec));
    at += spec.width;
  }
  return fields;
}

/** For the modulator: the octets of a layout. A field with its own `read` is given as it stands on the air. */
export function writeLowFirst(layout: Layout, values: Parameters<typeof writeLayout>[1]): number[] {
  const highFirst = writeLayout(layout, values).finish();
  const octets = new Array<number>(layout.width / 8).fill(0);
  let start = 0;
  for (const { width, read } of layout.specs) {
    for (let bit = 0; bit < width; bit++)
      octets[(start + bit) >> 3] |= bitAt(highFirst, start + (read ? bit : width - 1 - bit)) << ((start + bit) & 7);
    start += width;
  }
  return octets;
}
