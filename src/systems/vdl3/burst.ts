import { packBits } from '../../coding/bits';
import { GOLAY_BITS } from '../../coding/golay';
import type { Check } from '../../frame/frame';
import { BITS_PER_SYMBOL, WORD_SYMBOLS } from '../common/vdl/d8psk';
import type { BurstFormat, BurstFrame } from '../common/vdl/d8psk-receiver';
import { DOUBTFUL, softBits, symbolOfAirBit, type SoftBits } from '../common/vdl/soft-bits';
import type { Symbols } from '../common/vdl/symbols';
import {
  BIT_ORDERS,
  DOWNLINK_WORDS,
  GOLAY,
  golayCountOf,
  golayWordAt,
  MANAGEMENT_WORD_COUNTS,
  SYNC_WORDS,
  USER_CODE,
  userBits,
  userOctets,
  VOICE_OR_DATA_BITS,
  type SyncName,
} from './codes';
import { CAPTURE_HZ } from './index';

const GOLAY_SYMBOLS = GOLAY_BITS / BITS_PER_SYMBOL;
/** A voice burst has only one Golay word to vouch for it, so the synchronisation word must do most of that. */
const LEAST_MATCH = 0.92;
/** A burst has ended where so many symbols have less than this share of its word's power. */
const QUIET_SYMBOLS = 4;
const QUIET_SHARE = 0.25;

/** The count of Golay words that comes nearest to where the signal ends. */
function managementWordCount({ points }: Symbols): number {
  let end = WORD_SYMBOLS;
  const powerFrom = (k: number): number =>
    points.subarray(2 * k, 2 * (k + QUIET_SYMBOLS)).reduce((sum, value) => sum + value * value, 0) / QUIET_SYMBOLS;
  while (powerFrom(end) > QUIET_SHARE) end++;
  const apart = (count: number): number => Math.abs(WORD_SYMBOLS + count * GOLAY_SYMBOLS - end);
  return MANAGEMENT_WORD_COUNTS.reduce((best, count) => (apart(count) < apart(best) ? count : best));
}

/**
 * In place. More than half of all words lie within three bits of the code, so a correction must also be likely: of the
 * bits that it changes, all must have been in doubt, or all but one where other words vouch for the burst too.
 */
function correctGolayWords(bits: Uint8Array, { margins }: SoftBits): boolean {
  const count = golayCountOf(bits.length);
  for (let index = 0; index < count; index++) {
    const errors = GOLAY.errorsOf(golayWordAt(bits, index));
    if (errors === undefined) return false;
    let surprises = 0;
    for (let bit = 0; bit < GOLAY_BITS; bit++) {
      if (((errors >> (GOLAY_BITS - 1 - bit)) & 1) === 0) continue;
      bits[GOLAY_BITS * index + bit] ^= 1;
      if (margins[GOLAY_BITS * index + bit] > DOUBTFUL) surprises++;
    }
    if (surprises > (count > 1 ? 1 : 0)) return false;
  }
  return true;
}

/** In place. False for voice, and for data beyond repair: nothing known here tells those apart. */
function correctUserData(bits: Uint8Array): boolean {
  return BIT_ORDERS.some((order) => {
    const octets = userOctets(bits, order);
    if (USER_CODE.decode(octets) === undefined) return false;
    bits.set(userBits(octets, order), GOLAY_BITS);
    return true;
  });
}

function readBurst(sync: SyncName, symbols: Symbols): BurstFrame {
  const received = softBits(symbols);
  const bits = received.values.slice();
  const isSound = correctGolayWords(bits, received);
  const isAllChecked = isSound && (sync !== 'S2' || correctUserData(bits));
  const correctedBits = isSound ? [...bits.keys()].filter((bit) => bits[bit] !== received.values[bit]) : [];
  const checked: Check = correctedBits.length > 0 ? 'corrected' : 'ok';
  return {
    bits: packBits(isSound ? bits : received.values),
    check: isAllChecked ? checked : isSound ? 'none' : 'failed',
    correctedBits: correctedBits.length > 0 ? correctedBits : undefined,
    tags: { sync },
    symbolOfBit: () => Int32Array.from(bits, (_, bit) => symbolOfAirBit(bit)),
  };
}

export const MODE_3_BURST: BurstFormat = {
  words: Object.values(SYNC_WORDS),
  captureHz: CAPTURE_HZ,
  headSymbols: Math.max(...MANAGEMENT_WORD_COUNTS) * GOLAY_SYMBOLS,
  mostSymbols: VOICE_OR_DATA_BITS / BITS_PER_SYMBOL,
  headOf(symbols) {
    const { word, match } = symbols.sync;
    const sync = (Object.keys(SYNC_WORDS) as SyncName[]).find((name) => SYNC_WORDS[name] === word);
    if (!sync || match < LEAST_MATCH) return undefined;
    const wordCount = sync === 'S2*' ? managementWordCount(symbols) : DOWNLINK_WORDS;
    const symbolCount = sync === 'S2' ? VOICE_OR_DATA_BITS / BITS_PER_SYMBOL : wordCount * GOLAY_SYMBOLS;
    return { symbolCount, read: (whole) => [readBurst(sync, whole)] };
  },
};
