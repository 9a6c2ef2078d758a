import { Controller, Post } from '@nestjs/common';
import { ConsumesCredits } from 'plangate';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import type { Customer } from '../support/app.js';
import { expectOk } from '../support/http.js';
import { entitlements, useBilling } from './rig.js';

const prices = (amount: number, more = {}) => [
  { interval: 'month' as const, amount, currency: 'usd', ...more },
  { interval: 'year' as const, amount: amount * 10, currency: 'usd', ...more },
];
const limits = { projects: 5 };
const running: (() => void)[] = [];

@Controller('orgs/:org')
class WorkController {
  @Post('work') @ConsumesCredits(20) work() {
    return new Promise<void>((end) => running.push(end));
  }
}

const host = { controllers: [WorkController] };
const rig = useBilling({}, host, {
  features: { sso: { name: 'Single sign-on' }, agent: { name: 'The agent' } },
  resources: { projects: { one: 'project', many: 'projects' } },
  meters: { credits: { name: 'Credits', unit: 'credits' } },
  plans: [
    { id: 'free', name: 'Free', limits: { projects: 1 } },
    { id: 'old', name: 'Old', hidden: true, limits, prices: prices(100), allowances: { credits: 9999 } },
    {
      id: 'pro',
      name: 'Pro',
      limits,
      steps: [100, 200, 400].map((n) => ({ id: `${n}`, prices: prices(n * 25), allowances: { credits: n } })),
    },
    { id: 'base', name: 'Base', limits, prices: prices(20_000, { includedSeats: 2, extraSeat: 1000 }) },
    {
      id: 'pool',
      name: 'Pool',
      limits,
      prices: prices(30_000, { perSeat: true }),
      seats: { min: 2, freeRoles: ['viewer'] },
      allowances: { credits: { amount: 1000, per: 'seat' } },
    },
    {
      id: 'own',
      name: 'Own',
      limits,
      prices: prices(40_000, { perSeat: true }),
      allowances: { credits: { amount: 20, per: 'member' } },
    },
    { id: 'top', name: 'Top', limits, prices: prices(50_000, { perSeat: true }), allowances: { credits: 5000 } },
  ],
  addons: [
    { id: 'projects', name: 'Project pack', plan: 'pro', max: 5, prices: prices(500), limits: { projects: 10 } },
    { id: 'sso', name: 'SSO', plan: 'base', prices: prices(900), features: ['sso'] },
    {
      id: 'premium',
      name: 'Premium',
      plan: 'own',
      assign: 'member',
      prices: prices(8000),
      allowances: { credits: 80 },
      features: ['agent'],
    },
  ],
});

async function subscriber(order: object) {
  const customer = await rig.app.signUp();
  const session = await rig.simulator.pay(await rig.checkout(customer, order));
  return { ...customer, stripeId: session.customer as string, subscriptionId: session.subscription as string };
}
type Subscriber = Awaited<ReturnType<typeof subscriber>>;

async function settle(customer: Customer) {
  expect(await rig.reconcile(customer)).toMatchObject({ problems: [] });
  await rig.simulator.webhooks.flush();
}

/** The next renewal's total. */
async function renew(customer: Subscriber) {
  const { items } = await rig.stripe.subscriptions.retrieve(customer.subscriptionId);
  await rig.advance({ seconds: items.data[0]!.current_period_end - +rig.app.clock.now() / 1000 + 7200 });
  await settle(customer);
  return (await rig.invoices(customer))[0]!.total;
}

async function quantities({ subscriptionId }: Subscriber) {
  const { items } = await rig.stripe.subscriptions.retrieve(subscriptionId);
  return Object.fromEntries(items.data.map(({ price, quantity }) => [price.unit_amount, quantity]));
}

const state = async ({ orgId }: Customer) => expectOk(await rig.app.service.get(`/orgs/${orgId}/entitlements`));
const spend = ({ orgId }: Customer, id: string, amount: number) =>
  rig.app.service.post(`/orgs/${orgId}/usage`, { amount, user: { id } });
const join = async (customer: Customer, role: 'member' | 'viewer' = 'member') => {
  const member = await rig.app.addMember(customer.orgId, role);
  await settle(customer);
  return member;
};
const patch = async (customer: Customer, userId: string, body: object) => {
  expectOk(await customer.org.patch(`/members/${userId}`, body));
  await settle(customer);
};

