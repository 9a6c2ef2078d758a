import { Injectable } from '@nestjs/common';
import type Stripe from 'stripe';
import { Log } from '../../common/index.js';
import { Database, Events, Jobs } from '../../database/index.js';
import { StripeCustomers } from '../customers/customers.js';
import { Turns } from '../customers/turns.js';
import { StripeApi } from '../stripe-api.js';
import { hasEnded, type Reading } from '../subscriptions/reading.js';
import { Seats } from '../subscriptions/seats.js';
import { Subscriptions } from '../subscriptions/subscriptions.js';
import { hasOwnSchedule } from '../subscriptions/waiting.js';
import { CustomerSync, type SyncOptions, type SyncResult } from '../sync/customer-sync.js';
import type { Part } from '../sync/event-types.js';
import type { BillingChange } from '../sync/findings.js';
import { Intents, isUnfinished, nextTermsOf, UPKEEP } from './intents.js';
import { itemChanges, pricesAfter } from './items.js';
import { ReleasedDowngrades } from './released-downgrades.js';

/** Each step ends one kind of disorder, so this is reached only if Stripe does not do as it is told. */
const MAX_STEPS = 14;

interface Settling {
  /** A change is about to be worked out, so Stripe must bill the plan that is paid for. */
  forChange?: boolean;
}

/** The portal cancels flexible billing by a date. That would stay behind if a change began a new, longer period. */
function endsOnRenewalDate({ subscription, item, status }: Reading): boolean {
  const { cancel_at: date, cancel_at_period_end: followsPeriod, schedule } = subscription;
  return !hasEnded(status) && !schedule && !followsPeriod && date === item?.current_period_end;
}

/** Writes to Stripe what Plangate knows better: an intent that was cut short, and the number of seats. */
@Injectable()
export class Upkeep {
  constructor(
    private readonly api: StripeApi,
    private readonly database: Database,
    private readonly sync: CustomerSync,
    private readonly turns: Turns,
    private readonly intents: Intents,
    private readonly seats: Seats,
    private readonly subscriptions: Subscriptions,
    private readonly released: ReleasedDowngrades,
    private readonly log: Log,
    customers: StripeCustomers,
    events: Events,
    jobs: Jobs,
  ) {
    jobs.handle(UPKEEP, async ({ orgId }) => {
      if (await customers.ofOrg(orgId)) await this.run(orgId, ['subscriptions']);
    });
    if (!seats.matter) return;
    for (const name of ['member.added', 'member.seat-changed'] as const) {
      events.during(name, async (tx, { orgId }) => {
        if (await customers.ofOrg(orgId, tx)) await intents.scheduleUpkeep(tx, orgId);
      });
    }
  }

  /** Syncs, and waits for its turn only if there is something to write. */
  async run(orgId: string, parts: readonly Part[]): Promise<SyncResult> {
    const first = await this.sync.run(orgId, { parts, keepsUp: true });
    if (!first.needsUpkeep) return first;
    const second = await this.turns.take(orgId, () => this.settle(orgId));
    return { ...second, changes: [...first.changes, ...second.changes], problems: first.problems };
  }

  /** For a sync that must answer soon. It finishes an intent if nobody else is at it, and leaves the rest to the job. */
  async syncPromptly(orgId: string, options: SyncOptions): Promise<void> {
    if (!isUnfinished((await this.sync.run(orgId, options)).lead)) return;
    await this.turns
      .takeIfFree(orgId, () => this.settle(orgId))
      .catch((err: unknown) => this.log.warn({ err, orgId }, 'a change of plan will be finished later'));
  }

  /** Syncs and writes until nothing is left to do. The caller holds the turn. */
  settle(orgId: string, { forChange = false }: Settling = {}): Promise<SyncResult> {
    return this.api.use(async (stripe) => {
      const changes: BillingChange[] = [];
      for (let step = 0; step < MAX_STEPS; step++) {
        const result = await this.sync.run(orgId, { parts: ['subscriptions'], keepsUp: true });
        if (result.intentLapsed) await this.intents.forget(orgId);
        const made = result.lead && (await this.step(stripe, orgId, result.lead, forChange));
        changes.push(...result.changes, ...(made ?? []));
        if (!made) return { ...result, changes };
      }
      throw new Error(`The subscription of ${orgId} does not settle.`);
    });
  }

  /** Does the most urgent thing, if there is one. */
  private async step(
    stripe: Stripe,
    orgId: string,
    reading: Reading,
    forChange: boolean,
  ): Promise<BillingChange[] | undefined> {
    const reference = reading.subscription.id;
    if (isUnfinished(reading)) {
      await this.intents.carryOut(stripe, orgId, reading);
      const finished = { orgId, kind: 'subscription' as const, reference, before: 'half changed', after: 'changed' };
      return reading.intent ? [finished] : [];
    }
    const wrong = await this.seats.correction(this.database.manager, orgId, reading);
    if (reading.keptFromRelease && (forChange || wrong)) {
      await this.released.convert(stripe, orgId, reading);
      return [];
    }
    if (forChange && endsOnRenewalDate(reading)) {
      await stripe.v1.subscriptions.update(reference, { cancel_at_period_end: true });
      return [];
    }
    if (!wrong) return undefined;

    const next = nextTermsOf(reading);
    if (!wrong.now) {
      const lines = await this.subscriptions.priceLines(stripe, wrong.next ?? []);
      if (next) await this.intents.write(orgId, reading, { next: { ...next, lines } });
      return [];
    }
    const lines = await this.subscriptions.priceLines(stripe, wrong.now.lines);
    // An operator's schedule is left as it is.
    if (reading.intent ?? hasOwnSchedule(reading.subscription)) {
      await this.intents.setAside(stripe, orgId, reading, pricesAfter(reading, lines));
    }
    await stripe.v1.subscriptions.update(reference, { items: itemChanges(reading, lines), ...wrong.now.params });
    const seats = { before: `${reading.item?.quantity}`, after: `${wrong.seats}` };
    return [{ orgId, kind: 'seats', reference, ...seats }];
  }
}
