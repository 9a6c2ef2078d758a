import { describe, expect, test } from 'vitest';
import { FirstOperator } from '../../src/operators/index.js';
import { enableTwoFactor } from '../auth/helpers.js';
import { addPasskey } from '../auth/passkeys/support.js';
import { PASSWORD, startApp, useApp } from '../support/app.js';
import { atOnce, expectError, expectOk, tally } from '../support/http.js';
import { operatorOf, serviceKeyOf, verifiedUser } from './support.js';

const app = useApp({ accessTokenTtl: '15m' });

describe('an operator', () => {
  test('must be a user with a verified address', async () => {
    const { email } = await app.signUp();
    expectError(await app.service.post('/operators', { email, role: 'admin' }), 403, 'EmailNotVerified');
    expectError(await app.service.post('/operators', { email: 'no@example.com', role: 'admin' }), 404, 'NotFound');
    expectError(await app.service.post('/operators', { email, role: 'owner' }), 400, 'ValidationFailed');
  });

  test('is checked afresh on every request', async () => {
    const operator = await operatorOf(app, 'admin');
    const { id, email } = operator;
    const call = () => operator.get('/service/operators');
    expect(expectOk(await operator.get('/service/me'))).toMatchObject({ kind: 'operator', id, email, role: 'admin' });
    expect(expectOk(await call()).data).toContainEqual(expect.objectContaining({ userId: id, role: 'admin' }));

    expectOk(await app.service.post('/operators', { email, role: 'support' }), 201);
    expectError(await call(), 403, 'Forbidden');
    expectOk(await app.service.patch(`/users/${id}`, { emailVerified: false }));
    expectError(await call(), 403, 'EmailNotVerified');
    expectOk(await app.service.post(`/users/${id}/disable`));
    expectError(await call(), 403, 'AccountDisabled');
    expectOk(await app.service.delete(`/operators/${id}`));
    expectError(await call(), 401, 'InvalidServiceKey');
    expectError(await app.service.delete(`/operators/${id}`), 404, 'NotFound');
  });

  test('is refused after logging out, and told when the token has expired', async () => {
    const [one, other] = [await operatorOf(app, 'viewer'), await operatorOf(app, 'viewer')];
    expectOk(await one.post('/auth/logout'));
    expectError(await one.get('/service/me'), 401, 'InvalidServiceKey');
    app.clock.advance({ hours: 1 });
    expectError(await other.get('/service/me'), 401, 'TokenExpired');
  });

  test.each([{ nodeEnv: 'production' }, { publicUrl: 'https://api.example.com' }])(
    'needs a second factor with %o',
    async (options) => {
      const live = await startApp(options);
      const operator = await operatorOf(live, 'viewer');
      expectError(await operator.get('/service/users'), 403, 'TwoFactorSetupRequired');
      await enableTwoFactor(live, operator, PASSWORD);
      expectOk(await operator.get('/service/users'));
      expectOk(await live.service.delete(`/users/${operator.id}/2fa`));
      expectError(await operator.get('/service/users'), 403, 'TwoFactorSetupRequired');
    },
  );
});

test('in production a passkey counts for the sessions that it began', async () => {
  const live = await startApp({ nodeEnv: 'production' });
  const operator = await operatorOf(live, 'viewer');
  const { key } = await addPasskey(live, operator);
  expectError(await operator.get('/service/me'), 403, 'TwoFactorSetupRequired');
  const response = key.get(expectOk(await live.api.post('/auth/passkeys/login/options')));
  const { accessToken } = expectOk(await live.api.post('/auth/passkeys/login', { response }));
  expectOk(await live.as(accessToken).get('/service/me'));
});

