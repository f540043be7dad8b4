/** Takes echoes, and a pulse that is not the standard's, out of a burst, with its own decisions as the training. */
import { HermitianSolver } from '../../../dsp/hermitian-solver';
import { WORD_SYMBOLS } from './d8psk';
import { nearestPhase, POINT_IM, POINT_RE, type Symbols } from './symbols';

const REACH = 2;
const TAP_COUNT = 2 * REACH + 1;
const ROUNDS = 3;

/** @param spacing Pairs of `values` from one tap to the next. */
export function throughTaps(values: Float32Array, taps: Float64Array, spacing: number): Float32Array {
  const output = new Float32Array(values.length);
  for (let tap = 0; tap < TAP_COUNT; tap++) {
    const shift = 2 * spacing * (tap - REACH);
    const [re, im] = [taps[2 * tap], taps[2 * tap + 1]];
    for (let at = Math.max(0, -shift); at < values.length - Math.max(0, shift); at += 2) {
      output[at] += re * values[at + shift] - im * values[at + shift + 1];
      output[at + 1] += re * values[at + shift + 1] + im * values[at + shift];
    }
  }
  return output;
}

/** By least squares. Undefined if the points leave the taps open, as silence does. */
export function equalized(symbols: Symbols): Symbols | undefined {
  const { points: received } = symbols;
  const end = symbols.decided.length - REACH;
  const solver = new HermitianSolver(TAP_COUNT);
  for (let row = 0; row < TAP_COUNT; row++) {
    for (let column = 0; column <= row; column++) {
      let re = 0;
      let im = 0;
      for (let a = 2 * row, b = 2 * column, k = REACH; k < end; k++, a += 2, b += 2) {
        re += received[a] * received[b] + received[a + 1] * received[b + 1];
        im += received[a] * received[b + 1] - received[a + 1] * received[b];
      }
      solver.matrix.set([re, im], 2 * (row * TAP_COUNT + column));
    }
  }
  if (!solver.factor()) return undefined;

  const decided = symbols.decided.slice();
  const equalizer = new Float64Array(2 * TAP_COUNT);
  let points = received;
  for (let round = 0; round < ROUNDS; round++) {
    equalizer.fill(0);
    for (let k = REACH; k < end; k++) {
      const [re, im] = [POINT_RE[decided[k]], POINT_IM[decided[k]]];
      for (let tap = 0, at = 2 * (k - REACH); tap < equalizer.length; tap += 2, at += 2) {
        equalizer[tap] += received[at] * re + received[at + 1] * im;
        equalizer[tap + 1] += received[at] * im - received[at + 1] * re;
      }
    }
    solver.solve(equalizer);
    points = throughTaps(received, equalizer, 1);
    for (let k = WORD_SYMBOLS; k < decided.length; k++) decided[k] = nearestPhase(points[2 * k], points[2 * k + 1]);
  }
  return { equalizer, ...symbols, points, decided };
}
