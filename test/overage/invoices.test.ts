import type Stripe from 'stripe';
import { describe, expect, test, vi } from 'vitest';
import { OverageInvoicing } from '../../src/billing/overage/overage-invoicing.js';
import { BillingRig } from '../billing/rig.js';
import { meteringOf } from '../credits/support.js';
import { expectOk } from '../support/http.js';
import { catalog, overageInvoices, useOverage } from './support.js';

const { rig, app, spend, refusal, spending, replica } = useOverage();
const { hold, settle } = meteringOf(app);
type Subscriber = Awaited<ReturnType<typeof rig.subscriber>>;

const invoicesOf = (customer: Subscriber) => overageInvoices(rig, customer);
const paid = async (customer: Subscriber) => (await invoicesOf(customer)).map(({ amount_paid: amount }) => amount);

async function month(customer: Subscriber) {
  await rig.advance({ days: 31 });
  expect((await rig.reconcile(customer)).problems).toEqual([]);
}

/** Runs what is queued, in a process that has workers. */
async function work() {
  const worker = await replica({ runJobs: true });
  await worker.runJobs();
  await worker.runJobs();
  return worker;
}

test.each(['month', 'year'])(
  'each month of a plan by the %s gets one invoice, with a line for each meter',
  async (interval) => {
    const customer = await rig.subscriber('pro', interval);
    await spend(customer, 112);
    await spend(customer, 1500, { meter: 'mails' });
    await rig.reconcile(customer);
    expect(await paid(customer)).toEqual([]);
    await rig.advance({ days: 31 });
    await spend(customer, 107);
    await rig.reconcile(customer);
    await month(customer);
    await month(customer);

    const invoices = await invoicesOf(customer);
    expect(
      invoices.map(({ lines }) =>
        lines.data.map(({ amount, description }) => [amount, description!.split(',', 2).join()]),
      ),
    ).toMatchObject([
      [
        [120, expect.stringContaining('Credits: 12 credits of overage')],
        [180, 'Mails: 1,500 mails of overage'],
      ],
      [[70, expect.stringContaining('Credits: 7 credits of overage')]],
    ]);
    expect(await paid(customer)).toEqual([300, 70]);
    const report = expectOk(await customer.org.get('/usage?groupBy=day&meter=credits')).data;
    expect(report.map(({ overage }: any) => overage)).toEqual([7, 12]);
  },
);

test("a subscription's discount lowers its fee, and not its overage", async () => {
  const customer = await rig.subscriber('pro');
  await rig.dashboard.discount(customer.subscriptionId, 100);
  await spend(customer, 112);
  await month(customer);
  expect((await rig.invoices(customer)).map(({ amount_paid: amount }) => amount)).toEqual([120, 0, 2000]);
});

test('a sum that is too small to charge is carried over', async () => {
  const customer = await rig.subscriber('pro');
  await spend(customer, 103);
  await month(customer);
  expect(await paid(customer)).toEqual([]);
  await spend(customer, 102);
  await month(customer);
  expect((await invoicesOf(customer))[0]!.lines.data.map(({ amount }) => amount)).toEqual([30, 20]);
});

test('a job, and not the spend, bills at invoiceAt; the limit goes on counting', async () => {
  const customer = await rig.subscriber('scale');
  await spend(customer, 349);
  const calls = rig.simulator.calls.length;
  await spend(customer, 6);
  expect(rig.simulator.calls).toHaveLength(calls);
  const worker = await work();
  expect(await paid(customer)).toEqual([1020]);
  expect((await invoicesOf(customer))[0]!.lines.data[0]!.description).toMatch(/overage, \w+ \d+, \d{4}$/);
  expect((await worker.smtp.next(customer.email, /used up/)).text).toContain('Further use counts as overage');
  expect((await spend(customer, 20)).overage).toEqual({ used: 275, amount: 1100 });
  await rig.advance({ days: 31 });
  await app.runRoutine('billing:find-overage');
  await worker.runJobs();
  expect(await paid(customer)).toEqual([1020, 80]);
  expect(expectOk(await app.service.get('/overview')).usageRevenue).toEqual({ usd: 80 });
});

