import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bitsOfBytes, bitsOfHex, hexOfBytes } from '../../../coding/bits';
import { Random } from '../../../dsp/random';
import { Harness } from '../../../engine/harness';
import { vdl2 } from '..';
import { withFcs } from '../../common/vdl/hdlc-frames';
import { trafficOf } from '../traffic';

const harness = await Harness.of(vdl2);
/** To ground station 100001 from aircraft 400002, airborne, as a command; and back, as a response. */
const DOWN = '04020080' + '50000041';
const UP = '52000040' + '06020081';

const octetsOf = (hex) => withFcs(bitsOfHex(hex.replaceAll(' ', '')).bytes);
const frameOf = (octets) => ({ system: 'vdl2', check: 'ok', bits: bitsOfBytes(octets) });
const entryOf = (hex) => harness.dissect([frameOf(octetsOf(hex))])[0];
const everyField = (fields) => fields.flatMap((field) => [field, ...everyField(field.children)]);
const warningsOf = (hex) => everyField(entryOf(hex).dissection.fields).flatMap(({ warning }) => warning ?? []);

describe('AVLC', () => {
  test('addresses, with the state of an aircraft alone', () => {
    const { values, dissection } = entryOf(`${DOWN} 91`);
    expect(values).toMatchObject({ from: '400002', fromText: 'United Kingdom', fromType: 1, to: '100001', toType: 4 });
    expect(values).toMatchObject({ onGround: false, response: false });
    expect(values.toText).toBeUndefined();
    expect(dissection).toMatchObject({ sender: '400002', summary: 'To 100001: Receive ready, N(R) 4' });
    expect(entryOf(`${UP} 91`).values).toMatchObject({ from: '100001', to: '400002', onGround: true, response: true });
  });

  test.each([
    ['6a', { frameType: 'I', receiveSequence: 3, sendSequence: 5, pollFinal: false }],
    ['3d', { frameType: 'SREJ', receiveSequence: 1, pollFinal: true }],
    ['53', { frameType: 'DISC', pollFinal: true }],
    ['2f', { frameType: null }],
  ])('control %s', (control, wanted) => expect(entryOf(DOWN + control).values).toMatchObject(wanted));

  test('other information is raw, and text if it is printable', () => {
    expect(entryOf(`${UP} 00 54414620 4548414d`).values).toMatchObject({ text: 'TAF EHAM', data: '544146204548414d' });
    expect(entryOf(`${UP} 00 ffff0132`).values).toMatchObject({ data: 'ffff0132' });
  });
});

describe('XID', () => {
  test('a handoff from the south and west', () => {
    const { xid } = entryOf(`${DOWN} bf 82 f0 0016 010101 030125 8304 53434556 8404 eb2d3c 23 7702abcd`).values;
    expect(xid).toEqual({
      kind: 'Handoff',
      connection: { handoff: true, refused: false },
      sequencing: { number: 5, retry: 2 },
      destination: 'SCEV',
      lat: -33.4,
      lon: -70.8,
      altitude: 35_000,
      parameter77: 'abcd',
    });
  });

  test('a refusal with another channel', () => {
    const { xid } = entryOf(`${UP} bf 82 f0 0012 010102 0603 81 003c 4002 2e58 4104 04020080`).values;
    expect(xid).toMatchObject({ kind: 'Link refused', autotune: 136.725, replacementStations: ['100001'] });
    expect(xid.refusal).toEqual({ cause: 0x81, causeText: 'The protocol was broken', delay: 60 });
  });

  test('wrong lengths are shown raw, with the reason', () => {
    expect(warningsOf(`${DOWN} af 82 f0 0007 8402 1234 8309 41`)).toEqual([
      'Aircraft position cannot have this length.',
      'Its length runs past the end.',
    ]);
    expect(entryOf(`${DOWN} af 82 f0 0100 00`).values.xid).toEqual({ kind: null, data: 'f0010000' });
  });
});

test.each([
  ['1bff 76 8102', { channel: 0xbff, type: 'Data', receiveSequence: 3, more: true, sendSequence: 3, data: '8102' }],
  [
    '1401 0b 23 123450 02 0180 c1',
    { channel: 0x401, type: 'Call request', called: '123', calling: '45', facilities: '0180', data: 'c1' },
  ],
  ['1001 0b 88 12', { channel: 1, type: 'Call request', data: '8812' }],
  ['1001 13 80 f1', { channel: 1, type: 'Clear request', cause: 128, diagnostic: 241 }],
  ['1001 a9', { channel: 1, type: 'Reject', receiveSequence: 5 }],
  ['2001 00', undefined],
])('X.25 packet %s', (packet, wanted) => expect(entryOf(`${DOWN} 00 ${packet}`).values.x25).toEqual(wanted));

test('any information is dissected within the frame', () => {
  const starts = fc.constantFrom('af82f00010', 'af82800004', '0010010b', '001001', '00ffff01');
  const rest = fc.uint8Array({ maxLength: 24, size: 'max' });
  const stays = (start, octets) => {
    const { frame, dissection } = entryOf(DOWN + start + hexOfBytes(octets));
    return everyField(dissection.fields).every(({ start, width }) => width >= 0 && start + width <= frame.bits.length);
  };
  fc.assert(fc.property(starts, rest, stays), { seed: 1, numRuns: 400 });
});

describe('logs', () => {
  const hex = hexOfBytes(octetsOf(`${DOWN} 91`));
  const spaced = hex.replace(/../g, '$& ').trim();

  test.each([hex, hex.toUpperCase(), spaced, `7e ${spaced} 7e`, spaced.replaceAll(' ', ':'), `0x${hex}`])(
    '%s',
    (line) => {
      expect(harness.read([line]).map((frame) => [frame.check, harness.code.raw(frame)])).toEqual([['ok', hex]]);
    },
  );

  test('keeps a time stamp, and fails a damaged frame', () => {
    expect(harness.read([`2024-03-01 12:00:05 ${spaced}`])[0].utcMs).toBe(Date.UTC(2024, 2, 1, 12, 0, 5));
    expect(harness.read([hex.replace('91', '93')])[0].check).toBe('failed');
  });

  test('with no system named, takes only AVLC frames', () => {
    const [unnamed] = harness.code.logFormats.filter(({ ambiguous }) => !ambiguous);
    const reader = unnamed.createReader(() => {});
    expect([hex, hexOfBytes(octetsOf('112233445566778899'))].map((line) => reader.read(line))).toEqual([
      'taken',
      'foreign',
    ]);
  });
});

test('the summary has the aircraft, its messages and the ground station, and ignores failed frames', () => {
  const traffic = trafficOf(new Random(1), 0);
  const frames = Array.from({ length: 13 }, () => traffic.next().value.map(frameOf)).flat();
  const { sections, places } = harness.report(frames);
  const panels = Object.fromEntries(sections[0].panels.map((panel) => [panel.title, panel]));
  expect(panels.Aircraft.rows).toHaveLength(1);
  expect(panels['ACARS messages'].entries.map(({ text }) => text)).toEqual([
    expect.stringMatching(/^#DFBCRUISE REPORT .*KG\nENGINES NORMAL$/s),
    expect.stringMatching(/^METAR EHAM/),
    'WX EHAM',
  ]);
  expect(places).toMatchObject([
    { kind: 'aircraft', name: expect.stringMatching(/^XX\d{4}$/) },
    { kind: 'station', name: 'EHAM', position: [4.8, 52.3] },
  ]);
  expect(harness.report(frames.map((frame) => ({ ...frame, check: 'failed' }))).places).toEqual([]);
});
