import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Random } from '../dsp/random';
import { shiftRegisterSequence } from './shift-register';
import { ccsdsOrder, TurboCode } from './turbo';

const PRIMES = [31, 37, 43, 47, 53, 59, 61, 67];
const TAIL = ['111000', '111000', '111000', '000111', '000111', '000111'];
const randomBits = (length, random) => Uint8Array.from({ length }, () => random.integer(0, 2));

describe('the turbo code', () => {
  it('permutes as CCSDS does for 1784 bits', () => {
    const order = ccsdsOrder(8, 223, PRIMES);
    expect([...order.subarray(0, 4)].map((index) => index + 1)).toEqual([4, 171, 300, 467]);
    expect(new Set(order).size).toBe(1784);
  });

  it('answers a single 1 as its polynomials say', () => {
    const code = new TurboCode({ order: ccsdsOrder(2, 4, PRIMES), puncturing: ['011000'], tail: [] });
    const coded = code.encode(Uint8Array.of(1, 0, 0, 0, 0, 0, 0, 0));
    expect(coded.filter((_, n) => n % 2 === 0).join('')).toBe('11110010');
    expect(coded.filter((_, n) => n % 2 === 1).join('')).toBe('11011100');
  });

  it('decides as a search of all words would, when only the first encoder is sent', () => {
    const code = new TurboCode({ order: ccsdsOrder(2, 4, PRIMES), puncturing: ['111000'], tail: TAIL.slice(0, 3) });
    const words = Array.from({ length: 256 }, (_, word) => Uint8Array.from({ length: 8 }, (_, n) => (word >> n) & 1));
    fc.assert(
      fc.property(fc.nat(), (seed) => {
        const soft = new Random(seed).addNoise(new Float32Array(code.codedBits), 2);
        const scores = words.map((word) => code.encode(word).reduce((sum, bit, n) => sum + bit * soft[n], 0));
        expect(code.decode(soft, 1, () => true)).toEqual(words[scores.indexOf(Math.max(...scores))]);
      }),
      { seed: 1, numRuns: 40 },
    );
  });

  it('corrects a fifth of the bits at rate 1/4, with a tail or without', () => {
    fc.assert(
      fc.property(fc.nat(), fc.constantFrom(TAIL, []), (seed, tail) => {
        const random = new Random(seed);
        const code = new TurboCode({ order: ccsdsOrder(8, 223, PRIMES), puncturing: ['111001', '110011'], tail });
        const bits = randomBits(code.infoBits, random);
        const soft = random.addNoise(
          Float32Array.from(code.encode(bits), (bit) => 2 * bit - 1),
          1.15,
        );
        expect(code.decode(soft, 12)).toEqual(bits);
      }),
      { seed: 2, numRuns: 10 },
    );
  });

  it('stops as soon as the bits are accepted', () => {
    const code = new TurboCode({ order: ccsdsOrder(2, 144, PRIMES), puncturing: ['110010'], tail: TAIL });
    let calls = 0;
    code.decode(new Float32Array(code.codedBits), 8, () => ++calls === 3);
    expect(calls).toBe(3);
  });
});

it('runs a shift register through all its states', () => {
  expect(shiftRegisterSequence([1, 0, 0], [2, 3], 10).join('')).toBe('1001011100');
});
