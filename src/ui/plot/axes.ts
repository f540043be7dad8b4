import { scaleLinear, type ScaleLinear } from 'd3';
import type { Size } from '../controls/use-size';
import type { Palette } from './palette';

export type Scale = ScaleLinear<number, number>;

/** Drawn on in CSS pixels, whatever the screen's density. */
export interface Surface extends Size {
  context: CanvasRenderingContext2D;
  palette: Palette;
}

export interface Area {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

export const FONT = '11px Inter, system-ui, sans-serif';
const LABEL_GAP_PX = 14;

/** What is left of a plot inside a left and a bottom axis. */
export function areaOf({ width, height }: Size, left = 52): Area {
  return { left, right: width - 10, top: 8, bottom: height - 21 };
}

export function clipped({ context }: Surface, { left, top, right, bottom }: Area, draw: () => void): void {
  context.save();
  context.beginPath();
  context.rect(left, top, right - left, bottom - top);
  context.clip();
  draw();
  context.restore();
}

export function write(
  { context, palette }: Surface,
  text: string,
  x: number,
  y: number,
  align: CanvasTextAlign,
  colour: string = palette.muted,
): void {
  context.textAlign = align;
  context.textBaseline = 'middle';
  context.fillStyle = colour;
  context.fillText(text, x, y);
}

function tickTexts(scale: Scale, count: number): [number, string][] {
  const ticks = scale.ticks(Math.max(2, count));
  const digits = ticks.length > 1 ? Math.max(0, -Math.floor(Math.log10(Math.abs(ticks[1] - ticks[0])) + 1e-4)) : 0;
  return ticks.map((tick) => [scale(tick), tick.toFixed(Math.min(12, digits)).replace('-', '−')]);
}

/** Under the area, with its label at the right end. Numbers that would touch each other or the label are left out. */
export function drawBottomAxis(surface: Surface, area: Area, scale: Scale, label: string): void {
  const { context, palette } = surface;
  const y = area.bottom + 11;
  const labelLeft = area.right - context.measureText(label).width - LABEL_GAP_PX / 2;
  let free = 0;
  write(surface, label, area.right, y, 'right', palette.text);
  for (const [x, text] of tickTexts(scale, (area.right - area.left) / 75)) {
    context.fillStyle = palette.grid;
    context.fillRect(Math.round(x), area.top, 1, area.bottom - area.top + 3);
    const half = context.measureText(text).width / 2;
    if (x - half < free || x + half > labelLeft) continue;
    write(surface, text, x, y, 'center');
    free = x + half + LABEL_GAP_PX;
  }
}

/** A bottom axis of times since `zeroS`, in the unit that suits what it spans. */
export function drawTimeAxis(surface: Surface, area: Area, scale: Scale, zeroS: number, suffix = ''): void {
  const sinceS = scale.domain().map((timeS) => timeS - zeroS);
  const reachS = Math.max(...sinceS.map(Math.abs));
  const [unit, perSecond] = reachS > 2 ? ['s', 1] : reachS > 2e-3 ? ['ms', 1e3] : ['µs', 1e6];
  const axis = scaleLinear(
    sinceS.map((timeS) => timeS * perSecond),
    scale.range(),
  );
  drawBottomAxis(surface, area, axis, `${unit}${suffix}`);
}

/** Left of the area, with its label turned along the edge of the canvas. Where that is too long, it is cut to its start or its unit. */
export function drawLeftAxis(surface: Surface, area: Area, scale: Scale, label: string): void {
  const { context, palette } = surface;
  for (const [y, text] of tickTexts(scale, (area.bottom - area.top) / 36)) {
    context.fillStyle = palette.grid;
    context.fillRect(area.left - 3, Math.round(y), area.right - area.left + 3, 1);
    write(surface, text, area.left - 6, Math.max(area.top + 4, Math.min(area.bottom - 4, y)), 'right');
  }
  context.save();
  context.translate(9, (area.top + area.bottom) / 2);
  context.rotate(-Math.PI / 2);
  const forms = [label, label.replace(/,[^(]*/, ' ').trim(), /\((.*)\)$/.exec(label)?.[1] ?? ''];
  write(
    surface,
    forms.find((form) => context.measureText(form).width < area.bottom - area.top + 14) ?? '',
    0,
    0,
    'center',
    palette.text,
  );
  context.restore();
}

export function strokeThrough(
  { context }: Surface,
  count: number,
  x: (index: number) => number,
  y: (index: number) => number,
): void {
  context.beginPath();
  for (let index = 0; index < count; index++) context.lineTo(x(index), y(index));
  context.stroke();
}

export function dot({ context }: Surface, x: number, y: number, radius: number): void {
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
  context.fill();
}
