import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** The font's licence has to travel with it. */
const fontLicense: Plugin = {
  name: 'plangate-font-license',
  generateBundle() {
    const source = readFileSync(here('../node_modules/@fontsource-variable/inter/LICENSE'));
    this.emitFile({ type: 'asset', fileName: 'LICENSE-Inter.txt', source });
  },
};

export default defineConfig({
  root: here('.'),
  // The server makes these links absolute, once it knows PUBLIC_URL.
  base: './',
  plugins: [react(), fontLicense],
  resolve: { tsconfigPaths: true },
  logLevel: 'warn',
  build: {
    outDir: here('../dist/web'),
    emptyOutDir: true,
    assetsDir: '_assets',
    license: { fileName: 'LICENSES.md' },
    // The policy admits no font as a data: URL.
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    rolldownOptions: { input: [here('index.html'), here('console.html')], checks: { pluginTimings: false } },
  },
});
