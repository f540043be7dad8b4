import { expect, test } from 'vitest';
import { bitsOfHex, hexOfBits } from '../coding/bits';
import { group, valuesOf } from './field';
import { defineLayout, readLayout, spare, writeLayout } from './layout';

const layout = defineLayout('§1', [
  ['kind', 3, 'Kind', 'What it is.', { names: { 5: 'buoy' } }],
  ['lit', 1, 'Lit', 'Whether it shines.', { as: 'flag' }],
  spare(4),
  ['depth', 8, 'Depth', 'Under the keel.', { signed: true, divisor: 10, notAvailable: -128, unit: 'm' }],
  ['rest', 64, 'Rest', 'Whatever follows.', { as: 'data', elastic: true }],
]);
const read = (hex) => readLayout(bitsOfHex(hex)!, 0, layout);

test('one declaration gives values, words and bit ranges', () => {
  expect(valuesOf(read('b0f6abc'))).toEqual({ kind: 5, kindText: 'buoy', lit: true, depth: -1, rest: 'abc' });
  expect(read('b0f6abc').map(({ start, width }) => `${start}+${width}`)).toEqual(['0+3', '3+1', '4+4', '8+8', '16+12']);
});

test('"not available" is null, and a field past the end is absent', () => {
  expect(valuesOf(read('0080'))).toEqual({ kind: 0, lit: false, depth: null });
  expect(valuesOf(read('008'))).toEqual({ kind: 0, lit: false });
});

test('sections merge, records nest and lists repeat', () => {
  const info = (key) => ({ key, label: key, meaning: '', clause: '' });
  const record = group('record', info('mark'), read('2'));
  const tree = [group('section', info(''), [record]), group('list', info('marks'), [record, record])];
  const mark = { kind: 1, lit: false };
  expect(valuesOf(tree)).toEqual({ mark, marks: [mark, mark] });
});

test('writing takes everyday units', () => {
  expect(hexOfBits(writeLayout(layout, { kind: 5, lit: true, depth: -1, rest: bitsOfHex('abc') }).finish())).toBe(
    'b0f6abc',
  );
});
