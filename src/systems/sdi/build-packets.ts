/** Makes audio packets, for the modulator. */
import { withInverse, withParity } from '../../coding/ten-bit-words';
import { AUDIO_CONTROL_DIDS, AUDIO_DATA_DIDS, AUDIO_DATA_USER_WORDS } from '../common/ancillary/identifiers';
import { buildPacket, checksumOf } from '../common/ancillary/packet';
import * as audio from './audio-packet';
import { eccOf } from './ecc';

export interface AudioData {
  group: number;
  blockNumber: number;
  clockPhase: number;
  isHeldOver: boolean;
  startsBlock: boolean;
  /** One for each of the four channels. */
  samples: readonly number[];
  statusBits: readonly number[];
}

export function dataPacket(data: AudioData): Uint16Array {
  const { group, blockNumber, clockPhase, isHeldOver, startsBlock, samples, statusBits } = data;
  const words = buildPacket(AUDIO_DATA_DIDS[group - 1], blockNumber, new Uint16Array(AUDIO_DATA_USER_WORDS));
  words[audio.CLOCK_AT] = clockPhase;
  words[audio.CLOCK_AT + 1] =
    ((clockPhase >> 8) & 0xf) | (Number(isHeldOver) << audio.MPF_BIT) | ((clockPhase >> 12) << 5);
  samples.forEach((sample, channel) => {
    const at = audio.channelAt(channel);
    words[at] = (sample << 4) | (Number(startsBlock && channel % 2 === 0) << audio.Z_BIT);
    words[at + 1] = sample >> 4;
    words[at + 2] = sample >> 12;
    words[at + 3] = ((sample >> 20) & 0xf) | (statusBits[channel] << audio.C_BIT);
    if (!audio.hasSampleParity(words, channel)) words[at + 3] |= 1 << audio.P_BIT;
  });
  words.set(eccOf(words), audio.ECC_AT);
  for (let at = audio.CLOCK_AT; at < words.length; at++) words[at] = withParity(words[at]);
  words[words.length - 1] = checksumOf(words);
  return words;
}

export interface AudioControl {
  group: number;
  frameNumber: number;
  rateHz: number;
  /** In samples, for both pairs. */
  delay?: number;
}

/** Synchronous, with all four channels active. */
export function controlPacket({ group, frameNumber, rateHz, delay }: AudioControl): Uint16Array {
  const rateCode = Number(Object.entries(audio.RATES_HZ).find(([, hz]) => hz === rateHz)?.[0]);
  const delayWords = delay === undefined ? [0, 0, 0] : [(delay << 1) | 1, delay >> 8, delay >> 17];
  const userWords = [frameNumber, rateCode << 1, withParity(0xf), ...delayWords, ...delayWords, 0, 0];
  return buildPacket(AUDIO_CONTROL_DIDS[group - 1], 0, userWords.map(withInverse));
}
