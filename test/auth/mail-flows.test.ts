import { expect, test } from 'vitest';
import { newEmail, PASSWORD, useApp, type Customer } from '../support/app.js';
import { atOnce, expectError, expectOk, tally } from '../support/http.js';
import { accountSteps, NEW_PASSWORD, otherCode } from './helpers.js';

const app = useApp({ rateLimitMailsPerAddress: 3 });
const steps = accountSteps(app);
const { logIn, verify, verification, verifiedUser, reset, resetToken, magicToken } = steps;
const useMagicLink = (token: string) => app.api.post('/auth/magic-link/verify', { token });

async function requestChange(user: Customer, newAddress = newEmail()) {
  expectOk(await user.post('/auth/change-email', { newEmail: newAddress, password: PASSWORD }));
  return { newAddress, ...(await verification(newAddress)) };
}

test('a link verifies once, and keeps the password and the session', async () => {
  const user = await app.signUp();
  const { token, link, code } = await verification(user.email);
  expect(link).toBe(`${app.url}/app/email-verification?token=${token}`);
  expect(tally(await atOnce(4, () => verify({ token })))).toEqual({ 200: 1, InvalidToken: 3 });
  expectError(await verify({ email: user.email, code }), 400, 'InvalidToken');
  expect(expectOk(await user.get('/auth/me'))).toMatchObject({ emailVerified: true, hasPassword: true });
});

test("links still work after a mail scanner's GET", async () => {
  const { email } = await app.signUp();
  const links = [
    ['/email-verification', '/auth/verify-email', (await verification(email)).token],
    ['/magic-link', '/auth/magic-link/verify', await magicToken(email)],
    ['/reset-password', '/auth/reset-password', await resetToken(email)],
  ] as const;
  for (const [page, route, token] of links) {
    await app.api.get(`${app.url}/app${page}?token=${token}`);
    await app.api.get(`${route}?token=${token}`);
    expectOk(await app.api.post(route, { token, newPassword: NEW_PASSWORD }));
  }
});

test('a code belongs to its address, and ignores spaces and dashes', async () => {
  const { email } = await app.signUp();
  const { code } = await verification(email);
  expect(code).toMatch(/^\d{6}$/);
  expectError(await verify({ email: newEmail(), code }), 400, 'InvalidToken');
  expectOk(await verify({ email: email.toUpperCase(), code: ` ${code.slice(0, 3)} - ${code.slice(3)}` }));
});

test('a code may be typed in full-width digits', async () => {
  const { email } = await app.signUp();
  const { code } = await verification(email);
  expectOk(await verify({ email, code: code.replace(/\d/g, (digit) => '０１２３４５６７８９'.charAt(Number(digit))) }));
});

test('a code ends after five wrong guesses or ten minutes, and a resend brings another', async () => {
  const { email } = await app.signUp();
  const resend = async () => {
    expectOk(await app.api.post('/auth/resend-verification', { email }));
    return (await verification(email)).code;
  };
  const { code } = await verification(email);
  expect(tally(await atOnce(5, () => verify({ email, code: otherCode(code) })))).toEqual({ InvalidToken: 5 });
  expectError(await verify({ email, code }), 400, 'InvalidToken');
  const late = await resend();
  app.clock.advance({ minutes: 10 });
  expectError(await verify({ email, code: late }), 400, 'InvalidToken');
  expectOk(await verify({ email, code: await resend() }));
});

test('an address has 30 guesses a day, and its link works after them', async () => {
  const { email } = await app.signUp();
  const { code, token } = await verification(email);
  const answers = await atOnce(32, () => verify({ email, code: otherCode(code) }));
  expect(tally(answers)).toEqual({ InvalidToken: 30, TooManyRequests: 2 });
  expectOk(await verify({ token }));
});

test.each(['forgot-password', 'resend-verification', 'magic-link'])(
  '%s answers alike for any address, and mails one only so often',
  async (route) => {
    const [{ email }, unknown] = [await app.signUp(), newEmail()];
    await verification(email);
    app.clock.advance({ minutes: 10 });
    const answers = await atOnce(12, (index) => app.api.post(`/auth/${route}`, { email: index % 2 ? email : unknown }));
    expect(new Set(answers.map((answer) => JSON.stringify(expectOk(answer)))).size).toBe(1);
    await app.runJobs();
    expect(app.smtp.all(email)).toHaveLength(1 + 3);
    expect(app.smtp.all(unknown)).toEqual([]);
  },
);

