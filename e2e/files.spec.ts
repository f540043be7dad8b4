import { execFileSync } from 'node:child_process';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { findOnPath } from '../scripts/find-on-path';
import { MAIN_SYSTEMS } from '../src/systems/registry';
import { decoded, generated, scratchPath, test } from './support/app';

const ais = () => generated('ais', 'harbour.wav', '--seconds', '6');
const dscAudio = () => generated('dsc', 'calls.wav', '--mode', 'vhf-audio');
/** The light theme's colours for a chosen field. */
const [LIT, LIT_AREA] = [
  [154, 74, 0],
  [255, 233, 199],
];

for (const { name } of MAIN_SYSTEMS) {
  test(`the ${name} demo fills every pane`, async ({ app, page }) => {
    await app.button(`${name} demo`).click();
    await app.decoded();
    await expect(page.getByText('Generated, not received')).toBeVisible();
    await expect(app.rows().first()).toContainText(name);
    await expect(app.region('Fields').getByRole('treeitem').nth(2)).toBeVisible();
    await expect(app.region('Summary').getByRole('tab').first()).toBeVisible();
    await app.expectPlots();
  });
}

test('a wire is shown as a waveform, and video words as a line map', async ({ app, page }) => {
  await app.pick('Studio demos', /^AES3/);
  await app.decoded();
  await expect(app.rows().first()).toContainText('AES3');
  for (const label of ['Line signal, close up', 'Whole capture', 'Eye'])
    await expect.poll(() => app.pixels(label), { message: label }).toBeGreaterThan(100);
  await expect(app.region('Spectrum')).toHaveCount(0);

  await app.button('Baudscope').click();
  await app.pick('Studio demos', /^SDI/);
  await expect(app.rows().first()).toContainText('SDI');
  await expect(app.region('Line map').getByRole('img').first()).toBeVisible();
  await app.button(/^\d failed$/).click();
  await expect(app.count()).toHaveText(/^[1-9] of/);
  await expect(app.region('Fields').getByRole('note')).toContainText(/Failed its check.*parity/i);
  await expect(page.getByRole('group', { name: 'Bits' }).locator('span').first()).toHaveText(/^[01]{10}$/);

  await page.keyboard.press('3');
  await expect(app.region('Fields').getByRole('tree')).toBeFocused();
  await page.keyboard.press('?');
  await expect(page.getByRole('dialog')).toBeFocused();
  await page.keyboard.press('Escape');
  await expect(app.region('Fields').getByRole('tree')).toBeFocused();
  await page.keyboard.press('/');
  await app.filter('error');
  await page.keyboard.press('Enter');
  await expect(app.region('Frames').getByRole('grid')).toBeFocused();
  await expect(app.rows().first()).toContainText('corrected');
});

test('one selection drives the list, the fields, the bits, the waveform and the waterfall', async ({ app, page }) => {
  await app.drop(ais());
  await app.decoded();
  const frames = decoded(ais());
  await expect(app.count()).toHaveText(String(frames.length));
  await app.rows().nth(1).click();
  await page.keyboard.press('ArrowDown');
  const mmsi = page.getByRole('treeitem', { name: /^MMSI/ });
  await expect(mmsi).toContainText(frames[2].sender);

  await app.expectPlots();
  expect(await app.pixels('Waveform', LIT_AREA)).toBe(0);
  await mmsi.click();
  await expect(page.locator('.bit-grid .on')).toHaveCount(30);
  await expect.poll(() => app.pixels('Waveform', LIT_AREA)).toBeGreaterThan(500);
  await expect.poll(() => app.pixels('Constellation', LIT)).toBeGreaterThan(20);

  const chosenField = page.getByRole('treeitem', { selected: true });
  await page.locator('[data-bit="2"]').click();
  await expect(chosenField).toContainText('Message type');
  const waveform = page.getByRole('img', { name: 'Waveform' });
  await waveform.click({ position: { x: 0.85 * (await waveform.boundingBox())!.width, y: 30 } });
  await expect(chosenField).toContainText('MMSI');

  await app.rows().first().click();
  await app.button('Zoom to the chosen frame').click();
  await app.waterfall().hover({ position: { x: 740, y: 190 } });
  await expect(page.locator('.readout')).toHaveText(
    new RegExp(`^${(frames[0].frequency / 1e6).toFixed(2).slice(0, 5)}.* MHz · .* s · -\\d+ dBFS`),
  );
  await app.button('Show everything').click();
  await app.rows().nth(2).click();
  const { width, height } = (await app.waterfall().boundingBox())!;
  const top = 26 + Math.round(0.3 * (height - 26)) + 22;
  const last = frames.at(-1);
  // The marks of a new view take a moment to arrive.
  await expect(async () => {
    await app.waterfall().click({
      position: {
        x: 62 + (width - 72) * (0.5 + last.offset / 192_000),
        y: top + ((height - 6 - top) * (last.time + 0.01)) / 6,
      },
    });
    await expect(app.region('Fields')).toContainText(`No. ${frames.length}`, { timeout: 2000 });
  }).toPass({ timeout: 30_000 });
});

