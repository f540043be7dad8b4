import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Harness } from '../../engine/harness';
import { storeLogged } from './call-frame';
import { dsc } from './index';
import { composeCall, FORMATS, sealed, symbolsOfDigits as digits } from './symbols';

const harness = await Harness.of(dsc);
const [SHIP, OTHER, COAST] = ['2359990010', '2279990020', '0023299990'].map(digits);
const NONE = [126, 126, 126];
const DISTRESS = [105, ...digits('3331507030'), 8, 29, 109];

function read(format, content, eos = 127, expansion?) {
  const sequences = { call: composeCall(format, content, eos), expansion: expansion && sealed(expansion, eos) };
  return harness.dissect([{ system: 'dsc', check: 'ok', ...storeLogged(sequences, 'symbols') }])[0];
}
const individual = (category, rest, eos = 117, format = 120) =>
  read(format, [...COAST, category, ...SHIP, ...rest], eos);

test('a distress alert, with every kind of expansion', () => {
  const expansion = [100, 50, 0, 25, 0, 101, 2, 15, 0, 102, 1, 23, 103, 27, 5, 104, 11, 41, 7, 106, 0, 12];
  const { values, dissection } = read(112, [...SHIP, ...DISTRESS], 127, expansion);
  expect(values).toMatchObject({ type: 'distress', from: '235999001', natureText: 'Sinking', positionTime: '08:29' });
  expect(values).toMatchObject({ lat: -33.2583333, lon: -70.5041667, positionSourceText: 'GPS', fixResolution: 1.5 });
  expect(values).toMatchObject({ datumText: 'WGS-84', speed: 12.3, course: 270.5, name: 'A 7', persons: 12 });
  expect(dissection).toMatchObject({ tone: 'alert', summary: 'Distress alert · Sinking · 33°15.5000′S 070°30.2500′W' });
});

// prettier-ignore
test.each([
  [read(116, [112, ...COAST, 110, ...SHIP, ...DISTRESS]), { type: 'distress-ack', from: '002329999', casualty: '235999001', lat: -33.25 }],
  [read(116, [112, ...SHIP, 110, ...SHIP, ...DISTRESS]), { type: 'distress-cancel' }],
  [read(116, [112, ...COAST, 112, ...NONE, 126, 126, 110, ...digits('9999999999'), 88, 88, 126]), { type: 'relay', casualty: null, lat: null, positionTime: null }],
  [individual(112, [112, ...OTHER, ...DISTRESS], 122), { type: 'relay-ack', to: '002329999', casualty: '227999002' }],
  [read(102, [...digits('0440030508'), 110, ...COAST, 109, 111, 2, 18, 20, ...NONE]), { type: 'urgency', area: { north: 44, west: 3, height: 5, width: 8 }, rxFrequency: 2182, txFrequency: null }],
  [read(114, [...digits('0235999010'), 100, ...digits('2359990014'), 100, 126, 90, 20, 19, ...NONE]), { toText: 'Group of ships, United Kingdom', fromEquipment: 4, rxChannel: 2019 }],
  [individual(100, [113, 126, ...digits('4083765540837655')]), { rxFrequency: 8376.55, txFrequency: 8376.55 }],
  [individual(100, [113, 126, ...NONE, 126, ...digits('40837655')]), { rxFrequency: null, txFrequency: 8376.55 }],
  [individual(100, [109, 126, 30, 12, 1, ...NONE]), { rxChannelText: 'MF/HF channel 1201' }],
  [individual(108, [109, 126, 55, ...digits('0583000130')]), { type: 'safety', lat: 58.5, lon: 1.5 }],
  [individual(108, [121, 126, ...NONE, ...NONE]), { type: 'position-request' }],
  [individual(108, [121, 126, ...digits('2101512045'), 126, 23, 59], 122), { type: 'position', lat: -10.25, lon: 120.75, positionTime: '23:59' }],
  [individual(108, [121, 126, ...NONE, ...NONE, 88, 88], 122), { type: 'position', lat: null }],
  [individual(108, [118, 126, ...NONE, ...NONE], 122), { type: 'test-ack' }],
  [individual(100, [104, 102, 90, 0, 6, ...NONE], 122), { type: 'unable', telecommand2Text: 'Busy' }],
  [individual(100, [101, 126, 90, 0, 26, 105, 0, 1, 23, 45], 117, 123), { rxChannel: 26, number: '0012345' }],
  [individual(100, [109, 126, 8, 29, 10, 8, 29, 10, 106, 12, 34], 117, 123), { txFrequency: 8291, number: '1234' }],
  [individual(100, [105, 126, 0, 6, 50, 106, 12, 34], 122, 123), { type: 'end-of-call', callDuration: 410 }],
  [read(121, digits('9244038075')), { type: 'atis', callsign: 'PC8075', atisText: 'Netherlands' }],
  [read(103, [1, 2, 3]), { type: 'vts', unread: '1 2 3' }],
])('regular call %#', ({ values }, wanted) => {
  expect(values).toMatchObject(wanted);
  expect(values.irregular).toBeUndefined();
});

test.each([
  [individual(108, [118, 126, 126]), /shorter/],
  [individual(108, [118, 126, ...NONE, ...NONE, 1]), /longer/],
  [individual(100, [121, 126, ...NONE, ...NONE]), /category safety/],
  [individual(109, [100, 126, 90, 0, 6, ...NONE]), /Category: symbol 109/],
  [individual(100, [100, 126, 90, 0, 0, ...NONE]), /no channel 0/],
  [read(112, [...SHIP, 105, ...digits('0506100000'), 8, 29, 100]), /Position: out of range/],
  [read(112, [...digits('1234567890'), ...DISTRESS]), /valid MMSI/],
  [read(112, [...SHIP, ...DISTRESS], 117), /acknowledged/],
  [read(112, [...SHIP, ...DISTRESS], 127, [100, 1, 2]), /no known layout/],
])('irregular call %# is shown and flagged', ({ values, dissection }, fault) => {
  expect(values.irregular).toEqual([expect.stringMatching(fault)]);
  expect(dissection.sender).toMatch(/^\d{9}$/);
});

test('any stored frame is dissected, summed up and written, with its fields inside its bits', () => {
  const symbol = fc.oneof(
    fc.integer({ min: -1, max: 127 }),
    fc.constantFrom(112, 110, 121, 122, 126, 127, 55, 105, 100, 0),
  );
  const logged = fc
    .tuple(
      fc.constantFrom(...FORMATS),
      fc.array(symbol, { maxLength: 35, size: 'max' }),
      fc.option(fc.array(symbol), { nil: undefined }),
    )
    .map(([format, rest, expansion]) => storeLogged({ call: [format, format, ...rest], expansion }, 'symbols'));
  const arbitrary = fc
    .tuple(fc.uint8Array({ maxLength: 120, size: 'max' }), fc.integer({ min: -5, max: 99 }))
    .map(([bytes, callLength]) => ({ bits: { bytes, length: 8 * bytes.length }, tags: { callLength } }));
  const flat = (fields) => fields.flatMap((one) => [one, ...flat(one.children)]);
  const property = fc.property(fc.oneof(logged, logged, arbitrary), (stored) => {
    const frame = { system: 'dsc', check: 'ok' as const, ...stored };
    const fields = flat(harness.dissect([frame])[0].dissection.fields);
    expect(fields.filter(({ start, width }) => start < 0 || width < 0 || start + width > frame.bits.length)).toEqual(
      [],
    );
    expect(JSON.stringify(harness.report([frame])) + harness.code.writers!.nmea!()(frame)).not.toMatch(/NaN|undefined/);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
