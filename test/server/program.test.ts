import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { promisify } from 'node:util';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { MIGRATIONS } from '../../src/database/migrations/index.js';
import { startEmbeddedPostgres } from '../../src/local/embedded-postgres.js';
import { freePort } from '../../src/local/free-port.js';
import { createDatabase, query } from '../support/database.js';
import { makeTempFolder, removeDataDir } from '../support/folders.js';
import { buildProgram, launch, type Program, type RunOptions } from '../support/program.js';

let program: Program;
beforeAll(async () => void (program = await buildProgram()), 180_000);
afterAll(() => rmSync(program.folder, { recursive: true }));

function newFolder() {
  const folder = makeTempFolder();
  onTestFinished(() => [join(folder, '.plangate'), folder].forEach(removeDataDir));
  return folder;
}

async function newDatabase() {
  const { url, drop } = await createDatabase();
  onTestFinished(async () => {
    await drop();
  });
  return url;
}

async function production() {
  const secrets = { JWT_SECRET: randomUUID(), ENCRYPTION_KEY: randomUUID() };
  return { cwd: newFolder(), env: { NODE_ENV: 'production', DATABASE_URL: await newDatabase(), ...secrets } };
}

const json = async (url: string) => (await fetch(url)).json();

describe('plangate serve', { timeout: 180_000 }, () => {
  it('needs no settings, and keeps its data and secrets through a restart and a kill -9', async () => {
    const cwd = newFolder();
    const dataDir = join(cwd, '.plangate');
    const secretFiles = ['jwt-secret', 'encryption-key', 'service-key'].map((name) => join(dataDir, name));
    const readSecrets = () => secretFiles.map((file) => readFileSync(file, 'utf8').trim());
    async function inDatabase(sql: string) {
      const { url, stop } = await startEmbeddedPostgres({ dataDir });
      return query(url, sql).finally(stop);
    }

    const first = await program.serve({ cwd });
    await first.prints('Service key  ');
    for (const place of [`${first.url}/app`, `${first.url}/docs`, 'Mailbox', 'service-key']) {
      expect(first.output.stdout).toContain(place);
    }
    const secrets = readSecrets();
    expect(secretFiles.map((file) => statSync(file).mode & 0o777)).toEqual([0o600, 0o600, 0o600]);
    for (const secret of secrets) expect(first.output.stdout).not.toContain(secret);
    await inDatabase('create table public.kept as select 7 as value');

    // The operator's command joins the running database, and leaves it running.
    expect(await program.run(['migrate', '--json'], { cwd })).toMatchObject({ code: 0, stdout: '{"applied":[]}\n' });
    expect(await json(`${first.url}/status`)).toMatchObject({ database: 'up' });
    expect((await first.kill('SIGINT')).code).toBe(0);
    const lockFile = join(/"Database":"(.+?)"/.exec(first.output.stdout)![1]!, 'data/postmaster.pid');
    expect(existsSync(lockFile)).toBe(false);

    await (await program.serve({ cwd })).kill('SIGKILL');
    const third = await program.serve({ cwd });
    expect(await inDatabase('select value from public.kept')).toEqual([{ value: 7 }]);
    expect(readSecrets()).toEqual(secrets);

    await third.kill('SIGKILL');
    await vi.waitUntil(() => !existsSync(lockFile), { timeout: 30_000 });
  });

  it('reads .env as Windows saves it, and lets the environment win', async () => {
    const cwd = newFolder();
    const file = `\ufeffDATABASE_URL=${await newDatabase()}\r\nAPP_NAME="Café"\r\nAPI_PREFIX=from-file\r\n`;
    writeFileSync(join(cwd, '.env'), Buffer.from(file, 'utf16le'));
    const { url } = await program.serve({ cwd, env: { API_PREFIX: 'api' } });
    expect(await json(url)).toMatchObject({ name: 'Café', api: `${url}/api` });
    expect(existsSync(join(cwd, '.plangate/postgres-password'))).toBe(false);
  });

  it('refuses production with one message that lists every fault', async () => {
    const cwd = newFolder();
    const env = { NODE_ENV: 'production', JWT_SECRET: 'tiny-secret', PORT: 'eighty' };
    const { code, stdout, stderr } = await program.run(['serve'], { cwd, env });
    expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
    for (const name of ['DATABASE_URL', 'ENCRYPTION_KEY', 'JWT_SECRET', 'PORT']) expect(stderr).toContain(`- ${name} `);
    expect(stderr).not.toMatch(/tiny-secret|\n\s+at /);
    expect(existsSync(join(cwd, '.plangate'))).toBe(false);
  });

  it('names the fix for a database that is away', async () => {
    const env = { DATABASE_URL: `postgres://app:hunter2@127.0.0.1:${await freePort()}/app` };
    const { code, stdout, stderr } = await program.run(['serve'], { cwd: newFolder(), env });
    expect(code).toBe(1);
    expect(stderr).toMatch(/cannot open its database:\n.*ECONNREFUSED.*Check DATABASE_URL.*\n$/);
    expect(stdout + stderr).not.toContain('hunter2');
  });

  it('runs each migration once when three replicas start on an empty database', async () => {
    const options = await production();
    const replicas = await Promise.all([1, 2, 3].map(() => program.serve(options)));
    for (const { url } of replicas) expect(await json(`${url}/status`)).toMatchObject({ status: 'ok' });
    expect(replicas.filter(({ output }) => output.stdout.includes('database migrated'))).toHaveLength(1);
    expect(await query(options.env.DATABASE_URL, 'select from plangate.migrations')).toHaveLength(MIGRATIONS.length);

    const lines = replicas[0]!.output.stdout.trim().split('\n');
    expect(lines.map((line) => JSON.parse(line).name)).toEqual(lines.map(() => 'plangate'));
    expect(existsSync(join(options.cwd, '.plangate'))).toBe(false);

    const taken = await program.run(['serve', '--port', new URL(replicas[0]!.url).port], options);
    expect(taken.code).toBe(1);
    expect(taken.stderr).toMatch(/cannot listen on 127.0.0.1:\d+:\n.*in use.*set PORT to another.\n$/);
  });

  it('stops when the npx that started it is gone', async () => {
    const { cwd, env } = await production();
    const serve = [join(program.folder, 'dist/server/main.js'), 'serve', '--port', String(await freePort())];
    const script = `child_process.spawn(process.execPath, ${JSON.stringify(serve)}, { stdio: 'inherit' })`;
    const npx = launch(['-e', script], { cwd, env: { ...env, npm_lifecycle_event: 'npx' } });
    await npx.prints('"msg":"listening"');
    expect((await npx.kill('SIGKILL')).stdout).toContain('"msg":"stopped"');
  });

  it('finishes a request in flight after SIGTERM, takes no new one, and waits for no unused connection', async () => {
    const options = await production();
    const server = await program.serve(options);
    const unused = connect(Number(new URL(server.url).port), '127.0.0.1');
    await once(unused, 'connect');

    // A lock keeps the sign-up in flight for as long as the test needs.
    const blocker = new pg.Client(options.env.DATABASE_URL);
    await blocker.connect();
    await blocker.query('begin; lock table plangate.users');
    const signup = fetch(`${server.url}/v1/auth/signup`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ email: 'ada@example.com', password: 'Correct-horse-1', name: 'Ada' }),
    });
    const waiting = `select from pg_locks where not granted and relation = 'plangate.users'::regclass`;
    await vi.waitUntil(async () => (await blocker.query(waiting)).rowCount, { timeout: 30_000 });

    const ended = server.kill('SIGTERM');
    await once(unused, 'close');
    void server.kill('SIGTERM');
    await expect(fetch(`${server.url}/health`)).rejects.toThrow('fetch failed');
    await blocker.end();
    expect((await signup).status).toBe(201);
    const { code, stdout } = await ended;
    expect(code).toBe(0);
    expect(stdout).toContain('"msg":"stopped"');
    expect(stdout).not.toContain('cutting off');
  });
});

