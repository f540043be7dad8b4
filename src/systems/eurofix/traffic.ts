import type { Bits } from '../../coding/bits';
import { Random } from '../../dsp/random';
import { writeLayout } from '../../frame/layout';
import { DGPS, layoutOf, STATION, UTC } from './layouts';

const START = { year: 2025, hourOfYear: 4000, secondOfHour: 1200 };
const TRANSMITTER = { type: STATION, stationId: 100, service: 1, designator: 4, lat: 57.15, lon: -2.1 };
const SATELLITES = [3, 8, 14, 17, 22, 27];

/** Bits I56 to I1 of a message with these fields, in their units. The Z-count alone is in its steps of 0.6 s. */
export function dataOf(values: Readonly<Record<string, number>>): Bits {
  const { specs, width } = layoutOf(values.type, (_, key) => values[key]);
  return writeLayout({ specs: [...specs].reverse(), width }, values).finish();
}

/** A station's round: the date, its position, the leap seconds, and corrections between them. */
export function* traffic(seed: number, messageS: number): Generator<Bits> {
  const random = new Random(seed);
  for (let count = 0; ; count++) {
    const seconds = START.secondOfHour + (count + 1) * messageS;
    const secondOfHour = seconds % 3600;
    const time = { type: UTC, secondOfHour, hourOfYear: START.hourOfYear + Math.floor(seconds / 3600) };
    const prn = SATELLITES[(count >> 1) % SATELLITES.length];
    const others = [
      { ...time, subtype: 1, year: START.year },
      { ...TRANSMITTER, coordinateKind: 1 },
      { ...TRANSMITTER, coordinateKind: 2 },
      { ...time, subtype: 2, leapSeconds: 27 },
    ];
    const zCount = Math.floor(secondOfHour / 0.6);
    const correction = {
      type: DGPS,
      zCount,
      scale: 0,
      prn,
      prc: random.uniform(-8, 2),
      rrc: random.uniform(-0.01, 0.01),
      iod: 3 * prn,
    };
    yield dataOf(count % 2 ? correction : others[(count >> 1) % others.length]);
  }
}