describe('steps and add-ons', () => {
  test('what rises is paid now, and what falls waits', async () => {
    const customer = await subscriber({ plan: 'pro', step: '200', addons: { projects: 1 } });
    expect(await state(customer)).toMatchObject({
      step: '200',
      resources: { projects: { limit: 15 } },
      meters: { credits: { total: 200 } },
    });

    const mixed = await rig.change(customer, { step: '100', addons: { projects: 3 } });
    expect(mixed).toMatchObject({ status: 'applied', amountDue: 1000, nextInvoice: { amount: 4000 } });
    expect(await state(customer)).toMatchObject({
      step: '200',
      addons: { projects: 3 },
      subscription: { nextStep: '100' },
    });
    expect(await rig.change(customer, { addons: { projects: 2 } })).toMatchObject({ status: 'scheduled', step: '100' });
    expect(await renew(customer)).toBe(2500 + 2 * 500);
    expect(await state(customer)).toMatchObject({
      step: '100',
      addons: { projects: 2 },
      meters: { credits: { total: 100 } },
    });
  });

  test('an add-on that is not paid for gives nothing, and leaves a waiting change alone', async () => {
    const customer = await subscriber({ plan: 'pro', step: '200', addons: { projects: 1 } });
    await rig.change(customer, { step: '100' });
    await rig.dashboard.requireAuthentication(customer.stripeId);
    expect(await rig.change(customer, { addons: { projects: 4 } })).toMatchObject({ status: 'requires_payment' });
    expect((await state(customer)).subscription).toMatchObject({ nextAddons: { projects: 4 }, awaitsPayment: true });
    await rig.advance({ days: 2 });
    await settle(customer);
    expect(await state(customer)).toMatchObject({ addons: { projects: 1 }, subscription: { nextStep: '100' } });
  });

  test.for([
    { plan: 'old' },
    { plan: 'pro', step: '300' },
    { plan: 'base', step: '100' },
    { plan: 'pro', addons: { sso: 1 } },
    { plan: 'pro', addons: { projects: 6 } },
    { plan: 'pro', addons: { none: 1 } },
  ])('%j is not sold', async (order) => {
    expect((await (await rig.app.signUp()).org.post('/billing/checkout', order)).status).toBe(400);
  });

  test('a hidden plan is kept and renewed, and is not returned to', async () => {
    const customer = await subscriber({ plan: 'pro' });
    await rig.dashboard.changePrice(customer.subscriptionId, 'old_month', 'none');
    await settle(customer);
    expect(await state(customer)).toMatchObject({ plan: 'old', hiddenPlan: { name: 'Old', position: 1 } });
    expect(await rig.quote(customer, { interval: 'year' })).toMatchObject({ plan: 'old' });
    const other = await subscriber({ plan: 'pro' });
    expect((await other.org.post('/billing/preview', { plan: 'old' })).status).toBe(400);
    expect(await renew(customer)).toBe(100);
  });

  test("a hidden plan's subscriber can use every billing route, until they leave", async () => {
    const customer = await subscriber({ plan: 'pro' });
    await rig.dashboard.changePrice(customer.subscriptionId, 'old_month', 'none');
    await settle(customer);
    for (const path of ['invoices', 'purchases', 'spending', 'top-up'])
      expectOk(await customer.org.get(`/billing/${path}`));
    for (const path of ['portal', 'cancel', 'resume']) expectOk(await customer.org.post(`/billing/${path}`));
    await rig.simulator.portal(await rig.checkout(customer, { plan: 'old', interval: 'year' }));
    expect(await rig.change(customer, { interval: 'month' })).toMatchObject({ plan: 'old', status: 'scheduled' });
    expectOk(await customer.org.delete('/billing/change'));
    expect(await state(customer)).toMatchObject({ plan: 'old', subscription: { interval: 'year', nextPlan: null } });

    await rig.dashboard.cancelSubscription(customer.subscriptionId);
    expect((await customer.org.post('/billing/checkout', { plan: 'old' })).status).toBe(400);
  });

  test('a refusal names the cheapest way on, and never a hidden plan', async () => {
    const customer = await subscriber({ plan: 'pro' });
    expect((await rig.spend(customer, 250)).body).toMatchObject({ wayOn: { plan: 'pro', step: '400' } });
    const claim = await rig.app.service.put(`/orgs/${customer.orgId}/resources/projects/many`, { quantity: 22 });
    expect(claim.body).toMatchObject({ error: 'ResourceLimitExceeded', wayOn: { addons: { projects: 2 } } });
    expect((await rig.spend(await rig.app.signUp(), 5)).body.wayOn).toEqual({ plan: 'pro', step: '100' });
    expect(expectOk(await rig.app.api.get('/plans')).data.map(({ id }: any) => id)).not.toContain('old');
  });
});

