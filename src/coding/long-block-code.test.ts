import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BlockSync } from './block-sync';
import { LongBlockCode } from './long-block-code';

const code = new LongBlockCode(0x941, 47, 11);
const bitsOf = (count) => fc.array(fc.integer({ min: 0, max: 1 }), { minLength: count, maxLength: count });
const runs = { seed: 1, numRuns: 50 };

test('a sliding syndrome is that of the last block of bits', () => {
  const slides = (bits) => {
    const slid = bits.reduce((syndrome, bit, at) => code.slide(syndrome, bits[at - 47] ?? 0, bit), 0);
    expect(slid).toBe(code.syndromeOf(bits.slice(-47)));
  };
  fc.assert(fc.property(bitsOf(120), slides), runs);
});

test('weak wrong bits are found', () => {
  const corrects = (data, wrong) => {
    const heard = code.encode(data, 0).map((bit, at) => (wrong.includes(at) ? 1 - bit : bit));
    const sureness = heard.map((_, at) => (wrong.includes(at) ? 1 : 12));
    expect(code.errorsOf(sureness, code.syndromeOf(heard))).toEqual(wrong.toSorted((a, b) => a - b));
  };
  fc.assert(fc.property(bitsOf(36), fc.uniqueArray(fc.nat(46), { maxLength: 3 }), corrects), runs);
});

test('a block that checks is not believed when another is nearly as likely', () => {
  const rival = code.encode([...Array(35).fill(0), 1], 0);
  expect(
    code.errorsOf(
      rival.map((bit) => (bit ? 1 : 20)),
      0,
    ),
  ).toBeUndefined();
  expect(
    code.errorsOf(
      rival.map((bit) => (bit ? 3 : 20)),
      0,
    ),
  ).toEqual([]);
});

test('groups are found from any start and in either polarity, and again after a slip', () => {
  const offsets = [0x2d5, 0x5ab];
  const finds = (words, lead, sign) => {
    const sent = words.map((word) => offsets.flatMap((offset) => code.encode(word, offset)));
    const found = [];
    const sync = new BlockSync({ code, offsets, lockBlocks: 4, lossGroups: 10 }, (group) => found.push(group));
    for (const bit of [...lead, ...sent.slice(0, 3).flat(), 1, 0, 1, ...sent.slice(3).flat()])
      sync.push(sign * (2 * bit - 1));
    expect(found.filter(({ isLost }) => !isLost.includes(true)).map(({ bits }) => bits)).toEqual(sent);
    expect(found[0].isInverted).toBe(sign < 0);
  };
  const words = fc.array(bitsOf(36), { minLength: 7, maxLength: 7 });
  fc.assert(fc.property(words, fc.array(fc.nat(1), { maxLength: 90 }), fc.constantFrom(1, -1), finds), runs);
});
