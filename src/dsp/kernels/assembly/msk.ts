// The per-symbol work of msk-tracker.ts. Symbols are interleaved I, Q; signs and levels are bytes of +1 and -1.

/** Doubles kept for each symbol: the three Kalman gains, the innovation, its variance, the drive and the phase. */
const RECORD_BYTES = 56;
/** A symbol counts for no more than this many times the amplitude. */
const MOST_SIZE = 2.0;
/** So many variances are multiplied before their logarithm is taken. */
const PRODUCT_SYMBOLS = 16;

/** Cosine and sine within 0.001, from Taylor's series for half the angle. */
function phasorOf(radians: f64): v128 {
  const turns = radians * (0.5 / Math.PI);
  const half = Math.PI * (turns - nearest(turns));
  const square = half * half;
  const fourth = square * square;
  const sin = half * (1 - square * (1.0 / 6) + fourth * (1.0 / 120 - square * (1.0 / 5040)));
  const cos = 1 - square * 0.5 + fourth * (1.0 / 24 - square * (1.0 / 720) + fourth * (1.0 / 40_320));
  return f64x2(cos * cos - sin * sin, 2 * sin * cos);
}

function signAt(signs: usize, symbol: i32): f64 {
  return <f64>load<i8>(signs + symbol);
}

/**
 * Tracks the carrier with a Kalman filter (see test-phase-tracker.ts) on first decisions, of which the first `knownCount`
 * are given, until the burst has faded. Returns how many symbols it took, and leaves in the first double of `setup`
 * where the signal ended.
 */
export function followMsk(
  symbols: usize,
  count: i32,
  setup: usize,
  signs: usize,
  knownCount: i32,
  levels: usize,
  records: usize,
): i32 {
  let phase = load<f64>(setup);
  let amplitude = load<f64>(setup, 8);
  const noiseVariance = load<f64>(setup, 16);
  // The covariance of phase, frequency and gain.
  let pp = load<f64>(setup, 24);
  let ff = load<f64>(setup, 32);
  let gg = load<f64>(setup, 40);
  let pf = 0.0;
  let pg = 0.0;
  let fg = 0.0;
  const phaseVariance = load<f64>(setup, 48);
  const frequencyVariance = load<f64>(setup, 56);
  const amplitudeWeight = load<f64>(setup, 64);
  const near = load<f64>(setup, 72);
  const faded = load<f64>(setup, 80);
  const mostDeficit = load<f64>(setup, 88);
  let frequency = 0.0;
  let gain = 0.0;
  let deficit = 0.0;
  let before = 1.0;
  let fadeEnd = knownCount;
  let k = 0;
  for (; k < count && deficit < mostDeficit; k++, symbols += 8, records += RECORD_BYTES) {
    const phasor = f64x2.mul(phasorOf(phase + frequency), f64x2.splat(1 / amplitude));
    const cos = f64x2.extract_lane(phasor, 0);
    const sin = f64x2.extract_lane(phasor, 1);
    const re = <f64>load<f32>(symbols) * cos + <f64>load<f32>(symbols, 4) * sin;
    const im = <f64>load<f32>(symbols, 4) * cos - <f64>load<f32>(symbols) * sin;
    const nextRe = <f64>load<f32>(symbols, 8) * cos + <f64>load<f32>(symbols, 12) * sin;
    const sign = k < knownCount ? signAt(signs, k) : copysign<f64>(1, re);
    const after = k + 1 < knownCount ? signAt(signs, k + 1) : copysign<f64>(1, nextRe);
    const drive = sign * before;
    const innovation = sign * (im - near * (after - before)) - drive * gain;
    store<i8>(signs + k, <i32>sign);
    store<i8>(levels + k, <i32>drive);
    before = sign;

    pp += pf + drive * pg;
    pf += ff + drive * fg;
    pg += fg + drive * gg;
    pp += pf + drive * pg + phaseVariance;
    const variance = pp + noiseVariance;
    const share = 1 / variance;
    const forPhase = pp * share;
    const forFrequency = pf * share;
    const forGain = pg * share;
    const predicted = phase + frequency + drive * gain;
    store<f64>(records, forPhase);
    store<f64>(records, forFrequency, 8);
    store<f64>(records, forGain, 16);
    store<f64>(records, innovation, 24);
    store<f64>(records, variance, 32);
    store<f64>(records, drive, 40);
    store<f64>(records, predicted, 48);
    phase = predicted + forPhase * innovation;
    frequency += forFrequency * innovation;
    gain += forGain * innovation;
    ff += frequencyVariance - forFrequency * pf;
    fg -= forFrequency * pg;
    gg -= forGain * pg;
    pf -= forPhase * pf;
    pg -= forPhase * pg;
    pp -= forPhase * pp;

    if (k < knownCount) continue;
    const size = min(MOST_SIZE, sign * re);
    amplitude *= 1 + (size - 1) * amplitudeWeight;
    deficit = max(0.0, deficit + faded - size);
    if (deficit == 0) fadeEnd = k + 1;
  }
  store<f64>(setup, <f64>fadeEnd);
  return k;
}

