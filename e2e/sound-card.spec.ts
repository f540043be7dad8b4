import { expect } from '@playwright/test';
import { baudscope, decoded, generated, scratchPath, test } from './support/app';
import { findChromium } from './support/browser';

const CALLS = 'sound-card.wav';
const args = ['--use-fake-device-for-media-stream', `--use-file-for-fake-audio-capture=${scratchPath(CALLS)}`];
test.use({ launchOptions: { executablePath: findChromium(), args } });
test.beforeAll(() => generated('dsc', CALLS, '--mode', 'vhf-audio', '--rate', '44100', '--seconds', '8'));

test('it finds the system by itself, shows the rate granted, and records', async ({ app, page, context }) => {
  await context.grantPermissions(['microphone']);
  await app.button('Sound card').click();
  const senders = new RegExp(
    decoded(scratchPath(CALLS))
      .map(({ sender }) => sender)
      .join('|'),
  );
  await expect(app.rows().nth(1)).toHaveText(senders);
  await expect(page.getByLabel('System')).toHaveText(/Found: DSC/);
  await expect(page.getByText('Granted').locator('..')).toHaveText(/44\.1 kS\/s$/);
  await app.expectPlots();

  await app.pick('Record', 'As WAV');
  const recording = await app.download(() => app.button(/End recording/).click());
  expect(JSON.parse(baudscope('info', recording, '--output', 'json'))).toMatchObject({
    kind: 'audio',
    sampleRate: 44_100,
  });
  expect(decoded(recording).length).toBeGreaterThan(1);

  const heard = await app.rows().count();
  await page.getByLabel('Rate').selectOption('192000');
  await expect(page.getByText('44.1 kS/s, resampled to 192 kS/s')).toBeVisible();
  await expect.poll(async () => Number(await app.count().textContent())).toBeGreaterThan(heard + 1);
  const channel = page.getByRole('combobox', { name: 'Channel' });
  await channel.selectOption('iq');
  await expect(channel).toHaveValue('iq');
});

test('a refused microphone gets its remedy', async ({ app, context }) => {
  await context.grantPermissions([]);
  await app.button('Sound card').click();
  await expect(app.alert()).toHaveText(/Allow the microphone/);
});
