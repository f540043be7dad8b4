import type { FieldValues } from '../../frame/field';
import type { Cell, Fact, Panel, Place, Report, TableRow } from '../../frame/report';
import type { Entry, Summarizer } from '../system-code';
import { DGPS } from './layouts';

const MOST_STATIONS = 200;
/** What a station says of itself, or is measured of it, and is kept from frame to frame. */
const KEPT_KEYS = ['gri', 'griText', 'station', 'delay', 'stationId', 'designatorText', 'lat', 'lon'];
const RESOLUTION_DEG = 1e-7;

interface Station {
  known: Record<string, Cell | undefined>;
  messageCount: number;
  failedCount: number;
  snrDb?: number;
  frameId: number;
}

function cellsOf(values: FieldValues | Station['known'], ...keys: string[]): Cell[] {
  return keys.map((key) => (values[key] ?? null) as Cell);
}

export class LoranSummarizer implements Summarizer {
  private readonly stations = new Map<string, Station>();
  private readonly corrections = new Map<string, TableRow>();
  private readonly typeCounts = new Map<string, number>();
  private readonly clock = new Map<string, Fact>();

  add(entry: Entry): void {
    const { id, frame, values, dissection } = entry;
    const { sender } = dissection;
    const station = this.stationOf(entry);
    if (!station) return;
    if (frame.check === 'failed') return void station.failedCount++;
    // Another transmitter may come under the same name; its coordinates must not be paired with the last one's.
    if ('stationId' in values && values.stationId !== station.known.stationId) station.known = {};
    for (const key of KEPT_KEYS) if (key in values) station.known[key] = values[key] as Cell;
    station.snrDb = frame.snrDb;
    station.frameId = id;
    if (typeof values.type !== 'number') return;

    station.messageCount++;
    const type = `${values.type} ${(values.typeText as string | undefined) ?? 'Not known'}`;
    this.typeCounts.set(type, (this.typeCounts.get(type) ?? 0) + 1);
    if (values.type === DGPS) {
      const cells = [sender || null, ...cellsOf(values, 'prn', 'prc', 'rrc', 'udreText', 'iod', 'zCount')];
      this.corrections.set(`${sender} ${values.prn as number}`, { frameId: id, cells });
    }
    if (typeof values.utc === 'string')
      this.clock.set('utc', { label: 'UTC', value: values.utc, prominent: true, frameId: id });
    if (typeof values.leapSeconds === 'number') {
      this.clock.set('leap', { label: 'Loran time ahead of UTC', value: values.leapSeconds, unit: 's', frameId: id });
    }
  }

  report(): Report {
    const panels: Panel[] = [this.stationTable()];
    if (this.clock.size > 0) panels.push({ kind: 'facts', title: 'Clock', facts: [...this.clock.values()] });
    if (this.corrections.size > 0) panels.push(this.correctionTable());
    const bars = [...this.typeCounts].map(([label, value]) => ({ label, value }));
    if (bars.length > 0) panels.push({ kind: 'bars', title: 'Types of message', unit: 'messages', bars });
    return { sections: [{ title: 'Loran-C and Eurofix', panels }], places: [...this.stations].flatMap(placeOf) };
  }

  private stationOf({ id, dissection: { sender } }: Entry): Station | undefined {
    if (!this.stations.has(sender) && this.stations.size < MOST_STATIONS) {
      this.stations.set(sender, { known: {}, messageCount: 0, failedCount: 0, frameId: id });
    }
    return this.stations.get(sender);
  }

  private stationTable(): Panel {
    const columns = [
      ...['GRI', 'Chain', 'Station', 'Letter', 'ID'].map((label) => ({ label })),
      { label: 'Delay', unit: 'µs' },
      { label: 'SNR', unit: 'dB', digits: 1 },
      { label: 'Messages' },
      { label: 'Failed' },
    ];
    const rows = [...this.stations.values()].map(({ known, snrDb, messageCount, failedCount, frameId }) => ({
      frameId,
      cells: [
        ...cellsOf(known, 'gri', 'griText', 'station', 'designatorText', 'stationId', 'delay'),
        snrDb ?? null,
        messageCount,
        failedCount,
      ],
    }));
    return { kind: 'table', title: 'Stations', columns, rows };
  }

  private correctionTable(): Panel {
    const columns = [
      { label: 'Station' },
      { label: 'Satellite' },
      { label: 'Range', unit: 'm', digits: 2 },
      { label: 'Rate', unit: 'm/s', digits: 3 },
      { label: 'Error' },
      { label: 'IOD' },
      { label: 'Z-count', unit: 's', digits: 1 },
    ];
    return { kind: 'table', title: 'GPS corrections', columns, rows: [...this.corrections.values()] };
  }
}

function placeOf([sender, { known, frameId }]: [string, Station]): Place[] {
  const { lat, lon, stationId } = known;
  if (typeof lat !== 'number' || typeof lon !== 'number' || Math.abs(lat) > 90 || Math.abs(lon) > 180) return [];
  const name = `Loran ${stationId}`;
  const detail = sender ? `eLoran transmitter, ${sender}` : 'eLoran transmitter';
  return [
    {
      id: `loran:${stationId}`,
      kind: 'station',
      name,
      detail,
      position: [lon, lat],
      resolutionDeg: RESOLUTION_DEG,
      frameId,
    },
  ];
}
