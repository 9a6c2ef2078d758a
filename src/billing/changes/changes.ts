import { Injectable } from '@nestjs/common';
import type Stripe from 'stripe';
import { MoreThan } from 'typeorm';
import { Clock, isoTime, later, MINUTE, PlangateError } from '../../common/index.js';
import { Database, Jobs } from '../../database/index.js';
import { Catalog } from '../../plans/index.js';
import { randomToken, sha256 } from '../../secrets/index.js';
import { referenceOf } from '../catalog/references.js';
import { quantitiesById, chooseInterval, type Choice, type PricedLine } from '../catalog/selection.js';
import type { NextTerms } from '../customers/billing-customer.js';
import { StripeCustomers } from '../customers/customers.js';
import { Turns } from '../customers/turns.js';
import { StripeApi, stripeTime } from '../stripe-api.js';
import { cancelSubscription } from '../subscriptions/cancel.js';
import { invoicePendingMonthly } from '../subscriptions/pending-items.js';
import { hasEnded, type Reading } from '../subscriptions/reading.js';
import { Seats } from '../subscriptions/seats.js';
import { Subscriptions } from '../subscriptions/subscriptions.js';
import { scheduleOf } from '../subscriptions/waiting.js';
import type { ChangeView, QuoteView } from './changes.dto.js';
import { Intents, nextTermsOf } from './intents.js';
import { itemChanges, pricesAfter, raisedBy } from './items.js';
import { priceProposal, upgradeSums } from './pricing.js';
import { propose, refuseSpecialSchedule, type Proposal } from './proposal.js';
import { BillingQuote, type QuoteTerms } from './quote.entity.js';
import { chargeUpgrade, shortfallOf, withdrawUpgrade } from './upgrade.js';
import { Upkeep } from './upkeep.js';

const QUOTE_LIFE_MS = 30 * MINUTE;

function quoteExpired(): PlangateError {
  return new PlangateError('QuoteExpired', 'This quote is old, or the subscription has changed since. Get a new one.');
}

function notSubscribed(): PlangateError {
  return new PlangateError('NoBillingAccount', 'This organization has no subscription. Choose a plan first.');
}

function justPaid(): PlangateError {
  return new PlangateError('Conflict', 'An upgrade has just been paid for. Look at the plan, and try again.');
}

interface Purpose {
  /** For an organisation with no running subscription. */
  refusal: () => Error;
  forChange: boolean;
}
const OF_PLAN: Purpose = { refusal: notSubscribed, forChange: true };
const OF_END: Purpose = { refusal: notSubscribed, forChange: false };

type Work<Result> = (stripe: Stripe, reading: Reading) => Promise<Result>;

/** Changes a subscription as its customer asks. A change of plan is a quote, and then its confirmation. */
@Injectable()
export class Changes {
  constructor(
    private readonly api: StripeApi,
    private readonly database: Database,
    private readonly catalog: Catalog,
    private readonly customers: StripeCustomers,
    private readonly subscriptions: Subscriptions,
    private readonly seats: Seats,
    private readonly turns: Turns,
    private readonly intents: Intents,
    private readonly upkeep: Upkeep,
    private readonly clock: Clock,
    jobs: Jobs,
  ) {
    jobs.sweepExpired('billing_quotes');
  }

  async preview(orgId: string, choice: Choice, page?: QuoteTerms['page']): Promise<QuoteView> {
    // The present plan may have no price, and can still be kept.
    const named =
      choice.plan === undefined ? undefined : this.catalog.step(this.catalog.plan(choice.plan), choice.step);
    if (named && choice.interval && (!named.step || choice.step)) chooseInterval(named, choice.interval);

    return this.inTurn(orgId, OF_PLAN, async (stripe, reading) => {
      const proposal = await this.propose(stripe, orgId, reading, choice);
      const now = this.clock.now();
      // Stripe's clock may differ from ours, and it prorates only within the period.
      const { current_period_start: start, current_period_end: end } = proposal.reading.item;
      const at = Math.max(start, Math.min(end - 1, stripeTime(now)));
      const { figures, sums } = await priceProposal(stripe, proposal, at);

      const [quote, expiresAt] = [randomToken(), later(now, QUOTE_LIFE_MS)];
      const { plan, interval, addons } = proposal.wanted;
      const chosen = { step: plan.step?.id, addons: this.catalog.addons.size > 0 ? quantitiesById(addons) : undefined };
      const shown = { plan: plan.id, interval, ...chosen, ...figures, expiresAt: isoTime(expiresAt) };
      const terms = { shown, choice, fingerprint: proposal.fingerprint, at, sums, page };
      await this.database.manager.insert(BillingQuote, { tokenHash: sha256(quote), orgId, terms, expiresAt });
      return { quote, ...shown };
    });
  }

  /** Throws `QuoteExpired` unless it is open. */
  async findQuote(quote: string, orgId?: string): Promise<BillingQuote> {
    const open = { tokenHash: sha256(quote), expiresAt: MoreThan(this.clock.now()), ...(orgId && { orgId }) };
    const found = await this.database.manager.findOneBy(BillingQuote, open);
    if (!found) throw quoteExpired();
    return found;
  }

