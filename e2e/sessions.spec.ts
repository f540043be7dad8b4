import { readFileSync, writeFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { App, baudscope, decoded, generated, scratchPath, test } from './support/app';

const calls = () => generated('dsc', 'calls.wav', '--mode', 'vhf-audio');
const ais = () => generated('ais', 'harbour.wav', '--seconds', '6');

async function linkOf(app, scope?) {
  await app.button('Share').click();
  const box = app.page.getByRole('textbox', { name: 'Link' });
  await expect(box).toHaveValue(/#s=/);
  if (scope) {
    const before = await box.inputValue();
    await app.page.getByRole('radio', { name: scope }).check();
    await expect(box).not.toHaveValue(before);
  }
  return box.inputValue();
}

async function elsewhere(browser, link) {
  const page = await (await browser.newContext()).newPage();
  await page.goto(link);
  return new App(page);
}

const textsOf = (app) =>
  Promise.all([
    app.rows().allInnerTexts(),
    app.region('Fields').getByRole('treeitem').allInnerTexts(),
    app.region('Summary').innerText(),
  ]);

test('a link opens whole in a fresh profile', async ({ app, page, browser }) => {
  await app.open(calls());
  await app.filter('distress');
  await expect(app.count()).toHaveText(/ of /);
  await app.rows().nth(1).click();
  await expect(app.region('Fields')).toContainText(
    `No. ${await app.rows().nth(1).getByRole('gridcell').first().innerText()}`,
  );
  await page.getByRole('treeitem').nth(2).click();
  await page.getByLabel('Note', { exact: true }).fill('Heard at <Küste>');
  await expect(page.getByLabel('Has a note')).toBeVisible();
  await app.expectPlots();
  const texts = await textsOf(app);
  const link = await linkOf(app);
  expect(link.length).toBeLessThanOrEqual(8000);
  await expect(page.getByText('opens only where the app is served')).toBeVisible();
  await page.getByLabel('Public address').fill('example.org/radio/');
  await expect(page.getByRole('textbox', { name: 'Link' })).toHaveValue(/^https:\/\/example.org\/radio\/#s=/);

  const other = await elsewhere(browser, link);
  await expect.poll(() => textsOf(other)).toEqual(texts);
  await expect(other.page.getByRole('combobox', { name: 'Filter' })).toHaveValue('distress');
  await expect(other.page.getByLabel('Note', { exact: true })).toHaveValue('Heard at <Küste>');
  await expect(other.page.getByRole('treeitem', { selected: true })).toHaveText(texts[1][2], { useInnerText: true });
  await other.expectPlots();
  expect(decoded(link).map(({ raw }) => raw)).toEqual(decoded(calls()).map(({ raw }) => raw));

  await other.page.goto(link.slice(0, -200));
  await expect(other.alert()).toHaveText(/cut short/);
  await expect(other.rows()).toHaveCount(texts[0].length);
});

test('one frame keeps the text that earlier frames built', async ({ app, browser }) => {
  await app.open(generated('rds', 'station.wav', '--rate', '240k', '--seconds', '3'));
  const named = decoded(scratchPath('station.wav')).find(({ fields }) => fields.ps);
  await app.filter(`number == ${named.number}`);
  await expect(app.rows()).toHaveCount(1);
  await app.rows().click();
  await app.filter('');
  const other = await elsewhere(browser, await linkOf(app, 'This frame'));
  await expect(other.rows()).toHaveCount(1);
  await expect(other.region('Fields')).toContainText(named.fields.ps.trim());
});

test('a long link says so, and the session file goes to the command line and back', async ({ app, page }) => {
  const log = scratchPath('busy.nmea');
  writeFileSync(
    log,
    baudscope(
      'decode',
      generated('ais', 'busy.wav', '--mode', 'discriminator', '--seconds', '240'),
      '--output',
      'nmea',
    ),
  );
  await app.open(log);
  await linkOf(app);
  await expect(page.getByText('Chat programs may cut')).toBeVisible();
  const file = await app.download(() => app.button('Save a session file').click());
  expect(decoded(file)).toEqual(decoded(log));
  await page.keyboard.press('Escape');
  await app.drop('src/session/format/samples/v1.baudscope');
  await expect(app.rows().first()).toContainText('RDS');
});

test('each export matches the command line', async ({ app }) => {
  await app.open(ais());
  for (const [label, format] of [
    ['JSON lines', 'json'],
    ['CSV', 'csv'],
    ['NMEA', 'nmea'],
    ['GeoJSON', 'geojson'],
  ]) {
    const path = await app.download(() => app.pick('Export', label));
    expect(readFileSync(path, 'utf8')).toBe(baudscope('decode', ais(), '--output', format));
  }
  await app.pick('Export', 'RDS Spy');
  await expect(app.alert()).toHaveText(/None of these frames/);
  const picture = await app.download(() => app.button('Save eye as PNG').click());
  expect(readFileSync(picture, 'latin1').slice(1, 4)).toBe('PNG');
});

test('work survives a reload, two tabs keep apart, and a deletion can be undone', async ({ app, page, context }) => {
  const note = (tab) => tab.getByLabel('Note', { exact: true });
  await app.open(ais());
  await app.rows().nth(3).click();
  await expect(app.region('Fields')).toContainText('No. 4');
  await note(page).fill('first tab');
  await expect(page.getByLabel('Has a note')).toBeVisible();
  await app.saved();
  await page.reload();
  await expect(note(page)).toHaveValue('first tab');
  await app.rows().nth(1).click();
  await app.expectPlots();
  await app.rows().nth(3).click();
  await expect(note(page)).toHaveValue('first tab');
  await page.waitForTimeout(1000);

  const second = new App(await context.newPage());
  await second.page.goto('./');
  await second.button(/^harbour.wav/).click();
  await expect(second.page.getByText('working on a copy')).toBeVisible();
  await second.decoded();
  await note(second.page).fill('second tab');
  await second.button('Baudscope').click();
  await page.reload();
  await expect(note(page)).toHaveValue('first tab');

  await second.button('Rename harbour.wav (copy)').click();
  await second.page.getByLabel('Name', { exact: true }).fill('Tuesday');
  await second.page.keyboard.press('Enter');
  await second.button('Delete Tuesday').click();
  await second.button('Undo').click();
  await second.button(/^Tuesday/).click();
  await expect(note(second.page)).toHaveValue('second tab');
});

test('full storage is reported, and loses nothing', async ({ app, page, context, baseURL }) => {
  const browserTools = await context.newCDPSession(page);
  await browserTools.send('Storage.overrideQuotaForOrigin', { origin: new URL(baseURL!).origin, quotaSize: 1 });
  await app.open(ais());
  await expect(app.alert()).toHaveText(/storage is full/);
  expect(decoded(await app.download(() => app.button('Save a session file').click()))).toHaveLength(
    decoded(ais()).length,
  );
  await browserTools.send('Storage.overrideQuotaForOrigin', { origin: new URL(baseURL!).origin });
  await app.rows().nth(1).click();
  await expect(app.alert()).toBeHidden();
  await page.reload();
  await expect(app.count()).toHaveText(String(decoded(ais()).length));
});

test('street tiles are asked for only once they are turned on', async ({ page }) => {
  const asked: string[] = [];
  await page.route('https://tile.openstreetmap.org/**', (route) => {
    asked.push(route.request().url());
    return route.fulfill({ path: 'public/icon-192.png', headers: { 'access-control-allow-origin': '*' } });
  });
  const app = new App(page);
  await page.goto('./');
  await app.open(ais());
  await expect.poll(() => app.pixels('Map')).toBeGreaterThan(100);
  expect(asked).toEqual([]);
  await app.button(/^Street tiles/).click();
  await expect.poll(() => app.pixels('Map', [76, 84, 89])).toBeGreaterThan(5000);
});

test.describe('installed', () => {
  test.use({ serviceWorkers: 'allow' });
  test('it works offline after the first visit', async ({ app, page, context }) => {
    await page.waitForFunction(() => navigator.serviceWorker.controller !== null);
    await context.setOffline(true);
    await page.reload();
    await app.button('DSC demo').click();
    await app.decoded();
    await app.expectPlots();
  });
});
