/** A message in one line, and how urgent it is. */
import type { Station } from '../../../coding/mmsi';
import type { Field, Tone } from '../../../frame/field';
import { valueIn } from './cursor';
import { MESSAGE_NAMES, STATUS_EMERGENCY } from './names';

/** As `toFixed`, for a number that is not negative, in a fraction of the time. */
function decimals4(value: number): string {
  const scaled = Math.round(value * 1e4);
  return `${Math.floor(scaled / 1e4)}.${String(1e4 + (scaled % 1e4)).slice(1)}`;
}

export function formatPosition(lon: number, lat: number): string {
  return `${decimals4(Math.abs(lat))}° ${lat < 0 ? 'S' : 'N'} ${decimals4(Math.abs(lon))}° ${lon < 0 ? 'W' : 'E'}`;
}

function phraseOf({ info, value, text, children }: Field, fields: readonly Field[]): string | undefined {
  switch (info.key) {
    case 'lat': {
      const lon = valueIn(fields, 'lon');
      return typeof value === 'number' && typeof lon === 'number' ? formatPosition(lon, value) : 'no position';
    }
    case 'speed':
      return typeof value === 'number' ? `${value} kn` : undefined;
    case 'course':
      return typeof value === 'number' && valueIn(fields, 'speed') !== 0 ? `course ${value}°` : undefined;
    case 'altitude':
      return typeof value === 'number' ? `${value} m up` : undefined;
    case 'status':
      // The default of a crew that set nothing, and the usual one, say nothing new.
      return value === 0 || value === 15 ? undefined : text;
    case 'shipType':
    case 'aidType':
    case 'fi':
    case 'application':
      return text;
    case 'callsign':
      return typeof value === 'string' ? value : undefined;
    case 'text':
      return typeof value === 'string' ? `“${value}”` : undefined;
    case 'to':
    case 'destination':
      return typeof value === 'string' ? `to ${value}` : undefined;
    case 'offPosition':
      return value ? 'off position' : undefined;
    case 'acknowledgements':
    case 'assignments':
    case 'requests':
      return children.flatMap((entry) => entry.children.flatMap((one) => phraseOf(one, fields) ?? [])).join(', ');
    default:
      return undefined;
  }
}

export function digestOf(type: number, fields: readonly Field[], station: Station, knownName?: string): string {
  const name = valueIn(fields, 'name') ?? knownName;
  let line = MESSAGE_NAMES[type] ?? `Undefined type ${type}`;
  if (typeof name === 'string') line = `${name} · ${line}`;
  if (station.emergencyDevice) line = `${station.kindName}${isActive(fields) ? ' ACTIVE' : ''} · ${line}`;
  let separator = ': ';
  for (const one of fields) {
    const phrase = phraseOf(one, fields);
    if (!phrase) continue;
    line += separator + phrase;
    separator = ', ';
  }
  return line;
}

/** An emergency device sends status 14 and "SART ACTIVE" in earnest, and status 15 and "SART TEST" in a test. */
function isActive(fields: readonly Field[]): boolean {
  const text = valueIn(fields, 'text');
  return valueIn(fields, 'status') === STATUS_EMERGENCY || (typeof text === 'string' && /\bACTIVE\b/.test(text));
}

export function toneOf(fields: readonly Field[], station: Station, verified: boolean): Tone | undefined {
  if (station.emergencyDevice) return verified && isActive(fields) ? 'alert' : 'warning';
  // From any other station, the emergency status is most likely a wrong setting.
  return valueIn(fields, 'status') === STATUS_EMERGENCY ? 'warning' : undefined;
}
