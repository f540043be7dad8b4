/** The TPS words, pilot signs and interleaver addresses here are those that GNU Radio transmits. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { layoutOf } from './carriers';
import { levelsOf, symbolPermutation } from './inner-code';
import { MODES } from './parameters';
import { TpsReader, tpsWord } from './tps';

const CODING = { constellation: '16-QAM', hierarchy: 0, codeRate: '3/4' } as const;
const WORDS = [
  '0011010111101110011111000100001000010000001001000000010010111110110',
  '1100101000010001011111010100001000010000011010000000011111100111111',
];

function read(reader: TpsReader, word: string) {
  let sign = 1;
  reader.push(sign);
  return [...word].map((bit) => reader.push((sign *= bit === '1' ? -1 : 1))).at(-1);
}

test('writes and reads TPS words', () => {
  const reader = new TpsReader();
  WORDS.forEach((word, frame) => {
    expect(reader.cellId).toBeUndefined();
    expect(tpsWord({ ...CODING, mode: '2k', guardInterval: '1/8', cellId: 0x1234 }, frame).join('')).toBe(word);
    expect(read(reader, word)).toEqual(CODING);
  });
  expect(reader.cellId).toBe(0x1234);
});

test('refuses a TPS word with up to four wrong bits', () => {
  const property = fc.property(fc.uniqueArray(fc.nat(66), { minLength: 1, maxLength: 4 }), (wrong) => {
    const word = [...WORDS[0]].map((bit, at) => Number(bit) ^ Number(wrong.includes(at))).join('');
    expect(read(new TpsReader(), word)).toBeUndefined();
  });
  fc.assert(property, { seed: 1 });
});

test('says when a sound TPS word makes no sense', () => {
  const word = tpsWord({ ...CODING, constellation: 'QPSK', hierarchy: 2, mode: '2k', guardInterval: '1/8' }, 0);
  expect(read(new TpsReader(), word.join(''))).toContain('that DVB-T does not have');
});

test('lays the carriers out', () => {
  const counts = MODES.map(layoutOf).map(({ continual, tps, data }) =>
    [continual, tps, ...data].map((list) => list.length),
  );
  expect(counts).toEqual([
    [45, 17, 1512, 1512, 1512, 1512],
    [177, 68, 6048, 6048, 6048, 6048],
  ]);
  const signs = Array.from({ length: 34 }, (_, pilot) => (layoutOf('2k').signs[12 * pilot] < 0 ? '-' : '+'));
  expect(signs.join('')).toBe('-+++-++---++-+---+++++-+---++--++-');
});

test('interleaves symbols', () => {
  expect(MODES.map(symbolPermutation).map((order) => [...order.slice(0, 10), ...order.slice(-3)])).toEqual([
    [0, 1024, 16, 1025, 128, 1056, 2, 1280, 4, 1088, 1104, 512, 1032],
    [0, 4096, 128, 4128, 2048, 4104, 1, 5120, 256, 4192, 4246, 146, 4226],
  ]);
});

test("scales the constellations by the standard's factors", () => {
  const powers = (['16-QAM', '64-QAM'] as const).flatMap((constellation) =>
    ([0, 2, 4] as const).map((hierarchy) => Math.round(levelsOf({ ...CODING, constellation, hierarchy }).unit ** -2)),
  );
  expect(powers).toEqual([10, 20, 52, 42, 60, 108]);
});
