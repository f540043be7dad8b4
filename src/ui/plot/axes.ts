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
const LINE_PX = 12;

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

/** For text inside a plot: what is drawn there passes behind it. */
export function writeOver(
  surface: Surface,
  text: string,
  x: number,
  y: number,
  align: 'left' | 'right',
  colour: string,
  ground: string = surface.palette.surface,
): void {
  const { context } = surface;
  const { width } = context.measureText(text);
  context.fillStyle = `${ground}d0`;
  context.fillRect((align === 'left' ? x : x - width) - 2, y - LINE_PX / 2, width + 4, LINE_PX);
  write(surface, text, x, y, align, colour);
}

function tickTexts(scale: Scale, count: number): [number, string][] {
  const few = scale.ticks(Math.max(2, count));
  // One number alone gives no scale.
  const ticks = few.length > 1 ? few : scale.ticks(Math.max(2, count) + 1.5);
  const digits = ticks.length > 1 ? Math.max(0, -Math.floor(Math.log10(Math.abs(ticks[1] - ticks[0])) + 1e-4)) : 0;
  return ticks.map((tick) => [scale(tick), tick.toFixed(Math.min(12, digits)).replace('-', '−')]);
}

/** Under the area, with its label at the right end. Its numbers are spaced to fit, and any that would touch the label are left out. */
export function drawBottomAxis(surface: Surface, area: Area, scale: Scale, label: string, tickPx = 75): void {
  const { context, palette } = surface;
  const y = area.bottom + 11;
  const labelLeft = area.right - context.measureText(label).width - LABEL_GAP_PX / 2;
  write(surface, label, area.right, y, 'right', palette.text);
  const ticks = tickTexts(scale, (area.right - area.left) / tickPx);
  const widestPx = Math.max(...ticks.map(([, text]) => context.measureText(text).width));
  const stride = ticks.length > 1 ? Math.ceil((widestPx + LABEL_GAP_PX) / Math.abs(ticks[1][0] - ticks[0][0])) : 1;
  ticks.forEach(([x, text], index) => {
    context.fillStyle = palette.grid;
    context.fillRect(Math.round(x), area.top, 1, area.bottom - area.top + 3);
    const half = context.measureText(text).width / 2;
    if (index % stride === 0 && x >= half && x + half <= labelLeft) write(surface, text, x, y, 'center');
  });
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

/** A label that is too long loses what follows a comma, then its last words, and at the end all but its unit. */
function fitted({ context }: Surface, label: string, roomPx: number): string {
  const [, name, unit = ''] = /^(.*?)( \(.*\))?$/.exec(label) ?? ['', label];
  const words = name.replace(/,.*/, '').split(' ');
  const cut = words.slice(1).map((_, at) => `${words.slice(0, -1 - at).join(' ')}…${unit}`);
  const forms = [label, words.join(' ') + unit, ...cut, unit.slice(2, -1)];
  return forms.find((form) => context.measureText(form).width < roomPx) ?? '';
}

/** Left of the area, with its label turned along the edge of the canvas. */
export function drawLeftAxis(surface: Surface, area: Area, scale: Scale, label: string): void {
  const { context, palette } = surface;
  const ticks = tickTexts(scale, (area.bottom - area.top) / 36);
  let lastY = Infinity;
  for (const [y, text] of ticks) {
    context.fillStyle = palette.grid;
    context.fillRect(area.left - 3, Math.round(y), area.right - area.left + 3, 1);
    const textY = Math.max(area.top + 4, Math.min(area.bottom - 4, y));
    if (Math.abs(textY - lastY) < LINE_PX) continue;
    write(surface, text, area.left - 6, textY, 'right');
    lastY = textY;
  }
  context.save();
  context.translate(9, (area.top + area.bottom) / 2);
  context.rotate(-Math.PI / 2);
  write(surface, fitted(surface, label, area.bottom - area.top + 8), 0, 0, 'center', palette.text);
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