describe('without the server', { timeout: 180_000 }, () => {
  function runScript(source: string, options: RunOptions) {
    const file = join(program.folder, `${randomUUID()}.js`);
    writeFileSync(file, source);
    return launch([file], options).ended;
  }

  it('gives any host the stand-ins, says where they are, and lets its process end after close', async () => {
    const { code, stdout } = await runScript(
      `import { NestFactory } from '@nestjs/core';
      import { configFromEnv, PlangateModule } from 'plangate';
      const app = await NestFactory.create(PlangateModule.forRoot(configFromEnv()), { rawBody: true });
      await app.listen(0, '127.0.0.1');
      const { status } = await fetch(await app.getUrl() + '/v1/plans');
      console.log('status', status, 'listeners', process.listenerCount('SIGTERM') + process.listenerCount('SIGINT'));
      await app.close();`,
      { cwd: newFolder() },
    );
    expect(code).toBe(0);
    expect(stdout).toContain('"Mailbox":"http://127.0.0.1:');
    expect(stdout).toMatch(/Pages +http:\/\/127.0.0.1:3000\/app\n[^]*Mailbox +http:.*\n +Stripe simulator +http:/);
    expect(stdout).toContain('status 200 listeners 0');
  });

  it('lends a command the services, with no job workers and nothing else on standard output', async () => {
    const { cwd, env } = await production();
    const answer = await runScript(
      `import { withServices } from './dist/server/cli/with-services.js';
      import { Database } from './dist/database/index.js';
      const workers = "select from pg_stat_activity where datname = current_database() and application_name = 'plangate-jobs'";
      console.log(await withServices(async (app) => (await app.get(Database).pool.query(workers)).rowCount));`,
      { cwd, env: { ...env, LOG_LEVEL: 'info' } },
    );
    expect(answer).toEqual({ code: 0, stdout: '0\n', stderr: expect.stringContaining('database migrated') });
  });
});

