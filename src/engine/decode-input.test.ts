import { describe, expect, test } from 'vitest';
import { shifted } from '../dsp/impairments';
import { Random } from '../dsp/random';
import { Resampler } from '../dsp/resampler';
import { joinFloats } from '../dsp/stage';
import { browserHost } from '../sources/browser-host';
import { blobSource } from '../sources/byte-source';
import { inputsOf } from '../sources/open';
import { encodeSamples, wavHeader } from '../sources/write-samples';
import { decodeInput } from './decode-input';
import { Dissectors } from './dissectors';
import { Harness } from './harness';
import { findSystem } from './systems';

const [ais, dsc, rds] = await Promise.all(['ais', 'dsc', 'rds'].map((id) => Harness.of(findSystem(id)!)));

async function decode(files, request = {}, overrides = {}) {
  const [input] = await inputsOf(
    Object.entries(files).map(([name, parts]) => blobSource(name, new Blob([parts].flat()))),
    browserHost,
  );
  const frames = [];
  const outcome = await decodeInput(
    input,
    overrides,
    { systems: [], ...request },
    { onFrames: (batch) => frames.push(...batch) >= 0 },
  );
  const dissectors = new Dissectors({});
  await dissectors.prepare(frames);
  return { ...outcome, frames, raws: frames.map((frame) => dissectors.raw(frame)) };
}

const cf32 = (samples) => encodeSamples(samples, 'f32');
const wav = (samples, sampleRateHz, channelCount) => [
  wavHeader({ sampleRateHz, channelCount }),
  encodeSamples(samples, 's16'),
];
const noise = (length, level = 0.02) => new Random(5).addNoise(new Float32Array(length), level);

