import type Stripe from 'stripe';
import { idOf, type Account } from '../account.js';
import { phaseItem, scheduleOf, type Phase } from '../objects/schedule.js';
import { mergeMetadata } from '../objects/shared.js';
import { itemOf, newItem, planOf, type PricedItem } from '../objects/subscription.js';
import { Refusal, required } from '../refusal.js';
import { commit, discardPendingUpdate, setEnd } from './pending-updates.js';
import { cycleAt, lengthOf } from './periods.js';
import { planChange } from './prorations.js';
import { phaseAt, readPhases, setCurrent } from './schedule-phases.js';
import { carryOut } from './subscription-changes.js';
import { cancelSubscription, runningSubscription } from './subscriptions.js';

type Schedule = Stripe.SubscriptionSchedule;

/** Nothing may be given beside `from_subscription`, so phases take a second call. [SDK types: SubscriptionSchedules] */
export function createSchedule(account: Account, params: Stripe.SubscriptionScheduleCreateParams): Schedule {
  const { from_subscription: from, expand: _, ...others } = params;
  const subscription = runningSubscription(account, required(from, 'from_subscription'), 'from_subscription');
  const [other] = Object.keys(others);
  if (other) throw new Refusal(`You cannot set \`${other}\` if \`from_subscription\` is set.`, { param: other });
  if (subscription.schedule) {
    throw new Refusal(
      `You cannot migrate a subscription that is already attached to a schedule: \`${idOf(subscription.schedule)}\`.`,
    );
  }
  if (subscription.status === 'incomplete' || subscription.status === 'paused') {
    throw new Refusal(`You cannot migrate a subscription that is ${subscription.status}.`);
  }
  const schedule = account.add('schedule', scheduleOf(subscription, account.now), 'subscription_schedule.created');
  account.changeSubscription(subscription, () => (subscription.schedule = schedule.id));
  return schedule;
}

function activeSchedule(account: Account, id: string): [Schedule, Stripe.Subscription] {
  const schedule = account.get('schedule', id);
  if (schedule.status !== 'active') throw new Refusal(`This subscription schedule is ${schedule.status}, not active.`);
  return [schedule, account.get('subscription', schedule.subscription ?? '')];
}

/** An item whose price stays keeps its id. */
function itemsOf(account: Account, subscription: Stripe.Subscription, phase: Phase): Stripe.SubscriptionItem[] {
  const { current_period_start, current_period_end } = itemOf(subscription);
  return phase.items.map(({ price: id, quantity = 1, metadata }) => {
    const price = account.get('price', id);
    const kept = subscription.items.data.find((item) => item.price.id === price.id);
    const item = kept ?? newItem(subscription.id, { price, quantity }, account.now);
    const merged = { ...item.metadata, ...metadata };
    return {
      ...item,
      price,
      plan: planOf(price),
      quantity,
      metadata: merged,
      current_period_start,
      current_period_end,
    };
  });
}

/** Gives the subscription the terms of a phase. */
function adopt(
  account: Account,
  subscription: Stripe.Subscription,
  phase: Phase,
  proration: string,
  entering: boolean,
): void {
  const { now } = account;
  const items = itemsOf(account, subscription, phase);
  const { price, current_period_end: periodEnd } = itemOf(subscription);
  const newPrice = items[0]?.price ?? price;
  subscription.discounts = phase.discounts.map(({ discount }) => idOf(discount ?? ''));
  subscription.automatic_tax = phase.automatic_tax ?? subscription.automatic_tax;
  subscription.default_payment_method = phase.default_payment_method ?? subscription.default_payment_method;
  subscription.metadata = mergeMetadata(subscription.metadata, phase.metadata ?? {});

  const trialEnd = phase.trial_end && phase.trial_end > now ? phase.trial_end : 'now';
  const resetsAnchor = entering && phase.billing_cycle_anchor === 'phase_start';
  if (periodEnd === now && trialEnd === 'now') {
    const classic = subscription.billing_mode.type === 'classic';
    if (resetsAnchor || (classic && lengthOf(newPrice) !== lengthOf(price))) subscription.billing_cycle_anchor = now;
    // The renewal, which is due in the same second, bills the new items. If the new interval does not fit the anchor
    // that flexible mode keeps, there is no renewal, and the time up to the next cycle is only a proration.
    if (cycleAt(subscription.billing_cycle_anchor, newPrice, now).start === now) {
      return commit(account, subscription, {
        next: { ...subscription, items: { ...subscription.items, data: items } },
        debits: {},
      });
    }
  }
  carryOut(account, subscription, planChange(account, subscription, { items, proration, resetsAnchor, trialEnd }));
}

