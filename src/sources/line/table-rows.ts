/** A table's rows as binary records, so that they can be read again at any place without parsing. */
import { lastAtOrBefore, type ByteSource } from '../byte-source';
import { InputError } from '../input-error';
import { cellsOf, isBlank, numberOf } from './table-cells';
import type { TableLayout } from './table-layout';

/** What is learnt of a table as it is read. */
export class RowSurvey {
  rowCount = 0;
  firstS = 0;
  lastS = 0;
  /** Of those steps that are not zero. */
  shortestStepS = Infinity;
  longestStepS = 0;
  repeatedTimes = 0;
  /** Rows in which no channel differs from the row before. */
  unchangedCount = 0;
  /** By channel: whether it is all 0 and 1. */
  readonly isLogic: boolean[];
  skippedCount = 0;
  firstSkippedLine = 0;
  missingCount = 0;

  constructor(channelCount: number) {
    this.isLogic = new Array<boolean>(channelCount).fill(true);
  }

  addTime(timeS: number, line: number): void {
    if (this.rowCount++ === 0) this.firstS = timeS;
    else {
      const stepS = timeS - this.lastS;
      if (stepS < 0)
        throw new InputError(`The time goes back in line ${line}. Save one acquisition to a file, in order of time.`);
      if (stepS === 0) this.repeatedTimes++;
      else this.shortestStepS = Math.min(this.shortestStepS, stepS);
      this.longestStepS = Math.max(this.longestStepS, stepS);
    }
    this.lastS = timeS;
  }
}

/** Each record is doubles: the time, or else the row's number, and then the channels. A missing value repeats the last. */
export async function* recordsOf(
  pieces: AsyncIterable<string[]>,
  layout: TableLayout,
  survey: RowSurvey,
): AsyncGenerator<Uint8Array> {
  const { delimiter, hasDecimalComma, headerLines, time, channels } = layout;
  const values = new Float64Array(channels.length);
  let lineNumber = 0;
  for await (const lines of pieces) {
    const records = new Float64Array(lines.length * (1 + channels.length));
    let filled = 0;
    for (const line of lines) {
      if (++lineNumber <= headerLines) continue;
      const cells = cellsOf(line, delimiter);
      const timeS = time ? time.scale * numberOf(cells[time.index] ?? '', hasDecimalComma) : survey.rowCount;
      let missing = 0;
      let isChanged = false;
      for (let at = 0; at < channels.length && !Number.isNaN(timeS); at++) {
        const value = channels[at].scale * numberOf(cells[channels[at].index] ?? '', hasDecimalComma);
        if (Number.isNaN(value)) missing++;
        else if (value !== values[at]) {
          isChanged = true;
          values[at] = value;
          if (value !== 0 && value !== 1) survey.isLogic[at] = false;
        }
      }
      if (Number.isNaN(timeS) || (!time && missing === channels.length)) {
        if (!cells.every(isBlank) && survey.skippedCount++ === 0) survey.firstSkippedLine = lineNumber;
        continue;
      }
      survey.addTime(timeS, lineNumber);
      survey.missingCount += missing;
      if (!isChanged) survey.unchangedCount++;
      records[filled++] = timeS;
      for (let at = 0; at < values.length; at++) records[filled++] = values[at];
    }
    if (filled > 0) yield new Uint8Array(records.buffer, 0, 8 * filled);
  }
}

const PAGE_ROWS = 4096;

export class Records {
  readonly count: number;
  /** Doubles a record. */
  readonly width: number;
  private pageTimes: Promise<Float64Array> | undefined;

  constructor(
    private readonly source: ByteSource,
    channelCount: number,
  ) {
    this.width = 1 + channelCount;
    this.count = source.size / 8 / this.width;
  }

  async read(first: number, count: number): Promise<Float64Array> {
    const bytes = await this.source.read(8 * this.width * first, 8 * this.width * count);
    return new Float64Array(bytes.slice().buffer);
  }

  /** Pages from the one that holds `timeS` on. Each ends with the next one's first record. */
  async *pagesFrom(timeS: number): AsyncGenerator<Float64Array, void> {
    const times = await (this.pageTimes ??= this.readPageTimes());
    for (let page = lastAtOrBefore(times, timeS); page < times.length; page++)
      yield await this.read(page * PAGE_ROWS, PAGE_ROWS + 1);
  }

  private async readPageTimes(): Promise<Float64Array> {
    const times = new Float64Array(Math.ceil(this.count / PAGE_ROWS));
    for (let page = 0; page < times.length; page++) [times[page]] = await this.read(page * PAGE_ROWS, 1);
    return times;
  }
}
