import type { CatalogDefinition, PlangateOptions } from 'plangate';
import { StripeSimulator, syncStripeCatalog } from 'plangate/testing';
import Stripe from 'stripe';
import { afterAll, afterEach, beforeAll } from 'vitest';
import { TestApp, type Customer, type Host } from '../support/app.js';
import { expectOk } from '../support/http.js';

export const CATALOG: CatalogDefinition = {
  features: { export: { name: 'Export', plan: 'pro' } },
  resources: { projects: { one: 'project', many: 'projects' } },
  meters: { credits: { name: 'Credits', unit: 'credits', reset: 'billing-month' } },
  plans: [
    { id: 'free', name: 'Free', limits: { projects: 1 }, allowances: { credits: 0 } },
    { id: 'solo', name: 'Solo', prices: prices(1500), limits: { projects: 5 }, allowances: { credits: 50 } },
    { id: 'pro', name: 'Pro', prices: prices(4900), limits: { projects: -1 }, allowances: { credits: 500 } },
    {
      id: 'team',
      name: 'Team',
      prices: prices(14_900),
      limits: { projects: -1 },
      trialDays: 14,
      allowances: { credits: 2000 },
    },
    {
      id: 'seats',
      name: 'Seats',
      prices: prices(20_000, true),
      limits: { projects: -1 },
      allowances: { credits: 9000 },
    },
  ],
  packs: [{ id: 'small', quantity: 100, price: { amount: 1000, currency: 'usd' } }],
};

export function prices(amount: number, perSeat = false) {
  return [
    { interval: 'month' as const, amount, currency: 'usd', perSeat },
    { interval: 'year' as const, amount: amount * 10, currency: 'usd', perSeat },
  ];
}

/** An app and a simulator on one clock, with the catalog synced. */
export class BillingRig {
  readonly app = new TestApp();
  simulator!: StripeSimulator;

  async start(options: PlangateOptions = {}, host?: Host, catalog = CATALOG) {
    const simulator = (this.simulator = await StripeSimulator.start({
      now: () => this.app.clock.now(),
      managedPayments: true,
    }));
    // Without workers, the scheduled catch-up cannot apply an event that a test is holding back.
    await this.app.start({ ...this.settings, catalog, runJobs: false, ...options }, host);
    await syncStripeCatalog(simulator, catalog);
    simulator.setWebhookUrl(`${this.app.url}/v1/billing/webhook`);
  }

  get settings(): PlangateOptions {
    const { url: stripeApiUrl, secretKey: stripeSecretKey, webhookSecret: stripeWebhookSecret } = this.simulator;
    return { stripeApiUrl, stripeSecretKey, stripeWebhookSecret, stripeReconcileRate: 10_000, logLevel: 'silent' };
  }

  get stripe() {
    return this.simulator.client().v1;
  }

  get dashboard() {
    return this.simulator.dashboard;
  }

  async advance(time: { days?: number; hours?: number; seconds?: number }) {
    this.app.clock.advance(time);
    await this.simulator.advance();
  }

  async checkout(customer: Customer, order: object): Promise<string> {
    return expectOk(await customer.org.post('/billing/checkout', order)).url;
  }

  async portal(customer: Customer): Promise<string> {
    return expectOk(await customer.org.post('/billing/portal')).url;
  }

  /** A new organisation that has paid for `plan`. */
  async subscriber(plan: string, interval?: string) {
    const customer = await this.app.signUp();
    const session = await this.simulator.pay(await this.checkout(customer, { plan, interval }));
    return { ...customer, stripeId: session.customer as string, subscriptionId: session.subscription as string };
  }

  async quote(customer: Customer, choice: object) {
    return expectOk(await customer.org.post('/billing/preview', choice));
  }

  /** The quote, with the answer to its confirmation. */
  async change(customer: Customer, choice: object) {
    const quote = await this.quote(customer, choice);
    const answer = expectOk(await customer.org.post('/billing/change', { quote: quote.quote }));
    await this.simulator.webhooks.flush();
    return { ...quote, ...answer };
  }

  /** Newest first. */
  async invoices({ stripeId }: { stripeId: string }) {
    return (await this.stripe.invoices.list({ customer: stripeId, limit: 100 })).data;
  }

  /** Sends any event, signed as Stripe would. */
  send(
    event: object,
    { secret = this.simulator.webhookSecret, timestamp }: { secret?: string; timestamp?: number } = {},
  ) {
    const payload = JSON.stringify(event);
    const signature = Stripe.webhooks.generateTestHeaderString({ payload, secret, timestamp });
    return this.app.api.post('/billing/webhook', payload, { 'stripe-signature': signature });
  }

  async reconcile(customer?: Customer) {
    return expectOk(await this.app.service.post('/billing/reconcile', { org: customer?.orgId }));
  }

  spend(customer: Customer, amount: number) {
    return this.app.service.post(`/orgs/${customer.orgId}/usage`, { amount });
  }
}

export function useBilling(options?: PlangateOptions, host?: Host, catalog?: CatalogDefinition) {
  const rig = new BillingRig();
  beforeAll(() => rig.start(options, host, catalog));
  afterEach(() => {
    rig.simulator.faults.clear();
    rig.simulator.webhooks.drop();
  });
  afterAll(async () => {
    await rig.simulator.close();
    await rig.app.stop();
  });
  return rig;
}

export async function entitlements(customer: Customer) {
  return expectOk(await customer.org.get('/entitlements'));
}

export async function planOf(customer: Customer): Promise<string> {
  return (await entitlements(customer)).plan;
}

export async function subscriptionOf(customer: Customer) {
  return (await entitlements(customer)).subscription;
}

export async function creditsOf(customer: Customer) {
  return (await entitlements(customer)).meters.credits;
}
