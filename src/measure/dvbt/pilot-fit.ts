/** Follows the channel through a block at each carrier of scattered pilots, by a polynomial of as few terms as serve. */
import { HermitianSolver } from '../../dsp/hermitian-solver';
import { PILOT_AMPLITUDE, PILOT_PHASES, PILOT_SPACING, type CarrierLayout } from './carriers';

export const MOST_TERMS = 7;
/** The terms are counted on every so many carriers. Odd, so that every phase takes part. */
const TRIAL_STRIDE = 5;
/** About the part of a fit's noise that is left after smoothing across the carriers: what one more term costs. */
const TERM_COST = 0.3;

export interface PilotFit {
  /** For each Legendre polynomial, its complex weight at every third carrier. */
  terms: Float32Array[];
  /** The noise power in one pilot's reading of the channel. */
  pilotNoise: number;
  /** The part of that noise which is left in the fit. */
  leverage: number;
}

/** Legendre's polynomials at a symbol, with the block reaching from -1 to 1. */
export function basisAt(symbol: number, symbolCount: number): Float64Array {
  const time = (2 * symbol + 1) / symbolCount - 1;
  const values = new Float64Array(MOST_TERMS);
  values.set([1, time]);
  for (let n = 2; n < MOST_TERMS; n++) values[n] = ((2 * n - 1) * time * values[n - 1] - (n - 1) * values[n - 2]) / n;
  return values;
}

interface Visit {
  cells: Float32Array;
  basis: Float64Array;
}

function fitWith(layout: CarrierLayout, visitsByPhase: Visit[][], termCount: number, stride: number): PilotFit {
  const terms = Array.from({ length: termCount }, () => new Float32Array(2 * layout.scatteredCount));
  const moments = new Float64Array(2 * termCount);
  const weights = new Float64Array(2 * termCount);
  let residual = 0;
  let readings = 0;
  let unknowns = 0;
  visitsByPhase.forEach((visits, phase) => {
    const solver = new HermitianSolver(termCount);
    for (const { basis } of visits) {
      for (let row = 0; row < termCount; row++) {
        for (let column = 0; column <= row; column++)
          solver.matrix[2 * (row * termCount + column)] += basis[row] * basis[column];
      }
    }
    solver.factor();
    for (let pilot = phase; pilot < layout.scatteredCount; pilot += PILOT_PHASES * stride) {
      const carrier = PILOT_SPACING * pilot;
      const scale = layout.signs[carrier] / PILOT_AMPLITUDE;
      moments.fill(0);
      for (const { cells, basis } of visits) {
        const re = scale * cells[2 * carrier];
        const im = scale * cells[2 * carrier + 1];
        residual += re * re + im * im;
        for (let term = 0; term < termCount; term++) {
          moments[2 * term] += basis[term] * re;
          moments[2 * term + 1] += basis[term] * im;
        }
      }
      weights.set(moments);
      solver.solve(weights);
      for (let at = 0; at < weights.length; at++) {
        residual -= weights[at] * moments[at];
        terms[at >> 1][2 * pilot + (at & 1)] = weights[at];
      }
      readings += visits.length;
      unknowns += termCount;
    }
  });
  return { terms, pilotNoise: Math.max(0, residual) / (readings - unknowns), leverage: unknowns / readings };
}

/** Undefined if too few symbols are sound. */
export function fitPilots(
  layout: CarrierLayout,
  symbols: readonly Float32Array[],
  isSound: readonly boolean[],
  firstPhase: number,
): PilotFit | undefined {
  const visitsByPhase = Array.from({ length: PILOT_PHASES }, (): Visit[] => []);
  symbols.forEach((cells, index) => {
    if (isSound[index])
      visitsByPhase[(firstPhase + index) % PILOT_PHASES].push({ cells, basis: basisAt(index, symbols.length) });
  });
  const mostTerms = Math.min(MOST_TERMS, ...visitsByPhase.map((visits) => visits.length >> 1));
  if (mostTerms < 1) return undefined;
  let best = { termCount: 1, error: Infinity };
  // A term may add nothing where the next one does, so the search goes two past the best.
  for (let termCount = 1; termCount <= Math.min(mostTerms, best.termCount + 2); termCount++) {
    const { pilotNoise, leverage } = fitWith(layout, visitsByPhase, termCount, TRIAL_STRIDE);
    const error = pilotNoise * (1 + TERM_COST * leverage);
    if (error < best.error) best = { termCount, error };
  }
  return fitWith(layout, visitsByPhase, best.termCount, 1);
}
