import { Credits } from 'plangate';
import { describe, expect, test } from 'vitest';
import { startApp, useApp, type Customer } from '../support/app.js';
import { atOnce, expectError, expectOk, tally } from '../support/http.js';

const app = useApp();

const spend = ({ orgId }: Customer, amount: unknown, key?: string) =>
  app.service.post(`/orgs/${orgId}/usage`, { amount }, key ? { 'idempotency-key': key } : {});
const hold = async ({ orgId }: Customer, amount: number, ttlSeconds?: number) =>
  expectOk(await app.service.post(`/orgs/${orgId}/holds`, { amount, ttlSeconds }), 201);
const grant = async ({ orgId }: Customer, body: object) =>
  expectOk(await app.service.post(`/orgs/${orgId}/grants`, body), 201);
const meterOf = async (customer: Customer) => expectOk(await customer.org.get('/entitlements')).meters.credits;

describe('usage', () => {
  test('200 requests at once on two replicas against 50 credits admit exactly 50', async () => {
    const replica = await startApp({ databaseUrl: app.options.databaseUrl, clock: app.clock });
    const customer = await app.signUpOn('solo');
    const answers = await atOnce(200, (n) =>
      (n % 2 ? app : replica).service.post(`/orgs/${customer.slug}/usage`, { amount: 1 }),
    );
    expect(tally(answers)).toEqual({ 200: 50, CreditsExhausted: 150 });
    expect(new Set(answers.map(({ body }) => body.remaining)).size).toBe(51);
    expect(await meterOf(customer)).toMatchObject({ used: 50, remaining: 0, status: 'exhausted' });
  });

  test('amounts are exact JSON numbers, and a shortage says how much is left', async () => {
    const customer = await app.signUpOn('solo');
    expectOk(await spend(customer, 9));
    expect(expectOk(await spend(customer, 1))).toMatchObject({ used: 10, total: 50, remaining: 40 });
    const refusal = expectError(await spend(customer, 41), 403, 'CreditsExhausted', {
      creditsRemaining: 40,
      creditsRequired: 41,
    });
    expect(refusal.message).toContain('this needs 41, and only 40 remain');
  });

  test.for([0, -1, 0.5, 1e-20, '5', null, 1e300, [1]])('an amount of %j is refused', async (amount) => {
    const customer = await app.signUpOn('solo');
    expectError(await spend(customer, amount), 400, 'ValidationFailed', { details: { amount: [expect.any(String)] } });
  });

  test('an unknown organisation is 404 and an unknown meter 400', async () => {
    const { orgId } = await app.signUp();
    expectError(await app.service.post('/orgs/nobody/usage', { amount: 1 }), 404, 'NotFound');
    expectError(
      await app.service.post(`/orgs/${orgId}/usage`, { amount: 1, meter: 'constructor' }),
      400,
      'ValidationFailed',
    );
  });

  test('an organisation that has spent, and is then deleted, is 404 on the very next request', async () => {
    const customer = await app.signUpOn('solo');
    expectOk(await spend(customer, 1));
    expectOk(await customer.delete(`/orgs/${customer.orgId}`));
    for (const route of ['usage', 'holds', 'grants']) {
      expectError(await app.service.post(`/orgs/${customer.orgId}/${route}`, { amount: 1 }), 404, 'NotFound');
    }
    const credits = app.resolve(Credits);
    await expect(credits.status(customer.orgId)).rejects.toMatchObject({ code: 'NotFound' });
    const revoking = credits.revoke(customer.orgId, { amount: 1, reference: 'any' });
    await expect(revoking).rejects.toMatchObject({ code: 'NotFound' });
  });

  test('an unlimited plan counts, and never refuses', async () => {
    const customer = await app.signUpOn('enterprise');
    expect(expectOk(await spend(customer, 1e9))).toMatchObject({
      used: 1e9,
      total: null,
      remaining: null,
      status: 'unlimited',
    });
  });
});

