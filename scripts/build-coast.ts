/**
 * Turns Natural Earth's land (public domain, by way of world-atlas) into what the map draws without further work:
 * float32 rings on the Mercator unit square, each after its point count and its bounds.
 */
import { readFileSync, writeFileSync } from 'node:fs';
import { geoArea, geoMercator, geoPath, type GeoContext } from 'd3';
import { feature } from 'topojson-client';

type Topology = Parameters<typeof feature>[0];

/** d3 takes points closer than a millionth for the same, so it works on a larger square. */
const SIDE = 1e6;
const projection = geoMercator()
  .scale(SIDE / (2 * Math.PI))
  .translate([SIDE / 2, SIDE / 2])
  .precision(0);

for (const scale of ['110m', '50m', '10m']) {
  const topology = JSON.parse(readFileSync(`node_modules/world-atlas/land-${scale}.json`, 'utf8')) as Topology;
  const land = feature(topology, topology.objects.land) as GeoJSON.FeatureCollection<GeoJSON.MultiPolygon>;
  const rings: number[][] = [];
  const collector: GeoContext = {
    beginPath: () => undefined,
    closePath: () => undefined,
    arc: () => undefined,
    moveTo: (x, y) => void rings.push([x / SIDE, y / SIDE]),
    lineTo: (x, y) => void rings[rings.length - 1].push(x / SIDE, y / SIDE),
  };
  const path = geoPath(projection, collector);
  for (const coordinates of land.features.flatMap(({ geometry }) => geometry.coordinates)) {
    // A few islets are wound the wrong way, and would stand for all the rest of the globe.
    if (geoArea({ type: 'Polygon', coordinates }) < 2 * Math.PI) path({ type: 'Polygon', coordinates });
  }
  const floats = rings.flatMap((ring) => {
    const axes = [0, 1].map((axis) => ring.filter((_, at) => at % 2 === axis));
    const bounds = [Math.min, Math.max].flatMap((pick) => axes.map((values) => values.reduce((a, b) => pick(a, b))));
    return [ring.length / 2, ...bounds].concat(ring);
  });
  writeFileSync(`src/ui/map/coast-${scale}.generated.bin`, new Float32Array(floats));
}
