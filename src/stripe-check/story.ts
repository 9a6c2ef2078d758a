import type Stripe from 'stripe';
import { isoOf } from '../billing/index.js';
import { Config } from '../config/index.js';
import { givesBackAllowance, type Bundle, type Catalog } from '../plans/index.js';
import { checkOneOffInvoice, writesInvoices } from './one-off-invoices.js';
import type { Compare, Steps } from './report.js';
import type { Sandbox } from './sandbox.js';
import { Subscriber, type Terms } from './subscriber.js';

const HOUR = 3600;
/** A renewal's invoice is a draft for about an hour before Stripe charges it. */
const AFTER_RENEWAL = 3 * HOUR;

interface Period {
  start: number;
  end: number;
}

function periodFrom(start: number, { price }: Terms): Period {
  const date = new Date(start * 1000);
  return { start, end: date.setUTCMonth(date.getUTCMonth() + (price.interval === 'year' ? 12 : 1)) / 1000 };
}

/** Whether it is sold to one member as a single item, which the check's sums take for granted. */
export function isSoldPlainly({ hidden, seats, prices }: Terms['plan']): boolean {
  return !hidden && prices.every(({ extraSeat, includedSeats = 0 }) => !extraSeat || includedSeats >= seats.min);
}

/** What an organisation of one member pays for a period. */
export function amountOf(plan: Terms['plan'], { amount, perSeat }: Pick<Terms['price'], 'amount' | 'perSeat'>): number {
  return perSeat ? amount * plan.seats.min : amount;
}

function bundleOf({ plan, price }: Terms): Bundle {
  return { plan, interval: price.interval, seats: plan.seats.min };
}

/** The lowest paid terms, monthly if possible, and the upgrades from there: to a higher plan, and to a year. */
function chooseTerms(catalog: Catalog): { low: Terms; higher?: Terms; yearly?: Terms } | undefined {
  const all = [...catalog.plans.values()]
    .filter(isSoldPlainly)
    .flatMap((plan) => plan.prices.map((price) => ({ plan, price })))
    .filter(({ price }) => price.amount > 0);
  const first = all[0]?.plan;
  const low = all.find(({ plan, price }) => plan === first && price.interval === 'month') ?? all[0];
  if (!low) return undefined;
  const others = all.filter((terms) => terms !== low && terms.price.currency === low.price.currency);
  const above = others.filter(
    (terms) => terms.plan.rank > low.plan.rank && !givesBackAllowance(bundleOf(low), bundleOf(terms)),
  );
  return {
    low,
    higher: above.find(({ price }) => price.interval === low.price.interval) ?? above[0],
    yearly: others.find(({ plan, price }) => plan === low.plan && price.interval === 'year'),
  };
}

/** Ends the story: each step builds on the one before. */
class Broken extends Error {}

/** A subscription's life, played in both billing modes on one test clock. Its amounts are worked out from the catalog. */
class Story {
  private readonly subscribers: Subscriber[];
  private period!: Period;

  constructor(
    private readonly sandbox: Sandbox,
    private readonly steps: Steps,
    private terms: Terms,
  ) {
    this.subscribers = [new Subscriber(sandbox, 'flexible'), new Subscriber(sandbox, 'classic')];
  }

  async subscribe(): Promise<void> {
    let testClock = '';
    await this.step('Make a test clock', async () => (testClock = await this.sandbox.startTestClock()));
    this.period = periodFrom(this.sandbox.now, this.terms);
    await this.each(`Subscribe to ${nameOf(this.terms)}`, async (subscriber, compare) => {
      await subscriber.subscribe(testClock, this.terms);
      await this.invoiced(subscriber, compare, this.amount);
      await subscriber.compareState(compare, this.state);
    });
  }

  async declinedUpgrade(to: Terms): Promise<void> {
    await this.each('Upgrade with a card that is declined, and withdraw', async (subscriber, compare) => {
      // No card is asked for an upgrade that costs nothing.
      if ((await subscriber.quote(to)).amountDue === 0) return;
      await subscriber.useCard('pm_card_chargeCustomerFail');
      compare('The outcome', 'requires_payment', (await subscriber.confirm()).status);
      await subscriber.compareState(compare, { ...this.state, next: to });
      await subscriber.ask('undo');
      await subscriber.compareState(compare, this.state);
      compare("The invoice's status", 'void', (await subscriber.newInvoices(compare, 1))[0]?.status);
      await subscriber.useCard('pm_card_visa');
    });
  }

