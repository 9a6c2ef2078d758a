import type { PlangateOptions } from 'plangate';
import { StripeSimulator, syncStripeCatalog } from 'plangate/testing';
import { describe, expect, onTestFinished, test } from 'vitest';
import { syncCatalog } from '../../src/billing/index.js';
import { Events } from '../../src/database/index.js';
import { Catalog } from '../../src/plans/index.js';
import { startApp, type Customer } from '../support/app.js';
import { expectError, expectOk } from '../support/http.js';
import { runCommand } from './commands.js';
import { CATALOG, creditsOf, planOf, subscriptionOf, useBilling, type BillingRig } from './rig.js';

const monthly = { currency: 'usd', recurring: { interval: 'month' as const } };

/** The same installation, started with other settings. `as` is a customer's organisation there. */
async function restart(rig: BillingRig, options: PlangateOptions) {
  const log: string[] = [];
  const { databaseUrl, clock } = rig.app.options;
  const logging = { logLevel: 'warn', logDestination: { write: (line: string) => void log.push(line) } };
  const app = await startApp({
    ...rig.settings,
    catalog: CATALOG,
    runJobs: false,
    databaseUrl,
    clock,
    ...logging,
    ...options,
  });
  const as = ({ token, orgId }: Customer) => ({
    get: (path: string) => app.as(token).get(`/orgs/${orgId}${path}`),
    post: (path: string, body: object) => app.as(token).post(`/orgs/${orgId}${path}`, body),
  });
  return { app, as, log: log.join('') };
}

