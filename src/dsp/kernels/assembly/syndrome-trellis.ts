/**
 * Wolf's trellis of a block code. Each of `eventCount` independent errors has a syndrome (i32) and odds (f32).
 * `totals` and `bests` are each `eventCount` + 1 rows of `stateCount` floats, of which the caller fills the first.
 * Row n + 1 gets, for each syndrome, the summed odds of the sets of errors 0 to n that give it, or those of the best.
 */
export function weighSyndromes(
  syndromes: usize,
  odds: usize,
  eventCount: i32,
  stateCount: i32,
  totals: usize,
  bests: usize,
): void {
  const rowBytes = stateCount * 4;
  const inOrder = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  for (let event = 0; event < eventCount; event++, totals += rowBytes, bests += rowBytes) {
    const byteFlip = load<i32>(syndromes + event * 4) * 4;
    // The syndrome's low two bits exchange lanes within a vector, and the others exchange whole vectors.
    const lanes = v128.xor(inOrder, i8x16.splat(<i8>(byteFlip & 15)));
    const vectorFlip = byteFlip & ~15;
    const weight = v128.load32_splat(odds + event * 4);
    for (let at = 0; at < rowBytes; at += 16) {
      const total = f32x4.mul(weight, i8x16.swizzle(v128.load(totals + (at ^ vectorFlip)), lanes));
      const best = f32x4.mul(weight, i8x16.swizzle(v128.load(bests + (at ^ vectorFlip)), lanes));
      v128.store(totals + rowBytes + at, f32x4.add(v128.load(totals + at), total));
      v128.store(bests + rowBytes + at, f32x4.pmax(v128.load(bests + at), best));
    }
  }
}
