import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BitWriter, bitsOfHex, hexOfBits, packBits, unpackBits } from '../../coding/bits';
import { Harness } from '../../engine/harness';
import { BCH_1, BCH_2, errorsOf } from './bch';
import { checkedLog } from './hex-log';
import { beacon406 } from './index';
import { NORMAL_SYNC, SELF_TEST_SYNC } from './message';
import { burstBits } from './modulator';

const harness = await Harness.of(beacon406);
const bitsOf = (text) => packBits([...text.replace(/ /g, '')].map(Number));
const binary = (value, width) => value.toString(2).padStart(width, '0');
const UK = binary(232, 10);

/** The worked example of C/S T.001 Annex B. */
const EXAMPLE = '56E6804002202009655250';
const lineOf = (first, second, sync = NORMAL_SYNC) => hexOfBits(burstBits(sync, bitsOf(first), bitsOf(second)));
const entryOf = (line) => harness.dissect(harness.read([line]))[0];

/** 35° 45′ S 115° 30′ W, less 2′ 8″ and plus 3′ 4″. */
const STANDARD = `1 ${binary(143, 9)} 1 ${binary(462, 10)}`;
const STANDARD_SECOND = '1101 1 1 0 00010 0010 1 00011 0001';
const HALF_DEGREES = `0 ${binary(77, 8)} 1 ${binary(154, 9)}`;
const standard = (code, identity, sync) => lineOf(`10 ${UK} ${code} ${identity} ${STANDARD}`, STANDARD_SECOND, sync);
const tracking = (identity, second, position = HALF_DEGREES) => lineOf(`10 ${UK} 1001 ${identity} ${position}`, second);
const ADDRESS = binary(0x4ca123, 24);

describe('the codes', () => {
  test('give the check bits of the standard’s examples', () => {
    const first = unpackBits(bitsOfHex(EXAMPLE)).subarray(0, 61);
    expect(BCH_1.code.encode(first, 0).slice(61).join('')).toBe('001011001010101001001');
    expect(
      BCH_2.code
        .encode(unpackBits(bitsOf('10010101110000000000010111')), 0)
        .slice(26)
        .join(''),
    ).toBe('000101010001');
  });

  test.each([
    ['BCH-1', BCH_1],
    ['BCH-2', BCH_2],
  ])('%s finds errors in doubtful bits up to its reach', (_, protection) => {
    const { code, mostErrors } = protection;
    const places = fc.uniqueArray(fc.nat(code.blockBits - 1), { maxLength: mostErrors + 1 });
    const finds = (errors) => {
      const block = Array.from({ length: code.blockBits }, (_, bit) => Number(errors.includes(bit)));
      const found = errorsOf(
        protection,
        block,
        block.map((isWrong) => (isWrong ? 0.3 : 12)),
      );
      expect(found).toEqual(errors.length > mostErrors ? undefined : errors.toSorted((a, b) => a - b));
    };
    fc.assert(fc.property(places, finds), { seed: 1 });
  });

  test('BCH-1 passes few random blocks, where plain correction would pass 1 in 23', () => {
    const blocks = fc.sample(fc.array(fc.nat(1), { minLength: 82, maxLength: 82 }), {
      seed: 1,
      numRuns: 400,
      unbiased: true,
    });
    const passed = (sureness) =>
      blocks.filter((block) =>
        errorsOf(
          BCH_1,
          block,
          block.map((_, bit) => sureness(bit)),
        ),
      ).length;
    expect(passed((bit) => 1 + bit / 4)).toBe(0);
    expect(passed(() => 20)).toBeLessThan(4);
  });
});

