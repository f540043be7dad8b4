import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bitsOfBytes, bitsOfHex, BitWriter, hexOfBits, packBits, unpackBits } from '../../../coding/bits';
import { Random } from '../../../dsp/random';
import { symbolsOfPacket } from '../transmit/waveform';
import { BITS_PER_SYMBOL, chipsOf, layoutOf, linkIdWord, spreadingOf } from './burst-layout';
import { isDecoded, linkOf, LINKS } from './links';
import { packetCodeOf, packetOf } from './packet-code';

const softOf = (bits) => Float32Array.from(bits, (bit) => (bit ? 4 : -4));

describe('the worked example of Annex 3 § 8', () => {
  const link = linkOf(5);
  /** An acknowledgement from 123456789 to 987654321 with a quality of 100. The first edition leaves the session out. */
  const example = (session?: number) =>
    new BitWriter()
      .write(5, 4)
      .write(0, 3)
      .write(session ?? 0, session === undefined ? 0 : 6)
      .write(123_456_789, 32)
      .write(987_654_321, 32)
      .write(100, 26)
      .finish();

  it.each([
    [
      'M.2092-1',
      undefined,
      '500eb79a2a75bcd162000032',
      '1bc60ed5',
      '2bf6bddbbc3d70381732bdf6b368eb51bf3c05c85b705ae1dfc481dac25e4ac339ccd36b6bbb7f1a451a58eab6484cdf2bc',
    ],
    [
      'M.2092-2',
      56,
      '51c03ade68a9d6f345880000c8',
      '5af2947c',
      '2bce09c1df34660122b6ac783768abf55b3c04891a315ba0dec4c09b835e0ac2388d932b6bfa7f1a055b1aa8ad1b980debc',
    ],
  ])('comes out as in %s', (_, session, payload, crc, scrambled) => {
    const packet = packetOf(link, example(session));
    expect(hexOfBits(packet)).toBe(payload.padEnd(64, '0') + crc);
    const sent = packetCodeOf(link).encode(unpackBits(packet));
    expect(sent).toHaveLength(394);
    expect(hexOfBits(packBits(sent))).toBe(scrambled);
    expect(packetCodeOf(link).decode(softOf(sent))).toEqual({ bits: unpackBits(packet), isRight: true });
  });

  it('has its symbols: syncword, link ID and the first of the data, in eighths of a turn', () => {
    const chips = chipsOf(link, symbolsOfPacket(link, packetOf(link, example())));
    const eighths = Array.from(
      { length: 240 },
      (_, n) => Math.round(Math.atan2(chips[2 * n + 1], chips[2 * n]) / (Math.PI / 4)) & 7,
    );
    expect(eighths.slice(0, 51).join('')).toBe('101010541050505454501450505' + '0323070321076101' + '47610127');
  });
});

describe('the links', () => {
  it('have the link ID words of Table 3', () => {
    expect([0, 1, 5, 63].map(linkIdWord)).toEqual([0xc2e28e4f, 0xc6e2f1b0, 0xd5ed7ebf, 0x3d1d71b0]);
  });

  it('scramble with the sequence of Annex 2 § 1.2.6', () => {
    expect(hexOfBits(packBits(packetCodeOf(linkOf(1)).encode(new Uint8Array(384))), 0, 64)).toBe('03f6083430b8a393');
  });

  it('spread with the codes of Table 59, to their last bytes', () => {
    const hex = [0, 1].map((code) =>
      hexOfBits(packBits([...spreadingOf(linkOf(32), code)].map((sign) => Number(sign < 0)))),
    );
    expect(hex.map((one) => `${one.slice(0, 12)} ${one.slice(-10)}`)).toEqual([
      '04614f298ea3 881ad0be5a',
      '410b5766a0d1 cef1781f1e',
    ]);
  });

  it('have the pilots of Annex 5 § 2.10', () => {
    const { known } = layoutOf(linkOf(26));
    const pilots = Array.from({ length: 2268 - 27 }, (_, n) => n + 27).filter((at) => known[2 * at] !== 0);
    expect([pilots[0], pilots[1], pilots.at(-1)]).toEqual([40, 67, 2254]);
  });

  it('leave room for their channel bits and the stuffing that the tables state', () => {
    const stuffing = { 26: 1, 27: 6, 28: 2, 29: 5 };
    for (const link of LINKS.filter(({ modulation }) => modulation !== 'CPM')) {
      const room = layoutOf(link).dataAt.length * BITS_PER_SYMBOL[link.modulation];
      expect([link.id, room - link.channelBits]).toEqual([link.id, stuffing[link.id] ?? 0]);
    }
  });

  it('give back any packet, wherever its padding stands, and say where its bits are sent', () => {
    const short = LINKS.filter((link) => isDecoded(link) && link.packetBits < 9000);
    fc.assert(
      fc.property(fc.constantFrom(...short), fc.nat(), fc.boolean(), (link, seed, padsFirst) => {
        const random = new Random(seed);
        const code = packetCodeOf(link);
        const payload = Uint8Array.from({ length: link.packetBits / 8 - 4 }, () => random.integer(0, 256));
        const bits = unpackBits(packetOf(link, bitsOfBytes(payload)));
        const soft = softOf(code.encode(bits, padsFirst));
        const decoded = code.decode(soft);
        expect([decoded.isRight, decoded.bits.join('')]).toEqual([true, bits.join('')]);
        expect(code.reencode(bits, soft).errorCount).toBe(0);
        const blank = code.encode(new Uint8Array(bits.length));
        expect(Array.from(code.systematicPlaces(), (place) => Number(soft[place] > 0) ^ blank[place]).join('')).toBe(
          bits.join(''),
        );
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  it('vouch for nothing in silence, and refuse a payload that is too long', () => {
    expect(packetCodeOf(linkOf(11)).decode(new Float32Array(874)).isRight).toBe(false);
    expect(() => packetOf(linkOf(5), bitsOfHex('00'.repeat(33))!)).toThrow('Link 5 holds 256 bits');
  });
});
