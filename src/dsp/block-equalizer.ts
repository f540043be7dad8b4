import type { FadingChannel, SoftSymbols } from './fading-channel';
import { HermitianSolver } from './hermitian-solver';

/** A symbol is never taken as surer than this, which keeps its own evidence from being lost in rounding. */
const LEAST_VARIANCE = 1e-3;
const LEAST_PRECISION = 1e-6;

/** What the samples and the other symbols say of each symbol, leaving out what was believed of it. */
export interface Equalized {
  /** Complex, and unbiased. */
  points: Float32Array;
  /** The reciprocal of each point's error power. */
  precisions: Float32Array;
}

/**
 * The least-mean-square estimate of a block of symbols between known ones, given beliefs about them: the equaliser of
 * a turbo loop. With no beliefs it is a linear equaliser; with sure ones it cancels every echo and gathers its power.
 */
export class BlockEqualizer {
  private readonly solver: HermitianSolver;
  private readonly response: Float64Array;
  private readonly overlaps: Float64Array;
  private readonly corrections: Float64Array;
  private readonly column: Float64Array;

  constructor(
    private readonly channel: FadingChannel,
    private readonly size: number,
  ) {
    this.solver = new HermitianSolver(size);
    this.response = new Float64Array(2 * channel.taps.length);
    [this.overlaps, this.corrections, this.column] = [0, 1, 2].map(() => new Float64Array(2 * size));
  }

  /** The channel must have been fitted to the same `symbols`. The result goes to the same places in `output`. */
  equalize(first: number, { means, variances }: SoftSymbols, output: Equalized): void {
    const { channel, size, solver, overlaps, corrections } = this;
    const middle = first + size / 2;
    const noise = channel.noises[Math.floor(middle / channel.model.knotSymbols)];
    const beliefOf = (row: number): number => 1 / Math.max(LEAST_VARIANCE, variances[first + row]);
    channel.responseAt(middle, this.response);
    this.match(first, noise);
    for (let row = 0; row < size; row++) {
      for (let column = 0; column <= row; column++) {
        solver.matrix[2 * (row * size + column)] = overlaps[2 * (row - column)];
        solver.matrix[2 * (row * size + column) + 1] = overlaps[2 * (row - column) + 1];
      }
      solver.matrix[2 * (row * size + row)] += beliefOf(row);
    }
    if (!solver.factor()) return void output.precisions.fill(0, first, first + size);
    solver.solve(corrections);
    for (let row = 0; row < size; row++) {
      const variance = this.inverseDiagonal(row);
      const precision = Math.max(LEAST_PRECISION, 1 / variance - beliefOf(row));
      const at = 2 * (first + row);
      output.precisions[first + row] = precision;
      output.points[at] = means[at] + corrections[2 * row] / (variance * precision);
      output.points[at + 1] = means[at + 1] + corrections[2 * row + 1] / (variance * precision);
    }
  }

  /** The response's correlation with itself and with the residual, over the noise. */
  private match(first: number, noise: number): void {
    const { channel, response, overlaps, corrections } = this;
    const { residual, powers } = channel;
    overlaps.fill(0);
    corrections.fill(0);
    for (let tap = 0; tap < powers.length; tap++) {
      if (powers[tap] === 0) continue;
      const re = response[2 * tap] / noise;
      const im = response[2 * tap + 1] / noise;
      for (let at = 0, other = 2 * tap; at < overlaps.length && other < response.length; at += 2, other += 2) {
        overlaps[at] += re * response[other] + im * response[other + 1];
        overlaps[at + 1] += re * response[other + 1] - im * response[other];
      }
      for (let at = 0, n = 2 * (first + tap - channel.model.reach); at < corrections.length; at += 2, n += 2) {
        corrections[at] += re * residual[n] + im * residual[n + 1];
        corrections[at + 1] += re * residual[n + 1] - im * residual[n];
      }
    }
  }

  /** One diagonal entry of the matrix's inverse: the power of that column of its factor's inverse. */
  private inverseDiagonal(index: number): number {
    const { size, column } = this;
    const { matrix } = this.solver;
    let power = 0;
    for (let row = index; row < size; row++) {
      let re = row === index ? 1 : 0;
      let im = 0;
      let at = 2 * (row * size + index);
      for (let k = 2 * index; k < 2 * row; k += 2, at += 2) {
        re -= matrix[at] * column[k] - matrix[at + 1] * column[k + 1];
        im -= matrix[at] * column[k + 1] + matrix[at + 1] * column[k];
      }
      column[2 * row] = re /= matrix[at];
      column[2 * row + 1] = im /= matrix[at];
      power += re * re + im * im;
    }
    return power;
  }
}
