import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bitsOfBytes, hexOfBits } from '../../coding/bits';
import { Harness } from '../../engine/harness';
import { altitudeOf, codeOfAltitude, codeOfSquawk, squawkOf } from './codes';
import { decodeGlobally, decodeLocally, encodeCpr, lonZonesAt, milesBetween } from './cpr';
import { modeS } from './index';
import { setParity } from './parity';

const harness = await Harness.of(modeS);
const entriesOf = (...lines) => harness.dissect(harness.read(lines));
const valuesOf = (...lines) => entriesOf(...lines).at(-1).values;
const sealed = (hex, overlay = 0) =>
  hexOfBits(bitsOfBytes(setParity(Uint8Array.from(Buffer.from(`${hex}000000`, 'hex')), overlay)));

/** The worked examples of J. Sun, "The 1090 Megahertz Riddle". */
const [EVEN, ODD] = ['8D40621D58C382D690C8AC2863A7', '8D40621D58C386435CC412692AD6'];

describe('published examples', () => {
  test.each([
    ['8D4840D6202CC371C32CE0576098', { address: '4840D6', addressText: 'Netherlands', callsign: 'KLM1023' }],
    ['8D485020994409940838175B284F', { speed: 159.2, track: 182.9, verticalRate: -832, geometricOffset: 550 }],
    ['8DA05F219B06B6AF189400CBC33F', { heading: 243.984375, airspeed: 375, verticalRate: -2304 }],
    ['8C4841753A9A153237AEF0F275BE', { speed: 17, track: 92.8125, lat: null }],
    ['2000171806A983', { format: 4, altitude: 36_000 }],
    ['2A00516D492B80', { format: 5, squawk: '0356' }],
    ['A000083E202CC371C31DE0AA1CCF', { format: 20, callsign: 'KLM1017' }],
  ])('%s', (hex, wanted) => {
    expect(valuesOf(hex)).toMatchObject(wanted);
  });

  test('a pair gives a position, and one code alone none', () => {
    expect(valuesOf(EVEN)).toMatchObject({ altitude: 38_000, lat: null, lon: null });
    expect(valuesOf(ODD, EVEN)).toMatchObject({ lat: 52.257202, lon: 3.919373, cprMethod: 'global' });
  });

  test("a surface pair takes its quadrant from another aircraft's position", () => {
    const surface = ['8C4841753AAB238733C8CD4020B1', '8C4841753A8A35323FAEBDAC702D'];
    expect(valuesOf(...surface).lat).toBeNull();
    const { lat, lon } = valuesOf(ODD, EVEN, ...surface);
    expect([lat.toFixed(4), lon.toFixed(4)]).toEqual(['52.3206', '4.7347']);
  });
});

describe('codes', () => {
  test('every altitude in steps of 100 ft has one Gillham code, a bit away from the next', () => {
    const codes = new Map();
    for (let code = 0; code < 8192; code++)
      if (!(code & 0x10) && altitudeOf(code) !== null) codes.set(altitudeOf(code), code);
    expect(codes.size).toBe(1280);
    for (let feet = -1200; feet < 126_700; feet += 100)
      expect(Math.log2(codes.get(feet) ^ codes.get(feet + 100)) % 1).toBe(0);
  });

  test('squawks and fine altitudes come back', () => {
    expect(squawkOf(codeOfSquawk('7421'))).toBe('7421');
    expect(altitudeOf(codeOfAltitude(50_175))).toBe(50_175);
  });

  test('zones of longitude change where the standard says', () => {
    expect([0, 10.47, 10.471, -86.53, 86.54, 87, 87.01].map(lonZonesAt)).toEqual([59, 59, 58, 3, 2, 2, 1]);
  });

  test('any position comes back, globally and locally', () => {
    const degrees = (most) => fc.integer({ min: -1e5 * most, max: 1e5 * most }).map((value) => value / 1e5);
    const holds = (lon, lat, isOdd, isSurface) => {
      const [newer, older] = [isOdd, !isOdd].map((odd) => encodeCpr([lon, lat], { isOdd: odd, isSurface }));
      expect(milesBetween(decodeGlobally(newer, older, [lon + 3, lat / 1.1]), [lon, lat])).toBeLessThan(0.01);
      expect(milesBetween(decodeLocally(newer, [lon - 0.3, lat + 0.3]), [lon, lat])).toBeLessThan(0.01);
    };
    fc.assert(fc.property(degrees(180), degrees(89), fc.boolean(), fc.boolean(), holds), { seed: 1, numRuns: 300 });
  });
});

