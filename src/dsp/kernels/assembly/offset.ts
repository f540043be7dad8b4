/** At 120 dB under full scale, it lets the weight of digital silence fade in a bounded time. */
const LEAST_VARIANCE = 1e-12;

function sumOfLanes(values: v128): f64 {
  return f64x2.extract_lane(values, 0) + f64x2.extract_lane(values, 1);
}

/**
 * The work of dc-remover.ts, in place. `state` is eight doubles: the offset, the sum and the sum of squares in this
 * block (each for I and Q), the samples in this block, and the weight of all earlier ones.
 */
export function removeOffset(samples: usize, count: i32, state: usize, blockSamples: i32, memoryBlocks: f64): void {
  let offset = v128.load(state);
  let sum = v128.load(state, 16);
  let squares = v128.load(state, 32);
  let filled = <i32>load<f64>(state, 48);
  let weights = load<f64>(state, 56);
  while (count > 0) {
    const run = min(count, blockSamples - filled);
    for (const end = samples + 8 * run; samples < end; samples += 8) {
      const sample = f64x2.sub(f64x2.promote_low_f32x4(v128.load64_zero(samples)), offset);
      v128.store64_lane(samples, f32x4.demote_f64x2_zero(sample), 0);
      sum = f64x2.add(sum, sample);
      squares = f64x2.add(squares, f64x2.mul(sample, sample));
    }
    count -= run;
    filled += run;
    if (filled < blockSamples) break;
    const mean = f64x2.div(sum, f64x2.splat(<f64>filled));
    const weight = 1 / (abs(sumOfLanes(squares) / <f64>filled - sumOfLanes(f64x2.mul(mean, mean))) + LEAST_VARIANCE);
    weights += weight - weights / memoryBlocks;
    offset = f64x2.add(offset, f64x2.mul(mean, f64x2.splat(weight / weights)));
    sum = squares = f64x2.splat(0);
    filled = 0;
  }
  v128.store(state, offset);
  v128.store(state, sum, 16);
  v128.store(state, squares, 32);
  store<f64>(state, <f64>filled, 48);
  store<f64>(state, weights, 56);
}