/**
 * Bryson and Frazier's backward pass over the records. Writes the phases as doubles, and two doubles of `results`: the
 * mean turn a symbol over the first `heardCount`, without the drive's part, and minus the mean log-likelihood.
 */
export function smoothMsk(records: usize, count: i32, heardCount: i32, phases: usize, results: usize): void {
  let onPhase = 0.0;
  let onFrequency = 0.0;
  let onGain = 0.0;
  let drives = 0.0;
  let gain = 0.0;
  let surprise = 0.0;
  let product = 1.0;
  for (let k = count - 1; k >= 0; k--) {
    const record = records + k * RECORD_BYTES;
    const forPhase = load<f64>(record);
    const forGain = load<f64>(record, 16);
    const innovation = load<f64>(record, 24);
    const variance = load<f64>(record, 32);
    const drive = load<f64>(record, 40);
    const weighted = innovation / variance;
    const others = load<f64>(record, 8) * onFrequency + forGain * onGain;
    onPhase += weighted - forPhase * onPhase - others;
    store<f64>(phases + 8 * k, load<f64>(record, 48) + variance * (forPhase * onPhase + others));
    onFrequency += onPhase;
    onGain += drive * onPhase;
    if (k > 0 && k < heardCount) {
      drives += drive;
      gain += forGain * innovation;
    }
    surprise += weighted * innovation;
    product *= variance;
    if (k % PRODUCT_SYMBOLS != 0) continue;
    surprise += Math.log(product);
    product = 1;
  }
  const turn = load<f64>(phases + 8 * (heardCount - 1)) - load<f64>(phases);
  store<f64>(results, (turn - gain * drives) / <f64>(heardCount - 1));
  store<f64>(results, surprise / <f64>(2 * count), 8);
}

/**
 * Turns the symbols back by their phases, in place, and writes each one's evidence: its real part times the amplitude
 * within `reach` of it. Writes two doubles of `results`: the mean amplitude, and the variance of the real parts' noise.
 */
export function weighMsk(
  symbols: usize,
  count: i32,
  heardCount: i32,
  phases: usize,
  signs: usize,
  far: f64,
  reach: i32,
  evidence: usize,
  results: usize,
): void {
  let sum = 0.0;
  for (let k = 0, at = symbols; k < count; k++, at += 8) {
    const phasor = phasorOf(load<f64>(phases + 8 * k));
    const cos = f64x2.extract_lane(phasor, 0);
    const sin = f64x2.extract_lane(phasor, 1);
    const re = <f64>load<f32>(at);
    const im = <f64>load<f32>(at, 4);
    store<f32>(at, <f32>(re * cos + im * sin));
    store<f32>(at, <f32>(im * cos - re * sin), 4);
    sum += (re * cos + im * sin) * signAt(signs, k);
  }
  let misfit = 0.0;
  let secondPulse = 0.0;
  let local = 0.0;
  for (let k = 0, from = 0, to = 0; k < count; k++) {
    for (; to < min(heardCount, k + reach); to++) local += <f64>load<f32>(symbols + 8 * to) * signAt(signs, to);
    for (; from < k - reach; from++) local -= <f64>load<f32>(symbols + 8 * from) * signAt(signs, from);
    const amplitude = local / <f64>(to - from);
    const re = <f64>load<f32>(symbols + 8 * k);
    store<f32>(evidence + 4 * k, <f32>(re * amplitude));
    if (k < 2 || k >= heardCount) continue;
    const residue = re - amplitude * (signAt(signs, k) - far * (signAt(signs, k - 2) + signAt(signs, k + 2)));
    misfit += residue * residue;
    secondPulse += residue * signAt(signs, k - 1) * signAt(signs, k) * signAt(signs, k + 1);
  }
  // Laurent's second pulse is too weak to matter to a decision, but would pass for noise beside a strong signal.
  const fitted = <f64>(heardCount - 2);
  store<f64>(results, abs(sum / <f64>count));
  store<f64>(results, (misfit - (secondPulse * secondPulse) / fitted) / fitted, 8);
}
