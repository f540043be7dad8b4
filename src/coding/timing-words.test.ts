import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BitWriter, packBits } from './bits';
import { Crc } from './crc';
import { packWords, unpackWords, withParity } from './ten-bit-words';
import { advanceLineCrcs, lineNumberOf, lineNumberWords, timingWord } from './timing-words';

const words = fc.array(fc.integer({ min: 0, max: 0x3ff }), { minLength: 1, maxLength: 60 });
const RUNS = { seed: 1, numRuns: 50 };

test('timing words are those of BT.656', () => {
  const all = Array.from({ length: 8 }, (_, flags) => timingWord(flags << 6));
  expect(all).toEqual([0x200, 0x274, 0x2ac, 0x2d8, 0x31c, 0x368, 0x3b0, 0x3c4]);
});

test('parity gives the identifiers that BT.1365 and BT.1685 print', () => {
  expect([0xe7, 0xe6, 0x18, 0x43, 0x5f, 0xfe].map(withParity)).toEqual([0x2e7, 0x1e6, 0x218, 0x143, 0x25f, 0x1fe]);
});

test('every line number comes back', () => {
  for (let line = 1; line <= 1125; line++) expect(lineNumberOf(...lineNumberWords(line))).toBe(line);
});

test('the line CRC agrees with a register that takes a bit at a time', () => {
  const crc = new Crc({ width: 18, polynomial: 0x31, initial: 0, reflected: true, finalXor: 0 });
  const plain = (stream) =>
    crc.ofBits(packBits(stream.flatMap((word) => [...Array(10).keys()].map((bit) => (word >> bit) & 1))));
  const agrees = (first) => {
    const second = first.map((word) => word ^ 0x155);
    const crcs = new Int32Array(2);
    advanceLineCrcs(crcs, Uint16Array.from(first.flatMap((word, at) => [word, second[at]])), 0, 2 * first.length);
    expect([...crcs]).toEqual([plain(first), plain(second)]);
  };
  fc.assert(fc.property(words, agrees), RUNS);
});

test('words are packed and unpacked at any even bit', () => {
  const agrees = (values, pairs) => {
    const { bytes } = values.reduce((all, word) => all.write(word, 10), new BitWriter().write(-1, 2 * pairs)).finish();
    const packed = new Uint8Array(bytes.length);
    packed.set(new BitWriter().write(-1, 2 * pairs).finish().bytes);
    packWords(values, packed, 2 * pairs);
    expect(packed).toEqual(bytes);
    expect([...unpackWords(bytes, 2 * pairs, new Uint16Array(values.length))]).toEqual(values);
  };
  fc.assert(fc.property(words, fc.nat(9), agrees), RUNS);
});
