import { describe, expect, test, vi } from 'vitest';
import { startApp } from '../support/app.js';
import { expectError, expectOk } from '../support/http.js';
import { ONE_TOP_UP, REFILL, TOP_UP_CATALOG, topUpOf, useTopUps } from './top-up-rig.js';

describe('by reconciliation', () => {
  const { rig, app, buyer, agreed, topUps, charges, outcome } = useTopUps();
  const replica = (options: object) =>
    startApp({ ...rig.settings, databaseUrl: app.options.databaseUrl, clock: app.clock, runJobs: false, ...options });
  const spent = async (customer: Awaited<ReturnType<typeof buyer>>) =>
    expectOk(await customer.org.get('/billing/spending')).spent;

  test('the agreement says who agreed, when, and to what', async () => {
    const customer = await buyer();
    expect(await topUpOf(customer)).toMatchObject({ status: 'off', agreement: null, packs: ['refill', 'brief'] });
    const terms = expectOk(await customer.org.post('/billing/top-up/preview', REFILL));
    expect(terms).toEqual({
      amount: 1000,
      currency: 'usd',
      text: 'Whenever the balance falls below 20 credits, buy 100 credits and charge $10.00 to the saved payment method, until this is turned off.',
    });
    const agreement = { ...terms, userId: customer.id, at: expect.any(String) };
    expect(expectOk(await customer.org.put('/billing/top-up', REFILL))).toMatchObject({
      ...REFILL,
      status: 'active',
      agreement,
    });
    expectOk(await customer.org.delete('/billing/top-up'));
    const sql = "select details from plangate.audit_log where org_id = $1 and action = 'billing.top_up_agreed'";
    expect(await app.sql(sql, [customer.orgId])).toMatchObject([{ details: terms }]);
    expectOk(await rig.spend(customer, 100));
    await rig.reconcile(customer);
    expect(await outcome(customer)).toEqual({ charged: [1000], invoices: [], remaining: 0 });
  });

  test('it is refused without a saved method, the plan, the role, or sense', async () => {
    const [stranger, customer] = [await app.signUp(), await buyer()];
    expectError(await stranger.org.put('/billing/top-up', REFILL), 409, 'NoBillingAccount');
    expectError(await customer.org.put('/billing/top-up', { pack: 'brief', below: 5 }), 403, 'PlanLimitExceeded');
    for (const wrong of [{ pack: 'small', count: 1 }, { count: 21 }, { below: 0 }, { below: 0.5 }, { below: 1001 }]) {
      expectError(await customer.org.put('/billing/top-up', { ...REFILL, ...wrong }), 400, 'ValidationFailed');
    }
    const member = await app.addMember(customer.orgId, 'member');
    expect((await member.put(`/orgs/${customer.orgId}/billing/top-up`, REFILL)).status).toBe(403);
  });

  test('it buys below the mark and not at it, and the purchase is listed', async () => {
    const customer = await agreed(80);
    await rig.reconcile(customer);
    expect(await topUps(customer)).toEqual([]);
    expectOk(await rig.spend(customer, 10));
    await rig.reconcile(customer);
    await rig.reconcile(customer);
    expect(await outcome(customer)).toEqual(ONE_TOP_UP);
    expect(expectOk(await customer.org.get('/billing/purchases')).data).toContainEqual(
      expect.objectContaining({ automatic: true, status: 'paid', quantity: 100, amount: 1000 }),
    );
  });

  test("a subscriber's allowance counts, their card pays, and a lost plan pauses it", async () => {
    const customer = await rig.subscriber('pro');
    expectOk(await customer.org.put('/billing/top-up', { pack: 'brief', below: 120 }));
    expectOk(await rig.spend(customer, 460));
    await rig.reconcile(customer);
    expect(await outcome(customer)).toMatchObject({ charged: [4900, 500, 500], remaining: 140 });
    await rig.dashboard.cancelSubscription(customer.subscriptionId);
    await rig.reconcile(customer);
    expect(await topUpOf(customer)).toMatchObject({ status: 'paused', reason: 'plan' });
    expect(await topUps(customer)).toHaveLength(2);
  });

  test('a decline stops it, and is not tried again until the customer agrees anew', async () => {
    const customer = await agreed();
    await rig.dashboard.failPayments(customer.stripeId);
    await rig.reconcile(customer);
    expect(await topUpOf(customer)).toMatchObject({ status: 'stopped', enabled: false, reason: 'declined' });
    await rig.dashboard.restorePayments(customer.stripeId);
    await rig.advance({ days: 6 });
    await rig.reconcile(customer);
    expect(await outcome(customer)).toEqual({ charged: [1000, 'failed'], invoices: ['open'], remaining: 10 });

    expectOk(await customer.org.put('/billing/top-up', REFILL));
    await rig.reconcile(customer);
    expect(await outcome(customer)).toEqual({
      charged: [1000, 'failed', 1000],
      invoices: ['void', 'paid'],
      remaining: 110,
    });
    expect(await spent(customer)).toBe(1000);
  });

  test('an invoice that nobody pays is voided after a week', async () => {
    const customer = await agreed();
    await rig.dashboard.requireAuthentication(customer.stripeId);
    await rig.reconcile(customer);
    await rig.advance({ days: 7 });
    await rig.reconcile(customer);
    expect(await outcome(customer)).toMatchObject({ invoices: ['void'], remaining: 10 });
    expect(await topUpOf(customer)).toMatchObject({ status: 'stopped', paymentUrl: null });
    expect(await spent(customer)).toBe(0);
  });

  test('a bank debit gives its credits when it clears, and nothing else is bought meanwhile', async () => {
    const customer = await agreed();
    await rig.dashboard.payByDebit(customer.stripeId);
    await rig.reconcile(customer);
    expectOk(await rig.spend(customer, 10));
    await rig.advance({ days: 8 });
    await rig.reconcile(customer);
    expect(await outcome(customer)).toMatchObject({ invoices: ['open'], remaining: 0 });
    expect([(await topUpOf(customer)).status, await spent(customer)]).toEqual(['active', 1000]);

    // It is too late to withdraw it.
    expectOk(await customer.org.delete('/billing/top-up'));
    await rig.reconcile(customer);
    await rig.simulator.settleInvoice((await topUps(customer))[0]!);
    expect(await outcome(customer)).toEqual({ ...ONE_TOP_UP, remaining: 100 });
  });

  test('a bank debit that fails stops it, even if that event is lost', async () => {
    const customer = await agreed();
    await rig.dashboard.payByDebit(customer.stripeId);
    await rig.reconcile(customer);
    await rig.simulator.webhooks.flush();
    rig.simulator.webhooks.hold();
    await rig.simulator.settleInvoice((await topUps(customer))[0]!, 'failed');
    rig.simulator.webhooks.drop();
    await rig.reconcile(customer);
    expect(await topUpOf(customer)).toMatchObject({ status: 'stopped', reason: 'declined' });
    expect(await outcome(customer)).toEqual({ charged: [1000, 'failed'], invoices: ['open'], remaining: 10 });
  });

  test('a card that has been removed stops it, with no invoice', async () => {
    const customer = await agreed();
    const [card] = (await rig.stripe.customers.listPaymentMethods(customer.stripeId)).data;
    await rig.stripe.paymentMethods.detach(card!.id);
    await rig.reconcile(customer);
    expect(await topUpOf(customer)).toMatchObject({ status: 'stopped', reason: 'no-payment-method' });
    expect([await topUps(customer), await spent(customer)]).toEqual([[], 0]);
  });

  test('the spend limit pauses it until it is raised, or the period ends', async () => {
    const customer = await agreed();
    const spendAndCount = async (amount: number) => {
      if (amount) expectOk(await rig.spend(customer, amount));
      await rig.reconcile(customer);
      return (await topUps(customer)).length;
    };
    expectOk(await customer.org.put('/billing/spending', { limit: 1999 }));
    expect([await spendAndCount(0), await spendAndCount(100)]).toEqual([1, 1]);
    expect(await topUpOf(customer)).toMatchObject({ status: 'paused', reason: 'limit' });
    expectOk(await customer.org.put('/billing/spending', { limit: 2000 }));
    expect([await spendAndCount(0), await spendAndCount(100)]).toEqual([2, 2]);
    await rig.advance({ days: 31 });
    expect(await spendAndCount(0)).toBe(3);
    expect(await topUpOf(customer)).toMatchObject({ status: 'active', reason: null });
  });

  test('a refund takes its share back, and stops it only where it would be bought again', async () => {
    const customer = await agreed();
    await rig.reconcile(customer);
    const charge = (await charges(customer))[1]!;
    await rig.dashboard.refund(charge, 250);
    expect([(await outcome(customer)).remaining, (await topUpOf(customer)).status]).toEqual([85, 'active']);
    await rig.dashboard.refund(charge);
    await rig.reconcile(customer);
    expect(await outcome(customer)).toEqual({ ...ONE_TOP_UP, remaining: 10 });
    expect(await topUpOf(customer)).toMatchObject({ status: 'stopped', reason: 'refunded' });
  });

  test('a dispute takes the credits and stops it, also after the customer is deleted at Stripe', async () => {
    const customer = await agreed();
    await rig.reconcile(customer);
    const charge = (await charges(customer))[1]!;
    await rig.dashboard.deleteCustomer(customer.stripeId);
    await rig.checkout(customer, { pack: 'small' });
    const dispute = await rig.dashboard.dispute(charge);
    expect([(await outcome(customer)).remaining, (await topUpOf(customer)).reason]).toEqual([10, 'disputed']);
    await rig.dashboard.closeDispute(dispute, 'won');
    expect([(await outcome(customer)).remaining, (await topUpOf(customer)).reason]).toEqual([110, 'disputed']);
  });

  test('a price that was not agreed to is never charged', async () => {
    const customer = await agreed();
    const packs = TOP_UP_CATALOG.packs!.map((pack) => ({ ...pack, price: { amount: 600, currency: 'usd' } }));
    const dearer = await replica({ catalog: { ...TOP_UP_CATALOG, packs } });
    expectOk(await dearer.service.post('/billing/reconcile', { org: customer.orgId }));
    expect(await topUpOf(customer)).toMatchObject({ status: 'stopped', reason: 'terms-changed' });
    expect(await topUps(customer)).toEqual([]);
  });

  test('with Stripe Tax the tax is added, and a customer with no address is told', async () => {
    const taxed = await replica({ catalog: TOP_UP_CATALOG, stripeTax: 'automatic' });
    const [known, unknown] = [await agreed(), await agreed()];
    await rig.stripe.customers.update(known.stripeId, { address: { country: 'US', postal_code: '10001' } });
    for (const { orgId } of [known, unknown]) expectOk(await taxed.service.post('/billing/reconcile', { org: orgId }));
    expect(await outcome(known)).toEqual({ ...ONE_TOP_UP, charged: [1000, 1100] });
    expect(await topUpOf(unknown)).toMatchObject({ status: 'stopped', reason: 'refused' });
  });

  test('where Stripe is the seller, packs are sold and top-up is not offered', async () => {
    const taxCode = 'txcd_10103001';
    await rig.stripe.products.update('plangate_pack_refill', { tax_code: taxCode });
    const managed = await replica({ catalog: TOP_UP_CATALOG, stripeTax: 'managed', stripeTaxCode: taxCode });
    const customer = await managed.signUp();
    await rig.simulator.pay(await rig.checkout(customer, { pack: 'refill' }));
    expect((await topUpOf(customer)).packs).toEqual([]);
    expectError(await customer.org.put('/billing/top-up', REFILL), 409, 'Conflict');
  });
});

