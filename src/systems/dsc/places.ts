/** The positions and areas in calls, for the map that all systems share. */
import { placeIdOf, stationOf, type StationKind } from '../../coding/mmsi';
import type { FieldValues } from '../../frame/field';
import type { LonLat, Place } from '../../frame/report';
import { setBounded } from '../common/bounded';
import { numberIn, stringIn } from '../common/values';
import { CALL_TYPES } from './call-type';
import type { HeardCall } from './heard-call';
import { Incidents } from './incidents';

const MOST_PLACES = 2000;
const MINUTE_DEG = 1 / 60;
/** An expansion gives four decimals of the minute. */
const FINE_DEG = MINUTE_DEG / 10_000;

const PLACE_KINDS: Partial<Record<StationKind, Place['kind']>> = {
  coast: 'station',
  aircraft: 'aircraft',
  aid: 'aid',
  sart: 'beacon',
  mob: 'beacon',
  epirb: 'beacon',
};

function wrapped(lon: number): number {
  return lon > 180 ? lon - 360 : lon;
}

/** Clockwise and closed, with a point every degree: the edges follow parallels, not great circles. */
function outlineOf(north: number, south: number, west: number, width: number): LonLat[] {
  const lons = Array.from({ length: width + 1 }, (_, step) => wrapped(west + step));
  const top = lons.map((lon): LonLat => [lon, north]);
  return [...top, ...lons.toReversed().map((lon): LonLat => [lon, south]), top[0]];
}

function areaOf(call: HeardCall, area: FieldValues): Place {
  const [north, west, height, width] = [area.north, area.west, area.height, area.width].map(Number);
  const south = Math.max(-90, north - height);
  return {
    id: `dsc-area:${north},${west},${height},${width}`,
    kind: 'area',
    name: `Area called by ${call.from ?? 'an unknown station'}`,
    detail: call.summary,
    position: [wrapped(west + width / 2), (north + south) / 2],
    resolutionDeg: 1,
    outline: outlineOf(north, south, west, width),
    frameId: call.frameId,
    tone: call.tone,
  };
}

export class Places {
  private readonly places = new Map<string, Place>();

  add(call: HeardCall, values: FieldValues): void {
    if (values.area) this.put(areaOf(call, values.area as FieldValues));
    const isDistress = Incidents.concerns(call);
    // The position in a relay or an acknowledgement is the casualty's, not the sender's.
    const mmsi = isDistress ? call.casualty : call.from;
    const id = mmsi === undefined ? `dsc-position:${call.position}` : placeIdOf(Number(mmsi));
    const known = this.places.get(id);
    const [lat, lon] = [numberIn(values.lat), numberIn(values.lon)];
    const label = { detail: call.summary, frameId: call.frameId, tone: call.tone };
    // A ship stays marked until it cancels its alert, and stays unmarked if others then go on relaying it.
    const isOwnWord = call.type === 'distress' || call.type === 'distress-cancel';
    const keepsLabel =
      !isOwnWord && (isDistress ? known?.detail.startsWith(CALL_TYPES['distress-cancel']) : known?.tone === 'alert');
    if (lat === undefined || lon === undefined) {
      if (known && isDistress && !keepsLabel) this.put({ ...known, ...label });
      return;
    }
    const resolutionDeg = typeof values.latDecimals === 'number' ? FINE_DEG : MINUTE_DEG;
    const isCoarserCopy =
      known &&
      known.resolutionDeg < resolutionDeg &&
      Math.max(Math.abs(known.position[0] - lon), Math.abs(known.position[1] - lat)) < MINUTE_DEG;
    this.put({
      id,
      kind: PLACE_KINDS[stationOf(Number(mmsi)).kind] ?? 'vessel',
      name: stringIn(values.name) ?? known?.name,
      position: isCoarserCopy ? known.position : [lon, lat],
      resolutionDeg: isCoarserCopy ? known.resolutionDeg : resolutionDeg,
      headingDeg: numberIn(values.course),
      ...(known && keepsLabel ? { detail: known.detail, frameId: known.frameId, tone: known.tone } : label),
    });
  }

  list(): Place[] {
    return [...this.places.values()];
  }

  private put(place: Place): void {
    setBounded(this.places, place.id, place, MOST_PLACES);
  }
}
