import { Injectable } from '@nestjs/common';
import type Stripe from 'stripe';
import { sumOfAmounts } from '../../common/index.js';
import { Database, defineJob, Events, Jobs, type Transaction } from '../../database/index.js';
import { expireCheckouts } from '../checkout/checkout-sessions.js';
import { OverageInvoicing } from '../overage/overage-invoicing.js';
import { enqueueOnce } from '../org-jobs.js';
import { everyItem, StripeApi, unlessMissing } from '../stripe-api.js';
import { cancelSubscription } from '../subscriptions/cancel.js';
import { pendingItems } from '../subscriptions/pending-items.js';
import { hasEnded } from '../subscriptions/reading.js';
import { Subscriptions } from '../subscriptions/subscriptions.js';
import type { BillingChange } from '../sync/findings.js';
import type { BillingCustomer } from './billing-customer.js';
import { StripeCustomers } from './customers.js';

const CLOSE = defineJob<{ orgId: string }>('billing:close');

/** New seats wait for the next invoice, and a cancellation would forgive them. Under Managed Payments, so does overage. */
async function needsLastInvoice(stripe: Stripe, subscription: Stripe.Subscription): Promise<boolean> {
  if (subscription.managed_payments?.enabled) return true;
  const pending = await pendingItems(stripe, subscription);
  return (
    sumOfAmounts(pending.filter(({ parent }) => parent?.subscription_details?.subscription === subscription.id)) > 0
  );
}

/** Stops charging a deleted organisation. It is a job, so that deleting works while Stripe is down. */
@Injectable()
export class Closing {
  constructor(
    private readonly api: StripeApi,
    private readonly database: Database,
    private readonly subscriptions: Subscriptions,
    private readonly jobs: Jobs,
    customers: StripeCustomers,
    overage: OverageInvoicing,
    events: Events,
  ) {
    events.during('org.deleted', async (tx, { orgId }) => {
      if (await customers.ofOrg(orgId, tx)) await this.schedule(tx, orgId);
    });
    jobs.handle(CLOSE, async ({ orgId }) => {
      const customer = await customers.ofOrg(orgId);
      // The last overage comes first, while the subscription can still carry it. It must not hold the cancellation up.
      if (customer) await overage.run(orgId).finally(() => this.close(customer));
    });
  }

  schedule(tx: Transaction, orgId: string): Promise<void> {
    return enqueueOnce(this.jobs, tx, CLOSE, orgId);
  }

  close(linked: BillingCustomer): Promise<BillingChange[]> {
    const { orgId, customerId: customer } = linked;
    return this.api.use(async (stripe) => {
      await expireCheckouts(stripe, customer);
      const all = await everyItem(stripe.v1.subscriptions.list({ customer, limit: 100 })).catch(unlessMissing);
      const changes: BillingChange[] = [];
      const fetched = (all ?? []).map((subscription) => ({ subscription, invoices: [], scheduledPrices: [] }));
      const readings = await this.subscriptions.read(this.database.manager, linked, fetched);
      for (const { subscription } of readings.all.filter(({ isOurs, status }) => isOurs && !hasEnded(status))) {
        const { id, status } = subscription;
        const last = (await needsLastInvoice(stripe, subscription)) ? { invoice_now: true } : undefined;
        if (!(await cancelSubscription(stripe, id, last))) continue;
        changes.push({ orgId, kind: 'subscription', reference: id, before: status, after: 'canceled' });
      }
      return changes;
    });
  }
}
