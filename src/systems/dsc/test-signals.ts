/** Random calls on the air, for the tests and the benchmark. */
import { Random } from '../../dsp/random';
import { joinFloats } from '../../dsp/stage';
import { MODEMS } from './modems';
import { bitsOfCalls, DOT_BITS, modulate, type Signal } from './modulator';
import { inventTraffic } from './traffic';

export interface Aired {
  samples: Float32Array;
  /** Raw forms. */
  sent: string[];
}

/** The time from one call to the next, in bits. */
const PAUSE_BITS = [40, 120] as const;

/** Calls of every kind, one at a time and each behind the short dot pattern, without noise. */
export function airCalls(count: number, signal: Signal, seed = 1): Aired {
  const random = new Random(seed);
  const traffic = inventTraffic(signal.band, random);
  const bitFloats = ((signal.form === 'iq' ? 2 : 1) * signal.sampleRateHz) / MODEMS[signal.band].baud;
  const pause = (): Float32Array => new Float32Array(2 * Math.round((bitFloats * random.uniform(...PAUSE_BITS)) / 2));
  const parts = [pause()];
  const sent: string[] = [];
  for (const { calls } of traffic) {
    if (sent.length === count) break;
    const last = calls[calls.length - 1];
    parts.push(modulate(bitsOfCalls([last], DOT_BITS.short), signal), pause());
    sent.push(last.call.join(' '));
  }
  return { samples: joinFloats(parts), sent };
}
