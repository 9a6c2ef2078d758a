import { describe, expect, test } from 'vitest';
import { atOnce, expectError, expectOk, tally } from '../support/http.js';
import { creditsOf, planOf, subscriptionOf, useBilling } from './rig.js';

const rig = useBilling({ servePages: false });
const { app } = rig;
const PRICES: Record<string, number> = { solo_month: 1500, solo_year: 15_000, pro_month: 4900, pro_year: 49_000 };
const confirm = (customer: any, quote: string) => customer.org.post('/billing/change', { quote });
const paid = async (customer: any) =>
  (await rig.invoices(customer)).filter(({ status }) => status === 'paid').map((invoice) => invoice.amount_paid);

async function advanceTo(time: string) {
  app.clock.set(time);
  await rig.simulator.advance();
}

describe.each(['flexible', 'classic'] as const)('in %s billing', (billingMode) => {
  const subscriber = (plan: string, interval?: string) => {
    rig.simulator.configure({ billingMode });
    return rig.subscriber(plan, interval);
  };
  const pairs = Object.keys(PRICES).flatMap((from) =>
    Object.keys(PRICES).flatMap((to) => (from === to ? [] : [[from, to]])),
  );

  test.each(pairs)('%s to %s charges what was quoted, now and at the next invoice', async (from, to) => {
    const [[plan, interval], [toPlan, toInterval]] = [from!.split('_'), to!.split('_')];
    const began = +app.clock.now();
    const customer = await subscriber(plan!, interval);
    const periodEnd = (await subscriptionOf(customer)).currentPeriodEnd;
    await rig.advance({ days: 10 });
    const unused = (Date.parse(periodEnd) - +app.clock.now()) / (Date.parse(periodEnd) - began);
    const quote = await rig.quote(customer, { plan: toPlan, interval: toInterval });
    await rig.advance({ seconds: 29 * 60 });
    const { status } = expectOk(await confirm(customer, quote.quote));

    const upgrade = plan === toPlan ? toInterval === 'year' : toPlan === 'pro';
    const fair = upgrade ? PRICES[to!]! * (interval === toInterval ? unused : 1) - PRICES[from!]! * unused : 0;
    expect(Math.abs(quote.amountDue - Math.max(0, fair))).toBeLessThanOrEqual(1);
    expect(quote.lines.reduce((sum: number, { amount }: any) => sum + amount, 0)).toBe(quote.amountDue);
    expect(status).toBe(upgrade ? 'applied' : 'scheduled');
    expect(await paid(customer)).toEqual(upgrade ? [quote.amountDue, PRICES[from!]] : [PRICES[from!]]);
    expect(await planOf(customer)).toBe(upgrade ? toPlan : plan);
    expect(quote.effectiveAt === periodEnd).toBe(!upgrade);

    const renewal = (await subscriptionOf(customer)).currentPeriodEnd;
    expect(Math.abs(Date.parse(renewal) - Date.parse(quote.nextInvoice.date))).toBeLessThanOrEqual(29 * 60_000);
    await advanceTo(renewal);
    expect((await rig.invoices(customer))[0]).toMatchObject({
      total: PRICES[to!],
      amount_paid: quote.nextInvoice.amount,
    });
    expect(await subscriptionOf(customer)).toMatchObject({ plan: toPlan, interval: toInterval, nextPlan: null });
    expect((await rig.stripe.subscriptions.retrieve(customer.subscriptionId)).schedule).toBeNull();
    await rig.dashboard.cancelSubscription(customer.subscriptionId);
  });

  test('while a downgrade waits, another replaces it, and an upgrade credits the plan that was paid for', async () => {
    const customer = await subscriber('pro');
    await rig.change(customer, { plan: 'solo' });
    expect(await rig.change(customer, { plan: 'solo', interval: 'year' })).toMatchObject({
      nextInvoice: { amount: 15_000 },
    });
    expect(await subscriptionOf(customer)).toMatchObject({ plan: 'pro', nextPlan: 'solo', nextInterval: 'year' });
    expect(await rig.change(customer, { plan: 'team' })).toMatchObject({
      amountDue: 10_000,
      nextInvoice: { amount: 14_900 },
    });
    await rig.advance({ days: 32 });
    expect([await planOf(customer), await paid(customer)]).toEqual(['team', [14_900, 10_000, 4900]]);
  });

  test('seats follow the members on both sides of a downgrade, and the kept plan earns no credit', async () => {
    const customer = await subscriber('seats', 'year');
    await rig.change(customer, { interval: 'month' });
    await app.addMember(customer.orgId, 'member');
    await rig.reconcile(customer);
    expect(await subscriptionOf(customer)).toMatchObject({ interval: 'year', nextInterval: 'month' });
    await advanceTo((await subscriptionOf(customer)).currentPeriodEnd);
    expect(await paid(customer)).toEqual([2 * 20_000, 200_000, 200_000]);
  });

  test('seats that wait to be invoiced are charged once, within a month, and where the quote says', async () => {
    const customer = await subscriber('seats');
    await app.addMember(customer.orgId, 'member');
    const { amountDue, nextInvoice } = await rig.change(customer, { interval: 'year' });
    await rig.advance({ days: 31 });
    expect((await paid(customer)).reduce((sum, each) => sum + each)).toBe(400_000);
    if (Date.parse(nextInvoice.date) > +app.clock.now()) await advanceTo(nextInvoice.date);
    expect(await paid(customer)).toEqual([nextInvoice.amount, amountDue, 20_000]);
  });

  test('a subscription that the portal has cancelled stays so through an upgrade, and gets the year it paid', async () => {
    const customer = await subscriber('solo');
    await rig.simulator.portal(await rig.portal(customer), 'cancel');
    expect(await rig.change(customer, { interval: 'year' })).toMatchObject({ amountDue: 13_500, nextInvoice: null });
    const { cancelAt, currentPeriodEnd, interval } = await subscriptionOf(customer);
    expect([cancelAt, interval]).toEqual([currentPeriodEnd, 'year']);
    expectOk(await customer.org.post('/billing/resume'));
    expect((await subscriptionOf(customer)).cancelAt).toBeNull();
  });
});

