import { expect } from '@playwright/test';
import { baudscope, decoded, test } from './support/app';
import { plugIn } from './support/plug-in';

const tune = async ({ page }, text) => {
  await page.getByLabel('Frequency', { exact: true }).fill(text);
  await page.keyboard.press('Enter');
};
const frameCount = async (app) => Number((await app.count().textContent()).replace(/,/g, ''));
const expectMoreFrames = async (app) => {
  const before = await frameCount(app);
  await expect.poll(() => frameCount(app)).toBeGreaterThan(before + 2);
};

test('AIS on both channels, with the eye of a live frame, and a recording that outlives unplugging', async ({
  app,
  page,
}) => {
  const stick = await plugIn(page, {}, [['ais', 162e6]]);
  await app.button('RTL-SDR').click();
  await expectMoreFrames(app);
  await app.expectPlots();
  expect(await stick('stick.sampleRateHz')).toBe(288_000);
  for (const frequency of ['161.975M', '162.025M']) {
    await app.filter(`frequency == ${frequency}`);
    await expect(app.count()).toHaveText(/^[1-9]\d* of/);
  }
  await app.filter('');
  expect(await stick('stick.leastPendingReads')).toBeGreaterThan(8);

  await app.button(/Pause the view/).click();
  await expectMoreFrames(app);
  await app.button('Resume the view').click();

  const heardBefore = await frameCount(app);
  await app.pick('Record', 'As SigMF');
  await expect(app.button(/End recording/)).toBeVisible();
  await stick('stick.isPlugged = false');
  await expect(app.alert().filter({ hasText: 'unplugged' })).toBeVisible();
  expect(await frameCount(app)).toBeGreaterThanOrEqual(heardBefore);
  await stick('stick.isPlugged = true');
  await expect(app.alert().filter({ hasText: 'unplugged' })).toBeHidden();
  await expectMoreFrames(app);

  const recording = await app.download(() => app.button(/End recording/).click());
  expect(JSON.parse(baudscope('info', recording, '--output', 'json'))).toMatchObject({
    kind: 'iq',
    sampleRate: 288_000,
  });
  expect(decoded(recording).length).toBeGreaterThan(heardBefore);
});

test('FM stations are found, tuned clear of the spike, heard in stereo, and their channels moved', async ({
  app,
  page,
}) => {
  const stick = await plugIn(page, { isAllowed: true }, [
    ['fm', 98.5e6],
    ['fm', 97.9e6],
  ]);
  await expect(page.getByText('RTL2838UHIDIR is plugged in')).toBeVisible();
  await app.button('RTL-SDR').click();
  await page.getByLabel('Rate').selectOption({ label: '1.2 MS/s' });
  expect(await page.evaluate('globalThis.wasAsked')).toBeUndefined();
  await tune(app, '98,5 MHz');
  await expect(app.button('RDS at 98.5 MHz')).toBeVisible();
  await expect(app.button('RDS at 97.9 MHz')).toBeVisible();
  expect(Math.abs(Number(await stick('stick.centerHz')) - 98.5e6)).toBeGreaterThan(100e3);
  await expectMoreFrames(app);

  await app.button('Listen').click();
  await expect(app.region('Spectrum').getByText('stereo', { exact: true })).toBeVisible();
  await app.button('Listen').click();

  await app.button('RDS at 97.9 MHz').hover();
  await app.button('Remove the channel at 97.9 MHz').click();
  await expect(app.button('RDS at 97.9 MHz')).toBeHidden();
  await app.button('RDS at 98.5 MHz').dragTo(app.waterfall(), { targetPosition: { x: 900, y: 10 } });
  await expect(app.button(/^RDS at 98\.3\d* MHz/)).toBeVisible();

  const centerHz = Number(await stick('stick.centerHz'));
  await app
    .waterfall()
    .dragTo(app.waterfall(), { sourcePosition: { x: 900, y: 60 }, targetPosition: { x: 444, y: 60 } });
  await expect.poll(async () => Math.round((Number(await stick('stick.centerHz')) - centerHz) / 1e4)).toBe(40);

  await page.reload();
  await app.button('RTL-SDR').click();
  await expect(page.getByLabel('Rate')).toHaveValue('1200000');
});

test('the band scan lists stations with PI, name and level', async ({ app, page }) => {
  await plugIn(page, {}, [
    ['fm', 89.3e6],
    ['fm', 104.1e6],
  ]);
  await app.button('RTL-SDR').click();
  await app.pick('Presets', 'Scan the FM band');
  await expect(page.getByText('2 stations between')).toBeVisible({ timeout: 90_000 });
  await expect(page.getByRole('dialog').getByRole('row')).toHaveText([
    /MHz/,
    /^89\.30[0-9A-F]{4}\S.*-\d+Tune/,
    /^104\.10/,
  ]);
  await app.button('Tune').last().click();
  await expect(app.button('RDS at 104.1 MHz')).toBeVisible();
});

