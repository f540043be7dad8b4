import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { limitsOf } from './limits';
import { MaskFileError, parseMask } from './user-mask';

const fitted = (text) => limitsOf(parseMask('mine', text), { bandwidthHz: 16000, parameters: {} });
const judgedOf = (text) =>
  fitted(text)
    .stretches.filter(({ isGuide }) => !isGuide)
    .map(({ fromHz, toHz, levelDb }) => [fromHz, levelDb(fromHz), toHz, levelDb(toHz)]);

describe("a user's mask", () => {
  it.each([
    '12500,-25.5\n25000,-70',
    '\uFEFFOffset (kHz),Level (dBc)\r\n12.5,-25.5\r\n25,-70\r\n',
    'sep=;\nMy mask;\n;\nOffset [kHz];Attenuation [dB]\n12,5;25,5\n25;70\n;\n',
    '"Offset (Hz)","Level (dB)"\r"12,500","-25.5"\r"25,000","-70"',
    'Offset (Hz);Level\n12.500;-25,5\n25.000;-70',
    'Offset (Hz);Level\n12\u00a0500;\u221225,5\n25\u00a0000;\u221270',
    'Point\tLimit (dBc)\tOffset (MHz)\tNote\n1\t-25.5\t0.0125\tedge\n2\t-70\t2.5E-02\t',
    '# comment\n  12500   -25.5\n  25000   -70\n',
    '12500, -25.5\n25000, -70',
    ',12.5 kHz,-25.5 dBc\n,25 kHz,-70 dBc\nFrom the data sheet',
    'offsetHz,levelDb\n25000,-70\n12500,-25.5',
    'Offset (%),Level\n0,0\n78.125,0\n78.125,-25.5\n156.25,-70',
    '-25000,-70\n-12500,-25.5\n12500,-25.5\n25000,-70',
    '[[12500, -25.5], [25000, -70],]',
    '{"offsetUnit": "kHz", "points": [{"offset": 12.5, "level": -25.5}, {"offset": 25, "level": -70}]}',
  ])('reads %j', (text) => {
    expect(judgedOf(text)).toEqual([
      [-25000, -70, -12500, -25.5],
      [12500, -25.5, 25000, -70],
    ]);
  });

  it.each([
    'Title,Ours\nReference,dBsd\nReference bandwidth,0.3 kHz\n9000,-25\n25000,-70',
    'Title: Ours\nRBW (Hz);300\nOffset;Level (dBsd)\n9000;-25\n25000;-70',
    'Name,Ours\nRBW,300\noffset_hz,level_db_sd\n9000,-25\n25000,-70',
    'Name,Ours\nOffset,Level (dBsd in 300 Hz)\n9000,-25\n25000,-70',
    '{"title": "Ours", "reference": "dBsd", "referenceBandwidthHz": 300, "points": [[9000, -25], [25000, -70]]}',
  ])('reads the settings of %j', (text) => {
    expect(parseMask('mine', text).title).toBe('Ours');
    expect(fitted(text)).toMatchObject({ reference: 'density', referenceBandwidthHz: 300 });
  });

  it('judges a slope from the centre outside the necessary bandwidth, and keeps sides apart', () => {
    expect(judgedOf('0,0\n16000,-40')[1]).toEqual([8000, -20, 16000, -40]);
    expect(judgedOf('-20000,-50\n-9000,-20\n10000,-30\n30000,-60')).toEqual([
      [-20000, -50, -9000, -20],
      [10000, -30, 30000, -60],
    ]);
  });

  it.each([
    ['', /line 1: .*two points/],
    ['Offset,Level\n9000,-25\n12000,abc\n25000,-70', /line 3: "abc" is not a number/],
    ['9000,-25\n12000,\n25000,-70', /line 2: .*an offset and a level/],
    ['9000,-25\n30000,-30\n25000,-70', /line 3: .*out of order/],
    ['Offset,Level\n#DIV/0!,-25\n12000,-30\n25000,-70', /line 2: "#DIV\/0!" is not a number/],
    ['Offset,Level\n9000,(25)\n25000,(70)', /line 2: "\(25\)" is not a number/],
    ['9000,25\n25000,70', /line 1: .*write -25/],
    ['12.5,-25\n25,-70', /line 1: .*name their unit/],
    ['Offset (Hz);Level\n12.500;-25\n25.000;-70', /line 2: "12.500" may have/],
    ['Offset (kHz),Level\n12,5,-25\n25,-70', /line 2: .*more numbers than columns/],
    ['Offset (kHz),Level (dBm)\n12,-25\n25,-70', /line 1: .*not "dBm"/],
    ['9 kHz,-25\n1 MHz,-70', /line 2: .*not the unit given before/],
    ['{\n"points": [\n[9000, -25]\n[25000, -70]]}', /line 4: expected a comma/],
    ['{\n"points": [[9000, -25],\n[25000, "x"]]}', /line 3: a level must be a number/],
    ['{\n"rbw": 300}', /line 2: "rbw" is not one of/],
    ['{"points": [[9000, -25],', /line 1: .*the file ends/],
    ['PK\x03\x04\0\0', /not plain text/],
  ])('refuses %j', (text, message) => {
    expect(() => parseMask('mine.csv', text)).toThrow(message);
  });

  it('reads any text as a mask or as a clear fault', () => {
    const pieces = fc.constantFrom(
      ...'{}[],;:"\n\t -.',
      '"points"',
      '9000',
      '-25',
      '1e999',
      'kHz',
      'Offset',
      'dBc',
      'RBW',
    );
    const property = fc.property(fc.array(pieces, { maxLength: 30, size: 'max' }), (parts) => {
      try {
        expect(parseMask('mine', parts.join('')).id).toBe('user:mine');
      } catch (error) {
        expect(error).toBeInstanceOf(MaskFileError);
        expect(error.message).toMatch(/^mine, line \d+: /);
      }
    });
    fc.assert(property, { seed: 3, numRuns: 1000 });
  });
});
