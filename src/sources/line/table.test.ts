import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { lineOf, randomSubframes } from '../../systems/aes3/test-lines';
import { openBytes } from '../test-files';
import { numberOf } from './table-cells';

const RATE = 50e6;
const volts = lineOf(randomSubframes(3), { sampleRateHz: RATE, amplitude: 0.5, edgeUi: 0.4 }).map(
  (value) => Math.round(1000 * value) / 1000,
);
const comma = (value) => String(value).replace('.', ',');
const textOf = (header, rowOf) =>
  [...header, ...Array.from(volts, (value, n) => rowOf((n - 700) / RATE, Number(value.toFixed(3)), n))].join('\r\n');
const open = (text, overrides?) => openBytes({ 'x.csv': new TextEncoder().encode(text) }, overrides);
const SIDE = ['Record Length,1.6e+03', 'Sample Interval,2.000000e-08', 'Vertical Units,V', 'Vertical Scale,0.5'];

describe('oscilloscope CSV', () => {
  test.each([
    ['bare', undefined, [], (t, v) => `${t},${v}`],
    [
      'title rows',
      'V',
      ['Model,MSO', 'Record Length,1600', 'Vertical Units,V', '', 'TIME,CH1'],
      (t, v) => `${t.toExponential(6)},${v}`,
    ],
    ['start and step', 'V', ['X,CH1,Start,Increment,', 'Sequence,Volt,-1.4e-05,2.0e-08'], (t, v, n) => `${n},${v},`],
    ['step in a cell', 'V', ['CH1V,t0 =-1.4e-05, tInc = 2e-08,'], (t, v) => `${v},,`],
    ['header beside the rows', 'V', [], (t, v, n) => `${SIDE[n] ?? ','},,${t},${v},`],
    ['numbered channels', 'V', ['x-axis,1,2', 'second,Volt,Volt', '-14.02E-06,,'], (t, v) => `${t},+1.5E-03,${v}`],
    [
      'semicolons and prefixes',
      'V',
      ['Zeit;Kanal A', '(µs);(mV)', ''],
      (t, v) => `${comma((1e6 * t).toFixed(2))};${comma((1000 * v).toFixed(1))}`,
    ],
    ['quoted decimal commas', 'V', ['"Time (s)","U [V]"'], (t, v) => `"${comma(t)}","${comma(v)}"`],
    ['tabs and units in cells', 'V', ['t\tCH1'], (t, v) => `${Math.round(1e9 * t)} ns\t${Math.round(1000 * v)} mV`],
    ['spaces and an index', undefined, ['nr  time  ch1'], (t, v, n) => ` ${n}   ${t}  ${v}`],
    ['a rate in a comment', undefined, ['# Sample rate: 50 MHz'], (t, v) => comma(v)],
    ['a column of notes', 'V', ['Time (s),CH1 (V),Note'], (t, v) => `${t},${v},ok`],
  ])('%s', async (_, unit, header, rowOf) => {
    const recording = await open(textOf(header, rowOf));
    expect(recording.description).toMatchObject({
      kind: { value: 'logic' },
      sampleRateHz: { value: RATE },
      sampleCount: volts.length,
      unit,
      warnings: [],
    });
    const [samples] = await recording.read(100, 1e4);
    expect(samples.every((value, at) => Math.abs(value - volts[100 + at]) < 1e-6)).toBe(true);
  });

  test('rounded times, missing rows and damaged rows are told of', async () => {
    const warningsOf = async (rowOf) => (await open(textOf(['Time,CH1'], rowOf))).description;
    expect(await warningsOf((t, v) => `${t.toExponential(2)},${v}`)).toMatchObject({
      sampleCount: volts.length,
      warnings: [expect.stringMatching('repeat')],
    });
    expect(await warningsOf((t, v, n) => (n > 900 && n < 910 ? '' : `${t},${v}`))).toMatchObject({
      sampleCount: volts.length,
      warnings: [expect.stringMatching('resampled')],
    });
    expect(await warningsOf((t, v, n) => (n === 900 ? 'oops' : `${t},${n === 5 ? '∞' : v}`))).toMatchObject({
      sampleCount: volts.length,
      warnings: expect.arrayContaining([expect.stringMatching('line 902'), expect.stringMatching('1 cell')]),
    });
  });

  test.each([0, 1, 2])('a damaged row %d does not hide the headings', async (damaged) => {
    const { description } = await open(
      textOf(['time (ns),ch1 (mv)'], (t, v, n) => `${n === damaged ? '#N/A' : 20 * n},${Math.round(1000 * v)}`),
    );
    expect(description).toMatchObject({ sampleRateHz: { value: RATE }, channelNames: ['ch1 (mv)'], unit: 'V' });
  });

  test('what cannot be read rightly is refused', async () => {
    await expect(open(textOf(['Time,CH1'], (t, v, n) => `${n === 1200 ? 0 : t},${v}`))).rejects.toThrow(
      'goes back in line 1202',
    );
    await expect(
      open(textOf(['Time (us),CH1'], (t, v, n) => `${comma((n / 50).toFixed(2))},${comma(v.toFixed(3))}`)),
    ).rejects.toThrow('decimal mark');
  });

  test('a row a transition gives back the analyzer’s samples', async () => {
    const line = lineOf(randomSubframes(120), { sampleRateHz: 24e6 });
    const rows = [...line.keys()]
      .filter((n) => line[n] !== line[n - 1] || n === line.length - 1)
      .map((n) => `${(n / 24e6).toFixed(9)},0,${Number(line[n] > 0)}`);
    const recording = await open(['Time [s],Channel 0,Channel 1', ...rows].join('\n'));
    expect(recording.description).toMatchObject({
      sampleRateHz: { value: 24e6 },
      distinctChannels: [1],
      unit: undefined,
    });
    for (const start of [0, 21_000, 29_000])
      expect((await recording.read(start, 4000))[0]).toEqual(line.subarray(start, start + 4000));
  });

  test.each([
    (n) => `!AIVDM,1,1,,A,15M67FC000G?ufbE\`FepT@3n00Sa,0*5C,${1600000000 + n}`,
    (n) => `${1234 + n} 0548 1000 5244`,
    (n) => `120 120 23 20 ${n} 12 30 100 117`,
    (n) => `${(1600000000.5 + n / 7).toFixed(3)},8D4840D6202CC371C32CE0576098`,
    (n) => `${(n / 7).toFixed(3)} 120 120 23 20 12 30 100 117`,
    (n) => (n * 2 ** 40).toString(2),
    (n) => String(n % 2),
    (n) => (n ? `120 120 23 20 ${n % 7} 12 30 100 117` : '# sample rate: 48000'),
    (n) => (n ? `${n / 1e5},aes3,ok,${n}` : 'time,system,check,sample'),
  ])('a log is still a log: %#', async (lineAt) => {
    expect((await open(Array.from({ length: 60 }, (_, n) => lineAt(n)).join('\n'))).description.kind.value).toBe('log');
  });

  test('a number reads the same in every spelling', () => {
    const holds = (thousandths) => {
      const value = thousandths / 1000;
      for (const text of [value.toExponential(), ` ${value} V`, value.toLocaleString('en')])
        expect(numberOf(text, false)).toBe(value);
      for (const locale of ['de', 'fr', 'sv'])
        expect(numberOf(value.toLocaleString(locale, { minimumFractionDigits: 3 }), true)).toBe(value);
    };
    fc.assert(fc.property(fc.integer(), holds), { seed: 1 });
    for (const text of ['(1.5)', '1.5-', '−１.５']) expect(numberOf(text, false)).toBe(-1.5);
    for (const text of ['', ' ', '0x1F', '1.2.3', 'Infinity', '12 34']) expect(numberOf(text, false)).toBeNaN();
  });
});
