import { Random } from '../../../dsp/random';
import type { Burst, TransmitRequest } from '../../system-code';
import type { Carrier } from './d8psk';

/** Transmitters are within 5 ppm. */
const MOST_ERROR_HZ = 600;

export interface DemoChannel {
  frequencyHz?: number;
  /** From the end of a burst to the next. */
  pauseS: readonly [least: number, most: number];
  next(carrier: Carrier): Pick<Burst, 'samples' | 'sent'>;
}

/** The bursts of several channels in order of time, each from another distance. None is cut off by the end. */
export function* scheduleBursts(request: TransmitRequest, channels: readonly DemoChannel[]): Generator<Burst> {
  const { sampleRateHz, durationS, seed } = request;
  const random = new Random(seed + 0x5eed);
  const startsS = channels.map(({ pauseS }) => random.uniform(...pauseS));
  for (;;) {
    const index = startsS.indexOf(Math.min(...startsS));
    const startS = startsS[index];
    if (startS >= durationS) return;
    const { frequencyHz, pauseS } = channels[index];
    const { samples, sent } = channels[index].next({
      amplitude: random.uniform(0.06, 0.2),
      errorHz: random.uniform(-MOST_ERROR_HZ, MOST_ERROR_HZ),
      phase: random.uniform(0, 2 * Math.PI),
    });
    const endS = startS + samples.length / 2 / sampleRateHz;
    if (endS <= durationS) yield { startSample: Math.round(startS * sampleRateHz), samples, frequencyHz, sent };
    startsS[index] = endS + random.uniform(...pauseS);
  }
}
