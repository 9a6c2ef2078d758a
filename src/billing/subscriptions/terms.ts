import { SECOND } from '../../common/index.js';
import {
  isAbove,
  type Catalog,
  type Purchase,
  type SubscriptionSummary,
  type SubscriptionTerms,
} from '../../plans/index.js';
import { quantitiesById, intervalOf, priceAt } from '../catalog/selection.js';
import { isoOf } from '../stripe-api.js';
import type { BillingProblem } from '../sync/findings.js';
import { hasEnded, type Reading } from './reading.js';

function nextOf({ unpaid, waiting, item, billedPlan, addons }: Reading): Reading['unpaid'] {
  return unpaid ?? waiting ?? (billedPlan && { plan: billedPlan, interval: intervalOf(item?.price), addons });
}

function awaitsPayment({ unpaid, waiting, billedPlan, plan }: Reading): boolean {
  return Boolean(unpaid ?? (!waiting && billedPlan && plan && isAbove(billedPlan, plan)));
}

function seatsOf({ item, items, billedPlan }: Reading): number | undefined {
  const price = billedPlan && priceAt(billedPlan, intervalOf(item?.price));
  if (price?.extraSeat !== undefined) return (price.includedSeats ?? 0) + (items.get('seats')?.quantity ?? 0);
  return price?.perSeat ? item?.quantity : undefined;
}

function purchaseOf({ subscription, item, plan, addons }: Reading): Purchase {
  const billing = { interval: intervalOf(item?.price), currency: subscription.currency };
  return { step: plan?.step?.id, addons: quantitiesById(addons), billing };
}

function choicesOf({ plan, addons }: Reading, next: Reading['unpaid']): Partial<SubscriptionSummary> {
  const [held, coming] = [quantitiesById(addons), quantitiesById(next?.addons ?? addons)];
  return {
    step: plan?.step?.id,
    nextStep: next?.plan === plan ? undefined : next?.plan.step?.id,
    addons: addons.size > 0 ? held : undefined,
    nextAddons: JSON.stringify(held) === JSON.stringify(coming) ? undefined : coming,
  };
}

export function subscriptionTermsOf(reading: Reading | undefined, catalog?: Catalog): SubscriptionTerms {
  if (!reading) return { entitlement: null, anchor: null, summary: null };
  const { subscription, item, status, plan, entitles, endsAt } = reading;
  const running = !hasEnded(status);
  const next = running ? nextOf(reading) : undefined;
  return {
    entitlement:
      entitles && plan ? { plan: plan.id, endsAt: endsAt === Infinity ? null : new Date(endsAt * SECOND) } : null,
    anchor: entitles ? new Date(subscription.billing_cycle_anchor * SECOND) : null,
    seats: entitles ? seatsOf(reading) : undefined,
    purchase: entitles && catalog?.offersChoices ? purchaseOf(reading) : undefined,
    summary: {
      status,
      plan: plan?.id ?? null,
      interval: item?.price.recurring?.interval ?? null,
      currentPeriodEnd: isoOf(item?.current_period_end),
      cancelAt: running ? isoOf(reading.cancelAt) : null,
      nextPlan: next && next.plan.id !== plan?.id ? next.plan.id : null,
      nextInterval: next && next.interval !== intervalOf(item?.price) ? next.interval : undefined,
      ...(running && choicesOf(reading, next)),
      awaitsPayment: (running && awaitsPayment(reading)) || undefined,
      graceEndsAt: isoOf(reading.graceEndsAt),
      collectionPaused: running && Boolean(subscription.pause_collection),
    },
  };
}

export function describeTerms({ summary }: SubscriptionTerms): string {
  if (!summary) return 'none';
  const parts = [
    summary.plan ?? 'unknown plan',
    summary.step && `step ${summary.step}`,
    summary.addons && `with ${JSON.stringify(summary.addons)}`,
    summary.status,
    summary.interval && `each ${summary.interval}`,
    summary.currentPeriodEnd && `period ends ${summary.currentPeriodEnd}`,
    summary.cancelAt && `cancels ${summary.cancelAt}`,
    summary.nextPlan && `then ${summary.nextPlan}`,
    summary.nextStep && `then step ${summary.nextStep}`,
    summary.nextAddons && `then with ${JSON.stringify(summary.nextAddons)}`,
    summary.nextInterval && `then each ${summary.nextInterval}`,
    summary.awaitsPayment && 'once paid',
    summary.graceEndsAt && `grace ends ${summary.graceEndsAt}`,
    summary.collectionPaused && 'collection paused',
  ];
  return parts.filter(Boolean).join(', ');
}

export function problemsOf(orgId: string, readings: Reading[]): BillingProblem[] {
  const running = readings.filter(({ status }) => !hasEnded(status));
  const problems: BillingProblem[] = [];
  for (const { subscription, item, status, statusKnown, billedPlan, plan, memory } of running) {
    for (const reference of memory.lost ?? []) {
      const message = `Subscription ${subscription.id} pays for the step or add-on "${reference}", which the catalog lacks. Put it back, or change the subscription in Stripe.`;
      problems.push({ orgId, code: 'UnknownPrice', message });
    }
    if (!billedPlan) {
      const effect = plan ? `It keeps the plan ${plan.id}` : 'It gives no plan';
      const message = `Subscription ${subscription.id} has the unknown price ${item?.price.id}. ${effect} until the price has the metadata plangate_plan=<plan>.`;
      problems.push({ orgId, code: 'UnknownPrice', message });
    }
    if (!statusKnown) {
      const message = `Subscription ${subscription.id} has the unknown status "${status}", and is treated as before. Look at it in Stripe.`;
      problems.push({ orgId, code: 'UnknownStatus', message });
    }
  }
  const ids = running.filter(({ entitles }) => entitles).map(({ subscription }) => subscription.id);
  if (ids.length > 1) {
    const message = `The subscriptions ${ids.join(' and ')} run side by side, and the highest plan applies. Cancel and refund one in Stripe.`;
    problems.push({ orgId, code: 'DuplicateSubscription', message });
  }
  return problems;
}