describe('idempotency', () => {
  test('one key, many times at once, spends once', async () => {
    const customer = await app.signUpOn('solo');
    const answers = (await atOnce(20, () => spend(customer, 7, 'once'))).map((answer) => expectOk(answer));
    expect(answers.filter((answer) => !answer.replayed)).toHaveLength(1);
    expect(answers.every((answer) => answer.remaining === 43)).toBe(true);
    expectError(await spend(customer, 8, 'once'), 422, 'IdempotencyKeyReused');
    expect((await meterOf(customer)).used).toBe(7);
  });

  test('a refusal leaves the key free, and a repeat is answered even when nothing is left', async () => {
    const customer = await app.signUp();
    expectError(await spend(customer, 5, 'k'), 403, 'CreditsExhausted');
    await grant(customer, { amount: 5 });
    const first = expectOk(await spend(customer, 5, 'k'));
    expect(expectOk(await spend(customer, 5, 'k'))).toEqual({ ...first, replayed: true });
  });

  test('a key belongs to one organisation and route, for a day', async () => {
    const [one, other] = await atOnce(2, () => app.signUpOn('solo'));
    const grantOnce = () => app.service.post(`/orgs/${one!.orgId}/grants`, { amount: 3 }, { 'idempotency-key': 'k' });
    expect(expectOk(await spend(one!, 1, 'k')).replayed).toBeUndefined();
    expect(expectOk(await spend(other!, 1, 'k')).replayed).toBeUndefined();
    const granted = expectOk(await grantOnce(), 201);
    expect(expectOk(await grantOnce(), 201)).toEqual({ ...granted, replayed: true });
    app.clock.advance({ hours: 24 });
    expect(expectOk(await spend(one!, 2, 'k'))).toMatchObject({ used: 3, extra: 3 });
  });
});

describe('holds', () => {
  test('a hold lowers what remains, and settles once', async () => {
    const customer = await app.signUpOn('solo');
    const { id } = await hold(customer, 30);
    expect(id).toMatch(/^hld_/);
    expect(await meterOf(customer)).toMatchObject({ used: 0, remaining: 20 });
    expectError(await spend(customer, 21), 403, 'CreditsExhausted');
    expect(tally(await atOnce(10, () => app.service.post(`/holds/${id}/settle`, { amount: 12 })))).toEqual({ 200: 10 });
    expect(await meterOf(customer)).toMatchObject({ used: 12, remaining: 38 });
    expectError(await app.service.post(`/holds/${id}/settle`, { amount: 13 }), 409, 'HoldClosed');
    expectError(await app.service.post(`/holds/${id}/release`), 409, 'HoldClosed');
  });

  test('an open hold can be renewed, and counts once', async () => {
    const customer = await app.signUpOn('solo');
    const { id, expiresAt } = await hold(customer, 30, 60);
    const renew = (ttlSeconds: number) => app.service.post(`/holds/${id}/renew`, { ttlSeconds });
    expect(tally(await atOnce(10, () => renew(600)))).toEqual({ 200: 10 });
    const renewed = expectOk(await renew(600));
    expect(renewed).toMatchObject({ id, amount: 30, remaining: 20 });
    expect(Date.parse(renewed.expiresAt) - Date.parse(expiresAt)).toBeGreaterThan(500_000);
    expectError(await renew(0), 400, 'ValidationFailed');
    expect(expectOk(await app.service.post(`/holds/${id}/release`)).remaining).toBe(50);
    expectError(await renew(600), 409, 'HoldClosed');
    expectError(await app.service.post('/holds/none/renew'), 404, 'NotFound');
  });

  test("a customer's request is busy while held, free after a release, and answered after a settlement", async () => {
    const customer = await app.signUpOn('solo');
    const request = { key: 'one', fingerprint: 'a' };
    const place = (headers = {}) => app.service.post(`/orgs/${customer.orgId}/holds`, { amount: 30, request }, headers);
    expectError(await place({ 'idempotency-key': 'too' }), 400, 'ValidationFailed');
    const first = expectOk(await place(), 201);
    expectError(await place(), 409, 'RequestInProgress');
    expectOk(await app.service.post(`/holds/${first.id}/release`));
    const { id } = expectOk(await place(), 201);
    expectOk(await app.service.post(`/holds/${id}/settle`, { request, answer: 'Done.' }));
    expect(expectOk(await place(), 201)).toMatchObject({ id, replayed: true, answer: 'Done.' });
    expect(await meterOf(customer)).toMatchObject({ used: 30, remaining: 20 });
  });

  test('a hold says when it expires, and is placed and settled once for a key', async () => {
    const customer = await app.signUpOn('solo');
    const keyed = (path: string, body: object) => app.service.post(path, body, { 'idempotency-key': 'k' });
    const place = () => keyed(`/orgs/${customer.orgId}/holds`, { amount: 10, ttlSeconds: 90 });
    const placed = expectOk(await place(), 201);
    expect(Date.parse(placed.expiresAt) - app.clock.now().getTime()).toBe(90_000);
    expect(expectOk(await place(), 201)).toEqual({ ...placed, replayed: true });
    expect((await meterOf(customer)).remaining).toBe(40);

    const settle = () => keyed(`/holds/${placed.id}/settle`, { amount: 4 });
    const settled = expectOk(await settle());
    expect(expectOk(await settle())).toEqual({ ...settled, replayed: true });
    expect(await meterOf(customer)).toMatchObject({ used: 4, remaining: 46 });
  });

  test('a released hold costs nothing, and cannot be settled', async () => {
    const customer = await app.signUpOn('solo');
    const { id } = await hold(customer, 50);
    expect(expectOk(await app.service.post(`/holds/${id}/release`)).remaining).toBe(50);
    expect(expectOk(await app.service.post(`/holds/${id}/release`)).replayed).toBe(true);
    expectError(await app.service.post(`/holds/${id}/settle`), 409, 'HoldClosed');
    expectError(await app.service.post('/holds/hld_none/settle'), 404, 'NotFound');
  });

  test('an expired hold comes back; its late settlement is a debt that the next credits repay', async () => {
    const customer = await app.signUpOn('solo');
    const { id } = await hold(customer, 50, 60);
    app.clock.advance({ seconds: 60 });
    expectOk(await spend(customer, 40));
    await app.runRoutine('sweep');
    expect(expectOk(await app.service.post(`/holds/${id}/settle`))).toMatchObject({ used: 50, remaining: 0, debt: 40 });
    expect(await grant(customer, { amount: 30 })).toMatchObject({ extra: 0, remaining: 0, debt: 10 });
    expect(expectError(await spend(customer, 1), 403, 'CreditsExhausted').message).toContain('a debt of 10,');
    app.clock.advance({ days: 31 });
    expect(await meterOf(customer)).not.toHaveProperty('debt');
    expect(await meterOf(customer)).toMatchObject({ used: 10, remaining: 40 });
  });
});

