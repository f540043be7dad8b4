import { describe, expect, it } from 'vitest';
import { MASKS } from './catalogue';
import { limitsOf, permittedPowerRatioDb } from './limits';

const fitted = (id, setting = {}) =>
  limitsOf(
    MASKS.find((mask) => mask.id === id),
    { bandwidthHz: 16000, parameters: {}, ...setting },
  );
const levelOf = ({ stretches }, hz) => stretches.find(({ fromHz, toHz }) => fromHz <= hz && hz <= toHz)?.levelDb(hz);
const endsOf = ({ stretches }) => {
  const upper = stretches.filter(({ fromHz, isGuide }) => fromHz > 0 && !isGuide);
  return [Math.min(...upper.map(({ fromHz }) => fromHz)), Math.max(...upper.map(({ toHz }) => toHz))];
};
const atDbw = (dbw) => ({ parameters: { powerW: 10 ** (dbw / 10) } });

describe('the catalogue', () => {
  it('has ids that differ', () => {
    expect(new Set(MASKS.map(({ id }) => id)).size).toBe(MASKS.length);
  });

  it('gives the worked example of SM.1541 Annex 1', () => {
    const limits = fitted('sm1541-mask-g', { bandwidthHz: 20000, parameters: { powerW: 1 } });
    expect(permittedPowerRatioDb(limits, 12500, 37500)).toBeCloseTo(27.96, 2);
    expect(permittedPowerRatioDb(limits, 12500, 16460)).toBeCloseTo(30.46, 2);
    expect(levelOf(limits, 12500)).toBeCloseTo(-36.14, 2);
  });

  // prettier-ignore
  it.each([
    ['sm1541-mask-g', atDbw(20), 24480, -70],
    ['sm1541-fixed-satellite', { bandwidthHz: 1e6 }, 2.5e6, -27.96],
    ['sm1541-broadcasting-satellite', { bandwidthHz: 1e6 }, -1e6, -9.63],
    ['sm1541-fixed-satellite', { bandwidthHz: 5e6, parameters: { assignedHz: 20e6 } }, 20e6, -27.96],
    ['sm1541-space-science', { bandwidthHz: 1e6 }, 1e6, -15],
    ['sm1541-space-science', { bandwidthHz: 1e6 }, 2e6, -36],
    ['sm1541-time-signal', { bandwidthHz: 10000 }, 7000, -35],
    ['sm1541-time-signal', { bandwidthHz: 10000 }, -14000, -47],
    ['sm1541-dvb-t-8', atDbw(45), 12e6, -91],
    ['sm1541-dvb-t-8', atDbw(45), -20e6, -99],
    ['sm1541-dvb-t-8', atDbw(20), 12e6, -81],
    ['sm1541-dvb-t-7', atDbw(33), 17.5e6, -93],
    ['sm1541-dvb-t-6', atDbw(53), 15e6, -102],
    ['sm1541-dvb-t-6', atDbw(0), 15e6, -80],
    ['sm1541-dvb-t-8', atDbw(-10), 12e6, -67.8],
    ['sm1541-isdb-t-6', {}, 3e6, -58.4],
    ['sm1541-tv-7-negative-750', {}, 4.03e6, -50],
    ['sm1541-tv-8-negative-1250', atDbw(-20), 20e6, -65.5],
    ['sm1541-tv-8-positive-750', {}, -5.45e6, -28],
    ['sm1541-tv-8-positive-1250', atDbw(20), -20e6, -79.2],
    ['sm1541-fm', {}, 200e3, -80],
    ['sm1541-fm', {}, -400e3, -99.5],
    ['sm1541-drm', {}, 10600, -42],
    ['sm1541-dab', atDbw(20), 3.85e6, -89],
    ['sm1541-dab', atDbw(60), 3.85e6, -106],
    ['sm1541-dab-l-band', atDbw(5), -3.85e6, -95],
    ['sm1541-amateur-hf', { bandwidthHz: 2700 }, 5000, -31],
    ['sm1541-amateur-vhf', atDbw(10), 60000, -48],
    ['sm1541-land-12k5', {}, 9750, -29],
    ['sm1541-land-6k5', {}, 3250, -14],
    ['sm1541-land-ssb', {}, 3125, -52.5],
    ['sm1541-cellular', {}, 46000, -41],
    ['sm1541-telemetry-binary', { bandwidthHz: 5.8e6 }, 5e6, -34.99],
    ['sm1541-telemetry-quaternary', { bandwidthHz: 3.9e6 }, 9e6, -65],
    ['sm1541-fixed', { parameters: { separationHz: 28e6 } }, 42e6, -32.5],
    ['sm1541-fixed-fdma', { parameters: { separationHz: 1e6 } }, 1.6e6, -40],
    ['sm1541-fixed-hf', { bandwidthHz: 12000 }, 30000, -48],
    ['m1173-j3e', { parameters: { peakPowerW: 5000 } }, 9000, -50],
    ['m1173-j3e-1981', {}, 4700, -28],
    ['vdes-25k', {}, 18750, -47.5],
    ['vdes-100k', {}, -250e3, -70],
    ['vdes-asm', {}, 20500, -65],
    ['vdl', atDbw(0), 200e3, -73],
    ['vdl', atDbw(0), 800e3, -83],
    ['vdl-2001', atDbw(0), 100e3, -60],
    ['hfdl-ground', { parameters: { peakPowerW: 10 } }, 9000, -53],
    ['hfdl-ground', {}, 9000, -60],
    ['hfdl-aircraft', {}, -9000, -43],
    ['uat', {}, 1.625e6, -34],
  ])('%s with %j at %d Hz is %d dB', (id, setting, hz, levelDb) => {
    expect(levelOf(fitted(id, setting), hz)).toBeCloseTo(levelDb, 1);
  });

  it('scales for a narrow emission and cuts short for a wide one (SM.1541 Table 1)', () => {
    const endsAt = (frequencyHz, bandwidthHz) => endsOf(fitted('sm1541-maritime', { frequencyHz, bandwidthHz }));
    expect(endsAt(156.8e6, 16000)).toEqual([12500, 62500]);
    expect(endsAt(8e6, 304)).toEqual([2000, 10000]);
    expect(endsAt(156.8e6, 100e3)).toEqual([50e3, 250e3]);
    expect(endsAt(8e6, 200e3)).toEqual([100e3, 400e3]);
    expect(endsAt(undefined, 16000)).toEqual([8000, 40000]);
    expect(endsOf(fitted('m1174-12k5'))).toEqual([12500, 62500]);
  });

  it('widens the reference bandwidth of mobile satellites above 15 GHz', () => {
    const limits = fitted('sm1541-mobile-satellite', { frequencyHz: 20e9, bandwidthHz: 10e6, ...atDbw(20) });
    expect([limits.referenceBandwidthHz, limits.floorDbc]).toEqual([1e6, -36]);
  });

  it('gives the radars of SM.1541 Annex 8', () => {
    const endsMhz = (id, parameters, frequencyHz) =>
      endsOf(fitted(id, { frequencyHz, parameters: { peakPowerW: 1e6, ...parameters } })).map(
        (hz) => +(hz / 1e6).toFixed(2),
      );
    // Equation 45: the mask ends at five times the 40 dB bandwidth.
    expect(endsMhz('sm1541-radar', { pulseUs: 1, riseUs: 0.04 })).toEqual([15.5, 155]);
    expect(endsMhz('sm1541-radar', { pulseUs: 1, riseUs: 0.04, isRadionavigation: 1 })).toEqual([19, 190]);
    expect(endsMhz('sm1541-radar', { pulseUs: 1, riseUs: 0.001 })).toEqual([32, 320]);
    expect(endsMhz('sm1541-radar-objective', { pulseUs: 1, riseUs: 0.04 })).toEqual([15.5, 49.02]);
    expect(endsMhz('sm1541-radar', { pulseUs: 100, riseUs: 2, chirpHz: 10e6 })[0]).toBe(10.27);
    expect(endsMhz('sm1541-radar', { pulseUs: 0.2, riseUs: 0.08, hopRangeHz: 200e6 })).toEqual([124.51, 345.08]);
    expect(endsMhz('sm1541-radar-cw', { deviationHz: 1e6 }, 10e9)).toEqual([2.5, 25]);
  });
});
