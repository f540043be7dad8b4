import { SAMPLES_PER_SYMBOL } from '../air';
import type { Demodulated } from './burst-receiver';
import type { Sync } from './coherent-sync';
import { matchedFilter, NEAR } from './matched-filter';

/**
 * The matched filter at every sample, turned by the tracked phase and a steady quarter turn a symbol: its real part
 * is the two-level signal that is decided on. The constellation has the quarter turns put back, and the share of each
 * symbol's neighbours taken out.
 */
export function coherentTrace(
  samples: Float32Array,
  sync: Sync,
  phases: Float64Array,
): ReturnType<Demodulated['trace']> {
  const { carrier, firstDecision, amplitude, signs } = sync;
  const count = phases.length;
  const symbols = new Float32Array(2 * (count + 1));
  const turned = (symbol: number, phase: number): [re: number, im: number] => [
    (symbols[2 * symbol] * Math.cos(phase) + symbols[2 * symbol + 1] * Math.sin(phase)) / amplitude,
    (symbols[2 * symbol + 1] * Math.cos(phase) - symbols[2 * symbol] * Math.sin(phase)) / amplitude,
  ];

  const first = Math.floor(firstDecision) - SAMPLES_PER_SYMBOL;
  const waveform = new Float32Array(first + (count + 1) * SAMPLES_PER_SYMBOL);
  for (let sample = first; sample < first + SAMPLES_PER_SYMBOL; sample++) {
    matchedFilter(samples, carrier, sample, count + 1, symbols);
    const offset = (sample - firstDecision) / SAMPLES_PER_SYMBOL;
    for (let symbol = 0; symbol <= count; symbol++) {
      const tracked = phases[Math.max(0, Math.min(count - 1, Math.round(symbol + offset)))];
      waveform[sample + symbol * SAMPLES_PER_SYMBOL] = turned(symbol, tracked + (offset * Math.PI) / 2)[0];
    }
  }

  matchedFilter(samples, carrier, firstDecision, count, symbols);
  const constellation = new Float32Array(2 * count);
  for (let symbol = 0; symbol < count; symbol++) {
    const [re, withNeighbours] = turned(symbol, phases[symbol]);
    const im = withNeighbours - NEAR * (signs[symbol + 1] - (signs[symbol - 1] ?? 1));
    constellation.set(symbol % 2 === 0 ? [re, im] : [-im, re], 2 * symbol);
    if (symbol % 4 >= 2) for (const part of [0, 1]) constellation[2 * symbol + part] *= -1;
  }
  return { label: 'Matched filter, in phase', unit: '', waveform, constellation, firstDecision };
}