describe('grants and periods', () => {
  test('the allowance is spent first, then grants by earliest expiry', async () => {
    const customer = await app.signUpOn('solo');
    const inDays = (days: number) => new Date(app.clock.now().getTime() + days * 86_400_000);
    await grant(customer, { amount: 10 });
    await grant(customer, { amount: 10, expiresAt: inDays(5) });
    await grant(customer, { amount: 10, expiresAt: inDays(2) });
    expect(expectOk(await spend(customer, 55))).toMatchObject({ used: 50, extra: 25 });
    app.clock.advance({ days: 2 });
    expect((await meterOf(customer)).extra).toBe(20);
    app.clock.advance({ days: 3 });
    expect(expectOk(await spend(customer, 1)).extra).toBe(9);
    const expired = await app.service.post(`/orgs/${customer.orgId}/grants`, { amount: 1, expiresAt: inDays(-1) });
    expectError(expired, 400, 'ValidationFailed');
  });

  test('a change of plan changes the allowance and keeps what was used', async () => {
    const customer = await app.signUpOn('pro');
    expectOk(await spend(customer, 70));
    expectOk(await app.service.put(`/orgs/${customer.orgId}/plan`, { plan: 'solo' }));
    expect(await meterOf(customer)).toMatchObject({ used: 70, total: 50, remaining: 0 });
    expectOk(await app.service.put(`/orgs/${customer.orgId}/plan`, { plan: 'team' }));
    expect(await meterOf(customer)).toMatchObject({ used: 70, total: 2000, remaining: 1930 });
  });

  test('an anchor on 31 January resets on the last day of shorter months', async () => {
    app.clock.set('2032-01-31T10:00:00Z');
    const customer = await app.signUpOn('solo');
    for (const day of ['02-29', '03-31', '04-30', '05-31']) {
      const resetDate = `2032-${day}T10:00:00Z`;
      expect(expectOk(await spend(customer, 50))).toMatchObject({ used: 50, resetDate });
      app.clock.set(new Date(Date.parse(resetDate) - 1));
      expectError(await spend(customer, 1), 403, 'CreditsExhausted', { resetDate });
      app.clock.set(resetDate);
    }
  });
});

describe('the ledger', () => {
  test('agrees with every balance after all of the above, and cannot be changed', async () => {
    expectOk(await spend(await app.signUpOn('solo'), 1));
    expect(expectOk(await app.service.get('/ledger/audit'))).toEqual({ ok: true, mismatches: [] });
    await expect(app.sql('delete from plangate.ledger')).rejects.toThrow(/append-only/);
  });

  test('the audit names a balance that was changed past it', async () => {
    const customer = await app.signUpOn('solo');
    expectOk(await spend(customer, 5));
    await app.sql('update plangate.balances set used = 2 where account_id = $1', [customer.orgId]);
    expect(expectOk(await app.service.get('/ledger/audit'))).toEqual({
      ok: false,
      mismatches: [{ accountId: customer.orgId, meter: 'credits', field: 'used', balance: 2, ledger: 5 }],
    });
  });
});
