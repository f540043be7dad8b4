import fc from 'fast-check';
import { expect, test } from 'vitest';
import { HDLC_FLAG, hdlcBody, HdlcReader, nrziLevels } from './hdlc';

const lineOf = (octets) => Uint8Array.from([...hdlcBody(octets), ...HDLC_FLAG]);

test('octets go out last bit first, and end in the catalogue check value 0x906E', () => {
  const body = hdlcBody(new TextEncoder().encode('123456789')).join('');
  expect([body.slice(0, 8), body.slice(-16)]).toEqual(['10001100', '0111011000001001']);
});

test('a zero follows five ones, and in NRZI a zero changes the level', () => {
  expect(hdlcBody(Uint8Array.of(0xff, 0x03)).slice(0, 12).join('')).toBe('111110111110');
  expect([...nrziLevels([0, 1, 1, 0, 0], 1)]).toEqual([-1, -1, -1, 1, -1]);
});

test('any frame is read back, each bit from its place on the line, and no one wrong bit passes', () => {
  const reader = new HdlcReader(40);
  const octet = fc.oneof(fc.nat(255), fc.constantFrom(0xff, 0x7e));
  const property = fc.property(
    fc.array(octet, { minLength: 1, maxLength: 40, size: 'max' }),
    fc.nat(),
    (values, pick) => {
      const line = lineOf(Uint8Array.from(values));
      expect(reader.read(line, 0, line.length)).toBe(true);
      expect([reader.end, ...reader.octets.subarray(0, reader.octetCount)]).toEqual([line.length, ...values]);
      const bit = pick % (8 * values.length);
      expect(line[reader.lineIndexOfBit[bit]]).toBe((values[bit >> 3] >> (bit & 7)) & 1);
      line[pick % line.length] ^= 1;
      expect(reader.read(line, 0, line.length)).toBe(false);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('an abort, a cut frame and one too long are told apart from a closed one', () => {
  const reader = new HdlcReader(4);
  const endingOf = (line) => [reader.read(line, 0, line.length), reader.ending];
  expect(endingOf(Uint8Array.of(0, 1, 1, 1, 1, 1, 1, 1))).toEqual([false, 'abort']);
  expect(endingOf(lineOf(new Uint8Array(4)).subarray(0, 50))).toEqual([false, 'open']);
  expect(endingOf(lineOf(new Uint8Array(5)))).toEqual([false, 'open']);
  expect(endingOf(lineOf(new Uint8Array(4)))).toEqual([true, 'flag']);
});
