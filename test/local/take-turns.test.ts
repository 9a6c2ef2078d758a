import { spawnSync } from 'node:child_process';
import { readdirSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { takeTurns } from '../../src/local/take-turns.js';
import { makeTempFolder } from '../support/folders.js';
import { atOnce } from '../support/http.js';

function newFolder() {
  const folder = makeTempFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

test('one works at a time, and a failure ends a turn', async () => {
  const folder = newFolder();
  await expect(takeTurns(folder, () => Promise.reject(new Error('Broken')))).rejects.toThrow('Broken');
  let working = 0;
  const seen = await atOnce(5, () =>
    takeTurns(folder, async () => {
      working++;
      await sleep(10);
      return working--;
    }),
  );
  expect(seen).toEqual([1, 1, 1, 1, 1]);
  expect(readdirSync(folder)).toEqual([]);
});

test('a holder that lives keeps its turn, however long ago that began', async () => {
  const folder = newFolder();
  const order: string[] = [];
  let second: Promise<unknown> | undefined;
  await takeTurns(folder, async () => {
    const claim = join(folder, readdirSync(folder)[0]!);
    utimesSync(claim, 1, 1);
    await vi.waitUntil(() => statSync(claim).mtimeMs > 1000, { timeout: 30_000 });
    second = takeTurns(folder, async () => order.push('second'));
    await sleep(150);
    order.push('first');
  });
  await second;
  expect(order).toEqual(['first', 'second']);
});

test('a killed holder keeps nobody waiting, even where another process has its id', async () => {
  const folder = newFolder();
  writeFileSync(join(folder, `${spawnSync(process.execPath, ['--version']).pid}-killed`), '');
  const reused = join(folder, `${process.pid}-killed`);
  writeFileSync(reused, '');
  utimesSync(reused, 1, 1);
  const turn = takeTurns(folder, async () => undefined);
  expect(readdirSync(folder).filter((name) => name.endsWith('killed'))).toEqual([]);
  await turn;
});
