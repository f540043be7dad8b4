/**
 * Filters complex samples with an even count of complex taps, and keeps one output in every `stride`. Each output is
 * turned by one more step than the last, which takes a carrier out.
 */
export function filterStrided(
  input: usize,
  output: usize,
  count: i32,
  stride: i32,
  taps: usize,
  tapCount: i32,
  stepRe: f64,
  stepIm: f64,
): void {
  let turnRe = 1.0;
  let turnIm = 0.0;
  for (const end = output + count * 8; output < end; output += 8, input += stride * 8) {
    let straight = f32x4.splat(0);
    let crossed = f32x4.splat(0);
    for (let at = 0; at < tapCount * 8; at += 16) {
      const samples = v128.load(input + at);
      const weights = v128.load(taps + at);
      straight = f32x4.add(straight, f32x4.mul(samples, weights));
      crossed = f32x4.add(crossed, f32x4.mul(samples, v128.shuffle<f32>(weights, weights, 1, 0, 3, 2)));
    }
    straight = f32x4.add(straight, v128.shuffle<f64>(straight, straight, 1, 0));
    crossed = f32x4.add(crossed, v128.shuffle<f64>(crossed, crossed, 1, 0));
    const re = <f64>(f32x4.extract_lane(straight, 0) - f32x4.extract_lane(straight, 1));
    const im = <f64>(f32x4.extract_lane(crossed, 0) + f32x4.extract_lane(crossed, 1));
    store<f32>(output, <f32>(re * turnRe - im * turnIm));
    store<f32>(output, <f32>(re * turnIm + im * turnRe), 4);
    const nextRe = turnRe * stepRe - turnIm * stepIm;
    turnIm = turnRe * stepIm + turnIm * stepRe;
    turnRe = nextRe;
  }
}

/**
 * Turns each of `count` complex samples by one more step than the last, and sums them under four real windows at once.
 * `windows` holds four weights a sample. Writes the four real parts, then the four imaginary ones.
 */
export function sumUnderWindows(
  input: usize,
  output: usize,
  count: i32,
  windows: usize,
  stepRe: f64,
  stepIm: f64,
): void {
  let turnRe = 1.0;
  let turnIm = 0.0;
  let sumRe = f32x4.splat(0);
  let sumIm = f32x4.splat(0);
  for (const end = input + count * 8; input < end; input += 8, windows += 16) {
    const re = <f64>load<f32>(input);
    const im = <f64>load<f32>(input, 4);
    sumRe = f32x4.add(sumRe, f32x4.mul(v128.load(windows), f32x4.splat(<f32>(re * turnRe - im * turnIm))));
    sumIm = f32x4.add(sumIm, f32x4.mul(v128.load(windows), f32x4.splat(<f32>(re * turnIm + im * turnRe))));
    const nextRe = turnRe * stepRe - turnIm * stepIm;
    turnIm = turnRe * stepIm + turnIm * stepRe;
    turnRe = nextRe;
  }
  v128.store(output, sumRe);
  v128.store(output, sumIm, 16);
}

/**
 * Lays a template of `length` complex values (an even count) on the input at `count` places, `stride` samples apart.
 * Writes three floats for each: the sum of the input times the template's conjugate, and the input's energy.
 */
export function fitTemplate(input: usize, output: usize, count: i32, stride: i32, template: usize, length: i32): void {
  for (const end = output + count * 12; output < end; output += 12, input += stride * 8) {
    let straight = f32x4.splat(0);
    let crossed = f32x4.splat(0);
    let energy = f32x4.splat(0);
    for (let at = 0; at < length * 8; at += 16) {
      const samples = v128.load(input + at);
      const weights = v128.load(template + at);
      straight = f32x4.add(straight, f32x4.mul(samples, weights));
      crossed = f32x4.add(crossed, f32x4.mul(samples, v128.shuffle<f32>(weights, weights, 1, 0, 3, 2)));
      energy = f32x4.add(energy, f32x4.mul(samples, samples));
    }
    straight = f32x4.add(straight, v128.shuffle<f64>(straight, straight, 1, 0));
    crossed = f32x4.add(crossed, v128.shuffle<f64>(crossed, crossed, 1, 0));
    energy = f32x4.add(energy, v128.shuffle<f64>(energy, energy, 1, 0));
    store<f32>(output, f32x4.extract_lane(straight, 0) + f32x4.extract_lane(straight, 1));
    store<f32>(output, f32x4.extract_lane(crossed, 1) - f32x4.extract_lane(crossed, 0), 4);
    store<f32>(output, f32x4.extract_lane(energy, 0) + f32x4.extract_lane(energy, 1), 8);
  }
}
