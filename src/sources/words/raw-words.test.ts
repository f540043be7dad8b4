import { describe, expect, test } from 'vitest';
import { packWords, withParity } from '../../coding/ten-bit-words';
import { timingWord } from '../../coding/timing-words';
import { Random } from '../../dsp/random';
import { headOf } from '../../systems/common/ancillary/frames';
import { rawOf } from '../../systems/common/ancillary/hex';
import { buildPacket, FLAG } from '../../systems/common/ancillary/packet';
import { decodeBytes, joined, someLines } from '../../systems/sdi/test-signals';
import { bytesOf, integer, openBytes } from '../test-files';

const sixteen = (words) => new Uint8Array(Uint16Array.from(words).buffer);
const swapped = (bytes) => bytes.map((_, at) => bytes[at ^ 1]);
function packed(words) {
  const bytes = new Uint8Array(Math.ceil(1.25 * words.length));
  packWords(words, bytes);
  return bytes;
}
const wordsOf = (lines) => new Uint16Array(joined(lines.map(({ words }) => sixteen(words))).buffer);
const AFD = buildPacket(0x41, 0x05, [0x44, 0, 0, 0, 0, 0, 0, 0].map(withParity));
const AFD_RAW = '241 205 108 244 200 200 200 200 200 200 200 192';

describe('a whole raster', () => {
  const words = wordsOf(someLines(60));
  const kindsOf = (frames) => frames.map((frame) => headOf(frame)).filter(({ kind }) => kind !== 'packet');

  test.each([
    ['little-endian', sixteen(words)],
    ['big-endian', swapped(sixteen(words))],
    ['at the top of 16 bits', sixteen(words.map((word) => word << 6))],
    ['packed', packed(words)],
    ['packed, from within a word', packed(words).slice(3)],
  ])('%s', async (_, bytes) => {
    const { frames, said } = await decodeBytes(bytes, ['sdi'], 'words.raw');
    // The first 59 lines have 63 samples, and there is one control packet.
    expect(frames.map(({ check }) => check)).toEqual(Array(64).fill('ok'));
    expect(frames.at(-1).timeS).toBeCloseTo(59 / 45_000, 4);
    expect(said).toMatch(/lines of 720p/);
  });

  test('a damaged EAV or line number is told, and loses no packet', async () => {
    const damaged = words.slice();
    damaged[20 * 3300 + 1] ^= 4;
    damaged[30 * 3300 + 8] ^= 0x40;
    const { frames } = await decodeBytes(sixteen(damaged));
    expect(kindsOf(frames).map(({ kind, line, picture }) => `${kind} ${picture}:${line}`)).toEqual([
      'timing 1:21',
      'line-crc 1:21',
      'line-crc 1:31',
    ]);
    expect(frames).toHaveLength(67);
  });

  test('after words are dropped, the next line is found, and no packet twice', async () => {
    const { frames } = await decodeBytes(sixteen(words.filter((_, at) => at < 68_000 || at >= 68_102)));
    expect(kindsOf(frames)).toMatchObject([{ kind: 'timing', line: 22 }]);
    expect(frames).toHaveLength(65);
  });

  test.each([
    ['i', 2640, 25],
    ['p', 2200, 60],
  ])('1125 lines are told to be %s', async (scan, samples, rateHz) => {
    const flow = { name: '', width: 1920, samples, lines: 1125, scan, rateHz };
    const { frames } = await decodeBytes(sixteen(wordsOf(someLines(25, { flow }))));
    expect(frames.at(-1).tags).toEqual({ width: 1920, samples, lines: 1125, scan });
  });

  test('SD lines are counted from the change of field', async () => {
    const lines = [311, 312, 313, 314, 315].map((line) => {
      const flags = line < 313 ? 0x80 : 0x180;
      const all = Uint16Array.from({ length: 1728 }, (_, at) => (at % 2 ? 0x40 : 0x200));
      all.set([0x3ff, 0, 0, timingWord(flags | 0x40)]);
      all.set([0x3ff, 0, 0, timingWord(flags), ...(line === 315 ? [...FLAG, ...AFD] : [])], 284);
      return { words: all };
    });
    const { frames } = await decodeBytes(sixteen(wordsOf(lines)));
    expect(frames.map(rawOf)).toEqual([AFD_RAW]);
    expect(headOf(frames[0])).toMatchObject({ line: 315, offset: 0, stream: 'multiplex' });
  });
});

describe('v210', () => {
  function line(width, packets = []) {
    const luma = packets.flatMap((packet) => [...FLAG, ...packet]);
    const word = (at) => (at >= 2 * width ? 0 : at % 2 ? (luma[at >> 1] ?? 0x40) : 0x200);
    const three = (_, at) => word(3 * at) | (word(3 * at + 1) << 10) | (word(3 * at + 2) << 20);
    return new Uint8Array(Uint32Array.from({ length: 32 * Math.ceil(width / 48) }, three).buffer);
  }
  const record = (number, bytes) =>
    bytesOf(
      [0xde, 0xad, 0xbe, 0xef],
      [number, 1920, 1080, bytes.length].flatMap((one) => integer(one, 4)),
      bytes,
      [0xde, 0xad, 0xfe, 0xed],
    );
  const placesOf = (frames) => frames.map(headOf).map(({ picture, line: number, offset }) => [picture, number, offset]);

  test.each([
    [1280, 'dump.raw'],
    [1920, 'dump.v210'],
    [2048, 'vanc_2048x1080.yuv'],
  ])('bare, %i wide, as %s', async (width, name) => {
    const { frames } = await decodeBytes(joined([line(width), line(width), line(width, [AFD, AFD])]), ['sdi'], name);
    expect(frames.map(rawOf)).toEqual([AFD_RAW, AFD_RAW]);
    expect(placesOf(frames)).toEqual([
      [1, 3, 0],
      [1, 3, 15],
    ]);
  });

  test('in records, with a damaged one and the last cut short', async () => {
    const [empty, full] = [line(1920), line(1920, [AFD])];
    const records = [
      record(9, full),
      record(10, empty).slice(0, 999),
      record(11, full),
      record(9, full),
      record(10, full),
    ];
    const { frames, said } = await decodeBytes(joined(records).slice(0, -50));
    expect(placesOf(frames)).toEqual([
      [1, 9, 0],
      [1, 11, 0],
      [2, 9, 0],
    ]);
    expect(said).toMatch(/cut short.*999 bytes/);
  });
});

test('samples are never taken for words', async () => {
  const random = new Random(1);
  const noise = (make) => Uint16Array.from({ length: 40_000 }, make);
  const files = [
    noise(() => 0),
    noise(() => random.integer(-1, 1.5)),
    noise(() => random.integer(0, 1024)),
    // A 10-bit converter that clips hard, and hits timing words by chance.
    noise(() => [0, 0, 0x3ff, 0x274, 0x200][random.integer(0, 5)]),
  ];
  for (const samples of files)
    expect((await openBytes({ 'x.raw': sixteen(samples) })).description.kind.value).not.toBe('words');
});