describe('protocols', () => {
  test('the standard’s example', () => {
    expect(entryOf(EXAMPLE).values).toMatchObject({
      hexId: 'ADCD00800440401',
      countryCode: 366,
      beaconType: 'EPIRB',
      serialNumber: 8193,
      homingText: '121.5 MHz',
      automatic: true,
    });
  });

  test.each([
    ['010 011101 011001 010000 001010 000001 010101 001101 00 01', { mmsi: '232123456', beaconNumber: 0 }],
    [
      '010 100100 100100 101011 110011 110111 110001 011101 00 10',
      { callsign: 'GBXZ', beaconNumber: 1, homingText: '9 GHz SART' },
    ],
    ['110 100111 111000 110011 101110 0111 1010 1010 001101 00 01', { callsign: 'MABC7' }],
    [
      '001 100100 101011 011000 111000 110011 101110 110010 10 01',
      { registration: 'G-ABCD', beaconNumber: 2, beaconType: 'ELT' },
    ],
    [
      `011 011 1 ${ADDRESS} 000011 ${binary(105, 10)} 01`,
      { address: '4CA123', addressText: 'Ireland', certificate: 105 },
    ],
    [`011 001 0 110011 111000 111001 ${binary(77, 12)} ${binary(0, 10)} 01`, { operator: 'BAW', serialNumber: 77 }],
  ])('user protocol %s', (identity, expected) => {
    const { values } = entryOf(lineOf(`11 ${UK} ${identity}`, '10010101110000000000010111'));
    expect(values).toMatchObject({
      ...expected,
      countryCodeText: 'United Kingdom',
      status: 'distress',
      resolution: 240,
    });
    expect([values.lat * 60, values.lon * 60]).toEqual([43 * 60 + 32, 88]);
  });

  test('an emergency code is read by the kind of beacon', () => {
    const short = (kind) => entryOf(lineOf(`01 ${UK} 011 ${kind} ${binary(1, 43)}`, '110110')).values;
    expect(short('010')).toMatchObject({ emergencyText: 'Sinking' });
    expect(short('110')).toMatchObject({ fire: false, medicalHelp: true, disabled: true });
  });

  test('an offset changes the size of a position, and is left out of the hex ID', () => {
    const { values } = entryOf(standard('0010', `${binary(4321, 20)} 0011`));
    expect(values).toMatchObject({ mmsi: '232004321', beaconNumber: 3, hexId: '1D04021C26FFBFF', resolution: 4 });
    expect(values.lat).toBeCloseTo(-(35.75 - 128 / 3600), 9);
    expect(values.lon).toBeCloseTo(-(115.5 + 184 / 3600), 9);
  });

  test('national location, with offsets and without', () => {
    const first = `10 ${UK} 1011 ${binary(999, 18)} 0 ${binary(43, 7)} 10000 0 ${binary(1, 8)} 01101`;
    const valuesWith = (flag) => entryOf(lineOf(first, `110 ${flag} 11 0 00 0001 1 01 0000 000000`)).values;
    expect(valuesWith(1)).toMatchObject({ beaconType: 'PLB', serialNumber: 999, hexId: '1D1601F3BF81FE0' });
    expect(valuesWith(1).lat * 3600).toBeCloseTo(43 * 3600 + 32 * 60 - 4);
    expect(valuesWith(0).lon * 60).toBeCloseTo(86);
  });

  test('return link', () => {
    const { values } = entryOf(
      lineOf(
        `10 ${UK} 1101 10 ${binary(153, 10)} ${binary(4, 14)} ${HALF_DEGREES}`,
        '11 1010 01 1 1110 0011 1 0000 1111',
      ),
    );
    expect(values).toMatchObject({
      beaconType: 'PLB',
      certificate: 3153,
      gotAcknowledgement: true,
      providerText: 'Galileo',
      lon: -77,
      resolution: 1800,
    });
    expect(values.lat).toBeCloseTo(38.5 + 14.2 / 60);
    expect(values.hexId).toMatch(/3FDFF$/);
  });

  test('ELT(DT) gives offsets or its operator', () => {
    const moving = entryOf(tracking(`00 ${ADDRESS}`, '01 1010 11 1 0110 0000 0 0110 0000')).values;
    expect(moving).toMatchObject({ address: '4CA123', altitudeBandText: '5600 to 6600 m', lat: 38.6, lon: -76.9 });
    expect(entryOf(tracking(`00 ${ADDRESS}`, '01 1010 00 000 10011 11000 11001')).values).toMatchObject({
      operator: 'BAW',
      lat: 38.5,
    });
  });

  test('a second field that is blank or wrong leaves the coarse position; one off the globe, none', () => {
    const line = standard('0011', ADDRESS);
    for (const [tail, secondField] of [
      ['ffffffff', 'blank'],
      ['12345678', 'failed'],
      ['', 'missing'],
    ])
      expect(entryOf(line.slice(0, 28) + tail).values).toMatchObject({
        secondField,
        lat: -35.75,
        lon: -115.5,
        resolution: 900,
      });
    const offGlobe = lineOf(`10 ${UK} 0011 ${ADDRESS} 0 ${binary(400, 9)} 0 ${binary(4, 10)}`, STANDARD_SECOND);
    expect(entryOf(offGlobe).values).toMatchObject({ lat: null, lon: null });
  });
});

