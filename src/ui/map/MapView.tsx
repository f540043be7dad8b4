import { Map as MapIcon, LocateFixed } from 'lucide-react';
import { useCallback, useReducer, useState, type ReactNode } from 'react';
import type { Place } from '../../frame/report';
import { IconButton } from '../controls/IconButton';
import type { Size } from '../controls/use-size';
import { write, type Surface } from '../plot/axes';
import type { Gestures, Point } from '../plot/gestures';
import { Plot } from '../plot/Plot';
import { selectFrame } from '../state/app';
import { prefer, usePreferences } from '../state/preferences';
import { useDetail } from '../state/queries';
import { drawGraticule, drawPlaces, nameOf } from './draw-map';
import { drawCoast, drawStreets } from './ground';
import { fitted, fromScreen, LEAST_SCALE, MOST_SCALE, toPlane, toScreen, type Camera } from './mercator';

const REACH_PX = 12;
const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));

/** The one map that all systems share. It fits the places until the user moves it. */
export function MapView({ places }: { places: readonly Place[] }): ReactNode {
  const [own, setOwn] = useState<Camera>();
  const [hovered, setHovered] = useState<Place>();
  const [loadCount, onLoad] = useReducer((count: number) => count + 1, 0);
  const hasStreets = usePreferences((state) => state.streetTiles);
  const detail = useDetail();
  const chosen =
    places.find(({ frameId }) => frameId === detail?.id) ??
    places.find(({ id }) => detail?.sender && id.endsWith(`:${detail.sender}`));

  const draw = useCallback(
    (surface: Surface): void => {
      const camera = own ?? fitted(places, surface);
      drawCoast(surface, camera, onLoad);
      if (hasStreets) drawStreets(surface, camera, onLoad);
      drawGraticule(surface, camera);
      drawPlaces(surface, camera, places, chosen);
      write(
        surface,
        hasStreets ? '© OpenStreetMap contributors · Not for navigation' : 'Not for navigation',
        surface.width - 6,
        surface.height - 9,
        'right',
      );
    },
    // eslint-disable-next-line react-hooks/exhaustive-deps -- a coast or a tile that has loaded must be drawn
    [own, places, chosen, hasStreets, loadCount],
  );

  const move = (size: Size, change: (camera: Camera) => Camera): void =>
    setOwn((last) => {
      const { x, y, scale } = change(last ?? fitted(places, size));
      return { x: clamp(x, 0, 1), y: clamp(y, 0, 1), scale };
    });
  const placeAt = (at: Point, size: Size): Place | undefined => {
    const camera = own ?? fitted(places, size);
    const distances = places
      .map(({ position }) => toScreen(camera, size, toPlane(position)))
      .map(({ x, y }) => Math.hypot(x - at.x, y - at.y));
    return places[distances.indexOf(distances.reduce((a, b) => Math.min(a, b), REACH_PX))];
  };
  const gestures: Gestures = {
    onReset: () => setOwn(undefined),
    onPan: (dx, dy, size) => move(size, ({ x, y, scale }) => ({ x: x - dx / scale, y: y - dy / scale, scale })),
    onZoom: (factor, at, size) =>
      move(size, (camera) => {
        const scale = clamp(camera.scale * factor, LEAST_SCALE, MOST_SCALE);
        const anchor = fromScreen(camera, size, at);
        return { x: anchor.x - (at.x - size.width / 2) / scale, y: anchor.y - (at.y - size.height / 2) / scale, scale };
      }),
    onHover: (at, size) => setHovered(at && placeAt(at, size)),
    onClick(at, size) {
      const frameId = placeAt(at, size)?.frameId;
      if (frameId !== undefined) selectFrame(frameId);
    },
  };
  return (
    <Plot label="Map" className="map" draw={draw} gestures={gestures}>
      {() => (
        <>
          {hovered && <p className="plot-note">{`${nameOf(hovered)}: ${hovered.detail}`}</p>}
          <div className="map-tools">
            <IconButton
              label="Fit the map to the places"
              Icon={LocateFixed}
              className="icon"
              onClick={() => setOwn(undefined)}
            />
            <IconButton
              label="Street tiles: asks openstreetmap.org for the area shown"
              Icon={MapIcon}
              className="icon"
              aria-pressed={hasStreets}
              onClick={() => prefer({ streetTiles: !hasStreets })}
            />
          </div>
        </>
      )}
    </Plot>
  );
}
