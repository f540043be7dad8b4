import type { Cell, Fact, Panel, Report } from '../../frame/report';
import type { Entry, Summarizer } from '../system-code';

export class RadioDataSummarizer implements Summarizer {
  /** By kind, and for user blocks by application code: at most 18. */
  private readonly uses = new Map<string, { count: number; last: Entry }>();
  private readonly counts = { good: 0, corrected: 0, failed: 0 };

  add(entry: Entry): void {
    const { kind, applicationCode } = entry.values;
    if (typeof kind !== 'string') return void this.counts.failed++;
    this.counts.good++;
    if (entry.frame.check === 'corrected') this.counts.corrected++;
    const use = kind === 'user' ? `user ${Number(applicationCode)}` : kind;
    this.uses.set(use, { count: (this.uses.get(use)?.count ?? 0) + 1, last: entry });
  }

  report(): Report {
    const { good, corrected, failed } = this.counts;
    const rows = [...this.uses].map(([use, { count, last }]) => ({
      frameId: last.id,
      cells: [use, count, last.values.message as Cell],
    }));
    const panels: Panel[] = [
      { kind: 'facts', title: 'Clock', facts: this.clockFacts() },
      {
        kind: 'table',
        title: 'Blocks',
        columns: [{ label: 'Use' }, { label: 'Blocks' }, { label: 'Last message' }],
        rows,
      },
      {
        kind: 'facts',
        title: 'Reception',
        facts: [
          { label: 'Blocks', value: good },
          { label: 'Corrected', value: corrected },
          { label: 'Failed', value: failed },
        ],
      },
    ];
    return { sections: [{ title: 'LF radio-data', panels }] };
  }

  private clockFacts(): Fact[] {
    const last = this.uses.get('time')?.last;
    if (!last) return [{ label: 'Time', value: 'Not yet heard: it is sent once a minute', tone: 'muted' }];
    const values = last.values as Record<string, Cell>;
    return [
      { label: 'Time', value: `${values.utcTime} UTC`, prominent: true, frameId: last.id },
      { label: 'Day', value: `${values.weekdayText} of week ${values.week}` },
      { label: 'Inferred date', value: values.date },
      { label: 'Local offset', value: values.localOffset, unit: 'h' },
    ];
  }
}
