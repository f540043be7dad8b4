import type { Bits } from '../../../coding/bits';
import { dbToPower } from '../../../dsp/decibels';
import { Random } from '../../../dsp/random';
import type { Burst, TransmitRequest } from '../../system-code';
import { CHANNELS, SLOTS_PER_SECOND, slotsFor } from '../air';
import { payloadOf } from '../armour';
import { audioOfBurst, burstLevels, iqOfBurst } from './burst';
import { Harbour, type Transmitter } from './harbour';

/** Even the rarest message is first sent within this time, so that a short demo has names on its map. */
const INTRODUCTIONS_S = 20;
/** Leaves room for both channels at once, and for noise. */
const STRONGEST_AMPLITUDE = 0.45;
const AUDIO_AMPLITUDE = 0.3;

interface Transmission {
  slot: number;
  channel: number;
  message: Bits;
  station: Transmitter;
}

/** Each service takes the first free slot once it is due, on the channels in turn. */
function* schedule({ durationS, seed }: TransmitRequest, channelCount: number): Generator<Transmission> {
  const random = new Random(seed);
  const turns = new Harbour(random).services.map((service) => ({
    service,
    due: 1 + random.uniform(0, Math.min(service.intervalS, INTRODUCTIONS_S, 0.9 * durationS) * SLOTS_PER_SECOND),
    channel: random.integer(0, channelCount),
  }));
  const freeFrom = new Array<number>(channelCount).fill(0);
  const slotCount = Math.floor(durationS * SLOTS_PER_SECOND);
  for (let slot = 0; slot < slotCount; slot++) {
    for (const turn of turns) {
      const { service, channel } = turn;
      if (turn.due > slot || freeFrom[channel] > slot) continue;
      const message = service.message(slot);
      if (slot + slotsFor(message.length) > slotCount) continue;
      freeFrom[channel] = slot + slotsFor(message.length);
      turn.due += service.intervalS * SLOTS_PER_SECOND;
      turn.channel = (channel + 1) % channelCount;
      yield { slot, channel, message, station: service.station };
    }
  }
}

function* modulate(request: TransmitRequest, isIq: boolean): Generator<Burst> {
  const { sampleRateHz } = request;
  for (const { slot, channel, message, station } of schedule(request, isIq ? 2 : 1)) {
    const start = (slot / SLOTS_PER_SECOND) * sampleRateHz;
    const amplitude = isIq ? STRONGEST_AMPLITUDE * Math.sqrt(dbToPower(station.levelDb)) : AUDIO_AMPLITUDE;
    const shape = { sampleRateHz, amplitude, offsetHz: station.offsetHz, delay: start % 1 };
    yield {
      startSample: Math.floor(start),
      samples: (isIq ? iqOfBurst : audioOfBurst)(burstLevels(message, slot % 2 ? 1 : -1), shape),
      frequencyHz: isIq ? CHANNELS[channel].frequencyHz : undefined,
      sent: [payloadOf(message)],
    };
  }
}

export const modulateIq = (request: TransmitRequest): Iterable<Burst> => modulate(request, true);
export const modulateAudio = (request: TransmitRequest): Iterable<Burst> => modulate(request, false);