describe('a quote', () => {
  test('is dead once another has been confirmed, so up, spend, down is not free', async () => {
    const customer = await rig.subscriber('solo');
    const [lower, higher] = [
      await rig.checkout(customer, { plan: 'pro' }),
      await rig.checkout(customer, { plan: 'team' }),
    ];
    await rig.simulator.portal(higher);
    expectOk(await rig.spend(customer, 2000));
    expectError(await app.api.post(lower), 409, 'QuoteExpired');
    expect([await planOf(customer), await paid(customer)]).toEqual(['team', [13_400, 1500]]);
  });

  test.each<[string, (customer: any) => Promise<unknown>]>([
    ['half an hour', () => rig.advance({ seconds: 1800 })],
    [
      'a change in the dashboard',
      (customer) => rig.dashboard.changePrice(customer.subscriptionId, 'pro_month', 'none'),
    ],
    ['a cancellation', (customer) => customer.org.post('/billing/cancel')],
    ['the end of the subscription', (customer) => rig.dashboard.cancelSubscription(customer.subscriptionId)],
    ['a new member', (customer) => app.addMember(customer.orgId, 'member')],
    ['a discount', (customer) => rig.dashboard.discount(customer.subscriptionId, 10)],
    ['a debt on the account', (customer) => rig.stripe.customers.update(customer.stripeId, { balance: 500 })],
  ])('expires with %s, even if no event has come', async (_, happen) => {
    const customer = await rig.subscriber('solo');
    const { quote } = await rig.quote(customer, { plan: 'seats' });
    rig.simulator.webhooks.hold();
    await happen(customer);
    expectError(await confirm(customer, quote), 409, 'QuoteExpired');
    expect(await paid(customer)).toEqual([1500]);
  });

  test('of several that are confirmed at once, and more than once, one is charged', async () => {
    const customer = await rig.subscriber('solo');
    const quotes = [await rig.quote(customer, { plan: 'pro' }), await rig.quote(customer, { plan: 'team' })];
    const answers = await atOnce(8, (n) => confirm(customer, quotes[n % 2].quote) as Promise<any>);
    expect(tally(answers)).toEqual({ 200: 1, QuoteExpired: 7 });
    const winner = quotes[answers.findIndex(({ status }) => status === 200) % 2];
    expect([await planOf(customer), await paid(customer)]).toEqual([winner.plan, [winner.amountDue, 1500]]);
  });

  test('is for its own organisation and its admins', async () => {
    const [customer, other] = [await rig.subscriber('solo'), await rig.subscriber('solo')];
    const { quote } = await rig.quote(customer, { plan: 'pro' });
    expectError(await confirm(other, quote), 409, 'QuoteExpired');
    expectError(await app.api.post(`/billing/quote?token=${quote}`), 409, 'QuoteExpired');
    const member = await app.addMember(customer.orgId, 'member');
    expectError(await member.post(`/orgs/${customer.orgId}/billing/change`, { quote }), 403, 'InsufficientRole');
  });

  test('needs a subscription, and something to change', async () => {
    const [free, customer] = [await app.signUp(), await rig.subscriber('solo')];
    for (const path of ['preview', 'cancel', 'resume'])
      expectError(await free.org.post(`/billing/${path}`), 409, 'NoBillingAccount');
    expectError(await customer.org.post('/billing/preview'), 409, 'AlreadySubscribed');
    for (const plan of ['free', 'gold'])
      expectError(await customer.org.post('/billing/preview', { plan }), 400, 'ValidationFailed');
  });

  test('has a page without the other pages, where a browser confirms it', async () => {
    const customer = await rig.subscriber('solo');
    expectOk(await customer.org.patch('', { name: '<b>Acme</b>' }));
    const url = await rig.checkout(customer, { plan: 'pro' });
    const asBrowser = { headers: { accept: 'text/html' }, redirect: 'manual' } as const;
    const page = await (await fetch(url, asBrowser)).text();
    expect(page).toMatch(/Due now.*\$34\.00/);
    expect(page).not.toContain('<b>');
    expect(await planOf(customer)).toBe('solo');
    const done = await fetch(url, { ...asBrowser, method: 'POST', body: new URLSearchParams() });
    expect([done.status, done.headers.get('location')]).toEqual([303, expect.stringContaining('/billing/success')]);
    expect(await planOf(customer)).toBe('pro');
    const again = await fetch(url, asBrowser);
    expect([again.status, await again.text()]).toEqual([409, expect.stringContaining('Get a new one')]);
  });
});

