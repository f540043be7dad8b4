import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Random } from '../dsp/random';
import { ConvolutionalEncoder, ViterbiDecoder, type ConvolutionalCode } from './viterbi';

const CODES: ConvolutionalCode[] = [
  { constraintLength: 7, polynomials: [0o171, 0o133] },
  { constraintLength: 3, polynomials: [0o7, 0o5] },
  { constraintLength: 5, polynomials: [0o32, 0o13] },
  { constraintLength: 9, polynomials: [0o557, 0o663, 0o711] },
];

test('a lone 1 is encoded as the polynomials, top bit first', () => {
  const coded = [...new ConvolutionalEncoder(CODES[0]).encode(Uint8Array.of(1, 0, 0, 0, 0, 0, 0))];
  expect(coded.filter((_, at) => at % 2 === 0).join('')).toBe('1111001');
  expect(coded.filter((_, at) => at % 2 === 1).join('')).toBe('1011011');
});

describe.each(CODES)('constraint length $constraintLength', (code) => {
  const outputCount = code.polynomials.length;

  test.each([false, true])('finds as good a path as trying every one (tail of zeros: %s)', (endsAtZero) => {
    const stepCount = 8 + (endsAtZero ? code.constraintLength - 1 : 0);
    const encoded = (bits: Uint8Array) => new ConvolutionalEncoder(code).encode(bits);
    const words = Array.from({ length: 256 }, (_, value) =>
      encoded(Uint8Array.from({ length: stepCount }, (_, at) => (value >> at) & 1)),
    );
    const length = stepCount * outputCount;
    const property = fc.property(fc.int8Array({ minLength: length, maxLength: length }), (soft) => {
      const scoreOf = (word: Uint8Array) => word.reduce((sum, bit, at) => sum + (1 - 2 * bit) * soft[at], 0);
      const decoder = new ViterbiDecoder(code, { startsAtZero: true });
      const bits = Uint8Array.of(...decoder.decode(soft), ...decoder.tail(endsAtZero));
      expect(scoreOf(encoded(bits))).toBe(Math.max(...words.map(scoreOf)));
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });

  test('corrects a long stream at full scale, however it is cut', () => {
    const random = new Random(2);
    const sent = Uint8Array.from({ length: 20_000 }, () => random.integer(0, 2));
    const coded = new ConvolutionalEncoder(code).encode(sent);
    const soft = Int8Array.from(coded, (bit, at) => (bit ^ Number(at % 41 === 20) ? -127 : 127));
    const decoder = new ViterbiDecoder(code);
    const cuts = [0, 1, 100, 100, 333, 19_000, 20_000].map((step) => step * outputCount);
    const heard = cuts.slice(1).flatMap((end, index) => [...decoder.decode(soft.subarray(cuts[index], end))]);
    heard.push(...decoder.tail());
    expect(heard.length).toBe(sent.length);
    expect(heard.findIndex((bit, at) => bit !== sent[at])).toBe(-1);
  });
});

test('refuses a code that it cannot hold, and a part of a step', () => {
  expect(() => new ViterbiDecoder({ constraintLength: 10, polynomials: [1, 1] })).toThrow('2 to 9');
  expect(() => new ViterbiDecoder({ constraintLength: 3, polynomials: [0o17, 5] })).toThrow('too long');
  expect(() => new ViterbiDecoder(CODES[0]).decode(new Int8Array(3))).toThrow('2 to a step');
});
