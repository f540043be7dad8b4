/** A string of bits, packed with the first in the top of the first byte. Unused bits of the last byte are zero. */
export interface Bits {
  readonly bytes: Uint8Array;
  readonly length: number;
}

export interface BitRange {
  readonly start: number;
  readonly width: number;
}

export function bitAt(bits: Bits, index: number): number {
  return (bits.bytes[index >> 3] >> (7 - (index & 7))) & 1;
}

/** Up to 53 bits, most significant first. Bits past the end read as zero. */
export function readUnsigned(bits: Bits, start: number, width: number): number {
  if (width > 24) return readUnsigned(bits, start, width - 24) * 0x1000000 + readUnsigned(bits, start + width - 24, 24);
  const last = (start + width - 1) >> 3;
  let window = 0;
  for (let at = start >> 3; at <= last; at++) window = (window << 8) | (at < bits.bytes.length ? bits.bytes[at] : 0);
  return (window >>> (8 * last + 8 - start - width)) & ((1 << width) - 1);
}

export function toSigned(value: number, width: number): number {
  const range = width < 31 ? 1 << width : 2 ** width;
  return 2 * value >= range ? value - range : value;
}

export function readSigned(bits: Bits, start: number, width: number): number {
  return toSigned(readUnsigned(bits, start, width), width);
}

export function reverseBits(value: number, width: number): number {
  let reversed = 0;
  for (let index = 0; index < width; index++) reversed = (reversed << 1) | ((value >>> index) & 1);
  return reversed >>> 0;
}

const REVERSED_BYTES = Uint8Array.from({ length: 256 }, (_, byte) => reverseBits(byte, 8));

/** A copy with the bits of each byte reversed, for links that send the lowest first. */
export function reverseEachByte(bytes: Uint8Array): Uint8Array {
  return bytes.map((byte) => REVERSED_BYTES[byte]);
}

/** Up to 32 bits as one 0 or 1 an element, most significant first. */
export function unpackNumber(value: number, width: number): number[] {
  return Array.from({ length: width }, (_, index) => (value >>> (width - 1 - index)) & 1);
}

export function countOnes(value: number): number {
  let count = 0;
  for (let rest = value; rest !== 0; rest &= rest - 1) count++;
  return count;
}

export class BitWriter {
  private readonly bytes: number[] = [];
  length = 0;

  /** Most significant bit first; a negative value is written in two's complement. */
  write(value: number, width: number): this {
    if (width > 24) return this.write(Math.floor(value / 0x1000000), width - 24).write(value % 0x1000000, 24);
    for (let left = width; left > 0;) {
      const room = 8 - (this.length & 7);
      const count = Math.min(room, left);
      if (room === 8) this.bytes.push(0);
      left -= count;
      this.bytes[this.length >> 3] |= ((value >> left) & ((1 << count) - 1)) << (room - count);
      this.length += count;
    }
    return this;
  }

  append(bits: Bits, start = 0, width: number = bits.length - start): this {
    for (let done = 0; done < width; done += 24) {
      const count = Math.min(24, width - done);
      this.write(readUnsigned(bits, start + done, count), count);
    }
    return this;
  }

  finish(): Bits {
    return { bytes: new Uint8Array(this.bytes), length: this.length };
  }
}

export function sliceBits(bits: Bits, start: number, width: number = bits.length - start): Bits {
  return new BitWriter().append(bits, start, width).finish();
}

export function bitsOfBytes(bytes: Uint8Array): Bits {
  return { bytes, length: 8 * bytes.length };
}

/** From one 0 or 1 an element. */
export function packBits(values: ArrayLike<number>): Bits {
  const bytes = new Uint8Array((values.length + 7) >> 3);
  let byte = 0;
  for (let index = 0; index < values.length; index++) {
    byte = (byte << 1) | values[index];
    if ((index & 7) === 7) bytes[index >> 3] = byte;
  }
  if (values.length & 7) bytes[bytes.length - 1] = byte << (8 - (values.length & 7));
  return { bytes, length: values.length };
}

export function unpackBits(bits: Bits): Uint8Array {
  const values = new Uint8Array(bits.length);
  for (let index = 0; index < bits.length; index++) values[index] = bitAt(bits, index);
  return values;
}

/** Upper case, as wide as `width` bits need. */
export function hexOfNumber(value: number, width: number): string {
  return value
    .toString(16)
    .toUpperCase()
    .padStart((width + 3) >> 2, '0');
}

/** Lower case; a last partial digit is filled with zeros. */
export function hexOfBits(bits: Bits, start = 0, width: number = bits.length - start): string {
  let hex = '';
  for (let done = 0; done < width; done += 4) {
    const count = Math.min(4, width - done);
    hex += '0123456789abcdef'[readUnsigned(bits, start + done, count) << (4 - count)];
  }
  return hex;
}

export function hexOfBytes(bytes: Uint8Array): string {
  return hexOfBits(bitsOfBytes(bytes));
}

/** Undefined unless the text is hex digits alone. */
export function bitsOfHex(hex: string): Bits | undefined {
  if (!/^[0-9a-f]+$/i.test(hex)) return undefined;
  const writer = new BitWriter();
  for (const digit of hex) writer.write(parseInt(digit, 16), 4);
  return writer.finish();
}
