/** The HF channel of modem standards (Watterson's model, CCIR Report 549), for tests, benchmarks and demos. */
import type { Random } from './random';

export interface SkyWave {
  /** Each path has the same mean power, and together they have the input's. */
  delaysS: readonly number[];
  /** Twice the deviation of each path's Gaussian Doppler spectrum. */
  spreadHz: number;
}

/** Enough that their sum is nearly Gaussian. */
const RAYS = 32;
/** A path's gain is drawn straight over this part of a cycle of the spread. */
const STEP_CYCLES = 0.005;

/** Complex samples through independently fading paths. Delays are rounded to whole samples. */
export function throughIonosphere(
  iq: Float32Array,
  sampleRateHz: number,
  { delaysS, spreadHz }: SkyWave,
  random: Random,
): Float32Array {
  const output = new Float32Array(iq.length);
  const count = iq.length / 2;
  const step = Math.ceil(Math.min(count, (STEP_CYCLES * sampleRateHz) / spreadHz));
  const amplitude = 1 / Math.sqrt(RAYS * delaysS.length);
  for (const delayS of delaysS) {
    const turns = random.addNoise(new Float32Array(RAYS), (Math.PI * spreadHz) / sampleRateHz);
    const phases = turns.map(() => random.uniform(0, 2 * Math.PI));
    const gainAt = (n: number): number[] =>
      [Math.cos, Math.sin].map(
        (part) => amplitude * turns.reduce((sum, turn, k) => sum + part(phases[k] + turn * n), 0),
      );
    const delay = Math.round(delayS * sampleRateHz);
    for (let first = delay, from = gainAt(first); first < count; first += step) {
      const to = gainAt(first + step);
      for (let n = first; n < Math.min(first + step, count); n++) {
        const re = from[0] + ((to[0] - from[0]) * (n - first)) / step;
        const im = from[1] + ((to[1] - from[1]) * (n - first)) / step;
        const at = 2 * (n - delay);
        output[2 * n] += re * iq[at] - im * iq[at + 1];
        output[2 * n + 1] += re * iq[at + 1] + im * iq[at];
      }
      from = to;
    }
  }
  return output;
}
