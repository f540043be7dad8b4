// The loops of a search for a word over many carriers. Complex values are interleaved; counts are rounded up.

/** `values` times the conjugate of `shape`. */
export function multiplyConjugate(values: usize, shape: usize, output: usize, count: i32): void {
  const negateImaginary = f32x4(0.0, -0.0, 0.0, -0.0);
  for (const end = values + count * 8; values < end; values += 16, shape += 16, output += 16) {
    const a = v128.load(values);
    const b = v128.load(shape);
    const straight = f32x4.mul(a, v128.shuffle<f32>(b, b, 0, 0, 2, 2));
    const crossed = f32x4.mul(v128.shuffle<f32>(a, a, 1, 0, 3, 2), v128.shuffle<f32>(b, b, 1, 1, 3, 3));
    v128.store(output, f32x4.add(straight, v128.xor(crossed, negateImaginary)));
  }
}

/** Where the power of `values` times `weights` beats `best`, it is kept there, and `label` in `labels`. All are floats. */
export function keepStrongest(values: usize, weights: usize, best: usize, labels: usize, label: f32, count: i32): void {
  const own = f32x4.splat(label);
  for (const end = best + count * 4; best < end; values += 32, weights += 16, best += 16, labels += 16) {
    const first = v128.load(values);
    const second = v128.load(values, 16);
    const re = v128.shuffle<f32>(first, second, 0, 2, 4, 6);
    const im = v128.shuffle<f32>(first, second, 1, 3, 5, 7);
    const power = f32x4.mul(f32x4.add(f32x4.mul(re, re), f32x4.mul(im, im)), v128.load(weights));
    const before = v128.load(best);
    v128.store(labels, v128.bitselect(own, v128.load(labels), f32x4.gt(power, before)));
    v128.store(best, f32x4.pmax(before, power));
  }
}

/** Writes `count` + 1 doubles: the power in the values before each. Not rounded up. */
export function cumulatePower(values: usize, sums: usize, count: i32): void {
  let sum: f64 = 0;
  store<f64>(sums, 0);
  for (const end = values + count * 8; values < end; values += 8, sums += 8) {
    const re = load<f32>(values);
    const im = load<f32>(values, 4);
    sum += <f64>(re * re + im * im);
    store<f64>(sums, sum, 8);
  }
}
