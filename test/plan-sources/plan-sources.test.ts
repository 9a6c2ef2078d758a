import { describe, expect, test } from 'vitest';
import { startApp, useApp, type Customer } from '../support/app.js';
import { atOnce, expectError, expectOk, tally } from '../support/http.js';
import { join } from '../orgs/support.js';

const app = useApp();

const entitlements = async (customer: Customer) => expectOk(await customer.org.get('/entitlements'));
const issue = async (terms: object) => expectOk(await app.service.post('/licenses', terms), 201);
const activate = (customer: Customer, key: unknown) => customer.org.post('/licenses', { key });

describe('licence keys', () => {
  test('a key is stored as a hash, and gives its plan however it is typed', async () => {
    const customer = await app.signUp();
    const { id, key } = await issue({ plan: 'team' });
    const typed = ` ${key.toLowerCase().replaceAll('-', ' ')}\n`;
    const license = expectOk(await customer.org.post('/licenses', { key: typed, deviceId: 'laptop' }));
    expect(license).toMatchObject({ id, keyLast4: key.slice(-4), plan: 'team', expiresAt: null, deviceId: 'laptop' });
    expect(await entitlements(customer)).toMatchObject({ plan: 'team', planSource: 'license' });
    expect(expectOk(await customer.org.get('/licenses')).data).toEqual([license]);
    expect(expectOk(await app.service.get('/licenses')).data).toContainEqual(license);
    const stored = await app.sql(
      'select l::text from plangate.licenses l union all select a::text from plangate.audit_log a',
    );
    expect(JSON.stringify(stored).toUpperCase().replaceAll('-', '')).not.toContain(key.replaceAll('-', ''));
  });

  test('of five organizations at once, one gets it, and keeps it beyond its deletion', async () => {
    const { key } = await issue({ plan: 'pro' });
    const customers = await atOnce(5, () => app.signUp());
    const answers = await Promise.all(customers.map((customer) => activate(customer, key)));
    expect(tally(answers)).toEqual({ 200: 1, LicenseAlreadyActivated: 4 });
    expectOk(await customers[answers.findIndex(({ status }) => status === 200)]!.org.delete(''));
    expectError(await activate(await app.signUp(), key), 409, 'LicenseAlreadyActivated');
  });

  test('its days count from activation, and repeating that adds none', async () => {
    const customer = await app.signUp();
    const { key } = await issue({ plan: 'pro', days: 30 });
    app.clock.advance({ days: 100 });
    const first = expectOk(await activate(customer, key));
    app.clock.advance({ days: 30, seconds: -1 });
    expect(expectOk(await activate(customer, key))).toEqual(first);
    expect((await entitlements(customer)).plan).toBe('pro');
    app.clock.advance({ seconds: 1 });
    expect((await entitlements(customer)).plan).toBe('free');
    expectError(await activate(customer, key), 400, 'InvalidToken');
  });

  test('two for one plan add their days, even at once', async () => {
    const customer = await app.signUp();
    await atOnce(2, async () => expectOk(await activate(customer, (await issue({ plan: 'pro', days: 10 })).key)));
    app.clock.advance({ days: 19 });
    expect((await entitlements(customer)).plan).toBe('pro');
    app.clock.advance({ days: 1 });
    expect((await entitlements(customer)).plan).toBe('free');
  });

  test('revoking ends one at once, used or not, and leaves the others', async () => {
    const customer = await app.signUp();
    const [kept, used, unused] = [
      await issue({ plan: 'solo' }),
      await issue({ plan: 'team' }),
      await issue({ plan: 'pro' }),
    ];
    for (const { key } of [used, kept]) expectOk(await activate(customer, key));
    expect((await entitlements(customer)).plan).toBe('team');
    for (const { id, key } of [used, unused]) {
      expect(expectOk(await app.service.delete(`/licenses/${id}`)).status).toBe('revoked');
      expectError(await activate(customer, key), 400, 'InvalidToken');
    }
    expect((await entitlements(customer)).plan).toBe('solo');
    expectError(await app.service.delete('/licenses/lic_none'), 404, 'NotFound');
  });

  test("a renewal is added to the end of a licence from before its plan's renaming", async () => {
    const catalogWith = (plan: object) => ({
      plans: [
        { id: 'free', name: 'Free' },
        { id: 'pro', name: 'Pro', ...plan },
      ],
    });
    const before = await startApp({ catalog: catalogWith({}) });
    const customer = await before.signUp();
    const old = expectOk(await before.service.post('/licenses', { plan: 'pro', days: 100 }), 201);
    expectOk(await activate(customer, old.key));

    const { clock, options } = before;
    const catalog = catalogWith({ id: 'studio', formerIds: ['pro'] });
    const after = await startApp({ databaseUrl: options.databaseUrl, clock, catalog });
    const { key } = expectOk(await after.service.post('/licenses', { plan: 'studio', days: 10 }), 201);
    const [member, path] = [after.as(customer.token), `/orgs/${customer.orgId}/licenses`];
    const daysLeft = ({ expiresAt }) => (Date.parse(expiresAt) - clock.now().getTime()) / 86_400_000;
    expect(daysLeft(expectOk(await member.post(path, { key })))).toBe(110);
    expectOk(await after.service.delete(`/licenses/${old.id}`));
    expect(daysLeft(expectOk(await member.get(path)).data.find(({ plan }) => plan === 'studio'))).toBe(10);
  });

  test('revoking one takes its unused days from those that were added to its end', async () => {
    const customer = await app.signUp();
    const licenses = [];
    for (const days of [100, 50, 10]) {
      licenses.push(expectOk(await activate(customer, (await issue({ plan: 'pro', days })).key)));
    }
    app.clock.advance({ days: 5 });
    await Promise.all(
      licenses.slice(0, 2).map(async ({ id }) => expectOk(await app.service.delete(`/licenses/${id}`))),
    );
    app.clock.advance({ days: 10, seconds: -1 });
    expect((await entitlements(customer)).plan).toBe('pro');
    app.clock.advance({ seconds: 1 });
    expect((await entitlements(customer)).plan).toBe('free');
    const listed = expectOk(await customer.org.get('/licenses')).data;
    expect(listed).toContainEqual(expect.objectContaining({ id: licenses[2].id, status: 'expired' }));
  });

  test('a repeated Idempotency-Key issues one', async () => {
    const send = (plan: string) => app.service.post('/licenses', { plan }, { 'idempotency-key': 'order-1' });
    const issued = (await atOnce(4, () => send('pro'))).map((answer) => expectOk(answer, 201));
    expect(new Set(issued.map(({ id, key }) => `${id} ${key}`)).size).toBe(1);
    expect(issued.filter(({ replayed }) => replayed)).toHaveLength(3);
    expectError(await send('team'), 422, 'IdempotencyKeyReused');
  });

  test('bad keys, bad terms and members below admin are refused', async () => {
    const owner = await app.signUpOn('pro');
    const { key } = await issue({ plan: 'team' });
    expectError(await activate(await join(app, owner), key), 403, 'InsufficientRole');
    for (const wrong of [key.slice(0, -1), '---']) expectError(await activate(owner, wrong), 400, 'InvalidToken');
    expectError(await activate(owner, null), 400, 'ValidationFailed');
    for (const terms of [{ plan: 'gold' }, { plan: 'pro', days: 0 }, { plan: 'pro', days: 1e9 }, {}]) {
      expectError(await app.service.post('/licenses', terms), 400, 'ValidationFailed');
    }
  });
});

