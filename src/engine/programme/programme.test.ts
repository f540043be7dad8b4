import { expect, test } from 'vitest';
import { conversionOf } from '../../measure/multichannel/conversion';
import { fittingGainDb } from '../../measure/multichannel/headroom';
import type { Recording } from '../../sources/recording';
import { openBytes } from '../../sources/test-files';
import { encodePcm, pcmHeader } from '../../sources/write-pcm';
import { KeptSound } from './kept-sound';
import { ownOrderOf } from './own-order';
import { ProgrammeService } from './programme-service';

const order = ['L', 'R', 'C', 'LFE', 'Ls', 'Rs'];
const conversion = conversionOf(order, { to: '2/0', surroundGain: 0.7071, keepsLfe: false });
const ignore = () => undefined;

/** The same tone of 60 Hz, at half of full scale, on every channel. */
function toneFile(sampleRateHz: number) {
  const samples = new Float32Array(3 * sampleRateHz).map(
    (_, at) => 0.5 * Math.sin((2 * Math.PI * 60 * Math.floor(at / 6)) / sampleRateHz),
  );
  const { bytes } = encodePcm(samples);
  const header = pcmHeader({ sampleRateHz, channelCount: 6, channelNames: order }, bytes.length);
  return { key: 'tone', files: [new File([header, bytes], 'tone.wav')], index: 0, overrides: {} };
}
const ref = toneFile(48_000);

test('a mix that would clip is lowered to fit, or else said to clip', async () => {
  const service = new ProgrammeService();
  expect(ownOrderOf(await service.describe(ref, { systems: [] }))).toEqual({ value: order, origin: 'header' });
  const { peak, lfe } = await service.measureSound(ref, { order, conversion }, ignore);
  expect(peak).toBeCloseTo(1.2071, 4);
  expect(lfe).toMatchObject({ channel: 3, verdict: 'pass' });

  const { files, notices } = await service.saveSound(ref, { order, conversion }, fittingGainDb(peak), ignore);
  expect(notices.slice(1)).toEqual(['Its level was changed by -1.7 dB.']);
  const saved = (await openBytes({ 'mix.wav': new Uint8Array(await files[0].blob.arrayBuffer()) })) as Recording;
  expect(saved.description).toMatchObject({ channelNames: ['L', 'R'], sampleCount: 24_000 });
  expect(Math.max(...(await saved.readInterleaved(0, 800)))).toBeCloseTo(1.2071 * 10 ** (-1.7 / 20), 4);
  expect((await service.saveSound(ref, { order, conversion }, 0, ignore)).notices[1]).toMatch(/samples clipped/);
});

test('with no conversion the file is saved bit for bit, and a job can be cancelled', async () => {
  const service = new ProgrammeService();
  const { files } = await service.saveSound(ref, { order }, 0, ignore);
  const [saved, given] = await Promise.all([files[0].blob, ref.files[0]].map((blob) => blob.arrayBuffer()));
  expect(Buffer.from(saved).equals(Buffer.from(given))).toBe(true);
  const saving = service.saveSound(ref, { order }, 0, ignore);
  service.cancelJob('save');
  await expect(saving).rejects.toMatchObject({ name: 'AbortError' });
});

test('playing resamples, starts where asked, and stays within full scale', async () => {
  const { port1, port2 } = new MessageChannel();
  const heard: number[] = [];
  port2.onmessage = ({ data }) => {
    heard.push(...data);
    port2.postMessage({ queuedS: 0 });
  };
  await new ProgrammeService().playSound(toneFile(32_000), conversion, 0.25, port1, ignore);
  port2.close();
  expect(heard.findLastIndex(Boolean) / 2 / 48_000).toBeCloseTo(0.25, 2);
  expect(Math.max(...heard)).toBeCloseTo(0.5, 2);
});

test('kept sound comes back whole, or from a time, across a change of layout', async () => {
  const kept = new KeptSound();
  const lent = Float32Array.of(1, 2, 3, 4);
  kept.keep({ sampleRateHz: 2, channelCount: 2, samples: lent });
  kept.keep({ sampleRateHz: 4, channelCount: 1, samples: lent.fill(5, 2) });
  const from = async (fromS: number) => {
    const blocks: number[][] = [];
    await kept.read(
      ({ samples }) => blocks.push([...samples]),
      () => true,
      fromS,
    );
    return blocks.join(' ');
  };
  expect([await from(0), await from(0.5), await from(1.25)]).toEqual(['1,2,3,4 1,2,5,5', '3,4 1,2,5,5', '2,5,5']);
});
