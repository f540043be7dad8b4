import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bitsOfHex, unpackBits } from '../../coding/bits';
import { Harness } from '../../engine/harness';
import { eurofix } from './index';
import { bitsOfSymbols, correctMessage, encodeMessage } from './message';
import { griOf, MIRRORED, PATTERNS } from './pulses';
import { dataOf } from './traffic';

const harness = await Harness.of(eurofix);
const symbolsOf = (hex) => hex.split(' ').map((symbol) => parseInt(symbol, 16));
const logOf = (symbols) => harness.read([unpackBits(bitsOfSymbols(symbols)).join(' ')]);
/** The CRC is the last two symbols, so only a right one dissects to these values through the log reader. */
const valuesOfData = (hex) => {
  const sent = symbolsOf(hex);
  const erased = [...Array(20).keys()];
  return harness.dissect(logOf(correctMessage([...erased, ...sent], erased)))[0].values;
};

test('the patterns are 128 distinct balanced ones, in the order of Table 4', () => {
  const texts = PATTERNS.map((shifts) =>
    shifts
      .slice(2)
      .map((shift) => '-0+'[shift + 1])
      .join(''),
  );
  expect(new Set(texts).size).toBe(129);
  expect([0, 47, 89, 90, 118, 127].map((symbol) => texts[symbol])).toEqual([
    '--00++',
    '00++--',
    '++00--',
    '-0000+',
    '+000-0',
    '+0000-',
  ]);
  expect(MIRRORED.map((symbol) => MIRRORED[symbol])).toEqual([...PATTERNS.keys()]);
});

test('the parity and CRC of a message from Anthorn', () => {
  const word = '3D 2A 12 1E 0B 04 36 5C 00 1B 5E 35 4E 75 7E 37 46 1E 77 3D 26 44 2F 73 1C 00 58 01 08 79';
  expect(encodeMessage(bitsOfHex('036001ce6be226'))).toEqual(symbolsOf(word));
  expect(harness.dissect(logOf(symbolsOf(word)))[0].values).toMatchObject({
    type: 6,
    secondOfHour: 1212.21,
    leapSeconds: 27,
    crc: '3C88',
  });
});

test('two messages that P.-T. de Boer published on the time-nuts list', () => {
  expect(valuesOfData('16 27 75 23 14 05 29 19 7B 5D')).toMatchObject({
    year: 2025,
    hourOfYear: 5253,
    utc: '2025-08-07T21:14:10.630Z',
  });
  expect(valuesOfData('54 44 0E 45 09 4B 02 7F 47 2A')).toMatchObject({
    stationId: 549,
    health: 6,
    lon: expect.closeTo(-3.28764, 5),
  });
});

test('a correction takes its step from the scale factor', () => {
  const valuesOf = (values) => harness.dissect(logOf(encodeMessage(dataOf({ type: 1, ...values }))))[0].values;
  expect(valuesOf({ scale: 0, zCount: 5999, prc: -12.94, rrc: -0.002 })).toMatchObject({
    zCount: 3599.4,
    prn: 32,
    prc: -12.94,
    rrc: -0.002,
  });
  expect(valuesOf({ scale: 1, prc: 5242.56, rrc: 4.064 })).toMatchObject({ prc: 5242.56, rrc: 4.064 });
});

test('ten wrong symbols are corrected, after any lead and in either sense', () => {
  const corrects = (bytes, places, lead, isMirrored) => {
    const sent = encodeMessage({ bytes, length: 56 });
    const heard = sent.map((symbol, at) => (places.includes(at) ? symbol ^ 0x15 : symbol));
    const frames = logOf([...lead, ...heard].map((symbol) => (isMirrored ? MIRRORED[symbol] : symbol)));
    expect(frames.map(({ bits, correctedBits = [] }) => [bits, correctedBits.length])).toEqual([
      [bitsOfSymbols(sent), 3 * places.length],
    ]);
  };
  const inputs = [
    fc.uint8Array({ minLength: 7, maxLength: 7 }),
    fc.uniqueArray(fc.nat(29), { maxLength: 10 }),
    fc.array(fc.nat(127)),
    fc.boolean(),
  ];
  fc.assert(fc.property(...inputs, corrects), { seed: 1, numRuns: 60 });
});

test('a word of the code with a wrong CRC is refused', () => {
  expect(correctMessage(Array(30).fill(127))).toBeUndefined();
});

test('an interval is taken for a known chain’s only within a clock’s error', () => {
  expect([0.0673, 0.059906, 0.07499, 0.06735].map(griOf)).toEqual([6731, 5991, 7499, 6735]);
});
