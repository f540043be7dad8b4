import type { Fact, Report } from '../../frame/report';
import { Recent } from '../common/bounded';
import { tableOf, timeOf, type Columns } from '../common/summary-table';
import type { Entry, Summarizer } from '../system-code';

const MOST_CODES = 2000;

interface Called {
  count: number;
  last: Entry;
}

const COLUMNS: Columns<Called> = [
  [{ label: 'Code' }, ({ last }) => last.dissection.sender],
  [{ label: 'Calls' }, ({ count }) => count],
  [{ label: 'Last called' }, ({ last }) => timeOf(last.frame)],
  [
    { label: 'Frequency', unit: 'kHz', digits: 0 },
    ({ last }) => last.frame.frequencyHz && last.frame.frequencyHz / 1000,
  ],
  [{ label: 'Offset', unit: 'Hz', digits: 0 }, ({ last }) => last.frame.frequencyErrorHz],
  [{ label: 'SNR', unit: 'dB', digits: 1 }, ({ last }) => last.frame.snrDb],
];

export class CallSummarizer implements Summarizer {
  private readonly called = new Recent<string, Called>(MOST_CODES);
  private callCount = 0;
  private doubtfulCount = 0;

  add(entry: Entry): void {
    const code = entry.dissection.sender;
    if (code === '') return void this.doubtfulCount++;
    this.callCount++;
    this.called.set(code, { count: (this.called.get(code)?.count ?? 0) + 1, last: entry });
  }

  report(): Report {
    const called = this.called.values();
    const facts: Fact[] = [
      { label: 'Calls', value: this.callCount },
      { label: 'Doubtful', value: this.doubtfulCount },
    ];
    const table = tableOf('Aircraft called', COLUMNS, called, ({ last }) => ({ frameId: last.id }));
    const panels = [...(called.length > 0 ? [table] : []), { kind: 'facts' as const, title: 'Reception', facts }];
    return { sections: [{ title: 'SELCAL', panels }] };
  }
}
