import { Injectable } from '@nestjs/common';
import { Organizations, PlangateEvents, Users } from 'plangate';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { EVENT_TYPES } from '../../src/webhooks/event-types.js';
import { newEmail, PASSWORD, useApp } from '../support/app.js';
import { expectOk } from '../support/http.js';

@Injectable()
class HostService {
  constructor(
    readonly users: Users,
    readonly orgs: Organizations,
  ) {}
}

const app = useApp({}, { providers: [HostService] });
const { service } = app;
const newUser = async (fields = {}) => expectOk(await service.post('/users', { email: newEmail(), ...fields }), 201);
const logIn = (email: string, password = PASSWORD) => app.api.post('/auth/login', { email, password });

function listen() {
  const heard: [string, any][] = [];
  for (const type of EVENT_TYPES)
    onTestFinished(app.resolve(PlangateEvents).on(type, (data) => heard.push([type, data])));
  return (type: string) => heard.filter(([name]) => name === type).map(([, data]) => data);
}

describe('users', () => {
  test('are made with no organisation and no mail, and found by their externalId', async () => {
    const user = await newUser({ password: PASSWORD, externalId: 'auth0|1', metadata: { crm: 7 } });
    expect(user).toMatchObject({
      externalId: 'auth0|1',
      metadata: { crm: 7 },
      emailVerified: false,
      hasPassword: true,
    });
    expect((await service.get('/users?externalId=auth0%7C1')).body.data).toEqual([user]);
    expect((await service.get(`/users/${user.id}`)).body).toEqual(user);
    await app.runJobs();
    expect(app.smtp.all(user.email)).toEqual([]);
    const me = await app.as(expectOk(await logIn(user.email)).accessToken).get('/auth/me');
    expect(me.body.organizations).toEqual([]);
  });

  test('a whole number is the same externalId as its digits', async () => {
    const { id } = await app.resolve(Users).create({ email: newEmail(), externalId: 4200 });
    expect((await app.resolve(Users).list({ externalId: 4200n })).data).toMatchObject([{ id, externalId: '4200' }]);
    expect((await service.post('/users', { email: newEmail(), externalId: '4200' })).body.error).toBe(
      'ExternalIdTaken',
    );
    expect(expectOk(await service.post('/orgs', { name: 'Zero', externalId: 0 }), 201).externalId).toBe('0');
  });

  test('of ten made at once with one externalId, one exists', async () => {
    const answers = await Promise.all(
      Array.from({ length: 10 }, () => service.post('/users', { email: newEmail(), externalId: 'twin' })),
    );
    expect(answers.map(({ body }) => body.error ?? 'made').sort((a, b) => a.localeCompare(b))).toEqual([
      ...Array(9).fill('ExternalIdTaken'),
      'made',
    ]);
  });

  test('bad input is refused', async () => {
    const { id, email } = await newUser();
    expect((await service.post('/users', { email: email.toUpperCase() })).body.error).toBe('EmailTaken');
    for (const body of [
      { metadata: [] },
      { metadata: { text: 'é'.repeat(4100) } },
      { password: 'short' },
      { externalId: '' },
      { externalId: ' ' },
      { externalId: 1.5 },
      { externalId: 2 ** 53 },
      { externalId: true },
    ]) {
      expect((await service.patch(`/users/${id}`, body)).body.error).toBe('ValidationFailed');
    }
    expect((await service.patch('/users/usr_none', { name: 'A' })).status).toBe(404);
  });

  test('a change keeps the rest; a new address is unverified, and a new password ends the sessions', async () => {
    const customer = await app.signUp();
    const heard = listen();
    const change = async (body: object) => expectOk(await service.patch(`/users/${customer.id}`, body));
    await change({ emailVerified: true, externalId: 'kept', metadata: { a: 1 } });
    await change({ metadata: { a: 1 } });
    const email = newEmail();
    expect(await change({ email })).toMatchObject({
      email,
      emailVerified: false,
      externalId: 'kept',
      metadata: { a: 1 },
    });
    await change({ password: 'Another-horse-2' });
    expect((await customer.get('/auth/me')).status).toBe(401);
    expectOk(await logIn(email, 'Another-horse-2'));
    expect(heard('user.updated').map((event) => event.email)).toEqual([customer.email, email]);
    expect(await change({ externalId: null, metadata: null })).toMatchObject({ externalId: null, metadata: {} });
  });

  test('a deletion holds at once, and takes their only organisation', async () => {
    const customer = await app.signUp();
    await service.patch(`/users/${customer.id}`, { externalId: 'gone' });
    const heard = listen();
    expectOk(await service.delete(`/users/${customer.id}`));
    expect((await customer.get('/auth/me')).status).toBe(401);
    expect((await service.get(`/orgs/${customer.orgId}`)).status).toBe(404);
    expect(heard('user.deleted')).toEqual([{ userId: customer.id, externalId: 'gone' }]);
    expect(heard('org.deleted')).toEqual([{ orgId: customer.orgId, externalId: null }]);
  });

  test.each(['', 'on delete restrict', 'on delete set null', 'deferrable initially deferred'])(
    "a host's foreign key %s that blocks a deletion gives 409, and nothing is lost",
    async (clause) => {
      const customer = await app.signUp();
      await app.sql(`create table notes (user_id text not null references plangate.users ${clause})`);
      onTestFinished(async () => {
        await app.sql('drop table notes');
      });
      await app.sql('insert into notes values ($1)', [customer.id]);

      expect((await service.delete(`/users/${customer.id}`)).body).toMatchObject({ statusCode: 409, table: 'notes' });
      const own = await customer.delete('/auth/me');
      expect(own.status).toBe(409);
      expect(JSON.stringify(own.body)).not.toContain('notes');
      expectOk(await customer.org.get('/entitlements'));
      await app.sql('delete from notes');
      expectOk(await customer.delete('/auth/me'));
    },
  );
});

