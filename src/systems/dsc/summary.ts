import type { Column, Fact, Panel, Report } from '../../frame/report';
import { setBounded } from '../common/bounded';
import { stringIn } from '../common/values';
import type { Options } from '../system';
import type { Entry, Summarizer } from '../system-code';
import { isSound } from './call-frame';
import { CALL_TYPES, type CallType } from './call-type';
import { Exchanges } from './exchanges';
import { heardCallOf, type HeardCall } from './heard-call';
import { Incidents } from './incidents';
import { Places } from './places';

const MOST_STATIONS = 2000;

interface Station {
  description: string | undefined;
  callCount: number;
  last: HeardCall;
  snrDb: number | undefined;
}

/** Failed calls are only counted: nothing in them is sure enough to pair, or to put on a map. */
export class DscSummarizer implements Summarizer {
  private readonly incidents = new Incidents();
  private readonly exchanges = new Exchanges();
  private readonly places = new Places();
  private readonly stations = new Map<string, Station>();
  private readonly typeCounts = new Map<CallType, number>();
  private readonly counts = { good: 0, corrected: 0, failed: 0, irregular: 0, hidden: 0 };
  private readonly hidesTests: boolean;
  private hasClock = false;

  constructor(options: Options) {
    this.hidesTests = options.hideTests === 'on';
  }

  add(entry: Entry): void {
    const { frame, values } = entry;
    if (!isSound(frame)) return void this.counts.failed++;
    const call = heardCallOf(entry);
    this.counts.good++;
    if (frame.check === 'corrected') this.counts.corrected++;
    if (values.irregular) this.counts.irregular++;
    if (this.hidesTests && (call.type === 'test' || call.type === 'test-ack')) return void this.counts.hidden++;

    this.hasClock ||= frame.utcMs !== undefined;
    this.typeCounts.set(call.type, (this.typeCounts.get(call.type) ?? 0) + 1);
    (Incidents.concerns(call) ? this.incidents : this.exchanges).add(call);
    this.places.add(call, values);
    if (call.from === undefined) return;
    const callCount = (this.stations.get(call.from)?.callCount ?? 0) + 1;
    const description = stringIn(values.fromText ?? values.atisText);
    setBounded(this.stations, call.from, { description, callCount, last: call, snrDb: frame.snrDb }, MOST_STATIONS);
  }

  report(): Report {
    const time: Column = this.hasClock ? { label: 'Time' } : { label: 'Time', unit: 's', digits: 1 };
    const panels: Panel[] = [];
    if (this.incidents.count > 0) panels.push(this.incidents.panel(time));
    panels.push({ kind: 'facts', title: 'Reception', facts: this.facts() });
    if (this.exchanges.count > 0) panels.push(this.exchanges.panel(time));
    if (this.stations.size > 0) panels.push(this.stationTable(time), this.typeBars());
    return { sections: [{ title: 'DSC', panels }], places: this.places.list() };
  }

  private facts(): Fact[] {
    const { good, corrected, failed, irregular, hidden } = this.counts;
    return [
      { label: 'Calls', value: good },
      { label: 'Corrected', value: corrected },
      { label: 'Irregular', value: irregular },
      ...(this.hidesTests ? [{ label: 'Tests hidden', value: hidden }] : []),
      { label: 'Failed', value: failed },
      { label: 'Notice', value: 'Not a safety-of-life or navigation device', tone: 'muted' },
    ];
  }

  private stationTable(time: Column): Panel {
    const rows = [...this.stations].reverse().map(([identity, { description, callCount, last, snrDb }]) => ({
      frameId: last.frameId,
      cells: [identity, description ?? null, callCount, last.when, snrDb ?? null],
    }));
    const snr = { label: 'SNR', unit: 'dB', digits: 1 };
    const columns = [
      { label: 'Station' },
      { label: 'Kind' },
      { label: 'Calls' },
      { ...time, label: 'Last heard' },
      snr,
    ];
    return { kind: 'table', title: 'Stations', columns, rows };
  }

  private typeBars(): Panel {
    const bars = [...this.typeCounts].map(([type, value]) => ({ label: CALL_TYPES[type], value }));
    return {
      kind: 'bars',
      title: 'Types of call',
      unit: 'calls',
      bars: bars.sort((first, second) => second.value - first.value),
    };
  }
}
