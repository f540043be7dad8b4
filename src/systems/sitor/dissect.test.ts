import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BitWriter, countOnes } from '../../coding/bits';
import { Harness } from '../../engine/harness';
import { ALPHA, BETA, encode, Printer, RQ } from './alphabet';
import { numberOfIdentity } from './identity';
import { sitor } from './index';

const harness = await Harness.of(sitor);

function framesOf(text) {
  return text.split(/(?<=\n)/).map((line, at) => {
    const words = encode(line.replaceAll('*', 'X'));
    const bits = words.reduce((writer, word) => writer.write(word, 7), new BitWriter()).finish();
    const lostBits = line.includes('*') ? [{ start: 7 * (1 + line.indexOf('*')), width: 7 }] : undefined;
    return { system: 'sitor', check: 'ok', timeS: 3 * at, durationS: 3, bits, lostBits };
  });
}

test('the words are distinct, each with four B', () => {
  const words = new Set([...encode('ABCDEFGHIJKLMNOPQRSTUVWXYZ 1\n'), ALPHA, BETA, RQ]);
  expect([...words].map(countOnes)).toEqual(new Array(34).fill(4));
});

test('any text prints as it was encoded', () => {
  const unit = fc.constantFrom(..."ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-?:().,'=/+ \n");
  const survives = (text) => {
    const printer = new Printer();
    return encode(text).reduce((all, word) => all + printer.print(word), '') === text;
  };
  fc.assert(fc.property(fc.string({ unit }), survives), { seed: 1 });
});

test('identities of the examples in M.625 and M.476', () => {
  expect(['PEARDBY', 'QCXT', 'AAAAAAA', 'TTTT', 'QCX'].map(numberOfIdentity)).toEqual([
    '364775427',
    '32610',
    undefined,
    undefined,
    undefined,
  ]);
});

test('every line names its message, and the last holds all of it', () => {
  const values = harness.dissect(framesOf('ZCZC EB07\nGALE 8\nNNNN\nOTHER\n')).map((entry) => entry.values);
  expect(values[1]).toMatchObject({
    station: 'E',
    subject: 'B',
    subjectText: 'Meteorological warning',
    serial: 7,
    text: 'GALE 8\n',
  });
  expect(values.map(({ message }) => message)).toEqual([undefined, undefined, 'ZCZC EB07\nGALE 8\nNNNN', undefined]);
  expect(values[3].station).toBeUndefined();
});

test('the inbox keeps the best copy, every number 00, and partial messages', () => {
  const message = (id, body) => `ZCZC ${id}\n${body}\nNNNN\n`;
  const sent = [
    'THE END OF ONE\nNNNN\n',
    message('KA12', 'BU*Y'),
    message('KA12', 'BUOY'),
    message('KD00', 'ONE'),
    message('KD00', 'TWO'),
    'ZCZC EE01\nCUT',
  ];
  const [inbox, texts, others] = harness.report(framesOf(sent.join(''))).sections[0].panels;
  expect(
    inbox.rows.map(({ cells, children }) => [
      cells[0],
      children.map((row) => [row.cells[0], ...row.cells.slice(2)].join()),
    ]),
  ).toEqual([
    ['Station E', ['EE01,end missing,0,1']],
    ['Station K', ['KA12,complete,0,2', 'KD00,complete,0,1', 'KD00,complete,0,1']],
  ]);
  expect(texts.entries[1].text).toBe('ZCZC KA12\nBUOY\nNNNN');
  expect(others.entries).toMatchObject([
    { heading: expect.stringContaining('start missing'), text: 'THE END OF ONE\nNNNN' },
  ]);
});
