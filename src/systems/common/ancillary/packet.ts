/** An ancillary packet (ITU-R BT.1364), as its words from the DID to the checksum. */
import { hasParity, withInverse, withParity } from '../../../coding/ten-bit-words';

export const FLAG: readonly number[] = [0x000, 0x3ff, 0x3ff];
export const DID_AT = 0;
/** The SDID, or the block number. */
export const SECOND_AT = 1;
export const COUNT_AT = 2;
export const USER_AT = 3;
export const OVERHEAD_WORDS = 4;
export const MOST_PACKET_WORDS = OVERHEAD_WORDS + 255;

/** What the last word must be. */
export function checksumOf(words: Uint16Array): number {
  let sum = 0;
  for (let at = 0; at < words.length - 1; at++) sum += words[at];
  return withInverse(sum);
}

export function isWhole(words: Uint16Array): boolean {
  return words.length === OVERHEAD_WORDS + (words[COUNT_AT] & 0xff);
}

/** Why a packet cannot be trusted. Its user words need not have parity, so only its header's counts. */
export function flawOf(words: Uint16Array): 'length' | 'checksum' | 'parity' | undefined {
  if (!isWhole(words)) return hasParity(words[COUNT_AT]) ? 'length' : 'parity';
  if (checksumOf(words) !== words[words.length - 1]) return 'checksum';
  return hasParity(words[DID_AT]) && hasParity(words[SECOND_AT]) && hasParity(words[COUNT_AT]) ? undefined : 'parity';
}

/** From an 8-bit DID and SDID or block number, and whole user words. */
export function buildPacket(did: number, second: number, userWords: ArrayLike<number>): Uint16Array {
  const words = new Uint16Array(OVERHEAD_WORDS + userWords.length);
  words.set([did, second, userWords.length].map(withParity));
  words.set(userWords, USER_AT);
  words[words.length - 1] = checksumOf(words);
  return words;
}

/** A packet after its error-correcting code has had its say. */
export interface Verdict {
  words: Uint16Array;
  check: 'ok' | 'corrected' | 'failed';
  /** What came, if it was changed. */
  received?: Uint16Array;
}

export function plainVerdict(words: Uint16Array): Verdict {
  return { words, check: flawOf(words) ? 'failed' : 'ok' };
}
