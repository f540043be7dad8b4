import { hexOfBytes } from '../../coding/bits';
import { Random } from '../../dsp/random';
import { d8pskWaveform } from '../common/vdl/d8psk';
import { scheduleBursts, type DemoChannel } from '../common/vdl/schedule';
import type { Burst, TransmitRequest } from '../system-code';
import { CHANNELS } from './index';
import { stepsOfFrames } from './radio/burst';
import { trafficOf } from './traffic';

export function modulate(request: TransmitRequest): Iterable<Burst> {
  const random = new Random(request.seed);
  const channels = CHANNELS.map(({ frequencyHz }, index): DemoChannel => {
    const traffic = trafficOf(random, index);
    return {
      frequencyHz,
      pauseS: [0.03, 0.5],
      next(carrier) {
        const frames = traffic.next().value as Uint8Array[];
        return {
          samples: d8pskWaveform(stepsOfFrames(frames), request.sampleRateHz, carrier),
          sent: frames.map((frame) => hexOfBytes(frame)),
        };
      },
    };
  });
  return scheduleBursts(request, channels);
}
