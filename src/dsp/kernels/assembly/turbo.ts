// One half of a turbo iteration: max-log-MAP over the 8-state code with feedback 1 + D² + D³.
// A state is the last three register inputs, newest on top. States 2j and 2j + 1 lead to j and 4 + j, and the four
// branches of such a butterfly have one metric between them, with either sign. Lane j holds butterfly j.

function branchMetrics(systematic: f32, first: usize, second: usize): v128 {
  const x = f32x4.mul(f32x4.splat(systematic), f32x4(-0.5, 0.5, -0.5, 0.5));
  const y0 = f32x4.mul(v128.load32_splat(first), f32x4(-0.5, -0.5, 0.5, 0.5));
  return f32x4.add(f32x4.add(x, y0), f32x4.mul(v128.load32_splat(second), f32x4(-0.5, 0.5, 0.5, -0.5)));
}

/**
 * Soft values are floats, positive for a 1. Step n of `count` reads its parities at n, and its bit at `order[n]` of
 * `systematic` and `extrinsic`, and leaves its own extrinsic value there, times `scale`, and its decision as a byte in
 * `decisions`. The trellis begins and ends in state 0. `scratch` takes 48 bytes a step.
 */
export function turboPass(
  systematic: usize,
  firstParity: usize,
  secondParity: usize,
  order: usize,
  extrinsic: usize,
  decisions: usize,
  count: i32,
  scale: f32,
  scratch: usize,
): void {
  const never = f32x4.splat(-1e9);
  let low = f32x4.replace_lane(never, 0, 0);
  let high = never;
  for (let n = 0; n < count; n++, scratch += 48) {
    const at = load<i32>(order + 4 * n) * 4;
    const prior = load<f32>(systematic + at) + load<f32>(extrinsic + at);
    const branch = branchMetrics(prior, firstParity + 4 * n, secondParity + 4 * n);
    const level = v128.shuffle<f32>(low, low, 0, 0, 0, 0);
    const even = f32x4.sub(v128.shuffle<f32>(low, high, 0, 2, 4, 6), level);
    const odd = f32x4.sub(v128.shuffle<f32>(low, high, 1, 3, 5, 7), level);
    v128.store(scratch, even);
    v128.store(scratch, odd, 16);
    v128.store(scratch, branch, 32);
    low = f32x4.pmax(f32x4.add(even, branch), f32x4.sub(odd, branch));
    high = f32x4.pmax(f32x4.sub(even, branch), f32x4.add(odd, branch));
  }

  low = f32x4.replace_lane(never, 0, 0);
  high = never;
  for (let n = count - 1; n >= 0; n--) {
    scratch -= 48;
    const even = v128.load(scratch);
    const odd = v128.load(scratch, 16);
    const branch = v128.load(scratch, 32);
    const straight = f32x4.add(f32x4.pmax(f32x4.add(even, low), f32x4.add(odd, high)), branch);
    const crossed = f32x4.sub(f32x4.pmax(f32x4.add(odd, low), f32x4.add(even, high)), branch);
    // The straight branches of odd butterflies carry a 1, as do the crossed ones of even butterflies.
    const best = f32x4.pmax(
      v128.shuffle<f32>(straight, crossed, 1, 4, 0, 5),
      v128.shuffle<f32>(straight, crossed, 3, 6, 2, 7),
    );
    const pairs = f32x4.pmax(best, v128.shuffle<f32>(best, best, 1, 0, 3, 2));
    const posterior = f32x4.extract_lane(pairs, 0) - f32x4.extract_lane(pairs, 2);
    const bit = load<i32>(order + 4 * n);
    const prior = load<f32>(systematic + 4 * bit) + load<f32>(extrinsic + 4 * bit);
    store<f32>(extrinsic + 4 * bit, scale * (posterior - prior));
    store<u8>(decisions + bit, <u8>(posterior > 0));

    const toEven = f32x4.pmax(f32x4.add(low, branch), f32x4.sub(high, branch));
    const toOdd = f32x4.pmax(f32x4.sub(low, branch), f32x4.add(high, branch));
    const level = v128.shuffle<f32>(toEven, toEven, 0, 0, 0, 0);
    low = f32x4.sub(v128.shuffle<f32>(toEven, toOdd, 0, 4, 1, 5), level);
    high = f32x4.sub(v128.shuffle<f32>(toEven, toOdd, 2, 6, 3, 7), level);
  }
}
