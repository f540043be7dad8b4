/** How fast a log of the demo station's groups is read, dissected and summed up. */
import { cpuSeconds, median, printTable } from '../../../scripts/bench-tools';
import { Harness } from '../../engine/harness';
import { valuesOf } from '../../frame/field';
import { rds } from '.';
import { rawOfWords } from './group';
import { basicStream } from './transmitter/groups';
import { MAIN_STATION } from './transmitter/stations';

const GROUP_COUNT = 100_000;
const harness = await Harness.of(rds);
const groups = basicStream(MAIN_STATION);
const lines = Array.from(
  { length: GROUP_COUNT },
  () => `${rawOfWords(groups.next().value, 0)} @2025/06/21 12:00:00.00`,
);
const frames = harness.read(lines);

function dissect(summed: boolean): void {
  const dissector = harness.code.createDissector({});
  const summarizer = harness.code.createSummarizer({});
  frames.forEach((frame, id) => {
    const carried = dissector.follow?.(frame);
    const dissection = dissector.dissect(frame, carried);
    const values = valuesOf(dissection.fields);
    if (summed) summarizer.add({ id, frame, carried, dissection, values });
  });
}

const steps: [string, () => unknown][] = [
  ['Read hex lines', () => harness.read(lines)],
  ['Follow, dissect and take the values', () => dissect(false)],
  ['The same with the summary', () => dissect(true)],
];
printTable(
  ['RDS log', 'Frames a second of CPU time'],
  steps.map(([name, work]) => [
    name,
    1000 * Math.round(GROUP_COUNT / 1000 / median([0, 1, 2].map(() => cpuSeconds(work)))),
  ]),
);
