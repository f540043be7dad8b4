const PHASE_BITS = 6;
const ONE = 4294967296.0;

/**
 * The work of coarse-resampler.ts. `rows` holds 65 rows, for 0 to 64 64ths of a sample, each of `rowLength` floats: a
 * multiple of eight from 16 up, with each tap twice. `start` is the first output's place in the input.
 */
export function resampleCoarsely(
  input: usize,
  output: usize,
  outputCount: i32,
  rows: usize,
  rowLength: i32,
  start: f64,
  step: f64,
): void {
  const rowBytes = rowLength * 4;
  const stride = <u64>(step * ONE);
  const end = output + outputCount * 8;
  let position = <u64>(max(0, start) * ONE);
  do {
    const samples = input + <u32>(position >> 32) * 8;
    const row = rows + ((((<u32>position) >> (31 - PHASE_BITS)) + 1) >> 1) * rowBytes;
    const first = f32x4.add(
      f32x4.mul(v128.load(samples), v128.load(row)),
      f32x4.mul(v128.load(samples, 16), v128.load(row, 16)),
    );
    const second = f32x4.add(
      f32x4.mul(v128.load(samples, 32), v128.load(row, 32)),
      f32x4.mul(v128.load(samples, 48), v128.load(row, 48)),
    );
    let sum = f32x4.add(first, second);
    for (let at = 64; at < rowBytes; at += 32) {
      const third = f32x4.mul(v128.load(samples + at), v128.load(row + at));
      sum = f32x4.add(sum, f32x4.add(third, f32x4.mul(v128.load(samples + at, 16), v128.load(row + at, 16))));
    }
    v128.store64_lane(output, f32x4.add(sum, v128.shuffle<f64>(sum, sum, 1, 0)), 0);
    position += stride;
    output += 8;
  } while (output < end);
}
