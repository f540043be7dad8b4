import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import type { Recording } from '../sources/recording';
import { openBytes } from '../sources/test-files';
import { encodePcm, pcmHeader } from '../sources/write-pcm';
import { pcmFiles } from './pcm-files';

const folder = mkdtempSync(join(tmpdir(), 'pcm-'));
afterAll(() => rmSync(folder, { recursive: true }));

async function wordsIn(name: string) {
  const bytes = readFileSync(join(folder, name));
  expect(bytes.readUInt32LE(4)).toBe(bytes.length - 8);
  const recording = (await openBytes({ [name]: new Uint8Array(bytes) }, { kind: 'audio' })) as Recording;
  const words = [...(await recording.readInterleaved(0, 1000))].map((value) => value * 2 ** 23);
  return { words, ...recording.description };
}
const blockOf = (words: number[], channelCount = 1, sampleRateHz = 48_000) => ({
  sampleRateHz,
  channelCount,
  samples: Float32Array.from(words, (word) => word / 2 ** 23),
});

test('every 24-bit word comes back', async () => {
  const word = fc.integer({ min: -(2 ** 23), max: 2 ** 23 - 1 });
  await fc.assert(
    fc.asyncProperty(fc.array(word, { minLength: 1 }), async (words) => {
      const files = pcmFiles(join(folder, 'words.wav'), []);
      for (const one of words) expect(files.write(blockOf([one]))).toBe(0);
      files.finish();
      expect((await wordsIn('words.wav')).words).toEqual(words);
    }),
    { seed: 1, numRuns: 25 },
  );
});

test('values out of range are held and counted', () => {
  const { bytes, clippedCount } = encodePcm(Float32Array.of(1.5, -1.5, -1, 1));
  expect(Buffer.from(bytes).toString('hex')).toBe('ffff7f000080000080ffff7f');
  expect(clippedCount).toBe(2);
});

test('a change of rate or of channels is said, and goes on in the next file', async () => {
  const files = pcmFiles(join(folder, 'out.wav'), []);
  files.write(blockOf([1, 2, 3, 4], 2), ['L', 'R']);
  files.write(blockOf([5, 6], 2, 96_000));
  files.write(blockOf([7, 8, 9], 3, 96_000));
  expect(files.finish().join(' ')).toMatch(/changes to 2 channels at 96000 Hz.*changes to 3 channels.*out-3\.wav/);
  expect(await wordsIn('out.wav')).toMatchObject({ words: [1, 2, 3, 4], channelNames: ['L', 'R'] });
  expect(await wordsIn('out-2.wav')).toMatchObject({ words: [5, 6], sampleRateHz: { value: 96_000 } });
  expect(await wordsIn('out-3.wav')).toMatchObject({ words: [7, 8, 9], channelCount: 3, channelNames: undefined });
});

test('no sound makes no file, and an input is never written over', () => {
  const path = join(folder, 'kept.wav');
  expect(pcmFiles(path, []).finish()[0]).toMatch(/No sound was found/);
  expect(existsSync(path)).toBe(false);
  writeFileSync(path, 'capture');
  expect(() => pcmFiles(path, [path]).write(blockOf([1]))).toThrow(/is being read/);
  expect(readFileSync(path, 'utf8')).toBe('capture');
});

test('past 4 GiB the header is RF64', () => {
  const header = Buffer.from(pcmHeader({ sampleRateHz: 48_000, channelCount: 16 }, 48e8));
  expect(header.toString('latin1', 0, 16)).toBe('RF64\xff\xff\xff\xffWAVEds64');
  expect([20, 28, 36].map((at) => Number(header.readBigUInt64LE(at)))).toEqual([48e8 + header.length - 8, 48e8, 1e8]);
});
