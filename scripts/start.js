// `npm start`: builds when a source is newer than the build, then serves in this process, so that signals reach it.
// For the same reason package.json starts it with `exec`; what follows `||` there is for Windows, which has none.
import { spawnSync } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { lastChange } from './last-change.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const program = join(root, 'dist/server/main.js');
const SOURCES = ['src', 'web', 'packages', 'scripts/bundle', 'nest-cli.json', 'tsconfig.json', 'tsconfig.build.json'];

function fail(message) {
  console.error(message);
  process.exit(1);
}

// A deployment may keep the build and drop the compiler; file times mean little after such a copy.
const canBuild = existsSync(join(root, 'node_modules/@nestjs/cli'));
const builtAt = lastChange(program);
if (!builtAt && !canBuild) fail('Plangate is not built yet. Run `npm install --include=dev`, then `npm start` again.');

// The pages are built last, so an interrupted build lacks them.
const isWhole = builtAt && existsSync(join(root, 'dist/web/index.html'));
if (canBuild && (!isWhole || SOURCES.some((source) => lastChange(join(root, source)) > builtAt))) {
  console.error('Building Plangate…');
  if (spawnSync('npm run --silent build', { cwd: root, shell: true, stdio: 'inherit' }).status !== 0) {
    // Half a build must not pass for a fresh one at the next start.
    rmSync(program, { force: true });
    fail('The build failed; its messages are above.');
  }
}

process.argv.splice(1, 1, program, 'serve');
await import(pathToFileURL(program).href);
