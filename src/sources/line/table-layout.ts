/** Finds out from a text's first lines whether it is a table of samples, and how that is laid out. */
import { InputError } from '../input-error';
import { cellsOf, dialectOf, isBlank, numberOf, PREFIX, scaleOf, type Dialect } from './table-cells';

/** The last lines at hand show what a row is like, as headers are over by then. */
const MODEL_ROWS = 48;
const LEAST_ROWS = 8;
/** Rows of a log come further apart than this, and with text in them, further than the second. */
const LONGEST_UNNAMED_STEP_S = 1e-3;
const LONGEST_STEP_BESIDE_TEXT_S = 1e-6;

export interface Column {
  index: number;
  name: string;
  /** What its numbers are multiplied by, to be seconds or volts. */
  scale: number;
  isVolts: boolean;
}

export interface TableLayout extends Dialect {
  /** Lines before the first row. */
  headerLines: number;
  time: Column | undefined;
  channels: Column[];
  /** What the header says of the rate. */
  stepS: number | undefined;
}

const TIME_NAME = /^(t|x|x-axis|in s|s|secs?|seconds?)\b|time|zeit|temps|tiempo|tempo|second/i;
const STEP_KEY =
  /^(?:sampl(?:e|ing) ?(?:interval|period)|(?:x|time) ?(?:increment|interval|step)|increment|interval|[tx]inc|delta[ _]?[tx]|dt|hresolution)\b/i;
const RATE_KEY = /^sampl(?:e|ing)[ _]?(?:rate|frequency)\b/i;

/** The prefix of a unit in a heading such as "Time (µs)", "CH1 in mV" or "t_ns". Undefined if the unit is not there. */
function prefixIn(heading: string, unit: string): string | undefined {
  return new RegExp(`(?:^|[\\s([/_\\d])(${PREFIX})(?:${unit})(?=$|[\\s)\\]])`).exec(heading)?.[1];
}

