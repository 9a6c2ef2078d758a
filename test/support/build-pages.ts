import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { lastChange } from '../../scripts/last-change.js';

const root = fileURLToPath(new URL('../..', import.meta.url));
const SOURCES = ['web', 'packages/client/src', 'package-lock.json'];

/** Builds the pages as `npm run build` does, where they are missing or stale. */
export default async function buildPages() {
  const builtAt = lastChange(join(root, 'dist/web/index.html'));
  if (SOURCES.every((source) => lastChange(join(root, source)) < builtAt)) return;
  await promisify(execFile)(process.execPath, ['node_modules/vite/bin/vite.js', 'build', 'web'], {
    cwd: root,
    // Vitest's own would give React's development build.
    env: { ...process.env, NODE_ENV: 'production' },
  });
}
