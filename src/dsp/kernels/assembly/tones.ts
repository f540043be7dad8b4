// A bank of filters, one a tone, over complex samples.

/**
 * Writes `rowCount` rows of `toneCount` (a multiple of 4) magnitudes; each row's window starts `hop` samples after
 * the last. For every four tones, `taps` holds `tapCount` times their four real parts and four imaginary parts.
 */
export function toneMagnitudes(
  input: usize,
  output: usize,
  rowCount: i32,
  hop: i32,
  taps: usize,
  tapCount: i32,
  toneCount: i32,
): void {
  for (let row = 0; row < rowCount; row++, input += hop * 8) {
    let tap = taps;
    for (let tone = 0; tone < toneCount; tone += 4, output += 16) {
      let re = f32x4.splat(0);
      let im = f32x4.splat(0);
      for (let sample = input, end = input + tapCount * 8; sample < end; sample += 8, tap += 32) {
        const i = v128.load32_splat(sample);
        const q = v128.load32_splat(sample, 4);
        const tapRe = v128.load(tap);
        const tapIm = v128.load(tap, 16);
        re = f32x4.add(re, f32x4.sub(f32x4.mul(i, tapRe), f32x4.mul(q, tapIm)));
        im = f32x4.add(im, f32x4.add(f32x4.mul(i, tapIm), f32x4.mul(q, tapRe)));
      }
      v128.store(output, f32x4.sqrt(f32x4.add(f32x4.mul(re, re), f32x4.mul(im, im))));
    }
  }
}
