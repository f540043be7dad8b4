/** Made-up air traffic for the modulators of ADS-B. */
import type { Random } from '../../dsp/random';
import type { LonLat } from '../../frame/report';

const MILES_PER_DEGREE = 60;
const RADIANS_PER_DEGREE = Math.PI / 180;

/** How one burst arrives. */
export interface Keying {
  timeS: number;
  amplitude: number;
  offsetHz: number;
  phase: number;
}

export interface Flight {
  address: number;
  callsign: string;
  squawk: string;
  category: number;
  northKn: number;
  eastKn: number;
  verticalRateFpm: number;
  positionAt(timeS: number): LonLat;
  altitudeFtAt(timeS: number): number;
  keyingAt(timeS: number): Keying;
}

export interface Airspace {
  middle: LonLat;
  /** One flight for each. Its address lies a little above this. */
  addressBlocks: readonly number[];
  altitudeFt: readonly [least: number, most: number];
  speedKn: readonly [least: number, most: number];
  categories: readonly number[];
  mostOffsetHz: number;
}

export function demoFlights(airspace: Airspace, random: Random): Flight[] {
  const { middle, addressBlocks, categories, mostOffsetHz } = airspace;
  return addressBlocks.map((block, index): Flight => {
    const [eastDeg, northDeg] = [random.uniform(-1, 1), random.uniform(-0.6, 0.6)];
    const [speedKn, track] = [random.uniform(...airspace.speedKn), random.uniform(0, 2 * Math.PI)];
    const [northKn, eastKn] = [Math.round(speedKn * Math.cos(track)), Math.round(speedKn * Math.sin(track))];
    const altitudeFt = 500 * Math.round(random.uniform(...airspace.altitudeFt) / 500);
    const verticalRateFpm = index % 3 === 0 ? 64 * random.integer(4, 16) : 0;
    // The farther, the weaker.
    const amplitude = 0.4 / (1 + 1.5 * Math.hypot(eastDeg, northDeg));
    const offsetHz = random.uniform(-mostOffsetHz, mostOffsetHz);
    return {
      address: block + random.integer(1, 0x1000),
      callsign: `DEMO${101 + index}`,
      squawk: random.integer(0o1000, 0o7000).toString(8),
      category: categories[index % categories.length],
      northKn,
      eastKn,
      verticalRateFpm,
      positionAt(timeS) {
        const degreesAKnot = timeS / 3600 / MILES_PER_DEGREE;
        const lat = middle[1] + northDeg + northKn * degreesAKnot;
        return [middle[0] + eastDeg + (eastKn * degreesAKnot) / Math.cos(lat * RADIANS_PER_DEGREE), lat];
      },
      // A climb levels off after five minutes.
      altitudeFtAt: (timeS) => altitudeFt + verticalRateFpm * Math.min(5, timeS / 60),
      keyingAt: (timeS) => ({ timeS, amplitude, offsetHz, phase: random.uniform(0, 2 * Math.PI) }),
    };
  });
}
