// Searches for the starts of bursts, as burst-scanner.ts wants them. Each overwrites its input.

/** Complex samples to their magnitudes, in place. */
function toMagnitudes(samples: usize, count: i32): void {
  const end = samples + count * 8;
  let output = samples;
  do {
    const first = v128.load(samples);
    const second = v128.load(samples, 16);
    const re = v128.shuffle<f32>(first, second, 0, 2, 4, 6);
    const im = v128.shuffle<f32>(first, second, 1, 3, 5, 7);
    v128.store(output, f32x4.sqrt(f32x4.add(f32x4.mul(re, re), f32x4.mul(im, im))));
    samples += 32;
    output += 16;
  } while (samples < end);
}

/** Of a multiple of four floats. */
function meanOf(values: usize, count: i32): f32 {
  let sum = f32x4.splat(0);
  for (const end = values + count * 4; values < end; values += 16) sum = f32x4.add(sum, v128.load(values));
  sum = f32x4.add(sum, v128.shuffle<f64>(sum, sum, 1, 0));
  return (f32x4.extract_lane(sum, 0) + f32x4.extract_lane(sum, 1)) / <f32>count;
}

/** Samples before a preamble, from its start to the data, and in the shortest data. */
const BEFORE = 32;
const PREAMBLE = 20;
const DATA = 128;
const QUIET = 7;
/** A preamble's pulses over its quiet samples, in amplitude: their mean, and the weakest. */
const MEAN_RATIO: f32 = 2.0;
const LEAST_RATIO: f32 = 1.4;
/** The data's mean must be this far over what came before, unless it is this far over the quiet samples. */
const RISE_RATIO: f32 = 1.45;
const CLEAR_RATIO: f32 = 2.6;
/** Half of the data is pulses, so its mean is about half of theirs. This refuses noise just before a reply. */
const PULSES_OVER_DATA: f32 = 0.85;

/**
 * Mode S at 2.4 MS/s: the places n where the first of a preamble's pulses may peak between samples n and n + 1. The
 * others then peak 2.4, 8.4 and 10.8 samples later, and samples 5 to 7 and 14 to 17 are quiet.
 */
export function findPulsePreambles(input: usize, output: usize, count: i32): i32 {
  toMagnitudes(input - 8 * BEFORE, BEFORE + count + PREAMBLE + DATA + 4);
  input -= 4 * BEFORE;
  const meanScale = f32x4.splat((4 * MEAN_RATIO) / <f32>QUIET);
  const leastScale = f32x4.splat(LEAST_RATIO / <f32>QUIET);
  let found = 0;
  let place = 0;
  do {
    const at = input + place * 4;
    const first = f32x4.pmax(v128.load(at), v128.load(at, 4));
    const second = f32x4.pmax(v128.load(at, 8), v128.load(at, 12));
    const third = f32x4.pmax(v128.load(at, 32), v128.load(at, 36));
    const fourth = f32x4.pmax(v128.load(at, 44), v128.load(at, 48));
    const early = f32x4.add(f32x4.add(v128.load(at, 20), v128.load(at, 24)), v128.load(at, 28));
    const late = f32x4.add(
      f32x4.add(v128.load(at, 56), v128.load(at, 60)),
      f32x4.add(v128.load(at, 64), v128.load(at, 68)),
    );
    const quiet = f32x4.add(early, late);
    const sum = f32x4.add(f32x4.add(first, second), f32x4.add(third, fourth));
    const least = f32x4.pmin(f32x4.pmin(first, second), f32x4.pmin(third, fourth));
    const passes = v128.and(f32x4.gt(sum, f32x4.mul(quiet, meanScale)), f32x4.gt(least, f32x4.mul(quiet, leastScale)));
    for (let lanes = i32x4.bitmask(passes); lanes != 0; lanes &= lanes - 1) {
      const lane = ctz(lanes);
      const start = at + 4 * lane;
      const data = meanOf(start + 4 * PREAMBLE, DATA);
      // The list's next places serve to pick one lane out.
      v128.store(output + 4 * found, quiet);
      const isClear = data * <f32>QUIET > CLEAR_RATIO * load<f32>(output + 4 * (found + lane));
      v128.store(output + 4 * found, sum);
      const fitsData = load<f32>(output + 4 * (found + lane)) > 4 * PULSES_OVER_DATA * data;
      if (place + lane < count && fitsData && (isClear || data > RISE_RATIO * meanOf(start - 4 * BEFORE, BEFORE)))
        store<f32>(output + 4 * found++, <f32>(place + lane));
    }
    place += 4;
  } while (place < count);
  return found;
}

/**
 * FSK at two samples a bit, in place: value n is positive if the phase rises from sample n + 1 to n + 3. A filter
 * (1, 2, 1) first takes out the noise beside the signal.
 */
export function toBitTurns(samples: usize, count: i32): void {
  const end = samples + count * 8;
  let output = samples;
  do {
    const turns = v128.shuffle<f32>(crossProducts(samples), crossProducts(samples + 16), 0, 2, 4, 6);
    v128.store(output, turns);
    samples += 32;
    output += 16;
  } while (samples < end);
}

function smoothed(at: usize): v128 {
  const middle = v128.load(at, 8);
  return f32x4.add(f32x4.add(v128.load(at), v128.load(at, 16)), f32x4.add(middle, middle));
}

/** For two places, in lanes 0 and 2. */
function crossProducts(at: usize): v128 {
  const before = smoothed(at);
  const after = smoothed(at + 16);
  const products = f32x4.mul(before, v128.shuffle<f32>(after, after, 1, 0, 3, 2));
  return f32x4.sub(products, v128.shuffle<f32>(products, products, 1, 0, 3, 2));
}

/**
 * Real values at two a bit: the places where the signs spell a word of up to 48 bits, or its complement, with no more
 * than `mostErrors` wrong. The word's first bit is its highest.
 */
export function findSignWord(input: usize, output: usize, count: i32, word: f64, width: i32, mostErrors: i32): i32 {
  // New signs enter at the top, and a sign bit is set for a 0.
  let wanted: u64 = 0;
  for (let bit = 0; bit < width; bit++) wanted = (wanted << 1) | (~((<u64>word) >> bit) & 1);
  const middleSpan = <u32>(width - 2 * mostErrors - 1);
  let found = 0;
  let even: u64 = 0;
  let odd: u64 = 0;
  for (let place = 2 - 2 * width; place < count; place += 2, input += 8) {
    const pair = load<u64>(input);
    even = (even >> 1) | (((pair >> 31) & 1) << (width - 1));
    odd = (odd >> 1) | ((pair >> 63) << (width - 1));
    if (<u32>(<i32>popcnt(even ^ wanted) - mostErrors - 1) >= middleSpan && place >= 0)
      store<f32>(output + 4 * found++, <f32>place);
    if (<u32>(<i32>popcnt(odd ^ wanted) - mostErrors - 1) >= middleSpan && place >= 0 && place + 1 < count)
      store<f32>(output + 4 * found++, <f32>(place + 1));
  }
  return found;
}
