/** The event list and location table that the user loads. They are licensed apart from the standard. */
import type { Options } from '../../system';

export type CodeTable = ReadonlyMap<number, string>;

export interface TmcTables {
  events: CodeTable;
  locations: CodeTable;
}

const CODE_HEADING = /^((event|location|loc)[ _-]?)?(code|lcd)$/i;
const EVENT_HEADING = /description|text|name/i;
const LOCATION_HEADING = /road[ _-]?number|name|description|text/i;

function rowsOf(csv: string): string[][] {
  const sample = csv.slice(0, 4096);
  const count = (mark: string): number => sample.split(mark).length;
  const lineCount = sample.trim().split(/[\r\n]+/).length;
  // Texts are full of commas, so another mark wins if about every line has one.
  const mark = ['\t', ';', '|'].find((candidate) => count(candidate) > lineCount / 2 + 1) ?? ',';
  const cell = new RegExp(`(?: *"((?:[^"]|"")*)" *|([^${mark}\\r\\n]*))([${mark}]|[\\r\\n]+|$)`, 'g');
  const rows: string[][] = [[]];
  for (const [, quoted, plain, end] of csv.matchAll(cell)) {
    rows[rows.length - 1].push(((quoted as string | undefined)?.replaceAll('""', '"') ?? plain).trim());
    if (end !== mark) rows.push([]);
  }
  return rows;
}

/** With no headings that it knows, the first column is the code and the second the text. */
function readTable(csv: string, textHeading: RegExp, mostColumns: number): CodeTable {
  const rows = rowsOf(csv.replace(/^\uFEFF/, ''));
  const headings = rows.slice(0, 10).find((row) => row.some((cell) => CODE_HEADING.test(cell))) ?? [];
  const codeColumn = Math.max(
    0,
    headings.findIndex((cell) => CODE_HEADING.test(cell)),
  );
  const named = [...headings.keys()].filter((column) => textHeading.test(headings[column])).slice(0, mostColumns);
  const textColumns = named.length > 0 ? named : codeColumn === 0 ? [1] : [];
  const table = new Map<number, string>();
  for (const row of rows) {
    const text = textColumns.flatMap((column) => row[column] || []).join(' ');
    if (/^\d{1,5}([.,]0+)?$/.test(row[codeColumn] ?? '') && text !== '') table.set(parseInt(row[codeColumn], 10), text);
  }
  return table;
}

export function tmcTablesOf(options: Options): TmcTables {
  return {
    events: readTable(options.tmcEvents ?? '', EVENT_HEADING, 1),
    locations: readTable(options.tmcLocations ?? '', LOCATION_HEADING, Infinity),
  };
}
