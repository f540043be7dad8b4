/** What lies under the places: the coast that comes with the app, or street tiles if the user turns them on. */
import type { Surface } from '../plot/axes';
import coarseUrl from './coast-110m.generated.bin?url';
import fineUrl from './coast-10m.generated.bin?url';
import middleUrl from './coast-50m.generated.bin?url';
import { fromScreen, toScreen, type Camera } from './mercator';

const RING_HEAD_FLOATS = 5;
const TILE_PX = 256;
const DEEPEST_TILES = 18;
const MOST_TILES = 200;

const coasts = new Map<string, Float32Array | undefined>();
const tiles = new Map<string, HTMLImageElement>();

/** The coast that suits the scale, or the best at hand until that has loaded. */
function coastFor(scale: number, onLoad: () => void): Float32Array | undefined {
  const url = scale < 3000 ? coarseUrl : scale < 25_000 ? middleUrl : fineUrl;
  if (!coasts.has(url)) {
    coasts.set(url, undefined);
    fetch(url)
      .then((response) => response.arrayBuffer())
      .then((buffer) => coasts.set(url, new Float32Array(buffer)))
      .then(onLoad, () => coasts.delete(url));
  }
  return coasts.get(url) ?? coasts.get(middleUrl) ?? coasts.get(coarseUrl);
}

export function drawCoast(surface: Surface, camera: Camera, onLoad: () => void): void {
  const { context, palette, width, height } = surface;
  context.fillStyle = palette.sea;
  context.fillRect(0, 0, width, height);
  const coast = coastFor(camera.scale, onLoad) ?? new Float32Array();
  const { x: left, y: top } = fromScreen(camera, surface, { x: 0, y: 0 });
  const { x: right, y: bottom } = fromScreen(camera, surface, { x: width, y: height });
  const sidesOf = (at: number): number =>
    Number(coast[at] < left) |
    (Number(coast[at] > right) << 1) |
    (Number(coast[at + 1] < top) << 2) |
    (Number(coast[at + 1] > bottom) << 3);
  context.beginPath();
  for (let head = 0, end: number; head < coast.length; head = end) {
    const start = head + RING_HEAD_FLOATS;
    end = start + 2 * coast[head];
    if (sidesOf(head + 1) & sidesOf(head + 3)) continue;
    // Of a run of points that all lie off one side of the screen, only the ends are needed.
    for (let at = start, runSides = 0; at < end; at += 2) {
      runSides &= at + 2 < end ? sidesOf(at) & sidesOf(at + 2) : 0;
      if (runSides !== 0) continue;
      runSides = sidesOf(at);
      context[at === start ? 'moveTo' : 'lineTo'](
        (coast[at] - left) * camera.scale,
        (coast[at + 1] - top) * camera.scale,
      );
    }
    context.closePath();
  }
  context.fillStyle = palette.land;
  context.fill('evenodd');
  context.strokeStyle = `${palette.muted}70`;
  context.stroke();
}

export function drawStreets(surface: Surface, camera: Camera, onLoad: () => void): void {
  const { context, palette, width, height } = surface;
  const zoom = Math.max(0, Math.min(DEEPEST_TILES, Math.round(Math.log2(camera.scale / TILE_PX))));
  const count = 2 ** zoom;
  const tileAt = (value: number): number => Math.max(0, Math.min(count - 1, Math.floor(value * count)));
  const [first, last] = [
    fromScreen(camera, surface, { x: 0, y: 0 }),
    fromScreen(camera, surface, { x: width, y: height }),
  ];
  for (let row = tileAt(first.y); row <= tileAt(last.y); row++) {
    for (let column = tileAt(first.x); column <= tileAt(last.x); column++) {
      const src = `https://tile.openstreetmap.org/${zoom}/${column}/${row}.png`;
      const image = tiles.get(src) ?? Object.assign(new Image(), { crossOrigin: 'anonymous', onload: onLoad, src });
      tiles.delete(src);
      tiles.set(src, image);
      const { x, y } = toScreen(camera, surface, { x: column / count, y: row / count });
      if (image.naturalWidth > 0)
        context.drawImage(image, x, y, camera.scale / count + 0.5, camera.scale / count + 0.5);
    }
  }
  for (const src of [...tiles.keys()].slice(0, -MOST_TILES)) tiles.delete(src);
  // A veil, so that the places stand out in either theme.
  context.fillStyle = `${palette.surface}${palette.isDark ? 'b0' : '40'}`;
  context.fillRect(0, 0, width, height);
}
