import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { withParity } from '../../coding/ten-bit-words';
import { OFFSET } from '../../frame/word-stream';
import { buildPacket } from '../../systems/common/ancillary/packet';
import { pcapBytes, joined, someLines } from '../../systems/sdi/test-signals';
import { bytesOf, integer, openBytes } from '../test-files';
import { REORDER_WINDOW, RtpOrder } from './rtp';

async function read(bytes) {
  const capture = await openBytes({ capture: bytes });
  const events = [];
  for await (const fraction of capture.readWords((event) => events.push({ ...event, words: event.words?.slice() })))
    expect(fraction).toBeLessThanOrEqual(1);
  return { events, said: capture.findings().join(' '), description: capture.description };
}

/** The Ethernet packets of our own pcap. */
function packetsOf(pcap) {
  const packets = [];
  for (let at = 24; at < pcap.length; at += 16 + packets.at(-1).length)
    packets.push(pcap.subarray(at + 16, at + 16 + new DataView(pcap.buffer).getUint32(at + 8)));
  return packets;
}

const START_S = 1_700_000_000;
const numbers = (values, isBig) => bytesOf(values.flatMap((value) => integer(value, 4, isBig)));

/** A packet each millisecond. */
function pcap(packets, { isBig = false, linkType = 1 } = {}) {
  const records = packets.flatMap((one, index) => [
    numbers([START_S, 1000 * index, one.length, one.length], isBig),
    one,
  ]);
  return joined([numbers([0xa1b2c3d4, isBig ? 0x20004 : 0x40002, 0, 0, 65535, linkType], isBig), ...records]);
}

function pcapng(packets, isBig) {
  const block = (type, ...parts) => {
    const body = joined([...parts, new Uint8Array(-joined(parts).length & 3)]);
    return joined([numbers([type, body.length + 12], isBig), body, numbers([body.length + 12], isBig)]);
  };
  const shorts = (...values) => bytesOf(values.flatMap((value) => integer(value, 2, isBig)));
  return joined([
    block(0x0a0d0d0a, numbers([0x1a2b3c4d], isBig), shorts(1, 0), numbers([-1, -1], isBig)),
    block(1, shorts(147, 0, 0, 0)),
    block(1, shorts(1, 0, 0, 0, 2, 3), bytesOf('eth', [0]), shorts(9, 1), bytesOf([9, 0, 0, 0]), shorts(0, 0)),
    block(0xbad, new Uint8Array(600_000)),
    ...packets.map((one, index) => {
      const ticks = BigInt(START_S) * 10n ** 9n + BigInt(index * 1e6);
      return block(
        6,
        numbers([1, Number(ticks >> 32n), Number(ticks & 0xffffffffn), one.length, one.length], isBig),
        one,
      );
    }),
  ]);
}

const sent = [0, 1, 2, 3, 4].map((index) => ({
  kind: 'packet',
  flow: { name: 'a' },
  picture: index,
  line: [9, 0, 1125, 10, 11][index],
  timeS: index / 50,
  stream: index % 2 ? 'C' : 'Y',
  offset: [0, OFFSET.unknown, OFFSET.inBlanking, 4091, 7][index],
  words: buildPacket(
    0x50,
    index,
    Array.from({ length: 63 * index }, (_, at) => withParity(at)),
  ),
}));
const ethernet = packetsOf(pcapBytes(sent));
const ip = (packet) => packet.subarray(14);
const ipv6 = (packet) => {
  const address = (...head) => [...head, ...Array(15 - head.length).fill(0), 1];
  const header = [
    0x60,
    0,
    0,
    0,
    ...integer(packet.length - 26, 2, true),
    0,
    64,
    ...address(0x20, 1),
    ...address(0xff, 0x3e),
  ];
  return bytesOf(packet.subarray(0, 12), [0x86, 0xdd], header, [17, 0, 0, 0, 0, 0, 0, 0], packet.subarray(34));
};
const essence = ({ kind, picture, line, stream, offset, words }) => ({ kind, picture, line, stream, offset, words });

