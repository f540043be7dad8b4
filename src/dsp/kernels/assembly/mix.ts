// Frequency shift. The oscillator is table[n] times one phasor for each pass through the table, so rounding never builds up.

function swapParts(pairs: v128): v128 {
  return v128.shuffle<f32>(pairs, pairs, 1, 0, 3, 2);
}

function oscillator(table: usize, cos: v128, signedSin: v128): v128 {
  const phasors = v128.load(table);
  return f32x4.add(f32x4.mul(phasors, cos), f32x4.mul(swapParts(phasors), signedSin));
}

function mixComplex(input: usize, output: usize, count: i32, table: usize, re: f32, im: f32): void {
  const cos = f32x4.splat(re);
  const signedSin = f32x4(-im, im, -im, im);
  const negateReal = f32x4(-0.0, 0.0, -0.0, 0.0);
  const end = input + count * 8;
  do {
    const samples = v128.load(input);
    const phasors = oscillator(table, cos, signedSin);
    const straight = f32x4.mul(samples, v128.shuffle<f32>(phasors, phasors, 0, 0, 2, 2));
    const crossed = f32x4.mul(swapParts(samples), v128.shuffle<f32>(phasors, phasors, 1, 1, 3, 3));
    v128.store(output, f32x4.add(straight, v128.xor(crossed, negateReal)));
    input += 16;
    output += 16;
    table += 16;
  } while (input < end);
}

function mixReal(input: usize, output: usize, count: i32, table: usize, re: f32, im: f32): void {
  const cos = f32x4.splat(re);
  const signedSin = f32x4(-im, im, -im, im);
  const end = input + count * 4;
  do {
    const two = v128.load64_zero(input);
    v128.store(output, f32x4.mul(v128.shuffle<f32>(two, two, 0, 0, 1, 1), oscillator(table, cos, signedSin)));
    input += 8;
    output += 16;
    table += 16;
  } while (input < end);
}

/** Mixes `count` samples, of which the first is number `position` of its stream. Overruns by one. */
export function mix(
  input: usize,
  output: usize,
  count: i32,
  lanes: i32,
  table: usize,
  tableSamples: i32,
  position: f64,
  turnsPerSample: f64,
): void {
  let row = <i32>(<i64>position % <i64>tableSamples);
  for (let start = position - <f64>row; count > 0; start += <f64>tableSamples, row = 0) {
    const run = min(tableSamples - row, count);
    const turns = start * turnsPerSample;
    const angle = <f32>(2 * Math.PI * (turns - nearest(turns)));
    if (lanes == 2) mixComplex(input, output, run, table + 8 * row, Mathf.cos(angle), Mathf.sin(angle));
    else mixReal(input, output, run, table + 8 * row, Mathf.cos(angle), Mathf.sin(angle));
    input += 4 * lanes * run;
    output += 8 * run;
    count -= run;
  }
}
