/** The built app in Chromium. BENCH_LIVE_S sets the length of the live run, and BENCH_FILE_GB that of the large file. */
import { execFileSync } from 'node:child_process';
import { appendFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { chromium } from '@playwright/test';
import { printTable } from '../scripts/bench-tools';
import { serveFolder } from '../src/cli/static-server';
import { App, baudscope, generated, scratchPath } from './support/app';
import { findChromium } from './support/browser';
import { plugIn } from './support/plug-in';

const LIVE_S = Number(process.env.BENCH_LIVE_S ?? 70);
const FILE_GB = Number(process.env.BENCH_FILE_GB ?? 5);
const { url, server } = await serveFolder('dist/app', 0);
const browser = await chromium.launch({ executablePath: findChromium() });
const rows: (string | number)[][] = [];

async function fresh(address = url) {
  const page = await (
    await browser.newContext({ bypassCSP: true, serviceWorkers: 'block', viewport: { width: 1440, height: 900 } })
  ).newPage();
  page.setDefaultTimeout(600_000);
  await page.addInitScript(
    "window.longest = 0; new PerformanceObserver((list) => list.getEntries().forEach((task) => (longest = Math.max(longest, task.duration)))).observe({ type: 'longtask' })",
  );
  const scripts: number[] = [];
  page
    .context()
    .on(
      'response',
      (response) =>
        response.url().endsWith('.js') &&
        scripts.push(gzipSync(readFileSync(`dist/app${new URL(response.url()).pathname}`)).length),
    );
  await page.goto(address);
  return { app: new App(page), page, scripts };
}

async function seconds(work) {
  const startMs = performance.now();
  await work();
  return (performance.now() - startMs) / 1000;
}

/** Waits, inside the page, until the top or the bottom of the waterfall is no longer the empty ground. */
const painted = (page, share) =>
  page.waitForFunction(
    `(() => { const c = document.querySelector('.spectrum canvas'); return c?.width > 300 && c.getContext('2d').getImageData(c.width / 4, c.height * ${share}, 1, 1).data[2] > 8 })()`,
  );

/** The largest of the pages' processes, which holds their workers too. */
async function renderer() {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
  const sizes = processInfo
    .filter(({ type }) => type === 'renderer')
    .map(({ id, cpuTime }) => ({
      cpuTime,
      megabytes: Number(execFileSync('ps', ['-o', 'rss=', '-p', String(id)])) / 1024,
    }));
  return sizes.sort((a, b) => b.megabytes - a.megabytes)[0];
}

function repeatedFile(name, piece, count) {
  writeFileSync(scratchPath(name), '');
  for (let index = 0; index < count; index++) appendFileSync(scratchPath(name), piece);
  return scratchPath(name);
}

async function decodeRun(label, path, durationS, system?) {
  const { app, page } = await fresh();
  await app.button('Open file').waitFor();
  await page.waitForTimeout(500);
  await page.evaluate('longest = 0');
  const firstS = await seconds(() => Promise.all([app.choose(path), painted(page, 0.5)]));
  const overviewS = firstS + (await seconds(() => painted(page, 0.96)));
  const restS = await seconds(async () => {
    if (system) await page.getByLabel('System').selectOption(system);
    if (system) await page.getByRole('progressbar').waitFor();
    await app.button('Decode again').waitFor();
  });
  rows.push([`${label}: first spectrum (s)`, firstS], [`${label}: whole overview (s)`, overviewS]);
  rows.push([`${label}: × real time, by the clock`, Math.round(durationS / (system ? restS : overviewS + restS))]);
  rows.push(
    [`${label}: longest task of the page (ms; 0 is under 50)`, Number(await page.evaluate('longest'))],
    [`${label}: the tab's memory (MB)`, Math.round((await renderer()).megabytes)],
  );
  await page.context().close();
  rmSync(path);
}

const PARTS = {
  async load() {
    const { page, scripts } = await fresh();
    await page.waitForLoadState('networkidle');
    rows.push([
      'First load: gzipped script, workers included (kB)',
      Math.round(scripts.reduce((sum, size) => sum + size) / 1000),
    ]);
    await page.context().close();
    const link = baudscope('decode', generated('ais', 'linked.wav'), '--output', 'link', '--base', url).trim();
    const opened = await fresh(link);
    await opened.page.locator('.eye canvas').waitFor();
    rows.push([
      'A link of 100 frames, from navigation to the eye diagram (s)',
      Number(await opened.page.evaluate('performance.now()')) / 1000,
    ]);
    await opened.page.context().close();
  },

  async files() {
    const wide = readFileSync(generated('ais', 'wide.cu8', '--rate', '2.4M', '--seconds', '10'));
    const count = Math.ceil((FILE_GB * 1e9) / wide.length);
    await decodeRun(
      `AIS, ${FILE_GB} GB at 2.4 MS/s`,
      repeatedFile('large_162M_2400k.cu8', wide, count),
      10 * count,
      'ais',
    );
    const multiplex = readFileSync(generated('rds', 'multiplex.s16', '--mode', 'mpx', '--rate', '171k'));
    await decodeRun('RDS multiplex, 10 min', repeatedFile('multiplex_171k.s16', multiplex, 30), 600);
  },

  async filter() {
    const log = baudscope('decode', generated('ais', 'linked.wav'), '--output', 'nmea');
    const { app, page } = await fresh();
    await app.choose(repeatedFile('many.nmea', log, 1000));
    await app.button('Decode again').waitFor();
    await page.getByText('Saved', { exact: true }).waitFor();
    await page.evaluate('longest = 0');
    const filterS = await seconds(() =>
      Promise.all([
        app.filter('speed > 20'),
        page.waitForFunction("document.querySelector('[data-testid=frame-count]').textContent.includes('of')"),
      ]),
    );
    rows.push(
      [`Filtering, ${await app.count().textContent()} frames (s)`, filterS],
      ['Filtering: longest task of the page (ms)', Number(await page.evaluate('longest'))],
    );
    await page.context().close();
  },

  async live() {
    const { app, page } = await fresh();
    await page.evaluate(
      "localStorage['baudscope-preferences'] = JSON.stringify({ version: 1, state: { stick: { centerHz: 98e6, sampleRateHz: 2.4e6, gainDb: null, ppm: 0, directSampling: 'off' } } })",
    );
    await plugIn(
      page,
      { loopS: 4 },
      [97.1e6, 97.6e6, 98.2e6, 98.5e6, 98.9e6].map((hz) => ['fm', hz]),
    );
    await app.button('RTL-SDR').click();
    await app.rows().first().waitFor();
    await app.button('Listen').click();
    const sizes = [];
    // The ring buffer is full after 30 s.
    for (const waitS of [40, (LIVE_S - 40) / 2, (LIVE_S - 40) / 2]) {
      await page.waitForTimeout(1000 * waitS);
      sizes.push(Math.round((await renderer()).megabytes));
    }
    const losses = await page.getByText(/samples lost|not decoded/).allTextContents();
    rows.push(
      [`Live for ${LIVE_S} s, five stations and sound: frames`, (await app.count().textContent())!],
      ['Live: losses', losses.join() || 'none'],
    );
    rows.push(["Live: the tab's memory at 40 s, midway and at the end (MB)", sizes.join(', ')]);
    await page.context().close();
  },
};

for (const name of process.env.BENCH_PARTS?.split(',') ?? Object.keys(PARTS)) await PARTS[name]();
printTable([`Chromium ${browser.version()}`, ''], rows);
await browser.close();
server.close();
