/** Bursts of every kind with random content, as the meaning of their bits is not known. */
import { hexOfBits, packBits, unpackNumber } from '../../coding/bits';
import { GOLAY_BITS, GOLAY_HALF_BITS } from '../../coding/golay';
import { Random } from '../../dsp/random';
import { burstSteps, d8pskWaveform } from '../common/vdl/d8psk';
import { scheduleBursts, type DemoChannel } from '../common/vdl/schedule';
import type { Burst, TransmitRequest } from '../system-code';
import { GOLAY, SYNC_WORDS, USER_BITS, USER_CODE, USER_DATA_BITS, userBits, type SyncName } from './codes';
import { DEMO_CHANNEL_HZ } from './index';

type Plan = readonly [sync: SyncName, golayCount: number, user?: 'voice' | 'data'];

const ROUND: readonly Plan[] = [
  ['S2*', 4],
  ['S2', 1, 'voice'],
  ['S1*', 2],
  ['S2', 1, 'data'],
  ['S1', 2],
  ['S2*', 2],
  ['S2', 1, 'data'],
  ['S2*', 5],
  ['S2*', 16],
];

function randomBits(random: Random, [, golayCount, user]: Plan): number[] {
  const numbers = (length: number, below: number): number[] => Array.from({ length }, () => random.integer(0, below));
  const words = numbers(golayCount, 2 ** GOLAY_HALF_BITS).flatMap((data) =>
    unpackNumber(GOLAY.encode(data), GOLAY_BITS),
  );
  if (user === 'data') return [...words, ...userBits(USER_CODE.encode(numbers(USER_DATA_BITS / 8, 256)), 'lsb')];
  return user ? [...words, ...numbers(USER_BITS, 2)] : words;
}

export function modulate(request: TransmitRequest): Iterable<Burst> {
  const random = new Random(request.seed);
  let count = 0;
  const channel: DemoChannel = {
    frequencyHz: DEMO_CHANNEL_HZ,
    pauseS: [0.002, 0.06],
    next(carrier) {
      const plan = ROUND[count++ % ROUND.length];
      const bits = randomBits(random, plan);
      const samples = d8pskWaveform(burstSteps(SYNC_WORDS[plan[0]], bits), request.sampleRateHz, carrier);
      return { samples, sent: [hexOfBits(packBits(bits))] };
    },
  };
  return scheduleBursts(request, [channel]);
}
