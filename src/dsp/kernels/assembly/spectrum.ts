/** Multiplies complex samples by real weights, in place, two at a time. */
export function weigh(samples: usize, weights: usize, count: i32): void {
  const end = samples + 8 * count;
  do {
    const pair = v128.load64_zero(weights);
    v128.store(samples, f32x4.mul(v128.load(samples), v128.shuffle<f32>(pair, pair, 0, 0, 1, 1)));
    weights += 8;
    samples += 16;
  } while (samples < end);
}

/** Adds the power of complex bins to `sums` (doubles), and raises `peaks` (floats) to it, four at a time. */
export function accumulatePowers(bins: usize, sums: usize, peaks: usize, count: i32): void {
  const end = bins + 8 * count;
  do {
    const first = v128.load(bins);
    const second = v128.load(bins, 16);
    const re = v128.shuffle<f32>(first, second, 0, 2, 4, 6);
    const im = v128.shuffle<f32>(first, second, 1, 3, 5, 7);
    const powers = f32x4.add(f32x4.mul(re, re), f32x4.mul(im, im));
    const upper = v128.shuffle<f32>(powers, powers, 2, 3, 2, 3);
    v128.store(peaks, f32x4.pmax(v128.load(peaks), powers));
    v128.store(sums, f64x2.add(v128.load(sums), f64x2.promote_low_f32x4(powers)));
    v128.store(sums, f64x2.add(v128.load(sums, 16), f64x2.promote_low_f32x4(upper)), 16);
    peaks += 16;
    sums += 32;
    bins += 32;
  } while (bins < end);
}