describe('an upgrade that needs the customer', () => {
  test('counts once 3-D Secure is passed, and only then replaces a waiting downgrade', async () => {
    const customer = await rig.subscriber('pro');
    await rig.change(customer, { plan: 'solo' });
    await rig.dashboard.requireAuthentication(customer.stripeId);
    const { status, url, amountDue } = await rig.change(customer, { plan: 'team' });
    expect(status).toBe('requires_payment');
    expect(await subscriptionOf(customer)).toMatchObject({
      status: 'active',
      plan: 'pro',
      nextPlan: 'team',
      awaitsPayment: true,
    });
    expect((await creditsOf(customer)).total).toBe(500);
    expect((await rig.simulator.payInvoice(url)).amount_paid).toBe(amountDue);
    expect(await subscriptionOf(customer)).toMatchObject({ plan: 'team', nextPlan: null });
    expect((await rig.stripe.subscriptions.retrieve(customer.subscriptionId)).schedule).toBeNull();
  });

  test('lapses unpaid, and the downgrade that waited takes place', async () => {
    const customer = await rig.subscriber('pro');
    await rig.change(customer, { plan: 'solo' });
    await rig.dashboard.failPayments(customer.stripeId);
    expect((await rig.change(customer, { plan: 'team', interval: 'year' })).status).toBe('requires_payment');
    await rig.advance({ days: 1 });
    expect(await subscriptionOf(customer)).toMatchObject({ status: 'active', plan: 'pro', nextPlan: 'solo' });
    await rig.dashboard.restorePayments(customer.stripeId);
    await rig.advance({ days: 31 });
    expect([await planOf(customer), await paid(customer)]).toEqual(['solo', [1500, 4900]]);
  });

  test.each<[string, (customer: any) => Promise<unknown>]>([
    ['undone', async (customer) => expectOk(await customer.org.delete('/billing/change'))],
    ['replaced', (customer) => rig.change(customer, { plan: 'pro' })],
    ['overtaken by a cancellation', async (customer) => expectOk(await customer.org.post('/billing/cancel'))],
  ])('can no longer be paid once it is %s', async (_, withdraw) => {
    const customer = await rig.subscriber('solo');
    await rig.dashboard.requireAuthentication(customer.stripeId);
    const { url } = await rig.change(customer, { plan: 'team' });
    await withdraw(customer);
    await expect(rig.simulator.payInvoice(url)).rejects.toThrow('void');
    expect(await planOf(customer)).toBe('solo');
  });
});

test('a downgrade is undone by either way, and costs nothing', async () => {
  const customer = await rig.subscriber('pro');
  await rig.change(customer, { plan: 'solo' });
  expectError(await customer.org.post('/billing/preview', { plan: 'solo' }), 409, 'AlreadySubscribed');
  expectOk(await customer.org.delete('/billing/change'));
  expect((await subscriptionOf(customer)).nextPlan).toBeNull();
  expectOk(await customer.org.delete('/billing/change'));
  await rig.change(customer, { plan: 'solo' });
  expect(await rig.change(customer, { plan: 'pro' })).toMatchObject({
    status: 'applied',
    amountDue: 0,
    nextInvoice: { amount: 4900 },
  });
  await rig.advance({ days: 32 });
  expect(await paid(customer)).toEqual([4900, 4900]);
});