describe('detection', () => {
  const harbour = ais.generate('gmsk', { durationS: 2 });
  const calls = dsc.generate('vhf', { durationS: 4, sampleRateHz: 96_000 });
  const audio = dsc.generate('vhf-audio', { durationS: 4 });

  test('with no centre, bursts are found anywhere in the band, also late in the file, and each only once', async () => {
    const { raws } = await decode({
      'x_192k.cf32': cf32(joinFloats([noise(2 * 192_000 * 5), shifted(harbour.samples, 192_000, 41_300)])),
    });
    expect(raws.toSorted()).toEqual(harbour.sent.toSorted());
  });

  test('FM stations are found on their raster, and the same bits on two frequencies are two frames', async () => {
    const { samples } = rds.generate('fm', { durationS: 1.5, sampleRateHz: 240_000, noiseDbfs: -90 });
    const wide = new Resampler(2, 240_000, 1_200_000).process(samples);
    const [low, high] = [-297_000, 103_000].map((hz) => shifted(wide, 1_200_000, hz));
    const { frames } = await decode({
      'x_98M_1200k.cf32': cf32(noise(wide.length, 0.003).map((value, at) => value + low[at] + high[at])),
    });
    const counts = [97.7e6, 98.1e6].map((hz) => frames.filter(({ frequencyHz }) => frequencyHz === hz).length);
    expect(Math.min(...counts)).toBeGreaterThan(14);
    expect(counts[0] + counts[1]).toBe(frames.length);
  });

  test('swapped I and Q still decode, and are pointed out', async () => {
    const found = await decode({ 'x_156.5M_96k.cf32': cf32(calls.samples.map((_, at) => calls.samples[at ^ 1])) });
    expect([found.raws, found.notices]).toEqual([calls.sent, [expect.stringContaining('swapped')]]);
  });

  test('a signal on one channel is found and pointed out, and one on both is listed once', async () => {
    const hiss = noise(2 * audio.samples.length, 0.01);
    const stereo = (left, right) =>
      wav(
        hiss.map((value, at) => value + (at % 2 ? right : left) * audio.samples[at >> 1]),
        audio.sampleRateHz,
        2,
      );
    expect(await decode({ 'x.wav': stereo(0, 1) })).toMatchObject({
      raws: audio.sent,
      notices: ['The signal is on the right channel only.'],
    });
    expect((await decode({ 'x.wav': stereo(0.3, -1) })).raws).toEqual(audio.sent);
  });

  test('IQ that looks like stereo is tried as IQ too', async () => {
    const found = await decode({
      'x.wav': wav(
        calls.samples.map((value, at) => (at % 2 ? 0.8 * value : value)),
        96_000,
        2,
      ),
    });
    expect([found.description.kind, found.raws]).toEqual([{ value: 'iq', origin: 'content' }, calls.sent]);
  });

  test('one system after another in the same audio are each heard whole, though only one listens at a time', async () => {
    const station = rds.generate('mpx', { durationS: 7, sampleRateHz: 128_000 });
    const later = dsc.generate('vhf-audio', { durationS: 2, sampleRateHz: 128_000 });
    const parts = [station.samples, later.samples, station.samples, later.samples];
    const heard = async (systems) =>
      (await decode({ 'x.wav': wav(joinFloats(parts), 128_000, 1) }, { systems })).raws.sort();
    const found = await heard([]);
    expect(found.filter((raw) => later.sent.includes(raw))).toHaveLength(2 * later.sent.length);
    expect(found).toEqual(await heard(['rds', 'dsc']));
  });

  test('noise and the DC spike open no channel, and VDES waits for a burst of its own', async () => {
    const vdes = await Harness.of(findSystem('vdes')!);
    const burst = vdes.generate('vde', { durationS: 0.4, sampleRateHz: 512_000 });
    const quiet = noise(2 * 512_000 * 12).map((value) => value + 0.05);
    const name = 'x_161.9375M_512k.cf32';
    expect((await decode({ [name]: cf32(quiet) })).channels.map(({ system }) => system)).toEqual(['ais', 'ais']);
    const { raws } = await decode({ [name]: cf32(joinFloats([quiet.subarray(0, 2 ** 20), burst.samples])) });
    expect(burst.sent.length).toBeGreaterThan(2);
    expect(raws).toEqual(expect.arrayContaining(burst.sent));
  });

  test('two AIS bursts at once do not wake the VDES channel between them', async () => {
    const { samples } = ais.generate('gmsk', { durationS: 0.5, sampleRateHz: 2_400_000 });
    const { channels } = await decode({ 'x_162M_2400k.cf32': cf32(samples) });
    expect(channels.map(({ system }) => system)).toEqual(['ais', 'ais']);
  });

  test('a retune inside a recording changes the channels', async () => {
    const first = ais.generate('gmsk', { durationS: 1, sampleRateHz: 96_000 });
    const captures = [{ 'core:frequency': 162e6 }, { 'core:sample_start': 96_000, 'core:frequency': 156.5e6 }];
    const meta = JSON.stringify({ global: { 'core:datatype': 'cf32_le', 'core:sample_rate': 96_000 }, captures });
    const { raws, frames } = await decode({
      'x.sigmf-meta': meta,
      'x.sigmf-data': [cf32(first.samples), cf32(calls.samples)],
    });
    expect([raws.toSorted(), frames.at(-1).frequencyHz]).toEqual([[...first.sent, ...calls.sent].sort(), 156_525_000]);
  });

  test('the user adds and removes channels', async () => {
    const wishes = {
      added: [{ system: 'ais', mode: 'gmsk', hz: 162_075_000 }],
      removed: [{ system: 'ais', mode: 'gmsk', hz: 162_025_000 }],
    };
    const { frames } = await decode(
      { 'x_162M_192k.cf32': cf32(shifted(harbour.samples, 192_000, 50_000)) },
      { systems: ['ais'], wishes },
    );
    expect([...new Set(frames.map(({ frequencyHz }) => frequencyHz))]).toEqual([162_075_000]);
  });

  test("the tuner's error comes from the carriers", async () => {
    expect(
      (await decode({ 'x_162M_192k.cf32': cf32(shifted(harbour.samples, 192_000, -6480)) })).correctionPpm,
    ).toBeCloseTo(40, -0.5);
  });

  test("a WAV with an editor's rate is read at the rate in its name", async () => {
    const { samples, sent } = ais.generate('gmsk', { durationS: 0.5, sampleRateHz: 240_000 });
    const found = await decode({ 'x_240kHz.wav': wav(samples, 44_100, 2) });
    expect(found.raws.toSorted()).toEqual(sent.toSorted());
    expect(found.description).toMatchObject({ sampleRateHz: { value: 240_000 }, centerHz: undefined });
  });

  test('an empty decode gives the likely cause', async () => {
    const why = async (samples) => (await decode({ 'x.wav': wav(samples, 48_000, 1) })).whyNothing.join(' ');
    expect(await why(noise(96_000))).toMatch(
      /No signal stands out.*Tried: .*DSC.*Not tried: RDS \(audio needed at 120 kS\/s/,
    );
    expect(await why(noise(96_000, 2))).toMatch(/\d+ % of the samples are clipped/);
    expect(await why(new Float32Array(9600))).toMatch(/silent/);
    const wide = await decode({ 'x_7M_2400k.cf32': cf32(noise(48_000)) }, { systems: ['morse'] });
    expect(wide.whyNothing.join(' ')).toMatch(/^No signal[^:]*Too narrow.*: Morse/);
  });
});

describe('logs', () => {
  const lines = ['D3A9 0548 E0CD 5244', 'D3A9 0549 E0CD 5320', '!AIVDM,1,1,,A,13Q4?7h01sOcIa0KVut3Q2nt0000,0*31'];
  const wanted = [lines[0], lines[1], '13Q4?7h01sOcIa0KVut3Q2nt0000'];
  const text = lines.join('\n');
  const utf32 = new Uint8Array(Uint32Array.from(`\ufeff${text}`, (one) => one.codePointAt(0)).buffer);
  test.each([
    ['a byte-order mark and CRLF', `\ufeff${lines.join('\r\n')}`],
    ['returns alone', lines.join('\r')],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16, big-endian and unmarked', Buffer.from(text, 'utf16le').swap16()],
    ['UTF-32', utf32],
    ['a title in a legacy code page, and blank lines', Buffer.from(`Küste\n\n${lines.join('  \n\n')}`, 'latin1')],
  ])('%s', async (_, content) => expect((await decode({ 'log.txt': content })).raws).toEqual(wanted));

  test('lines that cannot be read are counted, with their numbers', async () => {
    const { notices, raws } = await decode({ 'log.txt': ['Title', lines[0], 'D3A9 05', '', lines[1]].join('\n') });
    expect([raws, notices]).toEqual([
      lines.slice(0, 2),
      ['1 line could not be read: 3.', '1 line held something else: 1.'],
    ]);
  });

  test('bare hex needs its system named, and is not vouched for', async () => {
    const log = { 'log.txt': '0438443c7c0007b7eb66901b9bdf03842dbc000000\n' };
    await expect(decode(log)).rejects.toMatchObject({ needs: 'system' });
    expect(await decode(log, { systems: ['ais'] })).toMatchObject({ raws: [wanted[2]], frames: [{ check: 'none' }] });
  });

  test('bare symbols are taken for the one system whose check they pass', async () => {
    const { sent } = dsc.generate('vhf-audio', { durationS: 4 });
    const found = await decode({ 'log.txt': sent.join('\n') });
    expect([found.raws, found.notices]).toEqual([sent, [expect.stringContaining('checks of DSC')]]);
    const spoiled = sent.map((line) => line.replace(/\d+$/, (ecc) => String(Number(ecc) ^ 21)));
    await expect(decode({ 'log.txt': spoiled.join('\n') })).rejects.toMatchObject({ needs: 'system' });
  });

  test('an endless line is refused', () =>
    expect(decode({ 'log.txt': 'x'.repeat(5 * 2 ** 20) })).rejects.toThrow(/Line 1 is longer/));
});
