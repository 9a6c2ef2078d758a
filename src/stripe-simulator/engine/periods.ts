import type Stripe from 'stripe';
import { DAY } from '../account.js';
import { itemOf } from '../objects/subscription.js';

interface Recurring {
  recurring: { interval: string; interval_count?: number } | null;
}

function addMonths(time: number, months: number): number {
  const date = new Date(time * 1000);
  const lastDay = new Date(Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + months + 1, 0)).getUTCDate();
  return date.setUTCMonth(date.getUTCMonth() + months, Math.min(date.getUTCDate(), lastDay)) / 1000;
}

/** The time `count` of the price's intervals after `anchor`. */
export function afterIntervals(anchor: number, { recurring }: Recurring, count: number): number {
  const steps = count * (recurring?.interval_count ?? 1);
  if (recurring?.interval === 'day') return anchor + steps * DAY;
  if (recurring?.interval === 'week') return anchor + steps * 7 * DAY;
  return addMonths(anchor, recurring?.interval === 'year' ? steps * 12 : steps);
}

export function lengthOf(price: Recurring): number {
  return afterIntervals(0, price, 1);
}

/** The whole cycle around `time`. It is counted from the anchor, so that the 31st comes back after February. */
export function cycleAt(anchor: number, price: Recurring, time: number): { start: number; end: number } {
  let count = 1;
  while (afterIntervals(anchor, price, count) <= time) count += 1;
  return { start: afterIntervals(anchor, price, count - 1), end: afterIntervals(anchor, price, count) };
}

function setPeriod(subscription: Stripe.Subscription, start: number, end: number): void {
  for (const item of subscription.items.data) {
    item.current_period_start = start;
    item.current_period_end = end;
  }
  if (subscription.cancel_at_period_end) subscription.cancel_at = end;
}

export function startPeriod(subscription: Stripe.Subscription, now: number): void {
  setPeriod(subscription, now, cycleAt(subscription.billing_cycle_anchor, itemOf(subscription).price, now).end);
}

export function startTrial(subscription: Stripe.Subscription, now: number, end: number): void {
  if (subscription.status !== 'trialing') subscription.trial_start = now;
  subscription.status = 'trialing';
  subscription.trial_end = subscription.billing_cycle_anchor = end;
  setPeriod(subscription, now, end);
}
