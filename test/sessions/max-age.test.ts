import jwt from 'jsonwebtoken';
import { expect, test } from 'vitest';
import { handOff } from '../auth/oauth/browser.js';
import { PASSWORD, startApp, useApp } from '../support/app.js';
import { expectError, expectOk } from '../support/http.js';

const LIFETIMES = { accessTokenTtl: '15m', refreshTokenTtl: '7d' };
const DESKTOP = 'http://127.0.0.1/desktop';
const app = useApp({ ...LIFETIMES, sessionMaxAge: '10d', redirectAllowlist: DESKTOP });

const refresh = ({ refreshToken }: { refreshToken: string }, at = app) =>
  at.api.post('/auth/refresh', { refreshToken });
const inDays = (days: number) => new Date(app.clock.now().getTime() + days * 86_400_000).toISOString();
const endOf = async (accessToken: string) => expectOk(await app.as(accessToken).get('/auth/session')).session.expiresAt;

/** The tokens of a session that has been kept busy until a minute before its end. */
async function lastTokens() {
  const user = await app.signUp();
  app.clock.advance({ days: 6 });
  const midway = expectOk(await refresh(user));
  expect(midway.expiresIn).toBe(900);
  app.clock.advance({ days: 3, hours: 23, minutes: 59 });
  return expectOk(await refresh(midway));
}

test('a busy session ends at its greatest age, and so does its last access token', async () => {
  const last = await lastTokens();
  const { iat, exp } = jwt.decode(last.accessToken, { json: true })!;
  expect([last.expiresIn, exp! - iat!]).toEqual([60, 60]);
  expectOk(await app.as(last.accessToken).get('/auth/me'));
  app.clock.advance({ minutes: 1 });
  expectError(await app.as(last.accessToken).get('/auth/me'), 401, 'TokenExpired');
  expectError(await refresh(last), 401, 'InvalidRefreshToken');
});

test('an idle session still ends sooner, and rememberMe gets no more than the age', async () => {
  const { email, token } = await app.signUp();
  expect(await endOf(token)).toBe(inDays(7));
  const body = { email, password: PASSWORD, rememberMe: true };
  const remembered = await app.api.post('/auth/login', body, { 'x-refresh-cookie': 'true' });
  expect(await endOf(expectOk(remembered).accessToken)).toBe(inDays(10));
  expect(remembered.headers.get('set-cookie')).toContain('Max-Age=864000;');
});

test("an approved session ends at its approver's age, and none begins after that", async () => {
  const end = inDays(10);
  const approver = app.as((await lastTokens()).accessToken);
  const handed = expectOk(await app.api.post('/auth/exchange', await handOff(approver, DESKTOP)));
  expect(await endOf(handed.accessToken)).toBe(end);

  app.clock.advance({ seconds: 30 });
  const late = await handOff(approver, DESKTOP);
  const device = expectOk(await app.api.post('/auth/device/code'));
  expectOk(await approver.post('/auth/device/approve', { userCode: device.user_code }));
  app.clock.advance({ seconds: 30 });
  expectError(await app.api.post('/auth/exchange', late), 400, 'InvalidToken');
  const poll = await app.api.post('/auth/device/token', { device_code: device.device_code });
  expect([poll.status, poll.body.error]).toEqual([400, 'invalid_grant']);
});

test('without the setting a busy session goes on, and with it an older one ends at its next refresh', async () => {
  const unlimited = await startApp({ ...LIFETIMES, databaseUrl: app.options.databaseUrl, clock: app.clock });
  let tokens: any = await app.signUp();
  for (let round = 0; round < 10; round++) {
    app.clock.advance({ days: 6 });
    tokens = expectOk(await refresh(tokens, unlimited));
  }
  expectError(await refresh(tokens), 401, 'InvalidRefreshToken');
  expectError(await app.as(tokens.accessToken).get('/auth/me'), 401, 'Unauthorized');
});