describe('seats', () => {
  test('a base fee gains and loses extra seats, and a downgrade goes on waiting', async () => {
    const customer = await subscriber({ plan: 'base', addons: { sso: 1 } });
    expect((await entitlements(customer)).features.sso).toBe(true);
    await rig.change(customer, { plan: 'pro' });
    await join(customer);
    const third = await join(customer);
    expect(await quantities(customer)).toEqual({ 20_000: 1, 900: 1, 1000: 1 });
    await patch(customer, third.id, { seat: false });
    expect(await quantities(customer)).toEqual({ 20_000: 1, 900: 1 });
    expect(await renew(customer)).toBe(2500);
    expect((await state(customer)).features.sso).toBe(false);
  });

  test('a seat that adds to the pool is paid for once, until the period ends', async () => {
    const customer = await subscriber({ plan: 'pool' });
    await join(customer, 'viewer');
    await join(customer);
    expect(await quantities(customer)).toEqual({ 30_000: 2 });
    const third = await join(customer);
    expectOk(await spend(customer, third.id, 2500));
    await patch(customer, third.id, { seat: false });
    expect((await spend(customer, third.id, 1)).body.error).toBe('SeatRequired');
    const hold = await rig.app.service.post(`/orgs/${customer.orgId}/holds`, { amount: 1, user: { id: third.id } });
    expect(hold.body.error).toBe('SeatRequired');
    const asked = { token: third.token, org: customer.orgId, spend: { amount: 1 } };
    expect((await rig.app.service.post('/authorize', asked)).body.error).toBe('SeatRequired');
    await patch(customer, third.id, { seat: true });
    await patch(customer, third.id, { seat: false });
    expect(await quantities(customer)).toEqual({ 30_000: 2 });
    expect(await renew(customer)).toBe(2 * 30_000 + 30_000);
    expect((await state(customer)).meters.credits.total).toBe(2000);
  });

  test('a new seat on a yearly plan is invoiced at once', async () => {
    const customer = await subscriber({ plan: 'own', interval: 'year' });
    await Promise.all([join(customer), join(customer)]);
    expect((await rig.invoices(customer)).reduce((sum, { amount_paid: paid }) => sum + paid, 0)).toBe(3 * 400_000);
  });

  test('a kind of seat serves its holder, and is paid for by each who spends from it', async () => {
    const customer = await subscriber({ plan: 'own' });
    const member = await join(customer);
    expect((await spend(customer, member.id, 50)).body.wayOn).toMatchObject({ assign: 'premium' });
    await patch(customer, customer.id, { addons: ['premium'] });
    expect(await entitlements(customer)).toMatchObject({
      features: { agent: true },
      meters: { credits: { total: 100 } },
    });
    expect((await state(customer)).features.agent).toBe(false);
    const answers = await Promise.all(Array.from({ length: 12 }, () => spend(customer, customer.id, 10)));
    expect(answers.filter(({ status }) => status < 300)).toHaveLength(10);

    expectOk(await customer.org.patch(`/members/${customer.id}`, { addons: [] }));
    await patch(customer, member.id, { addons: { premium: 1 } });
    expect(await quantities(customer)).toEqual({ 40_000: 2, 8000: 1 });
    expect(await renew(customer)).toBe(2 * 40_000 + 8000 + (40_000 + 2 * 8000));
  });

  test('a seat is paid for by a member who loses it while their first request runs', async () => {
    const customer = await subscriber({ plan: 'own' });
    const member = await join(customer);
    const answer = member.host.post(`/orgs/${customer.orgId}/work`);
    await vi.waitFor(() => expect(running).toHaveLength(1), { timeout: 20_000 });
    await patch(customer, member.id, { seat: false });
    running.pop()!();
    expectOk(await answer, 201);
    await join(customer);
    expect(await renew(customer)).toBe(2 * 40_000 + 2 * 40_000);
  });

  test('a member who has spent and left is not billed for the year that begins afterwards', async () => {
    const customer = await subscriber({ plan: 'own' });
    const member = await join(customer);
    expectOk(await spend(customer, member.id, 20));
    await patch(customer, member.id, { seat: false });
    const { amountDue } = await rig.change(customer, { interval: 'year' });
    await settle(customer);
    expect((await rig.invoices(customer)).map(({ amount_paid: paid }) => paid)).toEqual([amountDue, 40_000]);
  });

  describe.each(['flexible', 'classic'] as const)('in %s billing', (billingMode) => {
    beforeEach(() => {
      rig.simulator.configure({ billingMode });
      return () => rig.simulator.configure({ billingMode: 'flexible' });
    });

    /** With what waits for the next invoice. */
    async function billed(customer: Subscriber) {
      const { data } = await rig.stripe.invoiceItems.list({ customer: customer.stripeId, pending: true });
      const totals = (await rig.invoices(customer)).map(({ total }) => total);
      return [...totals, ...data.map(({ amount }) => amount)].reduce((sum, each) => sum + each);
    }

    test.for([
      { change: { interval: 'year' }, price: 400_000 },
      { change: { plan: 'top' }, price: 50_000 },
    ])('$change does not refund the seats of those who spent and left', async ({ change, price }) => {
      const customer = await subscriber({ plan: 'own' });
      const members = [await join(customer), await join(customer)];
      for (const { id } of members) expectOk(await spend(customer, id, 20));
      for (const { id } of members) await patch(customer, id, { seat: false });
      const quote = await rig.quote(customer, change);
      await rig.advance({ seconds: 600 });
      expectOk(await customer.org.post('/billing/change', { quote: quote.quote }));
      await settle(customer);
      expect((await rig.invoices(customer))[0]!.amount_paid).toBe(quote.amountDue);
      expect(await billed(customer)).toBe(price + 2 * 40_000);
    });

    test.for([
      { vacated: 2, bought: 1, due: 0 },
      { vacated: 2, bought: 2, due: 0 },
      { vacated: 1, bought: 2, due: 0 },
      { vacated: 2, bought: 3, due: 8000 },
      { vacated: 1, bought: 3, due: 8000 },
    ])(
      'buying $bought of a kind after $vacated of 2 were vacated pays for each once',
      async ({ vacated, bought, due }) => {
        const customer = await subscriber({ plan: 'own' });
        const ids = [customer.id, (await join(customer)).id, (await join(customer)).id];
        for (const id of ids.slice(0, 2)) await patch(customer, id, { addons: ['premium'] });
        for (const id of ids.slice(0, vacated)) await patch(customer, id, { addons: [] });
        const change = await rig.change(customer, { addons: { premium: bought } });
        expect(change).toMatchObject({ status: 'applied', amountDue: due });
        expect(await quantities(customer)).toEqual({ 40_000: 3, 8000: bought });

        for (const id of ids) await patch(customer, id, { addons: ['premium'] });
        expect(await billed(customer)).toBe(3 * 40_000 + 3 * 8000);
      },
    );

    test('a kind of seat that passes to another member is not charged again when one more is added', async () => {
      const customer = await subscriber({ plan: 'own' });
      const member = await join(customer);
      await patch(customer, customer.id, { addons: ['premium'] });
      await patch(customer, customer.id, { addons: [] });
      await patch(customer, member.id, { addons: ['premium'] });
      await patch(customer, customer.id, { addons: ['premium'] });
      expect(await billed(customer)).toBe(2 * 40_000 + 2 * 8000);

      for (const { id } of [customer, member]) await patch(customer, id, { addons: [] });
      await renew(customer);
      expect(await billed(customer)).toBe(4 * 40_000 + 2 * 8000);
      expect(await quantities(customer)).toEqual({ 40_000: 2 });
    });
  });

  test('kinds of seat that were bought by number stay while nobody holds them', async () => {
    const customer = await subscriber({ plan: 'own', addons: { premium: 2 } });
    await patch(customer, customer.id, { addons: ['premium'] });
    expect(await quantities(customer)).toEqual({ 40_000: 1, 8000: 2 });
    expect((await customer.org.post('/billing/preview', { addons: { premium: 0 } })).status).toBe(400);
    const free = await rig.app.signUp();
    expect((await free.org.patch(`/members/${free.id}`, { addons: ['premium'] })).status).toBe(403);
  });
});
