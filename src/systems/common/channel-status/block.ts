/** The AES3 channel-status block: 24 bytes, each sent least significant bit first (BS.647-3, Part 3 §3.3). */
import { readUnsigned, reverseBits, reverseEachByte, type Bits } from '../../../coding/bits';
import { Crc } from '../../../coding/crc';
import type { Check } from '../../../frame/frame';

export const STATUS_BYTES = 24;
export const STATUS_BITS = 192;
export const CRCC_BYTE = 23;

const CRCC = new Crc({ width: 8, polynomial: 0x1d, initial: 0xff, reflected: true, finalXor: 0 });

/** What byte 23 of a professional block must be (Part 3 §3.3.12). */
export function crccOf(status: Uint8Array): number {
  return CRCC.ofBytes(status, 0, CRCC_BYTE);
}

export function isProfessional(status: Uint8Array): boolean {
  return (status[0] & 1) === 1;
}

/** Consumer blocks have no check. */
export function checkOfStatus(status: Uint8Array): Check {
  if (!isProfessional(status)) return 'none';
  return crccOf(status) === status[CRCC_BYTE] ? 'ok' : 'failed';
}

/** Up to 32 bits from bit number `first` of the block on, the first being the least significant. */
export function statusNumber(status: Uint8Array, first: number, width: number): number {
  let value = 0;
  for (let at = first + width - 1; at >= first; at--) value = 2 * value + ((status[at >> 3] >> (at & 7)) & 1);
  return value;
}

export function setStatusNumber(status: Uint8Array, first: number, width: number, value: number): void {
  for (let bit = 0; bit < width; bit++) {
    const at = first + bit;
    status[at >> 3] = (status[at >> 3] & ~(1 << (at & 7))) | (((value >>> bit) & 1) << (at & 7));
  }
}

/** The block's bits in the order in which they are sent. */
export function bitsOfStatus(status: Uint8Array): Bits {
  return { bytes: reverseEachByte(status), length: STATUS_BITS };
}

/** From 192 bits in the order in which they were sent. */
export function statusOfBits(bits: Bits, start = 0): Uint8Array {
  return Uint8Array.from({ length: STATUS_BYTES }, (_, at) => reverseBits(readUnsigned(bits, start + 8 * at, 8), 8));
}
