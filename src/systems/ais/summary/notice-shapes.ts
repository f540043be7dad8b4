/** The sub-areas of an area notice as figures on the map. */
import type { FieldValues } from '../../../frame/field';
import type { LonLat, Place } from '../../../frame/report';
import { numberIn, positionIn } from '../../common/values';
import { travel } from '../geodesy';

export type Figure = Pick<Place, 'position' | 'outline' | 'track'>;

const ARC_STEP_DEG = 10;

function arc(centre: LonLat, radiusM: number, fromDeg: number, sweepDeg: number): LonLat[] {
  const steps = Math.ceil(sweepDeg / ARC_STEP_DEG);
  return Array.from({ length: steps + 1 }, (_, step) => travel(centre, fromDeg + (sweepDeg * step) / steps, radiusM));
}

/** Outlines run clockwise. A point has none. */
function outlineOf(area: FieldValues, anchor: LonLat): LonLat[] | undefined {
  const size = (key: string): number => numberIn(area[key]) ?? 0;
  if (area.shapeText === 'Rectangle') {
    const northWest = travel(anchor, size('orientation'), size('north'));
    const eastward = (corner: LonLat): LonLat => travel(corner, size('orientation') + 90, size('east'));
    return [anchor, northWest, eastward(northWest), eastward(anchor), anchor];
  }
  if (size('radius') === 0) return undefined;
  if (area.shapeText === 'Circle') return arc(anchor, size('radius'), 0, 360);
  return [
    anchor,
    ...arc(anchor, size('radius'), size('left'), (size('right') - size('left') + 360) % 360 || 360),
    anchor,
  ];
}

export function figuresOf(areas: readonly FieldValues[]): Figure[] {
  const figures: Figure[] = [];
  let points: LonLat[] = [];
  for (const area of areas) {
    if (area.lon !== undefined) {
      const anchor = positionIn(area);
      points = anchor ? [anchor] : [];
      if (anchor) figures.push({ position: anchor, outline: outlineOf(area, anchor) });
    } else if (area.distance1 !== undefined && points.length > 0) {
      for (const leg of [1, 2, 3, 4]) {
        const [bearingDeg, distanceM] = [numberIn(area[`bearing${leg}`]), numberIn(area[`distance${leg}`])];
        if (bearingDeg !== undefined && distanceM)
          points.push(travel(points[points.length - 1], bearingDeg, distanceM));
      }
      const [position] = points;
      figures[figures.length - 1] =
        area.shapeText === 'Polygon' ? { position, outline: [...points, position] } : { position, track: [...points] };
    }
  }
  return figures;
}
