/** The six-bit characters in which NMEA sentences carry a message (IEC 61162-1). */
import { readUnsigned, type Bits } from '../../coding/bits';

const ALPHABET = '0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVW`abcdefghijklmnopqrstuvw';
const VALUES = Int8Array.from({ length: 128 }, (_, code) => ALPHABET.indexOf(String.fromCharCode(code)));

/** The last character is filled with zeros. */
export function payloadOf(message: Bits): string {
  let payload = '';
  for (let at = 0; at < message.length; at += 6) payload += ALPHABET[readUnsigned(message, at, 6)];
  return payload;
}

export function fillBitsOf(message: Bits): number {
  return (6 - (message.length % 6)) % 6;
}

/** Undefined if a character is not of the alphabet. */
export function messageOf(payload: string, fillBits = 0): Bits | undefined {
  const length = Math.max(0, 6 * payload.length - fillBits);
  const bytes = new Uint8Array((length + 7) >> 3);
  for (let index = 0; index < payload.length; index++) {
    const value = VALUES[payload.charCodeAt(index)] ?? -1;
    if (value < 0) return undefined;
    const at = (6 * index) >> 3;
    const placed = value << (10 - ((6 * index) & 7));
    if (at < bytes.length) bytes[at] |= placed >> 8;
    if (at + 1 < bytes.length) bytes[at + 1] |= placed;
  }
  if (length % 8 !== 0) bytes[bytes.length - 1] &= 0xff00 >> (length % 8);
  return { bytes, length };
}
