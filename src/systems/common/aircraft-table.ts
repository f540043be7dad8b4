/** Joins what a system's frames tell of each aircraft, and shows it as a table and as places on the map. */
import { addressText, placeIdOfAddress, stateOfAddress } from '../../coding/aircraft-address';
import { isVerified, type Frame } from '../../frame/frame';
import type { Linked, LonLat, Panel, Place } from '../../frame/report';
import { extendedTrack, Recent } from './bounded';
import { tableOf, timeOf, type Columns } from './summary-table';

const MOST_AIRCRAFT = 10_000;
const MOST_TRACK_POINTS = 200;
/** About 20 m: a parked aircraft's jitter draws no track. */
const LEAST_STEP_DEG = 0.0002;
/** That of ADS-B, about 5 m. */
const FINE_RESOLUTION_DEG = 0.00005;

/** What one frame tells. What is left out stays as it was known. */
export interface AircraftNews {
  /** The 24-bit ICAO address. */
  address?: number;
  /** For one with no ICAO address: an id on the map such as "uat:1A2B3C". Its end stands in the address column. */
  otherId?: string;
  flight?: string;
  registration?: string;
  category?: string;
  position?: LonLat;
  /** How coarse the position is, if coarser than that of ADS-B. */
  resolutionDeg?: number;
  altitudeFt?: number;
  isOnGround?: boolean;
  speedKn?: number;
  trackDeg?: number;
  verticalRateFpm?: number;
  squawk?: string;
  /** In words. Null says that there is none. */
  emergency?: string | null;
}

const KEPT = [
  'flight',
  'registration',
  'category',
  'altitudeFt',
  'isOnGround',
  'speedKn',
  'trackDeg',
  'verticalRateFpm',
  'squawk',
] as const;

interface Aircraft {
  id: string;
  name: string;
  state: string | undefined;
  known: Pick<AircraftNews, (typeof KEPT)[number]>;
  fix?: { position: LonLat; resolutionDeg: number; frameId: number };
  track: LonLat[];
  /** The last one declared. It stays in the table after it has ended. */
  emergency?: { words: string; frameId: number; isOver: boolean; isChecked: boolean };
  messageCount: number;
  lastId: number;
  last: Frame;
}

function emergencyOf({ emergency }: Aircraft): string | undefined {
  return emergency && (emergency.isOver ? `${emergency.words} (ended)` : emergency.words);
}

const COLUMNS: Columns<Aircraft> = [
  [{ label: 'Address' }, ({ name }) => name],
  [{ label: 'Flight' }, ({ known }) => known.flight],
  [{ label: 'Registration' }, ({ known }) => known.registration],
  [{ label: 'State' }, ({ state }) => state],
  [{ label: 'Category' }, ({ known }) => known.category],
  [{ label: 'Squawk' }, ({ known }) => known.squawk],
  [{ label: 'Emergency' }, emergencyOf],
  [{ label: 'Latitude', unit: '°', digits: 4 }, ({ fix }) => fix?.position[1]],
  [{ label: 'Longitude', unit: '°', digits: 4 }, ({ fix }) => fix?.position[0]],
  [{ label: 'Altitude', unit: 'ft', digits: 0 }, ({ known }) => (known.isOnGround ? 'ground' : known.altitudeFt)],
  [{ label: 'Speed', unit: 'kn', digits: 0 }, ({ known }) => known.speedKn],
  [{ label: 'Track', unit: '°', digits: 0 }, ({ known }) => known.trackDeg],
  [{ label: 'Climb', unit: 'ft/min', digits: 0 }, ({ known }) => known.verticalRateFpm],
  [{ label: 'Messages', digits: 0 }, ({ messageCount }) => messageCount],
  [{ label: 'Last heard' }, ({ last }) => timeOf(last)],
  [{ label: 'Level', unit: 'dBFS', digits: 1 }, ({ last }) => last.levelDbfs],
  [{ label: 'SNR', unit: 'dB', digits: 1 }, ({ last }) => last.snrDb],
];

