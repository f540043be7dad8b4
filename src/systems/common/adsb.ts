/** What ADS-B on 1090 MHz and on UAT have in common: words, field keys, and what a frame adds to the aircraft table. */
import { field, spanOf, type Field, type FieldInfo, type FieldValues, type Tone } from '../../frame/field';
import { isVerified, type Frame } from '../../frame/frame';
import type { AircraftNews } from './aircraft-table';
import { nonEmptyStringIn, numberIn, positionIn } from './values';

type Names = Readonly<Record<number, string | undefined>>;

/** Numbered as in UAT: eight to each of the sets A, B and C of the extended squitter. */
export const EMITTER_CATEGORIES: Names = {
  1: 'Light',
  2: 'Small',
  3: 'Large',
  4: 'High vortex',
  5: 'Heavy',
  6: 'Highly manoeuvrable',
  7: 'Rotorcraft',
  9: 'Glider',
  10: 'Lighter than air',
  11: 'Parachutist',
  12: 'Ultralight',
  14: 'Unmanned',
  15: 'Spacecraft',
  17: 'Emergency vehicle',
  18: 'Service vehicle',
  19: 'Point obstacle',
  20: 'Cluster of obstacles',
  21: 'Line obstacle',
};

export const EMERGENCIES: Names = {
  0: 'None',
  1: 'General emergency',
  2: 'Medical',
  3: 'Minimum fuel',
  4: 'No radio',
  5: 'Unlawful interference',
  6: 'Downed aircraft',
};

const EMERGENCY_OF_SQUAWK: Readonly<Record<string, number | undefined>> = { 7500: 5, 7600: 4, 7700: 1 };

const DERIVED = { meaning: 'From the north and east velocities.', clause: 'Derived' };
const SPEED: FieldInfo = { key: 'speed', label: 'Ground speed', unit: 'kn', ...DERIVED };
const TRACK: FieldInfo = { key: 'track', label: 'Track', unit: '°', ...DERIVED };

/** Speed and track, if the fields have the two velocities. Only an aircraft at rest has no track. */
export function courseFields(fields: readonly Field[]): Field[] {
  const north = fields.find(({ info }) => info.key === 'northVelocity');
  const east = fields.find(({ info }) => info.key === 'eastVelocity');
  if (!north || !east) return [];
  const [northKn, eastKn] = [numberIn(north.value) ?? NaN, numberIn(east.value) ?? NaN];
  const speed = Math.round(10 * Math.hypot(northKn, eastKn)) / 10;
  const track = ((Math.round((1800 * Math.atan2(eastKn, northKn)) / Math.PI) + 3600) % 3600) / 10;
  const range = spanOf([north, east]);
  return [field(SPEED, speed >= 0 ? speed : null, range), field(TRACK, speed > 0 ? track : null, range)];
}

/** For a sign bit and then `width` bits that hold 0 for "not available", or else one more than the count of steps. */
export function signAndSteps(width: number, step: number): (raw: number) => number | null {
  return (raw) => {
    const steps = (raw & ((1 << width) - 1)) - 1;
    if (steps <= 0) return steps === 0 ? 0 : null;
    return (raw >> width ? -step : step) * steps;
  };
}

/** The reverse, for modulators. */
export function rawOfSignAndSteps(value: number, width: number, step: number): number {
  return (value < 0 ? 1 << width : 0) + Math.round(Math.abs(value) / step) + 1;
}

/** Null if the frame says that there is none. A squawk alone cannot: a medical flight keeps its own. */
export function emergencyOf({ emergency, squawk }: FieldValues): string | null | undefined {
  const code = numberIn(emergency) || EMERGENCY_OF_SQUAWK[nonEmptyStringIn(squawk) ?? ''];
  if (code) return EMERGENCIES[code];
  return emergency === 0 ? null : undefined;
}

export function toneOf(frame: Frame, values: FieldValues): Tone | undefined {
  if (frame.check === 'failed') return 'muted';
  if (!emergencyOf(values)) return undefined;
  return isVerified(frame) ? 'alert' : 'warning';
}

/** The chief values, for the frame list. */
export function digestOf(values: FieldValues): string[] {
  const { callsign, squawk, lat, lon, altitude, speed, track, verticalRate } = values;
  const parts = [
    emergencyOf(values),
    nonEmptyStringIn(callsign),
    nonEmptyStringIn(squawk) && `squawk ${nonEmptyStringIn(squawk)}`,
    typeof lat === 'number' && typeof lon === 'number' && `${lat.toFixed(4)}°, ${lon.toFixed(4)}°`,
    typeof altitude === 'number' && `${altitude} ft`,
    typeof speed === 'number' && `${Math.round(speed)} kn`,
    typeof track === 'number' && `track ${Math.round(track)}°`,
    typeof verticalRate === 'number' && verticalRate !== 0 && `${verticalRate > 0 ? '+' : ''}${verticalRate} ft/min`,
  ];
  return parts.filter((part): part is string => Boolean(part));
}

/** @param otherId Given if the address is not an ICAO one. */
export function newsOf(values: FieldValues, otherId: string | undefined, isOnGround?: boolean): AircraftNews {
  return {
    address: otherId === undefined ? parseInt(nonEmptyStringIn(values.address) ?? '0', 16) : undefined,
    otherId,
    flight: nonEmptyStringIn(values.callsign),
    category: nonEmptyStringIn(values.categoryText),
    position: positionIn(values),
    altitudeFt: numberIn(values.altitude),
    isOnGround,
    speedKn: numberIn(values.speed),
    trackDeg: numberIn(values.track),
    verticalRateFpm: numberIn(values.verticalRate),
    squawk: nonEmptyStringIn(values.squawk),
    emergency: emergencyOf(values),
  };
}