test('settings reach the stick one at a time, and losses are counted', async ({ app, page }) => {
  const stick = await plugIn(page, { crystalErrorPpm: 35 }, [['ais', 162e6]]);
  await app.button('RTL-SDR').click();
  await expect(page.getByText(/the tuner is 3[3-7] ppm high/)).toBeVisible();
  await app.button('Correct it').click();
  await expect.poll(async () => Math.abs(Number(await stick('stick.centerHz')) - 162e6)).toBeLessThan(500);

  await stick('stick.stalls = 4');
  await expect(page.getByText(/^1\d\d ms of samples lost/)).toBeVisible();
  await page.waitForTimeout(2500);
  await stick('stick.skipS = 1');
  await expect(page.getByText(/^1(\.\d+)? s of samples lost/)).toBeVisible();

  const writes = Number(await stick('stick.dividerWrites'));
  await page.getByLabel('Gain').evaluate((select: HTMLSelectElement) => {
    for (let index = 1; index < 10; index++)
      Object.assign(select, { selectedIndex: index }).dispatchEvent(new Event('change', { bubbles: true }));
  });
  await expect.poll(() => stick('stick.tuner[5] & 0x1f')).toBe(0x18);
  expect(await stick('[stick.overlappingControls, stick.dividerWrites]')).toEqual([0, writes]);

  for (const [text, remedy] of [
    ['1800', /out of range/],
    ['518k', /direct sampling/],
    ['loud', /cannot be read/],
  ]) {
    await tune(app, text);
    await expect(app.alert().filter({ hasText: remedy })).toBeVisible();
  }
  await app.button('More settings of the stick').click();
  expect(await stick('stick.hasBiasTee')).toBe(false);
  await page.getByLabel(/Bias tee/).check();
  await page.getByLabel(/Direct sampling/).selectOption('q');
  await page.keyboard.press('Escape');
  await app.pick('Presets', 'DSC 2187.5 kHz');
  await expect.poll(async () => Math.round(Number(await stick('stick.centerHz')) / 500)).toBe(4335);
  expect(await stick('stick.hasBiasTee')).toBe(true);
  await app.button('Stop').click();
  await expect.poll(() => stick('[stick.hasBiasTee, stick.isOpen]')).toEqual([false, false]);
});

for (const model of ['r828d', 'v4', 'v4l'] as const) {
  test(`the ${model} tunes true`, async ({ app, page }) => {
    const stick = await plugIn(page, { model }, [['ais', 162e6]]);
    await app.button('RTL-SDR').click();
    await expect(app.rows().first()).toBeVisible();
    await app.pick('Presets', 'DSC 8414.5 kHz');
    if (model === 'v4')
      await expect.poll(async () => Math.round(Number(await stick('stick.centerHz')) / 500)).toBe(16_789);
    else await expect(app.alert().filter({ hasText: /starts at/ })).toBeVisible();
  });
}

for (const [setup, remedy] of [
  [{ fault: 'cancel' }, /No stick was chosen/],
  [{ fault: 'denied' }, /denies the browser access/],
  [{ fault: 'claimed' }, /Something else holds the stick/],
  [{ model: 'e4000' }, /tuner is not supported/],
] as const) {
  test(`a remedy for ${Object.values(setup)}`, async ({ app, page }) => {
    await plugIn(page, setup);
    await app.button('RTL-SDR').click();
    await expect(app.alert()).toHaveText(remedy);
  });
}

test.describe('on Windows', () => {
  test.use({ userAgent: 'Mozilla/5.0 (Windows NT 10.0; Win64; x64) Chrome/150' });
  test('the remedy is another', async ({ app, page }) => {
    await plugIn(page, { fault: 'denied' });
    await app.button('RTL-SDR').click();
    await expect(app.alert()).toHaveText(/Zadig/);
  });
});

test('a browser without WebUSB, and an insecure origin, explain themselves', async ({ app, page }) => {
  await page.evaluate('delete Navigator.prototype.usb');
  await app.button('RTL-SDR').click();
  await expect(app.alert()).toHaveText(/no WebUSB/);
  await page.evaluate("Object.defineProperty(window, 'isSecureContext', { value: false })");
  await app.button('RTL-SDR').click();
  await expect(app.alert()).toHaveText(/https or localhost/);
});
