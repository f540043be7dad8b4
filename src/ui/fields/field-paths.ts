/** A field is named by its path: its index at each level of the tree. */
import { literalOf } from '../../engine/filter/parse';
import { FRAME_KEYS } from '../../engine/filter/subject';
import type { Field } from '../../frame/field';

export type Path = number[];

/** The field, after all that it lies within. */
export function fieldsAlong(fields: readonly Field[], path: Path | undefined): Field[] {
  const field = path?.length ? fields.at(path[0]) : undefined;
  return field && path ? [field, ...fieldsAlong(field.children, path.slice(1))] : [];
}

export function fieldAt(fields: readonly Field[], path: Path | undefined): Field | undefined {
  return fieldsAlong(fields, path).at(-1);
}

export interface Placed {
  field: Field;
  path: Path;
}

/** Every field in reading order, but for the children of those that are not open. */
export function flatten(
  fields: readonly Field[],
  isOpen: (placed: Placed) => boolean = () => true,
  above: Path = [],
): Placed[] {
  return fields.flatMap((field, index) => {
    const placed = { field, path: [...above, index] };
    return [placed, ...(isOpen(placed) ? flatten(field.children, isOpen, placed.path) : [])];
  });
}

/** The narrowest field that holds a bit, with an exported value if there is one. */
export function pathOfBit(fields: readonly Field[], bit: number): Path | undefined {
  const holders = flatten(fields).filter(({ field }) => bit >= field.start && bit < field.start + field.width);
  const isNamed = ({ field }: Placed): number => Number(field.shape === 'value' && field.info.key !== '');
  return holders.sort((a, b) => isNamed(b) - isNamed(a) || a.field.width - b.field.width).at(0)?.path;
}

/** The filter for frames that have the same value there, if the field has a value to filter on. */
export function filterFor(fields: readonly Field[], path: Path): string | undefined {
  const along = fieldsAlong(fields, path);
  const field = along.at(-1);
  if (field?.shape !== 'value' || (typeof field.value === 'object' && field.value !== null)) return undefined;
  const keys = along
    .filter(
      ({ shape }, depth) =>
        along[depth - 1]?.shape !== 'list' && (depth === along.length - 1 || shape === 'record' || shape === 'list'),
    )
    .map(({ info }) => info.key);
  if (keys.includes('')) return undefined;
  const key = keys.join('.');
  return `${FRAME_KEYS.has(key) ? 'fields.' : ''}${key} == ${literalOf(field.value)}`;
}
