import type { Fact, Panel, Report, Section } from '../../frame/report';
import type { Entry, Summarizer } from '../system-code';
import type { Carried } from './dissector';

const MOST_STATIONS = 200;
const MOST_TEXTS = 50;
const MOST_FREQUENCIES = 64;

/** The fields whose latest values describe a station. */
const FACTS: readonly [key: string, label: string, unit?: string][] = [
  ['ps', 'Name'],
  ['ptyName', 'Programme type'],
  ['tp', 'Traffic programme'],
  ['ta', 'Traffic announcement'],
  ['audioBandwidth', 'Audio bandwidth', 'kHz'],
  ['nextFrequency', 'Next frequency', 'kHz'],
  ['nextStartTime', 'Next start', 'UTC'],
];

class StationSummary {
  private readonly facts = new Map<string, Fact>();
  private readonly frequencies = new Set<number>();
  private readonly groupCounts = new Map<string, number>();
  private readonly texts: { heading: string; text: string; frameId: number }[] = [];

  add({ id, values }: Entry<Carried>): void {
    for (const [key, label, unit] of FACTS) {
      const found = values[key] as string | number | boolean | null | undefined;
      if (found === undefined) continue;
      const value = typeof found === 'boolean' ? (found ? 'yes' : 'no') : found;
      this.facts.set(key, { label, value, unit, frameId: id, prominent: key === 'ps' });
    }
    const type = `${values.group as number} ${values.groupText as string}`;
    this.groupCounts.set(type, (this.groupCounts.get(type) ?? 0) + 1);
    for (const kHz of (values.alternativeFrequencies ?? []) as number[]) {
      if (this.frequencies.size < MOST_FREQUENCIES) this.frequencies.add(kHz);
    }
    const text = values.radiotext;
    if (typeof text !== 'string' || this.texts.some((one) => one.text === text)) return;
    if (this.texts.push({ heading: `Text ${values.textNumber as number}`, text, frameId: id }) > MOST_TEXTS)
      this.texts.shift();
  }

  section(pi: string): Section {
    const facts: Fact[] = [...FACTS.flatMap(([key]) => this.facts.get(key) ?? []), { label: 'PI', value: pi }];
    const frequencies = [...this.frequencies].sort((a, b) => a - b).join(', ');
    if (frequencies) facts.push({ label: 'Alternative frequencies', value: frequencies, unit: 'kHz' });
    const bars = [...this.groupCounts].map(([label, value]) => ({ label, value }));
    const panels: Panel[] = [{ kind: 'facts', title: 'Station', facts }];
    if (this.texts.length > 0) panels.push({ kind: 'text', title: 'Radiotext', entries: [...this.texts] });
    return { title: `AMDS ${pi}`, panels: [...panels, { kind: 'bars', title: 'Groups', unit: 'groups', bars }] };
  }
}

export class AmdsSummarizer implements Summarizer<Carried> {
  private readonly stations = new Map<string, StationSummary>();
  private readonly counts = { Whole: 0, 'With one block lost': 0, Failed: 0 };

  add(entry: Entry<Carried>): void {
    if (entry.values.group === undefined) return void this.counts.Failed++;
    this.counts[entry.frame.lostBits ? 'With one block lost' : 'Whole']++;
    const { pi } = entry.carried;
    if (pi === undefined) return;
    if (!this.stations.has(pi) && this.stations.size < MOST_STATIONS) this.stations.set(pi, new StationSummary());
    this.stations.get(pi)?.add(entry);
  }

  report(): Report {
    const facts = Object.entries(this.counts).map(([label, value]) => ({ label, value }));
    const sections = [...this.stations].map(([pi, station]) => station.section(pi));
    return {
      sections: [...sections, { title: 'AMDS reception', panels: [{ kind: 'facts', title: 'Groups', facts }] }],
    };
  }
}
