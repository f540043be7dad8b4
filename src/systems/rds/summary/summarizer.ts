import type { Fact, Report } from '../../../frame/report';
import type { Options } from '../../system';
import type { Entry, Summarizer } from '../../system-code';
import { regionOf } from '../dissector';
import { channelOf, type Carried } from '../follow/carried';
import { isGroup, LOST } from '../group';
import type { Region } from '../tables/programme-types';
import { tmcTablesOf } from '../tables/tmc-tables';
import { StationSummary } from './station';

/** More than a scan of the whole band finds. Past it, the station with the fewest groups gives way. */
const MOST_STATIONS = 256;

function tableNotesOf(options: Options): Fact[] {
  const { events, locations } = tmcTablesOf(options);
  const files = [
    { label: 'TMC event list', content: options.tmcEvents, table: events },
    { label: 'TMC location table', content: options.tmcLocations, table: locations },
  ];
  return files
    .filter(({ content, table }) => content && table.size === 0)
    .map(({ label }) => ({ label, value: 'Not used: the file has no lines of a code and its text.', tone: 'warning' }));
}

/** One section for each station on each channel. */
export class RdsSummarizer implements Summarizer<Carried> {
  private readonly stations = new Map<number, { channel: number; summary: StationSummary }>();
  private readonly region: Region;
  private readonly notes: Fact[];

  constructor(options: Options) {
    this.region = regionOf(options);
    this.notes = tableNotesOf(options);
  }

  add(entry: Entry<Carried>): void {
    const { frame, carried } = entry;
    if (!isGroup(frame)) return;
    const channel = Math.round(channelOf(frame));
    const key = channel * 0x20000 + (carried.pi - LOST);
    let station = this.stations.get(key);
    if (!station) {
      if (this.stations.size >= MOST_STATIONS) this.dropSmallest();
      this.stations.set(
        key,
        (station = { channel, summary: new StationSummary(carried.pi, frame.frequencyHz, this.region) }),
      );
    }
    station.summary.add(entry);
  }

  report(): Report {
    const all = [...this.stations.values()];
    const sure = new Set(all.filter(({ summary }) => summary.confirmed).map(({ channel }) => channel));
    // A PI code that never came twice in succession is an error, unless it is all that its channel gave.
    const shown = all.filter(
      ({ channel, summary }) => summary.confirmed || (!sure.has(channel) && summary.pi !== LOST),
    );
    shown.sort(
      (one, other) =>
        one.channel - other.channel || other.summary.reception.groupCount - one.summary.reception.groupCount,
    );
    return { sections: (shown.length > 0 ? shown : all).map(({ summary }) => summary.section(this.notes)) };
  }

  private dropSmallest(): void {
    const size = ([, { summary }]: [number, { summary: StationSummary }]): number => summary.reception.groupCount;
    const [key] = [...this.stations].reduce((least, station) => (size(station) < size(least) ? station : least));
    this.stations.delete(key);
  }
}
