// The parts of a constant-modulus equalizer. Complex samples are interleaved I, Q.

function swapParts(pairs: v128): v128 {
  return v128.shuffle<f32>(pairs, pairs, 1, 0, 3, 2);
}

function sumOfLanes(values: v128): f32 {
  const halves = f32x4.add(values, v128.shuffle<f64>(values, values, 1, 0));
  return f32x4.extract_lane(halves, 0) + f32x4.extract_lane(halves, 1);
}

/** Output n is the sum of taps[k] * input[n + k], plus taps[tapCount]. `count` is a multiple of 4. */
export function filterComplex(input: usize, output: usize, count: i32, taps: usize, tapCount: i32): void {
  const tapsEnd = taps + tapCount * 8;
  const constant = v128.load64_splat(tapsEnd);
  const negateReal = f32x4(-0.0, 0.0, -0.0, 0.0);
  for (const end = output + count * 8; output < end; input += 32, output += 32) {
    let straight0 = constant;
    let straight1 = constant;
    let crossed0 = f32x4.splat(0);
    let crossed1 = f32x4.splat(0);
    for (let tap = taps, samples = input; tap < tapsEnd; tap += 8, samples += 8) {
      const re = v128.load32_splat(tap);
      const im = v128.load32_splat(tap, 4);
      const first = v128.load(samples);
      const second = v128.load(samples, 16);
      straight0 = f32x4.add(straight0, f32x4.mul(re, first));
      straight1 = f32x4.add(straight1, f32x4.mul(re, second));
      crossed0 = f32x4.add(crossed0, f32x4.mul(im, first));
      crossed1 = f32x4.add(crossed1, f32x4.mul(im, second));
    }
    v128.store(output, f32x4.add(straight0, v128.xor(swapParts(crossed0), negateReal)));
    v128.store(output, f32x4.add(straight1, v128.xor(swapParts(crossed1), negateReal)), 16);
  }
}

/** Output k is the sum of reference[n] * conj(input[n + k]), for `lagCount` lags. `count` is a multiple of 4. */
export function correlateComplex(reference: usize, input: usize, output: usize, count: i32, lagCount: i32): void {
  const negateImaginary = f32x4(0.0, -0.0, 0.0, -0.0);
  for (const end = output + lagCount * 8; output < end; input += 8, output += 8) {
    let straight0 = f32x4.splat(0);
    let straight1 = f32x4.splat(0);
    let crossed0 = f32x4.splat(0);
    let crossed1 = f32x4.splat(0);
    for (let at = reference, samples = input; at < reference + count * 8; at += 32, samples += 32) {
      const first = v128.load(at);
      const second = v128.load(at, 16);
      straight0 = f32x4.add(straight0, f32x4.mul(first, v128.load(samples)));
      straight1 = f32x4.add(straight1, f32x4.mul(second, v128.load(samples, 16)));
      crossed0 = f32x4.add(crossed0, f32x4.mul(swapParts(first), v128.load(samples)));
      crossed1 = f32x4.add(crossed1, f32x4.mul(swapParts(second), v128.load(samples, 16)));
    }
    store<f32>(output, sumOfLanes(f32x4.add(straight0, straight1)));
    store<f32>(output, sumOfLanes(v128.xor(f32x4.add(crossed0, crossed1), negateImaginary)), 4);
  }
}

/**
 * Writes what each sample lacks to have the mean modulus of its stretch of `stretch` samples (a multiple of 2), so
 * that slow fading is no error. Returns the errors' energy over that of the samples.
 */
export function modulusErrors(input: usize, output: usize, count: i32, stretch: i32): f32 {
  const tiny = f32x4.splat(1e-30);
  let energy = tiny;
  let errorEnergy = f32x4.splat(0);
  for (const end = input + count * 8; input < end; input += stretch * 8, output += stretch * 8) {
    let sum = f32x4.splat(0);
    for (let at = 0; at < stretch * 8; at += 16) {
      const squares = f32x4.mul(v128.load(input + at), v128.load(input + at));
      const moduli = f32x4.sqrt(f32x4.add(f32x4.add(squares, swapParts(squares)), tiny));
      v128.store(output + at, moduli);
      energy = f32x4.add(energy, squares);
      sum = f32x4.add(sum, moduli);
    }
    const mean = f32x4.splat((0.5 * sumOfLanes(sum)) / <f32>stretch);
    for (let at = 0; at < stretch * 8; at += 16) {
      const errors = f32x4.mul(
        v128.load(input + at),
        f32x4.sub(f32x4.div(mean, v128.load(output + at)), f32x4.splat(1)),
      );
      v128.store(output + at, errors);
      errorEnergy = f32x4.add(errorEnergy, f32x4.mul(errors, errors));
    }
  }
  return sumOfLanes(errorEnergy) / sumOfLanes(energy);
}