  async confirm(orgId: string, quote: string): Promise<ChangeView> {
    await this.findQuote(quote, orgId);
    return this.change(orgId, { ...OF_PLAN, refusal: quoteExpired }, async (stripe, reading) => {
      const { terms } = await this.findQuote(quote, orgId);
      const proposal = await this.propose(stripe, orgId, reading, terms.choice).catch((error: unknown) => {
        throw error instanceof PlangateError && error.getStatus() < 500 ? quoteExpired() : error;
      });
      if (proposal.fingerprint !== terms.fingerprint) throw quoteExpired();
      if (!(await withdrawUpgrade(stripe, reading))) throw quoteExpired();
      await this.seats.noteBought(orgId, terms.choice);
      return this.apply(stripe, orgId, proposal, terms);
    });
  }

  /** Withdraws a downgrade that waits, and an upgrade that awaits its payment. */
  undo(orgId: string): Promise<void> {
    return this.change(orgId, OF_PLAN, async (stripe, reading) => {
      if (reading.waiting) refuseSpecialSchedule(reading);
      if (!(await withdrawUpgrade(stripe, reading))) throw justPaid();
      if (reading.waiting) await this.intents.write(orgId, reading, { next: null });
    });
  }

  /** At the period's end. A downgrade that waits comes back with `resume`. */
  cancel(orgId: string, reason?: string): Promise<void> {
    return this.change(orgId, OF_END, async (stripe, reading) => {
      const { subscription, cancelAt } = reading;
      // These give no plan, so there is no paid time to wait out.
      if (['incomplete', 'unpaid', 'paused'].includes(subscription.status)) {
        await cancelSubscription(stripe, subscription.id);
        return;
      }
      if (cancelAt !== null) return;
      refuseSpecialSchedule(reading);
      if (!(await withdrawUpgrade(stripe, reading))) throw justPaid();
      await this.intents.write(orgId, reading, { next: nextTermsOf(reading), cancel: { reason } });
    });
  }

  resume(orgId: string): Promise<void> {
    return this.change(orgId, OF_END, async (stripe, reading) => {
      const { subscription, cancelAt } = reading;
      if (cancelAt === null) return;
      refuseSpecialSchedule(reading);
      const params = subscription.cancel_at_period_end ? { cancel_at_period_end: false } : { cancel_at: '' as const };
      await stripe.v1.subscriptions.update(subscription.id, params);
    });
  }

  private async apply(stripe: Stripe, orgId: string, proposal: Proposal, terms: QuoteTerms): Promise<ChangeView> {
    const { kind, reading, wanted, lines, later: rest } = proposal;
    const billing = (due: PricedLine[]): NextTerms => ({
      plan: referenceOf(wanted.plan),
      interval: wanted.interval,
      lines: due,
    });
    if (kind === 'keep' || kind === 'downgrade') {
      const next = kind === 'keep' ? null : billing(lines);
      await this.intents.write(orgId, reading, { next });
      return { status: next ? 'scheduled' : 'applied' };
    }
    if (kind === 'swap') {
      await this.intents.setAside(stripe, orgId, reading);
      const items = itemChanges(reading, lines);
      await stripe.v1.subscriptions.update(reading.subscription.id, { items, proration_behavior: 'none' });
      return { status: 'applied' };
    }
    const { sums, at } = terms;
    const shortfall = sums && shortfallOf(sums, await upgradeSums(stripe, proposal, at, sums), proposal);
    if (!sums || shortfall === undefined) throw quoteExpired();
    // A downgrade that waits gives way only once the upgrade is paid.
    if (rest ?? reading.intent ?? scheduleOf(reading.subscription)) {
      const future = { next: rest ? billing(rest) : null, atLeast: raisedBy(reading, lines) };
      await this.intents.write(orgId, reading, future, pricesAfter(reading, lines));
    }
    const unpaid = await chargeUpgrade(stripe, proposal, at, { withheld: sums.withheld, shortfall });
    if (!unpaid && proposal.changesInterval) await this.seats.forgetUse(orgId);
    if (sums.deferred > 0) await invoicePendingMonthly(stripe, reading.subscription);
    return unpaid ? { status: 'requires_payment', url: unpaid.url ?? undefined } : { status: 'applied' };
  }

  private async propose(stripe: Stripe, orgId: string, reading: Reading, choice: Choice): Promise<Proposal> {
    const census = await this.seats.census(orgId);
    return propose(reading, choice, census, (lines) => this.subscriptions.priceLines(stripe, lines));
  }

  /** After `work`, every quote is void, its intent has been carried out, and the plan is the new one. */
  private change<Result>(orgId: string, purpose: Purpose, work: Work<Result>): Promise<Result> {
    return this.inTurn(orgId, purpose, async (stripe, reading) => {
      const result = await work(stripe, reading);
      await this.database.manager.delete(BillingQuote, { orgId });
      await this.upkeep.settle(orgId);
      return result;
    });
  }

  private inTurn<Result>(orgId: string, { refusal, forChange }: Purpose, work: Work<Result>): Promise<Result> {
    return this.api.use(async (stripe) => {
      if (!(await this.customers.ofOrg(orgId))) throw refusal();
      return this.turns.take(orgId, async () => {
        const { lead } = await this.upkeep.settle(orgId, { forChange });
        if (!lead || hasEnded(lead.status)) throw refusal();
        return work(stripe, lead);
      });
    });
  }
}
