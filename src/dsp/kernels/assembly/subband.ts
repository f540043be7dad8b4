/**
 * Filters real samples with complex taps and keeps every `step`-th output. `taps` holds `tapCount` real parts
 * (a multiple of 8), then as many imaginary parts.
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
  for (const end = output + outputCount * 8; output < end; output += 8, input += step * 4) {
    let re0 = f32x4.splat(0);
    let re1 = f32x4.splat(0);
    let im0 = f32x4.splat(0);
    let im1 = f32x4.splat(0);
    let samples = input;
    let imTaps = taps + rowBytes;
    for (let reTaps = taps; reTaps < taps + rowBytes; reTaps += 32, imTaps += 32, samples += 32) {
      const first = v128.load(samples);
      const second = v128.load(samples, 16);
      re0 = f32x4.add(re0, f32x4.mul(first, v128.load(reTaps)));
      re1 = f32x4.add(re1, f32x4.mul(second, v128.load(reTaps, 16)));
      im0 = f32x4.add(im0, f32x4.mul(first, v128.load(imTaps)));
      im1 = f32x4.add(im1, f32x4.mul(second, v128.load(imTaps, 16)));
    }
    const re = f32x4.add(re0, re1);
    const im = f32x4.add(im0, im1);
    const pairs = f32x4.add(v128.shuffle<f32>(re, im, 0, 4, 1, 5), v128.shuffle<f32>(re, im, 2, 6, 3, 7));
    v128.store64_lane(output, f32x4.add(pairs, v128.shuffle<f64>(pairs, pairs, 1, 0)), 0);
  }
}
