/** The map's plane is the Mercator unit square, as street tiles have it: x runs east and y south. */
import { geoMercator } from 'd3';
import type { LonLat, Place } from '../../frame/report';
import type { Size } from '../controls/use-size';
import type { Point } from '../plot/gestures';

export const EQUATOR_M = 40_075_017;
const HIGHEST_LATITUDE = 85;
/** Pixels round the equator: from the whole world to about half a metre a pixel. */
export const [LEAST_SCALE, MOST_SCALE] = [256, 2 ** 26];
const FIT_MARGIN = 1.35;
/** Places are never fitted more closely than this; a lone one gets room for a coast to show where it is. */
const [LEAST_FIT, LONE_FIT] = [4000 / EQUATOR_M, 600_000 / EQUATOR_M];

const projection = geoMercator()
  .scale(1 / (2 * Math.PI))
  .translate([0.5, 0.5]);

export interface Camera extends Point {
  scale: number;
}

export function toPlane([lon, lat]: LonLat): Point {
  const [x, y] = projection([lon, Math.max(-HIGHEST_LATITUDE, Math.min(HIGHEST_LATITUDE, lat))]) ?? [0, 0];
  return { x, y };
}

export function toLonLat({ x, y }: Point): LonLat {
  return [360 * (x - 0.5), projection.invert?.([0.5, y])?.[1] ?? 0];
}

export function toScreen(camera: Camera, { width, height }: Size, { x, y }: Point): Point {
  return { x: width / 2 + (x - camera.x) * camera.scale, y: height / 2 + (y - camera.y) * camera.scale };
}

export function fromScreen(camera: Camera, { width, height }: Size, { x, y }: Point): Point {
  return { x: camera.x + (x - width / 2) / camera.scale, y: camera.y + (y - height / 2) / camera.scale };
}

/** Takes in all the places but those far out from the rest, which are mostly wrong. */
export function fitted(places: readonly Place[], { width, height }: Size): Camera {
  const points = places.flatMap(({ position, outline = [] }) => [position, ...outline]).map(toPlane);
  const [[left, right], [top, bottom]] = (['x', 'y'] as const).map((axis) => {
    const values = Float64Array.from(points, (point) => point[axis]).sort();
    const [low, high] = [values[Math.floor(0.1 * values.length)], values[Math.ceil(0.9 * values.length) - 1]];
    const near = values.filter((value) => value >= low - 2 * (high - low) && value <= high + 2 * (high - low));
    return [near[0], near[near.length - 1]];
  });
  const least = points.length === 1 ? LONE_FIT : LEAST_FIT;
  const scale =
    Math.min(width / Math.max(least, right - left), height / Math.max(least / 2, bottom - top)) / FIT_MARGIN;
  return { x: (left + right) / 2, y: (top + bottom) / 2, scale: Math.max(LEAST_SCALE, scale) };
}
