import type { FieldValues } from '../../frame/field';
import type { Frame } from '../../frame/frame';
import type { Panel, Place, Report } from '../../frame/report';
import { AcarsLog } from '../common/acars';
import { AircraftTable } from '../common/aircraft-table';
import { Recent } from '../common/bounded';
import { tableOf, timeOf, type Columns } from '../common/summary-table';
import { nonEmptyStringIn, numberIn, recordsIn } from '../common/values';
import type { Entry, Summarizer } from '../system-code';
import { RESOLUTION_DEG } from './layouts';
import type { Carried } from './memory';
import { BUILT_IN_TABLE, stationName, type Station, type SystemTable } from './stations';

const MOST_FLIGHTS = 10_000;
const MOST_CHANNELS = 32;
/** As the built-in table gives them. */
const STATION_RESOLUTION_DEG = 0.01;

interface Ground {
  id: number;
  channels: Set<number>;
  /** As its own squitters or those of others last told. */
  active?: string;
  counts: Record<string, number | undefined>;
  lastId: number;
  /** Its last own transmission. */
  last?: Frame;
}

const GROUND_COLUMNS: Columns<Ground> = [
  [{ label: 'Station' }, ({ id }) => stationName(id)],
  [{ label: 'ID', digits: 0 }, ({ id }) => id],
  [{ label: 'Traffic on', unit: 'kHz' }, ({ channels }) => [...channels].sort((a, b) => a - b).join(', ') || undefined],
  [{ label: 'In use', unit: 'kHz' }, ({ active }) => active],
  [{ label: 'Squitters', digits: 0 }, ({ counts }) => counts.squitter],
  [{ label: 'Uplinks', digits: 0 }, ({ counts }) => counts.uplink],
  [{ label: 'Downlinks', digits: 0 }, ({ counts }) => counts.downlink],
  [{ label: 'Last heard' }, ({ last }) => last && timeOf(last)],
  [{ label: 'SNR', unit: 'dB', digits: 1 }, ({ last }) => last?.snrDb],
];

const TABLE_COLUMNS: Columns<Station> = [
  [{ label: 'Station' }, ({ id }) => stationName(id)],
  [{ label: 'ID', digits: 0 }, ({ id }) => id],
  [{ label: 'Latitude', unit: '°', digits: 2 }, ({ lat }) => lat],
  [{ label: 'Longitude', unit: '°', digits: 2 }, ({ lon }) => lon],
  [{ label: 'Frequencies', unit: 'kHz' }, ({ kilohertz }) => kilohertz.join(', ')],
];

export class HfdlSummarizer implements Summarizer<Carried> {
  private readonly grounds = new Map<number, Ground>();
  private readonly aircraft = new AircraftTable();
  private readonly messages = new AcarsLog();
  /** A log-on request gives both, so a flight is known even if its confirmation was missed. */
  private readonly addressOfFlight = new Recent<string, number>(MOST_FLIGHTS);
  private heard: { table: SystemTable; frameId: number } | undefined;

  add(entry: Entry<Carried>): void {
    const { id, frame, values, carried } = entry;
    const kind = nonEmptyStringIn(values.kind);
    // The memory follows the good LPDUs of a failed frame, if they can be trusted.
    if (!kind || (frame.check === 'failed' && carried.lpdus.length === 0)) return;
    const ground = this.noteGround(values, id);
    ground.counts[kind] = (ground.counts[kind] ?? 0) + 1;
    ground.lastId = id;
    if (kind !== 'downlink') ground.last = frame;
    if (typeof values.channel === 'number' && ground.channels.size < MOST_CHANNELS) ground.channels.add(values.channel);
    for (const neighbour of recordsIn(values.neighbours)) if (neighbour.station !== 0) this.noteGround(neighbour, id);
    recordsIn(values.lpdus).forEach((lpdu, index) => {
      const { address, table } = carried.lpdus.at(index) ?? {};
      if (table) this.heard = { table, frameId: id };
      this.messages.add(id, lpdu.acars);
      // An uplink says nothing of how an aircraft is heard.
      if (kind === 'downlink' && lpdu.checkOk) this.noteAircraft(entry, lpdu, address);
    });
  }

  report(): Report {
    const { heard } = this;
    const total = ({ counts }: Ground): number => Object.values(counts).reduce<number>((sum, n = 0) => sum + n, 0);
    const grounds = [...this.grounds.values()].sort((a, b) => total(b) - total(a) || a.id - b.id);
    const panels: Panel[] = [...this.aircraft.panels(), ...this.messages.panels()];
    if (grounds.length > 0)
      panels.push(
        tableOf('Ground stations', GROUND_COLUMNS, grounds, (one) => ({
          frameId: one.lastId,
          tone: total(one) > 0 ? undefined : 'muted',
        })),
      );
    if (heard) {
      const { table, frameId } = heard;
      panels.push(tableOf(`System table ${table.version}`, TABLE_COLUMNS, table.stations, () => ({ frameId })));
    }
    const stations = grounds.filter((one) => total(one) > 0).flatMap((one) => this.placeOf(one));
    return {
      sections: panels.length > 0 ? [{ title: 'HFDL', panels }] : [],
      places: [...this.aircraft.places(), ...stations],
    };
  }

  private noteGround({ station, active }: FieldValues, frameId: number): Ground {
    const id = Number(station);
    const ground = this.grounds.get(id) ?? { id, channels: new Set(), counts: {}, lastId: frameId };
    if (Array.isArray(active)) ground.active = active.filter(Boolean).join(', ') || undefined;
    this.grounds.set(id, ground);
    return ground;
  }

  private noteAircraft(entry: Entry, lpdu: FieldValues, loggedOn: number | undefined): void {
    const record = lpdu.acars as FieldValues | undefined;
    const acars = record?.checkOk ? record : {};
    const flight = nonEmptyStringIn(lpdu.flight ?? acars.flight);
    if (flight && loggedOn !== undefined) this.addressOfFlight.set(flight, loggedOn);
    const address = loggedOn ?? (flight ? this.addressOfFlight.get(flight) : undefined);
    const [lon, lat] = [numberIn(lpdu.lon), numberIn(lpdu.lat)];
    // Zero for both is a receiver without a fix, not a flight over the Gulf of Guinea.
    const hasFix = lon !== undefined && lat !== undefined && (lon !== 0 || lat !== 0);
    this.aircraft.add(entry, {
      address,
      flight,
      // With no address, only the flight can join an aircraft's ACARS to its positions.
      registration: address === undefined && flight ? undefined : nonEmptyStringIn(acars.registration),
      position: hasFix ? [lon, lat] : undefined,
      resolutionDeg: RESOLUTION_DEG,
    });
  }

  private placeOf({ id, lastId }: Ground): Place[] {
    const station = [...(this.heard?.table.stations ?? []), ...BUILT_IN_TABLE.stations].find((one) => one.id === id);
    if (!station || Math.abs(station.lat) > 90) return [];
    return [
      {
        id: `hfdl:${id}`,
        kind: 'station',
        name: stationName(id),
        detail: `HFDL ground station ${id}`,
        position: [station.lon, station.lat],
        resolutionDeg: STATION_RESOLUTION_DEG,
        frameId: lastId,
      },
    ];
  }
}
