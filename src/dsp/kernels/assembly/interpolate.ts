// The work of interpolator.ts: short filters, read at a few hundred instants of one burst.

/** Added to a whole number, 2^52 leaves it in the low bits of the double. */
const INTEGER_SHIFT = 4503599627370496.0;

function integerOf(whole: v128): i32 {
  return i32x4.extract_lane(f64x2.add(whole, f64x2.splat(INTEGER_SHIFT)), 0);
}

/**
 * Output n is taken at input position (firstOutput + n) * step, between two of `phases` + 1 rows of taps. A row has
 * `rowLength` floats, a multiple of 8; for complex samples (`lanes` 2) each tap stands twice. With rows this short, a
 * call for each would cost more than its sum, so both are summed in one loop.
 */
export function interpolate(
  input: usize,
  output: usize,
  count: i32,
  lanes: i32,
  rows: usize,
  rowLength: i32,
  phases: f64,
  step: f64,
  firstOutput: f64,
): void {
  const rowBytes = rowLength * 4;
  const sampleBytes = lanes * 4;
  const end = output + count * sampleBytes;
  // Places are worked out in vectors: scalar conversions would make each output wait for the one before.
  let n = f64x2.splat(0);
  do {
    const position = f64x2.mul(f64x2.add(f64x2.splat(firstOutput), n), f64x2.splat(step));
    const whole = f64x2.floor(position);
    const phase = f64x2.mul(f64x2.sub(position, whole), f64x2.splat(phases));
    const row = f64x2.floor(phase);
    const between = f32x4.demote_f64x2_zero(f64x2.sub(phase, row));
    let samples = input + integerOf(whole) * sampleBytes;
    let taps = rows + integerOf(row) * rowBytes;
    const rowEnd = taps + rowBytes;
    let ownLow = f32x4.splat(0);
    let ownHigh = ownLow;
    let nextLow = ownLow;
    let nextHigh = ownLow;
    do {
      const low = v128.load(samples);
      const high = v128.load(samples, 16);
      ownLow = f32x4.add(ownLow, f32x4.mul(low, v128.load(taps)));
      ownHigh = f32x4.add(ownHigh, f32x4.mul(high, v128.load(taps, 16)));
      nextLow = f32x4.add(nextLow, f32x4.mul(low, v128.load(taps + rowBytes)));
      nextHigh = f32x4.add(nextHigh, f32x4.mul(high, v128.load(taps + rowBytes, 16)));
      samples += 32;
      taps += 32;
    } while (taps < rowEnd);
    const own = f32x4.add(ownLow, ownHigh);
    const rise = f32x4.sub(f32x4.add(nextLow, nextHigh), own);
    let sum = f32x4.add(own, f32x4.mul(rise, v128.shuffle<f32>(between, between, 0, 0, 0, 0)));
    sum = f32x4.add(sum, v128.shuffle<f64>(sum, sum, 1, 0));
    if (lanes == 2) v128.store64_lane(output, sum, 0);
    else store<f32>(output, f32x4.extract_lane(sum, 0) + f32x4.extract_lane(sum, 1));
    n = f64x2.add(n, f64x2.splat(1));
    output += sampleBytes;
  } while (output < end);
}

/** Complex values to their magnitudes, in place. Works on two at a time, so it may overrun `count` by one. */
export function toLevels(values: usize, count: i32): void {
  const end = values + count * 8;
  let output = values;
  do {
    const pair = v128.load(values);
    const re = f64x2.promote_low_f32x4(v128.shuffle<f32>(pair, pair, 0, 2, 0, 2));
    const im = f64x2.promote_low_f32x4(v128.shuffle<f32>(pair, pair, 1, 3, 1, 3));
    const levels = f64x2.sqrt(f64x2.add(f64x2.mul(re, re), f64x2.mul(im, im)));
    v128.store64_lane(output, f32x4.demote_f64x2_zero(levels), 0);
    values += 16;
    output += 8;
  } while (values < end);
}

/** tan(π/8): the series for the arc tangent is used only under it, where 12 terms leave an error of 1e-11. */
const SERIES_REACH = 0.41421356237309503;
const SERIES = memory.data<f64>([
  -1.0 / 23,
  1.0 / 21,
  -1.0 / 19,
  1.0 / 17,
  -1.0 / 15,
  1.0 / 13,
  -1.0 / 11,
  1.0 / 9,
  -1.0 / 7,
  1.0 / 5,
  -1.0 / 3,
  1.0,
]);
const SERIES_BYTES = 12 * 8;

/**
 * In place, `count` + 1 complex values to the `count` angles from each to the next, in radians times `scale`. Works on
 * two at a time, so it may overrun `count` by one.
 */
export function toTurns(values: usize, count: i32, scale: f64): void {
  const end = values + count * 8;
  const zero = f64x2.splat(0);
  let output = values;
  do {
    const from = v128.load(values);
    const to = v128.load(values, 8);
    const fromRe = f64x2.promote_low_f32x4(v128.shuffle<f32>(from, from, 0, 2, 0, 2));
    const fromIm = f64x2.promote_low_f32x4(v128.shuffle<f32>(from, from, 1, 3, 1, 3));
    const toRe = f64x2.promote_low_f32x4(v128.shuffle<f32>(to, to, 0, 2, 0, 2));
    const toIm = f64x2.promote_low_f32x4(v128.shuffle<f32>(to, to, 1, 3, 1, 3));
    const re = f64x2.add(f64x2.mul(toRe, fromRe), f64x2.mul(toIm, fromIm));
    const im = f64x2.sub(f64x2.mul(toIm, fromRe), f64x2.mul(toRe, fromIm));
    // Folded into the first eighth of a turn, and then about its end if it lies in the upper half of that.
    const small = f64x2.pmin(f64x2.abs(re), f64x2.abs(im));
    const large = f64x2.pmax(f64x2.abs(re), f64x2.abs(im));
    const isUpper = f64x2.gt(small, f64x2.mul(large, f64x2.splat(SERIES_REACH)));
    const ratio = f64x2.div(f64x2.sub(small, v128.and(large, isUpper)), f64x2.add(large, v128.and(small, isUpper)));
    const tangent = v128.and(ratio, f64x2.gt(large, zero));
    const square = f64x2.mul(tangent, tangent);
    let series = zero;
    for (let at = 0; at < SERIES_BYTES; at += 8)
      series = f64x2.add(f64x2.mul(series, square), v128.load64_splat(SERIES + at));
    let angle = f64x2.add(f64x2.mul(series, tangent), v128.and(f64x2.splat(Math.PI / 4), isUpper));
    angle = v128.bitselect(f64x2.sub(f64x2.splat(Math.PI / 2), angle), angle, f64x2.gt(f64x2.abs(im), f64x2.abs(re)));
    angle = v128.bitselect(f64x2.sub(f64x2.splat(Math.PI), angle), angle, f64x2.lt(re, zero));
    angle = v128.bitselect(f64x2.neg(angle), angle, f64x2.lt(im, zero));
    v128.store64_lane(output, f32x4.demote_f64x2_zero(f64x2.mul(angle, f64x2.splat(scale))), 0);
    values += 16;
    output += 8;
  } while (values < end);
}
