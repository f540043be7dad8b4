// The search of sideband-search.ts. The four lanes of each vector belong to four windows in a row.

const SIZE = 128;
/** A bin is a vector of real parts, then one of imaginary parts. */
const BIN_BYTES = 32;
/** Neither the carrier nor the sidebands may claim more than this times what the other bears out. */
const MOST_IMBALANCE: f32 = 1.4;

/** Lays four windows out in bit-reversed order, filled up with zeros. */
function gather(input: usize, bins: usize, windowSamples: i32, hopBytes: i32): void {
  memory.fill(bins, 0, SIZE * BIN_BYTES);
  for (let n = 0, reversed = 0; n < windowSamples; n += 2, input += 16) {
    const a = v128.load(input);
    const b = v128.load(input + hopBytes);
    const c = v128.load(input + 2 * hopBytes);
    const d = v128.load(input + 3 * hopBytes);
    const evenAb = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
    const evenCd = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
    const oddAb = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
    const oddCd = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
    const even = bins + reversed * BIN_BYTES;
    const odd = even + (SIZE / 2) * BIN_BYTES;
    v128.store(even, v128.shuffle<f64>(evenAb, evenCd, 0, 2));
    v128.store(even, v128.shuffle<f64>(evenAb, evenCd, 1, 3), 16);
    // Negating the odd samples moves 0 Hz to the middle bin.
    v128.store(odd, f32x4.neg(v128.shuffle<f64>(oddAb, oddCd, 0, 2)));
    v128.store(odd, f32x4.neg(v128.shuffle<f64>(oddAb, oddCd, 1, 3)), 16);
    let bit = SIZE / 4;
    for (; reversed & bit; bit >>= 1) reversed ^= bit;
    reversed |= bit;
  }
}

function transform(bins: usize, twiddles: usize): void {
  const end = bins + SIZE * BIN_BYTES;
  for (let half = 1; half < SIZE; half *= 2) {
    const reach = half * BIN_BYTES;
    const twiddleBytes = (4 * SIZE) / half;
    for (let k = 0; k < half; k++) {
      const cos = v128.load32_splat(twiddles + k * twiddleBytes);
      const sin = v128.load32_splat(twiddles + k * twiddleBytes, 4);
      for (let low = bins + k * BIN_BYTES; low < end; low += 2 * reach) {
        const high = low + reach;
        const highRe = v128.load(high);
        const highIm = v128.load(high, 16);
        const re = f32x4.sub(f32x4.mul(highRe, cos), f32x4.mul(highIm, sin));
        const im = f32x4.add(f32x4.mul(highRe, sin), f32x4.mul(highIm, cos));
        const lowRe = v128.load(low);
        const lowIm = v128.load(low, 16);
        v128.store(low, f32x4.add(lowRe, re));
        v128.store(low, f32x4.add(lowIm, im), 16);
        v128.store(high, f32x4.sub(lowRe, re));
        v128.store(high, f32x4.sub(lowIm, im), 16);
      }
    }
  }
}

function powerOf(re: v128, im: v128): v128 {
  return f32x4.add(f32x4.mul(re, re), f32x4.mul(im, im));
}

/** Writes a score and a bin for each of `count` windows, and for up to three more. */
export function searchSidebands(
  input: usize,
  output: usize,
  count: i32,
  twiddles: usize,
  bins: usize,
  windowSamples: i32,
  hopSamples: i32,
  toneBins: i32,
  carrier: f32,
  sideband: f32,
  searchBins: i32,
  bandBins: i32,
): void {
  const powers = bins + SIZE * BIN_BYTES;
  const patternPower = carrier * carrier + 2 * sideband * sideband;
  const scale = f32x4.splat(<f32>SIZE / (<f32>windowSamples * patternPower));
  const carrierWeight = f32x4.splat(carrier);
  const sidebandWeight = f32x4.splat(sideband);
  const carrierCap = f32x4.splat((MOST_IMBALANCE * patternPower) / carrier);
  const sidebandCap = f32x4.splat((MOST_IMBALANCE * patternPower) / (2 * sideband));
  const tiny = f32x4.splat(1e-18);
  const first = SIZE / 2 - searchBins;
  for (const end = output + count * 8; output < end; output += 32, input += 32 * hopSamples) {
    gather(input, bins, windowSamples, 8 * hopSamples);
    transform(bins, twiddles);
    let total = f32x4.splat(0);
    for (let bin = 0; bin < SIZE; bin++) {
      v128.store(powers + 16 * bin, total);
      total = f32x4.add(total, powerOf(v128.load(bins + bin * BIN_BYTES), v128.load(bins + bin * BIN_BYTES, 16)));
    }
    // A difference of running sums is only as exact as the largest, so a band counts as no emptier than this.
    const leastBand = f32x4.add(f32x4.mul(total, f32x4.splat(1e-6)), tiny);
    let bestScore = f32x4.splat(0);
    let bestBin = f32x4.splat(0);
    for (let bin = first; bin <= SIZE - first; bin++) {
      const middle = bins + bin * BIN_BYTES;
      const upper = middle + toneBins * BIN_BYTES;
      const lower = middle - toneBins * BIN_BYTES;
      const re = v128.load(middle);
      const im = v128.load(middle, 16);
      const size = f32x4.sqrt(f32x4.add(powerOf(re, im), tiny));
      // Seen from the carrier's phase, one sideband is minus the conjugate of the other.
      const apartRe = f32x4.sub(v128.load(upper), v128.load(lower));
      const apartIm = f32x4.sub(v128.load(upper, 16), v128.load(lower, 16));
      const jointRe = f32x4.add(v128.load(upper), v128.load(lower));
      const jointIm = f32x4.add(v128.load(upper, 16), v128.load(lower, 16));
      const toneRe = f32x4.add(f32x4.mul(apartRe, re), f32x4.mul(apartIm, im));
      const toneIm = f32x4.sub(f32x4.mul(jointIm, re), f32x4.mul(jointRe, im));
      const tone = f32x4.div(f32x4.sqrt(powerOf(toneRe, toneIm)), size);
      const fit = f32x4.add(f32x4.mul(size, carrierWeight), f32x4.mul(tone, sidebandWeight));
      const capped = f32x4.pmin(fit, f32x4.pmin(f32x4.mul(size, carrierCap), f32x4.mul(tone, sidebandCap)));
      const band = f32x4.sub(v128.load(powers + 16 * (bin + bandBins + 1)), v128.load(powers + 16 * (bin - bandBins)));
      const score = f32x4.div(f32x4.mul(capped, capped), f32x4.add(band, leastBand));
      bestBin = v128.bitselect(f32x4.splat(<f32>(bin - SIZE / 2)), bestBin, f32x4.gt(score, bestScore));
      bestScore = f32x4.pmax(bestScore, score);
    }
    bestScore = f32x4.mul(bestScore, scale);
    v128.store(output, v128.shuffle<f32>(bestScore, bestBin, 0, 4, 1, 5));
    v128.store(output, v128.shuffle<f32>(bestScore, bestBin, 2, 6, 3, 7), 16);
  }
}
