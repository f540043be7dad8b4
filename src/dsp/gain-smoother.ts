/** The third difference, whose penalty makes the prior's spectrum fall by 18 dB an octave. */
const DIFFERENCE = [-1, 3, -3, 1];
const BAND = DIFFERENCE.length;

/**
 * The likeliest course of a fading complex gain, from noisy values of it at even intervals (a Wiener smoother for
 * uneven noise). The gain's spectrum is taken as flat up to a corner.
 */
export class GainSmoother {
  /** The inverse covariance of a gain of power 1. Entry `BAND * row + k` lies k places left of the diagonal. */
  private readonly prior: Float64Array;
  private readonly factor: Float64Array;

  /** @param corner In cycles an interval. */
  constructor(
    private readonly count: number,
    corner: number,
  ) {
    const cornerRad = 2 * Math.PI * corner;
    // The area under 1 / (1 + x^6) is 2π/3.
    const scale = cornerRad / 3;
    this.prior = new Float64Array(BAND * count);
    this.factor = new Float64Array(BAND * count);
    for (let first = 0; first < count; first++) {
      this.prior[BAND * first] += scale;
      for (let row = 0; row < BAND && first + BAND <= count; row++) {
        for (let column = 0; column <= row; column++)
          this.prior[BAND * (first + row) + row - column] +=
            (scale * DIFFERENCE[row] * DIFFERENCE[column]) / cornerRad ** 6;
      }
    }
  }

  /**
   * @param values Complex, each times its precision. They are replaced by the gain.
   * @param precisions The reciprocal of each value's noise variance; 0 where there is no value.
   * @param power The gain's mean power.
   */
  smooth(values: Float64Array, precisions: Float64Array, power: number): void {
    const { count, prior, factor } = this;
    for (let row = 0; row < count; row++) {
      const reach = Math.min(row, BAND - 1);
      for (let left = reach; left >= 0; left--) {
        const other = BAND * (row - left);
        let entry = prior[BAND * row + left] / power + (left === 0 ? precisions[row] : 0);
        for (let k = left + 1; k <= reach; k++) entry -= factor[BAND * row + k] * factor[other + k - left];
        factor[BAND * row + left] = left === 0 ? Math.sqrt(entry) : entry / factor[other];
      }
      for (let at = 2 * row; at < 2 * row + 2; at++) {
        for (let k = 1; k <= reach; k++) values[at] -= factor[BAND * row + k] * values[at - 2 * k];
        values[at] /= factor[BAND * row];
      }
    }
    for (let at = 2 * count - 1; at >= 0; at--) {
      const row = at >> 1;
      values[at] /= factor[BAND * row];
      for (let k = 1; k < BAND && k <= row; k++) values[at - 2 * k] -= factor[BAND * row + k] * values[at];
    }
  }
}
