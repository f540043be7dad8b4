/** Joins each station's messages. It takes a message's values, so systems that carry AIS can use it too. */
import { stationOf, type Station } from '../../../coding/mmsi';
import type { FieldValues, Tone } from '../../../frame/field';
import type { Frame } from '../../../frame/frame';
import type { LonLat, Place } from '../../../frame/report';
import { extendedTrack, Recent } from '../../common/bounded';
import { twoDigits } from '../../common/time-text';
import { numberIn, positionIn, recordIn, stringIn } from '../../common/values';
import { COARSE_RESOLUTION_DEG, FINE_RESOLUTION_DEG } from '../messages/rows';

const MOST_STATIONS = 40_000;
const MOST_TRACK_POINTS = 200;
/** About 5 m: a moored ship's jitter draws no track. */
const LEAST_STEP_DEG = 0.00005;
/** After this long a fine position is worth less than a new coarse one. */
const FINE_POSITION_LIFE_S = 1800;
const LONG_RANGE_TYPE = 27;

/** The types that give their sender's own position, with what they show the sender to be. */
const ROLES: Readonly<Record<number, readonly [label: string, kind: Place['kind']] | undefined>> = {
  1: ['Class A', 'vessel'],
  2: ['Class A', 'vessel'],
  3: ['Class A', 'vessel'],
  4: ['Base station', 'station'],
  9: ['Aircraft', 'aircraft'],
  11: ['Class A', 'vessel'],
  18: ['Class B', 'vessel'],
  19: ['Class B', 'vessel'],
  21: ['Aid to navigation', 'aid'],
  27: ['Class A', 'vessel'],
  28: ['Aid to navigation', 'aid'],
};

export interface Sighting {
  frameId: number;
  frame: Pick<Frame, 'timeS' | 'utcMs' | 'levelDbfs' | 'snrDb' | 'frequencyErrorHz'>;
  values: FieldValues;
  tone?: Tone;
}

export interface Fix {
  position: LonLat;
  resolutionDeg: number;
  clockS: number | undefined;
  frameId: number;
  speedKn?: number;
  courseDeg?: number;
  headingDeg?: number;
}

export interface Vessel {
  mmsi: string;
  station: Station;
  role?: string;
  kind: Place['kind'];
  name?: string;
  callsign?: string;
  imo?: number;
  eni?: string;
  type?: string;
  status?: string;
  destination?: string;
  eta?: string;
  lengthM?: number;
  beamM?: number;
  draughtM?: number;
  fix?: Fix;
  track: LonLat[];
  messageCount: number;
  last: Omit<Sighting, 'values'>;
  tone?: Tone;
}

export function clockOf({ utcMs, timeS }: Sighting['frame']): number | undefined {
  return utcMs === undefined ? timeS : utcMs / 1000;
}

function etaOf({ etaMonth, etaDay, etaHour, etaMinute }: FieldValues): string | undefined {
  if (typeof etaMonth !== 'number' || typeof etaDay !== 'number') return undefined;
  const time =
    typeof etaHour === 'number' && typeof etaMinute === 'number'
      ? ` ${twoDigits(etaHour)}:${twoDigits(etaMinute)}`
      : '';
  return `${twoDigits(etaMonth)}-${twoDigits(etaDay)}${time}`;
}

function noteParticulars(vessel: Vessel, values: FieldValues): void {
  const inland = values.dac === 200 && values.fi === 10 ? recordIn(values.application) : undefined;
  const span = (one: string, other: string): number | undefined =>
    (numberIn(values[one]) ?? 0) + (numberIn(values[other]) ?? 0) || undefined;
  vessel.name = stringIn(values.name) ?? vessel.name;
  vessel.callsign = stringIn(values.callsign) ?? vessel.callsign;
  vessel.imo = numberIn(values.imo) ?? vessel.imo;
  vessel.eni = stringIn(inland?.eni) ?? vessel.eni;
  vessel.type = stringIn(values.shipTypeText ?? values.aidTypeText) ?? vessel.type ?? stringIn(inland?.eriTypeText);
  vessel.lengthM = span('toBow', 'toStern') ?? numberIn(inland?.length) ?? vessel.lengthM;
  vessel.beamM = span('toPort', 'toStarboard') ?? numberIn(inland?.beam) ?? vessel.beamM;
  vessel.draughtM = numberIn(values.draught ?? inland?.draught) ?? vessel.draughtM;
  if (values.destination !== undefined) {
    vessel.destination = stringIn(values.destination);
    vessel.eta = etaOf(values);
  }
}

function extendTrack(vessel: Vessel, position: LonLat): void {
  const last = vessel.track.at(-1);
  if (last && Math.abs(last[0] - position[0]) + Math.abs(last[1] - position[1]) < LEAST_STEP_DEG) return;
  vessel.track = extendedTrack(vessel.track, position, MOST_TRACK_POINTS);
}

function noteFix(vessel: Vessel, { values, frame, frameId }: Sighting): void {
  const position = positionIn(values);
  if (!position) return;
  const clockS = clockOf(frame);
  const resolutionDeg = values.type === LONG_RANGE_TYPE ? COARSE_RESOLUTION_DEG : FINE_RESOLUTION_DEG;
  const { fix } = vessel;
  const ageS = clockS === undefined || fix?.clockS === undefined ? 0 : clockS - fix.clockS;
  if (fix && resolutionDeg > fix.resolutionDeg && ageS < FINE_POSITION_LIFE_S) return;
  const [speedKn, courseDeg, headingDeg] = [numberIn(values.speed), numberIn(values.course), numberIn(values.heading)];
  vessel.fix = { position, resolutionDeg, clockS, frameId, speedKn, courseDeg, headingDeg };
  extendTrack(vessel, position);
}

export class Fleet {
  private readonly byMmsi = new Recent<string, Vessel>(MOST_STATIONS);

  /** Give it no failed frames. */
  add(sighting: Sighting): void {
    const { values, frameId, frame, tone } = sighting;
    const mmsi = stringIn(values.mmsi);
    if (mmsi === undefined) return;
    const last = { frameId, frame };
    const vessel: Vessel = this.byMmsi.get(mmsi) ?? {
      mmsi,
      station: stationOf(Number(mmsi)),
      kind: 'vessel',
      track: [],
      messageCount: 0,
      last,
    };
    this.byMmsi.set(mmsi, vessel);
    vessel.messageCount++;
    vessel.last = last;
    // An emergency stays marked; a lesser mark lasts only while the station gives cause.
    if (vessel.tone !== 'alert' && (tone !== undefined || values.status !== undefined)) vessel.tone = tone;
    vessel.status = stringIn(values.statusText) ?? vessel.status;
    const role = ROLES[numberIn(values.type) ?? 0];
    if (role) {
      [vessel.role, vessel.kind] = vessel.station.emergencyDevice ? [vessel.station.kindName, 'beacon'] : role;
      noteFix(vessel, sighting);
    }
    // Plain position reports, which are most of the traffic, have no particulars.
    if (!role || values.name !== undefined || values.aidType !== undefined) noteParticulars(vessel, values);
  }

  vessels(): Vessel[] {
    return this.byMmsi.values();
  }
}
