// A wire's samples: its levels, its edges, and logic bits as floats.

function sumOfFour(values: v128): f64 {
  const low = <f64>f32x4.extract_lane(values, 0) + <f64>f32x4.extract_lane(values, 1);
  return low + <f64>f32x4.extract_lane(values, 2) + <f64>f32x4.extract_lane(values, 3);
}

/** Writes three doubles to `result`: the least value, the greatest and the sum. `count` is a multiple of 8. */
export function measureRange(samples: usize, count: i32, result: usize): void {
  let least = v128.load(samples);
  let most = least;
  let sum = f32x4.splat(0);
  const end = samples + 4 * count;
  do {
    const first = v128.load(samples);
    const second = v128.load(samples, 16);
    least = f32x4.pmin(least, f32x4.pmin(first, second));
    most = f32x4.pmax(most, f32x4.pmax(first, second));
    sum = f32x4.add(sum, f32x4.add(first, second));
    samples += 32;
  } while (samples < end);
  least = f32x4.pmin(least, v128.shuffle<f32>(least, least, 2, 3, 0, 1));
  most = f32x4.pmax(most, v128.shuffle<f32>(most, most, 2, 3, 0, 1));
  store<f64>(result, <f64>min(f32x4.extract_lane(least, 0), f32x4.extract_lane(least, 1)));
  store<f64>(result, <f64>max(f32x4.extract_lane(most, 0), f32x4.extract_lane(most, 1)), 8);
  store<f64>(result, sumOfFour(sum), 16);
}

/** Returns how many values lie above `split`, and writes their sum to `result`. `count` is a multiple of 8. */
export function sumAbove(samples: usize, count: i32, split: f32, result: usize): i32 {
  const splits = f32x4.splat(split);
  let sum = f32x4.splat(0);
  let counts = i32x4.splat(0);
  const end = samples + 4 * count;
  do {
    const first = v128.load(samples);
    const second = v128.load(samples, 16);
    const firstAbove = f32x4.gt(first, splits);
    const secondAbove = f32x4.gt(second, splits);
    sum = f32x4.add(sum, f32x4.add(v128.and(first, firstAbove), v128.and(second, secondAbove)));
    counts = i32x4.sub(counts, i32x4.add(firstAbove, secondAbove));
    samples += 32;
  } while (samples < end);
  store<f64>(result, sumOfFour(sum));
  return <i32>sumOfFour(f32x4.convert_i32x4_s(counts));
}

/** A bit for each of 16 samples that is greater than its limit, once both are multiplied by the sign. */
function bitsPast(samples: usize, limit: v128, sign: v128): u32 {
  const a = f32x4.gt(v128.xor(v128.load(samples), sign), limit);
  const b = f32x4.gt(v128.xor(v128.load(samples, 16), sign), limit);
  const c = f32x4.gt(v128.xor(v128.load(samples, 32), sign), limit);
  const d = f32x4.gt(v128.xor(v128.load(samples, 48), sign), limit);
  return <u32>i8x16.bitmask(i8x16.narrow_i16x8_s(i16x8.narrow_i32x4_s(a, b), i16x8.narrow_i32x4_s(c, d)));
}

/**
 * A Schmitt trigger over samples `from` to `to`, which are a multiple of 32 apart. For each time that it flips, it
 * writes to `edges` the double `origin` + the place at which the signal last crossed `middle`. Returns their number.
 */
export function findEdges(
  samples: usize,
  from: i32,
  to: i32,
  middle: f32,
  hysteresis: f32,
  wasHigh: i32,
  origin: f64,
  edges: usize,
): i32 {
  const upper = f32x4.splat(middle + hysteresis);
  const lower = f32x4.splat(hysteresis - middle);
  const plus = f32x4.splat(0);
  const minus = i32x4.splat(<i32>0x80000000);
  let state = <u64>wasHigh;
  let output = edges;
  do {
    const at = samples + 4 * from;
    const sets = <u64>(bitsPast(at, upper, plus) | (bitsPast(at + 64, upper, plus) << 16));
    const resets = bitsPast(at, lower, minus) | (bitsPast(at + 64, lower, minus) << 16);
    // A carry starts at each set and runs until a reset, so the carries of this sum are the trigger's states.
    const holds = <u64>~resets;
    const states = (holds + sets + state) ^ holds ^ sets;
    state = states >> 32;
    for (let flips = <u32>(states ^ (states >> 1)); flips != 0; flips &= flips - 1) {
      let place = from + <i32>ctz(flips);
      let after = load<f32>(samples + 4 * place) - middle;
      let before = load<f32>(samples + 4 * place - 4) - middle;
      while (before * after > 0 && place > 1) {
        after = before;
        place--;
        before = load<f32>(samples + 4 * place - 4) - middle;
      }
      const back: f32 = before * after > 0 ? 0 : after / (after - before);
      store<f64>(output, origin + <f64>place - <f64>back);
      output += 8;
    }
    from += 32;
  } while (from < to);
  return <i32>((output - edges) >> 3);
}

/** ±1 for the bit `mask` of every `stride`-th byte. It may read and write up to 4 samples past `count`. */
export function convertLogic(input: usize, output: usize, count: i32, stride: i32, mask: i32): void {
  const end = output + 4 * count;
  if (stride > 4) {
    for (; output < end; output += 4, input += stride) store<f32>(output, load<u8>(input) & mask ? 1 : -1);
    return;
  }
  const places = i32x4.mul(i32x4(0, 1, 2, 3), i32x4.splat(stride));
  const masks = i32x4.splat(mask);
  const high = f32x4.splat(1);
  const low = f32x4.splat(-1);
  do {
    const bits = v128.and(i8x16.swizzle(v128.load(input), places), masks);
    v128.store(output, v128.bitselect(high, low, i32x4.eq(bits, masks)));
    input += 4 * stride;
    output += 16;
  } while (output < end);
}

/** ±1 for each bit, the least significant of a byte first. It may write up to 8 samples past `count`. */
export function convertPackedLogic(input: usize, output: usize, count: i32): void {
  const first = i32x4(1, 2, 4, 8);
  const second = i32x4(16, 32, 64, 128);
  const high = f32x4.splat(1);
  const low = f32x4.splat(-1);
  const end = output + 4 * count;
  do {
    const byte = v128.load8_splat(input);
    v128.store(output, v128.bitselect(high, low, i32x4.eq(v128.and(byte, first), first)));
    v128.store(output, v128.bitselect(high, low, i32x4.eq(v128.and(byte, second), second)), 16);
    input++;
    output += 32;
  } while (output < end);
}