/** A value that stands after its key, in the same cell or the next, or else under it. */
function headerValue(
  header: readonly string[][],
  key: RegExp,
  unit: string,
  hasDecimalComma: boolean,
): number | undefined {
  for (const [row, cells] of header.entries()) {
    for (const [column, cell] of cells.entries()) {
      const [name, ...rest] = cell.replace(/^[\s#;%]+/, '').split(/[:=]/);
      if (!key.test(name)) continue;
      for (const text of [rest.at(-1), cells.at(column + 1), header.at(row + 1)?.at(column)]) {
        const bare = text?.replace(/^.*:|[()]/g, '') ?? '';
        const value = numberOf(bare, hasDecimalComma || /^\s*\d+,\d+(?:e|\s*$)/i.test(bare));
        if (value > 0) return /[^\d\s.,]\s*$/.test(bare) ? value : value * scaleOf(prefixIn(name, unit));
      }
    }
  }
  return undefined;
}

function statedStepS(header: readonly string[][], hasDecimalComma: boolean): number | undefined {
  const rateHz = headerValue(header, RATE_KEY, 'Hz|Sa?/s', hasDecimalComma);
  return headerValue(header, STEP_KEY, 's', hasDecimalComma) ?? (rateHz && 1 / rateHz);
}

/** The row of names, and the one of units under it if there is one. */
function headingRows(header: readonly string[][], indices: readonly number[]): string[][] {
  const rows = header.filter((cells) => !cells.every(isBlank));
  const isUnits = (cells: readonly string[]): boolean =>
    indices.every((index) =>
      new RegExp(`^[([]?(${PREFIX}[sV]|volts?|seconds?|sequence|)[)\\]]?$`, 'i').test(cells[index]?.trim() ?? ''),
    );
  const last = rows.slice(-1);
  return rows.length > 1 && isUnits(last[0]) ? rows.slice(-2) : last;
}

function columnOf(
  index: number,
  headings: readonly string[][],
  firstCell: string,
  unit: string,
): Column & { hasUnit: boolean } {
  const texts = headings.map((cells) =>
    (cells[index] ?? '')
      .normalize('NFKC')
      .replace(/^[\s#;%]+(?=\w)/, '')
      .trim(),
  );
  const prefix = texts.map((text) => prefixIn(text, unit)).findLast((one) => one !== undefined);
  // A unit in the cells has been applied as they were read.
  const isInCells = new RegExp(`(?:${unit})\\s*$`).test(firstCell);
  const hasUnit = isInCells || prefix !== undefined;
  return { index, name: texts.at(0) ?? '', scale: isInCells ? 1 : scaleOf(prefix), isVolts: hasUnit, hasUnit };
}

/** `isExpected`: the user says that this is a wire's capture, so that it need not be told from a log. */
export function layoutOf(lines: readonly string[], isExpected: boolean): TableLayout | undefined {
  const filled = lines.filter((line) => /\d/.test(line));
  const model = filled.slice(-Math.min(MODEL_ROWS, Math.max(LEAST_ROWS, filled.length >> 1)));
  if (model.length < LEAST_ROWS) return undefined;
  const { delimiter, hasDecimalComma } = dialectOf(model);
  const isNumber = (cell = ''): boolean => !Number.isNaN(numberOf(cell, hasDecimalComma));
  const modelCells = model.map((line) => cellsOf(line, delimiter));
  const columnsWhere = (test: (cell?: string) => boolean): number[] =>
    [...modelCells[modelCells.length >> 1].keys()].filter(
      (index) => modelCells.filter((cells) => test(cells[index])).length > 0.75 * model.length,
    );
  const indices = columnsWhere(isNumber);
  if (indices.length === 0) return undefined;
  const hasText = columnsWhere((cell) => !isBlank(cell)).length > indices.length;

  const table = lines.map((line) => cellsOf(line, delimiter));
  const isRow = (cells: readonly string[] = []): boolean => indices.every((index) => isNumber(cells[index]));
  const hasNumber = (cells: readonly string[]): boolean => indices.some((index) => isNumber(cells[index]));
  // A header may hold a lone number, but then words follow it.
  const startsRows = (at: number): boolean => {
    const next = table
      .slice(at, at + 3 * LEAST_ROWS)
      .filter((cells) => !cells.every(isBlank))
      .slice(0, LEAST_ROWS);
    return isRow(next[0]) && next.slice(0, 3).every(hasNumber) && next.filter(isRow).length > next.length / 2;
  };
  const headerLines = table.findIndex((cells, at) => isRow(cells) && startsRows(at));
  if (headerLines < 0) return undefined;
  // The first rows may have empty or damaged cells, and are no headings for that. Channels may be numbered, though.
  const isNumbering = (cells: readonly string[]): boolean =>
    TIME_NAME.test(cells[indices[0]] ?? '') &&
    indices.slice(1).every((index) => /^\s*\d+\s*$/.test(cells[index] ?? ''));
  const header = table.slice(0, headerLines).filter((cells) => !hasNumber(cells) || isNumbering(cells));
  const rows = table.slice(headerLines).filter(isRow);
  // Tektronix and LeCroy put the header beside the first rows.
  const stated = [
    ...table.slice(0, headerLines),
    ...rows.slice(0, MODEL_ROWS).map((cells) => cells.slice(0, indices[0])),
  ];
  const stepS = statedStepS(stated, hasDecimalComma);
  const headings = headingRows(header, indices);
  const valuesOf = (index: number): number[] => rows.map((cells) => numberOf(cells[index], hasDecimalComma));

  const counters = indices.filter((index) =>
    valuesOf(index).every((value, at, all) => Number.isInteger(value) && (at === 0 || value === all[at - 1] + 1)),
  );
  const columns = indices.map((index) => columnOf(index, headings, rows[0][index], '[Ss](?:ec|econds?)?'));
  const isNamedTime = ({ name, hasUnit }: (typeof columns)[number]): boolean => hasUnit || TIME_NAME.test(name);
  const rises = ({ index }: Column): boolean => {
    const values = valuesOf(index);
    return values.every((value, at) => at === 0 || value >= values[at - 1]) && values[values.length - 1] > values[0];
  };
  const timed = columns.filter((column) => !counters.includes(column.index) || (column.hasUnit && column.scale < 1));
  const time = indices.length > 1 ? (timed.find(isNamedTime) ?? timed.slice(0, 1).find(rises)) : undefined;
  const saysVolts = stated.some((cells) => /^\W*(vertical|y)[ -]?units?\W.*\bV(olts?)?\b/i.test(cells.join(' ')));
  const channels = indices
    .filter((index) => index !== time?.index && !counters.includes(index))
    .map((index, at) => {
      const { name, scale, isVolts } = columnOf(index, headings, rows[0][index], '[Vv](?:olts?|oltage|OLTS?)?');
      return { index, name: name || String(at), scale, isVolts: isVolts || saysVolts };
    });
  if (channels.length === 0) return undefined;

  const times = time ? valuesOf(time.index) : [];
  const meanStepS = time ? (time.scale * Math.abs(times[times.length - 1] - times[0])) / (times.length - 1) : Infinity;
  const isSamples = hasText
    ? meanStepS < LONGEST_STEP_BESIDE_TEXT_S
    : (stepS ?? Infinity) < LONGEST_STEP_BESIDE_TEXT_S ||
      meanStepS < LONGEST_UNNAMED_STEP_S ||
      (time
        ? isNamedTime(time) && channels.every(({ index }) => !isBlank(headings[0]?.[index]))
        : channels.some(({ index, isVolts }) => isVolts || !valuesOf(index).every(Number.isInteger)) &&
          channels.length <= 4);
  if (!isSamples && !isExpected) return undefined;
  const nameCount = headings.at(0)?.filter((cell) => !isBlank(cell)).length ?? 0;
  if (
    delimiter === ',' &&
    nameCount > 1 &&
    indices.length >= 2 * nameCount &&
    !rows.some((cells) => cells.join('').includes('.'))
  ) {
    throw new InputError(
      `Line ${headerLines + 1} has more cells than the header has names: commas seem to be both delimiter and decimal mark. Save it with semicolons, or with decimal points.`,
    );
  }
  return { delimiter, hasDecimalComma, headerLines, time, channels, stepS };
}
