/** What this system's frames hold. Links store all of it. */
import { PREAMBLE_SLOTS, PREAMBLE_UI, type Preamble } from '../../coding/aes3-subframe';
import { BitWriter, hexOfBytes, readUnsigned, reverseBits, type Bits } from '../../coding/bits';
import type { Frame } from '../../frame/frame';
import { STATUS_BITS, statusOfBits } from '../common/channel-status';

/** The tag `kind`. A `measurement` has no bits; `status` and `user` have 192; the others are a subframe's. */
export type Kind = 'status' | 'user' | 'subframe' | 'lostLock' | 'measurement';

/** The tag `error` of a subframe. Of several, the first of these is named. */
export const FAULTS = ['coding', 'parity', 'order', 'blockLength'] as const;
export type Fault = (typeof FAULTS)[number];

/** The tags of a measurement that count, for a summary to add up. */
export const COUNTS = ['subframes', 'invalid', 'userOnes', ...FAULTS, 'lostLock'] as const;
export type Counts = Record<(typeof COUNTS)[number], number>;

export function noCounts(): Counts {
  return { subframes: 0, invalid: 0, userOnes: 0, coding: 0, parity: 0, order: 0, blockLength: 0, lostLock: 0 };
}

export const AUDIO_BITS = 24;
export const VALIDITY_SLOT = 28;
export const USER_SLOT = 29;
export const STATUS_SLOT = 30;
export const PARITY_SLOT = 31;
const DATA_SLOTS = 28;
/** The eight states of the preamble, as if the line had been low before it, and then slots 4 to 31. */
export const SUBFRAME_BITS: number = PREAMBLE_UI + DATA_SLOTS;
const PREAMBLE_STATES: Readonly<Record<number, Preamble | undefined>> = {
  0b11100010: 'X',
  0b11100100: 'Y',
  0b11101000: 'Z',
};

export function bitOfSlot(slot: number): number {
  return PREAMBLE_UI + slot - PREAMBLE_SLOTS;
}

export function bitsOfSubframe(clocks: number, data: number): Bits {
  const writer = new BitWriter();
  for (let cell = 0, state = 0; cell < PREAMBLE_UI; cell++) {
    state ^= ((cell & 1 ? data : clocks) >> (cell >> 1)) & 1;
    writer.write(state, 1);
  }
  return writer.write(reverseBits(data >>> PREAMBLE_SLOTS, DATA_SLOTS), DATA_SLOTS).finish();
}

export function preambleOfBits(bits: Bits): Preamble | undefined {
  return PREAMBLE_STATES[readUnsigned(bits, 0, PREAMBLE_UI)];
}

/** Unsigned. */
export function audioWordOf(bits: Bits): number {
  return reverseBits(readUnsigned(bits, PREAMBLE_UI, AUDIO_BITS), AUDIO_BITS);
}

/** Undefined if the bits do not fit the kind. A frame from a log has no tags. */
export function kindOf({ bits, tags }: Frame): Kind | undefined {
  if (tags?.kind === 'measurement') return 'measurement';
  if (bits.length === STATUS_BITS) return tags?.kind === 'user' ? 'user' : 'status';
  if (bits.length === SUBFRAME_BITS) return tags?.kind === 'lostLock' ? 'lostLock' : 'subframe';
  return undefined;
}

export function numberTag({ tags }: Frame, key: string): number | undefined {
  const value = tags?.[key];
  return typeof value === 'number' ? value : undefined;
}

export function rawOf(frame: Frame): string {
  const { bits } = frame;
  const kind = kindOf(frame);
  if (kind === 'status') return hexOfBytes(statusOfBits(bits));
  if (kind === 'user') return `U ${hexOfBytes(statusOfBits(bits))}`;
  if (kind !== 'subframe') return kind ?? '';
  const flags = readUnsigned(bits, bitOfSlot(VALIDITY_SLOT), 4).toString(2).padStart(4, '0');
  return `${preambleOfBits(bits) ?? '?'} ${audioWordOf(bits).toString(16).padStart(6, '0')} ${flags}`;
}
