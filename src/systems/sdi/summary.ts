import type { FieldValues } from '../../frame/field';
import { rasterName } from '../../frame/raster';
import type { Panel, Report, Section } from '../../frame/report';
import { ErrorLog } from '../common/ancillary/error-log';
import { flowNameOf, flowOf } from '../common/ancillary/frames';
import { LineMapper } from '../common/ancillary/line-map';
import { tableOf } from '../common/summary-table';
import type { Entry, Summarizer } from '../system-code';
import { AudioSummary } from './audio-summary';
import type { Carried } from './status-follower';

const MOST_FLOWS = 256;
const MOST_KINDS = 256;
const MOST_LISTED_LINES = 8;

interface Kind {
  first: Entry;
  count: number;
  /** One more than is listed, at most. */
  lines: Set<number>;
}

function linesText({ lines }: Kind): string | undefined {
  return lines.size > MOST_LISTED_LINES ? 'many' : [...lines].sort((a, b) => a - b).join(', ') || undefined;
}

class FlowSummary {
  private readonly kinds = new Map<string, Kind>();
  private readonly errors = new ErrorLog();
  private readonly audio = new AudioSummary();
  private packetCount = 0;
  private pictureCount = 0;

  constructor(private latest: Entry) {}

  add(entry: Entry<Carried | undefined>): void {
    const { values, dissection, frame } = entry;
    this.latest = entry;
    this.errors.add(entry);
    this.pictureCount = Math.max(this.pictureCount, Number(values.picture ?? 0));
    if (values.did === undefined) return;
    this.packetCount++;
    if (frame.check === 'failed') return;
    if (values.group !== undefined) this.audio.add(entry);
    if (!this.kinds.has(dissection.sender) && this.kinds.size < MOST_KINDS)
      this.kinds.set(dissection.sender, { first: entry, count: 0, lines: new Set() });
    const kind = this.kinds.get(dissection.sender);
    if (!kind) return;
    kind.count++;
    if (typeof values.line === 'number' && kind.lines.size <= MOST_LISTED_LINES) kind.lines.add(values.line);
  }

  section(): Section {
    const flow = flowOf(this.latest.frame);
    const facts = [
      { label: 'Raster', value: rasterName(flow) ?? null, prominent: true },
      { label: 'Pictures', value: this.pictureCount || null },
      { label: 'Packets', value: this.packetCount },
      { label: 'Errors', value: this.errors.count },
    ];
    const signal: Panel = { kind: 'facts', title: 'Signal', facts: facts.filter(({ value }) => value !== null) };
    const text = (key: keyof FieldValues) => (kind: Kind) => kind.first.values[key] as string | undefined;
    const packets = tableOf<Kind>(
      'Packets',
      [
        [{ label: 'Identifier' }, ({ first }) => first.dissection.sender],
        [{ label: 'Content' }, text('didText')],
        [{ label: 'Stream' }, text('stream')],
        [{ label: 'Lines' }, linesText],
        [{ label: 'Count' }, ({ count }) => count],
      ],
      [...this.kinds.values()],
      ({ first }) => ({ frameId: first.id }),
    );
    const panels = [
      ...(this.packetCount > 0 ? [signal] : []),
      ...this.errors.panels(),
      ...(this.kinds.size > 0 ? [packets] : []),
      ...this.audio.panels(),
    ];
    return { title: flow.name || 'Ancillary data', panels };
  }
}

export class SdiSummarizer implements Summarizer<Carried | undefined> {
  private readonly flows = new Map<string, FlowSummary>();
  private readonly mapper = new LineMapper();

  add(entry: Entry<Carried | undefined>): void {
    const name = flowNameOf(entry.frame);
    if (!this.flows.has(name) && this.flows.size < MOST_FLOWS) this.flows.set(name, new FlowSummary(entry));
    this.flows.get(name)?.add(entry);
    this.mapper.add(entry);
  }

  report(): Report {
    return { sections: Array.from(this.flows.values(), (flow) => flow.section()), lineMaps: this.mapper.maps() };
  }
}