describe('following an aircraft', () => {
  const report = (second, lat, isOdd) => {
    const code = encodeCpr([4, lat], { isOdd, isSurface: false });
    const tail = (0x58c38n << 36n) | (BigInt(isOdd) << 34n) | (BigInt(code.lat) << 17n) | BigInt(code.lon);
    return `${1_700_000_000 + second},${sealed(`8d40621d${tail.toString(16)}`)}`;
  };
  const methods = (...reports) =>
    entriesOf(...reports.map((one) => report(...one))).map(({ values }) => values.cprMethod);

  test('old codes make no pair', () => {
    expect(methods([0, 52, false], [11, 52, true], [12, 52, false], [60, 52.1, false])).toEqual([
      null,
      null,
      'global',
      'local',
    ]);
  });

  test('a jump is rejected and spoils nothing', () => {
    const jump = methods([0, 52, false], [1, 52, true], [2, 53, false], [3, 52, true], [4, 52, false]);
    expect(jump).toEqual([null, 'global', 'rejected', null, 'global']);
  });

  test('a wrong first position is given up', () => {
    const reports = [0, 1, 2, 3, 4, 5, 6].map((second) => report(second, second === 0 ? 52.5 : 52, second % 2 === 1));
    expect(valuesOf(...reports).lat).toBeCloseTo(52, 3);
  });

  test('a velocity with one part at zero has a track', () => {
    expect(valuesOf(sealed('8d485020990401b2200400'))).toMatchObject({ eastVelocity: 0, speed: 400, track: 180 });
  });

  test('an emergency squawk is an alert only from a known aircraft', () => {
    const squawk = sealed((0x28000000 | codeOfSquawk('7700')).toString(16), 0x40621d);
    const frames = harness.read([squawk, EVEN, ODD, squawk].map((hex) => `*${hex};`));
    expect(harness.dissect(frames).map(({ dissection }) => dissection.tone)).toEqual([
      'warning',
      undefined,
      undefined,
      'alert',
    ]);
    expect(harness.report(frames).places).toMatchObject([{ id: 'icao:40621D', tone: 'alert' }]);
  });

  test('a ground track does not join the aircraft of that address', () => {
    const frames = harness.read([EVEN, ODD].map((hex) => sealed(`95${hex.slice(2, -6)}`)));
    expect(harness.report(frames).places).toMatchObject([{ id: 'mode-s:~40621D' }]);
  });
});

describe('logs', () => {
  test('AVR lines keep their times, and a changed digit fails', () => {
    const frames = harness.read([
      `@000000B71B00${EVEN};`,
      '*0000;',
      `<0000016E36007F${ODD};`,
      `*${ODD.replace('C4', 'C5')};`,
    ]);
    expect(frames.map(({ timeS, check }) => [timeS, check])).toEqual([
      [0, 'ok'],
      [1, 'ok'],
      [undefined, 'failed'],
    ]);
  });

  test('a cut line is damaged, and bare hex is taken unasked only after a proof', () => {
    const [avr, proven] = harness.code.logFormats.map((format) => format.createReader(() => undefined));
    expect([avr.read(`*${EVEN.slice(0, 20)};`), avr.read(`*${EVEN.slice(0, 14)};`), avr.read('* note')]).toEqual([
      'damaged',
      'damaged',
      'foreign',
    ]);
    expect(['2000171806A983', EVEN, '2000171806A983'].map((line) => proven.read(line))).toEqual([
      'foreign',
      'taken',
      'taken',
    ]);
  });

  test('every squitter is dissected within its bits', () => {
    const holds = (first, rest) => {
      const [{ dissection }] = entriesOf(sealed(Buffer.from([first, ...rest]).toString('hex')));
      const ends = dissection.fields.flatMap((one) => [one, ...one.children]).map(({ start, width }) => start + width);
      expect(Math.max(...ends)).toBe(112);
    };
    const bytes = fc.uint8Array({ minLength: 10, maxLength: 10 });
    fc.assert(fc.property(fc.integer({ min: 0x88, max: 0x97 }), bytes, holds), { seed: 1, numRuns: 400 });
  });
});
