import { expect, test } from 'vitest';
import { enableTwoFactor } from '../auth/helpers.js';
import { handOff } from '../auth/oauth/browser.js';
import { PASSWORD, useApp, type Customer } from '../support/app.js';
import { expectError, expectOk, type Http } from '../support/http.js';
import { operatorOf, verifiedUser } from './support.js';

const DESKTOP = 'desktop://signed-in';
const app = useApp({ nodeEnv: 'production', redirectAllowlist: [DESKTOP] });

const password = { password: PASSWORD };
const logIn = ({ email }: Customer) => app.api.post('/auth/login', { email, ...password });
const sessionFrom = (answer) => app.as(expectOk(answer).accessToken);
const me = (session: Http) => session.get('/service/me');
const enrol = async (session: Http) => (await enableTwoFactor(app, session, PASSWORD)).backupCodes;
const approvedBy = async (session: Http) =>
  sessionFrom(await app.api.post('/auth/exchange', await handOff(session, DESKTOP)));

async function logInWithCode(user: Customer, code?: string) {
  const { challengeToken } = (await logIn(user)).body;
  return sessionFrom(await app.api.post('/auth/2fa/challenge', { challengeToken, code }));
}

test("a session from before two-factor is not an operator's, nor is one that it approves", async () => {
  const user = await verifiedUser(app);
  const earlier = sessionFrom(await logIn(user));
  const [code] = await enrol(user);
  expectOk(await app.service.post('/operators', { email: user.email, role: 'admin' }), 201);

  const refused = await me(earlier);
  expectError(refused, 403, 'TwoFactorSetupRequired');
  expect(refused.body.message).toContain('Sign in again');
  expectError(await me(await approvedBy(earlier)), 403, 'TwoFactorSetupRequired');
  expectError(await earlier.post('/auth/passkeys/options', password), 403, 'Forbidden');
  expectOk(await earlier.get('/auth/me'));

  const later = await logInWithCode(user, code);
  for (const session of [user, later, await approvedBy(later)]) expectOk(await me(session));
});

test('a session that passed a former second factor has not passed the new one', async () => {
  const operator = await operatorOf(app, 'viewer');
  const onLostPhone = await logInWithCode(operator, (await enrol(operator))[0]);
  expectOk(await app.service.delete(`/users/${operator.id}/2fa`));
  await enrol(operator);
  expectError(await me(onLostPhone), 403, 'TwoFactorSetupRequired');
  expectOk(await me(operator));
});
