import { readFileSync, writeFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { encodePcm, pcmHeader } from '../src/sources/write-pcm';
import { baudscope, scratchPath, test } from './support/app';

test('5.1 sound is metered and played, and its downmix is saved as the command writes it', async ({ app, page }) => {
  const tonesHz = [400, 500, 600, 60, 700, 800];
  const { bytes } = encodePcm(
    new Float32Array(6 * 8000).map(
      (_, at) => 0.5 * Math.sin((2 * Math.PI * tonesHz[at % 6] * Math.floor(at / 6)) / 8000),
    ),
  );
  const layout = { sampleRateHz: 8000, channelCount: 6, channelNames: ['L', 'R', 'C', 'LFE', 'Ls', 'Rs'] };
  const [path, mixPath] = [scratchPath('surround.wav'), scratchPath('surround-mix.wav')];
  writeFileSync(path, Buffer.concat([pcmHeader(layout, bytes.length), bytes]));
  await app.choose(path);
  await app.button('Sound').click();
  await expect(app.region('Levels').getByRole('row').nth(1)).toContainText('-6.0-9.0');
  await expect(app.region('LFE band')).toContainText('LFE band pass');

  await app.region('Listening').getByRole('button', { name: 'Listen' }).click();
  await expect(page.getByLabel('Position')).not.toHaveValue('0');

  await page.getByLabel('Signal of channel 3').selectOption('LFE');
  await expect(app.region('LFE band')).toContainText('LFE band fail');
  await page.getByLabel('Convert to').selectOption('2/0');
  await expect(app.region('Conversion')).toContainText('it would clip');
  const saved = await app.download(() => app.button('Save as WAV').click());
  baudscope('sound', path, '--order', 'L,R,LFE,C,Ls,Rs', '--to', '2/0', '--audio', mixPath);
  expect(readFileSync(saved).equals(readFileSync(mixPath))).toBe(true);
});
