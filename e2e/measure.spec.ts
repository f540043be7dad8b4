import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { baudscope, generated, test } from './support/app';
import { plugIn } from './support/plug-in';

const enter = async (page, label, text) => {
  await page.getByRole('dialog').getByLabel(label, { exact: true }).fill(text);
  await page.keyboard.press('Enter');
};

test('a file measures the same in the app and in the command, with markers, a mask file and a report', async ({
  app,
  page,
}) => {
  const path = generated('rds', 'measured.wav', '--seconds', '2');
  await app.open(path);
  await app.button('Measure').click();
  await enter(page, 'Frequency', '98.5');
  await page.getByLabel('Measure as').selectOption('fm');
  await expect(app.region('Limits')).toContainText(/Pilot level9\.0\d %.*pass/);

  const markers = page.getByRole('group', { name: 'Markers on Multiplex' });
  await markers.getByRole('button', { name: 'Peak', exact: true }).click();
  await markers.getByRole('button', { name: 'Delta' }).click();
  await markers.getByRole('button', { name: 'Next peak' }).click();
  await expect(markers).toContainText(/Δ -?1[789]\.\d+ kHz, -\d/);

  const maskFile = (text) =>
    page.getByLabel('Mask file').setInputFiles({ name: 'own.csv', mimeType: '', buffer: Buffer.from(text) });
  await maskFile('kHz,dBc\n120,-30\n180,-30\n');
  await expect(app.region('Mask').getByRole('heading')).toHaveText('Mask pass');
  await maskFile('kHz,dBc\n120,-30\n180,loud\n');
  await expect(page.getByText(/own\.csv, line 3/)).toBeVisible();
  await expect(app.region('Mask').getByRole('heading')).toHaveText('Mask pass');

  const saved = async (name) => {
    const [download] = await Promise.all([page.waitForEvent('download'), app.button(name).click()]);
    return readFileSync(await download.path(), 'utf8');
  };
  const json = JSON.parse(await saved('Save JSON'));
  const printed = JSON.parse(
    baudscope('measure', path, '--channel', '98.5M', '--bandwidth', '200k', '--modulation', 'fm', '--output', 'json'),
  );
  expect(json.channelPower).toBeCloseTo(printed.channelPower, 2);
  expect(json.modulation.peakDeviationHz).toBeCloseTo(printed.modulation.peakDeviationHz, 0);
  expect((await saved('Save report')).match(/<svg/g)).toHaveLength(3);
});

test('a live source is measured, again and again', async ({ app, page }) => {
  await plugIn(page, {}, [['ais', 162e6]]);
  await app.button('RTL-SDR').click();
  await expect(app.rows().nth(3)).toBeVisible();
  await app.button('Measure').click();
  await enter(page, 'Frequency', '161.975');
  await enter(page, 'Bandwidth', '16k');
  await expect(app.region('Spectrum').last()).toContainText(/161\.975 MHz, 16 kHz wide.*burst/);
  const first = await app.region('Spectrum').last().textContent();
  await expect(app.region('Spectrum').last()).not.toHaveText(first);
});

test('the calculators need no recording, and agree with the command', async ({ app, page }) => {
  await app.button('Calculators').click();
  await page.getByLabel('Or read a designator').fill('2k70 j3e');
  await expect(page.getByText('2.7 kHz, 2K70J3E')).toBeVisible();
  expect(JSON.parse(baudscope('bandwidth', '2k70 j3e', '--output', 'json')).bandwidth).toBe(2700);
  await page.getByRole('tab', { name: 'DVB-T grade' }).click();
  await enter(page, 'BER after Viterbi', '1e-3');
  await expect(page.getByText('Q2', { exact: true })).toBeVisible();
  expect(baudscope('grade', '--set', 'vber=1e-3')).toMatch(/^Q2/);
});
