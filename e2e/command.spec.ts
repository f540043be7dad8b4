import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { expect, test } from '@playwright/test';
import { baudscope, decoded, generated, scratchPath } from './support/app';

const COMMAND = `"${process.execPath}" dist/cli/baudscope.js`;
const shell = (line) => spawnSync(line.replaceAll('baudscope ', `${COMMAND} `), { shell: true, encoding: 'utf8' });
const raws = (frames) => frames.map(({ raw }) => raw);
const ais = () => generated('ais', 'harbour.wav', '--seconds', '6');

test('it reads samples, WAV and logs from a pipe, and ends quietly when its reader does', () => {
  const piped = (line) =>
    shell(`${line} --output json`)
      .stdout.trim()
      .split('\n')
      .map((text) => JSON.parse(text).raw);
  const wanted = raws(decoded(ais()));
  expect(
    piped('baudscope generate ais - --type cu8 --seconds 6 | baudscope decode - --rate 192k --center 162M'),
  ).toEqual(wanted);
  expect(piped(`cat "${ais()}" | baudscope decode -`)).toEqual(wanted);
  expect(piped(`baudscope decode "${ais()}" --output nmea | baudscope decode -`)).toEqual(wanted);
  const cut = shell(
    'baudscope generate ais - --type cu8 --seconds 9999 | baudscope decode - --rate 192k --center 162M | head -n 2',
  );
  expect([cut.stdout.split('\n').length, cut.stderr.replace(/The sample type.*\n/, '')]).toEqual([3, '']);
});

test('its exit status tells usage from bad input from an empty decode', () => {
  writeFileSync(scratchPath('empty.wav'), '');
  const outcomes = [
    'decode',
    'decode x --system nope',
    'decode x --filter "a == ("',
    'fly',
    'decode missing.wav',
    `decode "${scratchPath('empty.wav')}"`,
    `decode "${ais()}" --system dsc`,
  ].map((words) => shell(`baudscope ${words}`));
  expect(outcomes.map(({ status }) => status)).toEqual([2, 2, 2, 2, 1, 1, 0]);
  expect(outcomes[2].stderr).toContain('a == (\n       ^');
  expect(outcomes[4].stderr).toBe('baudscope: missing.wav: There is no such file or folder.\n');
  expect(outcomes[6].stderr).toMatch(/Nothing was decoded.*Tried: DSC/s);
});

test('decoded text cannot drive the terminal', () => {
  const groups = [
    '0000 E0CD 1B5B',
    '0001 E0CD 3331',
    '0002 E0CD 6D0A',
    '0003 E0CD 0741',
    '3016 0001 6552',
    '3016 0001 6552',
    'B000 1B5B C29B',
    'B001 0D20 2020',
  ];
  writeFileSync(scratchPath('escapes.spy'), [...groups, ...groups].map((blocks) => `D3A9 ${blocks}\n`).join(''));
  for (const output of ['text', 'fields', 'summary', 'json', 'csv']) {
    expect(baudscope('decode', scratchPath('escapes.spy'), '--output', output).replace(/\r?\n/g, '')).not.toMatch(
      /\p{Cc}/u,
    );
  }
});

test('it filters, cuts an excerpt, and writes sound', () => {
  const all = decoded(ais());
  expect(raws(decoded(ais(), '--filter', 'speed > 20 and frequency < 162M'))).toEqual(
    raws(all.filter(({ fields, frequency }) => fields.speed > 20 && frequency < 162e6)),
  );
  const excerpt = scratchPath('cut.sigmf');
  shell(`baudscope decode "${ais()}" --output sigmf --to 3 --channel 162.025M --bandwidth 30k > "${excerpt}"`);
  expect(raws(decoded(excerpt, '--filter', 'check != failed'))).toEqual(
    raws(all.filter(({ time, duration, frequency }) => time + duration < 3 && frequency > 162e6)),
  );
  expect(shell(`tar tf "${excerpt}"`).stdout).toBe('excerpt/excerpt.sigmf-meta\nexcerpt/excerpt.sigmf-data\n');
  const calls = generated('dsc', 'channel-70.wav');
  expect(raws(decoded(calls, '--audio', scratchPath('heard.wav')))).toEqual(raws(decoded(scratchPath('heard.wav'))));
  expect(readFileSync(scratchPath('heard.wav')).length).toBeGreaterThan(1e6);
});

test('it serves the app on loopback, and nothing but the app', async () => {
  const server = spawn(process.execPath, ['dist/cli/baudscope.js', '--port', '0']);
  const [line] = await once(server.stdout, 'data');
  const port = Number(/:(\d+)/.exec(String(line))![1]);
  const status = (path) =>
    new Promise((resolve) =>
      get({ host: '127.0.0.1', port, path }, (response) => resolve(response.resume().statusCode)),
    );
  const statuses = await Promise.all(
    ['/', '/icon.svg', '/../cli/baudscope.js', '/%2e%2e/cli/baudscope.js', '/assets', '/%'].map(status),
  );
  const second = shell(`baudscope --port ${port}`);
  server.kill();
  expect(statuses).toEqual([200, 200, 404, 404, 404, 404]);
  expect([second.status, second.stderr]).toEqual([
    1,
    `baudscope: Port ${port} is in use: choose another with --port.\n`,
  ]);
});
