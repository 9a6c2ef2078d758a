import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import type { Socket } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isAlive } from '../is-alive.js';
import type { Command } from './cluster.js';

const LONGEST_STOP_MS = 30_000;

// A process of its own, because its stdin closes however its parent ends, `kill -9` included. It says that it is
// leaving before it looks for others, and a newcomer signs in before it looks for leavers: one always sees the other.
const WATCHER = `
const fs = require('node:fs');
const { folder, stop } = JSON.parse(process.argv[1]);
const lease = require('node:path').join(folder, String(process.pid));
const alive = (name) => { try { return process.kill(Number(name), 0); } catch { return false; } };
process.stdin.resume().on('close', () => {
  fs.renameSync(lease, lease + '.leaving');
  if (!fs.readdirSync(folder).some(alive)) require('node:child_process').spawnSync(stop.file, stop.args, stop.options);
  fs.rmSync(lease + '.leaving');
});`;

/**
 * Counts this process among the users of a database, and returns the function that ends its use. The last user to
 * go, in whatever way, runs `stop`.
 */
export async function takeLease(folder: string, stop: Command): Promise<() => Promise<void>> {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const watcher = spawn(process.execPath, ['-e', WATCHER, JSON.stringify({ folder, stop })], {
    // Its own process group: Ctrl-C must not take the database from a server that is still draining.
    detached: true,
    windowsHide: true,
    stdio: ['pipe', 'ignore', 'ignore'],
    env: stop.options.env,
  });
  await once(watcher, 'spawn');
  const exited = once(watcher, 'exit');
  writeFileSync(join(folder, String(watcher.pid)), '');
  watcher.unref();
  (watcher.stdin as Socket).unref();

  const deadline = Date.now() + LONGEST_STOP_MS;
  while (liveLeases(folder).some((name) => name.endsWith('.leaving')) && Date.now() < deadline) await sleep(25);

  return async () => {
    watcher.ref();
    watcher.stdin.destroy();
    await exited;
  };
}

/** Clears away what a reboot left behind. */
function liveLeases(folder: string): string[] {
  return readdirSync(folder).filter((name) => {
    const alive = isAlive(Number.parseInt(name));
    if (!alive) rmSync(join(folder, name), { force: true });
    return alive;
  });
}
