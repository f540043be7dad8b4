import type { LonLat, Place } from '../../frame/report';

type Geometry =
  | { type: 'Point'; coordinates: LonLat }
  | { type: 'LineString'; coordinates: LonLat[] }
  | { type: 'Polygon'; coordinates: LonLat[][] };

/** RFC 7946 §3.1.6: closed, and anticlockwise. */
function ringOf(outline: readonly LonLat[]): LonLat[] {
  const ring = String(outline[0]) === String(outline.at(-1)) ? [...outline] : [...outline, outline[0]];
  const twiceArea = ring
    .slice(1)
    .reduce((sum, [lon, lat], index) => sum + ring[index][0] * lat - lon * ring[index][1], 0);
  return twiceArea < 0 ? ring.reverse() : ring;
}

/** A point for each place, and a line or a polygon for its track or its area. */
export function geoJsonOf(places: readonly Place[]): object {
  const features = places.flatMap(
    ({ id, kind, name, detail, position, headingDeg, track = [], outline = [], tone }) => {
      const geometries: Geometry[] = [{ type: 'Point', coordinates: position }];
      if (track.length > 1) geometries.push({ type: 'LineString', coordinates: track });
      if (outline.length > 2) geometries.push({ type: 'Polygon', coordinates: [ringOf(outline)] });
      const properties = { id, kind, name, detail, heading: headingDeg, distress: tone === 'alert' || undefined };
      return geometries.map((geometry) => ({ type: 'Feature', geometry, properties }));
    },
  );
  return { type: 'FeatureCollection', features };
}
