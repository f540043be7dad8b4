/** Solves M x = v for a positive definite complex matrix, by Cholesky's method. Complex numbers are interleaved. */
export class HermitianSolver {
  /** For the caller to fill, row by row, up to the diagonal. `factor` overwrites it. */
  readonly matrix: Float64Array;

  constructor(readonly size: number) {
    this.matrix = new Float64Array(2 * size * size);
  }

  /** False if the matrix is not positive definite. */
  factor(): boolean {
    const { matrix: m, size } = this;
    for (let row = 0; row < size; row++) {
      for (let column = 0; column <= row; column++) {
        const at = 2 * (row * size + column);
        let re = m[at];
        let im = m[at + 1];
        let other = 2 * column * size;
        for (let own = 2 * row * size; own < at; own += 2, other += 2) {
          re -= m[own] * m[other] + m[own + 1] * m[other + 1];
          im -= m[own + 1] * m[other] - m[own] * m[other + 1];
        }
        if (column === row && !(re > 0)) return false;
        m[at + 1] = column === row ? 0 : im / m[other];
        m[at] = column === row ? Math.sqrt(re) : re / m[other];
      }
    }
    return true;
  }

  /** In place, after `factor`. */
  solve(v: Float64Array): void {
    const { matrix: m, size } = this;
    for (let row = 0; row < size; row++) {
      let re = v[2 * row];
      let im = v[2 * row + 1];
      let at = 2 * row * size;
      for (let k = 0; k < 2 * row; k += 2, at += 2) {
        re -= m[at] * v[k] - m[at + 1] * v[k + 1];
        im -= m[at] * v[k + 1] + m[at + 1] * v[k];
      }
      v[2 * row] = re / m[at];
      v[2 * row + 1] = im / m[at];
    }
    for (let row = size - 1; row >= 0; row--) {
      const diagonal = m[2 * (row * size + row)];
      const re = (v[2 * row] /= diagonal);
      const im = (v[2 * row + 1] /= diagonal);
      for (let k = 0, at = 2 * row * size; k < 2 * row; k += 2, at += 2) {
        v[k] -= m[at] * re + m[at + 1] * im;
        v[k + 1] -= m[at] * im - m[at + 1] * re;
      }
    }
  }
}
