import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DesignatorError, parseDesignator, writeDesignator } from './designator';
import { FORMULAS } from './formulas';

describe('designators', () => {
  it('reads every symbol', () => {
    expect(parseDesignator(' 16k0 f3ejn')).toEqual({
      bandwidthHz: 16000,
      emissionClass: 'F3EJN',
      meanings: [
        'Modulation F: frequency modulation',
        'Signal 3: one analogue channel',
        'Information E: telephony or sound broadcasting',
        'Detail J: commercial-quality sound',
        'Multiplexing N: none',
      ],
    });
  });

  it.each([
    ['H3E', undefined, 'H3E'],
    ['H100H3E', 0.1, 'H3E'],
    ['6M25C3F--', 6.25e6, 'C3F'],
    ['2K01J2B-N', 2010, 'J2B-N'],
    ['M7EJT', undefined, 'M7EJT'],
  ])('reads %s', (text, bandwidthHz, emissionClass) => {
    const read = parseDesignator(text);
    expect([read.bandwidthHz, read.emissionClass]).toEqual([bandwidthHz, emissionClass]);
  });

  // The examples of Radio Regulations Appendix 1, then roundings that carry into the next unit.
  // prettier-ignore
  it.each([
    [0.002, 'H002'], [0.1, 'H100'], [25.3, '25H3'], [400, '400H'], [2400, '2K40'], [6000, '6K00'], [12500, '12K5'],
    [180400, '180K'], [180500, '181K'], [180700, '181K'], [1.25e6, '1M25'], [2e6, '2M00'], [10e6, '10M0'],
    [202e6, '202M'], [5.65e9, '5G65'], [999.5, '1K00'], [0.9996, '1H00'], [9995, '10K0'], [1005, '1K01'],
  ])('writes %d Hz as %s', (hertz, code) => {
    expect(writeDesignator(hertz, 'f3e')).toBe(`${code}F3E`);
  });

  it.each([
    ['', /three to five symbols/],
    ['16K0', /three to five symbols/],
    ['16KF3E', /"16KF" is no bandwidth/],
    ['0K50F3E', /no bandwidth/],
    ['K500F3E', /no bandwidth/],
    ['16K0F4E', /Symbol 2 .*not "4"/],
    ['16K0F-E', /Symbol 2/],
  ])('refuses %j', (text, message) => {
    expect(() => parseDesignator(text)).toThrow(message);
  });

  it.each([0, -5, NaN, Infinity, 0.0001, 1e12])('writes no bandwidth of %d Hz', (hertz) => {
    expect(() => writeDesignator(hertz, 'F3E')).toThrow(DesignatorError);
  });

  it('reads back what it writes, to three figures', () => {
    const classes = fc.constantFrom(...FORMULAS.map(({ emissionClass }) => emissionClass));
    const property = fc.property(fc.integer({ min: 0, max: 11990 }), classes, (exponent, emissionClass) => {
      const hertz = 10 ** (exponent / 1000);
      const read = parseDesignator(writeDesignator(hertz, emissionClass));
      expect(Math.abs(read.bandwidthHz / hertz - 1)).toBeLessThanOrEqual(0.005);
      expect(read.emissionClass).toBe(emissionClass);
    });
    fc.assert(property, { seed: 4, numRuns: 500 });
  });
});
