import { parseHertz } from '../../frame/units';
import { faultAt, type MaskFile, offsetUnitAt, quoted, referenceAt } from './user-mask-file';

interface Row {
  line: number;
  cells: string[];
}

const NUMBER = /^([-+]?[.,]?\d[\d.,]*(?:e[-+]?\d+)?)([a-z%]*)$/;
const OFFSET_HEADING = /offset|freq|Δf|delta/i;
const LEVEL_HEADING = /level|limit|atten|db/i;
const OFFSET_UNIT = /(?<![a-z])[kmg]?hz(?![a-z])|%|(?<=offset|frequency)[kmg]?hz/i;
const LEVEL_UNIT = /d[ _-]?b(?:[ _-]?(?:c|sd|pp|m|w|fs)\b|[a-z]+)/i;
/** Comments and a spreadsheet's hint, but not its error cells, such as #N/A and #DIV/0!. */
const SKIPPED_LINE = /^\s*("?#(?!N\/A|[A-Z/0]+[!?]|#*"?[,;\t]\s*"?[-−\d])|sep=.\s*$)/;
const BANDWIDTH_SETTING = /^(?:(?:reference|resolution|measurement)[\s_]*bandwidth|rbw)/i;

/** Without spaces or apostrophes between digits, and with a plain minus sign. */
const bare = (cell: string): string =>
  cell
    .toLowerCase()
    .replace(/[\s'’±]/g, '')
    .replace(/[−–]/g, '-');
const isNumber = (cell: string): boolean => NUMBER.test(bare(cell));

function cellsOf(line: string, delimiter: string): string[] {
  if (delimiter === ' ' && !/^\s*[-+−.\d]/.test(line))
    return line.trim().split(/\s*[:=]\s*|\s{2,}|\s(?=level|limit|atten)/i);
  const cells = [''];
  let isQuoted = false;
  for (const character of delimiter === ' ' ? line.trim().replace(/\s+/g, ' ') : line) {
    if (character === '"') isQuoted = !isQuoted;
    else if (character === delimiter && !isQuoted) cells.push('');
    else cells[cells.length - 1] += character;
  }
  return cells.map((cell) => cell.trim());
}

/** The delimiter that makes most rows of numbers. A comma comes late, as it may be the decimal mark. */
function delimiterOf(lines: string[]): string {
  const rowsWith = (delimiter: string): number =>
    lines.filter((line) => {
      const cells = cellsOf(line, delimiter);
      return cells.filter((cell) => isNumber(cell) && !(delimiter === ' ' && /,$/.test(cell))).length > 1;
    }).length;
  const delimiters = ['\t', ';', '|', ' ', ','];
  const counts = delimiters.map(rowsWith);
  if (counts.some(Boolean)) return delimiters[counts.indexOf(Math.max(...counts))];
  // With no row of numbers, this still lets the first bad cell be named.
  return [...'\t;,'].find((delimiter) => lines.some((line) => line.includes(delimiter))) ?? ',';
}

/** "12,500" and "12.500" read two ways, so the rest of the file must show which mark is the decimal one. */
function numberReader(rows: Row[], delimiter: string): (cell: string, line: number) => [value: number, unit: string] {
  const digits = rows.flatMap(({ cells }) => cells.map((cell) => NUMBER.exec(bare(cell))?.[1] ?? ''));
  const isTwoWay = (text: string): boolean => /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/.test(text);
  const shows = (decimal: string, group: string): boolean =>
    digits.some(
      (text) =>
        !isTwoWay(text) &&
        (text.split(group).length > 2 ||
          (text.split(decimal).length === 2 && text.lastIndexOf(decimal) > text.lastIndexOf(group))),
    );
  const [hasComma, hasPoint] = [shows(',', '.'), shows('.', ',')];
  const shown = hasComma === hasPoint ? undefined : hasComma ? ',' : '.';
  return (cell, line) => {
    const [, text, unit] = NUMBER.exec(bare(cell)) ?? [];
    if (text === undefined)
      throw faultAt(line, cell ? `${quoted(cell)} is not a number` : 'a point needs an offset and a level');
    if (!shown && isTwoWay(text) && (text.includes(',') || delimiter === ';'))
      throw faultAt(
        line,
        `${quoted(cell)} may have a decimal mark or a thousands mark; write it with no thousands mark, or with another number of decimals`,
      );
    const decimal = shown ?? (text.lastIndexOf(',') > text.lastIndexOf('.') ? ',' : '.');
    const ungrouped = text.replace(decimal === ',' ? /\.(?=\d{3}(?!\d))/g : /,(?=\d{3}(?!\d))/g, '');
    const value = Number(ungrouped.replace(',', '.'));
    if (!Number.isFinite(value)) throw faultAt(line, `${quoted(cell)} is not a number`);
    return [value, unit];
  };
}

/** Rows of offset and level, under an optional heading that names their units. Settings and titles may stand around. */
export function readCsvMask(text: string): MaskFile {
  const lines = text.split('\n').map((line) => (SKIPPED_LINE.test(line) ? '' : line));
  const delimiter = delimiterOf(lines);
  const rows = lines.map((line, index) => ({ line: index + 1, cells: cellsOf(line, delimiter) }));
  const numberAt = numberReader(rows, delimiter);
  const file: MaskFile = { points: [] };
  let columns: { offset: number; level: number; count: number } | undefined;

  function setUnit(key: 'offsetUnit' | 'reference', unit: string | undefined, line: number): void {
    if (!unit || unit === 'db') return;
    if (file[key] && file[key] !== unit.toLowerCase())
      throw faultAt(line, `${quoted(unit)} is not the unit given before`);
    if (key === 'offsetUnit') file.offsetUnit = offsetUnitAt(line, unit);
    else file.reference = referenceAt(line, unit);
  }

  function readSetting({ line, cells }: Row): boolean {
    const filled = cells.filter(Boolean);
    const [key, value = '', unit = ''] = filled.length > 1 ? filled : filled[0].split(/\s*[:=]\s*/);
    if (BANDWIDTH_SETTING.test(key)) {
      const [number, ownUnit] = isNumber(value) ? numberAt(value, line) : [0, ''];
      const hertz = parseHertz(`${number}${ownUnit || unit || (/[kmg]?hz/i.exec(key)?.[0] ?? '')}`);
      if (!hertz || hertz < 0) throw faultAt(line, 'write the reference bandwidth in the next cell, such as 300 Hz');
      file.referenceBandwidthHz = hertz;
    } else if (/^reference:?$/i.test(key)) setUnit('reference', value, line);
    else if (
      /^(title|name):?$/i.test(key) &&
      !filled.some((cell) => OFFSET_UNIT.test(cell) && OFFSET_HEADING.test(cell))
    )
      file.title = value.replace(/\p{C}/gu, ' ');
    else return false;
    return true;
  }

  function readHeading({ line, cells }: Row): boolean {
    const offset = cells.findIndex(
      (cell) => OFFSET_HEADING.test(cell) || (OFFSET_UNIT.test(cell) && !LEVEL_HEADING.test(cell)),
    );
    const level = cells.findIndex((cell, index) => index !== offset && LEVEL_HEADING.test(cell));
    if (offset < 0 || level < 0 || cells.some(isNumber)) return false;
    columns = { offset, level, count: cells.length };
    setUnit('offsetUnit', OFFSET_UNIT.exec(cells[offset])?.[0], line);
    setUnit('reference', LEVEL_UNIT.exec(cells[level])?.[0].replace(/[ _-]/g, ''), line);
    file.isAttenuation = /atten|below/i.test(cells[level]);
    // As in "Level (dBc in 4 kHz)".
    const bandwidth = /\d[\d.,]*\s*[kM]?Hz/i.exec(cells[level])?.[0] ?? (/\/hz/i.test(cells[level]) ? '1' : undefined);
    if (bandwidth) file.referenceBandwidthHz = parseHertz(bandwidth) || undefined;
    return true;
  }

  for (const row of rows) {
    const { line, cells } = row;
    if (!cells.some(Boolean) || readSetting(row) || readHeading(row)) continue;
    const numbers = cells.filter(isNumber).length;
    // Words above the table are its title. Below its first point, only a row with no digit is taken for a remark.
    const isRemark =
      file.points.length === 0 && !columns ? numbers < 2 && !isNumber(cells[0]) : !/\d/.test(cells.join(''));
    if (isRemark && (file.points.length === 0 || cells.filter(Boolean).length === 1)) continue;
    const first = cells.findIndex(Boolean);
    const { offset, level, count } = columns ?? { offset: first, level: first + 1, count: first + 2 };
    if (cells.slice(count).some(isNumber))
      throw faultAt(
        line,
        'there are more numbers than columns; add a heading, or part the cells with semicolons if commas are decimal marks',
      );
    const [offsetValue, offsetUnit] = numberAt(cells[offset] ?? '', line);
    const [levelValue, levelUnit] = numberAt(cells[level] ?? '', line);
    setUnit('offsetUnit', offsetUnit, line);
    setUnit('reference', levelUnit, line);
    file.points.push({ offset: offsetValue, level: levelValue, line });
  }
  return file;
}
