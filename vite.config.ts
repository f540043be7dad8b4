import react from '@vitejs/plugin-react';
import type { Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { defineConfig, type ViteUserConfig } from 'vitest/config';
import manifest from './package.json' with { type: 'json' };
import { licences } from './scripts/licences.ts';
import { CONTENT_POLICY } from './src/cli/content-policy.ts';

/** In the page itself, so that it holds on any static host. The development server needs inline scripts. */
const contentPolicy: Plugin = {
  name: 'content-policy',
  apply: 'build',
  transformIndexHtml: () => [
    { tag: 'meta', attrs: { 'http-equiv': 'Content-Security-Policy', content: CONTENT_POLICY } },
  ],
};

const offline = VitePWA({
  registerType: 'prompt',
  injectRegister: false,
  manifest: {
    name: 'Baudscope',
    short_name: 'Baudscope',
    description: manifest.description,
    theme_color: '#10151c',
    background_color: '#10151c',
    icons: [192, 512].map((size) => ({ src: `icon-${size}.png`, sizes: `${size}x${size}`, type: 'image/png' })),
  },
  workbox: {
    globPatterns: ['**/*.{js,css,html,svg,png,wasm,bin,txt}'],
    maximumFileSizeToCacheInBytes: 8e6,
    clientsClaim: true,
  },
});

const command: ViteUserConfig = {
  publicDir: false,
  // Every run loads these, and Node takes longer to find and parse them whole than many recordings take to decode.
  ssr: { noExternal: ['commander', 'fflate', 'valibot'] },
  // Its build for Node loads worker threads, which only its asynchronous functions use.
  resolve: { alias: { fflate: 'fflate/browser' } },
  build: {
    ssr: 'src/cli/main.ts',
    outDir: 'dist/cli',
    target: 'node20',
    minify: true,
    license: { fileName: 'LICENSES.md' },
    rolldownOptions: {
      output: {
        entryFileNames: 'baudscope.js',
        // One file for all that the command starts with, since each costs Node's loader several calls to the system.
        codeSplitting: {
          groups: [
            { name: 'start', test: (id) => !id.endsWith('cli/main.ts'), tags: ['$initial'], priority: 1 },
            { name: 'decode', test: /cli\/decode-run/ },
          ],
        },
      },
    },
  },
};

const licenceList = licences();

const app: ViteUserConfig = {
  base: './',
  plugins: [react(), contentPolicy, licenceList.page, offline],
  worker: { format: 'es', plugins: () => [licenceList.worker()] },
  build: { outDir: 'dist/app', target: 'es2023', assetsInlineLimit: 0, chunkSizeWarningLimit: 800 },
  // No test leaves state behind, and sharing modules spares loading and compiling them for each file.
  test: { include: ['src/**/*.test.ts'], testTimeout: 120_000, maxWorkers: '100%', isolate: false },
};

export default defineConfig(({ mode }) => (mode === 'cli' ? command : app));
