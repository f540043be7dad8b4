import { BITS_PER_SYMBOL, bitsOfStep, EIGHTH_TURN, scramblerBit, WORD_SYMBOLS } from './d8psk';
import { POINT_IM, POINT_RE, type Symbols } from './symbols';

/** The margin of a bit that no neighbouring decision would change. A clean point has 0.38. */
export const SURE = 1;
/** A point that noise has carried over a boundary nearly always stays nearer to it than this. */
export const DOUBTFUL = 0.25;

const BOUNDARY_COS = Math.cos(EIGHTH_TURN / 2);
const BOUNDARY_SIN = Math.sin(EIGHTH_TURN / 2);

/** The descrambled bits after the word, one an element. */
export interface SoftBits {
  values: Uint8Array;
  /** How far the nearest point that would change the bit lies from its boundary. */
  margins: Float32Array;
}

/** The second-best decision on a symbol, and how far the point is from being taken for it. */
export function runnerUp({ points, decided }: Symbols, k: number): { phase: number; margin: number } {
  const along = points[2 * k] * POINT_RE[decided[k]] + points[2 * k + 1] * POINT_IM[decided[k]];
  const across = points[2 * k + 1] * POINT_RE[decided[k]] - points[2 * k] * POINT_IM[decided[k]];
  return {
    phase: (decided[k] + (across > 0 ? 1 : -1)) & 7,
    margin: along * BOUNDARY_SIN - Math.abs(across) * BOUNDARY_COS,
  };
}

/** From phases that begin with the word's. */
export function hardBits(decided: Uint8Array): Uint8Array {
  const values = new Uint8Array(BITS_PER_SYMBOL * (decided.length - WORD_SYMBOLS));
  for (let k = WORD_SYMBOLS, at = 0; k < decided.length; k++) {
    const bits = bitsOfStep((decided[k] - decided[k - 1]) & 7);
    for (let place = BITS_PER_SYMBOL - 1; place >= 0; place--, at++)
      values[at] = ((bits >> place) & 1) ^ scramblerBit(at);
  }
  return values;
}

/** One wrong point spoils a bit of the step to it, and one of the step from it. */
export function softBits(symbols: Symbols): SoftBits {
  const { decided } = symbols;
  const values = hardBits(decided);
  const margins = new Float32Array(values.length).fill(SURE);
  const doubt = (k: number, otherStep: number, margin: number): void => {
    const changed = bitsOfStep((decided[k] - decided[k - 1]) & 7) ^ bitsOfStep(otherStep & 7);
    const at = BITS_PER_SYMBOL * (k - WORD_SYMBOLS + 1) - 1 - (changed >> 1);
    if (margin < margins[at]) margins[at] = margin;
  };
  for (let k = WORD_SYMBOLS; k < decided.length; k++) {
    const { phase, margin } = runnerUp(symbols, k);
    doubt(k, phase - decided[k - 1], margin);
    if (k + 1 < decided.length) doubt(k + 1, decided[k + 1] - phase, margin);
  }
  return { values, margins };
}

export function symbolOfAirBit(bit: number): number {
  return WORD_SYMBOLS + Math.floor(bit / BITS_PER_SYMBOL);
}
