import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { Random } from '../../dsp/random';
import { lineOf, randomSubframes } from '../../systems/aes3/test-lines';
import { openBytes } from '../test-files';
import { encodeSamples, wavHeader } from '../write-samples';

const RATE = 24e6;
const line = lineOf(randomSubframes(24), { sampleRateHz: RATE });
const random = new Random(1);
const analog = random.addNoise(
  line.map((value) => value / 2),
  0.02,
);
/** A clock on bit 0, random data on bit 1, and the line on bit 5 from `start` on. */
function busOf(length, start = 0) {
  const bus = new Uint8Array(length);
  for (let at = 0; at < Math.min(length, 20_000); at++) bus[at] = ((at >> 1) & 1) | (2 * random.integer(0, 2));
  for (let at = start; at < Math.min(length, start + line.length); at++) if (line[at - start] > 0) bus[at] |= 32;
  return bus;
}
const sigrok = (metadata, members) =>
  zipSync(
    {
      version: strToU8('2'),
      metadata: strToU8(`[global]\nsigrok version=0.5.2\n\n[device 1]\n${metadata.join('\n')}\n`),
      ...members,
    },
    { level: 1 },
  );
const LOGIC = [
  'capturefile=logic-1',
  'total probes=8',
  'samplerate=24 MHz',
  'probe1=CLK',
  'probe2=DATA',
  'probe6=Out',
  'unitsize=1',
];
const read = async (recording, start, count) => (await recording.read(start, count))[0];
const join = (...parts) => new Uint8Array(Buffer.concat(parts));

describe('sigrok', () => {
  test('the line is found after a long idle and among other buses, and is read across chunks', async () => {
    const start = 1_299_000;
    const bus = busOf(2_400_000, start);
    const chunks = Array.from({ length: 24 }, (_, n) => [`logic-1-${n + 1}`, bus.subarray(1e5 * n, 1e5 * (n + 1))]);
    const recording = await openBytes({ 'x.sr': sigrok(LOGIC, Object.fromEntries(chunks.sort())) });
    expect(recording.description).toMatchObject({
      kind: { value: 'logic' },
      sampleRateHz: { value: RATE },
      sampleCount: bus.length,
      channelNames: ['CLK', 'DATA', 'Out'],
      distinctChannels: [2],
      warnings: [],
    });
    expect(await read(recording, start, line.length)).toEqual(line);
    expect(await read(recording, bus.length - 3, 10)).toHaveLength(3);
  });

  test('an old file has one member, spaces in its metadata and perhaps wide samples', async () => {
    const words = Uint16Array.from(line, (value) => (value > 0 ? 1 << 9 : 0));
    const metadata = ['capturefile = logic-1', 'unitsize = 2', 'total probes = 16', 'samplerate = 1.5 GHz'];
    const recording = await openBytes({ 'x.sr': sigrok(metadata, { 'logic-1': new Uint8Array(words.buffer) }) });
    expect(recording.description).toMatchObject({ sampleRateHz: { value: 1.5e9 }, distinctChannels: [9] });
    expect(await read(recording, 0, 1e5)).toEqual(line);
  });

  test('an analog channel is in volts and is preferred, and the user may name another', async () => {
    const members = { 'logic-1-1': busOf(line.length), 'analog-1-9-1': encodeSamples(analog, 'f32') };
    const files = { 'x.sr': sigrok([...LOGIC, 'total analog=1', 'analog9=A0'], members) };
    const recording = await openBytes(files);
    expect(recording.description).toMatchObject({
      unit: 'V',
      warnings: ['Probe "A0" is read. AES3 is also on "Out".'],
    });
    expect(await read(recording, 0, 1e5)).toEqual(analog);
    for (const probe of ['data', '1'])
      expect((await openBytes(files, { probe })).description.distinctChannels).toEqual([1]);
    await expect(openBytes(files, { probe: '7' })).rejects.toThrow('The capture has "CLK", "DATA", "Out", "A0"');
  });

  test('without a line it says which probes change', async () => {
    const { description } = await openBytes({ 'x.sr': sigrok(LOGIC, { 'logic-1-1': busOf(9000, 9000) }) });
    expect(description.warnings[0]).toMatch('No probe shows AES3. Of those that change ("CLK", "DATA")');
  });

  test('damage is named', async () => {
    const part = busOf(500);
    await expect(openBytes({ 'x.sr': sigrok(LOGIC, {}) })).rejects.toThrow('holds no data');
    await expect(openBytes({ 'x.sr': sigrok(LOGIC, { 'logic-1-1': part, 'logic-1-3': part }) })).rejects.toThrow(
      '"logic-1-2"',
    );
    for (const change of [-9, 9]) {
      const file = Buffer.from(sigrok(LOGIC, { 'logic-1-1': part }));
      file.writeUInt32LE(500 + change, file.lastIndexOf('PK\x01\x02') + 24);
      await expect(openBytes({ 'x.sr': new Uint8Array(file) })).rejects.toThrow(
        '"logic-1-1" in the archive is damaged',
      );
    }
  });
});

describe('samples', () => {
  const packed = new Uint8Array(line.length >> 3).map((_, at) =>
    line.subarray(8 * at, 8 * at + 8).reduce((byte, value, bit) => byte | ((value > 0) << bit), 0),
  );

  test.each([
    ['logic8', busOf(line.length)],
    ['logic1', packed],
    ['s16', encodeSamples(analog, 's16')],
    ['f32', encodeSamples(analog, 'f32')],
  ])('%s is known by its extension or by its content', async (type, bytes) => {
    for (const name of [`x.${type}`, 'x.bin']) {
      const recording = await openBytes({ [name]: bytes }, { sampleRateHz: RATE });
      expect(recording.description).toMatchObject({ kind: { value: 'logic' }, rawType: { value: type } });
      expect((await read(recording, 13, 5000)).map(Math.sign)).toEqual(line.subarray(13, 5013));
    }
  });

  test('a fast WAV is a line, unless its two channels hold none or the user says otherwise', async () => {
    const describe = async (sampleRateHz, channelCount, samples, overrides) =>
      (
        await openBytes(
          { 'x.wav': join(wavHeader({ sampleRateHz, channelCount }), encodeSamples(samples, 's16')) },
          overrides,
        )
      ).description;
    const noise = random.addNoise(new Float32Array(2 * line.length), 0.1);
    expect((await describe(2e9, 1, analog)).kind.value).toBe('logic');
    expect((await describe(RATE, 1, analog, { kind: 'audio' })).kind.value).toBe('audio');
    expect((await describe(RATE, 2, noise)).kind.value).toBe('iq');
    expect((await describe(2e9, 2, noise)).kind.value).toBe('logic');
    await expect(describe(2e9, 2, noise, { kind: 'iq' })).rejects.toThrow('outside the limits');
    const second = noise.map((value, at) => (at % 2 ? analog[at >> 1] : value));
    expect(await describe(RATE, 2, second)).toMatchObject({ kind: { value: 'logic' }, distinctChannels: [1] });
    await expect(describe(RATE, 1, analog, { sampleRateHz: 2e11 })).rejects.toThrow('outside the limits');
  });
});
