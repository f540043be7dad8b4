// Integer samples to floats. Each may read and write up to 16 values past `count`.

function storeScaled(output: usize, words: v128, offset: v128, scale: v128): void {
  v128.store(output, f32x4.mul(f32x4.sub(f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_s(words)), offset), scale));
  v128.store(output, f32x4.mul(f32x4.sub(f32x4.convert_i32x4_s(i32x4.extend_high_i16x8_s(words)), offset), scale), 16);
}

export function convertU8(input: usize, output: usize, count: i32, zero: f32): void {
  const offset = f32x4.splat(zero);
  const scale = f32x4.splat(1.0 / 128);
  const end = input + count;
  do {
    const bytes = v128.load(input);
    storeScaled(output, i16x8.extend_low_i8x16_u(bytes), offset, scale);
    storeScaled(output + 32, i16x8.extend_high_i8x16_u(bytes), offset, scale);
    input += 16;
    output += 64;
  } while (input < end);
}

export function convertS8(input: usize, output: usize, count: i32): void {
  const offset = f32x4.splat(0);
  const scale = f32x4.splat(1.0 / 128);
  const end = input + count;
  do {
    storeScaled(output, v128.load8x8_s(input), offset, scale);
    input += 8;
    output += 32;
  } while (input < end);
}

export function convertS16(input: usize, output: usize, count: i32): void {
  const offset = f32x4.splat(0);
  const scale = f32x4.splat(1.0 / 32768);
  const end = input + count * 2;
  do {
    storeScaled(output, v128.load(input), offset, scale);
    input += 16;
    output += 32;
  } while (input < end);
}
