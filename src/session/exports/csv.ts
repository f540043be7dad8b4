import type { FieldValue } from '../../frame/field';
import { printable } from './printable';
import type { FrameRecord } from './record';

const FRAME_COLUMNS = [
  'number',
  'system',
  'time',
  'utc',
  'frequency',
  'check',
  'snr',
  'level',
  'frequencyError',
  'sender',
  'summary',
  'note',
  'raw',
] as const;

/** A spreadsheet would run these as formulas. */
const FORMULA = /^\s*[=+\-@＝＋－＠]/;
/** And it would make numbers of these: dropping an MMSI's zeros, or reading the PI code 1E10 as ten billion. */
const MANGLED = /^(0\d+|\d+e\d+|\d{16,})$/i;

function cellOf(value: FieldValue | undefined): string {
  if (value === undefined || value === null) return '';
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  const text = printable(typeof value === 'string' ? value : JSON.stringify(value));
  return `"${FORMULA.test(text) || MANGLED.test(text) ? "'" : ''}${text.replace(/"/g, '""')}"`;
}

/** Each field has a column. They are known only at the end, so rows are kept until then, as text. */
export class CsvTable {
  private readonly fieldColumns = new Map<string, number>();
  private readonly rows: { text: string; width: number }[] = [];

  add(record: FrameRecord): void {
    const cells: string[] = [];
    for (const [key, value] of Object.entries(record.fields)) {
      const column = this.fieldColumns.get(key) ?? this.fieldColumns.size;
      this.fieldColumns.set(key, column);
      cells[column] = cellOf(value);
    }
    const text = [...FRAME_COLUMNS.map((key) => cellOf(record[key])), ...Array.from(cells, (cell) => cell ?? '')].join(
      ',',
    );
    this.rows.push({ text, width: cells.length });
  }

  /** With a byte-order mark, without which Excel reads UTF-8 as a legacy code page. */
  *lines(): Generator<string> {
    const taken: readonly string[] = FRAME_COLUMNS;
    const names = Array.from(this.fieldColumns.keys(), (key) => (taken.includes(key) ? `fields.${key}` : key));
    yield `\ufeff${[...FRAME_COLUMNS, ...names].join(',')}\r\n`;
    for (const { text, width } of this.rows) yield `${text}${','.repeat(names.length - width)}\r\n`;
  }
}
