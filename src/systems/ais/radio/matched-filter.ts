/**
 * GMSK as a linear modulation. Behind a filter matched to Laurent's main pulse, and turned back a quarter turn a
 * symbol, symbol k reads b[k] + j NEAR (b[k+1] - b[k-1]) - FAR (b[k+2] + b[k-2]), where the sign b[k] is the product of
 * all levels so far.
 */
import { Gmsk } from '../../../dsp/gmsk';
import { INPUT, kernel, OUTPUT, TABLE } from '../../../dsp/kernels/workspace';
import { SAMPLES_PER_SYMBOL, TRANSMIT_BT } from '../air';

const gmsk = new Gmsk(TRANSMIT_BT);
export const NEAR = gmsk.mainPulseOverlap(1);
export const FAR = gmsk.mainPulseOverlap(2);
/** How much NEAR changes for each symbol of timing error. */
export const NEAR_SLOPE = (gmsk.mainPulseOverlap(0.9) - gmsk.mainPulseOverlap(1.1)) / 0.2;

const TAPS = 14;
const LOOK_BACK = TAPS / 2 - 1;
const PHASES = 16;

/** A row of taps for each fraction of a sample, scaled so that a burst of amplitude 1 gives signs of 1. */
const ROWS = Array.from({ length: PHASES + 1 }, (_, phase) => {
  const pulse = Float64Array.from({ length: TAPS }, (_, tap) =>
    gmsk.mainPulse((tap - LOOK_BACK - phase / PHASES) / SAMPLES_PER_SYMBOL),
  );
  const energy = pulse.reduce((sum, value) => sum + value * value, 0);
  return pulse.map((value) => value / energy);
});
const filterStrided = kernel('filterStrided');

/**
 * Fills `output` with `count` complex values, one a symbol from the instant `firstSample` on. The carrier, in radians
 * a sample, is taken out as from sample 0, so that a small change of timing leaves the phase as it is.
 */
export function matchedFilter(
  samples: Float32Array,
  carrier: number,
  firstSample: number,
  count: number,
  output: Float32Array,
): void {
  const whole = Math.floor(firstSample);
  const row = ROWS[Math.round((firstSample - whole) * PHASES)];
  const from = whole - LOOK_BACK;
  for (let tap = 0; tap < TAPS; tap++) {
    TABLE.floats[2 * tap] = row[tap] * Math.cos(carrier * (from + tap));
    TABLE.floats[2 * tap + 1] = -row[tap] * Math.sin(carrier * (from + tap));
  }
  INPUT.floats.set(samples.subarray(2 * from, 2 * (from + count * SAMPLES_PER_SYMBOL + TAPS)));
  const step = -(carrier * SAMPLES_PER_SYMBOL + Math.PI / 2);
  filterStrided(
    INPUT.address,
    OUTPUT.address,
    count,
    SAMPLES_PER_SYMBOL,
    TABLE.address,
    TAPS,
    Math.cos(step),
    Math.sin(step),
  );
  output.set(OUTPUT.floats.subarray(0, 2 * count));
}
