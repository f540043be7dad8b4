// Viterbi's algorithm with one bit as its state. Lane s of a vector belongs to the path that ends in state s, and
// paths are chosen with masks: on random data a branch would be mispredicted at every other bit.

/**
 * Pulse-position bits, a byte each, from the levels of the two chips that meet where each bit begins, and after the
 * last. `shapes` is eight doubles: those two levels for 2 × earlier bit + later bit. The bit before the first is a 1,
 * and that after the last a 0. Returns the sum of the squared misfits.
 */
export function decidePulsePositions(chips: usize, bits: usize, count: i32, shapes: usize): f64 {
  const beforeFrom0 = v128.shuffle<f64>(v128.load(shapes), v128.load(shapes, 16), 0, 2);
  const afterFrom0 = v128.shuffle<f64>(v128.load(shapes), v128.load(shapes, 16), 1, 3);
  const beforeFrom1 = v128.shuffle<f64>(v128.load(shapes, 32), v128.load(shapes, 48), 0, 2);
  const afterFrom1 = v128.shuffle<f64>(v128.load(shapes, 32), v128.load(shapes, 48), 1, 3);
  let costs = f64x2(Infinity, 0);
  for (let bit = 0; bit <= count; bit++, chips += 8) {
    const before = f64x2.promote_low_f32x4(v128.load32_splat(chips));
    const after = f64x2.promote_low_f32x4(v128.load32_splat(chips, 4));
    const misfit0 = sumOfSquares(f64x2.sub(before, beforeFrom0), f64x2.sub(after, afterFrom0));
    const misfit1 = sumOfSquares(f64x2.sub(before, beforeFrom1), f64x2.sub(after, afterFrom1));
    const from0 = f64x2.add(v128.shuffle<f64>(costs, costs, 0, 0), misfit0);
    const from1 = f64x2.add(v128.shuffle<f64>(costs, costs, 1, 1), misfit1);
    store<u8>(bits + bit, <u8>i64x2.bitmask(f64x2.lt(from1, from0)));
    costs = f64x2.pmin(from0, from1);
  }
  let state: i32 = load<u8>(bits + count) & 1;
  for (let bit = count - 1; bit >= 0; bit--) {
    const cameFrom: i32 = load<u8>(bits + bit);
    store<u8>(bits + bit, <u8>state);
    state = (cameFrom >> state) & 1;
  }
  return f64x2.extract_lane(costs, 0);
}

function sumOfSquares(a: v128, b: v128): v128 {
  return f64x2.add(f64x2.mul(a, a), f64x2.mul(b, b));
}

/**
 * FSK bits, a byte each, from the `count` + 1 complex samples at their edges. The state is the bit that follows. Each
 * path carries its own estimate of the carrier, and is scored by how much each sample adds to that. `memory` is the
 * share of the estimate that is left after each bit. `turns` is four pairs of doubles: the cosines and the sines of the
 * carrier's turn in a 0 and in a 1, and of what a sample is turned by where the bits change to a 0 and to a 1.
 */
export function decideFskSequence(samples: usize, bits: usize, count: i32, turns: usize, memory: f64): void {
  const turnRe = v128.load(turns);
  const turnIm = v128.load(turns, 16);
  const cornerRe = v128.load(turns, 32);
  const cornerIm = v128.load(turns, 48);
  const kept = f64x2.splat(memory);
  const scored = f64x2.splat(1 - memory);
  let carrierRe = f64x2.promote_low_f32x4(v128.load32_splat(samples));
  let carrierIm = f64x2.promote_low_f32x4(v128.load32_splat(samples, 4));
  // Each path's score, less the size of its carrier.
  let scores = f64x2.splat(0);
  for (let bit = 0; bit < count; bit++) {
    samples += 8;
    const re = f64x2.promote_low_f32x4(v128.load32_splat(samples));
    const im = f64x2.promote_low_f32x4(v128.load32_splat(samples, 4));
    const turnedRe = f64x2.sub(f64x2.mul(carrierRe, turnRe), f64x2.mul(carrierIm, turnIm));
    const turnedIm = f64x2.add(f64x2.mul(carrierRe, turnIm), f64x2.mul(carrierIm, turnRe));
    const stayRe = f64x2.add(turnedRe, re);
    const stayIm = f64x2.add(turnedIm, im);
    const changeRe = f64x2.add(swapped(turnedRe), f64x2.sub(f64x2.mul(re, cornerRe), f64x2.mul(im, cornerIm)));
    const changeIm = f64x2.add(swapped(turnedIm), f64x2.add(f64x2.mul(im, cornerRe), f64x2.mul(re, cornerIm)));
    const staySize = f64x2.sqrt(sumOfSquares(stayRe, stayIm));
    const changeSize = f64x2.sqrt(sumOfSquares(changeRe, changeIm));
    const changes = f64x2.gt(f64x2.add(swapped(scores), changeSize), f64x2.add(scores, staySize));
    store<u8>(bits + bit, <u8>i64x2.bitmask(changes));
    const size = v128.bitselect(changeSize, staySize, changes);
    scores = f64x2.add(v128.bitselect(swapped(scores), scores, changes), f64x2.mul(scored, size));
    carrierRe = f64x2.mul(kept, v128.bitselect(changeRe, stayRe, changes));
    carrierIm = f64x2.mul(kept, v128.bitselect(changeIm, stayIm, changes));
  }
  let state = <i32>(f64x2.extract_lane(scores, 1) > f64x2.extract_lane(scores, 0));
  for (let bit = count - 1; bit >= 0; bit--) {
    state ^= ((<i32>load<u8>(bits + bit)) >> state) & 1;
    store<u8>(bits + bit, <u8>state);
  }
}

function swapped(pair: v128): v128 {
  return v128.shuffle<f64>(pair, pair, 1, 0);
}
