import type { Fact, Panel, Report, TableRow } from '../../frame/report';
import { formatUtc } from '../../frame/units';
import { pushBounded } from '../common/bounded';
import type { Entry, Summarizer } from '../system-code';

const MOST_ROWS = 240;
/** The ticks are timed to a millisecond, so a clock error needs this long to show to some ppm. */
const LEAST_SPAN_S = 60;

interface Dated {
  frameId: number;
  timeS: number;
  utcMs: number;
}

export class TimeSummarizer implements Summarizer {
  private readonly rows: TableRow[] = [];
  private readonly latest = new Map<string, Fact>();
  private first: Dated | undefined;
  private last: Dated | undefined;

  add({ id: frameId, frame, values }: Entry): void {
    if (frame.check === 'failed') return;
    const { station, utc, dut1, leapWarning, daylightTime } = values;
    const note = (fact: Fact): void => void this.latest.set(fact.label, { frameId, ...fact });
    const utcMs = typeof utc === 'string' ? Date.parse(utc) : undefined;
    if (utcMs !== undefined) note({ label: 'Last minute', value: formatUtc(utcMs), prominent: true });
    if (typeof station === 'string') note({ label: 'Station', value: station });
    if (typeof dut1 === 'number') note({ label: 'DUT1', value: dut1, unit: 's' });
    if (typeof leapWarning === 'boolean')
      note({ label: 'Leap second', value: leapWarning ? 'this month' : 'none announced' });
    if (typeof daylightTime === 'string') note({ label: 'US daylight time', value: daylightTime });
    if (utcMs !== undefined && frame.timeS !== undefined) {
      this.last = { frameId, timeS: frame.timeS, utcMs };
      if (!this.first || frame.check !== 'ok') this.first = this.last;
    }
    const cells = [
      frame.timeS ?? null,
      utcMs === undefined ? null : formatUtc(utcMs),
      typeof dut1 === 'number' ? dut1 : null,
    ];
    pushBounded(this.rows, { frameId, cells }, MOST_ROWS);
  }

  report(): Report {
    const facts = [...this.latest.values(), ...this.clockFacts()];
    const columns = [
      { label: 'Mark', unit: 's', digits: 3 },
      { label: 'Time' },
      { label: 'DUT1', unit: 's', digits: 1 },
    ];
    const panels: Panel[] = [
      { kind: 'facts', title: 'Time', facts },
      { kind: 'table', title: 'Minutes', columns, rows: [...this.rows] },
    ];
    return { sections: [{ title: 'Time signals', panels }] };
  }

  /** What the signal tells of the recording itself. */
  private clockFacts(): Fact[] {
    const { first, last } = this;
    if (!first || !last) return [];
    const facts: Fact[] = [
      { label: 'Source began', value: formatUtc(first.utcMs - 1000 * first.timeS), frameId: first.frameId },
    ];
    const spanS = (last.utcMs - first.utcMs) / 1000;
    if (spanS < LEAST_SPAN_S) return facts;
    const [ppm, doubtPpm] = [1e6 * ((last.timeS - first.timeS) / spanS - 1), 2000 / spanS];
    return [
      ...facts,
      { label: 'Sample clock', value: `${ppm > 0 ? '+' : ''}${Math.round(ppm)} ± ${Math.ceil(doubtPpm)}`, unit: 'ppm' },
    ];
  }
}