  async upgrade(to: Terms): Promise<void> {
    const { now } = this.sandbox;
    const rest = ({ plan, price }: Terms): number => this.restOf(amountOf(plan, price));
    const sameInterval = to.price.interval === this.terms.price.interval;
    const cost = (sameInterval ? rest(to) : amountOf(to.plan, to.price)) - rest(this.terms);
    this.terms = to;
    if (!sameInterval) this.period = periodFrom(now, to);
    await this.each(`Get a quote for ${nameOf(to)}`, async (subscriber, compare) => {
      const { nextInvoice } = await subscriber.quote(to);
      compare("The next invoice's date", isoOf(this.period.end), nextInvoice?.date);
    });
    // With a new period the wait would be made up for by a one-off price, which could not be deleted afterwards.
    if (sameInterval) await this.wait('Let the quote age by 20 minutes', now + HOUR / 3);
    await this.each('Confirm the upgrade', async (subscriber, compare) => {
      await this.confirmed(subscriber, compare, cost);
      await subscriber.compareState(compare, this.state);
    });
  }

  async downgrade(to: Terms): Promise<void> {
    await this.each(`Downgrade to ${nameOf(to)}, undo that, and downgrade again`, async (subscriber, compare) => {
      const schedule = async (): Promise<void> => {
        const { amountDue, effectiveAt } = await subscriber.quote(to);
        compare('The amount due now', 0, amountDue);
        compare('The date of the change', isoOf(this.period.end), effectiveAt);
        compare('The outcome', 'scheduled', (await subscriber.confirm()).status);
        await subscriber.compareState(compare, { ...this.state, next: to });
      };
      await schedule();
      await subscriber.ask('undo');
      await subscriber.compareState(compare, this.state);
      await schedule();
      await subscriber.newInvoices(compare, 0);
    });
    this.terms = to;
  }

  async renew(): Promise<void> {
    await this.nextPeriod();
    await this.each(`Renew as ${nameOf(this.terms)}`, async (subscriber, compare) => {
      const invoice = await this.invoiced(subscriber, compare, this.amount);
      const promised = subscriber.quoted?.nextInvoice;
      if (promised) compare('The amount charged, against the quote', promised.amount, invoice?.amount_paid);
      await subscriber.compareState(compare, this.state);
    });
  }

  async failRenewal(): Promise<void> {
    const { app, catalog, stripe } = this.sandbox;
    await this.step('Change to a card that is declined', async () => {
      for (const subscriber of this.subscribers) await subscriber.useCard('pm_card_chargeCustomerFail');
    });
    await this.nextPeriod();
    await this.each('Fail a renewal, then pay it', async (subscriber, compare) => {
      const invoice = await this.invoiced(subscriber, compare, this.amount, { status: 'open' });
      const plan = app.get(Config).pastDueGraceDays > 0 ? this.terms.plan : catalog.defaultPlan;
      await subscriber.compareState(compare, { ...this.state, status: 'past_due', plan });
      await subscriber.useCard('pm_card_visa');
      if (invoice) await stripe.invoices.pay(invoice.id);
      await subscriber.compareState(compare, this.state);
    });
  }

  /** With the first add-on that fits, if one does. It stays until the subscription ends. */
  async buyAddon(): Promise<void> {
    const { plan, price } = this.terms;
    const [offer] = [...this.sandbox.catalog.addons.values()]
      .filter((addon) => !addon.hidden && addon.plan.rank <= plan.rank)
      .flatMap((addon) => addon.prices.map((each) => ({ addon, ...each })))
      .filter(
        ({ interval, currency, amount }) => interval === price.interval && currency === price.currency && amount > 0,
      );
    if (!offer) return;
    const { addon } = offer;
    const cost = this.restOf(addon.assigned ? offer.amount : amountOf(plan, offer));
    await this.each(`Buy the add-on ${addon.id}, drop it, and undo that`, async (subscriber, compare) => {
      await subscriber.quoteAddon(addon, 1);
      await this.confirmed(subscriber, compare, cost);
      await subscriber.compareAddon(compare, addon, 1, 1);
      compare('The amount due for dropping it', 0, (await subscriber.quoteAddon(addon, 0)).amountDue);
      compare('The outcome of dropping it', 'scheduled', (await subscriber.confirm()).status);
      await subscriber.compareAddon(compare, addon, 1, 0);
      await subscriber.ask('undo');
      await subscriber.compareAddon(compare, addon, 1, 1);
    });
  }

  async oneOffInvoices(): Promise<void> {
    const { currency } = this.terms.price;
    await this.each('Invoice as for overage or a top-up, declined and then paid', async (subscriber, compare) => {
      await subscriber.useCard('pm_card_chargeCustomerFail');
      await checkOneOffInvoice(this.sandbox, subscriber, compare, { currency, outcome: 'declined' });
      await subscriber.useCard('pm_card_visa');
      await checkOneOffInvoice(this.sandbox, subscriber, compare, { currency, outcome: 'paid' });
      await subscriber.newInvoices(compare, 2);
      await subscriber.compareState(compare, this.state);
    });
  }