test('filters complete, point at faults, and come from the tree', async ({ app, page }) => {
  await app.open(ais());
  const frames = decoded(ais());
  await page.getByRole('treeitem', { name: /^MMSI/ }).click();
  await app.button('Filter on this value').click();
  await expect(app.rows()).toHaveCount(frames.filter(({ sender }) => sender === frames[0].sender).length);
  await app.filter('spe');
  await page.getByRole('option', { name: 'speed', exact: true }).click();
  await page.keyboard.type('> 20');
  await expect(app.rows()).toHaveCount(frames.filter(({ fields }) => fields.speed > 20).length);
  await page.keyboard.type(' and sped == 1');
  await expect(app.alert().locator('mark')).toHaveText('sped');
  await app.filter('(speed > 1');
  await expect(app.alert()).toContainText('never closed');
});

test('it asks only for what it cannot know, and a wrong guess can be put right', async ({ app, page }) => {
  await app.choose(generated('ais', 'capture.bin', '--type', 'cs16', '--seconds', '3'));
  await expect(page.getByLabel('Sample type')).toHaveValue('cs16');
  await page.getByLabel('Sample rate').fill('96k');
  await app.button('Decode').click();
  await expect(app.region('Frames')).toContainText(/Nothing was decoded.*Tried: .*AIS/);
  await page.getByLabel(/^Rate/).fill('192k');
  await page.keyboard.press('Enter');
  await expect(app.rows().first()).toContainText('AIS');
  await expect(page.getByText('set by you')).toBeVisible();
});

test('bad input names its cause, and what was loaded stays', async ({ app }) => {
  await app.open(ais());
  const count = String(decoded(ais()).length);
  for (const [name, buffer, cause] of [
    ['empty.wav', Buffer.alloc(0), /empty/],
    ['cut.wav', readFileSync(ais()).subarray(0, 30), /cut short/],
    ['picture.wav', readFileSync('public/icon-192.png'), /PNG image/],
    ['letter.txt', Buffer.from('Dear all,\nthe mast is up.\n'), /not a log/],
    ['lone.sigmf-meta', Buffer.from('{"global":{"core:datatype":"cu8"}}'), /lone.sigmf-data/],
  ] as const) {
    await app.choose({ name, buffer });
    await expect(app.alert()).toHaveText(cause);
    await expect(app.count()).toHaveText(count);
  }
});

test('several files, a SigMF pair with its annotation, and a pasted log', async ({ app, page }) => {
  const [meta, data] = ['pair.sigmf-meta', 'pair.sigmf-data'].map(scratchPath);
  copyFileSync(generated('ais', 'capture.bin', '--type', 'cs16', '--seconds', '3'), data);
  const annotations = [{ 'core:sample_start': 0, 'core:sample_count': 400_000, 'core:label': 'look here' }];
  writeFileSync(
    meta,
    JSON.stringify({
      global: { 'core:datatype': 'ci16_le', 'core:sample_rate': 192_000 },
      captures: [{ 'core:frequency': 162e6 }],
      annotations,
    }),
  );
  await app.drop(data, meta, dscAudio());
  await expect(app.rows().first()).toContainText('AIS');
  await expect(page.getByText('from metadata').first()).toBeVisible();
  await expect.poll(() => app.pixels('Waterfall', [185, 242, 124])).toBeGreaterThan(0);
  await page.getByLabel(/File 1 of 2/).selectOption({ label: 'calls.wav' });
  await expect(app.rows().first()).toContainText('DSC');

  await app.button('Baudscope').click();
  await app.button('Paste a log').click();
  await page
    .getByRole('textbox', { name: 'Log' })
    .fill('D3A9 0548 E0CD 3C62\nD3A9 0549 E0CD 3E48\nD3A9 05\nD3A9 054A E0CD 493C\nD3A9 054B E0CD 693E');
  await app.button('Decode').click();
  await expect(page.getByText(/1 line could not be read: 3/)).toBeVisible();
  await expect(app.rows().last()).toContainText('<b>HI<i>');
});

