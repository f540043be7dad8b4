import { bitAt, reverseBits, type Bits } from './bits';

/** The usual catalogue parameters, for widths up to 32. */
export interface CrcParameters {
  width: number;
  /** Without its top term, and not reflected. */
  polynomial: number;
  initial: number;
  /** Bytes enter, and the result leaves, least significant bit first. */
  reflected: boolean;
  finalXor: number;
}

export class Crc {
  private readonly table: Int32Array;
  /** A plain register is kept at the top of 32 bits, a reflected one at the bottom. */
  private readonly taps: number;
  private readonly initial: number;

  constructor(private readonly parameters: CrcParameters) {
    const { width, polynomial, initial, reflected } = parameters;
    this.taps = reflected ? reverseBits(polynomial, width) : polynomial << (32 - width);
    this.initial = reflected ? reverseBits(initial, width) : initial << (32 - width);
    this.table = Int32Array.from({ length: 256 }, (_, byte) => {
      let register = reflected ? byte : byte << 24;
      for (let bit = 0; bit < 8; bit++) register = this.shift(register, 0);
      return register;
    });
  }

  ofBytes(bytes: Uint8Array, start = 0, end: number = bytes.length): number {
    const { table } = this;
    let register = this.initial;
    if (this.parameters.reflected) {
      for (let at = start; at < end; at++) register = (register >>> 8) ^ table[(register ^ bytes[at]) & 0xff];
    } else {
      for (let at = start; at < end; at++) register = (register << 8) ^ table[(register >>> 24) ^ bytes[at]];
    }
    return this.result(register);
  }

  /** Over any number of bits, taken in the order in which they stand. */
  ofBits(bits: Bits, start = 0, width: number = bits.length - start): number {
    let register = this.initial;
    for (let at = start; at < start + width; at++) register = this.shift(register, bitAt(bits, at));
    return this.result(register);
  }

  private shift(register: number, bit: number): number {
    if (this.parameters.reflected) return (register >>> 1) ^ ((register ^ bit) & 1 ? this.taps : 0);
    return (register << 1) ^ ((register >>> 31) ^ bit ? this.taps : 0);
  }

  private result(register: number): number {
    const { width, reflected, finalXor } = this.parameters;
    return ((reflected ? register : register >>> (32 - width)) ^ finalXor) >>> 0;
  }
}

/** The frame check sequence of HDLC. */
export const CRC_16_X25: Crc = new Crc({
  width: 16,
  polynomial: 0x1021,
  initial: 0xffff,
  reflected: true,
  finalXor: 0xffff,
});

/** As in zlib and Ethernet. */
export const CRC_32: Crc = new Crc({
  width: 32,
  polynomial: 0x04c11db7,
  initial: 0xffffffff,
  reflected: true,
  finalXor: 0xffffffff,
});