describe('an account that is used for other things too', () => {
  const rig = useBilling({ runJobs: true });
  const { app } = rig;

  test("a customer's unrelated subscription is neither changed, shown nor cancelled", async () => {
    const customer = await app.signUp();
    const stripeId = (await rig.simulator.pay(await rig.checkout(customer, { pack: 'small' }))).customer as string;
    const price = await rig.stripe.prices.create({
      ...monthly,
      unit_amount: 700,
      product_data: { name: 'Newsletter' },
    });
    const other = await rig.dashboard.createSubscription(stripeId, price.id);
    expect(await subscriptionOf(customer)).toBeNull();
    const { subscription } = await rig.simulator.pay(await rig.checkout(customer, { plan: 'pro' }));
    expect(await planOf(customer)).toBe('pro');
    expectOk(await customer.org.delete(''));
    await app.runJobs();
    expect((await rig.stripe.subscriptions.retrieve(subscription as string)).status).toBe('canceled');
    expect(await rig.stripe.subscriptions.retrieve(other.id)).toMatchObject({
      status: 'active',
      items: { data: [{ price: { id: price.id } }] },
    });
  });

  test('a subscription that is paid by sent invoice can go down, and is told why not up', async () => {
    const customer = await app.signUp();
    const stripeId = (await rig.simulator.pay(await rig.checkout(customer, { pack: 'small' }))).customer as string;
    await rig.dashboard.createSubscription(stripeId, 'pro_month', { daysUntilDue: 30 });
    const message = expect.stringContaining('paid by invoice');
    expectError(await customer.org.post('/billing/checkout', { plan: 'team' }), 409, 'Conflict', { message });
    expect((await rig.change(customer, { plan: 'solo' })).status).toBe('scheduled');
  });

  test('an address that Stripe refuses leaves Checkout to ask for one', async () => {
    const customer = await app.signUp();
    await app.sql('update plangate.users set email = $2 where id = $1', [customer.id, 'jörg@example.com']);
    const session = await rig.stripe.checkout.sessions.retrieve(
      (await rig.checkout(customer, { plan: 'pro' })).split('/').at(-1)!,
    );
    expect(await rig.stripe.customers.retrieve(session.customer as string)).toMatchObject({ email: null });
  });

  test.each([
    [undefined, 'new'],
    ['invoices@example.com', 'invoices'],
  ])("the owner's new address reaches Stripe, unless one was chosen there (%s)", async (chosen, expected) => {
    const customer = await rig.subscriber('pro');
    if (chosen) await rig.stripe.customers.update(customer.stripeId, { email: chosen });
    expectOk(await app.service.patch(`/users/${customer.id}`, { email: `new-${customer.email}` }));
    await app.runJobs();
    expect(await rig.stripe.customers.retrieve(customer.stripeId)).toMatchObject({
      email: expect.stringMatching(`^${expected}`),
    });
  });

  test('a pack is announced once when it is paid, and a dispute that a refund prevented takes it back', async () => {
    const customer = await app.signUp();
    const heard: unknown[] = [];
    app.resolve(Events).during('pack.purchased', async (_, event) => {
      if (event.orgId === customer.orgId) heard.push(event);
    });
    const session = await rig.simulator.pay(await rig.checkout(customer, { pack: 'small' }), { method: 'delayed' });
    expect(heard).toEqual([]);
    await rig.simulator.settle(session);
    await rig.dashboard.closeDispute(await rig.dashboard.dispute(session), 'prevented');
    expect((await creditsOf(customer)).extra).toBe(0);
    expect(heard).toEqual([
      { orgId: customer.orgId, pack: 'small', meter: 'credits', amount: 100, purchaseId: session.id },
    ]);
  });

  test('a twelfth priced plan can be changed to', async () => {
    const more = Array.from({ length: 9 }, (_, n) => ({ ...CATALOG.plans[2]!, id: `more${n}`, name: `More ${n}` }));
    const catalog = { ...CATALOG, plans: [...CATALOG.plans, ...more] };
    await syncStripeCatalog(rig.simulator, catalog);
    const customer = await rig.subscriber('solo');
    const org = (await restart(rig, { catalog })).as(customer);
    const { quote } = expectOk(await org.post('/billing/preview', { plan: 'more8' }));
    expect(expectOk(await org.post('/billing/change', { quote }))).toEqual({ status: 'applied' });
  });

  test("another product's lookup key is reported, left alone and not sold", async () => {
    const params = { ...monthly, unit_amount: 999, lookup_key: 'solo_month', transfer_lookup_key: true };
    const { id } = await rig.stripe.prices.create({ ...params, product_data: { name: 'Other' } });
    const report = await syncCatalog(rig.simulator.client(), new Catalog(CATALOG));
    expect(report).toEqual({ changes: [], problems: [expect.stringMatching(`solo_month.*${id}`)] });
    expect(await rig.stripe.prices.retrieve(id)).toMatchObject({ lookup_key: 'solo_month', metadata: {} });
    expectError(
      await (await app.signUp()).org.post('/billing/checkout', { plan: 'solo' }),
      503,
      'BillingNotConfigured',
    );
  });
});

describe('a step and an add-on that leave the catalog', () => {
  const prices = (amount: number) => [{ interval: 'month' as const, amount, currency: 'usd' }];
  const steps = ['small', 'large'].map((id, rank) => ({ id, prices: prices(1000 * (rank + 1)) }));
  const free = { id: 'free', name: 'Free' };
  const whole = {
    plans: [free, { id: 'pro', name: 'Pro', steps }],
    addons: [{ id: 'ip', name: 'IP', prices: prices(500) }],
  };
  const catalog = { plans: [free, { id: 'pro', name: 'Pro', steps: steps.slice(0, 1) }] };
  const rig = useBilling({}, undefined, whole);

  test('a likely slip in the catalog is a warning at the start and in doctor', async () => {
    const slipped = { ...whole, plans: [{ ...free, trialDays: 7 }, ...whole.plans.slice(1)] };
    expect((await restart(rig, { catalog: slipped })).log).toContain('plans[0].trialDays has no effect');
    const [, printed] = await runCommand(rig, 'doctor', { catalog: slipped });
    expect(printed).toMatch(/ok +catalog .*\nwarning +catalog +plans\[0\]\.trialDays has no effect/);
  });

  test('are named at the start, by a reconciliation and by doctor, until they are back', async () => {
    const customer = await rig.app.signUp();
    await rig.simulator.pay(await rig.checkout(customer, { plan: 'pro', step: 'large', addons: { ip: 1 } }));
    const { app, log } = await restart(rig, { catalog });
    expect(log).toMatch(/lacks the add-on \\"addon\/ip[^]*lacks the step \\"pro@large/);
    expect(expectOk(await app.service.post('/billing/reconcile')).problems).toMatchObject([
      { code: 'UnknownPrice', message: expect.stringContaining('pro@large') },
      { code: 'UnknownPrice', message: expect.stringContaining('addon/ip') },
    ]);
    const [code, printed] = await runCommand(rig, 'doctor', { catalog });
    expect([code, printed]).toEqual([
      1,
      expect.stringMatching(/"addon\/ip", which organizations \(1\)[^]*"pro@large"/),
    ]);

    expect((await restart(rig, { catalog: whole })).log).not.toContain('lacks the');
    expect((await rig.reconcile(customer)).problems).toEqual([]);
    expect(await subscriptionOf(customer)).toMatchObject({ step: 'large', addons: { ip: 1 } });
  });
});

