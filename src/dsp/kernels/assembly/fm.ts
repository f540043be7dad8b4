/** Four angles in radians, within 2e-5 (Abramowitz and Stegun 4.4.47, folded from one octant to eight). */
function angles(re: v128, im: v128): v128 {
  const absRe = f32x4.abs(re);
  const absIm = f32x4.abs(im);
  const larger = f32x4.pmax(f32x4.pmax(absRe, absIm), f32x4.splat(1e-37));
  const ratio = f32x4.div(f32x4.pmin(absRe, absIm), larger);
  const square = f32x4.mul(ratio, ratio);
  let angle = f32x4.splat(0.0208351);
  angle = f32x4.add(f32x4.mul(angle, square), f32x4.splat(-0.085133));
  angle = f32x4.add(f32x4.mul(angle, square), f32x4.splat(0.180141));
  angle = f32x4.add(f32x4.mul(angle, square), f32x4.splat(-0.3302995));
  angle = f32x4.mul(f32x4.add(f32x4.mul(angle, square), f32x4.splat(0.999866)), ratio);
  angle = v128.bitselect(f32x4.sub(f32x4.splat(Mathf.PI / 2), angle), angle, f32x4.gt(absIm, absRe));
  angle = v128.bitselect(f32x4.sub(f32x4.splat(Mathf.PI), angle), angle, f32x4.lt(re, f32x4.splat(0)));
  return v128.xor(angle, v128.and(im, f32x4.splat(-0.0)));
}

/** The turn from each of `count` + 1 complex samples to the next, times `gain`. Overruns by up to three. */
export function discriminate(input: usize, output: usize, count: i32, gain: f32): void {
  const scale = f32x4.splat(gain);
  const end = output + count * 4;
  do {
    const oldRe = v128.shuffle<f32>(v128.load(input), v128.load(input, 16), 0, 2, 4, 6);
    const oldIm = v128.shuffle<f32>(v128.load(input), v128.load(input, 16), 1, 3, 5, 7);
    const newRe = v128.shuffle<f32>(v128.load(input, 8), v128.load(input, 24), 0, 2, 4, 6);
    const newIm = v128.shuffle<f32>(v128.load(input, 8), v128.load(input, 24), 1, 3, 5, 7);
    const re = f32x4.add(f32x4.mul(newRe, oldRe), f32x4.mul(newIm, oldIm));
    const im = f32x4.sub(f32x4.mul(newIm, oldRe), f32x4.mul(newRe, oldIm));
    v128.store(output, f32x4.mul(angles(re, im), scale));
    input += 32;
    output += 16;
  } while (output < end);
}
