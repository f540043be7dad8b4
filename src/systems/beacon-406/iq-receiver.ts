import { History } from '../../dsp/history';
import type { Receiver, ReceiverContext } from '../system-code';
import { CarrierWatch, HOP_SAMPLES, WATCHED_SAMPLES } from './carrier-watch';
import { BLOCK_RATE_HZ } from './index';
import { demodulate, TAKEN_SAMPLES, type Onset } from './phase-demodulator';
import { traceOf } from './reception';

/** Taken from before the watched samples, for a burst whose carrier was cut off or noticed late. */
const EARLY_SAMPLES = 0.06 * BLOCK_RATE_HZ;
/** Lines this near to a burst's carrier are its own. */
const SIDEBAND_HZ = 2000;
const SAME_CARRIER_HZ = 40;

/** Any number of beacons in one block of channels. */
export function iqReceiver(context: ReceiverContext): Receiver {
  const history = new History(2, TAKEN_SAMPLES + 2 * HOP_SAMPLES);
  const watch = new CarrierWatch();
  let onsets: Onset[] = [];
  let heard: { carrierHz: number; endSample: number }[] = [];
  let watchedEnd = 0;

  const decode = (onset: Onset): void => {
    heard = heard.filter(({ endSample }) => endSample > onset.first + WATCHED_SAMPLES);
    if (heard.some(({ carrierHz }) => Math.abs(carrierHz - onset.carrierHz) < SIDEBAND_HZ)) return;
    const result = demodulate(history, onset);
    if (!result) return;
    const { reception, slicing } = result;
    heard.push({ carrierHz: onset.carrierHz, endSample: (reception.timeS + reception.durationS) * BLOCK_RATE_HZ });
    context.emit(reception, () => traceOf(slicing, reception));
  };

  const note = (carrierHz: number): void => {
    const first = watchedEnd - WATCHED_SAMPLES - EARLY_SAMPLES;
    const isKnown = onsets.some(
      (one) => Math.abs(one.carrierHz - carrierHz) < SAME_CARRIER_HZ && first - one.first <= WATCHED_SAMPLES,
    );
    if (!isKnown) onsets.push({ first, carrierHz });
  };

  const runUntil = (end: number): void => {
    while (watchedEnd + HOP_SAMPLES <= end) {
      watchedEnd += HOP_SAMPLES;
      watch.look(history, watchedEnd).forEach(note);
      const due = onsets.filter(({ first }) => first + TAKEN_SAMPLES <= watchedEnd);
      onsets = onsets.slice(due.length);
      due.forEach(decode);
    }
  };
  const catchUp = (): void => runUntil(history.end);
  return {
    push: (samples) => history.append(samples, catchUp),
    end: () => runUntil(history.end + TAKEN_SAMPLES),
  };
}
