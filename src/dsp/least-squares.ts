/** Finds the weights with which rows of inputs best give their targets. It can be cleared and used again. */
export class LeastSquares {
  readonly weights: Float64Array;
  /** The normal equations: a row for each weight, with its right-hand side last. */
  private readonly equations: Float64Array;

  constructor(private readonly size: number) {
    this.weights = new Float64Array(size);
    this.equations = new Float64Array(size * (size + 1));
  }

  clear(): void {
    this.equations.fill(0);
  }

  add(inputs: Float64Array, target: number): void {
    const { size, equations } = this;
    for (let row = 0, at = 0; row < size; row++, at += size + 1) {
      const input = inputs[row];
      for (let column = row; column < size; column++) equations[at + column] += input * inputs[column];
      equations[at + size] += input * target;
    }
  }

  /** Uses the rows up. `ridge`, above 0, is added to the diagonal: it keeps weights small that the rows leave open. */
  solve(ridge: number): Float64Array {
    const { size, equations, weights } = this;
    const stride = size + 1;
    for (let pivot = 0; pivot < size; pivot++) {
      equations[pivot * stride + pivot] += ridge;
      for (let row = pivot + 1; row < size; row++) {
        const factor = equations[pivot * stride + row] / equations[pivot * stride + pivot];
        for (let column = row; column <= size; column++) {
          equations[row * stride + column] -= factor * equations[pivot * stride + column];
        }
      }
    }
    for (let row = size - 1; row >= 0; row--) {
      let rest = equations[row * stride + size];
      for (let column = row + 1; column < size; column++) rest -= equations[row * stride + column] * weights[column];
      weights[row] = rest / equations[row * stride + row];
    }
    return weights;
  }
}
