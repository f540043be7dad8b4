/** The cells of a table as instruments and spreadsheets write them. */

export interface Dialect {
  /** A space stands for any run of white space, and '' for a table of one column. */
  delimiter: string;
  hasDecimalComma: boolean;
}

const PREFIXES: Readonly<Record<string, number | undefined>> = {
  '': 1,
  p: 1e-12,
  n: 1e-9,
  u: 1e-6,
  µ: 1e-6,
  μ: 1e-6,
  // What µ becomes when a legacy code page is read as UTF-8.
  '\ufffd': 1e-6,
  m: 1e-3,
  k: 1e3,
  K: 1e3,
  M: 1e6,
  G: 1e9,
};
export const PREFIX = '[pnuµμ\ufffdmkKMG]?';
const NUMBER = new RegExp(`^([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)(?:(${PREFIX})(?:[sSvV]|Hz|Sa?/s|sps))?$`);
/** More digits than a double has are a string of bits or a code, not a quantity. */
const LONGEST_WHOLE = 17;

export function scaleOf(prefix = ''): number {
  return PREFIXES[prefix] ?? 1;
}

export function cellsOf(line: string, delimiter: string): string[] {
  if (delimiter === '') return [line.replaceAll('"', '')];
  if (delimiter === ' ') return line.replaceAll('"', '').trim().split(/\s+/);
  if (!line.includes('"')) return line.split(delimiter);
  const cells = [''];
  line.split('"').forEach((part, index) => {
    const [first, ...rest] = index % 2 === 1 ? [part] : part.split(delimiter);
    cells[cells.length - 1] += first;
    for (const cell of rest) cells.push(cell);
  });
  return cells;
}

/** In the base unit, if the cell names one. NaN if it is no number. */
export function numberOf(cell: string, hasDecimalComma: boolean): number {
  const plain = hasDecimalComma && cell.includes('.') ? NaN : Number(hasDecimalComma ? cell.replace(',', '.') : cell);
  // Number() also takes blanks for 0, and reads hex.
  if (Math.abs(plain) < 10 ** LONGEST_WHOLE && (!Number.isInteger(plain) || /^-?\d(?![xob])/i.test(cell))) return plain;
  const bare = cell
    .normalize('NFKC')
    .replace(/^[='\s]+|\s+$|\s(?=\D|\d{3}\b)|'/g, '')
    .replace(/^\((.+)\)$|^(.+)-$|^−/, '-$1$2')
    .replace('−', '-');
  // With both marks in it, the last is the decimal one.
  const isComma =
    bare.includes(',') && (bare.includes('.') ? bare.lastIndexOf(',') > bare.lastIndexOf('.') : hasDecimalComma);
  const found = NUMBER.exec(isComma ? bare.replaceAll('.', '').replace(',', '.') : bare.replace(/,(?=\d{3}\b)/g, ''));
  const value = found ? Number(found[1]) : NaN;
  return Math.abs(value) < 10 ** LONGEST_WHOLE ? value * scaleOf(found?.[2]) : NaN;
}

export function isBlank(cell: string | undefined): boolean {
  return cell === undefined || cell.trim() === '';
}

/** The dialect under which most cells of these rows are numbers. */
export function dialectOf(rows: readonly string[]): Dialect {
  const candidates = ['\t', ';', ',', '|', ' ', ''].map((delimiter) => {
    const table = rows.map((row) => cellsOf(row, delimiter));
    const cells = table.flat().filter((cell) => !isBlank(cell));
    const countOf = (pattern: RegExp): number => cells.filter((cell) => pattern.test(cell)).length;
    const hasDecimalComma = countOf(/\d,\d+[^\d.,]*(?:[-+]?\d+\D*)?$/) > countOf(/\d\.\d+[^\d.,]*(?:[-+]?\d+\D*)?$/);
    const isUsed = delimiter === '' || table.filter((row) => row.length > 1).length > rows.length / 2;
    const share = cells.filter((cell) => !Number.isNaN(numberOf(cell, hasDecimalComma))).length / cells.length;
    // Cut at its commas, "0,12" leaves two whole numbers, the first of which does not count up as an index would.
    const isOneNumber =
      delimiter === ',' &&
      rows.every((row) => /^\s*[-+]?\d+(,\d+(e[-+]?\d+)?)?\s*$/i.test(row)) &&
      new Set(table.map(([first]) => first)).size < rows.length / 2;
    return { delimiter, hasDecimalComma, share: isUsed && !isOneNumber ? share : 0 };
  });
  // A tab or a semicolon is a delimiter even where a column of text lowers its share.
  const sure = candidates.slice(0, 2).find(({ share }) => share > 0);
  return sure ?? candidates.reduce((best, one) => (one.share > best.share ? one : best));
}
