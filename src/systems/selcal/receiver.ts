import { EnvelopeDetector } from '../../dsp/envelope-detector';
import type { Receiver, ReceiverContext } from '../system-code';
import { bandTuning, tuningAfter, windowReceiver, type Tuning } from '../common/window-receiver';
import { CallWatcher, DELAY_S, HOLD_S } from './call-watcher';
import { HF_BANDS, MOST_OFFSET_HZ } from './index';
import { HOP_S, RATE_HZ, STRETCH_S } from './lines';
import { TONES_HZ } from './tones';

/** The band that is kept holds the carrier as well as the tones. */
const CENTER_HZ = 750;
const MEMORY_S = 7;
const MIDDLE_TONE_HZ = Math.round((Math.min(...TONES_HZ) + Math.max(...TONES_HZ)) / 2);

function callReceiver(context: ReceiverContext, tuning: Tuning, { leavesAm = false, isAudio = false } = {}): Receiver {
  return windowReceiver(context, tuning, {
    hopS: HOP_S,
    memoryS: MEMORY_S,
    flushS: DELAY_S + STRETCH_S + HOLD_S,
    create: (band, emit) =>
      new CallWatcher(
        band,
        (reception) => emit(isAudio ? { signalOffsetHz: MIDDLE_TONE_HZ, ...reception } : reception),
        leavesAm,
      ),
  });
}

export function audioReceiver(context: ReceiverContext): Receiver {
  return callReceiver(context, bandTuning(context.sampleRateHz, CENTER_HZ, RATE_HZ), { isAudio: true });
}

/** With or without a carrier. Outside its bands the AM mode listens too, and a call must not be reported by both. */
export function hfReceiver(context: ReceiverContext): Receiver {
  const { sampleRateHz, frequencyHz = NaN } = context;
  const isInBand = HF_BANDS.some(
    ({ fromHz, toHz }) => frequencyHz >= fromHz - MOST_OFFSET_HZ && frequencyHz <= toHz + MOST_OFFSET_HZ,
  );
  return callReceiver(context, bandTuning(sampleRateHz, CENTER_HZ, RATE_HZ, 2), { leavesAm: !isInBand });
}

export function vhfReceiver(context: ReceiverContext): Receiver {
  const { sampleRateHz } = context;
  return callReceiver(
    context,
    tuningAfter(new EnvelopeDetector(sampleRateHz), bandTuning(sampleRateHz, CENTER_HZ, RATE_HZ)),
  );
}
