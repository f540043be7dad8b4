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

/** The line's phasor in each block, scaled by the block's power so that loud noise has no more say than signal. */
function blockPhasors(waveform: Float32Array, { firstPosition, bitSamples }: BitClock, bitCount: number): Float64Array {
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
    phasors[2 * block] /= power;
    phasors[2 * block + 1] /= power;
  }
  return phasors;
}

/** The phasors added up along one clock error; the angle is how late the clock is at `pivotBit`. */
function sumAlong(phasors: Float64Array, error: number, pivotBit: number): { size: number; angle: number } {
  let re = 0;
  let im = 0;
  for (let block = 0; 2 * block < phasors.length; block++) {
    const angle = 2 * Math.PI * error * ((block + 0.5) * BLOCK_BITS - pivotBit);
    const cos = Math.cos(angle);
    const sin = Math.sin(angle);
    re += phasors[2 * block] * cos + phasors[2 * block + 1] * sin;
    im += phasors[2 * block + 1] * cos - phasors[2 * block] * sin;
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
  const lateBits = sums[best].angle / (2 * Math.PI) - errorAt(best) * pivotBit;
  return {
    firstPosition: rough.firstPosition + rough.bitSamples * lateBits,
    bitSamples: rough.bitSamples * (1 + errorAt(best)),
  };
}
