import { interpolateInferno, rgb, scaleLinear } from 'd3';
import type { Box } from '../../engine/excerpt';
import type { Mark } from '../../engine/frame-views';
import { dbOfByte, rowCountOf, tileEndS, type Tile } from '../../measure/level-bytes';
import { clipped, drawBottomAxis, drawLeftAxis, strokeThrough, write, type Surface } from '../plot/axes';
import { boxOfMark, geometryOf, type Geometry } from './geometry';
import { levelRangeOf, spectrumOf, type LevelRange } from './levels';
import type { Scene } from './use-scene';

/** The waterfall is dark in both themes, so what is drawn on it has colours of its own. */
const ON_WATERFALL = { ground: '#000004', mark: '#5fe3f7', failed: '#ff6b6b', selected: '#ffffff', note: '#b9f27c' };
/** A frame too short for a box is marked at its sides, so as not to hide the signal. */
const LEAST_BOX_PX = 7;

export interface Overlay {
  marks: readonly Mark[];
  selected?: Mark;
  annotations: readonly (Box & { label: string })[];
  box?: Box;
  /** The stretch that is listened to, and the tuning mark in it. */
  dial?: { hz: number; lowHz: number; highHz: number };
  channels: readonly { lowHz: number; highHz: number }[];
  playingS?: number;
}

const COLOURS = Uint32Array.from({ length: 256 }, (_, index) => {
  const { r, g, b } = rgb(interpolateInferno(index / 255));
  return 0xff000000 | (b << 16) | (g << 8) | r;
});

const pictures = new WeakMap<Tile, { range: LevelRange; canvas: OffscreenCanvas }>();
let lastRange: LevelRange | undefined;

function pictureOf(tile: Tile, range: LevelRange): OffscreenCanvas {
  const known = pictures.get(tile);
  if (known?.range === range) return known.canvas;
  const colourOf = COLOURS.map(
    (_, level) =>
      COLOURS[Math.max(0, Math.min(255, Math.round((255 * (level - range.low)) / (range.high - range.low))))],
  );
  const image = new ImageData(tile.binCount, rowCountOf(tile));
  const pixels = new Uint32Array(image.data.buffer);
  for (let at = 0; at < pixels.length; at++) pixels[at] = colourOf[tile.levels[at]];
  const canvas = known?.canvas ?? new OffscreenCanvas(image.width, image.height);
  canvas.getContext('2d')?.putImageData(image, 0, 0);
  pictures.set(tile, { range, canvas });
  return canvas;
}

function drawTiles({ context }: Surface, { x, y }: Geometry, { tiles, view }: Scene, range: LevelRange): void {
  for (const tile of tiles) {
    if (tile.levels.length === 0 || tile.startS > view.toS || tileEndS(tile) < view.fromS) continue;
    // On whole pixels, so that no seam shows between tiles.
    const [top, bottom] = [tile.startS, tileEndS(tile)].map((timeS) => Math.round(y(timeS)));
    context.save();
    context.transform(x(tile.highHz) - x(tile.lowHz), 0, 0, bottom - top, x(tile.lowHz), top);
    context.drawImage(pictureOf(tile, range), 0, 0, 1, 1);
    context.restore();
  }
}

function rectangleOf(
  { x, y }: Geometry,
  { fromS, toS, lowHz, highHz }: Box,
  leastPx: number,
): [number, number, number, number] {
  const width = Math.max(leastPx, x(highHz) - x(lowHz));
  const height = Math.max(leastPx, Math.abs(y(toS) - y(fromS)));
  return [(x(lowHz) + x(highHz) - width) / 2, (y(fromS) + y(toS) - height) / 2, width, height];
}

