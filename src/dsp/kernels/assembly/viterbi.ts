// A state holds the latest input bits, the newest lowest, so states j and j + half both lead to 2j and 2j + 1.

/**
 * Runs `stepCount` steps of a trellis of 16 states or more, eight butterflies at a time.
 * `soft` has `outputCount` (up to 3) i8 a step, positive for a 0. `tables` begins with three vectors of i16, the sign
 * of each output in each of the 8 code words; then for each eight butterflies come four vectors that pick the code
 * words of their branches: low to even, high to even, low to odd, high to odd.
 * `metrics` holds an i16 a state, and as much room again. `decisions` gets 16 bits for each eight butterflies, the even
 * states first, set where the high state won.
 */
export function viterbiForward(
  soft: usize,
  stepCount: i32,
  outputCount: i32,
  stateCount: i32,
  tables: usize,
  metrics: usize,
  decisions: usize,
): void {
  const halfBytes = <usize>stateCount;
  const firstSigns = v128.load(tables);
  const secondSigns = v128.load(tables, 16);
  const thirdSigns = v128.load(tables, 32);
  let from = metrics;
  let to = metrics + 2 * halfBytes;
  for (let step = 0; step < stepCount; step++, soft += outputCount) {
    let words = i16x8.mul(firstSigns, i16x8.splat(load<i8>(soft)));
    words = i16x8.add(words, i16x8.mul(secondSigns, i16x8.splat(load<i8>(soft, 1))));
    words = i16x8.add(words, i16x8.mul(thirdSigns, i16x8.splat(load<i8>(soft, 2))));
    // Keeps the metrics near zero.
    words = i16x8.sub(words, v128.load16_splat(from));
    for (let at: usize = 0, picks = tables + 48; at < halfBytes; at += 16, picks += 64, decisions += 2) {
      const low = v128.load(from + at);
      const high = v128.load(from + halfBytes + at);
      const lowEven = i16x8.add(low, i8x16.swizzle(words, v128.load(picks)));
      const highEven = i16x8.add(high, i8x16.swizzle(words, v128.load(picks, 16)));
      const lowOdd = i16x8.add(low, i8x16.swizzle(words, v128.load(picks, 32)));
      const highOdd = i16x8.add(high, i8x16.swizzle(words, v128.load(picks, 48)));
      const even = i16x8.max_s(lowEven, highEven);
      const odd = i16x8.max_s(lowOdd, highOdd);
      const won = i8x16.narrow_i16x8_s(i16x8.gt_s(highEven, lowEven), i16x8.gt_s(highOdd, lowOdd));
      store<u16>(decisions, i8x16.bitmask(won));
      v128.store(to + 2 * at, v128.shuffle<i16>(even, odd, 0, 8, 1, 9, 2, 10, 3, 11));
      v128.store(to + 2 * at, v128.shuffle<i16>(even, odd, 4, 12, 5, 13, 6, 14, 7, 15), 16);
    }
    const spare = from;
    from = to;
    to = spare;
  }
  if (from != metrics) memory.copy(metrics, from, 2 * halfBytes);
}

/** Follows the decisions back from `state` after the last step, and writes each step's input bit as a byte. */
export function viterbiTraceBack(decisions: usize, stepCount: i32, stateCount: i32, state: i32, bits: usize): void {
  const stepBytes = stateCount >> 3;
  const half = stateCount >> 1;
  for (let step = stepCount - 1; step >= 0; step--) {
    const bit = state & 1;
    store<u8>(bits + step, bit);
    state >>= 1;
    const won = <i32>load<u8>(decisions + step * stepBytes + ((state >> 3) << 1) + bit);
    state |= half & -((won >> (state & 7)) & 1);
  }
}
