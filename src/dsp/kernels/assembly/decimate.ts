// Half-band decimation and polyphase resampling. Complex samples are interleaved I, Q.

function splitEvenOdd(input: usize, count: i32, even: usize, odd: usize): void {
  for (const end = input + count * 8; input < end; input += 32, even += 16, odd += 16) {
    const first = v128.load(input);
    const second = v128.load(input, 16);
    v128.store(even, v128.shuffle<f64>(first, second, 0, 2));
    v128.store(odd, v128.shuffle<f64>(first, second, 1, 3));
  }
}

/**
 * Halves the rate with a filter of 4 * pairs - 1 taps, of which only the centre and the even ones are not zero.
 * `taps` holds those even ones, outermost first. Works on eight outputs at a time, so it overruns `outputCount`.
 */
export function halve(input: usize, output: usize, outputCount: i32, taps: usize, pairs: i32, scratch: usize): void {
  const splitCount = outputCount + 2 * pairs + 8;
  let even = scratch;
  let odd = scratch + splitCount * 8 + 16;
  splitEvenOdd(input, 2 * splitCount, even, odd);
  odd += (pairs - 1) * 8;
  const half = f32x4.splat(0.5);
  const tapsEnd = taps + pairs * 4;
  for (const end = output + outputCount * 8; output < end; output += 64, even += 64, odd += 64) {
    let sum0 = f32x4.mul(v128.load(odd), half);
    let sum1 = f32x4.mul(v128.load(odd, 16), half);
    let sum2 = f32x4.mul(v128.load(odd, 32), half);
    let sum3 = f32x4.mul(v128.load(odd, 48), half);
    let early = even;
    let late = even + (2 * pairs - 1) * 8;
    for (let tap = taps; tap < tapsEnd; tap += 4, early += 8, late -= 8) {
      const weight = v128.load32_splat(tap);
      sum0 = f32x4.add(sum0, f32x4.mul(weight, f32x4.add(v128.load(early), v128.load(late))));
      sum1 = f32x4.add(sum1, f32x4.mul(weight, f32x4.add(v128.load(early, 16), v128.load(late, 16))));
      sum2 = f32x4.add(sum2, f32x4.mul(weight, f32x4.add(v128.load(early, 32), v128.load(late, 32))));
      sum3 = f32x4.add(sum3, f32x4.mul(weight, f32x4.add(v128.load(early, 48), v128.load(late, 48))));
    }
    v128.store(output, sum0);
    v128.store(output, sum1, 16);
    v128.store(output, sum2, 32);
    v128.store(output, sum3, 48);
  }
}

function dot(samples: usize, taps: usize, byteCount: i32): v128 {
  let sum0 = f32x4.splat(0);
  let sum1 = f32x4.splat(0);
  for (const end = taps + byteCount; taps < end; taps += 32, samples += 32) {
    sum0 = f32x4.add(sum0, f32x4.mul(v128.load(samples), v128.load(taps)));
    sum1 = f32x4.add(sum1, f32x4.mul(v128.load(samples, 16), v128.load(taps, 16)));
  }
  return f32x4.add(sum0, sum1);
}

/**
 * Output n is taken at input position (firstOutput + n) * step - firstInput, between two of `phases` + 1 rows of
 * taps. A row has `rowLength` floats, a multiple of 8; for complex samples (`lanes` 2) each tap stands twice.
 */
export function resample(
  input: usize,
  output: usize,
  outputCount: i32,
  lanes: i32,
  rows: usize,
  rowLength: i32,
  phases: i32,
  step: f64,
  firstOutput: f64,
  firstInput: f64,
): void {
  const rowBytes = rowLength * 4;
  for (let n = 0; n < outputCount; n++, output += lanes * 4) {
    const position = (firstOutput + <f64>n) * step;
    const whole = floor(position);
    const phase = (position - whole) * <f64>phases;
    const row = <i32>phase;
    const between = <f32>(phase - <f64>row);
    const samples = input + <i32>(whole - firstInput) * lanes * 4;
    let sum = dot(samples, rows + row * rowBytes, rowBytes);
    if (between != 0) {
      const next = dot(samples, rows + (row + 1) * rowBytes, rowBytes);
      sum = f32x4.add(sum, f32x4.mul(f32x4.sub(next, sum), f32x4.splat(between)));
    }
    sum = f32x4.add(sum, v128.shuffle<f64>(sum, sum, 1, 0));
    if (lanes == 2) v128.store64_lane(output, sum, 0);
    else store<f32>(output, f32x4.extract_lane(sum, 0) + f32x4.extract_lane(sum, 1));
  }
}