function drawOverlay(
  surface: Surface,
  geometry: Geometry,
  { marks, selected, annotations, box, playingS }: Overlay,
): void {
  const { context } = surface;
  const { waterfall, y } = geometry;
  // A dark edge sets the marks off from a strong signal, which has the colour of the failed ones.
  for (const edgePx of [1, 0]) {
    context.lineWidth = 1 + 2 * edgePx;
    for (const mark of marks) {
      const [left, top, width, height] = rectangleOf(geometry, boxOfMark(mark), 1.5);
      const colour = mark.check === 'failed' ? ON_WATERFALL.failed : ON_WATERFALL.mark;
      context.strokeStyle = context.fillStyle = edgePx > 0 ? `${ON_WATERFALL.ground}a0` : colour;
      if (height >= LEAST_BOX_PX) context.strokeRect(left, top, width, height);
      else
        for (const side of [left - 4, left + width + 1])
          context.fillRect(side - edgePx, top - edgePx, 3 + 2 * edgePx, height + 2 * edgePx);
    }
  }
  context.strokeStyle = ON_WATERFALL.note;
  context.lineWidth = 2;
  let lastLabelY = -Infinity;
  for (const annotation of annotations) {
    const [left, top, width, height] = rectangleOf(geometry, annotation, 2);
    context.strokeRect(left, top, width, height);
    if (Math.max(top, waterfall.top) < lastLabelY + 13) continue;
    lastLabelY = Math.max(top, waterfall.top);
    write(surface, annotation.label, Math.max(left, waterfall.left) + 4, lastLabelY + 8, 'left', ON_WATERFALL.note);
  }
  context.strokeStyle = context.fillStyle = ON_WATERFALL.selected;
  if (playingS !== undefined) context.fillRect(waterfall.left, y(playingS), waterfall.right - waterfall.left, 1);
  context.lineWidth = 1.5;
  if (selected) {
    const [left, top, width, height] = rectangleOf(geometry, boxOfMark(selected), 3);
    context.strokeRect(left - 5, top - 2, width + 10, height + 4);
  }
  context.setLineDash([5, 3]);
  if (box) context.strokeRect(...rectangleOf(geometry, box, 1));
}

function drawTrace(
  surface: Surface,
  { trace, x }: Geometry,
  scene: Scene,
  level: (db: number) => number,
  { channels, dial }: Overlay,
): void {
  const { context, palette } = surface;
  const shade = (lowHz: number, highHz: number, colour: string): void => {
    context.fillStyle = `${colour}1c`;
    context.fillRect(x(lowHz), trace.top, Math.max(1, x(highHz) - x(lowHz)), trace.bottom - trace.top);
  };
  for (const { lowHz, highHz } of channels) shade(lowHz, highHz, palette.accent);
  const spectrum = spectrumOf(scene.measured, scene.view);
  if (spectrum) {
    const xOf = (bin: number): number => x(spectrum.lowHz + bin * spectrum.binHz);
    context.strokeStyle = `${palette.muted}90`;
    strokeThrough(surface, spectrum.peakDb.length, xOf, (bin) => level(spectrum.peakDb[bin]));
    context.strokeStyle = palette.accent;
    strokeThrough(surface, spectrum.meanDb.length, xOf, (bin) => level(spectrum.meanDb[bin]));
  }
  if (!dial) return;
  shade(dial.lowHz, dial.highHz, palette.lit);
  context.fillStyle = palette.lit;
  context.fillRect(x(dial.hz) - 0.5, trace.top, 1, trace.bottom - trace.top);
}

export function drawSpectrum(surface: Surface, scene: Scene, overlay: Overlay): void {
  const { context, palette } = surface;
  const { view, centerHz, isIq } = scene;
  const geometry = geometryOf(surface, view, scene.isLive);
  const { trace, waterfall, x, y } = geometry;
  const range = (lastRange = levelRangeOf(scene.tiles, lastRange));
  const level = scaleLinear([dbOfByte(range.low) - 3, dbOfByte(range.high) + 6], [trace.bottom, trace.top]);

  const [unit, unitHz] = centerHz + view.highHz >= 3e6 ? ['MHz', 1e6] : ['kHz', 1e3];
  const frequency = scaleLinear(
    [view.lowHz, view.highHz].map((hz) => (centerHz + hz) / unitHz),
    x.range(),
  );
  drawBottomAxis(surface, trace, frequency, isIq && centerHz === 0 ? `${unit} from centre` : unit);
  drawLeftAxis(surface, trace, level, 'dBFS');
  drawLeftAxis(surface, waterfall, y, 'Time (s)');
  write(surface, 'peak', 6, 7, 'left');
  write(surface, 'mean', 6, 18, 'left', palette.accent);
  clipped(surface, trace, () => drawTrace(surface, geometry, scene, level, overlay));
  clipped(surface, waterfall, () => {
    context.fillStyle = ON_WATERFALL.ground;
    context.fillRect(0, 0, surface.width, surface.height);
    drawTiles(surface, geometry, scene, range);
    drawOverlay(surface, geometry, overlay);
  });
}
