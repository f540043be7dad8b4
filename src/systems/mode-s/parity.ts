/** The 24 parity bits that end every reply (Annex 10 vol. IV, "Error protection"). */
import { Crc } from '../../coding/crc';

export const SHORT_BITS = 56;
export const LONG_BITS = 112;
export const PARITY_BITS = 24;
export const FORMAT_BITS = 5;

export const ALL_CALL_REPLY = 11;
export const SQUITTER = 17;
export const NON_TRANSPONDER_SQUITTER = 18;
/** Formats whose parity is overlaid with the address, which stands nowhere else in them. */
const OVERLAID_FORMATS = [0, 4, 5, 16, 20, 21];

const CRC = new Crc({ width: PARITY_BITS, polynomial: 0xfff409, initial: 0, reflected: false, finalXor: 0 });

export const formatOf = (bytes: Uint8Array): number => bytes[0] >> 3;
export const bitCountOf = (format: number): number => (format < 16 ? SHORT_BITS : LONG_BITS);
export const isOverlaid = (format: number): boolean => OVERLAID_FORMATS.includes(format);
export const isAnnounced = (format: number): boolean =>
  format === ALL_CALL_REPLY || format === SQUITTER || format === NON_TRANSPONDER_SQUITTER;

export const wordAt = (bytes: Uint8Array, at: number): number =>
  (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2];

/** What the parity was overlaid with, if no bit is wrong: nothing, an interrogator's code or the address. */
export function overlayOf(bytes: Uint8Array): number {
  return CRC.ofBytes(bytes, 0, bytes.length - 3) ^ wordAt(bytes, bytes.length - 3);
}

/** Fills in the last three bytes. */
export function setParity(bytes: Uint8Array, overlay: number): Uint8Array {
  const parity = CRC.ofBytes(bytes, 0, bytes.length - 3) ^ overlay;
  bytes.set([parity >> 16, parity >> 8, parity], bytes.length - 3);
  return bytes;
}
