import type { Page } from '@playwright/test';
import { build } from 'vite';
import { generated } from './app';
import type { FakeSetup } from './fake-stick';

/** Each is a generated recording, put on the air at any frequency. */
const PROGRAMMES = {
  ais: () => [generated('ais', 'air-ais.cf32', '--rate', '96k', '--seconds', '8', '--noise', '-90'), 96_000],
  fm: () => [generated('rds', 'air-fm.cf32', '--rate', '240k', '--seconds', '7', '--noise', '-90'), 240_000],
};

let bundle;

async function fakeScript() {
  const lib = { entry: 'e2e/support/fake-stick.ts', name: 'fake', formats: ['iife' as const] };
  bundle ??= await build({ configFile: false, logLevel: 'silent', publicDir: false, build: { lib, write: false } });
  return bundle[0].output[0].code;
}

/** Plugs a fake stick into the page and its receiver, without the app's knowing. Gives a way to reach into it. */
export async function plugIn(page: Page, setup: FakeSetup, onAir: [keyof typeof PROGRAMMES, number][] = []) {
  const context = page.context();
  const stations = [];
  for (const [programme, centerHz] of onAir) {
    const [path, sampleRateHz] = PROGRAMMES[programme]();
    await context.route(`**/air/${programme}`, (route) => route.fulfill({ path }));
    stations.push({ url: `/air/${programme}`, sampleRateHz, centerHz });
  }
  const script = `(() => {${await fakeScript()};fake.install(${JSON.stringify({ ...setup, stations })})})();\n`;
  await page.addInitScript(script);
  await context.route('**/assets/live-*.js', async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: script + (await response.text()) });
  });
  await page.reload();
  return (expression: string) =>
    page
      .workers()
      .findLast((worker) => worker.url().includes('/live-'))!
      .evaluate(expression);
}