describe('organisations', () => {
  test('are made, changed and deleted, and a deleted one frees its externalId', async () => {
    const heard = listen();
    const org = expectOk(await service.post('/orgs', { name: 'Acme', externalId: 'a', metadata: { tier: 1 } }), 201);
    expect(org).toMatchObject({ slug: 'acme', memberCount: 0, externalId: 'a', metadata: { tier: 1 } });
    expect((await service.post('/orgs', { name: 'B', externalId: 'a' })).body.error).toBe('ExternalIdTaken');
    expect((await service.post('/orgs', { name: 'B', ownerId: 'usr_none' })).status).toBe(404);
    const owner = await newUser();
    const changed = expectOk(await service.patch('/orgs/acme', { slug: 'acme-2', ownerId: owner.id }));
    expect(changed).toMatchObject({ name: 'Acme', owners: [owner.email], metadata: { tier: 1 } });
    expect((await service.get('/orgs?externalId=a')).body.data).toMatchObject([{ id: org.id }]);
    expectOk(await service.delete('/orgs/acme'));
    expect((await service.patch('/orgs/acme', { name: 'C' })).status).toBe(404);
    expect(heard('org.created')).toEqual([{ orgId: org.id, userId: null }]);
    expect(heard('org.updated')).toEqual([{ orgId: org.id, name: 'Acme', slug: 'acme-2' }]);
    expectOk(await service.post('/orgs', { name: 'B', externalId: 'a' }), 201);
  });

  test('members come, change and go within the rules', async () => {
    const owner = await app.signUpOn('team');
    const other = await app.signUp();
    const heard = listen();
    const path = `/orgs/${owner.orgId}/members`;
    expectOk(await service.put(`${path}/${other.id}`, { role: 'viewer' }));
    for (const _ of [1, 2])
      expect((await service.put(`${path}/${other.id}`, { role: 'admin' })).body.role).toBe('admin');
    expectOk(await other.get(`/orgs/${owner.orgId}/audit-log`));
    expect(heard('member.updated')).toEqual([{ orgId: owner.orgId, userId: other.id, role: 'admin' }]);
    expect((await service.delete(`${path}/${owner.id}`)).body.error).toBe('LastOwner');
    expect((await service.delete(`/users/${owner.id}`)).body.error).toBe('LastOwner');
    expectOk(await service.delete(`${path}/${other.id}`));
    expect((await other.get(`/orgs/${owner.orgId}`)).body.error).toBe('NotAMember');
  });

  test('additions at once stop at the limit', async () => {
    const owner = await app.signUp();
    expectOk(await service.put(`/orgs/${owner.orgId}/overrides`, { limits: { members: 3 } }));
    const users = await Promise.all(Array.from({ length: 6 }, () => newUser()));
    const answers = await Promise.all(
      users.map(({ id }) => service.put(`/orgs/${owner.orgId}/members/${id}`, { role: 'member' })),
    );
    expect(answers.map(({ status }) => status).sort((a, b) => a - b)).toEqual([200, 200, 403, 403, 403, 403]);
  });

  test('entitlements are what a member sees', async () => {
    const customer = await app.signUpOn('pro');
    expectOk(await service.post(`/orgs/${customer.orgId}/holds`, { amount: 3 }), 201);
    expectOk(await service.put(`/orgs/${customer.orgId}/resources/repositories/a`, {}));
    expect((await service.get(`/orgs/${customer.slug}/entitlements`)).body).toEqual(
      expectOk(await customer.org.get('/entitlements')),
    );
  });
});