  async cancel(): Promise<void> {
    await this.each('Cancel, resume, and cancel again', async (subscriber, compare) => {
      for (const action of ['cancel', 'resume', 'cancel'] as const) {
        await subscriber.ask(action);
        await subscriber.compareState(compare, { ...this.state, ends: action === 'cancel' });
      }
    });
    await this.wait("Go to the period's end", this.period.end + AFTER_RENEWAL);
    await this.each('End without another charge', async (subscriber, compare) => {
      await subscriber.newInvoices(compare, 0);
      await subscriber.compareState(compare, {
        ...this.state,
        status: 'canceled',
        plan: this.sandbox.catalog.defaultPlan,
      });
    });
  }

  wait(name: string, until: number): Promise<void> {
    return this.step(name, () => this.sandbox.advanceTo(until));
  }

  private get amount(): number {
    return amountOf(this.terms.plan, this.terms.price);
  }

  private get state(): { terms: Terms; periodEnd: number } {
    return { terms: this.terms, periodEnd: this.period.end };
  }

  /** The share of `amount` for the rest of the period. */
  private restOf(amount: number): number {
    const { start, end } = this.period;
    return Math.round((amount * (end - this.sandbox.now)) / (end - start));
  }

  /** Confirms the last quote, which should be charged at once. */
  private async confirmed(subscriber: Subscriber, compare: Compare, cost: number): Promise<void> {
    compare('The outcome', 'applied', (await subscriber.confirm()).status);
    // Stripe does not say which way it rounds half a cent.
    const invoice = await this.invoiced(subscriber, compare, cost, { leeway: 1 });
    compare('The amount charged, against the quote', subscriber.quoted.amountDue, invoice?.amount_paid);
  }

  private async nextPeriod(): Promise<void> {
    await this.wait("Go to the period's end", this.period.end + AFTER_RENEWAL);
    this.period = periodFrom(this.period.end, this.terms);
  }

  /** Expects one new invoice, for `amount` and whatever tax the account adds. */
  private async invoiced(
    subscriber: Subscriber,
    compare: Compare,
    amount: number,
    { status = 'paid', leeway = 0 } = {},
  ): Promise<Stripe.Invoice | undefined> {
    const [invoice] = await subscriber.newInvoices(compare, 1);
    if (!invoice) return undefined;
    const taxed = this.sandbox.app.get(Config).stripeTax === 'automatic';
    const added = (taxed ? (invoice.total_taxes ?? []) : []).filter((tax) => tax.tax_behavior === 'exclusive');
    compare("The invoice's status", status, invoice.status);
    compare("The invoice's amount before tax", amount, invoice.subtotal, leeway);
    compare(
      "The invoice's total",
      added.reduce((total, tax) => total + tax.amount, invoice.subtotal),
      invoice.total,
    );
    compare('Automatic tax', taxed, invoice.automatic_tax.enabled);
    return invoice;
  }

  private async each(name: string, work: (subscriber: Subscriber, compare: Compare) => Promise<void>): Promise<void> {
    for (const each of this.subscribers) await this.step(`${name} (${each.mode})`, (compare) => work(each, compare));
  }

  private async step(name: string, work: (compare: Compare) => Promise<unknown>): Promise<void> {
    if (this.sandbox.signal.aborted || !(await this.steps.run(name, work))) throw new Broken();
  }
}

function nameOf({ plan, price }: Terms): string {
  return `${plan.id}, ${price.interval}ly`;
}

export async function checkSubscription(sandbox: Sandbox, steps: Steps): Promise<void> {
  const chosen = chooseTerms(sandbox.catalog);
  if (!chosen)
    return steps.skip("A subscription's life", 'no listed plan is sold to one member as a single item with a price');
  const { low, higher, yearly } = chosen;
  const up = higher ?? yearly;
  const story = new Story(sandbox, steps, low);
  try {
    await story.subscribe();
    if (writesInvoices(sandbox)) await story.oneOffInvoices();
    if (up) {
      await story.wait('Let ten days pass', sandbox.now + 240 * HOUR);
      await story.declinedUpgrade(up);
      await story.upgrade(up);
      await story.downgrade(low);
    } else steps.skip('Upgrade and downgrade', 'the catalog has no second price to change to');
    await story.renew();
    await story.failRenewal();
    if (higher && yearly) await story.upgrade(yearly);
    await story.buyAddon();
    await story.cancel();
  } catch (error) {
    if (!(error instanceof Broken)) throw error;
    steps.skip("The rest of the subscription's life", 'it builds on the step before');
  }
}
