import { fieldText, type Field } from '../../frame/field';
import type { Frame } from '../../frame/frame';
import type { Fact, Panel, Report, TableRow } from '../../frame/report';
import { formatHertz } from '../../frame/units';
import { isDoubleRate, statedRateHz, statusOfBits, statusPanel } from '../common/channel-status';
import type { Entry, Summarizer } from '../system-code';
import { COUNTS, FAULTS, kindOf, noCounts, numberTag } from './frames';
import { COUNT_NAMES, eyeFields, jitterFields, rateFields } from './measurement';
import { isNear } from './rates';

const MOST_CHANGES = 100;

interface Kept {
  id: number;
  frame: Frame;
}

/** Keeps the frame with the higher score. */
function higher(kept: Kept | undefined, next: Kept, scoreOf: (frame: Frame) => number): Kept {
  return kept && scoreOf(kept.frame) >= scoreOf(next.frame) ? kept : next;
}

function factsOf(kept: Kept | undefined, fieldsOf: (frame: Frame) => Field[]): Fact[] {
  if (!kept) return [];
  return fieldsOf(kept.frame).map((one, index) => ({
    label: one.info.label,
    value: fieldText(one),
    tone: one.warning === undefined ? undefined : 'warning',
    frameId: index === 0 ? kept.id : undefined,
  }));
}

export class Aes3Summarizer implements Summarizer {
  private readonly counts = noCounts();
  private readonly firstErrors = new Map<unknown, number>();
  private blockCount = 0;
  private crccErrorCount = 0;
  private longest: Kept | undefined;
  private mostJitter: Kept | undefined;
  private smallestEye: Kept | undefined;
  private readonly statuses: (Kept & { summary: string })[] = [];
  private readonly changes: TableRow[] = [];

  add({ id, frame, values, dissection }: Entry): void {
    const kind = kindOf(frame);
    if (values.error !== undefined && !this.firstErrors.has(values.error)) this.firstErrors.set(values.error, id);
    if (kind === 'measurement') this.addMeasurement({ id, frame });
    if (kind !== 'status') return;
    this.blockCount++;
    if (values.error === 'crcc') this.crccErrorCount++;
    if (frame.check === 'failed') return;
    const channel = numberTag(frame, 'channel') === 2 ? 1 : 0;
    const summary = dissection.summary.replace(/; \d+ words? marked invalid$/, '');
    if (summary !== this.statuses.at(channel)?.summary) {
      this.changes.push({ frameId: id, cells: [frame.timeS ?? null, channel + 1, summary] });
      if (this.changes.length > MOST_CHANGES) this.changes.shift();
    }
    this.statuses[channel] = { id, frame, summary };
  }

  report(): Report {
    const line: Panel[] = [
      { kind: 'facts', title: 'Rate', facts: [...factsOf(this.longest, rateFields), ...this.disagreement()] },
      { kind: 'facts', title: 'Jitter, at its worst', facts: factsOf(this.mostJitter, jitterFields) },
      { kind: 'facts', title: 'Eye, at its worst', facts: factsOf(this.smallestEye, eyeFields) },
      { kind: 'facts', title: 'Counts', facts: this.countFacts() },
    ];
    const status = this.statuses.flatMap(({ id, frame }, channel) =>
      statusPanel(`Channel ${channel + 1}`, statusOfBits(frame.bits), { frameId: id }),
    );
    if (this.changes.length > status.length) {
      const columns = [{ label: 'Time', unit: 's', digits: 6 }, { label: 'Channel' }, { label: 'Status' }];
      status.push({ kind: 'table', title: 'Changes', columns, rows: [...this.changes] });
    }
    if (status.length === 0) {
      const value = 'None was received whole. A block is 192 frames from a Z preamble: 4 ms at 48 kHz.';
      status.push({ kind: 'facts', title: 'Blocks', facts: [{ label: 'Good blocks', value }] });
    }
    return {
      sections: [
        { title: 'Line', panels: line.filter((panel) => panel.kind === 'facts' && panel.facts.length > 0) },
        { title: 'Channel status', panels: status },
      ],
    };
  }

  private addMeasurement(kept: Kept): void {
    for (const tag of COUNTS) this.counts[tag] += numberTag(kept.frame, tag) ?? 0;
    this.longest = higher(this.longest, kept, (frame) => -(numberTag(frame, 'rateError') ?? Infinity));
    this.mostJitter = higher(this.mostJitter, kept, (frame) => numberTag(frame, 'jitterPeak') ?? 0);
    this.smallestEye = higher(
      this.smallestEye,
      kept,
      (frame) => -(numberTag(frame, 'eyeHeight') ?? numberTag(frame, 'eyeWidth') ?? Infinity),
    );
  }

  private disagreement(): Fact[] {
    const kept = this.statuses.at(0);
    const measuredHz = this.longest && numberTag(this.longest.frame, 'frameRate');
    if (!kept || !measuredHz || this.changes.length > this.statuses.length) return [];
    const status = statusOfBits(kept.frame.bits);
    const statedHz = statedRateHz(status);
    if (statedHz === undefined || isNear(measuredHz * (isDoubleRate(status) ? 2 : 1), statedHz)) return [];
    return [{ label: 'But channel status states', value: formatHertz(statedHz), tone: 'warning', frameId: kept.id }];
  }

  private countFacts(): Fact[] {
    const errors: readonly string[] = [...FAULTS, 'lostLock', 'crcc'];
    const fact = (tag: string, label: string, value: number): Fact => ({
      label,
      value,
      tone: value > 0 && errors.includes(tag) ? 'warning' : undefined,
      frameId: this.firstErrors.get(tag),
    });
    return [
      ...(this.longest ? COUNTS.map((tag) => fact(tag, COUNT_NAMES[tag][1], this.counts[tag])) : []),
      fact('blocks', 'Status blocks', this.blockCount),
      fact('crcc', 'CRCC errors', this.crccErrorCount),
    ];
  }
}
