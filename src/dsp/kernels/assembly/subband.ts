/** The sums of the lanes of two vectors, as a complex sample in the low half. */
function complexSum(re: v128, im: v128): v128 {
  const pairs = f32x4.add(v128.shuffle<f32>(re, im, 0, 4, 1, 5), v128.shuffle<f32>(re, im, 2, 6, 3, 7));
  return f32x4.add(pairs, v128.shuffle<f64>(pairs, pairs, 1, 0));
}

/**
 * Filters real samples with complex taps and keeps every `step`-th output. `taps` holds `tapCount` real parts
 * (a multiple of 4), then as many imaginary parts. Works on three outputs at a time, so it overruns `outputCount`.
 */
export function filterSubband(
  input: usize,
  output: usize,
  outputCount: i32,
  taps: usize,
  tapCount: i32,
  step: i32,
): void {
  const rowBytes = tapCount * 4;
  const stepBytes = step * 4;
  for (const end = output + outputCount * 8; output < end; output += 24, input += 3 * stepBytes) {
    let re0 = f32x4.splat(0);
    let re1 = f32x4.splat(0);
    let re2 = f32x4.splat(0);
    let im0 = f32x4.splat(0);
    let im1 = f32x4.splat(0);
    let im2 = f32x4.splat(0);
    for (let tap = taps, samples = input; tap < taps + rowBytes; tap += 16, samples += 16) {
      const re = v128.load(tap);
      const im = v128.load(tap + rowBytes);
      const first = v128.load(samples);
      const second = v128.load(samples + stepBytes);
      const third = v128.load(samples + 2 * stepBytes);
      re0 = f32x4.add(re0, f32x4.mul(first, re));
      im0 = f32x4.add(im0, f32x4.mul(first, im));
      re1 = f32x4.add(re1, f32x4.mul(second, re));
      im1 = f32x4.add(im1, f32x4.mul(second, im));
      re2 = f32x4.add(re2, f32x4.mul(third, re));
      im2 = f32x4.add(im2, f32x4.mul(third, im));
    }
    v128.store64_lane(output, complexSum(re0, im0), 0);
    v128.store64_lane(output + 8, complexSum(re1, im1), 0);
    v128.store64_lane(output + 16, complexSum(re2, im2), 0);
  }
}

/** Complex output n is the sum of the real taps[k] * input[n + k]. It overruns `outputCount` by up to seven. */
export function filterAtSameRate(input: usize, output: usize, outputCount: i32, taps: usize, tapCount: i32): void {
  for (const end = output + outputCount * 8; output < end; output += 64, input += 64) {
    let sum0 = f32x4.splat(0);
    let sum1 = f32x4.splat(0);
    let sum2 = f32x4.splat(0);
    let sum3 = f32x4.splat(0);
    for (let tap = taps, samples = input; tap < taps + tapCount * 4; tap += 4, samples += 8) {
      const weight = v128.load32_splat(tap);
      sum0 = f32x4.add(sum0, f32x4.mul(weight, v128.load(samples)));
      sum1 = f32x4.add(sum1, f32x4.mul(weight, v128.load(samples, 16)));
      sum2 = f32x4.add(sum2, f32x4.mul(weight, v128.load(samples, 32)));
      sum3 = f32x4.add(sum3, f32x4.mul(weight, v128.load(samples, 48)));
    }
    v128.store(output, sum0);
    v128.store(output, sum1, 16);
    v128.store(output, sum2, 32);
    v128.store(output, sum3, 48);
  }
}