test('compressed audio opens, also what only the browser can decode', async ({ app }) => {
  test.skip(!findOnPath('ffmpeg'), 'needs ffmpeg to make the files');
  for (const extension of ['flac', 'mp3', 'ogg', 'm4a']) {
    const path = scratchPath(`calls.${extension}`);
    execFileSync('ffmpeg', ['-v', 'error', '-y', '-i', dscAudio(), path]);
    await app.open(path);
    await expect(app.count()).toHaveText(String(decoded(dscAudio()).length));
    await app.expectPlots();
  }
});

test('a box is inspected, and saved as SigMF with its frames as annotations', async ({ app, page }) => {
  await app.open(ais());
  await app.button('Zoom to the chosen frame').click();
  await app.button(/Draw a box/).click();
  const { width, height } = (await app.waterfall().boundingBox())!;
  await app.waterfall().dragTo(app.waterfall(), {
    sourcePosition: { x: 0.33 * width, y: 0.62 * height },
    targetPosition: { x: 0.7 * width, y: 0.83 * height },
  });
  await app.button('Inspect').click();
  await expect(page.getByLabel('Symbol rate')).toHaveAttribute('placeholder', /≈ 9[56]\d\d/);
  await expect(app.region('Fields')).toContainText(/01100110011001100110/);
  const excerpt = await app.download(() => app.button('Save as SigMF').click());
  expect(decoded(excerpt).map(({ raw }) => raw)).toEqual([decoded(ais())[0].raw]);
  expect(readFileSync(excerpt, 'latin1')).toContain(`AIS ${decoded(ais())[0].sender}`);
});

test('a file is listened to until it ends', async ({ app }) => {
  await app.open(generated('rds', 'station.wav', '--rate', '240k', '--seconds', '3'));
  await app.button('Listen').click();
  await expect(app.region('Spectrum').getByText('stereo', { exact: true })).toBeVisible();
  await expect(app.button('Listen')).toHaveAttribute('aria-pressed', 'false');
});

test('a long decode shows frames as it goes and can be cancelled, and a crashed worker is restarted', async ({
  app,
  page,
}) => {
  const piece = readFileSync(generated('ais', 'piece.cu8', '--rate', '96k', '--seconds', '10'));
  const long = scratchPath('long_162M_96k.cu8');
  writeFileSync(long, Buffer.concat(new Array(150).fill(piece)));
  await app.choose(long);
  await expect(app.rows().first()).toBeVisible();
  await expect(page.getByRole('progressbar')).toBeVisible();
  await app.button('Cancel').click();
  await expect(page.getByText('stopped before the end')).toBeVisible();

  await app.button('Decode again').click();
  await expect(app.rows().first()).toBeVisible();
  const crash = (name) =>
    Promise.allSettled(
      page
        .workers()
        .filter((one) => one.url().includes(name))
        .map((one) => one.evaluate("reportError(new Error('out of luck'))")),
    );
  await crash('/files-');
  await expect(app.alert().first()).toHaveText(/crashed .*out of luck.* and was restarted/);
  await app.open(ais());
  await app.saved();
  await crash('/session-');
  await expect(app.alert()).toHaveText(/frame store crashed/);
  await expect(app.count()).toHaveText(String(decoded(ais()).length));
});

for (const colorScheme of ['light', 'dark'] as const) {
  test(`axe finds nothing in the ${colorScheme} theme, and a phone needs no sideways scrolling`, async ({
    app,
    page,
  }) => {
    const violations = async () =>
      (await new AxeBuilder({ page }).analyze()).violations.map(
        ({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 160)}`,
      );
    await page.emulateMedia({ colorScheme });
    expect(await violations()).toEqual([]);
    await app.open(dscAudio());
    await app.expectPlots();
    expect(await violations()).toEqual([]);
    await page.setViewportSize({ width: 390, height: 800 });
    await app.expectPlots();
    expect(
      await page.evaluate(() => Math.max(document.body.scrollWidth, document.querySelector('main')!.scrollWidth)),
    ).toBe(390);
  });
}
