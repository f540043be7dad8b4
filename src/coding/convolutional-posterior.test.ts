import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PosteriorDecoder } from './convolutional-posterior';
import { ConvolutionalEncoder } from './viterbi';

const CODE = { constraintLength: 7, polynomials: [0o133, 0o171] };
const FREE_BITS = 6;
const STEPS = FREE_BITS + 6;

const messages = Array.from({ length: 1 << FREE_BITS }, (_, value) => {
  const data = Uint8Array.from({ length: STEPS }, (_, bit) => (value >> bit) & 1);
  return { data, coded: new ConvolutionalEncoder(CODE).encode(data).slice() };
});

test('the ratios are those of a sum over every code word', () => {
  const ratios = fc.array(fc.integer({ min: -40, max: 40 }), { minLength: 2 * STEPS, maxLength: 2 * STEPS });
  const agrees = (tenths) => {
    const heard = Float32Array.from(tenths, (value: number) => value / 10);
    const chances = messages.map(({ coded }) =>
      Math.exp(-heard.reduce((sum, ratio, at) => sum + ratio * coded[at], 0)),
    );
    const found = new PosteriorDecoder(CODE).decode(heard);
    for (const kind of ['data', 'coded']) {
      found[kind].forEach((ratio, at) => {
        const [zero, one] = [0, 1].map((bit) =>
          chances.reduce((sum, chance, index) => sum + (messages[index][kind][at] === bit ? chance : 0), 0),
        );
        if (one === 0) expect(ratio).toBeGreaterThan(100);
        else expect(ratio).toBeCloseTo(Math.log(zero / one), 3);
      });
    }
  };
  fc.assert(fc.property(ratios, agrees), { seed: 1, numRuns: 20 });
});

test('sure and contradictory input leaves every ratio finite', () => {
  const heard = Float32Array.from({ length: 2000 }, (_, at) => ((at * at) % 7 < 3 ? 1e6 : -Infinity));
  const { data, coded } = new PosteriorDecoder(CODE).decode(heard);
  expect([...data, ...coded].every(Number.isFinite)).toBe(true);
});
