/** Finds the header among a frame's symbols, and measures the signal by it. */
import { packBits, type Bits } from '../../coding/bits';
import type { History } from '../../dsp/history';
import { FFT_SIZE } from './index';
import { carriersOf, FRAME_SYMBOLS, headerCell, OCCUPANCIES, SYMBOL_SAMPLES } from './ofdm';
import { cellAt, readCells, type Raster, type Tuning } from './symbols';

export interface Header extends Tuning {
  /** The start of its guard interval, in samples. */
  position: number;
  reach: number;
  /** The signs as received. */
  bits: Bits;
  /** The channel's gain at each carrier, in the places of the cells. */
  gains: Float32Array;
  /** Of a cell, both as the transform gives them. */
  signalPower: number;
  noisePower: number;
}

const CORE_REACH = OCCUPANCIES[0].reach;
/** How well the steps between neighbouring cells must follow the header's: in the core, and in each wider ring. */
const LEAST_COHERENCE = { core: 0.65, ring: 0.4 };
/** A ring far weaker than the core is leakage. */
const LEAST_RING_LEVEL = 0.05;
/** The gain at a carrier is the mean over so many neighbours to either side. */
const GAIN_REACH = 3;
/** The header's step from each carrier of the core to the next. */
const CORE_STEPS = Int8Array.from(
  { length: 2 * CORE_REACH },
  (_, index) => headerCell(index - CORE_REACH) * headerCell(index - CORE_REACH + 1),
);
const CORE_STEP_COUNT = CORE_STEPS.length - 2;

const cells = new Float32Array(2 * FFT_SIZE);
/** Each cell times the conjugate of the one below it, and their mean power: free of the channel's phase. */
const steps = new Float32Array(3 * FFT_SIZE);

function takeSteps(from: number, to: number): void {
  for (let carrier = from; carrier < to; carrier++) {
    const at = cellAt(carrier);
    const slot = (3 * at) / 2;
    steps[slot] = cells[at + 2] * cells[at] + cells[at + 3] * cells[at + 1];
    steps[slot + 1] = cells[at + 3] * cells[at] - cells[at + 2] * cells[at + 1];
    steps[slot + 2] = (cells[at] ** 2 + cells[at + 1] ** 2 + cells[at + 2] ** 2 + cells[at + 3] ** 2) / 2;
  }
}

/** @param sense -1 reads the steps from the top down. */
function coreCoherence(shift: number, sense: number): number {
  let re = 0;
  let im = 0;
  let energy = 0;
  const first = (3 * cellAt(shift - CORE_REACH)) / 2;
  for (let index = 0; index < CORE_STEPS.length; index++) {
    const step = CORE_STEPS[sense > 0 ? index : CORE_STEPS.length - 1 - index];
    re += step * steps[first + 3 * index];
    im += step * steps[first + 3 * index + 1];
    energy += steps[first + 3 * index + 2];
  }
  // The timing is known to a few samples, so the steps turn little: a large turn counts against the match.
  return ((re - Math.abs(im) / 4) * CORE_STEPS.length) / (energy * CORE_STEP_COUNT + 1e-30);
}

/** The symbol, tuning and sense at which the carriers that every occupancy has are most like the header. */
export function findHeader(history: History, { position, fraction }: Raster, mostShift: number): Header | undefined {
  let best: (Tuning & { position: number }) | undefined;
  let bestCoherence = LEAST_COHERENCE.core;
  for (let symbol = 0; symbol < FRAME_SYMBOLS; symbol++) {
    const start = position + symbol * SYMBOL_SAMPLES;
    readCells(history, start, { offset: fraction, sense: 1 }, cells);
    takeSteps(-mostShift - CORE_REACH, mostShift + CORE_REACH);
    for (let shift = -mostShift; shift <= mostShift; shift++) {
      for (let sense = -1; sense <= 1; sense += 2) {
        const coherence = coreCoherence(shift, sense);
        if (!(coherence > bestCoherence)) continue;
        bestCoherence = coherence;
        best = { position: start, offset: shift + fraction, sense };
      }
    }
  }
  return best && measureHeader(history, best.position, best);
}

/** The steps between carriers from `inner` to `outer` on both sides, less the header's own. */
function sumSteps(inner: number, outer: number): { re: number; im: number; energy: number; count: number } {
  const sum = { re: 0, im: 0, energy: 0, count: 2 * (outer - inner) };
  for (let carrier = -outer; carrier < outer; carrier++) {
    if (carrier >= -inner && carrier < inner) continue;
    const slot = (3 * cellAt(carrier)) / 2;
    const step = headerCell(carrier) * headerCell(carrier + 1);
    sum.re += step * steps[slot];
    sum.im += step * steps[slot + 1];
    sum.energy += steps[slot + 2];
  }
  return sum;
}

function occupiedReach(): number {
  const core = sumSteps(1, CORE_REACH);
  let reach: number = CORE_REACH;
  for (const wider of OCCUPANCIES.slice(1)) {
    const { re, im, energy, count } = sumSteps(reach, wider.reach);
    if (
      Math.hypot(re, im) < LEAST_COHERENCE.ring * energy ||
      energy / count < (LEAST_RING_LEVEL * core.energy) / core.count
    )
      break;
    reach = wider.reach;
  }
  return reach;
}

/** @param knownReach Overrides the occupancy that this header shows. */
export function measureHeader(
  history: History,
  roughPosition: number,
  { offset, sense }: Tuning,
  knownReach?: number,
): Header {
  const widest = OCCUPANCIES[OCCUPANCIES.length - 1].reach;
  readCells(history, roughPosition, { offset, sense }, cells);
  takeSteps(-widest, widest);
  const reach = knownReach ?? occupiedReach();
  const slope = sumSteps(1, reach);
  const position = roughPosition - (Math.atan2(slope.im, slope.re) * FFT_SIZE) / (2 * Math.PI);
  readCells(history, position, { offset, sense }, cells);

  const carriers = carriersOf(reach);
  const gains = new Float32Array(2 * FFT_SIZE);
  const signs = new Uint8Array(carriers.length);
  let power = 0;
  let noisePower = 0;
  carriers.forEach((carrier, index) => {
    const from = Math.max(0, index - GAIN_REACH);
    const count = Math.min(carriers.length, index + GAIN_REACH + 1) - from;
    let re = 0;
    let im = 0;
    for (let near = from; near < from + count; near++) {
      re += (headerCell(carriers[near]) * cells[cellAt(carriers[near])]) / count;
      im += (headerCell(carriers[near]) * cells[cellAt(carriers[near]) + 1]) / count;
    }
    const at = cellAt(carrier);
    const sent = headerCell(carrier);
    gains[at] = re;
    gains[at + 1] = im;
    signs[index] = cells[at] * re + cells[at + 1] * im < 0 ? 1 : 0;
    power += (cells[at] ** 2 + cells[at + 1] ** 2) / carriers.length;
    // The mean holds a share of the cell's own noise.
    noisePower +=
      (((sent * cells[at] - re) ** 2 + (sent * cells[at + 1] - im) ** 2) * count) / (count - 1) / carriers.length;
  });
  return { position, offset, sense, reach, bits: packBits(signs), gains, signalPower: power - noisePower, noisePower };
}
