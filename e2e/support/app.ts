import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { test as base, expect, type Page } from '@playwright/test';

export const baudscope = (...words) =>
  execFileSync(process.execPath, ['dist/cli/baudscope.js', ...words], {
    encoding: 'utf8',
    stdio: 'pipe',
    maxBuffer: 2 ** 28,
  });

export const decoded = (...words) =>
  baudscope('decode', '--output', 'json', ...words)
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

export function scratchPath(name) {
  mkdirSync('test-results/files', { recursive: true });
  return resolve('test-results/files', name);
}

export function generated(system, name, ...flags) {
  const path = scratchPath(name);
  if (!existsSync(path)) baudscope('generate', system, path, ...flags);
  return path;
}

/** The app as a user sees it. */
export class App {
  constructor(readonly page: Page) {}

  region = (name) => this.page.getByRole('region', { name, exact: true });
  button = (name) => this.page.getByRole('button', { name, exact: typeof name === 'string' });
  rows = () => this.region('Frames').getByRole('row');
  count = () => this.page.getByTestId('frame-count');
  alert = () => this.page.getByRole('alert');
  waterfall = () => this.page.getByRole('img', { name: 'Waterfall' });
  filter = (text) => this.page.getByRole('combobox', { name: 'Filter' }).fill(text);

  async choose(...files) {
    await this.page
      .locator('input[type=file]')
      .setInputFiles(files.map((file) => (typeof file === 'string' ? file : { mimeType: '', ...file })));
  }

  async open(path) {
    await this.choose(path);
    await expect(this.page).toHaveTitle(new RegExp(basename(path)));
    await this.decoded();
  }

  async drop(...paths) {
    const files = paths.map((path) => [basename(path), readFileSync(path, 'base64')]);
    const dataTransfer = await this.page.evaluateHandle((given) => {
      const transfer = new DataTransfer();
      for (const [name, content] of given)
        transfer.items.add(new File([Uint8Array.from(atob(content), (one) => one.charCodeAt(0))], name));
      return transfer;
    }, files);
    await this.page.dispatchEvent('main', 'drop', { dataTransfer });
  }

  /** The frames are listed a moment after the decode ends, and the first is chosen after that. */
  async decoded() {
    await expect(this.button('Decode again')).toBeVisible();
    const chosen = this.region('Fields').getByRole('tree');
    await expect(chosen.or(this.page.getByText(/Nothing was decoded|No frame passes/))).toBeVisible();
  }

  saved = () => expect(this.page.getByText('Saved', { exact: true })).toBeVisible();

  async pick(button, item) {
    await this.button(button).click();
    await this.page.getByRole('menuitem', { name: item }).click();
  }

  async download(action) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), action()]);
    const path = scratchPath(download.suggestedFilename());
    await download.saveAs(path);
    return path;
  }

  /** How many pixels of a plot are near a colour; with none given, how many colours it has. */
  pixels(label, colour?) {
    return this.page.getByRole('img', { name: label, exact: true }).evaluate((canvas: HTMLCanvasElement, near) => {
      const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
      if (!near) return new Set(new Uint32Array(data.buffer)).size;
      let count = 0;
      for (let at = 0; at < data.length; at += 4)
        count += Number(near.every((value, part) => Math.abs(data[at + part] - value) < 6));
      return count;
    }, colour);
  }

  async expectPlots() {
    for (const label of ['Waterfall', 'Eye', 'Constellation', 'Waveform'])
      await expect.poll(() => this.pixels(label), { message: label }).toBeGreaterThan(150);
  }
}

/** Every test also checks that the console stays clean, and that nothing is asked of another origin. */
export const test = base.extend<{ app: App }>({
  app: async ({ page, context, baseURL }, run) => {
    const complaints: string[] = [];
    page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
    page.on('pageerror', (error) => complaints.push(error.message));
    context.on(
      'request',
      (request) =>
        !request.url().replace('blob:', '').startsWith(new URL(baseURL!).origin) && complaints.push(request.url()),
    );
    await page.goto('./');
    await run(new App(page));
    expect(complaints).toEqual([]);
  },
});
