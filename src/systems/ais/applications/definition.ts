import type { Field } from '../../../frame/field';
import type { Layout } from '../../../frame/layout';
import type { Reader } from '../messages/cursor';

/** One that has only a name is shown raw. */
export interface Application {
  name: string;
  read?: Reader;
  /** Data of another length is something else under the same number, and is shown raw. */
  leastBits?: number;
  mostBits?: number;
  digest?: (fields: readonly Field[]) => string | undefined;
}

export const IMO_289 = 'IMO SN.1/Circ.289';

/** Senders may fill their slot, or pad a longer message a little. */
const SLOT_DATA_BITS = 112;
const MOST_PADDING_BITS = 32;

/** Sums an application up by those of the given fields that have a value. */
export function listing(...keys: string[]): Application['digest'] {
  return (fields) =>
    fields
      .filter(({ info, value }) => keys.includes(info.key) && value !== null)
      .map(({ info, value, text }) => {
        if (typeof value !== 'number') return value as string;
        return text ?? `${info.label.toLowerCase()} ${value}${info.unit ? ` ${info.unit}` : ''}`;
      })
      .join(', ');
}

/** An application of one layout. Senders often leave out the spare bits at its end. */
export function fixed(name: string, layout: Layout, ...digestKeys: string[]): Application {
  const last = layout.specs[layout.specs.length - 1];
  const leastBits = layout.width - (last.key === '' ? last.width : 0);
  const mostBits = Math.max(SLOT_DATA_BITS, layout.width + MOST_PADDING_BITS);
  return { name, leastBits, mostBits, read: (cursor) => cursor.take(layout), digest: listing(...digestKeys) };
}
