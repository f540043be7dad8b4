/** A raster with its blanking, and the places of packets and errors on it. */
import { scaleLinear } from 'd3';
import type { LineMap, LineMark, LineSpot } from '../../frame/report';
import type { Size } from '../controls/use-size';
import {
  areaOf,
  clipped,
  drawBottomAxis,
  drawLeftAxis,
  write,
  type Area,
  type Scale,
  type Surface,
} from '../plot/axes';
import type { Point, Range } from '../plot/gestures';
import type { Palette } from '../plot/palette';

export interface View {
  samples: Range;
  lines: Range;
}

/** Blues, greens and violets, as red and amber are for errors and the selection. */
const KIND_COLOURS = {
  dark: ['#4cc9e0', '#7f96ff', '#66d19e', '#c792ea', '#b5d96b', '#e59fd0', '#3e9bb0', '#a9b4c4'],
  light: ['#0a84a5', '#4756c9', '#1b8a57', '#8a47b8', '#5f7f12', '#a8488c', '#0b5466', '#66738a'],
};
const LEGEND_PX = 18;
const SWATCH_PX = 8;
/** Leaves the corner to the button that saves the picture. */
const BUTTON_PX = 36;
/** A kind with fewer places than this would be lost among a thousand lines, so its marks are drawn larger. */
const FEW_MARKS = 100;
const RARE_MARK_PX = 5;
const REACH_PX = 10;

export function wholeOf({ samples, lines }: LineMap): View {
  return { samples: [0, samples], lines: [0.5, lines + 0.5] };
}

export function scalesOf(size: Size, view: View): { area: Area; x: Scale; y: Scale } {
  const plain = areaOf(size);
  const area = { ...plain, top: plain.top + LEGEND_PX };
  return {
    area,
    x: scaleLinear(view.samples, [area.left, area.right]),
    y: scaleLinear(view.lines, [area.top, area.bottom]),
  };
}

export interface Layer {
  label: string;
  marks: LineMark[];
  colourIn(palette: Palette): string;
}

/** In the order of drawing: common kinds first, errors last. */
export function layersOf({ marks }: LineMap): Layer[] {
  const byKind = new Map<string, LineMark[]>();
  for (const mark of marks) {
    const own = byKind.get(mark.kind) ?? [];
    byKind.set(mark.kind, own);
    if (!mark.tone) own.push(mark);
  }
  const kinds = [...byKind].filter(([, own]) => own.length > 0).sort(([a], [b]) => a.localeCompare(b));
  const layers = kinds.map(([label, own], index): Layer => {
    const colourIn = ({ isDark }: Palette): string =>
      KIND_COLOURS[isDark ? 'dark' : 'light'][index % KIND_COLOURS.dark.length];
    return { label, marks: own, colourIn };
  });
  const errors = (label: string, tone: 'warning' | 'alert'): Layer => ({
    label,
    marks: marks.filter((mark) => mark.tone === tone),
    colourIn: (palette) => palette[tone],
  });
  const isRare = (layer: Layer): number => Number(layer.marks.length < FEW_MARKS);
  layers.sort((a, b) => isRare(a) - isRare(b));
  return [...layers, errors('Mended or flawed', 'warning'), errors('Error', 'alert')].filter(
    (one) => one.marks.length > 0,
  );
}

type Box = [left: number, top: number, width: number, height: number];

/** Kept inside the raster, so that a mark on the first line is not cut in half. */
function boxOf({ line, offset, width }: LineSpot, x: Scale, y: Scale, leastPx: number): Box {
  const linePx = y(1) - y(0);
  const widePx = x(width) - x(0);
  const height = Math.max(leastPx, linePx > 4 ? linePx - 1 : linePx);
  return [
    x(offset),
    Math.max(y(0.5), y(line) - height / 2),
    Math.max(leastPx, widePx > 4 ? widePx - 1 : widePx),
    height,
  ];
}

function drawLegend(surface: Surface, area: Area, layers: readonly Layer[]): void {
  const { context, palette } = surface;
  const y = area.top - LEGEND_PX / 2 - 3;
  const isError = (layer: Layer): number => Number(layer.marks[0].tone !== undefined);
  const entries = layers
    .toSorted((a, b) => isError(b) - isError(a))
    .map((layer) => [layer.label, layer.colourIn(palette)]);
  let left = area.left;
  for (const [label, colour] of [...entries, ['Blanking', palette.line]]) {
    const right = left + SWATCH_PX + 4 + context.measureText(label).width;
    if (right > area.right - BUTTON_PX) return write(surface, '…', left, y, 'left');
    context.fillStyle = colour;
    context.fillRect(left, y - SWATCH_PX / 2, SWATCH_PX, SWATCH_PX);
    write(surface, label, left + SWATCH_PX + 4, y, 'left');
    left = right + 12;
  }
}

export function drawLineMap(
  surface: Surface,
  map: LineMap,
  layers: readonly Layer[],
  view: View,
  lit?: LineSpot,
): void {
  const { context, palette } = surface;
  const { area, x, y } = scalesOf(surface, view);
  drawBottomAxis(surface, area, x, 'Sample');
  drawLeftAxis(surface, area, y, 'Line');
  drawLegend(surface, area, layers);
  clipped(surface, area, () => {
    const activePx = x(map.activeSamples) - x(0);
    context.fillStyle = palette.line;
    context.globalAlpha = 0.6;
    context.fillRect(x(map.activeSamples), area.top, x(map.samples) - x(map.activeSamples), area.bottom - area.top);
    for (const [first, last] of map.blankLines)
      context.fillRect(x(0), y(first - 0.5), activePx, y(last + 1) - y(first));
    context.globalAlpha = 1;
    for (const layer of layers) {
      context.fillStyle = layer.colourIn(palette);
      const leastPx = layer.marks.length < FEW_MARKS || layer.marks[0].tone ? RARE_MARK_PX : 1;
      for (const mark of layer.marks) context.fillRect(...boxOf(mark, x, y, leastPx));
    }
    if (!lit) return;
    const [left, top, width, height] = boxOf(lit, x, y, RARE_MARK_PX);
    context.fillStyle = context.strokeStyle = palette.lit;
    context.fillRect(area.left, top + height / 2 - 0.5, area.right - area.left, 1);
    context.lineWidth = 2;
    context.strokeRect(left - 2, top - 2, width + 4, height + 4);
  });
  context.strokeStyle = palette.line;
  context.lineWidth = 1;
  context.strokeRect(area.left - 0.5, area.top - 0.5, area.right - area.left + 1, area.bottom - area.top + 1);
}

/** The mark that is drawn on top at a point, or else the nearest. */
export function markAt(at: Point, size: Size, layers: readonly Layer[], view: View): LineMark | undefined {
  const { x, y } = scalesOf(size, view);
  let nearest: LineMark | undefined;
  let nearestPx = REACH_PX;
  for (const { marks } of layers) {
    for (const mark of marks) {
      const [left, top, width, height] = boxOf(mark, x, y, marks.length < FEW_MARKS || mark.tone ? RARE_MARK_PX : 0);
      const awayPx = Math.hypot(
        Math.max(0, left - at.x, at.x - left - width),
        Math.max(0, top - at.y, at.y - top - height),
      );
      if (awayPx <= nearestPx) [nearest, nearestPx] = [mark, awayPx];
    }
  }
  return nearest;
}
