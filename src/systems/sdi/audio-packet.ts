/** The words of audio data and control packets (ITU-R BT.1365-1 §5 and §6), counted from the DID. */
import { toSigned } from '../../coding/bits';
import { AUDIO_DATA_USER_WORDS, audioGroupOf, controlGroupOf } from '../common/ancillary/identifiers';
import { DID_AT, OVERHEAD_WORDS, SECOND_AT, USER_AT } from '../common/ancillary/packet';

export const GROUP_COUNT = 8;
export const GROUP_CHANNELS = 4;
export const FULL_SCALE = 2 ** 23;

export const DATA_WORDS = OVERHEAD_WORDS + AUDIO_DATA_USER_WORDS;
export const CLOCK_AT = USER_AT;
export const CHANNEL_WORDS = 4;
export const ECC_AT = USER_AT + 18;
export const ECC_WORDS = 6;
/** Bits of a channel's first word, and of its last. */
export const Z_BIT = 3;
export const [V_BIT, U_BIT, C_BIT, P_BIT] = [4, 5, 6, 7];
/** Of the second clock word. */
export const MPF_BIT = 4;
export const BLOCK_NUMBERS = 255;

export const CONTROL_WORDS = OVERHEAD_WORDS + 11;
export const FRAME_NUMBER_AT = USER_AT;
export const RATE_AT = USER_AT + 1;
export const ACTIVE_AT = USER_AT + 2;
export const DELAY_AT = USER_AT + 3;
export const DELAY_WORDS = 3;
/** By the code of Table 8. */
export const RATES_HZ: Readonly<Record<number, number | undefined>> = { 0: 48_000, 1: 44_100, 2: 32_000, 4: 96_000 };
/** At this rate a pair of channels holds two samples of one signal (§4.3). */
export const DOUBLE_RATE_HZ = 96_000;

/** From 1; 0 for any other packet. */
export function dataGroupOf(words: Uint16Array): number {
  return words.length === DATA_WORDS ? audioGroupOf(words[DID_AT]) : 0;
}

export function controlledGroupOf(words: Uint16Array): number {
  return words.length === CONTROL_WORDS ? controlGroupOf(words[DID_AT]) : 0;
}

/** `channel` is from 0 to 3. */
export function channelAt(channel: number): number {
  return USER_AT + 2 + CHANNEL_WORDS * channel;
}

export function sampleOf(words: Uint16Array, channel: number): number {
  const at = channelAt(channel);
  const middle = ((words[at + 1] & 0xff) << 12) | ((words[at + 2] & 0xff) << 20);
  return (((words[at] & 0xf0) << 4) | middle | (words[at + 3] << 28)) >> 8;
}

/** V, U, C or P. */
export function flagOf(words: Uint16Array, channel: number, bit: number): number {
  return (words[channelAt(channel) + 3] >> bit) & 1;
}

/** Z is sent once for a pair (§5.2.2.2). */
export function startsBlock(words: Uint16Array, channel: number): boolean {
  return ((words[channelAt(channel & 2)] >> Z_BIT) & 1) === 1;
}

/** AES3's even parity, over the sample, V, U, C and P. */
export function hasSampleParity(words: Uint16Array, channel: number): boolean {
  const at = channelAt(channel);
  let folded = (words[at] & 0xf0) ^ words[at + 1] ^ words[at + 2] ^ words[at + 3];
  folded ^= (folded & 0xff) >> 4;
  folded ^= (folded & 0xf) >> 2;
  return ((folded ^ (folded >> 1)) & 1) === 0;
}

export function clockPhaseOf(words: Uint16Array): number {
  const high = words[CLOCK_AT + 1];
  return (words[CLOCK_AT] & 0xff) | ((high & 0xf) << 8) | ((high & 0x20) << 7);
}

export function blockNumberOf(words: Uint16Array): number {
  return words[SECOND_AT] & 0xff;
}

/** How many packets lie between two block numbers; 0 if either is not counted. */
export function blocksBetween(last: number, next: number): number {
  return last === 0 || next === 0 ? 0 : (next - last - 1 + BLOCK_NUMBERS) % BLOCK_NUMBERS;
}

export function rateCodeOf(words: Uint16Array): number {
  return (words[RATE_AT] >> 1) & 7;
}

/** In samples; null if the packet gives none. `pair` is 0 or 1. */
export function delayOf(words: Uint16Array, pair: number): number | null {
  const at = DELAY_AT + DELAY_WORDS * pair;
  const delay = ((words[at] & 0x1ff) >> 1) | ((words[at + 1] & 0x1ff) << 8) | ((words[at + 2] & 0x1ff) << 17);
  return words[at] & 1 ? toSigned(delay, 26) : null;
}
