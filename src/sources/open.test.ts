import fc from 'fast-check';
import { gzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { CRC_32 } from '../coding/crc';
import { Random } from '../dsp/random';
import { guessRawType } from './formats/raw';
import { InputError } from './input-error';
import { bytesOf, chunk, formatChunk, integer, openBytes, riff } from './test-files';
import { encodeSamples, wavHeader } from './write-samples';
import { sigmfHead, sigmfTail } from './write-sigmf';

const s16 = (...values) => values.flatMap((value) => integer(value, 2));
const MONO = formatChunk(1, 1, 8000, 16);
const STEREO = formatChunk(1, 2, 48_000, 16);
const DATA = chunk('data', s16(16_384, -8192));
const read = async (files, overrides?) => {
  const opened = await openBytes(files, overrides);
  return { ...opened.description, streams: (await opened.read(0, 100)).map((stream) => [...stream]) };
};
const wav = (...chunks) => read({ 'a.wav': riff('RIFF', ...chunks) });

describe('WAV', () => {
  test.each([
    ['8-bit', formatChunk(1, 1, 8000, 8), [192, 96]],
    ['24-bit', formatChunk(1, 1, 8000, 24), [0, 0, 0x40, 0, 0, 0xe0]],
    ['32-bit', formatChunk(1, 1, 8000, 32), [0, 0, 0, 0x40, 0, 0, 0, 0xe0]],
    ['float', formatChunk(3, 1, 8000, 32), new Uint8Array(Float32Array.of(0.5, -0.25).buffer)],
    ['double', formatChunk(3, 1, 8000, 64), new Uint8Array(Float64Array.of(0.5, -0.25).buffer)],
    [
      'extensible',
      chunk('fmt ', bytesOf(formatChunk(0xfffe, 1, 8000, 16).subarray(8), s16(22, 12, 0, 0, 1), new Uint8Array(14))),
      s16(16_384, -8192),
    ],
  ])('%s', async (_, format, data) => expect((await wav(format, chunk('data', data))).streams).toEqual([[0.5, -0.25]]));

  test('G.711 gives the levels of its tables', async () => {
    const levels = async (tag, codes) =>
      (await wav(formatChunk(tag, 1, 8000, 8), chunk('data', codes))).streams[0].map((value) => value * 32_768);
    expect(await levels(7, [0x80, 0x00, 0xfe, 0xef])).toEqual([32_124, -32_124, 8, 132]);
    expect(await levels(6, [0xaa, 0x2a, 0xd5, 0xc5])).toEqual([32_256, -32_256, 8, 264]);
  });

  test.each([
    ['odd and unknown chunks first', riff('RIFF', chunk('JUNK', [1, 2, 3]), MONO, chunk('LIST', 'x'), DATA)],
    ['data before its format', riff('RIFF', DATA, MONO)],
    ['a chunk after the data', riff('RIFF', MONO, DATA, chunk('cue ', new Uint8Array(600).fill(7)))],
    ['zeros after the data', riff('RIFF', MONO, DATA, new Uint8Array(4096))],
    ['size zero', riff('RIFF', MONO, chunk('data', s16(16_384, -8192), 0))],
    ["ffmpeg's piped size", riff('RIFF', MONO, chunk('data', s16(16_384, -8192), 0xffffffff))],
    ['cut inside a sample', riff('RIFF', MONO, bytesOf('data', integer(4000, 4), s16(16_384, -8192), [9]))],
    ['RIFX', riff('RIFX', formatChunk(1, 1, 8000, 16, true), chunk('data', [0x40, 0, 0xe0, 0], 4, true))],
    [
      'BW64',
      riff(
        'BW64',
        chunk(
          'ds64',
          [0, 4, 2].flatMap((n) => integer(n, 8)),
        ),
        MONO,
        chunk('data', s16(16_384, -8192), 0xffffffff),
        chunk('LIST', 'abcd'),
      ),
    ],
  ])('%s', async (_, bytes) => expect((await read({ 'a.wav': bytes })).streams).toEqual([[0.5, -0.25]]));

  test('a size that is too small is not believed', async () => {
    const found = await wav(MONO, chunk('data', new Uint8Array(2000).fill(200), 100));
    expect([found.sampleCount, found.warnings]).toEqual([1000, [expect.stringContaining('fewer samples')]]);
  });

  test('auxi, binary and XML', async () => {
    const binary = bytesOf(s16(2025, 3, 0, 9, 12, 30, 5, 250), new Uint8Array(16), integer(162e6, 4));
    expect(await wav(STEREO, chunk('auxi', binary), DATA)).toMatchObject({
      kind: { value: 'iq' },
      centerHz: { value: 162e6, origin: 'header' },
      startUtcMs: { value: Date.UTC(2025, 2, 9, 12, 30, 5, 250) },
    });
    const xml = Buffer.from(
      '<?xml version="1.0"?><Definition RadioCenterFreq="98500000" UTCSeconds="1700000000"/>\0',
      'utf16le',
    );
    expect(await wav(STEREO, chunk('auxi', xml), DATA)).toMatchObject({
      centerHz: { value: 98.5e6 },
      startUtcMs: { value: 1.7e12 },
    });
  });

  test("KiwiSDR's chunks are joined, and their stamps give the true rate", async () => {
    const pair = (n) => [
      chunk('kiwi', bytesOf([0, 0], integer(n && 500, 4), integer(Math.round((n * 2e9) / 12_001.25), 4))),
      chunk('data', s16(n, 0, 0, n)),
    ];
    const found = await wav(formatChunk(1, 2, 12_001, 16), ...Array.from({ length: 400 }, (_, n) => pair(n)).flat());
    expect([
      found.sampleCount,
      found.sampleRateHz.value,
      found.streams[0].slice(4, 12).map((value) => value * 32_768),
    ]).toEqual([800, 12_001.25, [1, 0, 0, 1, 2, 0, 0, 2]]);
  });

  test('two channels are IQ if they are circular, and otherwise sound', async () => {
    const noise = new Random(1).addNoise(new Float32Array(8000), 0.1);
    const kindOf = async (samples, name = 'a.wav') => {
      const { kind, distinctChannels } = await read({
        [name]: bytesOf(
          wavHeader({ sampleRateHz: 48_000, channelCount: 2, sampleCount: 4000 }),
          encodeSamples(samples, 's16'),
        ),
      });
      return `${kind.value} ${kind.origin} ${distinctChannels}`;
    };
    expect(await kindOf(noise)).toBe('iq guess 0');
    expect(await kindOf(noise, 'x_AF.wav')).toBe('audio file name 0,1');
    expect(await kindOf(noise.map((_, at) => noise[at & ~1]))).toBe('audio guess 0');
    expect(await kindOf(noise.map((value, at) => value * (at % 2)))).toBe('audio guess 0,1');
  });
});

describe('SigMF', () => {
  const meta = (global, captures = []) => JSON.stringify({ global: { 'core:sample_rate': 1000, ...global }, captures });
  test.each([
    ['ci8', [64, 0xe0]],
    ['ci16_be', [0x40, 0, 0xe0, 0]],
    ['cu32_le', [0, 0, 0, 0xc0, 0, 0, 0, 0x60]],
    ['cf32_be', [0x3f, 0, 0, 0, 0xbe, 0x80, 0, 0]],
  ])('%s', async (datatype, data) => {
    expect((await read({ 'a.sigmf-data': data, 'a.sigmf-meta': meta({ 'core:datatype': datatype }) })).streams).toEqual(
      [[0.5, -0.25]],
    );
  });

  test('captures retune, and their headers are skipped', async () => {
    const captures = [0, 1].map((n) => ({
      'core:sample_start': n,
      'core:header_bytes': 3,
      'core:frequency': 1e6 * (n + 1),
    }));
    const found = await read({
      'a.sigmf-meta': meta({ 'core:datatype': 'ci8', 'core:dataset': 'b.bin', 'core:trailing_bytes': 2 }, captures),
      'b.bin': [9, 9, 9, 64, 32, 9, 9, 9, 16, 8, 9, 9],
    });
    expect(found).toMatchObject({
      streams: [[0.5, 0.25, 0.125, 0.0625]],
      centerHz: { value: 1e6 },
      tunings: [{ startSample: 1, centerHz: 2e6 }],
    });
  });

  const facts = {
    kind: 'iq',
    type: 's8',
    sampleRateHz: 1000,
    captures: [{ startSample: 0, centerHz: 5e6 }],
    annotations: [],
  };
  const tar = bytesOf(sigmfHead('a', facts, 2), [64, 0xe0], sigmfTail(2));
  const members = {
    'x/readme.txt': bytesOf('hello'),
    'x/a.sigmf-meta': bytesOf(meta({ 'core:datatype': 'ci8' })),
    'x/a.sigmf-data': bytesOf([64, 0xe0]),
  };
  test.each([
    ['a.sigmf', tar],
    ['a.sigmf.gz', gzipSync(tar)],
    ['a.sigmf.zip', zipSync(members)],
    ['stored.zip', zipSync(members, { level: 0 })],
  ])('%s', async (name, bytes) => expect((await read({ [name]: bytes })).streams).toEqual([[0.5, -0.25]]));

  test('nesting past the limit is refused', () =>
    expect(read({ 'a.gz': gzipSync(gzipSync(tar)) })).rejects.toThrow(/nested more than 2/));

  const sdriqHead = bytesOf(integer(48_000, 4), integer(7e6, 8), integer(1.7e9, 8), integer(24, 4), integer(0, 4));
  const sdriq = bytesOf(sdriqHead, integer(CRC_32.ofBytes(sdriqHead), 4), integer(2 ** 22, 4), integer(-(2 ** 21), 4));
  test('.sdriq is known by its checksum, whatever its name', async () => {
    expect(await read({ renamed: sdriq })).toMatchObject({
      streams: [[0.5, -0.25]],
      centerHz: { value: 7e6 },
      startUtcMs: { value: 1.7e12 },
    });
  });

  test('no cut or altered header hangs or crashes a reader', async () => {
    const kiwi = riff('RIFF', STEREO, chunk('kiwi', new Uint8Array(10)), DATA, chunk('kiwi', new Uint8Array(10)), DATA);
    const flac = bytesOf('fLaC', [0x80, 0, 0, 34], new Uint8Array(60).fill(17));
    const rf64 = riff(
      'RF64',
      chunk('ds64', new Uint8Array(28)),
      STEREO,
      chunk('auxi', new Uint8Array(40).fill(3)),
      DATA,
    );
    const files = [
      ['a.wav', rf64],
      ['a.wav', kiwi],
      ['a.sigmf', tar],
      ['a.gz', gzipSync(tar)],
      ['a.zip', zipSync(members)],
      ['a.sdriq', sdriq],
      ['a.flac', flac],
      ['a.mp3', flac.slice(4)],
    ];
    const edits = fc.array(fc.tuple(fc.nat(), fc.constantFrom(0, 1, 45, 57, 127, 128, 255)), { maxLength: 4 });
    const survives = async ([name, whole], changes, cut) => {
      const bytes = whole.slice(0, cut % 3 === 0 ? cut % whole.length : undefined);
      for (const [at, value] of changes) bytes[at % Math.min(whole.length, 900)] = value;
      const outcome = await openBytes({ [name]: bytes })
        .then(async (opened) => ('read' in opened ? opened.read(0, 1000) : []))
        .catch((error) => error);
      expect(
        outcome instanceof InputError || outcome.every?.((stream) => stream.every(Number.isFinite)),
        String(outcome.stack),
      ).toBe(true);
    };
    await fc.assert(fc.asyncProperty(fc.constantFrom(...files), edits, fc.nat(), survives), { seed: 1, numRuns: 1500 });
  });
});

describe('headerless files', () => {
  test.each([0.011, 0.1, 0.4])('the type is guessed at a level of %d', (level) => {
    const noise = new Random(2).addNoise(new Float32Array(16_384), level);
    const words = (Type, scale, zero = 0) =>
      new Uint8Array(Type.from(noise, (value) => Math.max(-0.99, Math.min(0.99, value)) * scale + zero).buffer);
    const files = [
      ...['u8', 's8', 's16', 'f32'].map((type) => encodeSamples(noise, type)),
      words(Uint16Array, 32_768, 32_768),
      words(Int32Array, 2 ** 31),
      words(Float64Array, 1),
    ];
    expect(files.map(guessRawType)).toEqual(['cu8', 'cs8', 'cs16', 'cf32', 'cu16', 'cs32', 'cf64']);
  });

  test('what the user says overrides the name, and I and Q can be swapped', async () => {
    const found = await read(
      { 'g1_433.92M_250k.cu8': [64, 0xe0] },
      { rawType: 'cs8', sampleRateHz: 1e6, swapIq: true },
    );
    expect(found).toMatchObject({
      streams: [[-0.25, 0.5]],
      sampleRateHz: { value: 1e6, origin: 'user' },
      centerHz: { value: 433.92e6, origin: 'file name' },
    });
  });

  test('a value that is no number becomes silence', async () => {
    expect((await read({ 'a.cf32': new Uint8Array(Float32Array.of(NaN, 0.5, Infinity, 1).buffer) })).streams).toEqual([
      [0, 0.5, 0, 1],
    ]);
  });
});

test.each([
  [[], /empty/],
  [riff('RIFF', MONO), /before its "data"/],
  [riff('RIFF', MONO, chunk('data', [])), /empty of samples/],
  [riff('RIFF', formatChunk(1, 65, 8000, 16), DATA), /65 channels/],
  [riff('RIFF', formatChunk(1, 1, 50, 16), DATA), /outside the limits/],
  [riff('RIFF', chunk('auxi', [], 2 ** 30)), /the limit is/],
  [riff('RIFF', formatChunk(17, 1, 8000, 16), DATA), /compressed/],
  ['%PDF-1.7', /PDF document/],
  [bytesOf([0, 0, 0, 24], 'ftypM4A '), /MP4/],
])('refusal %# names its cause', (bytes, cause) => expect(read({ 'a.wav': bytes })).rejects.toThrow(cause));
