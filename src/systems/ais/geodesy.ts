import type { LonLat } from '../../frame/report';

export const METRES_PER_MILE = 1852;
const METRES_PER_DEGREE = 60 * METRES_PER_MILE;
const RADIANS_PER_DEGREE = Math.PI / 180;

/** The end of a leg on a constant bearing, by mid-latitude sailing: good for the tens of miles that AIS reaches. */
export function travel([lon, lat]: LonLat, bearingDeg: number, distanceM: number): LonLat {
  const northDeg = (distanceM * Math.cos(bearingDeg * RADIANS_PER_DEGREE)) / METRES_PER_DEGREE;
  const eastDeg = (distanceM * Math.sin(bearingDeg * RADIANS_PER_DEGREE)) / METRES_PER_DEGREE;
  const east = lon + eastDeg / Math.max(0.01, Math.cos((lat + northDeg / 2) * RADIANS_PER_DEGREE));
  return [east - 360 * Math.round(east / 360), Math.max(-90, Math.min(90, lat + northDeg))];
}
