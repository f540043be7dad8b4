import { tickStep, ticks } from 'd3';
import type { LonLat, Place } from '../../frame/report';
import { dot, strokeThrough, write, writeOver, type Surface } from '../plot/axes';
import type { Point } from '../plot/gestures';
import { EQUATOR_M, fromScreen, toLonLat, toPlane, toScreen, type Camera } from './mercator';

const NAUTICAL_MILE_M = 1852;
const SCALE_BAR_PX = 110;
const MOST_LABELS = 60;
const MOST_TRIED_LABELS = 300;
const LABEL_HEIGHT_PX = 13;
const SYMBOL_PX = 5;
const ARROW = [
  [0, -8],
  [4.5, 6],
  [0, 3.5],
  [-4.5, 6],
];
const SQUARE = [
  [-4, -4],
  [4, -4],
  [4, 4],
  [-4, 4],
];
const DIAMOND = [
  [0, -5],
  [5, 0],
  [0, 5],
  [-5, 0],
];

export function drawGraticule(surface: Surface, camera: Camera): void {
  const { context, palette, width, height } = surface;
  const [west, north] = toLonLat(fromScreen(camera, surface, { x: 0, y: 0 }));
  const [east, south] = toLonLat(fromScreen(camera, surface, { x: width, y: height }));
  const lines = (from: number, to: number, count: number, limit: number, signs: string): [number, string][] => {
    const digits = Math.max(0, -Math.floor(Math.log10(tickStep(from, to, count))));
    return ticks(from, to, count)
      .filter((degrees) => Math.abs(degrees) <= limit)
      .map((degrees) => [degrees, `${Math.abs(degrees).toFixed(digits)}°${signs[Number(degrees < 0)]}`]);
  };
  for (const [lon, text] of lines(west, east, width / 130, 180, 'EW')) {
    const { x } = toScreen(camera, surface, toPlane([lon, 0]));
    context.fillStyle = `${palette.muted}28`;
    context.fillRect(Math.round(x), 0, 1, height);
    if (x > 60 && x < width - 120) write(surface, text, x + 3, 8, 'left');
  }
  for (const [lat, text] of lines(south, north, height / 80, 80, 'NS')) {
    const { y } = toScreen(camera, surface, toPlane([0, lat]));
    context.fillStyle = `${palette.muted}28`;
    context.fillRect(0, Math.round(y), width, 1);
    if (y > 14 && y < height - 24) write(surface, text, 3, y - 7, 'left');
  }
  const milesPerPx = (EQUATOR_M * Math.cos((toLonLat(camera)[1] * Math.PI) / 180)) / camera.scale / NAUTICAL_MILE_M;
  const miles = tickStep(0, SCALE_BAR_PX * milesPerPx, 2);
  context.fillStyle = palette.text;
  context.fillRect(8, height - 10, miles / milesPerPx, 2);
  write(surface, `${miles} NM`, 14 + miles / milesPerPx, height - 9, 'left', palette.text);
}

function drawSymbol(surface: Surface, { kind, headingDeg }: Place, { x, y }: Point): void {
  const { context } = surface;
  const shape = kind === 'station' ? SQUARE : kind === 'aid' ? DIAMOND : headingDeg === undefined ? undefined : ARROW;
  if (!shape) return dot(surface, x, y, 3.5);
  const angle = shape === ARROW ? ((headingDeg ?? 0) * Math.PI) / 180 : 0;
  context.beginPath();
  for (const [dx, dy] of shape)
    context.lineTo(x + dx * Math.cos(angle) - dy * Math.sin(angle), y + dx * Math.sin(angle) + dy * Math.cos(angle));
  context.fill();
}

export function nameOf({ name, id }: Place): string {
  return name ?? id.replace(/^\w+:/, '');
}

export function drawPlaces(
  surface: Surface,
  camera: Camera,
  places: readonly Place[],
  chosen: Place | undefined,
): void {
  const { context, palette, width, height } = surface;
  const screen = (position: LonLat): Point => toScreen(camera, surface, toPlane(position));
  const stroke = (positions: readonly LonLat[]): void => {
    const points = positions.map(screen);
    strokeThrough(
      surface,
      points.length,
      (index) => points[index].x,
      (index) => points[index].y,
    );
  };
  const rank = (place: Place): number =>
    place.tone === 'alert' ? 3 : place === chosen ? 2 : Number(place.name !== undefined);
  const colourOf = (place: Place): string =>
    place.tone === 'alert'
      ? palette.alert
      : place === chosen
        ? palette.lit
        : place.tone === 'warning'
          ? palette.warning
          : place.kind === 'vessel'
            ? palette.accent
            : palette.good;
  const placed = places
    .map((place) => ({ place, at: screen(place.position) }))
    .sort((a, b) => rank(a.place) - rank(b.place));
  for (const { place, at } of placed) {
    context.strokeStyle = `${colourOf(place)}a0`;
    context.fillStyle = colourOf(place);
    if (place.track && place.track.length > 1) stroke(place.track);
    if (place.outline) stroke([...place.outline, place.outline[0]]);
    if (place.kind !== 'area') drawSymbol(surface, place, at);
    if (rank(place) < 2) continue;
    context.beginPath();
    context.arc(at.x, at.y, 11, 0, 2 * Math.PI);
    context.stroke();
  }

  // The most important are named first, on the right or else the left. A name that would cover another is left out,
  // and so is a lesser one that would cover a symbol.
  const inView = placed.filter(({ at }) => at.x > 0 && at.x < width && at.y > 22 && at.y < height - 22).reverse();
  const taken: { x: number; y: number; right: number }[] = [];
  for (const { place, at } of inView.slice(0, MOST_TRIED_LABELS)) {
    const [gap, textPx] = [rank(place) < 2 ? 9 : 14, context.measureText(nameOf(place)).width];
    const isLevel = (y: number, reach: number): boolean => Math.abs(y - at.y) < reach;
    const sides = [at.x + gap, at.x - gap - textPx].filter(
      (x) =>
        x >= 50 &&
        x + textPx <= width &&
        !taken.some((other) => isLevel(other.y, LABEL_HEIGHT_PX) && x < other.right + 12 && x + textPx + 12 > other.x),
    );
    const isClear = (x: number): boolean =>
      !inView.some(
        ({ at: other }) =>
          isLevel(other.y, 2 * SYMBOL_PX) && other.x > x - SYMBOL_PX && other.x < x + textPx + SYMBOL_PX,
      );
    const x = sides.find(isClear) ?? (rank(place) < 2 ? undefined : sides.at(0));
    if (x === undefined) continue;
    writeOver(surface, nameOf(place), x, at.y, 'left', rank(place) < 2 ? palette.text : colourOf(place), palette.sea);
    if (taken.push({ x, y: at.y, right: x + textPx }) === MOST_LABELS) return;
  }
}
