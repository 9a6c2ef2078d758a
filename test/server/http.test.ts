import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { Controller, Get } from '@nestjs/common';
import { describe, expect, it, vi } from 'vitest';
import { Public } from '../../src/policy/index.js';
import { useApp } from '../support/app.js';
import { asAdmin } from '../support/database.js';

@Controller()
class FaultyController {
  @Public()
  @Get('faulty')
  fail() {
    throw new Error('inner detail');
  }
}

const APP = 'https://app.example.com';
const logs: string[] = [];
const app = useApp(
  {
    publicUrl: 'https://api.example.com',
    appUrl: APP,
    runJobs: false,
    logLevel: 'info',
    logDestination: { write: (line) => logs.push(line) },
  },
  { platform: 'standalone', controllers: [FaultyController] },
);

async function call(path: string, init?: RequestInit) {
  const response = await fetch(app.url + path, init);
  const headers = Object.fromEntries(response.headers);
  const body: any = headers['content-type']?.includes('json') ? await response.json() : await response.text();
  return { status: response.status, headers, body };
}

const post = (body: string) => ({ method: 'POST', headers: { 'content-type': 'application/json' }, body });

describe('errors', () => {
  it.each<[string, string, RequestInit | undefined, number, string]>([
    ['an unknown path', '/nowhere', undefined, 404, 'NotFound'],
    ['an unknown path with an empty body', '/nowhere', post(''), 404, 'NotFound'],
    ['a wrong method', '/health', { method: 'DELETE' }, 404, 'NotFound'],
    ['a broken escape', '/v1/orgs/%E0%A4%A', undefined, 400, 'BadRequest'],
    ['broken JSON', '/nowhere', post('{'), 400, 'BadRequest'],
    ['a missing token', '/v1/auth/me', undefined, 401, 'Unauthorized'],
    ['a large body', '/v1/auth/login', post(JSON.stringify('x'.repeat(110_000))), 413, 'PayloadTooLarge'],
    ['a bug', '/faulty', undefined, 500, 'InternalError'],
  ])('gives the one shape, and the usual headers, for %s', async (_name, path, init, statusCode, error) => {
    const { status, body, headers } = await call(path, init);
    expect([status, body]).toEqual([statusCode, { statusCode, error, message: expect.any(String) }]);
    expect(body.message).not.toContain('inner detail');
    expect(headers).toMatchObject({ 'x-content-type-options': 'nosniff', 'x-request-id': expect.any(String) });
  });

  it('gives it for what is refused before routing', async () => {
    const large = await call('/health', { headers: { 'x-filler': 'x'.repeat(20_000) } });
    expect(large).toMatchObject({ status: 431, body: { statusCode: 431, error: 'PayloadTooLarge' } });
    const answer = await text(connect(Number(new URL(app.url).port), '127.0.0.1').end('hello\r\n\r\n'));
    expect(JSON.parse(answer.split('\r\n\r\n')[1]!)).toMatchObject({ statusCode: 400, error: 'BadRequest' });
  });
});

it('stays alive but not ready while the database is away, and recovers', async () => {
  const name = new URL(app.options.databaseUrl!).pathname.slice(1);
  expect(await call('/status')).toMatchObject({ status: 200, body: { status: 'ok', database: 'up' } });

  await asAdmin(`alter database ${name} allow_connections false`);
  await asAdmin(`select pg_terminate_backend(pid, 5000) from pg_stat_activity where datname = '${name}'`);
  expect(await call('/status')).toMatchObject({ status: 503, body: { error: 'ServiceUnavailable', database: 'down' } });
  expect(await call('/health')).toMatchObject({ status: 200, body: { status: 'ok' } });
  const guarded = await call('/v1/auth/me', { headers: { authorization: 'Bearer pgk_any' } });
  expect(guarded).toMatchObject({ status: 503, body: { error: 'ServiceUnavailable' } });

  await asAdmin(`alter database ${name} allow_connections true`);
  expect((await call('/status')).status).toBe(200);
});

describe('the log', () => {
  it('has a line for a request, with its id and without its credentials', async () => {
    const headers = { 'x-request-id': 'trace-42', authorization: 'Bearer hush', cookie: 'refresh_token=hush' };
    expect((await call('/faulty?token=hush', { headers })).headers['x-request-id']).toBe('trace-42');
    await vi.waitFor(() =>
      expect(logs.map((line) => JSON.parse(line)).filter((line) => line.requestId === 'trace-42')).toMatchObject([
        { msg: 'request failed', err: { message: 'inner detail' } },
        { msg: 'request', method: 'GET', path: '/faulty', status: 500 },
      ]),
    );
    expect(logs.join()).not.toContain('hush');
  });

  it.each(['two words', '"quoted"', 'x'.repeat(129)])('replaces the unfit request id %s', async (id) => {
    const { headers } = await call('/health', { headers: { 'x-request-id': id } });
    expect(headers['x-request-id']).toMatch(/^[\da-f-]{36}$/);
  });
});

describe('headers', () => {
  const preflight = (origin: string) =>
    call('/v1/auth/me', {
      method: 'OPTIONS',
      headers: { origin, 'access-control-request-method': 'PATCH', 'access-control-request-headers': 'authorization' },
    });

  it('protects answers from framing, sniffing and plain HTTP', async () => {
    expect((await call('/')).headers).toMatchObject({
      'content-security-policy': "default-src 'none'; frame-ancestors 'none'",
      'strict-transport-security': 'max-age=31536000',
      'referrer-policy': 'no-referrer',
      'x-frame-options': 'DENY',
    });
  });

  it("admits the frontend's origin with credentials, also to refusals", async () => {
    const allowed = { 'access-control-allow-origin': APP, 'access-control-allow-credentials': 'true' };
    expect(await preflight(APP)).toMatchObject({
      status: 204,
      headers: { ...allowed, 'access-control-allow-headers': 'authorization' },
    });
    expect((await call('/nowhere', { headers: { origin: APP } })).headers).toMatchObject({
      ...allowed,
      'access-control-expose-headers': expect.stringContaining('Retry-After'),
      vary: 'Origin',
    });
  });

  it.each([`${APP}.example.org`, 'http://app.example.com', 'null'])('does not admit %s', async (origin) => {
    for (const { headers } of [await preflight(origin), await call('/health', { headers: { origin } })]) {
      expect(Object.keys(headers).filter((name) => name.startsWith('access-control'))).toEqual([]);
    }
  });
});

describe('the description of the API', () => {
  it('is linked from the root, and has a page whose own scripts may run', async () => {
    expect((await call('/')).body).toMatchObject({ app: APP, docs: 'https://api.example.com/docs' });
    const page = await call('/docs');
    expect(page.headers['content-security-policy']).toContain("default-src 'self'");
    const scripts = [...page.body.matchAll(/<script src=["']\.(.+?)["']/g)].map((match) => match[1]);
    expect(scripts.length).toBeGreaterThan(1);
    for (const script of scripts) expect((await call(script)).status, script).toBe(200);
  });

  it('declares the security and every path parameter of every route', async () => {
    const { paths } = (await call('/openapi.json')).body;
    expect(paths['/health'].get.security).toEqual([{}]);
    expect(paths['/v1/auth/me'].get.security).toEqual([{ bearer: [] }]);
    for (const [path, operations] of Object.entries<any>(paths)) {
      for (const { parameters } of Object.values<any>(operations)) {
        const declared = parameters.filter((each: any) => each.in === 'path').map((each: any) => `{${each.name}}`);
        expect(new Set(declared), path).toEqual(new Set(path.match(/\{\w+\}/g)));
      }
    }
  });
});
