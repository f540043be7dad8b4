/**
 * The Viterbi algorithm of sequence-detector.ts, over `count` observed floats. `costs` is doubles: each pattern's bias,
 * then each one's weight, then as much room again. Writes a float of `margins` for each step and state, and for each
 * step a byte of `path` (the state) and of `symbols`.
 */
export function detectSequence(
  observed: usize,
  count: i32,
  costs: usize,
  stateCount: i32,
  state: i32,
  margins: usize,
  path: usize,
  symbols: usize,
): void {
  const rowBytes = 8 * stateCount;
  const weights = costs + 2 * rowBytes;
  let old = weights + 2 * rowBytes;
  let fresh = old + rowBytes;
  for (let other = 0; other < stateCount; other++) store<f64>(old + 8 * other, other == state ? 0 : 1e30);
  for (let step = 0, margin = margins; step < count; step++) {
    const value = f64x2.splat(<f64>load<f32>(observed + 4 * step));
    // Two states at a time, which differ in the newest symbol and so come from the same two.
    for (let low = 0; low < rowBytes; low += 16, margin += 8) {
      const high = low + rowBytes;
      const lowCost = f64x2.sub(v128.load(costs + low), f64x2.mul(v128.load(weights + low), value));
      const highCost = f64x2.sub(v128.load(costs + high), f64x2.mul(v128.load(weights + high), value));
      const viaLow = f64x2.add(v128.load64_splat(old + (low >> 1)), lowCost);
      const viaHigh = f64x2.add(v128.load64_splat(old + (high >> 1)), highCost);
      v128.store64_lane(margin, f32x4.demote_f64x2_zero(f64x2.sub(viaLow, viaHigh)), 0);
      v128.store(fresh + low, f64x2.pmin(viaLow, viaHigh));
    }
    const spare = old;
    old = fresh;
    fresh = spare;
  }
  for (let other = 0; other < stateCount; other++) {
    if (load<f64>(old + 8 * other) < load<f64>(old + 8 * state)) state = other;
  }
  for (let step = count - 1; step >= 0; step--) {
    store<u8>(path + step, state);
    store<i8>(symbols + step, 2 * (state & 1) - 1);
    state = (state + stateCount * <i32>(load<f32>(margins + 4 * (step * stateCount + state)) > 0)) >> 1;
  }
}
