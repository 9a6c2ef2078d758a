import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { makeTempFolder } from '../../support/folders.js';
import { freePort } from '../../support/http.js';
import { POSTGRES_PASSWORD } from './postgres.js';

// PgBouncer refuses to run as root.
const ACCOUNT = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : {};

async function startDaemon(program: string, args: string[], readyLine: RegExp) {
  const child = spawn(program, args, { ...ACCOUNT, cwd: '/', env: { PATH: `${process.env.PATH}:/usr/sbin` } });
  await once(child, 'spawn').catch((cause) => {
    throw new Error(`The fault suite needs ${program}: apt-get install ${program}`, { cause });
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  const ended = once(child, 'close');
  async function kill() {
    child.kill('SIGKILL');
    await ended;
  }
  onTestFinished(kill);
  await vi.waitUntil(() => readyLine.test(output) || child.exitCode !== null, { timeout: 30_000 });
  if (child.exitCode !== null) throw new Error(`${program} did not start:\n${output}`);
  return { kill, signal: (name: NodeJS.Signals) => child.kill(name) };
}

export function startRedis(port: number) {
  const args = ['--port', String(port), '--bind', '127.0.0.1', '--save', ''];
  return startDaemon('redis-server', args, /Ready to accept connections/);
}

/** In transaction mode, with far fewer connections than its clients, and nothing set for Plangate's sake. */
export async function startPgBouncer(postgresPort: number, moreSettings: string[] = []) {
  const [folder, port] = [makeTempFolder(), await freePort()];
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'users'), `"postgres" "${POSTGRES_PASSWORD}"\n`, { mode: 0o644 });
  const settings = [
    '[databases]',
    `postgres = host=127.0.0.1 port=${postgresPort}`,
    '[pgbouncer]',
    'listen_addr = 127.0.0.1',
    `listen_port = ${port}`,
    'unix_socket_dir =',
    'auth_type = scram-sha-256',
    `auth_file = ${join(folder, 'users')}`,
    'pool_mode = transaction',
    'default_pool_size = 3',
    ...moreSettings,
  ];
  writeFileSync(join(folder, 'pgbouncer.ini'), `${settings.join('\n')}\n`, { mode: 0o644 });
  await startDaemon('pgbouncer', [join(folder, 'pgbouncer.ini')], /process up/);
  return `postgres://postgres:${POSTGRES_PASSWORD}@127.0.0.1:${port}/postgres`;
}