test.each([
  ['ends', false, 'free', [4900]],
  ['is resumed, and the downgrade with it', true, 'solo', [1500, 4900]],
])('a subscription that is cancelled while a downgrade waits %s', async (_, resumes, plan, amounts) => {
  const customer = await rig.subscriber('pro');
  await rig.change(customer, { plan: 'solo' });
  expectOk(await customer.org.post('/billing/cancel', { reason: 'Too dear' }));
  const { cancelAt, currentPeriodEnd } = await subscriptionOf(customer);
  expect(cancelAt).toBe(currentPeriodEnd);
  expect((await rig.stripe.subscriptions.retrieve(customer.subscriptionId)).cancellation_details?.comment).toBe(
    'Too dear',
  );
  if (resumes) expectOk(await customer.org.post('/billing/resume'));
  await rig.advance({ days: 32 });
  expect([await planOf(customer), await paid(customer)]).toEqual([plan, amounts]);
});

test('a discounted subscriber who takes their time over a new interval pays what was quoted', async () => {
  const customer = await rig.subscriber('seats');
  await rig.dashboard.discount(customer.subscriptionId, 50);
  const { quote, amountDue } = await rig.quote(customer, { interval: 'year' });
  await rig.advance({ seconds: 29 * 60 });
  expectOk(await confirm(customer, quote));
  expect(await paid(customer)).toEqual([amountDue, 20_000]);
});

test('an allowance by seat follows the seats that Stripe bills', async () => {
  const customer = await rig.subscriber('seats');
  await app.addMember(customer.orgId, 'member');
  const seats = async () =>
    (await app.sql('select seats from plangate.plan_terms where org_id = $1', [customer.orgId]))[0].seats;
  expect(await seats()).toBe(1);
  await rig.reconcile(customer);
  expect(await seats()).toBe(2);
});

test('during a trial a downgrade is immediate and free, and an upgrade ends the trial', async () => {
  const customer = await rig.subscriber('team');
  const { currentPeriodEnd } = await subscriptionOf(customer);
  expect(await rig.change(customer, { plan: 'solo', interval: 'year' })).toMatchObject({
    status: 'applied',
    amountDue: 0,
    nextInvoice: { amount: 15_000, date: currentPeriodEnd },
  });
  expect(await subscriptionOf(customer)).toMatchObject({ status: 'trialing', plan: 'solo' });
  expect(await rig.change(customer, { plan: 'pro', interval: 'month' })).toMatchObject({ amountDue: 4900 });
  expect(await subscriptionOf(customer)).toMatchObject({ status: 'active', plan: 'pro' });
});

test("the operator's own item and discount go through an upgrade and a downgrade", async () => {
  const customer = await rig.subscriber('solo');
  const recurring = { interval: 'month' } as const;
  const support = await rig.stripe.prices.create({
    currency: 'usd',
    unit_amount: 1000,
    recurring,
    product_data: { name: 'Support' },
  });
  await rig.dashboard.updateSubscription(customer.subscriptionId, {
    items: [{ price: support.id }],
    proration_behavior: 'none',
  });
  await rig.dashboard.discount(customer.subscriptionId, 50);
  expectError(await customer.org.post('/billing/preview', { interval: 'year' }), 409, 'Conflict');
  const up = await rig.change(customer, { plan: 'team' });
  expect(up.nextInvoice.amount).toBe((14_900 + 1000) / 2);
  const down = await rig.change(customer, { plan: 'pro' });
  await rig.advance({ days: 32 });
  expect(down.nextInvoice.amount).toBe((4900 + 1000) / 2);
  expect([await planOf(customer), await paid(customer)]).toEqual(['pro', [2950, up.amountDue, 1500]]);
});

test("an operator's longer schedule is not replaced", async () => {
  const customer = await rig.subscriber('pro');
  const { id } = await rig.stripe.subscriptionSchedules.create({ from_subscription: customer.subscriptionId });
  await rig.stripe.subscriptionSchedules.update(id, { end_behavior: 'cancel' });
  expectError(await customer.org.post('/billing/preview', { plan: 'solo' }), 409, 'Conflict');
  expect((await rig.stripe.subscriptionSchedules.retrieve(id)).status).toBe('active');
});
