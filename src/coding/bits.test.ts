import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  bitsOfBytes,
  bitsOfHex,
  BitWriter,
  hexOfBits,
  packBits,
  readSigned,
  readUnsigned,
  sliceBits,
  unpackBits,
} from './bits';
import { Crc, CRC_16_X25, CRC_32 } from './crc';

test('a value of any width reads back from any place', () => {
  const entry = fc
    .integer({ min: 1, max: 48 })
    .chain((width) =>
      fc.tuple(fc.integer({ min: -(2 ** (width - 1)), max: 2 ** (width - 1) - 1 }), fc.constant(width)),
    );
  const readsBack = (entries) => {
    const bits = entries.reduce((writer, [value, width]) => writer.write(value, width), new BitWriter()).finish();
    const text = entries.map(([value, width]) => BigInt.asUintN(width, BigInt(value)).toString(2).padStart(width, '0'));
    expect(unpackBits(bits).join('')).toBe(text.join(''));
    let start = 0;
    for (const [value, width] of entries) {
      expect(readSigned(bits, start, width)).toBe(value);
      start += width;
    }
  };
  fc.assert(fc.property(fc.array(entry), readsBack), { seed: 1 });
});

test('hex, slices and packing', () => {
  const bits = bitsOfHex('d3A9F')!;
  expect(hexOfBits(bits)).toBe('d3a9f');
  expect(hexOfBits(sliceBits(bits, 4, 9))).toBe('3a8');
  expect(packBits(unpackBits(bits))).toEqual(bits);
  expect(readUnsigned(bits, 16, 16)).toBe(0xf000);
  expect(bitsOfHex('12 g')).toBeUndefined();
});

test('CRCs give the catalogue check values', () => {
  const digits = new TextEncoder().encode('123456789');
  const mpeg2 = new Crc({ width: 32, polynomial: 0x04c11db7, initial: 0xffffffff, reflected: false, finalXor: 0 });
  const gsm3 = new Crc({ width: 3, polynomial: 3, initial: 0, reflected: false, finalXor: 7 });
  expect([CRC_16_X25, CRC_32, mpeg2, gsm3].map((crc) => crc.ofBytes(digits))).toEqual([
    0x906e, 0xcbf43926, 0x0376e6e7, 4,
  ]);
  expect(mpeg2.ofBits(bitsOfBytes(digits))).toBe(0x0376e6e7);
});
