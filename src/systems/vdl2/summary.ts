import type { FieldValues } from '../../frame/field';
import type { Frame } from '../../frame/frame';
import type { Linked, LonLat, Panel, Place, Report } from '../../frame/report';
import { AcarsLog } from '../common/acars';
import { AircraftTable } from '../common/aircraft-table';
import { Recent } from '../common/bounded';
import { tableOf, timeOf, type Columns } from '../common/summary-table';
import { nonEmptyStringIn, numberIn } from '../common/values';
import { ChannelTally } from '../common/vdl/channel-tally';
import type { Entry, Summarizer } from '../system-code';
import { AIRCRAFT, DELEGATED_GROUND_STATION, GROUND_STATION } from './avlc';

const MOST_STATIONS = 2000;
const MOST_TEXTS = 100;
const XID_RESOLUTION_DEG = 0.1;
const EVERY_ADDRESS = 'FFFFFF';

interface GroundStation {
  address: string;
  airports?: string;
  fix?: { position: LonLat; frameId: number };
  sentCount: number;
  receivedCount: number;
  lastId: number;
  last: Frame;
}

const STATION_COLUMNS: Columns<GroundStation> = [
  [{ label: 'Address' }, ({ address }) => address],
  [{ label: 'Airports' }, ({ airports }) => airports],
  [{ label: 'Channel', unit: 'MHz', digits: 3 }, ({ last }) => last.frequencyHz && last.frequencyHz / 1e6],
  [{ label: 'Latitude', unit: '°', digits: 1 }, ({ fix }) => fix?.position[1]],
  [{ label: 'Longitude', unit: '°', digits: 1 }, ({ fix }) => fix?.position[0]],
  [{ label: 'Frames from it', digits: 0 }, ({ sentCount }) => sentCount],
  [{ label: 'Frames to it', digits: 0 }, ({ receivedCount }) => receivedCount],
  [{ label: 'Last seen' }, ({ last }) => timeOf(last)],
];

const isGround = (type: unknown): boolean => type === GROUND_STATION || type === DELEGATED_GROUND_STATION;

function positionIn(xid: FieldValues): LonLat | undefined {
  const [lon, lat] = [numberIn(xid.lon), numberIn(xid.lat)];
  // Equipment with no fix sends zeros.
  return lon === undefined || lat === undefined || (lon === 0 && lat === 0) ? undefined : [lon, lat];
}

export class Vdl2Summarizer implements Summarizer {
  private readonly aircraft = new AircraftTable();
  private readonly stations = new Recent<string, GroundStation>(MOST_STATIONS);
  private readonly acars = new AcarsLog();
  private readonly channels = new ChannelTally();
  private readonly texts: (Linked & { heading: string; text: string })[] = [];

  add(entry: Entry): void {
    const { id, frame, values } = entry;
    this.channels.add(entry);
    const [from, to, text] = [
      nonEmptyStringIn(values.from),
      nonEmptyStringIn(values.to),
      nonEmptyStringIn(values.text),
    ];
    if (frame.check === 'failed' || !from || !to) return;
    const xid = (values.xid ?? {}) as FieldValues;
    const acars = values.acars as FieldValues | undefined;
    const names = acars?.checkOk
      ? { registration: nonEmptyStringIn(acars.registration), flight: nonEmptyStringIn(acars.flight) }
      : {};
    if (values.fromType === AIRCRAFT) {
      const position = positionIn(xid);
      this.aircraft.add(entry, {
        address: parseInt(from, 16),
        isOnGround: values.onGround === true,
        position,
        resolutionDeg: XID_RESOLUTION_DEG,
        altitudeFt: position && numberIn(xid.altitude),
        ...names,
      });
    }
    if (isGround(values.fromType)) this.noteSender(this.stationOf(from, entry), id, xid);
    if (isGround(values.toType) && to !== EVERY_ADDRESS) this.stationOf(to, entry).receivedCount++;
    this.acars.add(id, acars);
    if (text && this.texts.unshift({ frameId: id, heading: `From ${from} to ${to}`, text }) > MOST_TEXTS)
      this.texts.pop();
  }

  report(): Report {
    const stations = this.stations
      .values()
      .sort((a, b) => b.sentCount + b.receivedCount - a.sentCount - a.receivedCount);
    const panels: Panel[] = [...this.aircraft.panels(), ...this.acars.panels()];
    if (this.texts.length > 0) panels.push({ kind: 'text', title: 'Other text', entries: [...this.texts] });
    if (stations.length > 0)
      panels.push(tableOf('Ground stations', STATION_COLUMNS, stations, (one) => ({ frameId: one.lastId })));
    panels.push(...this.channels.panels());
    return {
      sections: panels.length > 0 ? [{ title: 'Traffic', panels }] : [],
      places: [...this.aircraft.places(), ...stations.flatMap(placesOf)],
    };
  }

  private stationOf(address: string, { id, frame }: Entry): GroundStation {
    const station = this.stations.get(address) ?? { address, sentCount: 0, receivedCount: 0, lastId: id, last: frame };
    station.lastId = id;
    station.last = frame;
    this.stations.set(address, station);
    return station;
  }

  private noteSender(station: GroundStation, frameId: number, xid: FieldValues): void {
    station.sentCount++;
    const position = positionIn(xid);
    if (position) station.fix = { position, frameId };
    const airports = Array.isArray(xid.airports) ? xid.airports.join(' ') : nonEmptyStringIn(xid.nearestAirport);
    if (airports) station.airports = airports;
  }
}

function placesOf({ address, airports, fix }: GroundStation): Place[] {
  if (!fix) return [];
  const detail = `VDL2 ground station ${address}`;
  return [
    { id: `vdl2:${address}`, kind: 'station', name: airports, detail, resolutionDeg: XID_RESOLUTION_DEG, ...fix },
  ];
}
