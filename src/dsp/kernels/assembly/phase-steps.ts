// The search for a word of phase steps, as differential PSK begins with. Counts are rounded up to fours.

/** The turn from each complex sample to the one `lag` later, at unit length, as real and imaginary parts apart. */
export function unitTurns(input: usize, lag: i32, outputRe: usize, outputIm: usize, count: i32): void {
  // Keeps digital silence from giving 0 / 0.
  const least = f32x4.splat(1e-36);
  const end = outputRe + count * 4;
  do {
    const later = input + lag * 8;
    const oldRe = v128.shuffle<f32>(v128.load(input), v128.load(input, 16), 0, 2, 4, 6);
    const oldIm = v128.shuffle<f32>(v128.load(input), v128.load(input, 16), 1, 3, 5, 7);
    const newRe = v128.shuffle<f32>(v128.load(later), v128.load(later, 16), 0, 2, 4, 6);
    const newIm = v128.shuffle<f32>(v128.load(later), v128.load(later, 16), 1, 3, 5, 7);
    const re = f32x4.add(f32x4.mul(newRe, oldRe), f32x4.mul(newIm, oldIm));
    const im = f32x4.sub(f32x4.mul(newIm, oldRe), f32x4.mul(newRe, oldIm));
    const size = f32x4.sqrt(f32x4.add(f32x4.add(f32x4.mul(re, re), f32x4.mul(im, im)), least));
    v128.store(outputRe, f32x4.div(re, size));
    v128.store(outputIm, f32x4.div(im, size));
    input += 32;
    outputRe += 16;
    outputIm += 16;
  } while (outputRe < end);
}

/**
 * Correlates turns `lag` apart with `stepCount` complex `steps`, and with their conjugates. The greater of the two
 * powers replaces what is in `best`, if it is greater than that too.
 */
export function matchSteps(
  turnsRe: usize,
  turnsIm: usize,
  lag: i32,
  steps: usize,
  stepCount: i32,
  best: usize,
  count: i32,
): void {
  const stepsEnd = steps + stepCount * 8;
  let first: usize = 0;
  do {
    let reCos = f32x4.splat(0);
    let reSin = reCos;
    let imCos = reCos;
    let imSin = reCos;
    let at = first;
    let step = steps;
    do {
      const re = v128.load(turnsRe + at);
      const im = v128.load(turnsIm + at);
      const cos = v128.load32_splat(step);
      const sin = v128.load32_splat(step, 4);
      reCos = f32x4.add(reCos, f32x4.mul(re, cos));
      reSin = f32x4.add(reSin, f32x4.mul(re, sin));
      imCos = f32x4.add(imCos, f32x4.mul(im, cos));
      imSin = f32x4.add(imSin, f32x4.mul(im, sin));
      at += lag * 4;
      step += 8;
    } while (step < stepsEnd);
    // The two powers are (reCos ± imSin)² + (imCos ∓ reSin)².
    const squares = f32x4.add(
      f32x4.add(f32x4.mul(reCos, reCos), f32x4.mul(imSin, imSin)),
      f32x4.add(f32x4.mul(imCos, imCos), f32x4.mul(reSin, reSin)),
    );
    const cross = f32x4.abs(f32x4.sub(f32x4.mul(reCos, imSin), f32x4.mul(imCos, reSin)));
    v128.store(best + first, f32x4.pmax(v128.load(best + first), f32x4.add(squares, f32x4.add(cross, cross))));
    first += 16;
  } while (first < <usize>(count * 4));
}
