/** An oscilloscope's or a logic analyzer's CSV: a row a sample, or a row a transition. */
import { ReusedBuffer } from '../../dsp/stage';
import { counted } from '../../frame/units';
import { checkChannelCount, type Container, type Host, type Probe } from '../container';
import { known, type Known, type Overrides } from '../description';
import { linesOf } from '../formats/text';
import { InputError } from '../input-error';
import { LIMITS } from '../limits';
import { probeContainer } from './probes';
import { layoutOf, type TableLayout } from './table-layout';
import { Records, recordsOf, RowSurvey } from './table-rows';

/** The rates of common analyzers. A list of transitions does not say which was used, but its times lie on that grid. */
const ANALYZER_RATES_HZ = [8, 10, 12, 12.5, 16, 20, 24, 25, 32, 40, 48, 50, 80, 100, 125, 200, 250, 400, 500].map(
  (megahertz) => 1e6 * megahertz,
);
/** Such times are written to the nanosecond or finer. */
const TIME_ROUNDING_S = 1.01e-9;
const MOST_OFF_GRID_SAMPLES = 0.2;
/** On no such grid, transitions are drawn this finely. */
const SAMPLES_PER_SHORTEST_PULSE = 32;
const FINEST_GRID_HZ = 1e9;
/** One pair of rows that are very close does not set the rate of an analog table. */
const MOST_SAMPLES_PER_ROW = 16;
/** The header's step is exact where the rows' times are rounded, so it is taken if they agree this well. */
const STEP_AGREEMENT = 0.02;

export interface Text {
  head: Uint8Array;
  pieces(): AsyncIterable<Uint8Array>;
}

type ReadChannel = (channel: number, start: number, samples: Float32Array) => Promise<number>;

interface Sampling {
  sampleRateHz: Known<number> | undefined;
  sampleCount: number;
  /** Returns how many samples it gave. */
  read: ReadChannel;
  warning?: string;
}

function isTransitions({ isLogic, unchangedCount }: RowSurvey): boolean {
  // The first row and the last mark the ends of the capture.
  return isLogic.every(Boolean) && unchangedCount <= 2;
}

/** Whether the times are those of a steady clock, perhaps rounded so coarsely that they repeat. */
async function isSteady(records: Records, survey: RowSurvey): Promise<boolean> {
  const stepS = (survey.lastS - survey.firstS) / (survey.rowCount - 1);
  const lacksRows = survey.shortestStepS > (1 - STEP_AGREEMENT) * stepS && survey.longestStepS > 1.5 * stepS;
  if (lacksRows && survey.repeatedTimes === 0) return false;
  const slackS = survey.repeatedTimes > 0 ? survey.longestStepS : 0.9 * stepS;
  let row = 0;
  for await (const page of records.pagesFrom(-Infinity)) {
    for (let at = 0; at + records.width < page.length; at += records.width, row++)
      if (Math.abs(page[at] - survey.firstS - row * stepS) > slackS) return false;
  }
  return true;
}

function steadySampling(records: Records, survey: RowSurvey, { time, stepS }: TableLayout): Sampling {
  const spanS = survey.lastS - survey.firstS;
  const meanStepS = time && spanS > 0 ? spanS / (survey.rowCount - 1) : undefined;
  const isStated = stepS !== undefined && (meanStepS === undefined || Math.abs(stepS / meanStepS - 1) < STEP_AGREEMENT);
  const takenS = isStated ? stepS : meanStepS;
  const isCoarse = !isStated && meanStepS !== undefined && survey.repeatedTimes > 0;
  return {
    sampleRateHz: known(takenS && Number((1 / takenS).toPrecision(9)), isStated ? 'header' : 'content'),
    sampleCount: survey.rowCount,
    warning: isCoarse
      ? `The times have so few digits that they repeat: the rate is known only to ${((100 * survey.longestStepS) / spanS).toPrecision(1)} %.`
      : undefined,
    async read(channel, start, samples) {
      const rows = await records.read(start, samples.length);
      const count = rows.length / records.width;
      for (let at = 0; at < count; at++) samples[at] = rows[at * records.width + 1 + channel];
      return count;
    },
  };
}