function linkOf({ emergency }: Aircraft, frameId: number): Linked {
  if (!emergency) return { frameId };
  return { frameId: emergency.frameId, tone: emergency.isOver || !emergency.isChecked ? 'warning' : 'alert' };
}

function extendTrack(aircraft: Aircraft, position: LonLat): void {
  const last = aircraft.track.at(-1);
  if (last && Math.hypot(last[0] - position[0], last[1] - position[1]) < LEAST_STEP_DEG) return;
  aircraft.track = extendedTrack(aircraft.track, position, MOST_TRACK_POINTS);
}

function detailOf(aircraft: Aircraft): string {
  const { altitudeFt, isOnGround, speedKn } = aircraft.known;
  const height = isOnGround ? 'on the ground' : altitudeFt !== undefined && `${altitudeFt} ft`;
  const speed = speedKn !== undefined && `${Math.round(speedKn)} kn`;
  return [emergencyOf(aircraft), aircraft.name, aircraft.state, height, speed].filter(Boolean).join(', ');
}

export class AircraftTable {
  private readonly byId = new Recent<string, Aircraft>(MOST_AIRCRAFT);

  /** Give it no failed frames. News with no address, other id, registration or flight is passed over. */
  add({ id: frameId, frame }: { id: number; frame: Frame }, news: AircraftNews): void {
    const aircraft = this.aircraftOf(news, frame);
    if (!aircraft) return;
    aircraft.messageCount++;
    aircraft.lastId = frameId;
    aircraft.last = frame;
    const known: Record<string, unknown> = aircraft.known;
    for (const key of KEPT) if (news[key] !== undefined && news[key] !== '') known[key] = news[key];
    const { position, resolutionDeg = FINE_RESOLUTION_DEG, emergency } = news;
    if (emergency) aircraft.emergency = { words: emergency, frameId, isOver: false, isChecked: isVerified(frame) };
    else if (emergency === null && aircraft.emergency) aircraft.emergency.isOver = true;
    if (position && Math.abs(position[0]) <= 180 && Math.abs(position[1]) <= 90) {
      aircraft.fix = { position, resolutionDeg, frameId };
      extendTrack(aircraft, position);
    }
  }

  /** The table, or none while it is empty. Emergencies come first, then the aircraft most heard. */
  panels(title = 'Aircraft'): Panel[] {
    const urgency = ({ emergency }: Aircraft): number => (emergency ? 2 - Number(emergency.isOver) : 0);
    const all = this.byId.values().sort((a, b) => urgency(b) - urgency(a) || b.messageCount - a.messageCount);
    return all.length > 0 ? [tableOf(title, COLUMNS, all, (one) => linkOf(one, one.lastId))] : [];
  }

  places(): Place[] {
    return this.byId.values().flatMap((aircraft): Place[] => {
      const { id, known, fix, track } = aircraft;
      if (!fix) return [];
      return [
        {
          id,
          kind: 'aircraft',
          name: known.flight ?? known.registration,
          detail: detailOf(aircraft),
          position: fix.position,
          resolutionDeg: fix.resolutionDeg,
          headingDeg: known.trackDeg,
          track: track.length > 1 ? [...track] : undefined,
          ...linkOf(aircraft, fix.frameId),
        },
      ];
    });
  }

  private aircraftOf({ address, otherId, registration, flight }: AircraftNews, last: Frame): Aircraft | undefined {
    const hasAddress = address !== undefined;
    const id = hasAddress
      ? placeIdOfAddress(address)
      : (otherId ?? (registration ? `registration:${registration}` : flight && `flight:${flight}`));
    if (!id) return undefined;
    const aircraft = this.byId.get(id) ?? {
      id,
      name: hasAddress ? addressText(address) : (otherId?.slice(otherId.indexOf(':') + 1) ?? ''),
      state: hasAddress ? stateOfAddress(address) : undefined,
      known: {},
      track: [],
      messageCount: 0,
      lastId: 0,
      last,
    };
    this.byId.set(id, aircraft);
    return aircraft;
  }
}
