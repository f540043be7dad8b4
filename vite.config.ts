import react from '@vitejs/plugin-react';
import { defineConfig, type ViteUserConfig } from 'vitest/config';

const command: ViteUserConfig = {
  publicDir: false,
  build: {
    ssr: 'src/cli/main.ts',
    outDir: 'dist/cli',
    target: 'node20',
    rolldownOptions: { output: { entryFileNames: 'baudscope.js' } },
  },
};

const app: ViteUserConfig = {
  base: './',
  plugins: [react()],
  worker: { format: 'es' },
  build: { outDir: 'dist/app', target: 'es2023' },
  test: { include: ['src/**/*.test.ts'], testTimeout: 120_000 },
};

export default defineConfig(({ mode }) => (mode === 'cli' ? command : app));
