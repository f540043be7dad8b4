/** Field values as the cells of a report. */
import type { FieldValue } from '../../../frame/field';
import type { Column, Panel, TableRow } from '../../../frame/report';
import type { Counted } from './tally';

function isList(value: FieldValue | undefined): value is readonly FieldValue[] {
  return Array.isArray(value);
}

export function listOf(value: FieldValue | undefined): readonly FieldValue[] {
  return isList(value) ? value : [];
}

export function numbersOf(value: FieldValue | undefined): number[] {
  return listOf(value).filter((item) => typeof item === 'number');
}

export function textOf(value: FieldValue | undefined): string {
  if (value === undefined || value === null) return '';
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value !== 'object') return String(value);
  if (isList(value)) return value.map(textOf).join(', ');
  const shown = Object.keys(value).filter((key) => !key.endsWith('Text'));
  return shown.map((key) => `${key} ${textOf(value[`${key}Text`] ?? value[key])}`).join(' ');
}

export const WHEN_COLUMNS: readonly Column[] = [
  { label: 'Times', digits: 0 },
  { label: 'First', unit: 's', digits: 1 },
  { label: 'Last', unit: 's', digits: 1 },
];

/** A row that ends in the cells of `WHEN_COLUMNS`. */
export function rowOf({ frameId, count, firstS, lastS }: Counted<unknown>, cells: TableRow['cells']): TableRow {
  return { frameId, cells: [...cells, count, firstS, lastS] };
}

/** No panel if there are no rows. */
export function table(title: string, columns: readonly (string | Column)[], rows: TableRow[]): Panel[] {
  const named = columns.map((column) => (typeof column === 'string' ? { label: column } : column));
  return rows.length === 0 ? [] : [{ kind: 'table', title, columns: named, rows }];
}
