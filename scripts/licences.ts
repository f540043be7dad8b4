/** A Vite plug-in that lists, beside the app, the licence of every package that it is built from. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import type { Plugin } from 'vite';

const PREFACE = `Baudscope is under the MIT licence. It is built with the packages below.

mpg123-decoder holds mpg123, and codec-parser is itself, under the GNU LGPL (2.1 and 3.0; https://www.gnu.org/licenses/).
Each is a script of its own in assets/, loaded only for compressed audio, and can be replaced by another build.
Their sources are at https://www.mpg123.de/ and in the repositories named below. The FLAC and Vorbis decoders hold
libFLAC and libvorbis (Xiph.Org, BSD licence). The coastlines are Natural Earth's, in the public domain.
`;

interface Manifest {
  version: string;
  license?: string;
  repository?: string | { url: string };
}

function entryOf(name: string): string {
  const folder = `node_modules/${name}`;
  const { version, license, repository = '' } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8')) as Manifest;
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying)/i.test(file))
    .map((file) => readFileSync(`${folder}/${file}`, 'utf8'));
  return [
    `${'='.repeat(80)}\n${name} ${version}, ${license} ${typeof repository === 'string' ? repository : repository.url}\n`,
    ...texts,
  ].join('\n');
}

/** Workers are bundled apart from the page, so they get a plug-in of their own that adds to the same list. */
export function licences(): { page: Plugin; worker: () => Plugin } {
  const packages = new Set(['world-atlas', 'workbox-core']);
  const worker = (): Plugin => ({
    name: 'note-licences',
    renderChunk(_code, { moduleIds }) {
      for (const id of moduleIds) packages.add(/.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(id)?.[1] ?? '');
    },
  });
  const page: Plugin = {
    ...worker(),
    generateBundle() {
      const entries = [...packages]
        .filter((name) => existsSync(`node_modules/${name}/package.json`))
        .sort()
        .map(entryOf);
      this.emitFile({ type: 'asset', fileName: 'licences.txt', source: [PREFACE, ...entries].join('\n') });
    },
  };
  return { page, worker };
}
