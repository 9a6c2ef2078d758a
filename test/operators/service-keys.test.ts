import { expect, test } from 'vitest';
import { startApp, useApp } from '../support/app.js';
import { atOnce, expectError, expectOk, tally } from '../support/http.js';
import { serviceKeyOf } from './support.js';

const app = useApp();

const listed = async (id: string) => expectOk(await app.service.get('/keys')).data.find((key) => key.id === id);

test('a key is shown once, stored as a hash, and notes its last use', async () => {
  const key = await serviceKeyOf(app, ['read', 'read']);
  expect(await listed(key.id)).toMatchObject({ name: 'Backend', scopes: ['read'], lastUsedAt: null, expiresAt: null });
  const stored = await app.sql(
    'select k::text from plangate.service_keys k union all select a::text from plangate.audit_log a',
  );
  expect(JSON.stringify([stored, await listed(key.id)])).not.toContain(key.key);

  for (const minutes of [0, 5]) {
    app.clock.advance({ minutes });
    expect(expectOk(await key.get('/service/me'))).toMatchObject({ kind: 'key', id: key.id, scopes: ['read'] });
    expect((await listed(key.id)).lastUsedAt).toBe(app.clock.now().toISOString());
  }
});

test.each([[[]], [['everything']], ['usage'], [undefined]])('the scopes %j are refused', async (scopes) => {
  expectError(await app.service.post('/keys', { name: 'Bad', scopes }), 400, 'ValidationFailed');
});

test('requests that arrive together are each judged by their own key', async () => {
  const customer = await app.signUpOn('pro');
  const keys = [await serviceKeyOf(app, ['usage']), await serviceKeyOf(app, ['read']), app.as('pgs_unknown')];
  const answers = await atOnce(30, (n) => keys[n % 3]!.post(`/service/orgs/${customer.orgId}/usage`, { amount: 1 }));
  expect(answers.map(({ status }) => status)).toEqual(answers.map((_, n) => [200, 403, 401][n % 3]));
  expect(tally([await keys[0]!.post('/service/authorize', { token: customer.token })])).toEqual({ 200: 1 });
});

test('revocation and expiry hold on the next request, on a replica without SERVICE_KEY too', async () => {
  const { databaseUrl } = app.options;
  const replica = await startApp({ databaseUrl, clock: app.clock, serviceKey: undefined }, { platform: 'express' });
  const [revoked, expiring] = [
    await serviceKeyOf(app, ['read']),
    await serviceKeyOf(app, ['read'], { expiresInDays: 1 }),
  ];
  const call = ({ key }: typeof revoked) => replica.as(key).get('/service/users');
  for (const key of [revoked, expiring]) expectOk(await call(key));

  expectOk(await app.service.delete(`/keys/${revoked.id}`));
  expectError(await call(revoked), 401, 'InvalidServiceKey');
  expectError(await app.service.delete(`/keys/${revoked.id}`), 404, 'NotFound');
  app.clock.advance({ days: 1 });
  expectError(await call(expiring), 401, 'InvalidServiceKey');
});

test('no key makes or revokes a stronger or longer-lived key', async () => {
  const maker = await serviceKeyOf(app, ['keys', 'usage'], { expiresInDays: 10 });
  const make = (fields: object) => maker.post('/service/keys', { name: 'Child', scopes: ['usage'], ...fields });
  expectError(await make({ scopes: ['usage', 'users'] }), 403, 'Forbidden');
  expectError(await maker.delete(`/service/keys/${(await serviceKeyOf(app, ['users'])).id}`), 403, 'Forbidden');

  const { expiresAt } = await listed(maker.id);
  for (const expiresInDays of [undefined, 11]) {
    expect(expectOk(await make({ expiresInDays }), 201)).toMatchObject({ expiresAt, createdBy: maker.id });
  }
  const short = expectOk(await make({ expiresInDays: 1 }), 201);
  expect(short.expiresAt < expiresAt).toBe(true);
  expectOk(await maker.delete(`/service/keys/${short.id}`));
});

test('any valid key learns what it is', async () => {
  const key = await serviceKeyOf(app, ['usage']);
  expect(expectOk(await key.get('/service/me'))).toMatchObject({ kind: 'key', id: key.id, scopes: ['usage'] });
  expectOk(await app.service.delete(`/keys/${key.id}`));
  expectError(await key.get('/service/me'), 401, 'InvalidServiceKey');
});
