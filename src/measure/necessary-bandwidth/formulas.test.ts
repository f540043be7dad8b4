import { describe, expect, it } from 'vitest';
import { writeDesignator } from './designator';
import { FORMULAS } from './formulas';
import { multiplyingFactor } from './multiplex';

const formulaOf = (id) => FORMULAS.find((formula) => formula.id === id);

describe('the examples of SM.1138', () => {
  it.each([
    ['morse', 100, '100HA1AAN'],
    ['morse-tone', 2100, '2K10A2AAN'],
    ['selective-call-tones', 2110, '2K11H2BFN'],
    ['ssb-direct-printing', 134, '134HJ2BCN'],
    // Printed as 2885 Hz and 2K89R7BCW, which comes of rounding twice.
    ['voice-frequency-telegraphy', 2884.75, '2K88R7BCW'],
    ['am-telephony', 6000, '6K00A3EJN'],
    ['ssb-full-carrier', 3000, '3K00H3EJN'],
    ['ssb-telephony', 2700, '2K70J3EJN'],
    ['lincompex', 2990, '2K99R3ELN'],
    ['ssb-privacy', 5750, '5K75J8EKF'],
    ['isb-telephony', 6000, '6K00B8EJN'],
    ['am-broadcast', 8000, '8K00A3EGN'],
    ['ssb-broadcast-reduced', 4000, '4K00R3EGN'],
    ['ssb-broadcast', 4450, '4K45J3EGN'],
    ['television-vision', 6.25e6, '6M25C3F'],
    ['television-sound', 750e3, '750KF3EGN'],
    ['fax-reduced-carrier', 2890, '2K89R3CMN'],
    ['fax-ssb', 1980, '1K98J3C'],
    ['television-relay', 13.13e6, '13M1A8W'],
    ['am-relay', 328e3, '328KA8E'],
    ['vor', 20940, '20K9A9WWF'],
    ['isb-composite', 12000, '12K0B9WWF'],
    ['fsk', 304, '304HF1BBN'],
    ['fsk-direct-printing', 304, '304HF1BCN'],
    ['fsk-selective-call', 304, '304HF1BCN'],
    ['four-frequency', 1420, '1K42F7BDX'],
    ['fm-telephony', 16000, '16K0F3EJN'],
    ['fm-broadcast', 180e3, '180KF3EGN'],
    ['fm-fax', 1980, '1K98F1C'],
    ['fm-fax-analogue', 1980, '1K98F3C'],
    ['fm-stereo', 300e3, '300KF8EHF'],
    ['pulse', 3e6, '3M00P0NAN'],
    // Printed as 3 MHz, with light at 3e8 m/s.
    ['radar-resolution', 2997924.58, '3M00P0NAN'],
    ['pulse-relay', 8e6, '8M00M7EJT'],
  ])('%s is %d Hz, %s', (id, hertz, designator) => {
    const { bandwidthHz, emissionClass } = formulaOf(id);
    expect(bandwidthHz({})).toBeCloseTo(hertz, 3);
    expect(writeDesignator(bandwidthHz({}), emissionClass)).toBe(designator);
  });

  it.each([
    [{ Nc: 60, M: 300e3, fp: 331e3, pilotDeviation: 100e3 }, 2.02, 3.702, '3M70F8EJF'],
    // Printed as 16.32 MHz, from a factor cut to 5.5.
    [{ Nc: 960, M: 4028e3, fp: 4715e3, pilotDeviation: 140e3 }, 5.51, 16.343, '16M3F8EJF'],
    [{ Nc: 600, M: 2540e3, fp: 8500e3, pilotDeviation: 140e3 }, 4.36, 17, '17M0F8EJF'],
  ])('radio relay with %j', (inputs, factor, megahertz, designator) => {
    const hertz = formulaOf('fm-relay').bandwidthHz(inputs);
    expect(multiplyingFactor(inputs.Nc, 0) / 3.76).toBeCloseTo(factor, 2);
    expect(hertz / 1e6).toBeCloseTo(megahertz, 3);
    expect(writeDesignator(hertz, 'F8EJF')).toBe(designator);
  });
});

describe('other figures', () => {
  it.each([
    ['fm-telephony', { D: 2500 }, 11000],
    ['morse', { B: 40, K: 3 }, 120],
    ['four-frequency-free', {}, 1720],
    ['fm-relay', { Nc: 6, M: 28e3, channelDeviation: 10e3, fp: 0, load: 20 }, 950e3],
    ['fm-relay', { Nc: 24, M: 108e3, channelDeviation: 35e3, fp: 0 }, 703868],
    ['radar-trapezoid', { t: 1, tr: 0.25 }, 3.58e6],
    ['radar-trapezoid', { t: 1, tr: 0.01 }, 6.36e6],
    ['radar-swept', { t: 100, tr: 1, Bs: 5e6 }, 25.179e6],
    ['radar-fmcw', { D: 1e6 }, 2e6],
  ])('%s with %j is %d Hz', (id, inputs, hertz) => {
    expect(formulaOf(id).bandwidthHz(inputs) / hertz).toBeCloseTo(1, 4);
  });

  it('names what is wrong with them', () => {
    expect(() => formulaOf('pulse').bandwidthHz({ t: 0 })).toThrow(/Pulse length.*above 0/);
    expect(() => formulaOf('ssb-telephony').bandwidthHz({ lowest: 4000 })).toThrow(/-1000 Hz/);
    expect(() => formulaOf('fm-relay').bandwidthHz({ Nc: 2 })).toThrow(/more than 3/);
  });
});
