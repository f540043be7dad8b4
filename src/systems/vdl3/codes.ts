/** What a Mode 3 burst is made of: its synchronisation word, Golay words, and a Reed-Solomon word of user data. */
import { Golay, GOLAY_BITS } from '../../coding/golay';
import { ReedSolomon } from '../../coding/reed-solomon';
import type { SyncWord } from '../common/vdl/d8psk';

export type SyncName = 'S1' | 'S1*' | 'S2' | 'S2*';

/** A starred word has every step but the first turned by half. */
const starred = (word: SyncWord): SyncWord => word.map((step, index) => (index === 0 ? step : step ^ 4));
const S1: SyncWord = [0, 5, 1, 1, 3, 4, 0, 2, 7, 4, 2, 5, 3, 6, 7, 6];
const S2: SyncWord = [0, 5, 2, 3, 0, 7, 1, 3, 7, 6, 2, 4, 1, 4, 6, 5];
export const SYNC_WORDS: Readonly<Record<SyncName, SyncWord>> = { S1, 'S1*': starred(S1), S2, 'S2*': starred(S2) };

export const GOLAY: Golay = new Golay([
  0xd71, 0x7c9, 0xe95, 0x63b, 0xe6c, 0xb36, 0x99b, 0x5bc, 0x2de, 0x16f, 0xdc6, 0xae3,
]);

export const USER_CODE: ReedSolomon = new ReedSolomon({
  fieldPolynomial: 0x187,
  firstRoot: 120,
  length: 72,
  parityCount: 10,
});
export const USER_BITS: number = 8 * USER_CODE.length;
export const USER_DATA_BITS: number = USER_BITS - 8 * USER_CODE.parityCount;
export const VOICE_OR_DATA_BITS: number = GOLAY_BITS + USER_BITS;

/** The Golay words of a downlink; and of the bursts that S2* begins: a poll response, uplinks and a handoff check. */
export const DOWNLINK_WORDS = 2;
export const HANDOFF_WORDS = 5;
export const MANAGEMENT_WORD_COUNTS: readonly number[] = [DOWNLINK_WORDS, 4, HANDOFF_WORDS, 16];

export function golayCountOf(bitCount: number): number {
  return bitCount === VOICE_OR_DATA_BITS ? 1 : Math.floor(bitCount / GOLAY_BITS);
}

/** Which end of an octet is sent first. The standard's text does not say, so both are tried. */
export type BitOrder = 'lsb' | 'msb';
export const BIT_ORDERS: readonly BitOrder[] = ['lsb', 'msb'];

const placeOf = (bit: number, order: BitOrder): number => (order === 'lsb' ? bit & 7 : ~bit & 7);

/** From the bits of a whole burst, one an element. */
export function userOctets(bits: Uint8Array, order: BitOrder): Uint8Array {
  const octets = new Uint8Array(USER_CODE.length);
  for (let bit = 0; bit < USER_BITS; bit++) octets[bit >> 3] |= bits[GOLAY_BITS + bit] << placeOf(bit, order);
  return octets;
}

export function userBits(octets: Uint8Array, order: BitOrder): number[] {
  return Array.from({ length: USER_BITS }, (_, bit) => (octets[bit >> 3] >> placeOf(bit, order)) & 1);
}

/** The order in which the user information is a word of the code, if it is. */
export function dataOrderOf(bits: Uint8Array): BitOrder | undefined {
  return BIT_ORDERS.find((order) => USER_CODE.decode(userOctets(bits, order)) === 0);
}

export function golayWordAt(bits: Uint8Array, index: number): number {
  return bits.subarray(GOLAY_BITS * index, GOLAY_BITS * (index + 1)).reduce((word, bit) => (word << 1) | bit, 0);
}
