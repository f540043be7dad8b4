import { scaleLinear } from 'd3';
import type { Figure, Line, Point } from '../../measure/figure';
import type { Size } from '../controls/use-size';
import {
  areaOf,
  clipped,
  drawBottomAxis,
  drawLeftAxis,
  strokeThrough,
  writeOver,
  type Area,
  type Scale,
  type Surface,
} from '../plot/axes';
import type { Range } from '../plot/gestures';

const PENS = { main: 'accent', faint: 'muted', second: 'lit', limit: 'alert', dots: 'accent' } as const;

export function axesOf(size: Size, { y, lines }: Figure, view: Range): { area: Area; toX: Scale; toY: Scale } {
  const area = areaOf(size);
  if (lines[0].role === 'dots') area.right = Math.min(area.right, area.left + area.bottom - area.top);
  return { area, toX: scaleLinear(view, [area.left, area.right]), toY: scaleLinear(y, [area.bottom, area.top]) };
}

function drawLine(surface: Surface, { role, strokes }: Line, toX: Scale, toY: Scale): void {
  const { context, palette } = surface;
  context.strokeStyle = context.fillStyle = palette[PENS[role]];
  context.lineWidth = role === 'faint' ? 1 : 1.5;
  context.globalAlpha = role === 'faint' || role === 'dots' ? 0.55 : 1;
  for (const points of strokes) {
    if (role === 'dots') for (const [x, y] of points) context.fillRect(toX(x) - 1, toY(y) - 1, 2, 2);
    else
      strokeThrough(
        surface,
        points.length,
        (index) => toX(points[index][0]),
        (index) => toY(points[index][1]),
      );
  }
  context.globalAlpha = 1;
}

export function drawFigure(surface: Surface, figure: Figure, view: Range, markers: readonly Point[]): void {
  const { context, palette } = surface;
  const { area, toX, toY } = axesOf(surface, figure, view);
  const { shaded, mark, lines } = figure;
  context.fillStyle = palette.selected;
  if (shaded)
    clipped(surface, area, () =>
      context.fillRect(toX(shaded[0]), area.top, toX(shaded[1]) - toX(shaded[0]), area.bottom - area.top),
    );
  drawBottomAxis(surface, area, toX, figure.xLabel);
  drawLeftAxis(surface, area, toY, figure.yLabel);
  const ring = ([x, y]: Point, label: string, colour: string): void => {
    const side = toX(x) > (area.left + area.right) / 2 ? -1 : 1;
    context.strokeStyle = colour;
    context.lineWidth = 1.5;
    context.beginPath();
    context.arc(toX(x), toY(y), 5, 0, 2 * Math.PI);
    context.stroke();
    writeOver(
      surface,
      label,
      toX(x) + 7 * side,
      Math.max(area.top + 6, toY(y) - 11),
      side < 0 ? 'right' : 'left',
      colour,
    );
  };
  clipped(surface, area, () => {
    for (const line of lines) drawLine(surface, line, toX, toY);
    if (lines.length > 1)
      lines.forEach(({ label, role }, index) =>
        writeOver(surface, label, area.left + 8, area.top + 10 + 14 * index, 'left', palette[PENS[role]]),
      );
    if (mark) ring(mark.at, mark.label, palette.text);
    markers.forEach((point, index) => ring(point, index > 0 ? 'Ref' : 'M', palette.lit));
  });
}
