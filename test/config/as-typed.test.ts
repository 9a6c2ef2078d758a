import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { configFromEnv, PlangateModule } from 'plangate';
import { SMTPServer } from 'smtp-server';
import { afterAll, afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import {
  checkSettings,
  commandConfigFromEnv,
  readEnvFile,
  serverConfigFromEnv,
  withWindow,
} from '../../src/config/index.js';
import { smtpTransport } from '../../src/mail/transport.js';
import { makeTempFolder } from '../support/folders.js';
import { freePort } from '../support/http.js';

const settingsOf = (env: Record<string, string>) => checkSettings(configFromEnv(env));
const folder = makeTempFolder();
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

function saved(text: string) {
  writeFileSync(join(folder, 'file'), text);
  return join(folder, 'file');
}

describe('the prefix', () => {
  const env = { APP_NAME: 'Host', PLANGATE_APP_NAME: 'Ours', PORT: '4000', PLANGATE_PORT: ' ' };

  test('wins over the bare name, unless it is empty', () => {
    expect(configFromEnv(env)).toEqual({ appName: 'Ours', port: '4000' });
  });

  test('alone counts with prefixedOnly', () => {
    expect(configFromEnv(env, { prefixedOnly: true })).toEqual({ appName: 'Ours' });
    for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
    expect(configFromEnv({ prefixedOnly: true })).toEqual({ appName: 'Ours' });
    expect(configFromEnv({ prefixedOnly: false })).toMatchObject({ appName: 'Ours', port: '4000' });
  });

  test("does not hide the process's production mode", () => {
    vi.stubEnv('NODE_ENV', 'Production');
    expect(() => checkSettings(configFromEnv({ prefixedOnly: true }))).toThrow('must be set in production');
  });
});

test.for([
  ['LOG_LEVEL', 'error,warn,log'],
  ['HOST', 'http://localhost:3000'],
  ['PORT', '\\\\.\\pipe\\app'],
  ['TRUST_PROXY', 'true'],
  ['CORS_ORIGINS', '*'],
  ['REDIS_URL', 'localhost:6379'],
  ['MAIL_FROM', 'Acme'],
] as const)("a host's %s=%s is ignored with a warning, and refused under the prefix", ([name, value]) => {
  const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => undefined);
  expect(settingsOf({ [name]: value })).toEqual(checkSettings({}));
  expect(warn.mock.calls).toEqual([[expect.stringContaining(`PLANGATE_${name}`)]]);
  expect(() => settingsOf({ [`PLANGATE_${name}`]: value })).toThrow(`${name} must be`);
});

test('a command passes over what may be the host’s, but not PORT; the server passes over nothing', () => {
  const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => undefined);
  vi.stubEnv('PORT', 'eighty').stubEnv('TRUST_PROXY', 'true');
  expect(serverConfigFromEnv()).toMatchObject({ port: 'eighty', trustProxy: 'true' });
  const { port, trustProxy } = commandConfigFromEnv();
  expect([port, trustProxy]).toEqual(['eighty', undefined]);
  expect(warn.mock.calls).toEqual([[expect.stringContaining('PLANGATE_TRUST_PROXY')]]);
});

test('an empty duration in code is refused in our own words', () => {
  expect(() => checkSettings({ accessTokenTtl: '' })).toThrow('ACCESS_TOKEN_TTL must be a duration');
});

test("other loggers' levels are understood", () => {
  const levels = ['verbose', 'log', 'WARNING'].map((LOG_LEVEL) => settingsOf({ LOG_LEVEL }).logLevel);
  expect(levels).toEqual(['debug', 'info', 'warn']);
});

test.for(['Production', 'PRODUCTION ', 'prod', '"production"'])('NODE_ENV=%s is production', (NODE_ENV) => {
  expect(() => settingsOf({ NODE_ENV })).toThrow('DATABASE_URL must be set in production');
});

describe('a password in a URL', () => {
  test.for([
    ['ab/c+d=', 'ab/c+d='],
    ['12#34', '12#34'],
    ['12/34', '12/34'],
    ['100%', '100%'],
    ['a?b@c:d%zz', 'a?b@c:d%zz'],
    ['a%2Fb', 'a/b'],
  ])('written as %s in .env reaches the mail server as %s', async ([written, meant]) => {
    const logIns: unknown[] = [];
    const server = new SMTPServer({
      disabledCommands: ['STARTTLS'],
      onAuth: ({ username, password }, _, done) => done(null, { user: logIns.push([username, password]) }),
    });
    const port = await freePort();
    await new Promise<void>((listening) => server.listen(port, '127.0.0.1', listening));
    onTestFinished(() => new Promise<void>((closed) => server.close(closed)));
    const env = readEnvFile(saved(`SMTP_URL=smtp://me@example.com:${written}@127.0.0.1:${port} # mail\n`));
    await (await smtpTransport(settingsOf(env).smtpUrl!)).verify();
    expect(logIns).toEqual([['me@example.com', meant]]);
  });

  test.for([
    'smtp://mail.example.com:25/?name=me@example.com',
    'smtp://me:word@mail.example.com:25?name=me@example.com',
    'smtp://[::1]:25',
  ])('is not looked for in %s', (SMTP_URL) => {
    expect(settingsOf({ SMTP_URL }).smtpUrl).toBe(SMTP_URL);
  });

  test('is encoded for Redis too', () => {
    expect(settingsOf({ REDIS_URL: 'redis://:a/b#c@localhost/2' }).redisUrl).toBe('redis://:a%2Fb%23c@localhost/2');
  });
});

describe('a rate limit', () => {
  test.for([
    ['7', 7, 60],
    ['3/1h', 3, 3600],
    ['5 / 15m', 5, 900],
    ['10/minute', 10, 60],
    ['100 per day', 100, 86_400],
  ] as const)('%s is %i in %i seconds', ([RATE_LIMIT_LOGIN, count, seconds]) => {
    expect(withWindow(settingsOf({ RATE_LIMIT_LOGIN }).rateLimitLogin)).toEqual({ count, seconds });
  });

  test.for(['3/', '/1h', '3/0s', '3/1h/2', '-1', '3/1y', 'many'])('%s is refused', (RATE_LIMIT_LOGIN) => {
    expect(() => settingsOf({ RATE_LIMIT_LOGIN })).toThrow(/RATE_LIMIT_LOGIN must be .*5\/15m/);
  });
});

test.for([
  ['"seats": Infinity', 'write "unlimited"'],
  ['"seats": 1 // one', 'no comments'],
  ['/* one */ "seats": 1', 'no comments'],
  ['"seats": 1, }', 'Remove the comma'],
  ["'seats': 1", 'straight double quotes'],
  ['```', 'backticks'],
  ['seats: 1', 'name in double quotes'],
  ['"seats": 10_000', 'digits only'],
  ['"seats": 10,000', 'digits only'],
  ['"seats": True', 'lower case'],
  ['"seats": 1 "more": 2', "Expected ','"],
])('a catalog with %s names the line and the fix', ([slip, fix]) => {
  const plansFile = saved(
    `{"plans": [{"id": "free",\n"name": "It's // #1, \\"free\\": Infinity", "limits": {\n${slip}\n}}]}`,
  );
  expect(() => PlangateModule.forRoot({ plansFile })).toThrow(new RegExp(`at line 3\\. .*${fix}`));
});
