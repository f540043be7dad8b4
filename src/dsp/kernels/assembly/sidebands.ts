// The search of sideband-search.ts. The four lanes of each vector belong to four windows in a row.

const SIZE = 128;
/** A bin is a vector of real parts, then one of imaginary parts. */
const BIN_BYTES = 32;
/** Neither the carrier nor the sidebands may claim more than this times what the other bears out. */
const MOST_IMBALANCE: f32 = 1.4;

/** One sample from each of two windows: both real parts, then both imaginary ones. */
function pairOf(input: usize, hopBytes: i32): v128 {
  return v128.shuffle<f32>(v128.load64_zero(input), v128.load64_zero(input + hopBytes), 0, 4, 1, 5);
}

/** Lays four windows out in bit-reversed order, filled up with zeros, and takes the FFT's first step. */
function gather(input: usize, bins: usize, windowSamples: i32, hopBytes: i32): void {
  // Negating the odd samples moves 0 Hz to the middle bin.
  let flip = f32x4.splat(0);
  for (let n = 0, reversed = 0; n < SIZE / 2; n++, input += 8, flip = f32x4.neg(flip)) {
    const early = v128.xor(pairOf(input, hopBytes), flip);
    const late = v128.xor(pairOf(input + 2 * hopBytes, hopBytes), flip);
    const re = v128.shuffle<f64>(early, late, 0, 2);
    const im = v128.shuffle<f64>(early, late, 1, 3);
    let farRe = f32x4.splat(0);
    let farIm = f32x4.splat(0);
    if (n + SIZE / 2 < windowSamples) {
      const farEarly = v128.xor(pairOf(input + 4 * SIZE, hopBytes), flip);
      const farLate = v128.xor(pairOf(input + 4 * SIZE + 2 * hopBytes, hopBytes), flip);
      farRe = v128.shuffle<f64>(farEarly, farLate, 0, 2);
      farIm = v128.shuffle<f64>(farEarly, farLate, 1, 3);
    }
    const bin = bins + reversed * BIN_BYTES;
    v128.store(bin, f32x4.add(re, farRe));
    v128.store(bin, f32x4.add(im, farIm), 16);
    v128.store(bin, f32x4.sub(re, farRe), 32);
    v128.store(bin, f32x4.sub(im, farIm), 48);
    // Adds one from the top bit down.
    reversed ^= SIZE - ((SIZE / 2) >> ctz(n + 1));
  }
}

/** The FFT's other six steps, two at a time. */
function transform(bins: usize, twiddles: usize): void {
  const end = bins + SIZE * BIN_BYTES;
  for (let quarter = 2; quarter < SIZE; quarter *= 4) {
    const reach = quarter * BIN_BYTES;
    for (let k = 0; k < quarter; k++) {
      const turn = (2 * SIZE * k) / quarter;
      const bCos = v128.load32_splat(twiddles + 2 * turn);
      const bSin = v128.load32_splat(twiddles + 2 * turn, 4);
      const cCos = v128.load32_splat(twiddles + turn);
      const cSin = v128.load32_splat(twiddles + turn, 4);
      const dCos = v128.load32_splat(twiddles + 3 * turn);
      const dSin = v128.load32_splat(twiddles + 3 * turn, 4);
      for (let a = bins + k * BIN_BYTES; a < end; a += 4 * reach) {
        const b = a + reach;
        const c = b + reach;
        const d = c + reach;
        let re = v128.load(c);
        let im = v128.load(c, 16);
        const cRe = f32x4.sub(f32x4.mul(re, cCos), f32x4.mul(im, cSin));
        const cIm = f32x4.add(f32x4.mul(im, cCos), f32x4.mul(re, cSin));
        re = v128.load(d);
        im = v128.load(d, 16);
        const dRe = f32x4.sub(f32x4.mul(re, dCos), f32x4.mul(im, dSin));
        const dIm = f32x4.add(f32x4.mul(im, dCos), f32x4.mul(re, dSin));
        re = v128.load(b);
        im = v128.load(b, 16);
        const bRe = f32x4.sub(f32x4.mul(re, bCos), f32x4.mul(im, bSin));
        const bIm = f32x4.add(f32x4.mul(im, bCos), f32x4.mul(re, bSin));
        re = v128.load(a);
        im = v128.load(a, 16);
        const evenRe = f32x4.add(re, bRe);
        const evenIm = f32x4.add(im, bIm);
        const oddRe = f32x4.sub(re, bRe);
        const oddIm = f32x4.sub(im, bIm);
        const sumRe = f32x4.add(cRe, dRe);
        const sumIm = f32x4.add(cIm, dIm);
        const gapRe = f32x4.sub(cRe, dRe);
        const gapIm = f32x4.sub(cIm, dIm);
        v128.store(a, f32x4.add(evenRe, sumRe));
        v128.store(a, f32x4.add(evenIm, sumIm), 16);
        v128.store(b, f32x4.add(oddRe, gapIm));
        v128.store(b, f32x4.sub(oddIm, gapRe), 16);
        v128.store(c, f32x4.sub(evenRe, sumRe));
        v128.store(c, f32x4.sub(evenIm, sumIm), 16);
        v128.store(d, f32x4.sub(oddRe, gapIm));
        v128.store(d, f32x4.add(oddIm, gapRe), 16);
      }
    }
  }
}