describe('containers and links', () => {
  test.each([
    ['little-endian pcap', pcap(ethernet)],
    ['big-endian pcap', pcap(ethernet, { isBig: true })],
    ['little-endian pcapng', pcapng(ethernet, false)],
    ['big-endian pcapng', pcapng(ethernet, true)],
    [
      'two VLAN tags',
      pcap(ethernet.map((one) => bytesOf(one.subarray(0, 12), [0x88, 0xa8, 0, 5, 0x81, 0, 0, 6], one.subarray(12)))),
    ],
    ['a frame check sequence', pcap(ethernet.map((one) => bytesOf(one, [1, 2, 3, 4])))],
    [
      'Linux cooked',
      pcap(
        ethernet.map((one) => bytesOf([0, 0], one)),
        { linkType: 113 },
      ),
    ],
    [
      'Linux cooked 2',
      pcap(
        ethernet.map((one) => bytesOf([8, 0], new Uint8Array(18), ip(one))),
        { linkType: 276 },
      ),
    ],
    ['raw IP', pcap(ethernet.map(ip), { linkType: 101 })],
    ['IPv6', pcap(ethernet.map(ipv6))],
  ])('%s', async (name, bytes) => {
    const { events, description } = await read(bytes);
    expect(description.kind.value).toBe('words');
    expect(events.map(essence)).toEqual(sent.map(essence));
    expect(events[3].timeS).toBeCloseTo(0.003, 8);
    expect(events[0].utcMs).toBe(1000 * START_S);
    expect(events[0].flow.name).toBe(name === 'IPv6' ? '[ff3e::1]:20000' : '233.252.0.1:20000');
  });

  test('a file that is cut short or damaged is read that far, and says so', async () => {
    const cut = await read(pcap(ethernet).slice(0, -9));
    expect([cut.events.length, cut.said]).toEqual([4, expect.stringMatching(/ends inside a packet/)]);
    const damaged = await read(joined([pcap(ethernet), new Uint8Array(40).fill(0xee)]));
    expect([damaged.events.length, damaged.said]).toEqual([5, expect.stringMatching(/damaged at byte/)]);
  });

  test('a short snap length is named', async () => {
    const { events, said } = await read(pcap(ethernet.map((one) => one.subarray(0, 160))));
    expect(events.map(({ fault = 'none' }) => fault)).toEqual(['none', 'none', 'malformed', 'malformed', 'malformed']);
    expect(said).toMatch(/Only the start of 3 datagrams/);
  });

  test('other traffic is named', async () => {
    const changed = (at, ...values) =>
      bytesOf(ethernet[1].subarray(0, at), values, ethernet[1].subarray(at + values.length));
    const { events, said } = await read(pcap([changed(12, 8, 6), changed(23, 6), changed(23, 6), changed(60, 1)]));
    expect(events).toEqual([]);
    expect(said).toMatch(/no flow of SMPTE.*2 packets of TCP; 1 packet of ARP; 1 packet of RTP of type 100 to 233/);
  });

  test('no damage to a file makes the reader throw', async () => {
    const files = [
      pcap(ethernet),
      pcap(ethernet.map(ipv6)),
      pcapng(ethernet, false).filter((_, at) => at < 84 || at >= 600_096),
    ];
    expect((await read(files[2])).events).toHaveLength(5);
    const harms = fc.array(fc.tuple(fc.integer({ min: 12, max: 400 }), fc.nat(255)), { minLength: 4 });
    const copes = async (file, changes) => {
      const bytes = file.slice();
      for (const [at, value] of changes) bytes[at] = value;
      expect((await read(bytes)).said).not.toBe('');
    };
    await fc.assert(fc.asyncProperty(fc.constantFrom(...files), harms, copes), { seed: 1, numRuns: 150 });
  });
});

