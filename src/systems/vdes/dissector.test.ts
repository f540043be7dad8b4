import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bitsOfBytes, bitsOfHex, type Bits } from '../../coding/bits';
import { Harness } from '../../engine/harness';
import type { Frame } from '../../frame/frame';
import { vdes } from './index';
import { linkOf } from './link/links';
import { packetOf } from './link/packet-code';
import { frequencyOfChannel } from './messages/rows';
import { fragmentMessages, satelliteMessage, segment, terrestrialMessage, utf8 } from './transmit/compose';

const harness = await Harness.of(vdes);

function frameOf(link: number, payload: Bits | string, timeS = 0): Frame {
  const bits = typeof payload === 'string' ? bitsOfHex(payload.replaceAll(' ', ''))! : payload;
  return { system: 'vdes', check: 'ok', bits: packetOf(linkOf(link), bits), timeS, tags: { link } };
}
const messagesOf = (link: number, hex: string) => harness.dissect([frameOf(link, hex)])[0].values.messages;
const filesOf = (frames: Frame[]) =>
  harness.dissect(frames).flatMap(({ values }) => (values.files ?? []) as { text: string; id: number }[]);
const leaves = (fields) => fields.flatMap((one) => [one, ...leaves(one.children)]);

describe('messages, from bytes laid out by the standard’s tables', () => {
  it('reads the worked example of M.2092-2', () => {
    const [{ values, dissection }] = harness.dissect([frameOf(5, '51c03ade68a9d6f345880000c8')]);
    expect(values).toMatchObject({ linkId: 5, crc: '5AF2947C' });
    expect(values.messages).toMatchObject([
      { type: 5, session: 56, source: '123456789', destination: '987654321', mask: 0, cqi: 100, cqiText: 'SINR 15 dB' },
    ]);
    expect(dissection.sender).toBe('123456789');
  });

  it('hands carried AIS to its dissector, with the bits where they stand in the packet', () => {
    // After the header, a count of 52 bits and an AIS safety broadcast "HI" from 2.
    const [{ values, dissection }] = harness.dissect([frameOf(5, '000000000008 34 3800000008209')]);
    expect(values.messages).toMatchObject([
      { type: 0, dataBits: 52, ais: { type: 14, mmsi: '000000002', text: 'HI' } },
    ]);
    expect(leaves(dissection.fields).find(({ info }) => info.key === 'mmsi')).toMatchObject({ start: 64, width: 30 });
  });

  it('reads several terrestrial messages in a packet, up to either kind of padding', () => {
    const request = '5a 0018 00000001 00000002 00000003 00000004 00 00000001';
    const allocation = '04 0011 00000009 00000001 0f 10 13 01 00 48';
    for (const padding of ['', '51515151']) {
      expect(messagesOf(11, request + allocation + padding)).toMatchObject([
        { type: 90, source: '000000001', nodeSource: '000000002', destination: '000000004', capabilities: 1 },
        { type: 4, destination: '000000001', transmitChannel: 15, receiveChannel: 16, link: 19, cqi: 72 },
      ]);
    }
  });

  it('reads access control with a source or without', () => {
    expect(messagesOf(11, '00 0008 00 0101 7f 0a')).toMatchObject([
      { selectionInterval: 257, messageLimit: 127, statusText: 'Busy' },
    ]);
    expect(messagesOf(11, '00 000c 00000007 00 0101 7f 0a')).toMatchObject([
      { source: '000000007', selectionInterval: 257 },
    ]);
  });

  it('reads satellite messages, and tells padding from the acknowledgement of the same type', () => {
    expect(messagesOf(32, '22 0006 09 00000005 01 2222')).toMatchObject([
      { type: 34, satellite: 9, ships: [{ ship: '000000005', lost: true }] },
    ]);
    expect(messagesOf(21, '15 00000005 11 50 18 00000006 0102030405 222222')).toMatchObject([
      { type: 21, ship: '000000005', editions: 1, lowPower: true, cqi: 80 },
      { type: 24, source: '000000006', data: '0102030405' },
    ]);
    expect(messagesOf(32, '03 08ec 04c9 21 662666622c00 554444442355')).toMatchObject([
      {
        pairs: [
          {
            downlinkText: '161.8375 MHz',
            uplinkText: '157.2625 MHz',
            downlinkBandwidth: 100,
            slotCounts: [90, 90, 30, 90, 90, 90, 90, 30, 30, 180, 0, 0],
          },
          {},
        ],
      },
    ]);
  });

  it('knows the channel numbers', () => {
    expect([1024, 2084, 1284, 2226, 1500].map(frequencyOfChannel)).toEqual([
      157.2e6,
      161.825e6,
      157.2375e6,
      161.9125e6,
      undefined,
    ]);
  });

  it('warns of a length that cannot be, and reads no field from a failed packet', () => {
    const [{ dissection }, failed] = harness.dissect([
      frameOf(11, '5d 0400 00000001'),
      { ...frameOf(11, '5d 000c 00000001'), check: 'failed' },
    ]);
    expect(leaves(dissection.fields).flatMap(({ warning }) => warning ?? [])).toEqual([
      'The message runs past the end of the packet.',
    ]);
    expect([failed.dissection.sender, failed.values.messages]).toEqual(['', undefined]);
  });

  it('copes with any bytes, and keeps every field inside them', () => {
    const types = fc.constantFrom(0, 1, 2, 4, 10, 11, 12, 13, 18, 20, 21, 22, 30, 32, 34, 48, 74, 75, 76, 81, 92, 96);
    const frames = fc
      .tuple(fc.constantFrom(5, 11, 21, 32), types, fc.nat(45), fc.uint8Array({ maxLength: 60 }))
      .map(([link, type, length, rest]): Frame => ({
        system: 'vdes',
        check: 'ok',
        tags: { link },
        bits: bitsOfBytes(Uint8Array.of(type, 0, length, ...rest)),
      }));
    fc.assert(
      fc.property(fc.array(frames, { maxLength: 6 }), (list) => {
        for (const { frame, dissection } of harness.dissect(list)) {
          expect(leaves(dissection.fields).every(({ start, width }) => start + width <= frame.bits.length)).toBe(true);
        }
        expect(harness.report(list).slots ?? []).toEqual([]);
      }),
      { seed: 1, numRuns: 400 },
    );
  });
});

