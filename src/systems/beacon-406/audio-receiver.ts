import { powerToDb } from '../../dsp/decibels';
import { lowPass } from '../../dsp/filter-design';
import { History } from '../../dsp/history';
import { Resampler } from '../../dsp/resampler';
import { meanOf } from '../../dsp/statistics';
import type { Receiver, ReceiverContext } from '../system-code';
import { SYNC_BITS } from './message';
import { receptionOf, traceOf } from './reception';
import { BURST_SAMPLES, LEAD_SAMPLES, sliceBurst } from './slicer';
import { findSync, measureBits, SAMPLES_A_BIT, SEARCH_STEP, WAVE_RATE_HZ } from './sync-search';

/** Biphase has nearly all of its power under three times the bit rate, and a discriminator most of its noise above. */
const AUDIO_FILTER = lowPass(1000, 2400, 50);
const HOP_SAMPLES = 64 * SAMPLES_A_BIT;
/** A sync matches in part a few bits early, so each hop looks this far into the next. */
const OVERLAP_SAMPLES = 8 * SAMPLES_A_BIT;
const SEARCHED_SAMPLES = HOP_SAMPLES + OVERLAP_SAMPLES;

/** FM receiver audio of either polarity, from the discriminator or the speaker. */
export function audioReceiver(context: ReceiverContext): Receiver {
  const resampler = new Resampler(1, context.sampleRateHz, WAVE_RATE_HZ, AUDIO_FILTER);
  const history = new History(1, LEAD_SAMPLES + SEARCHED_SAMPLES + BURST_SAMPLES);
  const spare = new Float32Array(SEARCHED_SAMPLES + (SYNC_BITS + 1) * SAMPLES_A_BIT);
  const phasors = new Float32Array((2 * spare.length) / SEARCH_STEP);
  // A recording may begin inside the bit sync.
  let next = -OVERLAP_SAMPLES;

  /** Returns how many samples the burst accounts for. */
  const decode = (first: number): number => {
    const wave = history.read(first - LEAD_SAMPLES, new Float32Array(LEAD_SAMPLES + BURST_SAMPLES));
    const slicing = sliceBurst(wave);
    const reception = receptionOf(slicing, (first - LEAD_SAMPLES) / WAVE_RATE_HZ);
    if (!reception) return SAMPLES_A_BIT;
    const burst = wave.subarray(LEAD_SAMPLES, LEAD_SAMPLES + reception.durationS * WAVE_RATE_HZ);
    reception.levelDbfs = powerToDb(meanOf(burst.map((value) => value * value)));
    context.emit(reception, () => traceOf(slicing, reception));
    return burst.length;
  };

  const searchUntil = (end: number): void => {
    while (next < end) {
      const start = findSync(measureBits(history.view(next, spare), SEARCH_STEP, phasors), SEARCHED_SAMPLES);
      next += start !== undefined && start < HOP_SAMPLES ? start + decode(next + start) : HOP_SAMPLES;
    }
  };
  const catchUp = (): void => searchUntil(history.end - SEARCHED_SAMPLES - BURST_SAMPLES);
  return {
    push: (samples) => history.append(resampler.process(samples), catchUp),
    end: () => searchUntil(history.end),
  };
}
