/** The manual's table of systems is made from their descriptors. `npx vitest run src/systems/registry -u` rewrites it. */
import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { FAMILIES, MAIN_SYSTEMS, SYSTEMS } from './registry';

const INPUTS = { iq: 'IQ', audio: 'audio', logic: 'a wire' };
const HEAD = '| System, id | Input | Standards | Proof | Missing |\n|---|---|---|---|---|\n';

async function rowOf({ id, name, modes, words, standards, proof, load }) {
  const { logFormats } = await load();
  const inputs = new Set([...modes.map(({ input }) => INPUTS[input]), words && 'video words', logFormats[0] && 'logs']);
  const level =
    proof.receiver === proof.dissector ? proof.receiver : `receiver ${proof.receiver}, dissector ${proof.dissector}`;
  const cells = [
    `[${name}](systems/${id}.md) \`${id}\``,
    [...inputs].filter(Boolean).join(', '),
    standards.join(', '),
    `**${level}.** ${proof.basis}`,
    proof.missing ?? '',
  ];
  return `| ${cells.join(' | ')} |\n`;
}

const tableOf = async (systems) => HEAD + (await Promise.all(systems.map(rowOf))).join('');

test('the manual says of each system what its descriptor does', async () => {
  const page = readFileSync('docs/systems.md', 'utf8');
  let text = page.slice(0, page.indexOf('\n|') + 1) + (await tableOf(MAIN_SYSTEMS));
  for (const [family, systems] of Object.entries(FAMILIES)) text += `\n## ${family}\n\n${await tableOf(systems)}`;
  await expect(text).toMatchFileSnapshot('../../docs/systems.md');
});

test('each system has a page of its own, and a name that no other has', () => {
  expect(SYSTEMS.filter(({ id }) => !existsSync(`docs/systems/${id}.md`))).toEqual([]);
  const names = SYSTEMS.flatMap(({ id, aliases = {} }) => [id, ...Object.keys(aliases)]);
  expect(names).toEqual([...new Set(names)]);
});