describe('a catalog that changes under subscribers', () => {
  const rig = useBilling();
  const renamed = (formerIds?: string[]) => ({
    ...CATALOG,
    features: {},
    plans: CATALOG.plans.map((plan) => (plan.id === 'pro' ? { ...plan, id: 'studio', formerIds } : plan)),
  });

  test('formerIds carries them over at once, and a plan that has vanished is named at the start', async () => {
    const [customer, granted] = [await rig.subscriber('pro'), await rig.app.signUpOn('pro')];
    expect((await restart(rig, { catalog: renamed() })).log).toMatch(
      /lacks the plan \\"pro\\", which organizations \(2\)/,
    );

    const { app, as, log } = await restart(rig, { catalog: renamed(['pro']) });
    expect(log).not.toContain('lacks the plan');
    const studio = { plan: 'studio', subscription: { plan: 'studio' } };
    expect(expectOk(await as(customer).get('/entitlements'))).toMatchObject(studio);
    expect(expectOk(await as(granted).get('/entitlements')).plan).toBe('studio');
    expect(expectOk(await app.service.post('/billing/reconcile')).problems).toEqual([]);
    expect(expectOk(await as(customer).get('/entitlements'))).toMatchObject(studio);
  });

  test('a former id that is in use stops the start', () => {
    expect(() => new Catalog(renamed(['solo']))).toThrow('plans[2].formerIds[0]');
  });
});

describe('the daily pass', () => {
  const rig = useBilling();

  test('reads for those who pay or have changed, and not for everyone who once opened a Checkout', async () => {
    const [buyer] = [await rig.app.signUp(), await rig.subscriber('pro')];
    const pack = await rig.simulator.pay(await rig.checkout(buyer, { pack: 'small' }));
    const readsOfPass = async () => {
      const before = rig.simulator.reads;
      await rig.app.runRoutine('billing:reconcile');
      return rig.simulator.reads - before;
    };
    await readsOfPass();
    const few = await readsOfPass();
    for (let n = 0; n < 6; n++) await rig.checkout(await rig.app.signUp(), { plan: 'pro' });
    expect([few, await readsOfPass()]).toEqual([2, 2]);

    rig.simulator.webhooks.hold();
    await rig.dashboard.refund(pack);
    await rig.advance({ days: 5 });
    await readsOfPass();
    expect((await creditsOf(buyer)).extra).toBe(0);
  });
});