describe('the audit log', () => {
  const logOf = async (query: string) => expectOk(await app.service.get(`/audit-log?${query}`)).data;

  test('has each of many actions at once under its own operator or key, with its reason', async () => {
    const [customer, support, key] = [
      await app.signUp(),
      await operatorOf(app, 'support'),
      await serviceKeyOf(app, ['billing']),
    ];
    const callers = [support, key, app.as(app.options.serviceKey!)];
    await atOnce(12, async (n) =>
      expectOk(await callers[n % 3]!.put(`/service/orgs/${customer.orgId}/plan`, { plan: 'pro', reason: `${n}` })),
    );
    const entries = expectOk(await customer.org.get('/audit-log?action=plan.granted&actor=operator')).data;
    expect(entries).toHaveLength(12);
    for (const { actor, details } of entries) {
      expect([actor, details.operatorRole, details.serviceKeyId]).toEqual(
        [
          [support.id, 'support', undefined],
          ['operator', undefined, key.id],
          ['operator', undefined, undefined],
        ][Number(details.reason) % 3],
      );
    }

    expectOk(await support.delete(`/service/orgs/${customer.orgId}/plan?reason=Over`));
    expect(await logOf(`org=${customer.orgId}&limit=1`)).toMatchObject([
      { action: 'plan.revoked', actor: support.id, actorEmail: support.email, details: { reason: 'Over' } },
    ]);
  });

  test('has a grant of credits once, however often it is repeated', async () => {
    const [customer, support] = [await app.signUp(), await operatorOf(app, 'support')];
    const grant = () =>
      support.post(
        `/service/orgs/${customer.slug}/grants`,
        { amount: 5, reason: 'Outage' },
        { 'idempotency-key': 'a' },
      );
    const answers = await atOnce(6, grant);
    expect(tally(answers)).toEqual({ 201: 6 });
    expect(await logOf(`org=${customer.orgId}&action=credits`)).toMatchObject([
      {
        action: 'credits.granted',
        actor: support.id,
        targetId: answers[0]!.body.id,
        details: { amount: 5, reason: 'Outage' },
      },
    ]);
  });

  test("has a write that records nothing of its own, but no read, refusal or backend's usage", async () => {
    const [customer, admin] = [await app.signUpOn('pro'), await operatorOf(app, 'admin')];
    expectOk(await admin.get(`/service/orgs/${customer.orgId}`));
    expectError(await admin.post('/service/users/none/enable'), 404, 'NotFound');
    expectOk(await admin.post(`/service/users/${customer.id}/enable`, { reason: 'Asked' }));
    expectOk(await admin.post(`/service/orgs/${customer.orgId}/usage`, { amount: 1 }));
    expectOk(await app.service.post(`/orgs/${customer.orgId}/usage`, { amount: 1 }));
    expect(await logOf('action=service.called&limit=2')).toMatchObject([
      { actor: admin.id, details: { route: 'POST /v1/service/orgs/:org/usage', params: { org: customer.orgId } } },
      { actor: admin.id, details: { route: 'POST /v1/service/users/:id/enable', reason: 'Asked' } },
    ]);
    expect(await logOf(`actor=${admin.id}&action=service`)).toHaveLength(2);
  });

  test('is kept for ever, unless AUDIT_RETENTION_DAYS is set', async () => {
    for (const auditRetentionDays of [undefined, 30]) {
      const own = await startApp({ auditRetentionDays });
      const old = await own.signUp();
      own.clock.advance({ days: 2 });
      const recent = await own.signUp();
      own.clock.advance({ days: 29 });
      await own.runRoutine('sweep');
      const { data } = expectOk(await own.service.get('/audit-log?action=user.created'));
      expect(data.map(({ userId }) => userId)).toEqual(auditRetentionDays ? [recent.id] : [recent.id, old.id]);
    }
  });
});

test("the first operator's link makes one admin, once", async () => {
  const fresh = await startApp();
  const newToken = async () => (await fresh.resolve(FirstOperator).link())!.split('/console/claim#token=')[1];
  const tokens = [await newToken(), await newToken()];
  const claim = '/operators/claim';
  expectError(await fresh.api.post(claim, { token: tokens[0] }), 401, 'Unauthorized');
  expectError(await (await fresh.signUp()).post(claim, { token: tokens[0] }), 403, 'EmailNotVerified');
  const users = await atOnce(4, () => verifiedUser(fresh));
  expectError(await users[0]!.post(claim, { token: 'wrong' }), 400, 'InvalidToken');

  const answers = await atOnce(4, (n) => users[n]!.post(claim, { token: tokens[n % 2] }));
  expect(tally(answers)).toEqual({ 200: 1, InvalidToken: 3 });
  expect(expectOk(await fresh.service.get('/operators')).data).toMatchObject([{ role: 'admin' }]);
  expect(await fresh.resolve(FirstOperator).link()).toBeUndefined();
});
