import type Stripe from 'stripe';
import { Entitlements, type EntitlementsView } from '../access/index.js';
import { Changes, isoOf, Reconciliation, StripeCustomers, type ChangeView, type QuoteView } from '../billing/index.js';
import { Config } from '../config/index.js';
import { Database } from '../database/index.js';
import type { Addon, Plan, PriceDefinition } from '../plans/index.js';
import type { Compare } from './report.js';
import type { Sandbox } from './sandbox.js';

export type BillingMode = 'flexible' | 'classic';

export interface Terms {
  plan: Plan;
  price: PriceDefinition;
}

/** What both Stripe and Plangate should say. */
export interface Expected {
  terms: Terms;
  periodEnd: number;
  status?: 'active' | 'past_due' | 'canceled';
  /** The plan in force, if not that of `terms`. */
  plan?: Plan;
  next?: Terms;
  ends?: boolean;
}

/** Stripe Tax needs a real address. This is Stripe's own. */
const ADDRESS = {
  line1: '354 Oyster Point Blvd',
  city: 'South San Francisco',
  state: 'CA',
  postal_code: '94080',
  country: 'US',
};

/** One organisation with a customer on the test clock. Every change goes through Plangate's own billing. */
export class Subscriber {
  /** The last quote. */
  quoted!: QuoteView;
  customer = '';
  private orgId = '';
  private subscription = '';
  private readonly invoicesSeen = new Set<string>();

  constructor(
    private readonly sandbox: Sandbox,
    readonly mode: BillingMode,
  ) {}

  /** No API completes a Checkout, so the subscription is made from the items of the one that Plangate opens. */
  async subscribe(testClock: string, { plan, price }: Terms): Promise<void> {
    const { app, stripe } = this.sandbox;
    const buyer = await this.sandbox.newBuyer();
    const { email, name } = buyer.user;
    this.orgId = buyer.org.id;
    this.customer = (await stripe.customers.create({ test_clock: testClock, email, name, address: ADDRESS })).id;
    const adoption = { orgId: this.orgId, customerId: this.customer };
    await app.get(Database).transaction((tx) => app.get(StripeCustomers).adopt(tx, [adoption]));
    await this.useCard('pm_card_visa');
    const session = await this.sandbox.checkout(buyer, { plan: plan.id, interval: price.interval });
    await stripe.checkout.sessions.expire(session.id);
    const created = await stripe.subscriptions.create({
      customer: this.customer,
      items: session.line_items?.data.map((line) => ({ price: line.price?.id, quantity: line.quantity ?? 1 })),
      automatic_tax: { enabled: app.get(Config).stripeTax === 'automatic' },
      billing_mode: { type: this.mode },
    });
    this.subscription = created.id;
  }

  async useCard(name: 'pm_card_visa' | 'pm_card_chargeCustomerFail'): Promise<void> {
    const { paymentMethods, customers } = this.sandbox.stripe;
    const { id } = await paymentMethods.attach(name, { customer: this.customer });
    await customers.update(this.customer, { invoice_settings: { default_payment_method: id } });
  }

  async quote({ plan, price }: Terms): Promise<QuoteView> {
    const changes = this.sandbox.app.get(Changes);
    return (this.quoted = await changes.preview(this.orgId, { plan: plan.id, interval: price.interval }));
  }

  async quoteAddon({ id }: Addon, count: number): Promise<QuoteView> {
    return (this.quoted = await this.sandbox.app.get(Changes).preview(this.orgId, { addons: { [id]: count } }));
  }

  confirm(): Promise<ChangeView> {
    return this.sandbox.app.get(Changes).confirm(this.orgId, this.quoted.quote);
  }

  ask(action: 'undo' | 'cancel' | 'resume'): Promise<void> {
    return this.sandbox.app.get(Changes)[action](this.orgId);
  }

  /** The invoices since the last look, newest first, of which there should be `count`. */
  async newInvoices(compare: Compare, count: number): Promise<Stripe.Invoice[]> {
    const { data } = await this.sandbox.stripe.invoices.list({ customer: this.customer, limit: 100 });
    const fresh = data.filter(({ id }) => !this.invoicesSeen.has(id));
    for (const { id } of fresh) this.invoicesSeen.add(id);
    compare('New invoices', count, fresh.length);
    return fresh;
  }

  async compareState(compare: Compare, expected: Expected): Promise<void> {
    const { terms, periodEnd, status = 'active', plan = terms.plan, next, ends = false } = expected;
    const atStripe = await this.sandbox.stripe.subscriptions.retrieve(this.subscription);
    const [item] = atStripe.items.data;
    compare("Stripe's status", status, atStripe.status);
    compare("Stripe's price", terms.price.amount, item?.price.unit_amount);
    compare("Stripe's interval", terms.price.interval, item?.price.recurring?.interval);
    compare("Stripe's end of the period", isoOf(periodEnd), isoOf(item?.current_period_end));

    const { plan: inForce, subscription: summary } = await this.entitlements();
    compare("Plangate's plan", plan.id, inForce);
    compare("Plangate's status", status, summary?.status);
    if (status === 'canceled') return;
    compare("Stripe's date of cancellation", ends ? isoOf(periodEnd) : null, isoOf(atStripe.cancel_at));
    compare("Plangate's date of cancellation", ends ? isoOf(periodEnd) : null, summary?.cancelAt);
    compare("Plangate's next plan", next && next.plan !== plan ? next.plan.id : null, summary?.nextPlan);
  }

  /** `next` is how many there are from the period's end. */
  async compareAddon(compare: Compare, { id }: Addon, now: number, next: number): Promise<void> {
    const { addons = {}, nextAddons = addons } = (await this.entitlements()).subscription ?? {};
    compare("Plangate's add-on", now, addons[id] ?? 0);
    compare("Plangate's add-on in the next period", next, nextAddons[id] ?? 0);
  }

  /** No webhook reaches this process, so it asks for the sync that a webhook would cause. */
  private async entitlements(): Promise<EntitlementsView> {
    const { app } = this.sandbox;
    const [problem] = (await app.get(Reconciliation).run(this.orgId)).problems;
    if (problem) throw new Error(problem.message);
    return app.get(Entitlements).ofOrg(this.orgId);
  }
}
