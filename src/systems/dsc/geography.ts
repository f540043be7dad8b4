/** Positions and areas: a quadrant digit, then degrees and minutes. */
import { field, group } from '../../frame/field';
import type { Cursor } from './cursor';
import { INFO } from './field-infos';

export const POSITION_SYMBOLS = 5;
const TIME_SYMBOLS = 2;
const UNKNOWN_TIME = '8888';

/** Fractions of a minute, from an expansion. */
export interface MinuteDecimals {
  lat: number;
  lon: number;
}

/** Quadrants 0 to 3 are north-east, north-west, south-east and south-west. */
function signsOf(quadrant: number): [lat: number, lon: number] {
  return [quadrant < 2 ? 1 : -1, quadrant % 2 === 0 ? 1 : -1];
}

function degreesOf(sign: number, degrees: string, minutes: number): number {
  // Seven decimals hold a ten-thousandth of a minute. Adding zero turns -0 into 0.
  return (sign * Math.round(1e7 * (Number(degrees) + minutes / 60))) / 1e7 + 0;
}

function spellAngle(degrees: string, minutes: string, decimals: number | undefined, side: string): string {
  return `${degrees}°${minutes}${decimals === undefined ? '' : decimals.toFixed(4).slice(1)}′${side}`;
}

/** Returns the position in words, if it is one. */
export function takePosition(cursor: Cursor, decimals?: MinuteDecimals): string | undefined {
  if (!cursor.has(POSITION_SYMBOLS)) return undefined;
  const digits = cursor.digits(POSITION_SYMBOLS);
  const [latRange, lonRange] = [cursor.range(3), cursor.range(3, 2)];
  const without = (text: string, warning?: string): undefined => {
    const children = [field(INFO.lat, null, latRange), field(INFO.lon, null, lonRange)];
    cursor.take(INFO.position, POSITION_SYMBOLS, null, text, warning, children);
    return undefined;
  };
  if (digits === undefined) {
    if (cursor.isFiller(POSITION_SYMBOLS)) return without('Not given');
    const spelled = cursor.spell(POSITION_SYMBOLS);
    return without(spelled, spelled.includes('?') ? undefined : 'not digits');
  }
  // Some radios put a quadrant before their nines.
  if (digits.endsWith('999999999')) return without('Unknown');

  const [latDegrees, latMinutes] = [digits.slice(1, 3), digits.slice(3, 5)];
  const [lonDegrees, lonMinutes] = [digits.slice(5, 8), digits.slice(8)];
  const quadrant = Number(digits[0]);
  const [latSign, lonSign] = signsOf(quadrant);
  const lat = degreesOf(latSign, latDegrees, Number(latMinutes) + (decimals?.lat ?? 0));
  const lon = degreesOf(lonSign, lonDegrees, Number(lonMinutes) + (decimals?.lon ?? 0));
  if (quadrant > 3 || +latMinutes > 59 || +lonMinutes > 59 || Math.abs(lat) > 90 || Math.abs(lon) > 180) {
    return without(digits, 'out of range');
  }
  if (lat === 0 && lon === 0) return without('All zeros', 'all zeros, as from a radio with no fix');
  const latText = spellAngle(latDegrees, latMinutes, decimals?.lat, latSign > 0 ? 'N' : 'S');
  const text = `${latText} ${spellAngle(lonDegrees, lonMinutes, decimals?.lon, lonSign > 0 ? 'E' : 'W')}`;
  const children = [field(INFO.lat, lat, latRange), field(INFO.lon, lon, lonRange)];
  cursor.take(INFO.position, POSITION_SYMBOLS, text, undefined, undefined, children);
  return text;
}

export function takeTime(cursor: Cursor): void {
  if (!cursor.has(TIME_SYMBOLS)) return;
  const digits = cursor.digits(TIME_SYMBOLS);
  if (digits === undefined) cursor.takeUnreadable(INFO.positionTime, TIME_SYMBOLS);
  else if (digits === UNKNOWN_TIME) cursor.take(INFO.positionTime, TIME_SYMBOLS, null);
  else if (cursor.peek() > 23 || cursor.peek(1) > 59)
    cursor.take(INFO.positionTime, TIME_SYMBOLS, null, digits, 'out of range');
  else cursor.take(INFO.positionTime, TIME_SYMBOLS, `${digits.slice(0, 2)}:${digits.slice(2)}`);
}

function spellSide(degrees: number, sides: string): string {
  return `${Math.abs(degrees)}°${sides[degrees < 0 ? 1 : 0]}`;
}

/** Returns the area in words, if it is one. */
export function takeArea(cursor: Cursor): string | undefined {
  if (!cursor.has(POSITION_SYMBOLS)) return undefined;
  const digits = cursor.digits(POSITION_SYMBOLS);
  if (digits === undefined) {
    cursor.takeUnreadable(INFO.area, POSITION_SYMBOLS);
    return undefined;
  }
  const quadrant = Number(digits[0]);
  const [latSign, lonSign] = signsOf(quadrant);
  const north = degreesOf(latSign, digits.slice(1, 3), 0);
  const west = degreesOf(lonSign, digits.slice(3, 6), 0);
  const [height, width] = [cursor.peek(3), cursor.peek(4)];
  if (quadrant > 3 || Math.abs(north) > 90 || Math.abs(west) > 180) {
    cursor.take(INFO.area, POSITION_SYMBOLS, null, digits, 'out of range');
    return undefined;
  }
  const east = west + width > 180 ? west + width - 360 : west + width;
  const latitudes = `${spellSide(north, 'NS')} to ${spellSide(Math.max(-90, north - height), 'NS')}`;
  const text = `${latitudes}, ${spellSide(west, 'EW')} to ${spellSide(east, 'EW')}`;
  const parts = [
    field(INFO.north, north, cursor.range(2)),
    field(INFO.west, west, cursor.range(2, 1)),
    field(INFO.height, height, cursor.range(1, 3)),
    field(INFO.width, width, cursor.range(1, 4)),
  ];
  cursor.fields.push(group('record', INFO.area, parts, { text }));
  cursor.at += POSITION_SYMBOLS;
  return text;
}
