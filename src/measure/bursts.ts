/** Finds when a channel is on, from its power over time. */

/** In slots. */
export type Interval = [first: number, end: number];

/** A slot holds this many independent samples, so noise alone stays well under the threshold. */
export const SLOT_SAMPLES = 32;
const QUIET_SHARE = 0.02;
/** Over the quietest slots, and under the loudest. */
const LEAST_RISE = 6;
const DEEPEST_FALL = 1e-4;
const LEAST_BURST_SLOTS = 3;

export interface Bursts {
  /** Without their ramps. */
  on: Interval[];
  /** Clear of them. */
  off: Interval[];
}

function runsOf(powers: Float32Array, isIn: (power: number) => boolean): Interval[] {
  const runs: Interval[] = [];
  for (let slot = 0; slot < powers.length; slot++) {
    const first = slot;
    while (slot < powers.length && isIn(powers[slot])) slot++;
    if (slot - first >= LEAST_BURST_SLOTS) runs.push([first, slot]);
  }
  return runs;
}

/** Undefined for a signal that is always there, or never. */
export function findBursts(powers: Float32Array): Bursts | undefined {
  const sorted = powers.toSorted();
  const threshold = Math.max(
    LEAST_RISE * sorted[Math.floor(QUIET_SHARE * sorted.length)],
    DEEPEST_FALL * sorted[sorted.length - 1],
  );
  const on = runsOf(powers, (power) => power > threshold).map(([first, end]): Interval => {
    const burst = powers.subarray(first, end);
    const half = burst.toSorted()[burst.length >> 1] / 2;
    return [
      first + burst.findIndex((power) => power >= half) + 1,
      first + burst.findLastIndex((power) => power >= half),
    ];
  });
  const off = runsOf(powers, (power) => power <= threshold).map(([first, end]): Interval => [first + 1, end - 1]);
  const lasting = on.filter(([first, end]) => end > first);
  return lasting.length > 0 && off.length > 0 ? { on: lasting, off } : undefined;
}
