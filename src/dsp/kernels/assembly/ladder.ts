// Several half-band filters in a row, for halver.ts. Complex samples are interleaved I, Q.
import { convertU8 } from './convert';
import { halve } from './decimate';

/** Samples that go down all rungs at once, in the processor's first cache. */
const PIECE_SAMPLES = 2048;
/** A piece as floats, with room before it for what a rung held back, and after it for overrun. */
const AREA_BYTES = 65_536 + 1024;
const RTL_ZERO: f32 = 127.5;
/** Samples and outputs at the start of a piece of bytes that go as floats, since they meet the held samples. */
const HEAD_SAMPLES = 16;
const HEAD_OUTPUTS = 4;
/** Taps as 16-bit integers are this many times their value. */
const TAP_SCALE: f32 = 65_536;

// A rung is floats: its count of tap pairs, the count of samples it holds, the taps, and room for 4 samples a pair.
function pairsOf(rung: usize): i32 {
  return <i32>load<f32>(rung);
}

function heldOf(rung: usize): usize {
  return rung + 8 + 4 * pairsOf(rung);
}

function copySamples(from: usize, to: usize, count: i32): void {
  for (let at = 0; at < count * 8; at += 8) store<u64>(to + at, load<u64>(from + at));
}

/** Of eight samples of bytes, the even ones as 16-bit integers. */
function evenSamples(input: usize, lowBytes: v128): v128 {
  return i8x16.swizzle(v128.load(input), lowBytes);
}

function storeSums(output: usize, sides: v128, taps: v128, centre: v128, zero: v128, scale: v128): void {
  const sums = i32x4.add(i32x4.dot_i16x8_s(sides, taps), i32x4.shr_u(centre, 1));
  v128.store(output, f32x4.mul(f32x4.sub(f32x4.convert_i32x4_s(sums), zero), scale));
}

/** The filter of seven taps on an RTL-SDR's bytes, in integers, which fit twice as many to a vector. */
function halveBytes(input: usize, output: usize, outputCount: i32, taps: usize): void {
  const outer = <i32>nearest(load<f32>(taps) * TAP_SCALE);
  const inner = <i32>nearest(load<f32>(taps, 4) * TAP_SCALE);
  const both = i32x4.splat((inner << 16) | (outer & 0xffff));
  const zero = f32x4.splat(RTL_ZERO * (2 * <f32>(outer + inner) + TAP_SCALE / 2));
  const scale = f32x4.splat(1 / (128 * TAP_SCALE));
  const lowBytes = i8x16(0, -1, 1, -1, 4, -1, 5, -1, 8, -1, 9, -1, 12, -1, 13, -1);
  const none = i32x4.splat(0);
  let e0 = evenSamples(input, lowBytes);
  const end = output + outputCount * 8;
  do {
    const e4 = evenSamples(input + 16, lowBytes);
    const centres = evenSamples(input + 6, lowBytes);
    const outers = i16x8.add(e0, v128.shuffle<i32>(e0, e4, 3, 4, 5, 6));
    const inners = i16x8.add(v128.shuffle<i32>(e0, e4, 1, 2, 3, 4), v128.shuffle<i32>(e0, e4, 2, 3, 4, 5));
    const earlySides = v128.shuffle<i16>(outers, inners, 0, 8, 1, 9, 2, 10, 3, 11);
    const lateSides = v128.shuffle<i16>(outers, inners, 4, 12, 5, 13, 6, 14, 7, 15);
    storeSums(output, earlySides, both, v128.shuffle<i16>(none, centres, 0, 8, 1, 9, 2, 10, 3, 11), zero, scale);
    storeSums(output + 16, lateSides, both, v128.shuffle<i16>(none, centres, 4, 12, 5, 13, 6, 14, 7, 15), zero, scale);
    e0 = e4;
    input += 16;
    output += 32;
  } while (output < end);
}

/** Takes `count` samples from `floats`, or with `bytes` from there, by way of `floats`. Returns the outputs' count. */
function descend(rung: usize, floats: usize, bytes: usize, count: i32, output: usize, scratch: usize): i32 {
  const pairs = pairsOf(rung);
  const heldCount = <i32>load<f32>(rung, 4);
  const outputCount = max(0, (heldCount + count - 4 * pairs + 3) >> 1);
  const keptCount = heldCount + count - 2 * outputCount;
  const start = floats - 8 * heldCount;
  copySamples(heldOf(rung), start, heldCount);
  store<f32>(rung, <f32>keptCount, 4);
  if (bytes != 0 && pairs == 2 && count >= 2 * HEAD_SAMPLES) {
    convertU8(bytes, floats, 2 * HEAD_SAMPLES, RTL_ZERO);
    halve(start, output, HEAD_OUTPUTS, rung + 8, pairs, scratch);
    const rest = bytes + 2 * (2 * HEAD_OUTPUTS - heldCount);
    halveBytes(rest, output + 8 * HEAD_OUTPUTS, outputCount - HEAD_OUTPUTS, rung + 8);
    convertU8(bytes + 2 * (count - keptCount), floats, 2 * keptCount, RTL_ZERO);
    copySamples(floats, heldOf(rung), keptCount);
  } else {
    if (bytes != 0) convertU8(bytes, floats, 2 * count, RTL_ZERO);
    halve(start, output, outputCount, rung + 8, pairs, scratch);
    copySamples(start + 16 * outputCount, heldOf(rung), keptCount);
  }
  return outputCount;
}

/**
 * Passes `count` samples of `sampleBytes` (2 or 8) down the rungs, which it brings up to date, and returns how many
 * come out. Floats need room before them for what the first rung holds.
 */
export function halveLadder(
  input: usize,
  sampleBytes: i32,
  count: i32,
  output: usize,
  rungs: usize,
  rungCount: i32,
  scratch: usize,
): i32 {
  const areas = scratch + 2 * AREA_BYTES;
  let total = 0;
  for (let done = 0; done < count; done += PIECE_SAMPLES) {
    let length = min(PIECE_SAMPLES, count - done);
    let bytes = sampleBytes == 2 ? input + 2 * done : 0;
    let from = sampleBytes == 2 ? areas + AREA_BYTES : input + 8 * done;
    for (let index = 0, rung = rungs; index < rungCount; index++, rung = heldOf(rung) + 32 * pairsOf(rung)) {
      const to = index == rungCount - 1 ? output + 8 * total : areas + (index & 1) * AREA_BYTES;
      length = descend(rung, from, bytes, length, to, scratch);
      from = to;
      bytes = 0;
    }
    total += length;
  }
  return total;
}