describe('fragments', () => {
  const address = { source: 1, destination: 2 };
  const cut = (bytes: Uint8Array) =>
    Array.from({ length: Math.ceil(bytes.length / 10) }, (_, n) => bytes.subarray(10 * n, 10 * n + 10));
  const session = (text: string, numbers?: number[]) =>
    fragmentMessages(address, cut(segment(7, utf8(text))), numbers).map((one) => frameOf(11, one));
  const [first, second] = ['The first file, in four pieces', 'And a second of the same size.'];

  it('are joined after a retry, once, whichever was lost', () => {
    for (const lost of [0, 1, 3]) {
      const frames = [...session(first).toSpliced(lost, 1), ...session(first, [lost]), ...session(first, [lost])];
      expect(filesOf(frames)).toEqual([{ id: 7, size: 30, text: first }]);
    }
  });

  it('of two transfers are never mixed', () => {
    for (const lost of [0, 1, 3])
      expect(filesOf([...session(first).toSpliced(lost, 1), ...session(second)])).toMatchObject([{ text: second }]);
    expect(filesOf([...session(first), ...session(second)]).map(({ text }) => text)).toEqual([first, second]);
  });

  it('go on over sessions and past number 255, and part into their files', () => {
    const long = 'x'.repeat(2900);
    const pieces = cut(
      Uint8Array.of(...segment(1, utf8(long)), ...segment(2, utf8('other')), ...segment(1, utf8('end'))),
    );
    const frames = pieces.map((piece, n) => {
      const isLast = n === pieces.length - 1;
      const type = isLast || n % 14 === 13 ? 76 : n % 14 === 0 ? 74 : 75;
      return frameOf(
        11,
        terrestrialMessage(type, { ...address, fragmentCount: 14, fragment: n % 256, continues: !isLast }, piece),
      );
    });
    expect(filesOf(frames).map(({ id, text }) => [id, text])).toEqual([
      [1, `${long}end`],
      [2, 'other'],
    ]);
  });

  it('of a satellite may come out of order, and a full start alone is offered with a doubt', () => {
    const piece = (type: number, fragment: number, text: string) =>
      frameOf(32, satelliteMessage(type, { ...address, session: 3, fragment }, utf8(text)));
    const start = piece(30, 0, 'Twenty bytes exactly');
    expect(filesOf([start, piece(32, 2, ' end'), piece(31, 1, ', middle,')])).toMatchObject([
      { text: 'Twenty bytes exactly, middle, end' },
    ]);
    expect(filesOf([piece(30, 0, 'Short')])).toMatchObject([{ text: 'Short' }]);
    const titles = (frames: Frame[]) =>
      harness.report(frames).sections[0].panels.flatMap((panel) => (panel.kind === 'file' ? panel.title : []));
    expect(titles([start])).toEqual(['File from 000000001 to 000000002 (no end was heard)']);
    expect(titles([start, piece(31, 1, 'more')])).toEqual([]);
  });
});
