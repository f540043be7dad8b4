/** Compact position reporting (ICAO Doc 9871): a position as its place within a zone, in two grids that alternate. */
import type { LonLat } from '../../frame/report';

export interface CprCode {
  isOdd: boolean;
  /** Surface zones are a quarter of the size. */
  isSurface: boolean;
  lat: number;
  lon: number;
}

const STEPS = 2 ** 17;
const EVEN_ZONES = 60;
const RADIANS_PER_DEGREE = Math.PI / 180;
const POLAR_DEG = 87;

const modulo = (value: number, by: number): number => value - by * Math.floor(value / by);
const wrapped = (degrees: number): number => modulo(degrees + 180, 360) - 180;
const spanOf = ({ isSurface }: Pick<CprCode, 'isSurface'>): number => (isSurface ? 90 : 360);

/** NL: the even grid's zones of longitude at a latitude. */
export function lonZonesAt(lat: number): number {
  if (Math.abs(lat) >= POLAR_DEG) return Math.abs(lat) > POLAR_DEG ? 1 : 2;
  const ratio = (1 - Math.cos((2 * Math.PI) / EVEN_ZONES)) / Math.cos(lat * RADIANS_PER_DEGREE) ** 2;
  return Math.min(EVEN_ZONES - 1, Math.floor((2 * Math.PI) / Math.acos(1 - ratio)));
}

type Grid = Pick<CprCode, 'isOdd' | 'isSurface'>;
const latZoneDeg = (grid: Grid): number => spanOf(grid) / (EVEN_ZONES - Number(grid.isOdd));
const lonZoneDeg = (grid: Grid, lat: number): number =>
  spanOf(grid) / Math.max(1, lonZonesAt(lat) - Number(grid.isOdd));

export function encodeCpr([lon, lat]: LonLat, grid: Grid): CprCode {
  const latSteps = Math.round((STEPS * lat) / latZoneDeg(grid));
  const lonSteps = Math.round((STEPS * lon) / lonZoneDeg(grid, (latSteps * latZoneDeg(grid)) / STEPS));
  return { isOdd: grid.isOdd, isSurface: grid.isSurface, lat: modulo(latSteps, STEPS), lon: modulo(lonSteps, STEPS) };
}

/** Right if the reference lies within half a zone: 180 NM in the air, 45 NM on the surface. */
export function decodeLocally(code: CprCode, [nearLon, nearLat]: LonLat): LonLat | undefined {
  const nearest = (steps: number, zoneDeg: number, near: number): number =>
    zoneDeg * (Math.round(near / zoneDeg - steps / STEPS) + steps / STEPS);
  const lat = nearest(code.lat, latZoneDeg(code), nearLat);
  return Math.abs(lat) <= 90 ? [wrapped(nearest(code.lon, lonZoneDeg(code, lat), nearLon)), lat] : undefined;
}

/**
 * The position of `newer`, from it and a recent code of the other grid. Undefined if a change in the count of zones
 * lies between them.
 * @param near Surface codes repeat every 90°, so they need a place within 45°.
 */
export function decodeGlobally(newer: CprCode, older: CprCode, near?: LonLat): LonLat | undefined {
  if (newer.isSurface && !near) return undefined;
  const [nearLon, nearLat] = newer.isSurface && near ? near : [0, 0];
  const span = spanOf(newer);
  const nearest = (degrees: number, to: number): number => degrees + span * Math.round((to - degrees) / span);
  const [even, odd] = newer.isOdd ? [older, newer] : [newer, older];
  const latZone = Math.round(((EVEN_ZONES - 1) * even.lat - EVEN_ZONES * odd.lat) / STEPS);
  const [lat, olderLat] = [newer, older].map((code) =>
    nearest(latZoneDeg(code) * (latZone + code.lat / STEPS), nearLat),
  );
  const zones = lonZonesAt(lat);
  if (Math.abs(lat) > 90 || Math.abs(olderLat) > 90 || zones !== lonZonesAt(olderLat)) return undefined;
  const lonZone = Math.round(((zones - 1) * even.lon - zones * odd.lon) / STEPS);
  return [wrapped(nearest(lonZoneDeg(newer, lat) * (lonZone + newer.lon / STEPS), nearLon)), lat];
}

/** On a flat map, which serves for the tens of miles that an aircraft moves between reports. */
export function milesBetween([lonA, latA]: LonLat, [lonB, latB]: LonLat): number {
  const MILES_PER_DEGREE = 60;
  return MILES_PER_DEGREE * Math.hypot(latA - latB, wrapped(lonA - lonB) * Math.cos(latA * RADIANS_PER_DEGREE));
}