describe('what is shown as distress', () => {
  const distress = standard('0011', ADDRESS);
  const cancellation = tracking(`00 ${ADDRESS}`, '00111100 011110000 011110000', '1 11111010 1 111111010');

  test.each([
    ['distress', 'alert', distress],
    ['security', 'alert', standard('1100', ADDRESS)],
    ['cancellation', 'warning', cancellation],
    ['self-test', 'muted', standard('0011', ADDRESS, SELF_TEST_SYNC)],
    ['test', 'muted', standard('1110', ADDRESS)],
    ['test', 'muted', standard('1111', ADDRESS)],
    ['test', 'muted', standard('1101', `11${ADDRESS.slice(2)}`)],
    ['test', 'muted', tracking(binary(0, 26), STANDARD_SECOND)],
    ['test', 'muted', lineOf(`01 ${UK} 111 ${binary(5, 46)}`, '000000')],
    ['orbitography', 'muted', lineOf(`01 ${UK} 000 ${binary(5, 46)}`, '000000')],
    ['unknown', 'warning', `fffe20${distress.slice(6)}`],
    ['unstated', undefined, distress.slice(6)],
    ['identity', undefined, 'ADCD00800440401'],
    ['failed', 'muted', distress.replace('8e83', '8e87')],
  ])('%s has the tone %s', (status, tone, line) => {
    const { values, dissection } = entryOf(line);
    expect([values.status, dissection.tone]).toEqual([status, tone]);
  });

  test('on the map, an alert outlasts a self-test and a coarse copy, but not its cancellation', () => {
    const placeAfter = (...lines) => harness.report(harness.read(lines)).places;
    const [alert] = placeAfter(distress);
    expect(alert).toMatchObject({ kind: 'beacon', tone: 'alert' });
    expect(placeAfter(distress, standard('0011', ADDRESS, SELF_TEST_SYNC))).toEqual([alert]);
    expect(placeAfter(distress, distress.slice(0, 28))[0].position).toEqual(alert.position);
    expect(placeAfter(tracking(`00 ${ADDRESS}`, STANDARD_SECOND), cancellation)[0].tone).toBe('warning');
    expect(placeAfter(distress.replace('8e83', '8e87'))).toEqual([]);
  });
});

describe('text, with no system named', () => {
  const verdictOn = (line) => checkedLog.createReader(() => {}).read(line);

  test.each([
    EXAMPLE,
    `${EXAMPLE}00000000`,
    `FFFE2F${EXAMPLE}`,
    `0xfffed0${EXAMPLE}00000000`,
    `2024-03-01 12:00:05;406.025;${EXAMPLE}`,
    'ADCD0 08004 40401',
    'Hex ID: adcd00800440401',
  ])('%s is taken', (line) => {
    expect(verdictOn(line)).toBe('taken');
    expect(entryOf(line).values.hexId).toBe('ADCD00800440401');
  });

  test.each([
    '0'.repeat(30),
    '8D4840D6202CC371C32CE0576098',
    '996957010123451',
    '1D04021C26FFBF0',
    `${EXAMPLE.slice(0, 10)}F${EXAMPLE.slice(11)}`,
  ])('%s is left to others', (line) => {
    expect(verdictOn(line)).toBe('foreign');
  });

  test('a message comes back from its raw form', () => {
    const comesBack = (identity) => {
      const first = new BitWriter().write(0b10, 2).write(232, 10).write(identity, 49).finish();
      const raw = harness.code.raw({ bits: burstBits(NORMAL_SYNC, first, bitsOf(STANDARD_SECOND)) });
      expect(harness.read([raw]).map((frame) => [frame.check, harness.code.raw(frame)])).toEqual([['ok', raw]]);
    };
    fc.assert(fc.property(fc.integer({ min: 0, max: 2 ** 49 - 1 }), comesBack), { seed: 1 });
  });
});