describe('the last overage is billed', () => {
  test('when the subscription is cancelled at once', async () => {
    const customer = await rig.subscriber('pro');
    await spend(customer, 130);
    await rig.dashboard.cancelSubscription(customer.subscriptionId);
    await work();
    expect(await paid(customer)).toEqual([300]);
  });

  test('when its end was never announced', async () => {
    const customer = await rig.subscriber('pro');
    await spend(customer, 130);
    rig.simulator.webhooks.hold();
    await rig.dashboard.cancelSubscription(customer.subscriptionId);
    await rig.reconcile(customer);
    expect(await paid(customer)).toEqual([300]);
  });

  test('when the organisation is deleted, with work that was still running', async () => {
    const customer = await rig.subscriber('pro');
    await spend(customer, 130);
    const { id } = await hold(customer, 9);
    expectOk(await app.service.delete(`/orgs/${customer.orgId}`));
    const worker = await work();
    await settle(id);
    await app.runRoutine('billing:find-overage');
    await worker.runJobs();
    expect(await paid(customer)).toEqual([300, 90]);
    expect((await rig.stripe.subscriptions.retrieve(customer.subscriptionId)).status).toBe('canceled');
  });
});

describe('an invoice that is not paid', () => {
  test.each(['failPayments', 'requireAuthentication'] as const)(
    'pauses overage and mails a link: %s',
    async (trouble) => {
      const customer = await rig.subscriber('pro', 'year');
      await spend(customer, 110);
      await rig.dashboard[trouble](customer.stripeId);
      await month(customer);
      await rig.reconcile(customer);
      const [invoice] = await invoicesOf(customer);
      expect(invoice).toMatchObject({ status: 'open', attempt_count: 1 });
      await spend(customer, 100);
      expect(await refusal(customer, 1)).toMatchObject({ error: 'CreditsExhausted', overage: 'overdue' });
      const { link } = await (await work()).smtp.next(customer.email, /is not paid/);
      await rig.simulator.payInvoice(link, 'new-card');
      expect((await spend(customer, 1)).overage.used).toBe(1);
    },
  );

  test('is found paid even if that event is lost', async () => {
    const customer = await rig.subscriber('pro', 'year');
    await spend(customer, 110);
    await rig.dashboard.failPayments(customer.stripeId);
    await month(customer);
    await rig.simulator.webhooks.flush();
    rig.simulator.webhooks.hold();
    await rig.dashboard.restorePayments(customer.stripeId);
    expect((await spending(customer)).paused).toBe('overdue');
    await rig.reconcile(customer);
    expect([(await spending(customer)).paused, await paid(customer)]).toEqual([null, [100]]);
  });

  test('pauses nothing while its bank debit is under way', async () => {
    const customer = await rig.subscriber('pro', 'year');
    await spend(customer, 110);
    await rig.dashboard.payByDebit(customer.stripeId);
    await month(customer);
    await rig.reconcile(customer);
    expect([(await spending(customer)).paused, await paid(customer)]).toEqual([null, [0]]);
    await rig.simulator.settleInvoice((await invoicesOf(customer))[0]!, 'failed');
    expect((await spending(customer)).paused).toBe('overdue');
  });

  test('has its days, where invoices are sent', async () => {
    const first = await rig.subscriber('pro');
    await rig.dashboard.cancelSubscription(first.subscriptionId);
    const { latest_invoice: own } = await rig.dashboard.createSubscription(first.stripeId, 'pro_year', {
      daysUntilDue: 10,
    });
    await rig.simulator.payInvoice(own as string);
    await spend(first, 110);
    await month(first);
    expect(await invoicesOf(first)).toMatchObject([{ status: 'open', collection_method: 'send_invoice' }]);
    expect((await spending(first)).paused).toBeNull();
    await rig.advance({ days: 10 });
    await app.runRoutine('billing:find-overage');
    await work();
    expect((await spending(first)).paused).toBe('overdue');
  });
});

