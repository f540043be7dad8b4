/** Runs the benchmarks that stand beside the code (`*.bench.ts`), one process each. Arguments select by path. */
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';

const wanted = process.argv.slice(2);
const files = ['src', 'e2e']
  .flatMap((root) => readdirSync(root, { recursive: true, encoding: 'utf8' }).map((name) => `${root}/${name}`))
  .filter((path) => path.endsWith('.bench.ts') && (wanted.length === 0 || wanted.some((part) => path.includes(part))))
  .sort();

console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`);
for (const file of files) {
  console.log(`\n# ${file}`);
  const { status } = spawnSync(process.execPath, ['--import', 'tsx', file], { stdio: 'inherit' });
  if (status !== 0) process.exitCode = 1;
}
