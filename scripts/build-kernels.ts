/** Compiles every AssemblyScript kernel into one module, embedded as text so that it loads alike in workers and Node. */
import { readdirSync, renameSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

const FOLDER = 'src/dsp/kernels';
const entries = readdirSync(`${FOLDER}/assembly`)
  .filter((name) => name.endsWith('.ts'))
  .map((name) => `${FOLDER}/assembly/${name}`);
const flags = '-O3 --noAssert --enable simd --runtime stub --use abort= --outFile kernels.wasm'.split(' ');

let binary: Uint8Array = new Uint8Array();
const { error } = await asc.main([...entries, ...flags], {
  stderr: process.stderr,
  writeFile: (_name, contents) => {
    if (typeof contents !== 'string') binary = contents;
  },
});
if (error) throw error;

const target = `${FOLDER}/binary.generated.ts`;
const draft = `${target}.${process.pid}`;
writeFileSync(draft, `export const KERNELS_BASE64: string = '${Buffer.from(binary).toString('base64')}';\n`);
renameSync(draft, target);
