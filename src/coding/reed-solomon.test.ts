import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Random } from '../dsp/random';
import { ReedSolomon, type ReedSolomonParameters } from './reed-solomon';

const CODES: ReedSolomonParameters[] = [
  { fieldPolynomial: 0x11d, firstRoot: 0, length: 204, parityCount: 16 },
  { fieldPolynomial: 0x187, firstRoot: 112, rootStep: 11, length: 255, parityCount: 32 },
  { fieldPolynomial: 0x187, firstRoot: 120, length: 30, parityCount: 12 },
  { fieldPolynomial: 0x89, firstRoot: 1, length: 30, parityCount: 20 },
  { fieldPolynomial: 0x13, firstRoot: 1, rootStep: 2, length: 12, parityCount: 5 },
];

function damaged(parameters: ReedSolomonParameters, random: Random, errorCount: number, erasureCount: number) {
  const { length, parityCount, fieldPolynomial } = parameters;
  const size = 2 ** Math.floor(Math.log2(fieldPolynomial));
  const code = new ReedSolomon(parameters);
  const sent = code.encode(Array.from({ length: length - parityCount }, () => random.integer(0, size)));
  const free = [...sent.keys()];
  const pick = () => free.splice(random.integer(0, free.length), 1)[0];
  const word = sent.slice();
  const erasures = Array.from({ length: erasureCount }, pick);
  for (const index of erasures) word[index] = random.integer(0, size);
  for (let count = 0; count < errorCount; count++) word[pick()] ^= random.integer(1, size);
  return { code, sent, word, erasures };
}

test('gives the parity of the QR code of "01234567" in ISO/IEC 18004', () => {
  const code = new ReedSolomon({ fieldPolynomial: 0x11d, firstRoot: 0, length: 26, parityCount: 10 });
  const word = code.encode(Buffer.from('10200c566180ec11ec11ec11ec11ec11', 'hex'));
  expect(Buffer.from(word.subarray(16)).toString('hex')).toBe('a524d4c1ed36c7872c55');
});

test('has the symmetric generator of CCSDS, whose roots step by 11', () => {
  const generator = [...new ReedSolomon(CODES[1]).encode([...new Uint8Array(222), 1]).subarray(222)];
  expect(generator.slice(0, 5)).toEqual([1, 91, 127, 86, 16]);
  expect(generator).toEqual(generator.toReversed());
});

describe.each(CODES)('($length, $parityCount) over $fieldPolynomial', (parameters) => {
  const { parityCount } = parameters;

  test('corrects errors and erasures up to its distance', () => {
    const property = fc.property(fc.nat(), fc.nat(parityCount), fc.nat(2), (seed, erasureCount, spare) => {
      const errorCount = Math.max(0, ((parityCount - erasureCount) >> 1) - spare);
      const { code, sent, word, erasures } = damaged(parameters, new Random(seed), errorCount, erasureCount);
      const wrong = word.filter((value, index) => value !== sent[index]).length;
      expect(code.decode(word, erasures)).toBe(wrong);
      expect(word).toEqual(sent);
    });
    fc.assert(property, { seed: 1 });
  });

  test('beyond that, leaves the word alone or makes it another word of the code', () => {
    const property = fc.property(fc.nat(), fc.nat(parityCount), (seed, erasureCount) => {
      const errorCount = ((parityCount - erasureCount) >> 1) + 1;
      const { code, sent, word, erasures } = damaged(parameters, new Random(seed), errorCount, erasureCount);
      const before = word.slice();
      if (code.decode(word, erasures) === undefined) expect(word).toEqual(before);
      else expect(word).toEqual(code.encode(word.subarray(0, -parityCount)));
      expect(word).not.toEqual(sent);
    });
    fc.assert(property, { seed: 2 });
  });
});

test('refuses what is no code, or no word of it', () => {
  expect(() => new ReedSolomon({ ...CODES[0], fieldPolynomial: 0x11b })).toThrow('not primitive');
  expect(() => new ReedSolomon({ ...CODES[0], rootStep: 5 })).toThrow('not primitive');
  expect(() => new ReedSolomon({ ...CODES[0], length: 256 })).toThrow('no code');
  const code = new ReedSolomon(CODES[3]);
  expect(() => code.decode(new Uint8Array(29))).toThrow('30 symbols');
  expect(() => code.decode(new Uint8Array(30).fill(128))).toThrow('outside GF(128)');
  expect(() => code.decode(new Uint8Array(30), [30])).toThrow('outside the word');
});
