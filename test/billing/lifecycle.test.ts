import { describe, expect, test } from 'vitest';
import { Events } from '../../src/database/index.js';
import { expectError, expectOk } from '../support/http.js';
import { creditsOf, entitlements, planOf, useBilling } from './rig.js';

describe('with the usual grace period', () => {
  const rig = useBilling({ runJobs: true });
  const { app } = rig;

  test('cancel_at without cancel_at_period_end is shown as ending; cleared, it renews', async () => {
    const customer = await rig.subscriber('pro');
    await rig.simulator.portal(await rig.portal(customer), 'cancel');
    expect((await rig.stripe.subscriptions.retrieve(customer.subscriptionId)).cancel_at_period_end).toBe(false);
    const { plan, subscription } = await entitlements(customer);
    expect([plan, subscription.cancelAt]).toEqual(['pro', subscription.currentPeriodEnd]);
    await rig.simulator.portal(await rig.portal(customer), 'resume');
    await rig.advance({ days: 32 });
    expect(await entitlements(customer)).toMatchObject({ plan: 'pro', subscription: { cancelAt: null } });
  });

  test('with no event, a cancellation ends on time and a renewal does not', async () => {
    const [leaving, staying] = [await rig.subscriber('pro'), await rig.subscriber('pro')];
    await rig.dashboard.updateSubscription(leaving.subscriptionId, { cancel_at_period_end: true });
    rig.simulator.webhooks.hold();
    await rig.advance({ days: 40 });
    expect([await planOf(leaving), await planOf(staying)]).toEqual(['free', 'pro']);
  });

  test('a downgrade waits for the end of the period, and earns no credit at Stripe', async () => {
    const customer = await rig.subscriber('pro');
    await rig.advance({ days: 1 });
    await rig.simulator.portal(await rig.checkout(customer, { plan: 'solo' }));
    expect(await entitlements(customer)).toMatchObject({
      plan: 'pro',
      subscription: { plan: 'pro', nextPlan: 'solo' },
    });
    // Going back costs nothing: the period is paid for.
    await rig.simulator.portal(await rig.checkout(customer, { plan: 'pro' }));
    await rig.simulator.portal(await rig.checkout(customer, { plan: 'solo' }));
    await rig.advance({ days: 31 });
    expect(await entitlements(customer)).toMatchObject({ plan: 'solo', subscription: { nextPlan: null } });
    const { data } = expectOk(await customer.org.get('/billing/invoices'));
    expect(data.map(({ amountPaid }: any) => amountPaid)).toEqual([1500, 4900]);
  });

  test("a downgrade on the period's last day waits too", async () => {
    const customer = await rig.subscriber('pro');
    app.clock.set((await entitlements(customer)).subscription.currentPeriodEnd);
    await rig.advance({ hours: -12 });
    await rig.simulator.portal(await rig.checkout(customer, { plan: 'solo' }));
    expect(await planOf(customer)).toBe('pro');
    await rig.advance({ hours: 12 });
    expect(await planOf(customer)).toBe('solo');
  });

  test('a yearly price gives a fresh allowance each month, and a change to monthly waits', async () => {
    const customer = await rig.subscriber('pro', 'year');
    expectOk(await rig.spend(customer, 500));
    await rig.simulator.portal(await rig.checkout(customer, { plan: 'pro', interval: 'month' }));
    await rig.advance({ days: 31 });
    expect(await entitlements(customer)).toMatchObject({
      subscription: { interval: 'year' },
      meters: { credits: { remaining: 500 } },
    });
  });

  test.each(['month', 'year'])('an upgrade to a price for a %s counts only once it is paid', async (interval) => {
    const customer = await rig.subscriber('solo');
    await rig.dashboard.failPayments(customer.stripeId);
    await rig.dashboard.changePrice(customer.subscriptionId, `team_${interval}`, 'always_invoice');
    expect(await entitlements(customer)).toMatchObject({
      plan: 'solo',
      subscription: { nextPlan: 'team', awaitsPayment: true },
    });
    await rig.dashboard.restorePayments(customer.stripeId);
    expect(await planOf(customer)).toBe('team');
  });

  test('trial, cancel, subscribe again: no second trial, nor in a new organisation', async () => {
    const customer = await rig.subscriber('team');
    const { subscription, trialEndsAt } = await entitlements(customer);
    expect([subscription.status, trialEndsAt]).toEqual(['trialing', subscription.currentPeriodEnd]);
    expectOk(await rig.spend(customer, 2000));
    rig.simulator.webhooks.hold();
    await rig.dashboard.cancelSubscription(customer.subscriptionId);
    rig.simulator.webhooks.drop();
    expect((await rig.simulator.pay(await rig.checkout(customer, { plan: 'team' }))).amount_total).toBe(14_900);
    expect(await creditsOf(customer)).toMatchObject({ used: 0, remaining: 2000 });

    const { id } = expectOk(await customer.post('/orgs', { name: 'Second' }), 201);
    const { url } = expectOk(await customer.post(`/orgs/${id}/billing/checkout`, { plan: 'team' }));
    expect((await rig.simulator.pay(url)).amount_total).toBe(14_900);
  });

  test('past_due: gates, limits and credits follow one grace period, and the owner gets one mail', async () => {
    const customer = await rig.subscriber('pro');
    const failures: unknown[] = [];
    app.resolve(Events).after('payment.failed', (event) => event.orgId === customer.orgId && failures.push(event));
    const claim = (id: number) => app.service.put(`/orgs/${customer.orgId}/resources/projects/${id}`);
    const attempts = async (id: number) =>
      [await customer.org.get('/check?feature=export'), await claim(id), await rig.spend(customer, 1)].map(
        ({ body }) => body.error,
      );
    expectOk(await claim(0));
    await rig.dashboard.failPayments(customer.stripeId, { afterLastRetry: 'unpaid' });
    const renewal = new Date((await entitlements(customer)).subscription.currentPeriodEnd);

    // The news comes three days late, and the grace period still counts from the failure.
    app.clock.set(renewal);
    await rig.advance({ days: 3 });
    await rig.advance({ days: 4, seconds: -1 });
    expect(await attempts(1)).toEqual([undefined, undefined, undefined]);
    await rig.advance({ seconds: 1 });
    expect(await attempts(2)).toEqual(['PlanLimitExceeded', 'ResourceLimitExceeded', 'CreditsExhausted']);
    expectError(await customer.org.post('/billing/checkout', { plan: 'solo' }), 409, 'AlreadySubscribed');

    await rig.advance({ days: 15 });
    expect(await entitlements(customer)).toMatchObject({ plan: 'free', subscription: { status: 'unpaid' } });
    await rig.dashboard.restorePayments(customer.stripeId);
    expect(await creditsOf(customer)).toMatchObject({ total: 500, used: 1 });

    await app.runJobs();
    const mails = app.smtp.all(customer.email).filter(({ subject }) => subject.includes('payment'));
    expect(mails).toMatchObject([{ link: `${app.url}/app/${customer.slug}/settings/billing` }]);
    const graceEndsAt = new Date(+renewal + 7 * 86_400_000).toISOString().replace('.000', '');
    expect(failures).toEqual([{ orgId: customer.orgId, invoiceId: expect.stringMatching(/^in_/), graceEndsAt }]);
  });

  test('a subscription by bank debit is pending until the money arrives', async () => {
    const customer = await app.signUp();
    const first = await rig.simulator.pay(await rig.checkout(customer, { plan: 'pro' }), { method: 'delayed' });
    expect(await entitlements(customer)).toMatchObject({ plan: 'free', subscription: { status: 'incomplete' } });
    expectError(await customer.org.post('/billing/checkout', { plan: 'pro' }), 409, 'AlreadySubscribed');
    await rig.simulator.settle(first, 'failed');
    expect(await planOf(customer)).toBe('free');

    const second = await rig.simulator.pay(await rig.checkout(customer, { plan: 'pro' }), { method: 'delayed' });
    await rig.simulator.settle(second);
    expect(await planOf(customer)).toBe('pro');
    expect((await rig.stripe.subscriptions.list({ customer: first.customer as string })).data).toHaveLength(1);
  });

  test('paused collection keeps the plan and is shown; the status paused does not', async () => {
    const customer = await rig.subscriber('pro');
    await rig.dashboard.updateSubscription(customer.subscriptionId, { pause_collection: { behavior: 'void' } });
    await rig.advance({ days: 35 });
    expect(await entitlements(customer)).toMatchObject({ plan: 'pro', subscription: { collectionPaused: true } });
    await rig.dashboard.pauseSubscription(customer.subscriptionId);
    expect(await planOf(customer)).toBe('free');
    await rig.dashboard.resumeSubscription(customer.subscriptionId);
    expect(await planOf(customer)).toBe('pro');
  });

  test('an unknown price or status is reported, and takes nothing away', async () => {
    const customer = await rig.subscriber('pro');
    const price = await rig.stripe.prices.create({
      currency: 'usd',
      unit_amount: 3000,
      recurring: { interval: 'month' },
      product_data: { name: 'Special deal' },
    });
    await rig.dashboard.changePrice(customer.subscriptionId, price.id);
    await rig.dashboard.forceStatus(customer.subscriptionId, 'hibernating');
    expect(await entitlements(customer)).toMatchObject({ plan: 'pro', subscription: { status: 'hibernating' } });
    expect((await rig.reconcile(customer)).problems).toMatchObject([
      { code: 'UnknownPrice' },
      { code: 'UnknownStatus' },
    ]);

    await rig.stripe.prices.update(price.id, { metadata: { plangate_plan: 'team' } });
    await rig.dashboard.forceStatus(customer.subscriptionId, 'active');
    expect(await planOf(customer)).toBe('team');
  });

  test('the quantity of a per-seat price follows the members', async () => {
    const owner = await app.signUp();
    const members = [await app.addMember(owner.orgId, 'member'), await app.addMember(owner.orgId, 'member')];
    const { subscription } = await rig.simulator.pay(await rig.checkout(owner, { plan: 'seats' }));
    const seats = async () => {
      await app.runJobs();
      await rig.simulator.webhooks.flush();
      await app.runJobs();
      return (await rig.stripe.subscriptions.retrieve(subscription as string)).items.data[0]!.quantity;
    };
    expect(await seats()).toBe(3);
    for (const answer of await Promise.all(members.map(({ id }) => owner.org.delete(`/members/${id}`))))
      expectOk(answer);
    expect(await seats()).toBe(1);

    const guest = await app.signUp();
    expectOk(await owner.org.post('/invitations', { email: guest.email, role: 'member' }), 201);
    expectOk(
      await guest.post('/invitations/accept', { token: (await app.smtp.next(guest.email, /invit|join/i)).token }),
    );
    expect(await seats()).toBe(2);

    await app.addMember(owner.orgId, 'viewer');
    expect((await rig.reconcile(owner)).changes).toMatchObject([{ kind: 'seats', before: '2', after: '3' }]);
  });

  test('deleting a paying organisation cancels its subscription, though Stripe is down just then', async () => {
    const customer = await rig.subscriber('pro');
    const openPack = await rig.checkout(customer, { pack: 'small' });
    const status = async () => (await rig.stripe.subscriptions.retrieve(customer.subscriptionId)).status;
    rig.simulator.faults.inject({ answer: 429 });
    expectOk(await customer.org.delete(''));
    await app.runJobs();
    rig.simulator.faults.clear();
    expect(await status()).toBe('active');
    await app.runJobs();
    expect(await status()).toBe('canceled');
    await expect(rig.simulator.pay(openPack)).rejects.toThrow('expired');

    const late = await rig.dashboard.createSubscription(customer.stripeId, 'pro_month');
    await app.runJobs();
    expect((await rig.stripe.subscriptions.retrieve(late.id)).status).toBe('canceled');
    await rig.simulator.webhooks.flush();
    expect(rig.simulator.webhooks.pending).toEqual([]);
  });
});

describe('with no grace period', () => {
  const rig = useBilling({ pastDueGraceDays: '0', runJobs: true });

  test("the plan stops at the failure, even where Stripe's clock is ahead", async () => {
    const customer = await rig.subscriber('pro');
    await rig.dashboard.failPayments(customer.stripeId);
    await rig.simulator.advance({ days: 31 });
    expect(await entitlements(customer)).toMatchObject({ plan: 'free', subscription: { status: 'past_due' } });
    expect((await rig.app.smtp.next(customer.email, /payment/)).text).toContain('suspended');
  });
});