test('a change of address takes effect on confirmation, tells the old one, and spoils its links', async () => {
  const user = await verifiedUser();
  expectError(
    await user.post('/auth/change-email', { newEmail: newEmail(), password: 'x' }),
    401,
    'InvalidCredentials',
  );
  const oldLink = await magicToken(user.email);
  const superseded = await requestChange(user);
  const { newAddress, code } = await requestChange(user);
  await app.smtp.next(user.email, /was requested/);
  expectError(await verify({ token: superseded.token }), 400, 'InvalidToken');
  expectError(await logIn(newAddress), 401, 'InvalidCredentials');

  expectOk(await verify({ email: newAddress, code }));
  expect(expectOk(await logIn(newAddress)).user).toMatchObject({ id: user.id, emailVerified: true });
  expectError(await logIn(user.email), 401, 'InvalidCredentials');
  expectError(await useMagicLink(oldLink), 400, 'InvalidToken');
  expect((await app.smtp.next(user.email, /address was changed/)).text).toContain(newAddress);
});

test('of two accounts that move to one address, one gets it', async () => {
  const first = await requestChange(await app.signUp());
  const second = await requestChange(await app.signUp(), first.newAddress);
  const answers = await Promise.all([first, second].map(({ token }) => verify({ token })));
  expect(tally(answers)).toEqual({ 200: 1, EmailTaken: 1 });
});

test('a reset cancels a pending change of address', async () => {
  const user = await verifiedUser();
  const { token } = await requestChange(user);
  await reset(user.email);
  expectError(await verify({ token }), 400, 'InvalidToken');
});

test('a magic link signs in once, within ten minutes', async () => {
  const user = await verifiedUser();
  const late = await magicToken(user.email);
  app.clock.advance({ minutes: 10 });
  expectError(await useMagicLink(late), 400, 'InvalidToken');
  const token = await magicToken(user.email);
  expect(tally(await atOnce(4, () => useMagicLink(token)))).toEqual({ 200: 1, InvalidToken: 3 });
  expectOk(await user.get('/auth/me'));
  expectOk(await logIn(user.email));
});

test.each([
  ['a magic link', async (email: string) => expectOk(await useMagicLink(await magicToken(email)))],
  ['a reset', async (email: string) => reset(email).then(async () => expectOk(await logIn(email, NEW_PASSWORD)))],
])('%s that first proves an address removes what was set up before', async (_, prove) => {
  const registrant = await app.signUp();
  await steps.enableTwoFactor(registrant);
  const pendingChange = await requestChange(registrant);
  const { key } = expectOk(await registrant.post('/auth/api-keys', { name: 'Left behind' }), 201);

  expect((await prove(registrant.email)).user).toMatchObject({ emailVerified: true, twoFactorEnabled: false });
  for (const earlier of [registrant, app.as(key)]) expectError(await earlier.get('/auth/me'), 401, 'Unauthorized');
  expectError(await logIn(registrant.email), 401, 'InvalidCredentials');
  expectError(await verify({ token: pendingChange.token }), 400, 'InvalidToken');
  await app.smtp.next(registrant.email, /were removed/);
});

test('an account without a password confirms a change by a recent sign-in', async () => {
  const { email } = await app.signUp();
  const signIn = async () => app.as(expectOk(await useMagicLink(await magicToken(email))).accessToken);
  const stale = await signIn();
  app.clock.advance({ minutes: 10 });
  expectError(await stale.put('/auth/password', { newPassword: NEW_PASSWORD }), 403, 'ReauthenticationRequired');
  expectOk(await (await signIn()).put('/auth/password', { newPassword: NEW_PASSWORD }));
  expectOk(await logIn(email, NEW_PASSWORD));
});

test('tokens are stored unreadably, and swept once expired', async () => {
  const { email } = await app.signUp();
  const { token } = await verification(email);
  const stored = () => app.sql('select * from plangate.one_use_tokens');
  expect(JSON.stringify(await stored())).not.toMatch(new RegExp(`${token}|${email}`));
  app.clock.advance({ days: 1 });
  await app.runRoutine('sweep');
  expect(await stored()).toEqual([]);
});