async function gridRateHz(records: Records, survey: RowSurvey): Promise<number> {
  const { shortestStepS, firstS, lastS, rowCount } = survey;
  if (!survey.isLogic.every(Boolean))
    return Number(Math.min(1 / shortestStepS, (MOST_SAMPLES_PER_ROW * rowCount) / (lastS - firstS)).toPrecision(6));
  const { value: page = new Float64Array() } = await records.pagesFrom(-Infinity).next();
  const times = page.filter((_, at) => at % records.width === 0).slice(1, -1);
  const isOnGrid = (rateHz: number): boolean =>
    times.every((timeS) => {
      const samples = (timeS - times[0]) * rateHz;
      return Math.abs(samples - Math.round(samples)) <= Math.min(MOST_OFF_GRID_SAMPLES, TIME_ROUNDING_S * rateHz);
    });
  const finestHz = Math.max(
    LIMITS.leastSampleRateHz,
    Number((SAMPLES_PER_SHORTEST_PULSE / shortestStepS).toPrecision(2)),
  );
  return (
    ANALYZER_RATES_HZ.find((rateHz) => rateHz <= finestHz && isOnGrid(rateHz)) ?? Math.min(finestHz, FINEST_GRID_HZ)
  );
}

/** Logic holds its level from row to row, and anything else goes straight from one to the next. */
function unevenSampling(records: Records, survey: RowSurvey, sampleRateHz: Known<number>): Sampling {
  const { width } = records;
  const rateHz = sampleRateHz.value;
  const placeOf = (timeS: number): number => (timeS - survey.firstS) * rateHz;
  const sampleCount = Math.round(placeOf(survey.lastS)) + 1;
  return {
    sampleRateHz,
    sampleCount,
    warning: isTransitions(survey) ? undefined : 'The rows are not evenly spaced in time, so they were resampled.',
    async read(channel, start, samples) {
      const count = Math.max(0, Math.min(samples.length, sampleCount - start));
      const isLogic = survey.isLogic[channel];
      let filled = 0;
      let last = 0;
      for await (const page of records.pagesFrom(survey.firstS + (start - 1) / rateHz)) {
        for (let at = 0; at + width < page.length && filled < count; at += width) {
          const from = placeOf(page[at]) - start;
          const to = placeOf(page[at + width]) - start;
          const value = page[at + 1 + channel];
          const slope = isLogic ? 0 : (page[at + width + 1 + channel] - value) / (to - from);
          const end = Math.min(count, isLogic ? Math.round(to) : to);
          for (; filled < end; filled++) samples[filled] = value + slope * (filled - from);
        }
        last = page[page.length - width + 1 + channel];
        if (filled === count) break;
      }
      samples.fill(last, filled, count);
      return count;
    },
  };
}

function warningsOf({ skippedCount, firstSkippedLine, missingCount }: RowSurvey): string[] {
  return [
    ...(skippedCount > 0
      ? [`Left out ${counted(skippedCount, 'line')} without samples; the first is line ${firstSkippedLine}.`]
      : []),
    ...(missingCount > 0 ? [`The value before stands in for ${counted(missingCount, 'cell')} without a number.`] : []),
  ];
}

/** Undefined for any other text. */
export async function openTable(text: Text, overrides: Overrides, host: Host): Promise<Container | undefined> {
  const isExpected = overrides.kind === 'logic' || overrides.probe !== undefined;
  const headLines: string[] = [];
  for await (const lines of linesOf([text.head])) headLines.push(...lines);
  // The last line at hand may be cut.
  const layout = layoutOf(headLines.slice(0, -1), isExpected);
  if (!layout && isExpected) throw new InputError('This text has no rows of numbers, as an oscilloscope’s CSV has.');
  if (!layout) return undefined;
  const { channels, time } = layout;
  checkChannelCount(channels.length);
  const survey = new RowSurvey(channels.length);
  const spooled = await host.spool('rows', recordsOf(linesOf(text.pieces()), layout, survey));
  const records = new Records(spooled, channels.length);

  const isUneven =
    time && survey.lastS > survey.firstS && (isTransitions(survey) || !(await isSteady(records, survey)));
  const { sampleRateHz, sampleCount, read, warning } = isUneven
    ? unevenSampling(
        records,
        survey,
        known(overrides.sampleRateHz, 'user') ?? { value: await gridRateHz(records, survey), origin: 'guess' },
      )
    : steadySampling(records, survey, layout);
  const probes = channels.map(({ name, isVolts }, channel): Probe => {
    const isLogic = survey.isLogic[channel];
    return {
      name,
      unit: isVolts && !isLogic ? 'V' : undefined,
      async read(start, count, into = new ReusedBuffer()) {
        const room = into.take(count);
        const samples = room.subarray(0, await read(channel, start, room));
        if (isLogic) for (let at = 0; at < samples.length; at++) samples[at] = 2 * samples[at] - 1;
        return samples;
      },
    };
  });
  return probeContainer(probes, {
    format: time && isTransitions(survey) ? 'CSV of transitions' : 'CSV of samples',
    kind: { value: 'logic', origin: 'content' },
    sampleRateHz,
    sampleCount,
    warnings: [...(warning ? [warning] : []), ...warningsOf(survey)],
  });
}