describe('the command line', () => {
  const run = (...args: string[]) => program.run(args, { cwd: program.folder });

  it('migrates once', async () => {
    const options = await production();
    const first = await program.run(['--json', 'migrate'], options);
    expect(JSON.parse(first.stdout).applied).toHaveLength(MIGRATIONS.length);
    expect(await program.run(['migrate'], options)).toMatchObject({ code: 0, stdout: 'The database is up to date.\n' });
  });

  it('gives help and its version', async () => {
    const { version } = JSON.parse(readFileSync(join(program.folder, 'package.json'), 'utf8'));
    expect(await run('--version')).toMatchObject({ code: 0, stdout: `${version}\n` });
    expect(await run('--help')).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/serve .*\n +init .*\n +migrate /),
    });
    expect(await run('serve', '-h')).toMatchObject({ code: 0, stdout: expect.stringContaining('--port N') });
  });

  it.each([
    [[], 'Name a command.'],
    [['sevre'], '"sevre" is not a command.'],
    [['migrate', '--force'], "Unknown option '--force'"],
    [['migrate', 'now'], '"now" is one too many.'],
  ])('exits with 2 for %j', async (args, problem) => {
    expect(await run(...args)).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(problem) });
  });

  it('gives an error as JSON too', async () => {
    const { code, stdout } = await program.run(['migrate', '--json'], { cwd: program.folder, env: { PORT: 'x' } });
    expect([code, JSON.parse(stdout)]).toEqual([1, { error: 'SetupError', message: expect.stringContaining('PORT') }]);
  });
});

it("tells the README's story: refused, paid, admitted, out of credits, cancelled, refused", async () => {
  const cwd = newFolder();
  const server = await program.serve({ cwd });
  const script = /```sh\n(API=[^]*?)```/.exec(readFileSync('README.md', 'utf8'))![1]!;
  const env = { PATH: process.env.PATH, PORT: new URL(server.url).port };
  const { stdout } = await promisify(execFile)('sh', ['-ec', script], { cwd, env });
  const answers = stdout.match(/^\{"(statusCode|user)".*/gm)!.map((line) => JSON.parse(line));
  expect(answers.map((answer) => answer.error ?? `${answer.plan} ${answer.remaining}`)).toEqual([
    'PlanLimitExceeded',
    'solo 25',
    'solo 0',
    'CreditsExhausted',
    'PlanLimitExceeded',
  ]);
}, 180_000);