test("customers can neither read nor write the operator's fields", async () => {
  const customer = await app.signUp();
  const own = { metadata: { note: 'private-note' }, externalId: 'private-id' };
  const forged = { name: 'New', metadata: { note: 'forged' }, externalId: 'forged' };
  for (const path of [`/users/${customer.id}`, `/orgs/${customer.orgId}`]) expectOk(await service.patch(path, own));
  const answers = [await customer.patch('/auth/me', forged), await customer.org.patch('', forged)];
  for (const path of ['/auth/me', '/auth/me/export', '/orgs']) answers.push(await customer.get(path));
  for (const path of ['', '/members', '/audit-log', '/entitlements']) answers.push(await customer.org.get(path));
  expect(JSON.stringify(answers.map((answer) => expectOk(answer)))).not.toContain('private-');
  for (const path of [`/users/${customer.id}`, `/orgs/${customer.orgId}`])
    expect((await service.get(path)).body).toMatchObject(own);
});

test("a host's service does the same in code, with the same checks", async () => {
  const { users, orgs } = app.resolve(HostService);
  const heard = listen();
  const user = await users.create({ email: ` ${newEmail().toUpperCase()}` });
  expect(await users.findByEmail(user.email)).toEqual(await users.get(user.id));
  expect(await users.findByEmail(newEmail())).toBeNull();
  await expect(users.create({ email: 'nobody' })).rejects.toMatchObject({ code: 'ValidationFailed' });
  await expect(users.get(undefined as never)).rejects.toMatchObject({ code: 'NotFound' });
  await expect(orgs.get(undefined as never)).rejects.toMatchObject({ code: 'NotFound' });
  expect((await users.list({ limit: 1 })).data).toHaveLength(1);

  const org = await orgs.create({ name: 'In code', ownerId: user.id });
  expect((await orgs.list({ userId: user.id })).data).toMatchObject([{ id: org.id }]);
  expect((await orgs.members(org.id)).data).toMatchObject([{ userId: user.id, role: 'owner' }]);
  await expect(orgs.setMember(org.id, user.id, 'member')).rejects.toMatchObject({ code: 'LastOwner' });
  expect((await orgs.entitlements(org.slug)).plan).toBe('free');
  await users.disable(user.id);
  await vi.waitFor(() => expect(heard('user.updated')).toMatchObject([{ userId: user.id, disabled: true }]));
});