function followSchedule(
  account: Account,
  schedule: Schedule,
  subscription: Stripe.Subscription,
  proration?: string,
): void {
  const phase = phaseAt(schedule.phases, account.now);
  if (!phase) return;
  const entering = phase.start_date !== schedule.current_phase?.start_date;
  if (entering) discardPendingUpdate(account, subscription);
  setCurrent(schedule, phase);
  account.changeSubscription(subscription, () => {
    if (proration) adopt(account, subscription, phase, entering ? phase.proration_behavior : proration, entering);
    const end = schedule.end_behavior === 'cancel' && phase === schedule.phases.at(-1) ? phase.end_date : null;
    if (end !== subscription.cancel_at) setEnd(account, subscription, end);
  });
}

export function updateSchedule(
  account: Account,
  id: string,
  params: Stripe.SubscriptionScheduleUpdateParams,
): Schedule {
  const [schedule, subscription] = activeSchedule(account, id);
  const phases = params.phases && readPhases(account, schedule, subscription, params.phases);
  return account.change(schedule, 'subscription_schedule.updated', () => {
    schedule.phases = phases ?? schedule.phases;
    schedule.end_behavior = params.end_behavior ?? schedule.end_behavior;
    schedule.metadata = mergeMetadata(schedule.metadata, params.metadata);
    followSchedule(account, schedule, subscription, phases && (params.proration_behavior ?? 'create_prorations'));
  });
}

/** A cancellation that the schedule had set goes with it, unless it is preserved. */
export function releaseSchedule(
  account: Account,
  id: string,
  params: Stripe.SubscriptionScheduleReleaseParams = {},
): Schedule {
  const [schedule, subscription] = activeSchedule(account, id);
  Object.assign(schedule, {
    status: 'released',
    released_at: account.now,
    released_subscription: subscription.id,
    subscription: null,
    current_phase: null,
  });
  account.changeSubscription(subscription, () => {
    subscription.schedule = null;
    if (subscription.cancel_at && !params.preserve_cancel_date) setEnd(account, subscription, null);
  });
  account.emit('subscription_schedule.released', schedule);
  return schedule;
}

/** This ends the subscription too, and by default credits its unused time on a last invoice. */
export function cancelSchedule(
  account: Account,
  id: string,
  params: Stripe.SubscriptionScheduleCancelParams,
): Schedule {
  const [schedule, subscription] = activeSchedule(account, id);
  cancelSubscription(account, subscription.id, { invoice_now: true, prorate: true, ...params });
  return schedule;
}

export function endPhase(account: Account, schedule: Schedule): void {
  if (!phaseAt(schedule.phases, account.now)) return void releaseSchedule(account, schedule.id);
  const subscription = account.get('subscription', schedule.subscription ?? '');
  account.change(schedule, 'subscription_schedule.updated', () =>
    followSchedule(account, schedule, subscription, 'none'),
  );
}

/** The portal's way to change a price at the period's end: a schedule that lets go once it has done so. */
export function deferChange(
  account: Account,
  subscription: Stripe.Subscription,
  { price, quantity }: PricedItem,
): void {
  const schedule = createSchedule(account, { from_subscription: subscription.id });
  const [current] = schedule.phases;
  if (!current || schedule.end_behavior === 'cancel') return;
  const sameInterval = lengthOf(price) === lengthOf(itemOf(subscription).price);
  schedule.phases.push({
    ...current,
    billing_cycle_anchor: sameInterval ? null : 'phase_start',
    start_date: current.end_date,
    end_date: current.end_date + 1,
    items: [phaseItem(price.id, quantity)],
  });
}
