import type { Trace } from '../../../frame/trace';
import { SAMPLES_PER_SYMBOL, SYMBOL_RATE_HZ, WORKING_RATE_HZ } from './air';
import { EIGHTH_TURN } from './d8psk';
import { throughTaps } from './equalizer';
import { filterAt } from './symbol-filter';
import { spreadOf, type Symbols } from './symbols';

/** Seen along an axis that lies between two points, the eight fall on four levels. */
export function d8pskTrace(symbols: Symbols, symbolOfBit: Int32Array): Trace {
  const { sync, iq, positions, carrierPhases, points, equalizer } = symbols;
  const size = spreadOf(symbols).size || 1;
  const first = Math.floor(positions[0]) - SAMPLES_PER_SYMBOL;
  const count = Math.ceil(positions[positions.length - 1]) + SAMPLES_PER_SYMBOL - first;
  const filtered = new Float32Array(2 * count);
  for (let n = 0, k = 0; n < count; n++) {
    while (k + 1 < positions.length && first + n > (positions[k] + positions[k + 1]) / 2) k++;
    filterAt(iq, first + n, carrierPhases[k] + EIGHTH_TURN / 2, filtered, n);
  }
  const shown = equalizer ? throughTaps(filtered, equalizer, SAMPLES_PER_SYMBOL) : filtered;
  return {
    label: 'I at 22.5°',
    unit: '',
    waveform: Float32Array.from({ length: count }, (_, n) => shown[2 * n] / size),
    sampleRateHz: WORKING_RATE_HZ,
    startS: (sync.firstSample + first) / WORKING_RATE_HZ,
    symbolRateHz: SYMBOL_RATE_HZ,
    symbolTimesS: positions.map((position) => (sync.firstSample + position) / WORKING_RATE_HZ),
    levelCount: 4,
    constellation: points.map((value) => value / size),
    symbolOfBit,
  };
}
