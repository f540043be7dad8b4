// Half-band decimation and polyphase resampling. Complex samples are interleaved I, Q.

function splitEvenOdd(input: usize, count: i32, even: usize, odd: usize): void {
  for (const end = input + count * 8; input < end; input += 32, even += 16, odd += 16) {
    const first = v128.load(input);
    const second = v128.load(input, 16);
    v128.store(even, v128.shuffle<f64>(first, second, 0, 2));
    v128.store(odd, v128.shuffle<f64>(first, second, 1, 3));
  }
}

/** A sample and the next but one. */
function evenPair(input: usize): v128 {
  return v128.shuffle<f64>(v128.load(input), v128.load(input, 16), 0, 2);
}

function straddle(early: v128, late: v128): v128 {
  return v128.shuffle<f64>(early, late, 1, 2);
}

/** The shortest filters run at the highest rates, so they slide over the input in registers, with no split. */
function halveBy7(input: usize, output: usize, outputCount: i32, taps: usize): void {
  const outer = v128.load32_splat(taps);
  const inner = v128.load32_splat(taps, 4);
  const half = f32x4.splat(0.5);
  let e0 = evenPair(input);
  let e2 = evenPair(input + 32);
  let e1 = straddle(e0, e2);
  const end = output + outputCount * 8;
  do {
    const e4 = evenPair(input + 64);
    const e6 = evenPair(input + 96);
    const e3 = straddle(e2, e4);
    const e5 = straddle(e4, e6);
    const first = f32x4.add(f32x4.mul(outer, f32x4.add(e0, e3)), f32x4.mul(inner, f32x4.add(e1, e2)));
    const second = f32x4.add(f32x4.mul(outer, f32x4.add(e2, e5)), f32x4.mul(inner, f32x4.add(e3, e4)));
    v128.store(output, f32x4.add(first, f32x4.mul(half, evenPair(input + 24))));
    v128.store(output, f32x4.add(second, f32x4.mul(half, evenPair(input + 56))), 16);
    e0 = e4;
    e1 = e5;
    e2 = e6;
    output += 32;
    input += 64;
  } while (output < end);
}

function halveBy11(input: usize, output: usize, outputCount: i32, taps: usize): void {
  const outer = v128.load32_splat(taps);
  const middle = v128.load32_splat(taps, 4);
  const inner = v128.load32_splat(taps, 8);
  const half = f32x4.splat(0.5);
  let e0 = evenPair(input);
  let e2 = evenPair(input + 32);
  let e4 = evenPair(input + 64);
  let e1 = straddle(e0, e2);
  let e3 = straddle(e2, e4);
  const end = output + outputCount * 8;
  do {
    const e6 = evenPair(input + 96);
    const e5 = straddle(e4, e6);
    const sides = f32x4.add(f32x4.mul(outer, f32x4.add(e0, e5)), f32x4.mul(middle, f32x4.add(e1, e4)));
    const centre = f32x4.add(f32x4.mul(inner, f32x4.add(e2, e3)), f32x4.mul(half, evenPair(input + 40)));
    v128.store(output, f32x4.add(sides, centre));
    e0 = e2;
    e1 = e3;
    e2 = e4;
    e3 = e5;
    e4 = e6;
    output += 16;
    input += 32;
  } while (output < end);
}

/**
 * Halves the rate with a filter of 4 * pairs - 1 taps, of which only the centre and the even ones are not zero.
 * `taps` holds those even ones, outermost first. Works on eight outputs at a time, so it overruns `outputCount`.
 */
export function halve(input: usize, output: usize, outputCount: i32, taps: usize, pairs: i32, scratch: usize): void {
  if (pairs == 2) return halveBy7(input, output, outputCount, taps);
  if (pairs == 3) return halveBy11(input, output, outputCount, taps);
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
    storeSum(output, sum, lanes);
  }
}

function storeSum(output: usize, sum: v128, lanes: i32): void {
  sum = f32x4.add(sum, v128.shuffle<f64>(sum, sum, 1, 0));
  if (lanes == 2) v128.store64_lane(output, sum, 0);
  else store<f32>(output, f32x4.extract_lane(sum, 0) + f32x4.extract_lane(sum, 1));
}

/**
 * The outputs of `resample` that share one row, when the ratio is simple: `outputStride` samples apart, from inputs
 * `inputStride` apart. Works on four at a time, so it overruns `outputCount`.
 */
export function resampleRow(
  input: usize,
  output: usize,
  outputCount: i32,
  lanes: i32,
  row: usize,
  rowLength: i32,
  inputStride: i32,
  outputStride: i32,
): void {
  const inputBytes = inputStride * lanes * 4;
  const outputBytes = outputStride * lanes * 4;
  const rowEnd = row + rowLength * 4;
  for (let n = 0; n < outputCount; n += 4, input += 4 * inputBytes, output += 4 * outputBytes) {
    let sum0 = f32x4.splat(0);
    let sum1 = sum0;
    let sum2 = sum0;
    let sum3 = sum0;
    for (let tap = row, at0 = input; tap < rowEnd; tap += 32, at0 += 32) {
      const low = v128.load(tap);
      const high = v128.load(tap, 16);
      const at1 = at0 + inputBytes;
      const at2 = at1 + inputBytes;
      const at3 = at2 + inputBytes;
      sum0 = f32x4.add(sum0, f32x4.add(f32x4.mul(v128.load(at0), low), f32x4.mul(v128.load(at0, 16), high)));
      sum1 = f32x4.add(sum1, f32x4.add(f32x4.mul(v128.load(at1), low), f32x4.mul(v128.load(at1, 16), high)));
      sum2 = f32x4.add(sum2, f32x4.add(f32x4.mul(v128.load(at2), low), f32x4.mul(v128.load(at2, 16), high)));
      sum3 = f32x4.add(sum3, f32x4.add(f32x4.mul(v128.load(at3), low), f32x4.mul(v128.load(at3, 16), high)));
    }
    storeSum(output, sum0, lanes);
    storeSum(output + outputBytes, sum1, lanes);
    storeSum(output + 2 * outputBytes, sum2, lanes);
    storeSum(output + 3 * outputBytes, sum3, lanes);
  }
}
