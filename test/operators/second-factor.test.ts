import { createHash } from 'node:crypto';
import { TOTP } from 'otpauth';
import { expect, test } from 'vitest';
import { PASSWORD, useApp, type Customer } from '../support/app.js';
import { expectError, expectOk, type Http } from '../support/http.js';
import { operatorOf, verifiedUser } from './support.js';

const app = useApp({ nodeEnv: 'production', redirectAllowlist: ['desktop://signed-in'] });

const password = { password: PASSWORD };
const logIn = ({ email }: Customer) => app.api.post('/auth/login', { email, ...password });
const sessionFrom = (answer) => app.as(expectOk(answer).accessToken);
const me = (session: Http) => session.get('/service/me');

/** Returns the backup codes. */
async function enrol(session: Http): Promise<string[]> {
  const { secret, backupCodes } = expectOk(await session.post('/auth/2fa', password));
  const code = new TOTP({ secret }).generate({ timestamp: app.clock.now().getTime() });
  expectOk(await session.post('/auth/2fa/verify', { code }));
  return backupCodes;
}

async function logInWithCode(user: Customer, code?: string) {
  const { challengeToken } = (await logIn(user)).body;
  return sessionFrom(await app.api.post('/auth/2fa/challenge', { challengeToken, code }));
}

async function handOff(session: Http) {
  const codeVerifier = 'v'.repeat(43);
  const codeChallenge = createHash('sha256').update(codeVerifier).digest('base64url');
  const { url } = expectOk(await session.post('/auth/handoff', { redirectUri: 'desktop://signed-in', codeChallenge }));
  return sessionFrom(
    await app.api.post('/auth/exchange', { code: new URL(url).searchParams.get('code'), codeVerifier }),
  );
}

test("a session from before two-factor is not an operator's, nor is one that it approves", async () => {
  const user = await verifiedUser(app);
  const earlier = sessionFrom(await logIn(user));
  const [code] = await enrol(user);
  expectOk(await app.service.post('/operators', { email: user.email, role: 'admin' }), 201);

  const refused = await me(earlier);
  expectError(refused, 403, 'TwoFactorSetupRequired');
  expect(refused.body.message).toContain('Sign in again');
  expectError(await me(await handOff(earlier)), 403, 'TwoFactorSetupRequired');
  expectError(await earlier.post('/auth/passkeys/options', password), 403, 'Forbidden');
  expectOk(await earlier.get('/auth/me'));

  const later = await logInWithCode(user, code);
  for (const session of [user, later, await handOff(later)]) expectOk(await me(session));
});

test('a session that passed a former second factor has not passed the new one', async () => {
  const operator = await operatorOf(app, 'viewer');
  const onLostPhone = await logInWithCode(operator, (await enrol(operator))[0]);
  expectOk(await app.service.delete(`/users/${operator.id}/2fa`));
  await enrol(operator);
  expectError(await me(onLostPhone), 403, 'TwoFactorSetupRequired');
  expectOk(await me(operator));
});
