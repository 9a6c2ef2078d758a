import { Injectable } from '@nestjs/common';
import type Stripe from 'stripe';
import type { EntityManager } from 'typeorm';
import { stripeTime } from '../stripe-api.js';
import { Audit } from '../../audit/index.js';
import { Clock } from '../../common/index.js';
import { Config } from '../../config/index.js';
import { Database, rows, type Transaction } from '../../database/index.js';
import {
  Catalog,
  PlanChanges,
  Standings,
  type Plan,
  type Standing,
  type SubscriptionTerms,
} from '../../plans/index.js';
import { meaningOfPrice, referenceOfPrice, requirePrice } from '../catalog/offers.js';
import { referenceOf } from '../catalog/references.js';
import type { Line, PricedLine } from '../catalog/selection.js';
import type { BillingCustomer, Memory } from '../customers/billing-customer.js';
import type { Findings } from '../sync/findings.js';
import { PaymentWarnings } from './payment-warnings.js';
import { leading, readSubscription, type Context, type Fetched, type Reading } from './reading.js';
import { describeTerms, problemsOf, subscriptionTermsOf } from './terms.js';

interface Readings {
  all: Reading[];
  /** The one that decides the plan. */
  lead: Reading | undefined;
}

function isInForce({ row, time }: Standing, { entitlement }: SubscriptionTerms): boolean {
  const granted = row.grants?.find(([source, , endsAt]) => source === 'subscription' && (endsAt ?? Infinity) > time);
  return granted?.[1] === (entitlement && +(entitlement.endsAt ?? Infinity) > time ? entitlement.plan : undefined);
}

/** Turns a customer's subscriptions at Stripe into the organisation's plan. */
@Injectable()
export class Subscriptions {
  constructor(
    private readonly database: Database,
    private readonly catalog: Catalog,
    private readonly standings: Standings,
    private readonly planChanges: PlanChanges,
    private readonly warnings: PaymentWarnings,
    private readonly audit: Audit,
    private readonly config: Config,
    private readonly clock: Clock,
  ) {}

  async read(manager: EntityManager, customer: BillingCustomer, fetched: Fetched[]): Promise<Readings> {
    const remembered = await this.rememberedPrices(manager);
    const context: Context = {
      catalog: this.catalog,
      meaningOf: (price) => meaningOfPrice(this.catalog, remembered, price),
      planOf: (price) => meaningOfPrice(this.catalog, remembered, price)?.plan,
      referenceOf: (price) => referenceOfPrice(this.catalog, remembered, price),
      customer,
      graceDays: this.config.pastDueGraceDays,
      now: stripeTime(this.clock.now()),
    };
    const all = fetched.map((each) => readSubscription(each, context));
    for (const { price } of all.flatMap(({ items }) => [...items.values()])) {
      const reference = context.meaningOf(price)?.reference;
      if (reference && remembered.get(price.id) !== reference) await this.rememberPrice(manager, price.id, reference);
    }
    return { all, lead: leading(all, context.now) };
  }

  async planFinder(manager: EntityManager): Promise<Context['planOf']> {
    const remembered = await this.rememberedPrices(manager);
    return (price) => meaningOfPrice(this.catalog, remembered, price)?.plan;
  }

  /** Finds the price of each line that has none. It is remembered, in case it loses its lookup key before the sale. */
  priceLines(stripe: Stripe, lines: (Line | PricedLine)[]): Promise<PricedLine[]> {
    return Promise.all(
      lines.map(async (line) => {
        if ('price' in line) return line;
        const { role, offer, quantity } = line;
        const { id: price } = await requirePrice(stripe, offer);
        if (offer.reference) await this.rememberPrice(this.database.manager, price, offer.reference);
        return { role, price, quantity };
      }),
    );
  }

  rememberPlan(priceId: string, plan: Plan): Promise<void> {
    return this.rememberPrice(this.database.manager, priceId, referenceOf(plan));
  }

  private async rememberPrice(manager: EntityManager, priceId: string, plan: string): Promise<void> {
    await manager.query(
      `insert into plangate.billing_prices as p values ($1, $2)
       on conflict (price_id) do update set plan = $2 where p.plan <> $2`,
      [priceId, plan],
    );
  }

  /** The caller holds the lock on `customer`. */
  async apply(tx: Transaction, customer: BillingCustomer, { all, lead }: Readings, findings: Findings): Promise<void> {
    const { orgId, memory: before } = customer;
    const standing = await this.standings.of(orgId, tx);
    const terms = subscriptionTermsOf(lead, this.catalog);
    const [written, description] = [JSON.stringify(terms), describeTerms(terms)];
    const inForce = isInForce(standing, terms);
    if (written !== (before.terms ?? JSON.stringify(subscriptionTermsOf(undefined))) || !inForce) {
      const reference = lead?.subscription.id ?? null;
      const afresh = lead?.entitles && lead.status === 'active' && !before.subscriptions?.[reference ?? '']?.begun;
      await this.planChanges.setSubscription(tx, orgId, { ...terms, afresh });
      const details = {
        before: written === before.terms ? 'not in force' : (before.description ?? 'none'),
        after: description,
      };
      // New seats are a finding of their own.
      if (details.before !== details.after)
        findings.changes.push({ orgId, kind: 'subscription', reference, ...details });
      await this.audit.record(tx, {
        action: 'billing.subscription_changed',
        orgId,
        targetId: reference ?? undefined,
        details,
      });
    }
    const ours = all.filter(({ isOurs }) => isOurs);
    for (const reading of ours) await this.warnings.warnOnce(tx, standing, reading);
    findings.problems.push(...problemsOf(orgId, all));

    const subscriptions = Object.fromEntries(all.map((reading) => [reading.subscription.id, reading.memory]));
    const memory: Memory = { subscriptions, terms: written, description };
    await tx.query(
      'update plangate.billing_customers set memory = $2, trial_used = trial_used or $3 where org_id = $1',
      [orgId, JSON.stringify(memory), ours.some(({ subscription }) => subscription.trial_start)],
    );
  }

  private async rememberedPrices(manager: EntityManager): Promise<Map<string, string>> {
    const known = await rows<{ price_id: string; plan: string }>(manager, 'select * from plangate.billing_prices');
    return new Map(known.map((row) => [row.price_id, row.plan]));
  }
}