function powerOf(re: v128, im: v128): v128 {
  return f32x4.add(f32x4.mul(re, re), f32x4.mul(im, im));
}

/** The power of the bins within `reach` bytes of one, from the running sums. */
function bandAt(sum: usize, reach: i32): v128 {
  return f32x4.sub(v128.load(sum + reach, BIN_BYTES), v128.load(sum - reach));
}

/** Writes a score and a bin for each of `count` windows, and for up to three more. Scores under `leastScore` may read lower. */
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
  leastScore: f32,
): void {
  // For each bin, the power of all bins below it and then its own.
  const powers = bins + SIZE * BIN_BYTES;
  const candidates = powers + (SIZE + 1) * BIN_BYTES;
  const bandBytes = bandBins * BIN_BYTES;
  const patternPower = carrier * carrier + 2 * sideband * sideband;
  const scale = f32x4.splat(<f32>SIZE / (<f32>windowSamples * patternPower));
  const carrierWeight = f32x4.splat(carrier);
  const sidebandWeight = f32x4.splat(sideband);
  const carrierCap = f32x4.splat((MOST_IMBALANCE * patternPower) / carrier);
  const sidebandCap = f32x4.splat((MOST_IMBALANCE * patternPower) / (2 * sideband));
  const leastShare = f32x4.div(f32x4.splat(leastScore), f32x4.mul(scale, f32x4.mul(carrierCap, carrierCap)));
  const tiny = f32x4.splat(1e-18);
  const first = SIZE / 2 - searchBins;
  for (const end = output + count * 8; output < end; output += 32, input += 32 * hopSamples) {
    gather(input, bins, windowSamples, 8 * hopSamples);
    transform(bins, twiddles);
    let total = f32x4.splat(0);
    for (let bin = bins; bin < powers; bin += BIN_BYTES) {
      const power = powerOf(v128.load(bin), v128.load(bin, 16));
      v128.store(bin, total, SIZE * BIN_BYTES);
      v128.store(bin, power, SIZE * BIN_BYTES + 16);
      total = f32x4.add(total, power);
    }
    // Most bins are too weak to be the carrier. The others are listed with no branch, which would be mispredicted.
    let listEnd = candidates;
    let next = first;
    do {
      const sum = powers + next * BIN_BYTES;
      store<i32>(listEnd, next);
      listEnd += 4 * <i32>v128.any_true(f32x4.gt(v128.load(sum, 16), f32x4.mul(leastShare, bandAt(sum, bandBytes))));
    } while (++next <= SIZE - first);
    // An empty list gets one bin, since the loop below runs at least once.
    // A difference of running sums is only as exact as the largest, so a band counts as no emptier than this.
    const leastBand = f32x4.add(f32x4.mul(total, f32x4.splat(1e-6)), tiny);
    let bestScore = f32x4.splat(0);
    let bestBin = f32x4.splat(0);
    store<i32>(listEnd, SIZE / 2);
    let listed = candidates;
    do {
      const bin = load<i32>(listed);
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
      const band = bandAt(powers + bin * BIN_BYTES, bandBytes);
      const score = f32x4.div(f32x4.mul(capped, capped), f32x4.add(band, leastBand));
      bestBin = v128.bitselect(f32x4.splat(<f32>(bin - SIZE / 2)), bestBin, f32x4.gt(score, bestScore));
      bestScore = f32x4.pmax(bestScore, score);
      listed += 4;
    } while (listed < listEnd);
    bestScore = f32x4.mul(bestScore, scale);
    v128.store(output, v128.shuffle<f32>(bestScore, bestBin, 0, 4, 1, 5));
    v128.store(output, v128.shuffle<f32>(bestScore, bestBin, 2, 6, 3, 7), 16);
  }
}
