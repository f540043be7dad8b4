import { powerToDb } from '../../dsp/decibels';
import type { Analyser } from './analyser';
import type { Limits, Stretch } from './mask';
import type { Reading } from './readings';
import { limitPowerOf, type Reference } from './reference';

/** Offsets from the source's centre in Hz, and dBFS in the reference bandwidth. */
export type Polyline = [offsetHz: number, dbfs: number][];
type Level = Pick<Reading, 'offsetHz' | 'power'>;

const CURVE_STEPS = 48;
const MOST_POINTS = 600;

export function limitLine(limits: Limits, stretch: Stretch, reference: Reference, channelOffsetHz: number): Polyline {
  const { fromHz, toHz, cornersHz = [] } = stretch;
  const limitAt = limitPowerOf(limits, stretch, reference);
  const even = Array.from({ length: CURVE_STEPS + 1 }, (_, step) => fromHz + ((toHz - fromHz) * step) / CURVE_STEPS);
  const line: Polyline = [...new Set([...even, ...cornersHz.filter((hz) => hz > fromHz && hz < toHz)])]
    .sort((a, b) => a - b)
    .map((hz) => [channelOffsetHz + hz, powerToDb(limitAt(hz))]);
  // A level run needs only its ends.
  return line.filter(([, dbfs], index) => dbfs !== line[index - 1]?.[1] || dbfs !== line[index + 1]?.[1]);
}

/** Thinned by keeping the highest of each run, so that no spur is lost. One reading is a line across its band. */
export function measuredLine(
  levels: readonly Level[],
  fromHz: number,
  toHz: number,
  channelOffsetHz: number,
): Polyline {
  if (levels.length === 1) return [fromHz, toHz].map((hz) => [channelOffsetHz + hz, powerToDb(levels[0].power)]);
  const run = Math.ceil(levels.length / MOST_POINTS);
  const line: Polyline = [];
  for (let start = 0; start < levels.length; start += run) {
    const highest = levels.slice(start, start + run).reduce((a, b) => (b.power > a.power ? b : a));
    line.push([channelOffsetHz + highest.offsetHz, powerToDb(highest.power)]);
  }
  return line;
}

/** The emission itself, in the same bandwidth as the rest. */
export function channelLine(analyser: Analyser, limits: Limits, channelOffsetHz: number): Polyline {
  const halfHz = limits.channelHz / 2;
  const windowHz = Math.min(limits.referenceBandwidthHz, limits.channelHz);
  const trace = analyser.trace(limits.detector === 'continuous' ? 'mean' : (limits.detector ?? 'mean'));
  const levels = analyser
    .middles(-halfHz, halfHz, windowHz)
    .map((offsetHz) => ({ offsetHz, power: trace(offsetHz - windowHz / 2, offsetHz + windowHz / 2) }));
  return measuredLine(levels, -halfHz, halfHz, channelOffsetHz);
}
