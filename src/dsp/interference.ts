/** Takes the two commonest nuisances of HF out of a stretch of complex samples, in place. */
import { fft } from './fft';
import { rotate } from './rotate';
import { energyOf, peakOffset } from './statistics';

/** A sample with this many times the power of those before it is static. */
const STATIC_RATIO = 9;
const LEVEL_SAMPLES = 128;
/** Of all the power: no line of a data signal's own spectrum holds so much. */
const LEAST_CARRIER_SHARE = 0.08;
const MOST_CARRIERS = 3;

/** Best done before any narrow filter, while a click is still short. */
export function blankStatic(iq: Float32Array): void {
  const mean = energyOf(iq) / (iq.length / 2);
  for (let at = 0, level = mean; at < iq.length; at += 2) {
    const power = iq[at] * iq[at] + iq[at + 1] * iq[at + 1];
    const limit = STATIC_RATIO * level;
    if (power > limit) iq[at] = iq[at + 1] = 0;
    if (power > 0) level += (Math.min(power, limit) - level) / LEVEL_SAMPLES;
  }
}

/** In radians a sample. */
function strongCarrierOf(iq: Float32Array): number | undefined {
  const count = iq.length / 2;
  const size = Math.max(16, 2 ** Math.ceil(Math.log2(count)));
  const spectrum = new Float32Array(2 * size);
  spectrum.set(iq);
  fft(spectrum);
  const powerAt = (bin: number): number =>
    spectrum[2 * (bin & (size - 1))] ** 2 + spectrum[2 * (bin & (size - 1)) + 1] ** 2;
  let [top, topPower] = [0, 0];
  for (let bin = 0; bin < size; bin++) if (powerAt(bin) > topPower) topPower = powerAt((top = bin));
  // A carrier between two bins, or one that wanders, shows in its neighbours.
  const [before, after] = [powerAt(top - 1), powerAt(top + 1)];
  if (!(before + topPower + after > LEAST_CARRIER_SHARE * size * energyOf(iq))) return undefined;
  return (2 * Math.PI * (top + peakOffset(before, topPower, after))) / size;
}

function subtractMovingMean(iq: Float32Array, reach: number): void {
  const count = iq.length / 2;
  const sums = new Float64Array(iq.length + 2);
  for (let at = 0; at < iq.length; at++) sums[at + 2] = sums[at] + iq[at];
  for (let at = 0; at < iq.length; at++) {
    const first = Math.max(0, (at >> 1) - reach);
    const end = Math.min(count, (at >> 1) + reach + 1);
    iq[at] -= (sums[2 * end + (at & 1)] - sums[2 * first + (at & 1)]) / (end - first);
  }
}

/** Subtracts strong steady carriers. Each one's level and phase are followed over `spanSamples`. */
export function cancelCarriers(iq: Float32Array, spanSamples: number): void {
  for (let count = 0; count < MOST_CARRIERS; count++) {
    const stepRad = strongCarrierOf(iq);
    if (stepRad === undefined) return;
    rotate(iq, 0, -stepRad);
    subtractMovingMean(iq, spanSamples >> 1);
    rotate(iq, 0, stepRad);
  }
}
