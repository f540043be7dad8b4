/**
 * The line code of AES3 (BS.647-3, Part 4), seen as edges, so that polarity plays no part. A subframe has 32 time
 * slots of two cells, each one unit interval (UI) long. It is held as two words with a bit a slot, slot 0 the least
 * significant: `clocks` has the edges at the start of a slot, and `data` those in its middle.
 */

export const SUBFRAME_UI = 64;
export const FRAME_UI = 128;
export const PREAMBLE_SLOTS = 4;
export const PREAMBLE_UI = 8;
/** Biphase mark starts every slot after the preamble with an edge. */
export const DATA_CLOCKS: number = ~0xf;

export type Preamble = 'X' | 'Y' | 'Z';

/** The cells that start with an edge. */
export const PREAMBLE_EDGES: Readonly<Record<Preamble, readonly number[]>> = {
  X: [0, 3, 6, 7],
  Y: [0, 3, 5, 6],
  Z: [0, 3, 4, 5],
};

const PREAMBLES = new Array<Preamble | undefined>(256).fill(undefined);
for (const name of ['X', 'Y', 'Z'] as const) {
  PREAMBLES[PREAMBLE_EDGES[name].reduce((key, cell) => key | (1 << ((cell >> 1) + 4 * (cell & 1))), 0)] = name;
}

export function preambleOf(clocks: number, data: number): Preamble | undefined {
  return PREAMBLES[(clocks & 0xf) | ((data & 0xf) << 4)];
}

/** Slots 4 to 31 hold an even number of ones. */
export function hasEvenParity(data: number): boolean {
  let folded = data >>> PREAMBLE_SLOTS;
  for (let shift = 16; shift > 0; shift >>= 1) folded ^= folded >>> shift;
  return (folded & 1) === 0;
}

/** Where a subframe lies, in the edges' unit of time. */
export interface SubframeFit {
  firstEdge: number;
  start: number;
  unitInterval: number;
  /** How late its first edge is, and every second one after it; the others are as early. */
  skew: number;
}

/** With even parity, a subframe has an even number of edges between these. */
const FEWEST_EDGES = 32;
const MOST_EDGES = 60;
const PREAMBLE_EDGE_COUNT = 4;
/** A search needs this many edges from a subframe's first on, to be sure of not missing it. */
export const SEARCH_EDGES: number = MOST_EDGES + PREAMBLE_EDGE_COUNT + 1;
/** Every preamble starts with a pulse of 3 UI. Jitter may change it by this much. */
const PULSE_SLACK_UI = 0.9;
/** The two edges that span a subframe have jitter of their own, so each is also tried this far from its place. */
const NUDGES_UI: readonly number[] = [0, -0.25, 0.25];

const cells = new Int32Array(SEARCH_EDGES);

/** Whether `count` edges are a faultless subframe on a grid, and the next four the other channel's preamble. */
function fitsGrid(edges: Float64Array, first: number, count: number, start: number, unitInterval: number): boolean {
  let clocks = 0;
  let data = 0;
  let previous = -1;
  let preamble: Preamble | undefined;
  for (let n = 0; n < count + PREAMBLE_EDGE_COUNT; n++) {
    const cell = Math.round((edges[first + n] - start) / unitInterval);
    if (cell <= previous || cell > previous + 3) return false;
    if (n === count) {
      preamble = preambleOf(clocks, data);
      if (cell !== SUBFRAME_UI || !preamble || (clocks & DATA_CLOCKS) !== DATA_CLOCKS) return false;
      clocks = data = 0;
    }
    if (cell & 1) data |= 1 << ((cell >> 1) & 31);
    else clocks |= 1 << ((cell >> 1) & 31);
    cells[n] = previous = cell;
  }
  const next = preambleOf(clocks, data);
  return next !== undefined && (next === 'Y') !== (preamble === 'Y');
}

/** The straight line through the edges, at the cells that `fitsGrid` gave them. */
function refine(edges: Float64Array, firstEdge: number, count: number): SubframeFit {
  let [sumCell, sumTime, sumSquare, sumProduct] = [0, 0, 0, 0];
  for (let n = 0; n < count; n++) {
    const time = edges[firstEdge + n] - edges[firstEdge];
    sumCell += cells[n];
    sumTime += time;
    sumSquare += cells[n] ** 2;
    sumProduct += cells[n] * time;
  }
  const unitInterval = (count * sumProduct - sumCell * sumTime) / (count * sumSquare - sumCell ** 2);
  const start = edges[firstEdge] + (sumTime - unitInterval * sumCell) / count;
  let skew = 0;
  for (let n = 0; n < count; n++) skew += (n & 1 ? -1 : 1) * (edges[firstEdge + n] - start - cells[n] * unitInterval);
  return { firstEdge, start, unitInterval, skew: skew / count };
}

/**
 * The first faultless subframe that starts at an edge from `from` up to `to`. The unit interval comes from the
 * whole subframe's length, since single pulses are too coarse for it.
 */
export function findSubframe(
  edges: Float64Array,
  from: number,
  to: number,
  [leastInterval, mostInterval]: readonly [number, number],
): SubframeFit | undefined {
  for (let first = from; first < to && first + FEWEST_EDGES + PREAMBLE_EDGE_COUNT <= edges.length; first++) {
    const pulse = edges[first + 1] - edges[first];
    // A preamble's third pulse is 1 UI long.
    if (pulse <= edges[first + 3] - edges[first + 2] || pulse < (3 - PULSE_SLACK_UI) * leastInterval) continue;
    const mostCount = Math.min(MOST_EDGES, edges.length - PREAMBLE_EDGE_COUNT - first);
    for (let count = FEWEST_EDGES; count <= mostCount; count += 2) {
      const interval = (edges[first + count] - edges[first]) / SUBFRAME_UI;
      if (pulse < (3 - PULSE_SLACK_UI) * interval || interval > mostInterval) break;
      if (pulse > (3 + PULSE_SLACK_UI) * interval || interval < leastInterval) continue;
      const nextPulse = edges[first + count + 1] - edges[first + count];
      if (Math.abs(nextPulse - 3 * interval) > PULSE_SLACK_UI * interval) continue;
      for (const early of NUDGES_UI) {
        for (const late of NUDGES_UI) {
          const nudged = interval * (1 + (late - early) / SUBFRAME_UI);
          if (fitsGrid(edges, first, count, edges[first] + early * interval, nudged))
            return refine(edges, first, count + PREAMBLE_EDGE_COUNT);
        }
      }
    }
  }
  return undefined;
}

/** With fewer samples than this in a unit interval, an edge's cell cannot be told. */
export const LEAST_SAMPLES_PER_UI = 1.5;
