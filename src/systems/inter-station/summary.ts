import type { Cell, Fact, Panel, Report, Section } from '../../frame/report';
import { ErrorLog } from '../common/ancillary/error-log';
import { flowNameOf } from '../common/ancillary/frames';
import { LineMapper } from '../common/ancillary/line-map';
import { tableOf } from '../common/summary-table';
import type { Entry, Summarizer } from '../system-code';
import { controlWordsOf, senderKeyOf, type Change } from './changes';
import { audioText, setBitsOf, videoText } from './content';
import { AT } from './packet';

const MOST_SENDERS = 256;
const MOST_CHANGES = 1000;

type ControlEntry = Entry<readonly Change[] | undefined>;

interface Moment extends Change {
  frameId: number;
  timeS?: number;
  stationTime: Cell;
}

interface Sender {
  latest: ControlEntry;
  words: Uint16Array;
  timeline: Moment[];
}

function statePanel({ latest: { id, values }, words }: Sender): Panel {
  const listed = (letter: string, start: number, end: number): string =>
    setBitsOf(words, start, end)
      .map((number) => `${letter}${number}`)
      .join(' ') || 'none';
  const facts: Fact[] = [
    { label: 'Station', value: values.station as Cell, prominent: true, frameId: id },
    { label: 'Time', value: values.stationTime as Cell },
    { label: 'Video', value: videoText(words, AT.video) ?? null },
    { label: 'Next video', value: videoText(words, AT.nextVideo) ?? null },
    { label: 'Video countdown', value: values.videoCountdown as Cell },
    { label: 'Audio', value: audioText(words[AT.audio]) ?? null },
    { label: 'Next audio', value: audioText(words[AT.nextAudio]) ?? null },
    { label: 'Audio countdown', value: values.audioCountdown as Cell },
    { label: 'Triggers', value: listed('Q', AT.triggers, AT.counters) },
    { label: 'Status', value: listed('S', AT.status, AT.reserved) },
    { label: 'Identifier', value: values.standard as Cell },
    { label: 'Error correction', value: values.hasCode ? 'Reed-Solomon' : 'none' },
  ];
  return { kind: 'facts', title: 'Latest', facts: facts.filter(({ value }) => value !== null) };
}

function timelinePanel(timeline: readonly Moment[]): Panel {
  return tableOf<Moment>(
    'Timeline',
    [
      [{ label: 'Time', unit: 's', digits: 3 }, ({ timeS }) => timeS],
      [{ label: 'Station time' }, ({ stationTime }) => stationTime],
      [{ label: 'Subject' }, ({ subject }) => subject],
      [{ label: 'Change' }, ({ text }) => text],
    ],
    timeline.slice(-MOST_CHANGES),
    ({ frameId }) => ({ frameId }),
  );
}

export class ControlSummarizer implements Summarizer<ControlEntry['carried']> {
  private readonly senders = new Map<string, Sender>();
  private readonly errors = new ErrorLog();
  private readonly mapper = new LineMapper();

  add(entry: ControlEntry): void {
    const { id, frame, carried = [], values } = entry;
    this.errors.add(entry);
    this.mapper.add(entry);
    const words = frame.check === 'failed' ? undefined : controlWordsOf(frame);
    if (!words) return;
    const key = senderKeyOf(frame, words);
    if (!this.senders.has(key) && this.senders.size >= MOST_SENDERS) return;
    const { timeline = [] } = this.senders.get(key) ?? {};
    const when = { frameId: id, timeS: frame.timeS, stationTime: values.stationTime as Cell };
    for (const change of carried) timeline.push({ ...when, ...change });
    if (timeline.length > 2 * MOST_CHANGES) timeline.splice(0, MOST_CHANGES);
    this.senders.set(key, { latest: entry, words, timeline });
  }

  report(): Report {
    const sections = Array.from(this.senders.values(), (sender): Section => {
      const { latest, timeline } = sender;
      const title = latest.dissection.sender || flowNameOf(latest.frame) || 'Control data';
      return { title, panels: [statePanel(sender), ...(timeline.length > 0 ? [timelinePanel(timeline)] : [])] };
    });
    const errors = this.errors.panels();
    if (sections.length === 1) sections[0].panels.push(...errors);
    else if (errors.length > 0) sections.push({ title: 'Errors', panels: errors });
    return { sections, lineMaps: this.mapper.maps() };
  }
}