describe('by jobs', () => {
  const { rig, app, buyer, agreed, topUps, outcome } = useTopUps({ runJobs: true });
  const eventually = (check: () => Promise<unknown>) => vi.waitFor(check, { timeout: 30_000, interval: 100 });

  test('a spend is enough to set it off', async () => {
    const customer = await buyer();
    expectOk(await customer.org.put('/billing/top-up', REFILL));
    await app.runJobs();
    expectOk(await rig.spend(customer, 90));
    await eventually(async () => expect(await outcome(customer)).toEqual(ONE_TOP_UP));
  });

  test('the routine notices credits that have expired', async () => {
    const customer = await buyer();
    const expiresAt = new Date(+app.clock.now() + 60_000);
    expectOk(await rig.spend(customer, 90));
    expect((await app.service.post(`/orgs/${customer.orgId}/grants`, { amount: 50, expiresAt })).status).toBeLessThan(
      300,
    );
    expectOk(await customer.org.put('/billing/top-up', REFILL));
    await app.runJobs();
    expect(await topUps(customer)).toEqual([]);
    await rig.advance({ hours: 1 });
    await app.runRoutine('billing:top-ups');
    await app.runJobs();
    expect(await outcome(customer)).toEqual(ONE_TOP_UP);
  });

  test('a demand for authentication mails one link, and paying there starts it again', async () => {
    const customer = await agreed(1);
    await rig.dashboard.requireAuthentication(customer.stripeId);
    expectOk(await rig.spend(customer, 89));
    const { link } = await app.smtp.next(customer.email, /top-up has stopped/);
    expect(await topUpOf(customer)).toMatchObject({ reason: 'authentication', paymentUrl: link });
    await rig.reconcile(customer);
    await rig.simulator.payInvoice(link);
    expect(await outcome(customer)).toEqual(ONE_TOP_UP);
    expect(await topUpOf(customer)).toMatchObject({ status: 'active', paymentUrl: null });
    await app.runJobs();
    expect(app.smtp.all(customer.email).filter(({ subject }) => subject.includes('top-up'))).toHaveLength(1);
  });

  test('deleting the organization voids what could still be paid', async () => {
    const customer = await agreed(1);
    await rig.dashboard.failPayments(customer.stripeId);
    expectOk(await rig.spend(customer, 89));
    await app.smtp.next(customer.email, /top-up has stopped/);
    expectOk(await app.service.delete(`/orgs/${customer.orgId}`));
    await app.runJobs();
    expect(await topUps(customer)).toMatchObject([{ status: 'void' }]);
    const unfinished = 'select from plangate.top_up_attempts where org_id = $1 and check_at is not null';
    expect(await app.sql(unfinished, [customer.orgId])).toEqual([]);
  });
});
