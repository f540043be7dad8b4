/** Messages from values, through the dissector's own layouts. */
import { BitWriter, type Bits } from '../../../coding/bits';
import { writeLayout, type Layout } from '../../../frame/layout';
import { HEADER } from '../messages/message';
import { textBits } from '../messages/text';

export type Values = Readonly<Record<string, number | boolean | string | null | undefined>>;

/**
 * Writes the header, then each layout. Numbers are in their field's unit, except where a field converts its number
 * by a rule of its own, as the rate of turn does. A field that is null and has no one code for that gets all ones.
 */
export function compose(values: Values, ...layouts: readonly Layout[]): Bits {
  const writer = new BitWriter();
  for (const layout of [HEADER, ...layouts]) {
    const coded = layout.specs.map(
      ({ key, width, notAvailable, signed }): [string, Exclude<Values[string], string> | Bits] => {
        const value = values[key];
        if (typeof value === 'string') return [key, textBits(value.padEnd(width / 6, '@'))];
        if (value !== null || typeof notAvailable === 'number') return [key, value];
        return [key, new BitWriter().write(2 ** (signed ? width - 1 : width) - 1, width).finish()];
      },
    );
    writeLayout(layout, Object.fromEntries(coded), writer);
  }
  return writer.write(0, -writer.length & 7).finish();
}
