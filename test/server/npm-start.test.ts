import { cpSync, mkdirSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { makeTempFolder } from '../support/folders.js';
import { launch } from '../support/program.js';

// The script is run in a tiny project, whose build copies one file twice.
const BUILD = `
import { cpSync, readFileSync } from 'node:fs';
cpSync('src/main.js', 'dist/server/main.js');
cpSync('src/main.js', 'dist/web/index.html');
if (readFileSync('src/main.js', 'utf8').includes('broken')) process.exit(1);`;

it('builds only when it must, serves in its own process, and never serves a failed build', async () => {
  const cwd = makeTempFolder();
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  for (const folder of ['src', 'node_modules/@nestjs/cli']) mkdirSync(join(cwd, folder), { recursive: true });
  cpSync(new URL('../../scripts', import.meta.url), join(cwd, 'scripts'), { recursive: true });
  writeFileSync(join(cwd, 'package.json'), JSON.stringify({ type: 'module', scripts: { build: 'node build.js' } }));
  writeFileSync(join(cwd, 'build.js'), BUILD);
  const save = (word: string) =>
    writeFileSync(join(cwd, 'src/main.js'), `console.log('${word}', process.argv.slice(2).join(), process.pid);`);
  const ageBuild = () => utimesSync(join(cwd, 'dist/server/main.js'), 1, 1);
  const start = () => launch(['scripts/start.js', '--json'], { cwd, env: { npm_config_update_notifier: 'false' } });
  const building = expect.stringContaining('Building');

  save('first');
  const first = start();
  expect(await first.ended).toEqual({ code: 0, stdout: `first serve,--json ${first.pid}\n`, stderr: building });
  expect(await start().ended).toMatchObject({ code: 0, stderr: '' });

  save('second');
  ageBuild();
  expect(await start().ended).toMatchObject({ stdout: expect.stringContaining('second'), stderr: building });

  // As a build that was interrupted leaves it.
  rmSync(join(cwd, 'dist/web'), { recursive: true });
  expect(await start().ended).toMatchObject({ code: 0, stderr: building });

  save('broken');
  ageBuild();
  const failure = { code: 1, stdout: '', stderr: expect.stringContaining('The build failed') };
  expect([await start().ended, await start().ended]).toEqual([failure, failure]);

  rmSync(join(cwd, 'node_modules'), { recursive: true });
  expect(await start().ended).toMatchObject({ code: 1, stderr: expect.stringContaining('npm install') });
});