describe('each unit is billed once', () => {
  const CALLS = [
    /^POST \/v1\/invoices$/,
    /^POST \/v1\/invoiceitems$/,
    /\/finalize$/,
    /^POST \/v1\/invoices\/\w+$/,
    /\/pay$/,
  ];

  test.each(
    CALLS.flatMap((match) =>
      [false, true].map((afterEffect) => ({ call: match.source.replace(/[^a-zA-Z1 /]/g, ''), match, afterEffect })),
    ),
  )(
    'after a crash at $call (with effect: $afterEffect), once Stripe has forgotten the key',
    async ({ match, afterEffect }) => {
      const customer = await rig.subscriber('pro');
      await spend(customer, 112);
      await spend(customer, 1, { meter: 'mails' });
      await rig.advance({ days: 31 });
      rig.simulator.webhooks.hold();
      rig.simulator.faults.inject({ answer: 429, match, afterEffect });
      await expect(app.resolve(OverageInvoicing).run(customer.orgId)).rejects.toThrow('cannot be reached');
      rig.simulator.faults.clear();
      await rig.advance({ hours: 25 });
      await rig.reconcile(customer);
      await rig.reconcile(customer);
      expect(await paid(customer)).toEqual([210]);
      expect((await rig.stripe.invoiceItems.list({ customer: customer.stripeId })).data).toHaveLength(2);
    },
  );

  test('when a line that was given up on arrives just before the invoice is finalised', async () => {
    const customer = await rig.subscriber('pro');
    await spend(customer, 112);
    await rig.advance({ days: 31 });
    rig.simulator.faults.inject({ answer: 'hang', match: CALLS[2], times: 1 });
    const billing = app.service.post('/billing/reconcile', { org: customer.orgId });
    await vi.waitFor(() => expect(rig.simulator.faults.hung).toBe(1), { timeout: 30_000 });
    const [{ id: invoice, lines }] = (await invoicesOf(customer)) as [Stripe.Invoice];
    const { amount, currency, metadata } = lines.data[0]!;
    await rig.stripe.invoiceItems.create({ customer: customer.stripeId, invoice, amount, currency, metadata });
    rig.simulator.faults.clear();
    await billing;
    await rig.reconcile(customer);
    expect(await invoicesOf(customer)).toMatchObject([
      { status: 'void', total: 240 },
      { status: 'paid', total: 120 },
    ]);
  });

  test('while two replicas spend and bill at once', async () => {
    const apps = [app, await replica()];
    const customer = await rig.subscriber('scale');
    await spend(customer, 100);
    await Promise.all(
      Array.from({ length: 8 }, async (_, lane) => {
        const { service } = apps[lane % 2]!;
        for (let n = 0; n < 6; n++) {
          expectOk(await service.post(`/orgs/${customer.orgId}/usage`, { amount: 37 }));
          if (n % 4 === lane % 4) expectOk(await service.post('/billing/reconcile', { org: customer.orgId }));
        }
      }),
    );
    await rig.dashboard.cancelSubscription(customer.subscriptionId);
    await rig.reconcile(customer);
    const totals = await paid(customer);
    expect(totals.length).toBeGreaterThan(1);
    expect(totals.reduce((sum, each) => sum + each)).toBe(8 * 6 * 37 * 4);
  });

  test("and waits, with Stripe's reason, while Stripe refuses the invoice", async () => {
    const customer = await rig.subscriber('pro');
    await spend(customer, 112);
    await rig.advance({ days: 31 });
    rig.simulator.faults.inject({ answer: 400, match: CALLS[1] });
    expect((await rig.reconcile(customer)).problems).toMatchObject([{ code: 'OverageNotBilled' }]);
    rig.simulator.faults.clear();
    await rig.advance({ hours: 1 });
    expect((await rig.reconcile(customer)).problems).toEqual([]);
    expect(await paid(customer)).toEqual([120]);
  });
});

describe('tax', () => {
  async function subscriber(
    stripeTax: 'automatic' | 'managed',
    interval: string,
    onTestFinished: (end: () => Promise<void>) => void,
  ) {
    const taxed = new BillingRig();
    onTestFinished(() => taxed.simulator.close().then(() => taxed.app.stop()));
    await taxed.start({ stripeTax, stripeTaxCode: 'txcd_10103001' }, undefined, catalog);
    for (const { id } of (await taxed.stripe.products.list()).data)
      await taxed.stripe.products.update(id, { tax_code: 'txcd_10103001' });
    const customer = await taxed.subscriber('pro', interval);
    expectOk(await taxed.spend(customer, 130));
    const totals = async () => (await taxed.invoices(customer)).map(({ amount_paid: amount }) => amount).reverse();
    return { taxed, customer, totals };
  }

  test('is added by Stripe Tax', async ({ onTestFinished }) => {
    const { taxed, customer, totals } = await subscriber('automatic', 'year', onTestFinished);
    await taxed.advance({ days: 31 });
    await taxed.reconcile(customer);
    expect(await totals()).toEqual([22_000, 330]);
  });

  test("under Managed Payments, overage joins the subscription's own invoices", async ({ onTestFinished }) => {
    const { taxed, customer, totals } = await subscriber('managed', 'year', onTestFinished);
    for (const days of [31, 0, 31]) {
      await taxed.advance({ days });
      expect((await taxed.reconcile(customer)).problems).toEqual([]);
    }
    expect(await totals()).toEqual([22_000, 330]);
    expectOk(await taxed.spend(customer, 110));
    expectOk(await taxed.app.service.delete(`/orgs/${customer.orgId}`));
    await taxed.reconcile();
    expect(await totals()).toEqual([22_000, 330, 110]);
  });
});
