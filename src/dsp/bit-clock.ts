/** The bit clock of a whole burst, from the line at the bit rate in its squared waveform (Oerder and Meyr). */

/** Sound cards are up to 0.1 % off, and 44.1 kHz is sometimes written for 44 kHz. */
const MOST_CLOCK_ERROR = 0.004;
/** What the largest clock error must gain in fit, over none, to be believed. */
const CLOCK_ERROR_COST = 0.2;
/** From one clock error that is tried to the next, the last bit moves by this much of its length. */
const STEP_BITS = 0.05;
const BLOCK_BITS = 10;

export interface BitClock {
  /** Where in the waveform the middle of the first bit lies. */
  firstPosition: number;
  bitSamples: number;
}

/**
 * The line's phasor in each block, scaled by the block's power so that loud noise has no more say than signal.
 * A block with less than `fullPower` a sample has less say.
 */
function blockPhasors(waveform: Float32Array, rough: BitClock, bitCount: number, fullPower = 0): Float64Array {
  const { firstPosition, bitSamples } = rough;
  const phasors = new Float64Array(2 * Math.floor(bitCount / BLOCK_BITS));
  for (let block = 0; 2 * block < phasors.length; block++) {
    let power = Number.MIN_VALUE;
    for (let phase = 0; phase < bitSamples; phase++) {
      const start = Math.round(firstPosition) + block * BLOCK_BITS * bitSamples + phase;
      let sum = 0;
      for (let bit = 0; bit < BLOCK_BITS; bit++) sum += waveform[start + bit * bitSamples] ** 2;
      const angle = (2 * Math.PI * (start - firstPosition)) / bitSamples;
      phasors[2 * block] += sum * Math.cos(angle);
      phasors[2 * block + 1] += sum * Math.sin(angle);
      power += sum;
    }
    power = Math.max(power, fullPower * BLOCK_BITS * bitSamples);
    phasors[2 * block] /= power;
    phasors[2 * block + 1] /= power;
  }
  return phasors;
}

/** The phasors added up along one clock error; the angle is how late the clock is at `pivotBit`. */
function sumAlong(phasors: Float64Array, error: number, pivotBit: number): { size: number; angle: number } {
  let re = 0;
  let im = 0;
  let cos = Math.cos(2 * Math.PI * error * (BLOCK_BITS / 2 - pivotBit));
  let sin = Math.sin(2 * Math.PI * error * (BLOCK_BITS / 2 - pivotBit));
  const stepCos = Math.cos(2 * Math.PI * error * BLOCK_BITS);
  const stepSin = Math.sin(2 * Math.PI * error * BLOCK_BITS);
  for (let at = 0; at < phasors.length; at += 2) {
    re += phasors[at] * cos + phasors[at + 1] * sin;
    im += phasors[at + 1] * cos - phasors[at] * sin;
    const turned = cos * stepCos - sin * stepSin;
    sin = sin * stepCos + cos * stepSin;
    cos = turned;
  }
  return { size: Math.hypot(re, im), angle: Math.atan2(im, re) };
}

/** @param rough Has a whole number of samples a bit, and is right to within a third of a bit at `pivotBit`. */
export function fitBitClock(waveform: Float32Array, rough: BitClock, bitCount: number, pivotBit: number): BitClock {
  const phasors = blockPhasors(waveform, rough, bitCount);
  const middle = Math.ceil((MOST_CLOCK_ERROR * bitCount) / STEP_BITS);
  const errorAt = (step: number): number => MOST_CLOCK_ERROR * (step / middle - 1);
  const sums = Array.from({ length: 2 * middle + 1 }, (_, step) => sumAlong(phasors, errorAt(step), pivotBit));
  // What is known beforehand picks the peak: a small error, and a timing near the rough one.
  const fits = sums.map(({ size, angle }, step) => {
    return size * (2 + Math.cos(angle)) * (1 - CLOCK_ERROR_COST * Math.sqrt(Math.abs(step / middle - 1)));
  });
  let best = fits.reduce((found, fit, step) => (fit > fits[found] ? step : found), middle);
  // The signal alone then says where its top is.
  if (best !== middle) {
    for (const side of [-1, 1]) while (sums[best + side]?.size > sums[best].size) best += side;
  }
  return corrected(rough, errorAt(best), sums[best].angle, pivotBit);
}

/** For a stretch out of a stream, whose timing is not known at all. `rough` has a whole number of samples a bit. */
export function findBitClock(waveform: Float32Array, rough: BitClock, bitCount: number, mostError: number): BitClock {
  let energy = 0;
  for (let n = 0; n < waveform.length; n++) energy += waveform[n] ** 2;
  const phasors = blockPhasors(waveform, rough, bitCount, energy / waveform.length);
  const pivotBit = bitCount / 2;
  const stepCount = Math.ceil((mostError * pivotBit) / STEP_BITS);
  let best = { fit: 0, error: 0, angle: 0 };
  for (let step = -stepCount; step <= stepCount; step++) {
    const error = (mostError * step) / stepCount;
    const { size, angle } = sumAlong(phasors, error, pivotBit);
    const fit = size * (1 - CLOCK_ERROR_COST * (step / stepCount) ** 2);
    if (fit > best.fit) best = { fit, error, angle };
  }
  return corrected(rough, best.error, best.angle, pivotBit);
}

function corrected(rough: BitClock, error: number, angle: number, pivotBit: number): BitClock {
  const lateBits = angle / (2 * Math.PI) - error * pivotBit;
  return {
    firstPosition: rough.firstPosition + rough.bitSamples * lateBits,
    bitSamples: rough.bitSamples * (1 + error),
  };
}
