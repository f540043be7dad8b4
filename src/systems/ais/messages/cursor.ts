import { readUnsigned, type Bits } from '../../../coding/bits';
import { group, type Field, type FieldInfo, type FieldValue } from '../../../frame/field';
import { defineField, readField, readLayout, type FieldSpec, type Layout } from '../../../frame/layout';

/** Reads a message from the cursor on. */
export type Reader = (cursor: Cursor) => void;

const REST = defineField('ITU-R M.1371', ['', 0, 'Further bits', 'Padding, or what no layout covers.', { as: 'data' }]);

export function valueIn(fields: readonly Field[], key: string): FieldValue | undefined {
  for (const one of fields) if (one.info.key === key) return one.value;
  return undefined;
}

/** Walks over a message and gathers its fields. What lies past the end is absent, so any length can be read. */
export class Cursor {
  readonly fields: Field[] = [];
  /** Set once a field did not fit: later ones, though narrower, would be read from the wrong place. */
  private cut = false;

  constructor(
    readonly bits: Bits,
    public at = 0,
    public end: number = bits.length,
  ) {}

  get left(): number {
    return this.cut ? 0 : this.end - this.at;
  }

  peek(width: number, ahead = 0): number {
    return readUnsigned(this.bits, this.at + ahead, width);
  }

  take(layout: Layout): this {
    if (this.cut) return this;
    const fields = readLayout(this.bits, this.at, layout, this.end);
    for (const one of fields) this.add(one);
    this.cut = fields.length < layout.specs.length;
    return this;
  }

  /** One field that takes all that is left, in whole units of `unitBits`. */
  takeRest(spec: FieldSpec, unitBits = 1): void {
    const width = this.left - (this.left % unitBits);
    if (width > 0) this.add(readField(this.bits, this.at, spec, width));
  }

  /** Gathers what `read` takes under one heading, which `digest` may sum up. */
  nest(
    shape: 'section' | 'record' | 'list',
    info: FieldInfo,
    read: Reader,
    digest?: (children: readonly Field[]) => string | undefined,
  ): void {
    const before = this.fields.length;
    read(this);
    if (this.fields.length === before) return;
    const children = this.fields.splice(before);
    this.fields.push(group(shape, info, children, digest && { text: digest(children) }));
  }

  /** A list of as many whole entries as there are, up to `most`. */
  repeat(list: FieldInfo, entry: FieldInfo, layout: Layout, most: number): void {
    this.nest('list', list, () => {
      for (let count = 0; count < most && this.left >= layout.width; count++) {
        this.nest('record', entry, () => this.take(layout));
      }
    });
  }

  add(one: Field): void {
    this.fields.push(one);
    this.at += one.width;
  }

  /** Shows raw whatever has not been read. */
  finish(): void {
    this.cut = false;
    this.takeRest(REST);
  }
}

/** For a group, or a field that no layout reads. It has a spec's shape, which keeps the walks over fields fast. */
export function heading(clause: string, key: string, label: string, meaning: string): FieldInfo {
  return defineField(clause, [key, 0, label, meaning]);
}
