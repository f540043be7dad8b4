/** Cosine and sine from a table, for loops that turn every symbol. The angle is within 0.002 radians. */

const STEPS = 2048;
const STEPS_PER_RADIAN = STEPS / (2 * Math.PI);
/** Each entry is for the middle of its step. */
const COSINES = Float64Array.from({ length: STEPS }, (_, step) => Math.cos((step + 0.5) / STEPS_PER_RADIAN));

export function quickCos(radians: number): number {
  return COSINES[Math.floor(radians * STEPS_PER_RADIAN) & (STEPS - 1)];
}

export function quickSin(radians: number): number {
  return COSINES[(Math.floor(radians * STEPS_PER_RADIAN) - STEPS / 4) & (STEPS - 1)];
}