describe("the operator's plan", () => {
  test('the highest plan is in force, each until its own end', async () => {
    const customer = await app.signUp();
    const path = `/orgs/${customer.slug}/plan`;
    expectOk(await activate(customer, (await issue({ plan: 'pro' })).key));
    expect(expectOk(await app.service.put(path, { plan: 'solo' }))).toEqual({ plan: 'pro', planSource: 'license' });
    const until = new Date(app.clock.now().getTime() + 60_000).toISOString();
    expect(expectOk(await app.service.put(path, { plan: 'team', until })).plan).toBe('team');
    app.clock.advance({ minutes: 1 });
    expect((await entitlements(customer)).plan).toBe('pro');
    expectError(await app.service.put(path, { plan: 'team', until }), 400, 'ValidationFailed');
    expectOk(await app.service.put(path, { plan: 'enterprise' }));
    expect(expectOk(await app.service.delete(path)).plan).toBe('pro');
  });
});

describe('overrides', () => {
  const put = (customer: Customer, terms?: object) => app.service.put(`/orgs/${customer.slug}/overrides`, terms);

  test('they add and take away, hold on any plan, and are replaced whole', async () => {
    const customer = await app.signUp();
    const terms = { features: { sso: true, scan: false }, limits: { repositories: 1 }, allowances: { credits: 7 } };
    expect(expectOk(await put(customer, terms))).toEqual(terms);
    expect(expectOk(await app.service.get(`/orgs/${customer.orgId}`)).overrides).toEqual(terms);
    expectOk(await customer.org.get('/check?feature=sso&credits=7'));
    expectError(await customer.org.get('/check?feature=scan'), 403, 'PlanLimitExceeded', { requiredPlan: null });
    expectError(await customer.org.get('/check?credits=8'), 403, 'CreditsExhausted');

    expectOk(await app.service.put(`/orgs/${customer.orgId}/plan`, { plan: 'pro' }));
    const claim = (id: string) => app.service.put(`/orgs/${customer.orgId}/resources/repositories/${id}`);
    expectOk(await claim('first'));
    expectError(await claim('second'), 403, 'ResourceLimitExceeded', { limit: 1, requiredPlan: null });
    expectOk(await put(customer));
    expect(await entitlements(customer)).toMatchObject({
      features: { sso: false, scan: true },
      resources: { repositories: { limit: null } },
      meters: { credits: { total: 500 } },
    });
  });

  test.each([null, -1, 'unlimited'])('%j is unlimited', async (none) => {
    const customer = await app.signUp();
    expectOk(await put(customer, { limits: { members: none }, allowances: { credits: none } }));
    const unlimited = { resources: { members: { limit: null } }, meters: { credits: { status: 'unlimited' } } };
    expect(await entitlements(customer)).toMatchObject(unlimited);
  });

  test('a fault keeps the earlier ones', async () => {
    const customer = await app.signUp();
    expectOk(await put(customer, { features: { sso: true } }));
    for (const terms of [
      { features: { ssso: true } },
      { features: { sso: 'yes' } },
      { features: ['sso'] },
      { limits: { toString: 1 } },
      { limits: { members: 1.5 } },
      { limits: { members: -2 } },
      { allowances: { credits: 0.5 } },
      { allowances: { tokens: 1 } },
    ]) {
      expectError(await put(customer, terms), 400, 'ValidationFailed');
    }
    expectOk(await customer.org.get('/check?feature=sso'));
    expectError(await app.service.put('/orgs/org_none/overrides', {}), 404, 'NotFound');
  });
});
