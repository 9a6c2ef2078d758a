import { Injectable } from '@nestjs/common';
import type Stripe from 'stripe';
import { Database, defineJob, Jobs, type Transaction } from '../../database/index.js';
import { referenceOf } from '../catalog/references.js';
import type { Intent, NextTerms } from '../customers/billing-customer.js';
import { enqueueOnce } from '../org-jobs.js';
import { isFinalRefusal } from '../stripe-api.js';
import { hasEnded, type Reading } from '../subscriptions/reading.js';
import { hasOwnSchedule, laterPhases, pricesOf, scheduleOf } from '../subscriptions/waiting.js';
import { releaseSchedule, scheduleNext } from './schedules.js';

/** Jobs that 0.1.0 queued bear this name. */
export const UPKEEP = defineJob<{ orgId: string }>('billing:adjust-seats');

export function nextTermsOf({ waiting }: Reading): NextTerms | null {
  return waiting ? { plan: referenceOf(waiting.plan), interval: waiting.interval, lines: waiting.lines } : null;
}

/** A schedule can stand beside neither a cancellation nor an upgrade that awaits its payment. */
function isSetAside({ intent, cancelAt, subscription }: Reading): boolean {
  return Boolean(intent?.next && !intent.cancel && (cancelAt ?? subscription.pending_update));
}

/** While a schedule is attached, even one that has done its work, the portal cannot cancel. */
function hasSpentSchedule({ subscription }: Reading): boolean {
  return hasOwnSchedule(subscription) && laterPhases(subscription).length === 0;
}

/** Whether `Intents.carryOut` has anything to do. */
export function isUnfinished(reading: Reading | undefined): boolean {
  if (!reading || hasEnded(reading.status)) return false;
  return reading.intent ? !isSetAside(reading) : hasSpentSchedule(reading);
}

/**
 * What takes several calls to Stripe is first written down as an intent: what is to happen at the period's end.
 * Whoever next finds it, the same request or a sync after a crash, carries it out. Callers hold the turn.
 */
@Injectable()
export class Intents {
  constructor(
    private readonly database: Database,
    private readonly jobs: Jobs,
  ) {}

  /** `prices` are what the subscription will bill when the intent is due, if not what it bills now. */
  async write(
    orgId: string,
    { subscription }: Reading,
    future: Omit<Intent, 'subscriptionId' | 'prices'>,
    prices = pricesOf(subscription),
  ): Promise<void> {
    await this.database.transaction(async (tx) => {
      await this.store(orgId, { subscriptionId: subscription.id, prices, ...future }, tx);
      await this.scheduleUpkeep(tx, orgId);
    });
  }

  /** Takes a waiting change off the subscription, so that its items can be updated. It returns unless their prices then differ from now and from `orPrices`. */
  async setAside(stripe: Stripe, orgId: string, reading: Reading, orPrices?: string[]): Promise<void> {
    if (!scheduleOf(reading.subscription) && !(orPrices && reading.intent)) return;
    await this.write(orgId, reading, { next: nextTermsOf(reading), orPrices });
    await releaseSchedule(stripe, reading);
  }

  async carryOut(stripe: Stripe, orgId: string, reading: Reading): Promise<void> {
    const { intent, subscription, cancelAt } = reading;
    try {
      if (intent?.next && !intent.cancel) await scheduleNext(stripe, orgId, reading, intent.next);
      else await releaseSchedule(stripe, reading);
      if (intent?.cancel && cancelAt === null) {
        const { reason } = intent.cancel;
        await stripe.v1.subscriptions.update(subscription.id, {
          cancel_at_period_end: true,
          cancellation_details: reason === undefined ? undefined : { comment: reason },
        });
      }
    } catch (error) {
      // It would be refused for ever, and stand in the way of every other change. What is left undoes the first half.
      if (isFinalRefusal(error)) await this.store(orgId, intent ? retreatFrom(intent) : null);
      throw error;
    }
    await this.store(orgId, intent?.cancel && intent.next ? { ...intent, cancel: undefined } : null);
  }

  forget(orgId: string): Promise<void> {
    return this.store(orgId, null);
  }

  scheduleUpkeep(tx: Transaction, orgId: string): Promise<void> {
    return enqueueOnce(this.jobs, tx, UPKEEP, orgId);
  }

  private async store(orgId: string, intent: Intent | null, manager = this.database.manager): Promise<void> {
    const sql = 'update plangate.billing_customers set intent = $2 where org_id = $1';
    await manager.query(sql, [orgId, intent && JSON.stringify(intent)]);
  }
}

function retreatFrom(intent: Intent): Intent | null {
  if (intent.cancel) return { ...intent, cancel: undefined };
  return intent.next && { ...intent, next: null };
}
