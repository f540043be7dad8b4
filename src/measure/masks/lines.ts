import type { PowerSpectrum } from '../power-spectrum';
import { scatterOf } from './noise';

/** A line is about four resolution bandwidths wide at its foot, so the median of this many either side is clear of it. */
const SURROUND_CELLS = 6;
/** 6 dB above its surroundings. */
const LEAST_PROMINENCE = 4;

/** Parts a mean spectrum into its discrete lines and the rest. The two add up to it. */
export function splitLines(spectrum: PowerSpectrum): { lines: Float64Array; continuous: Float64Array } {
  const { powers, resolutionHz, binHz } = spectrum;
  const cellBins = Math.max(1, resolutionHz / binHz);
  const [reach, skirt] = [Math.ceil(SURROUND_CELLS * cellBins), Math.ceil(2 * cellBins)];
  const prominence = Math.max(LEAST_PROMINENCE, 1 + scatterOf(spectrum, resolutionHz));
  const continuous = powers.slice();
  for (let bin = reach; bin < powers.length - reach; bin++) {
    if (powers[bin] < powers[bin - 1] || powers[bin] <= powers[bin + 1]) continue;
    let lowest = Infinity;
    for (let near = bin - reach; near < bin; near++) lowest = Math.min(lowest, powers[near]);
    // Spares the sorting for nearly every bin.
    if (powers[bin] <= prominence * lowest) continue;
    // Both sides must be low, or the corner of a flat emission would count as a line.
    const sides = [powers.slice(bin - reach, bin), powers.slice(bin + 1, bin + reach + 1)];
    const surround = Math.max(...sides.map((side) => side.sort()[(reach - 1) >> 1]));
    if (powers[bin] <= prominence * surround) continue;
    for (let near = bin - skirt; near <= bin + skirt; near++) continuous[near] = Math.min(continuous[near], surround);
  }
  return { lines: powers.map((power, bin) => power - continuous[bin]), continuous };
}