describe('going live', () => {
  const rig = useBilling();
  const startLive = async () => {
    const live = await StripeSimulator.start({ livemode: true, now: () => rig.app.clock.now() });
    onTestFinished(() => live.close());
    return { live, settings: { stripeApiUrl: live.url, stripeSecretKey: live.secretKey } };
  };

  test('subscribers from test mode are named at the start and by doctor, and one command clears them', async () => {
    const [subscriber, buyer] = [await rig.subscriber('pro'), await rig.app.signUp()];
    await rig.simulator.pay(await rig.checkout(buyer, { pack: 'small' }));
    expectOk(await rig.spend(buyer, 30));
    const { live, settings } = await startLive();
    await syncStripeCatalog(live, CATALOG);
    const { as, log } = await restart(rig, settings);
    const fix = 'plangate stripe unlink --test-mode';
    expect(log).toContain(fix);
    expect(await runCommand(rig, 'doctor', settings)).toEqual([1, expect.stringContaining(fix)]);
    expectError(await as(subscriber).post('/billing/checkout', { plan: 'pro' }), 503, 'BillingNotConfigured');

    const payer = await rig.app.signUp();
    const session = await live.pay(expectOk(await as(payer).post('/billing/checkout', { plan: 'pro' })).url);
    await fetch(session.success_url!, { redirect: 'manual' });
    expect(await runCommand(rig, 'stripe unlink --test-mode', settings)).toEqual([
      0,
      expect.stringContaining('unlinked: 2.'),
    ]);
    expect([await planOf(subscriber), await subscriptionOf(subscriber), await planOf(payer)]).toEqual([
      'free',
      null,
      'pro',
    ]);
    expect(await creditsOf(buyer)).toMatchObject({ extra: 0, remaining: 0 });
    expectOk(await as(subscriber).post('/billing/checkout', { plan: 'pro' }));
    expect((await restart(rig, settings)).log).not.toContain(fix);

    // With the test key back, a live customer is not replaced.
    expectError(await payer.org.post('/billing/checkout', { plan: 'team' }), 503, 'BillingNotConfigured');
    expect((await runCommand(rig, `stripe unlink ${payer.slug}`, settings))[0]).toBe(0);
    expect(await planOf(payer)).toBe('free');
    expect((await runCommand(rig, 'stripe unlink'))[0]).toBe(2);
  });

  test('sync creates the webhook endpoint once, and prints its secret', async () => {
    const { live, settings } = await startLive();
    const options = { ...settings, stripeWebhookSecret: undefined, publicUrl: live.url.replace('http:', 'https:') };
    expect(await runCommand(rig, 'stripe sync --webhook', options)).toEqual([
      0,
      expect.stringMatching(/STRIPE_WEBHOOK_SECRET=whsec_/),
    ]);
    expect(await runCommand(rig, 'stripe sync --webhook', options)).toEqual([0, 'Stripe matches the catalog.']);
    expect((await live.client().v1.webhookEndpoints.list()).data).toMatchObject([
      { url: `${options.publicUrl}/v1/billing/webhook` },
    ]);
  });

  test("Stripe's reason reaches the operator, without the key", async () => {
    const stripeSecretKey = rig.simulator.restrictedKey({ products: 'write' });
    const [code, printed] = await runCommand(rig, 'stripe sync', { stripeSecretKey });
    expect([code, printed]).toEqual([1, expect.stringContaining('needs read access to prices')]);
    expect(printed).not.toContain(stripeSecretKey.slice(-4));
    rig.simulator.faults.inject({ answer: 400 });
    expect(await runCommand(rig, 'stripe sync')).toEqual([
      1,
      expect.stringMatching(/^Stripe refused a request: .*simulated fault/),
    ]);
  });

  test("the manual's permissions are enough for a subscriber's life", async () => {
    const write = {
      customers: 'write',
      checkout_sessions: 'write',
      subscriptions: 'write',
      invoices: 'write',
      customer_portal: 'write',
    } as const;
    const read = { charges: 'read', disputes: 'read', events: 'read', products: 'read', prices: 'read' } as const;
    const { app } = await restart(rig, { stripeSecretKey: rig.simulator.restrictedKey({ ...write, ...read }) });
    const customer = await app.signUp();
    await rig.dashboard.dispute(await rig.simulator.pay(await rig.checkout(customer, { pack: 'small' })));
    await rig.simulator.pay(await rig.checkout(customer, { plan: 'solo' }));
    for (const plan of ['team', 'pro']) await rig.change(customer, { plan });
    for (const path of ['cancel', 'resume', 'portal']) expectOk(await customer.org.post(`/billing/${path}`));
    expect(expectOk(await app.service.post('/billing/reconcile', { org: customer.orgId })).problems).toEqual([]);
    await app.runRoutine('billing:catch-up');
  });
});