describe('the order of datagrams', () => {
  function order(sequences) {
    const [pushed, mishaps] = [[], []];
    const reader = {
      push: ({ sequence }) => pushed.push(sequence),
      report: (one) => mishaps.push(Object.values(one)),
      end() {},
    };
    const rtp = new RtpOrder(reader);
    for (const sequence of sequences)
      rtp.push({ sequence: sequence & 0xffff, source: 1, timestamp: sequence, payload: new Uint8Array() });
    rtp.end();
    return { pushed, mishaps };
  }
  const run = (from, count) => Array.from({ length: count }, (_, index) => from + index);

  test('any shuffle within the window is mended, and every loss counted, across the wrap', () => {
    const mends = (kept) => {
      const { pushed, mishaps } = order([65_499, ...kept, 65_600]);
      expect(pushed).toEqual([65_499, ...kept.toSorted((a, b) => a - b), 65_600].map((one) => one & 0xffff));
      const lost = mishaps.filter(([fault]) => fault === 'lost').reduce((sum, [, , count]) => sum + count, 0);
      expect(lost).toBe(100 - kept.length);
    };
    fc.assert(fc.property(fc.shuffledSubarray(run(65_500, 100)), mends), { seed: 1 });
  });

  test('a number that comes again with another time stamp starts a new count', () => {
    expect(order([1, 2, 3, 65_537, 65_538])).toEqual({ pushed: [1, 2, 3, 1, 2], mishaps: [['restart', 1, 1]] });
  });

  test('each mishap has its name', () => {
    expect(order([1, 3, 4, 2, 2]).mishaps).toEqual([
      ['reordered', 2, 2],
      ['duplicate', 2, 1],
    ]);
    expect(order([1, ...run(3, REORDER_WINDOW), 2]).mishaps).toEqual([
      ['lost', 2, 1],
      ['late', 2, 1],
    ]);
    expect(order([9000, 9001, 5, 6])).toEqual({ pushed: [9000, 9001, 5, 6], mishaps: [['restart', 5, 1]] });
  });
});

describe('ST 2022-6', () => {
  const lines = someLines(770);
  const packets = packetsOf(pcapBytes(lines));
  const MARKED = 2248;
  const linesIn = (events) => events.filter(({ kind, isIntact }) => kind === 'line' && isIntact);
  const isAsSent = ({ picture, line, words }) =>
    Buffer.from(words.buffer).equals(Buffer.from(lines[750 * picture + line - 1].words.buffer));

  test('lines come back across the padding that ends a picture, beside another flow', async () => {
    const { events, said } = await read(pcapBytes([...lines.slice(0, 9), ...sent, ...lines.slice(9)]));
    expect(linesIn(events).filter(isAsSent)).toHaveLength(770);
    expect(linesIn(events).filter(({ follows }) => !follows)).toHaveLength(1);
    expect(events.filter(({ kind }) => kind === 'packet')).toHaveLength(5);
    expect(said).toMatch(/ST 2022-6, 720p59.94.*ST 2110-40/);
  });

  test.each([1, 2, 3, 4, 5])('a capture may begin at datagram %i, within a word', async (first) => {
    const { events } = await read(pcap(packets.slice(first, 30)));
    expect(
      linesIn(events)
        .filter(isAsSent)
        .map(({ line }) => line)
        .slice(-7),
    ).toEqual([4, 5, 6, 7, 8, 9, 10]);
  });

  test.each([
    ['within a picture', MARKED - 20, 2, 2],
    ['of the marked datagram', MARKED, 1, 2],
    ['of a picture’s first', MARKED + 1, 1, 2],
    ['across two pictures', MARKED - 3, 8, 5],
  ])('a loss %s is placed, and costs only its lines', async (_, at, count, mostLostLines) => {
    const { events } = await read(pcap(packets.toSpliced(at, count).slice(2190)));
    const shifted = linesIn(events);
    expect(events.filter(({ kind }) => kind === 'fault')).toMatchObject([
      { fault: 'lost', sequence: at, count, line: (Math.floor((at * 1100.8) / 3300) % 750) + 1 },
    ]);
    expect(shifted.every(isAsSent)).toBe(true);
    expect(shifted.length).toBeGreaterThanOrEqual(39 - mostLostLines);
  });
});
