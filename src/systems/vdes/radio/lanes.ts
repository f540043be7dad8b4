/** What each mode looks for, and where in its channel. */
import { CAPTURE_HZ, RASTER_HZ, VDE_CAPTURE_HZ } from '../air';
import { linkOf, type Link } from '../link/links';

/** Links that begin with the same chips at the same rate, at one place in a channel. */
export interface Lane {
  links: readonly Link[];
  offsetHz: number;
  captureHz: number;
  goldCode: number;
}

function lanes(ids: readonly number[], rasterSteps: readonly number[], captureHz = CAPTURE_HZ, goldCode = 0): Lane[] {
  return rasterSteps.map((steps) => ({ links: ids.map(linkOf), offsetHz: steps * RASTER_HZ, captureHz, goldCode }));
}

const UPLINKS = [21, 22, 23, 24];

/** The widest come first, so that a burst found there spares the search of those inside it. */
export const LANES = {
  asm: [...lanes([5, 1, 2, 3, 6, 7, 8, 9, 10], [0]), ...lanes([4], [0])],
  vde: [
    ...lanes([17, 18, 19, 37, 38], [0], VDE_CAPTURE_HZ),
    ...lanes([14, 15, 16], [-2, 0, 2], VDE_CAPTURE_HZ),
    ...lanes(UPLINKS, [-2, 2]),
    ...lanes([11, 12, 13, 35, 36], [0, -3, -2, -1, 1, 2, 3], VDE_CAPTURE_HZ),
    ...lanes([28], [0]),
    // In a recording centred on it, the 150 kHz channel is in the middle.
    ...lanes([29], [0, 2]),
  ],
  sat: [
    ...lanes(UPLINKS, [0]),
    // Link 27 has the syncwords of link 26, and is told from it by its symbols.
    ...lanes([34, 26], [0]),
    ...lanes([33], [0]),
    ...lanes([32, 25], [0], CAPTURE_HZ, 0),
    ...lanes([32, 25], [0], CAPTURE_HZ, 1),
  ],
} satisfies Record<string, Lane[]>;
