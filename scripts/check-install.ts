/** Installs the package outside the checkout, from `npm pack` and from a git URL, and tries the command there. */
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const scratch = mkdtempSync(join(tmpdir(), 'baudscope-install-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));
const run = (cwd: string, program: string, ...words: string[]): string =>
  execFileSync(program, words, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'] });

const archive =
  run('.', 'npm', 'pack', '--silent', '--ignore-scripts', '--pack-destination', scratch).trim().split('\n').at(-1) ??
  '';
const sources = { pack: join(scratch, archive), git: `git+${pathToFileURL('.').href}` };

for (const [name, source] of Object.entries(sources)) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{}');
  run(folder, 'npm', 'install', '--prefer-offline', source);
  const command = join(folder, 'node_modules/.bin/baudscope');
  run(folder, command, 'generate', 'ais', 'harbour.wav', '--seconds', '2');
  assert.match(run(folder, command, 'decode', 'harbour.wav'), /AIS .* ok /);

  const server = spawn(command, ['--port', '0'], { cwd: folder });
  try {
    const [line] = (await once(server.stdout, 'data')) as [Buffer];
    const page = await fetch(/http\S+/.exec(String(line))?.[0] ?? '');
    assert.match(await page.text(), /<title>Baudscope/);
  } finally {
    server.kill();
  }
  console.log(`Installed from ${name}: it decodes, and serves the app.`);
}
