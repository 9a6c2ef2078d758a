import type Stripe from 'stripe';
import { sum } from '../../common/index.js';
import type { Account } from '../account.js';
import { mergeMetadata } from '../objects/shared.js';
import { itemOf } from '../objects/subscription.js';
import { Refusal, required } from '../refusal.js';
import { cardError, subscriptionCard, verdictFor } from './cards.js';
import {
  advanceDraft,
  amountDue,
  bill,
  customerOf,
  draftFor,
  finalize,
  follow,
  holdEntries,
  stopCollecting,
  type Attempt,
} from './invoices.js';
import { oneTimeEntry } from './invoice-items.js';
import { commit, discardPendingUpdate, holdUpdate, setEnd } from './pending-updates.js';
import { startPeriod } from './periods.js';
import { periodCharges, planChange, type PlannedChange } from './prorations.js';
import { attachedSchedule, discountIds, recordInSchedule } from './schedule-phases.js';
import { readItems } from './subscription-items.js';
import { noteCancellation, readSettings, runningSubscription } from './subscriptions.js';

type Params = Stripe.SubscriptionUpdateParams;

/** docs.stripe.com/billing/subscriptions/pending-updates, and the changelog of 2026-09-30 for the last. */
const PENDING_PARAMS = new Set([
  'expand',
  'payment_behavior',
  'proration_behavior',
  'proration_date',
  'billing_cycle_anchor',
  'items',
  'trial_end',
  'add_invoice_items',
  'metadata',
  'cancel_at_period_end',
]);

function checkPending(subscription: Stripe.Subscription, params: Params): void {
  if (subscription.collection_method !== 'charge_automatically') {
    throw new Refusal('pending_if_incomplete needs a subscription that is charged automatically.', {
      param: 'payment_behavior',
    });
  }
  const param = Object.entries(params).find(([name, value]) => value !== undefined && !PENDING_PARAMS.has(name))?.[0];
  if (param)
    throw new Refusal(`\`${param}\` is not supported when payment_behavior is pending_if_incomplete.`, { param });
}

function check(account: Account, subscription: Stripe.Subscription, params: Params): void {
  if (subscription.status === 'incomplete' && params.items) {
    throw new Refusal('The items of an incomplete subscription cannot be changed.');
  }
  if (subscription.schedule && (params.cancel_at !== undefined || params.cancel_at_period_end !== undefined)) {
    throw new Refusal('The subscription is managed by a schedule, so its cancellation cannot be changed directly.');
  }
  if (params.cancel_at !== undefined && params.cancel_at_period_end !== undefined) {
    throw new Refusal('Give only one of cancel_at and cancel_at_period_end.');
  }
  for (const param of ['cancel_at', 'trial_end'] as const) {
    const time = params[param];
    if (typeof time === 'number' && time <= account.now)
      throw new Refusal(`${param} must be in the future.`, { param });
  }
  if (params.billing_cycle_anchor?.type === 'now' && subscription.status === 'trialing' && params.trial_end !== 'now') {
    throw new Refusal('The trial cannot end after the billing cycle anchor.', { param: 'billing_cycle_anchor' });
  }
  const { proration_date: date } = params;
  const { current_period_start: start, current_period_end: end } = itemOf(subscription);
  const phaseStart = attachedSchedule(account, subscription)?.current_phase?.start_date ?? start;
  if (date !== undefined && (date < Math.max(start, phaseStart) || date > end)) {
    throw new Refusal('proration_date must be within the current period and phase.', { param: 'proration_date' });
  }
  if (date !== undefined && params.billing_cycle_anchor?.type === 'now') {
    throw new Refusal('You cannot specify `proration_date` when `billing_cycle_anchor=now`.', {
      param: 'proration_date',
    });
  }
  if (params.pause_collection) required(params.pause_collection.behavior, 'pause_collection[behavior]');
  if (params.payment_behavior === 'pending_if_incomplete') checkPending(subscription, params);
}

function changeEnd(account: Account, subscription: Stripe.Subscription, params: Params): void {
  const { cancel_at: at, cancel_at_period_end: atPeriodEnd } = params;
  // Turning cancel_at_period_end off leaves a date that was set with cancel_at.
  if (at === undefined && (atPeriodEnd ?? subscription.cancel_at_period_end) === subscription.cancel_at_period_end)
    return;
  const periodEnd = itemOf(subscription).current_period_end;
  setEnd(account, subscription, typeof at === 'number' ? at : at || atPeriodEnd ? periodEnd : null, atPeriodEnd);
}

/**
 * Classic mode adds the pending items only when the period starts anew. Flexible mode always does, except to the
 * invoice of a pending update. docs.stripe.com/billing/subscriptions/billing-mode/compare#pending-invoice-items
 */
function draftUpdate(
  account: Account,
  subscription: Stripe.Subscription,
  plan: PlannedChange,
  pending = false,
): Stripe.Invoice {
  const alone = subscription.billing_mode.type === 'classic' ? !plan.restarts : pending;
  return draftFor(account, subscription, 'subscription_update', plan.entries, alone);
}

/** The change applies whether or not its invoice is paid. */
export function carryOut(
  account: Account,
  subscription: Stripe.Subscription,
  plan: PlannedChange,
  attempt?: Attempt,
): void {
  commit(account, subscription, plan);
  if (plan.invoiceNow)
    follow(account, subscription, advanceDraft(account, draftUpdate(account, subscription, plan), attempt));
  else holdEntries(account, subscription, plan.entries);
}

function refuseIfUnpayable(account: Account, subscription: Stripe.Subscription, { entries }: PlannedChange): void {
  const customer = customerOf(account, subscription);
  const total = sum(entries, ({ amount, discount = 0 }) => amount - discount);
  if (subscription.collection_method === 'send_invoice' || amountDue(account, total, customer) === 0) return;
  const card = subscriptionCard(account, subscription);
  const verdict = card ? verdictFor(account, customer, card) : 'declined';
  if (verdict !== 'succeeds') throw cardError(verdict);
}

/** Says whether the change was paid for. If not, it waits, and the subscription goes on as it was. */
function payOrHold(account: Account, subscription: Stripe.Subscription, plan: PlannedChange, params: Params): boolean {
  const invoice = draftUpdate(account, subscription, plan, true);
  advanceDraft(account, invoice);
  if (invoice.status !== 'open') {
    commit(account, subscription, plan);
    return true;
  }
  stopCollecting(invoice);
  const later = {
    metadata: params.metadata ? mergeMetadata(null, params.metadata) : null,
    cancel_at_period_end: params.cancel_at_period_end ?? null,
  };
  holdUpdate(account, subscription, { ...plan, invoice: invoice.id }, later);
  return false;
}

export function updateSubscription(
  account: Account,
  id: string,
  params: Params,
  attempt?: Attempt,
): Stripe.Subscription {
  const subscription = runningSubscription(account, id);
  check(account, subscription, params);
  const settings = readSettings(account, subscription, params);
  if (params.discounts !== undefined) settings.discounts = discountIds(account, params.discounts);
  if (params.pause_collection !== undefined) {
    settings.pause_collection = params.pause_collection ? { resumes_at: null, ...params.pause_collection } : null;
  }
  const revises = Boolean(params.items?.length || params.billing_cycle_anchor || params.trial_end);
  const plan = planChange(
    account,
    { ...subscription, ...settings },
    {
      items: params.items && readItems(account, subscription, params.items),
      proration: params.proration_behavior,
      date: params.proration_date,
      resetsAnchor: params.billing_cycle_anchor?.type === 'now',
      trialEnd: params.trial_end,
    },
  );
  const extras = (params.add_invoice_items ?? []).map((item) => oneTimeEntry(account, subscription, item));
  plan.entries.push(...extras);
  // On their own, one-time charges make an invoice only in classic mode.
  plan.invoiceNow ||=
    extras.length > 0 && subscription.billing_mode.type === 'classic' && params.proration_behavior === 'always_invoice';
  const behavior = plan.invoiceNow ? params.payment_behavior : undefined;
  if (behavior === 'error_if_incomplete') refuseIfUnpayable(account, { ...subscription, ...settings }, plan);
  if (revises) discardPendingUpdate(account, subscription);

  account.changeSubscription(subscription, () => {
    Object.assign(subscription, settings);
    if (behavior === 'pending_if_incomplete' && account.rules.holdsUnpaidUpdates) {
      if (!payOrHold(account, subscription, plan, params)) return;
    } else if (behavior === 'default_incomplete') {
      commit(account, subscription, plan);
      const invoice = draftUpdate(account, subscription, plan);
      if (amountDue(account, invoice.total, customerOf(account, subscription)) === 0) advanceDraft(account, invoice);
      else if (finalize(account, invoice).collection_method === 'charge_automatically')
        subscription.status = 'past_due';
    } else if (revises || extras.length > 0) carryOut(account, subscription, plan, attempt);
    subscription.metadata = mergeMetadata(subscription.metadata, params.metadata);
    changeEnd(account, subscription, params);
    noteCancellation(subscription, params.cancellation_details);
  });
  recordInSchedule(account, subscription);
  return subscription;
}

/** Begins a period now, and invoices it. */
export function billNewPeriod(
  account: Account,
  subscription: Stripe.Subscription,
  reason: Stripe.Invoice.BillingReason,
): void {
  startPeriod(subscription, account.now);
  const { entries, debits } = periodCharges(account, subscription);
  account.state.debits[subscription.id] = debits;
  bill(account, subscription, reason, entries);
}

export function pauseSubscription(account: Account, subscription: Stripe.Subscription): Stripe.Subscription {
  if (subscription.status !== 'active' && subscription.status !== 'trialing') {
    throw new Refusal(`A subscription that is ${subscription.status} cannot be paused.`);
  }
  discardPendingUpdate(account, subscription);
  account.changeSubscription(subscription, () => (subscription.status = 'paused'));
  account.emit('customer.subscription.paused', subscription);
  return subscription;
}

export function resumeSubscription(account: Account, id: string): Stripe.Subscription {
  const subscription = account.get('subscription', id);
  if (subscription.status !== 'paused') throw new Refusal('Only a paused subscription can be resumed.');
  account.changeSubscription(subscription, () => {
    subscription.status = 'active';
    subscription.billing_cycle_anchor = account.now;
    billNewPeriod(account, subscription, 'subscription_update');
  });
  account.emit('customer.subscription.resumed', subscription);
  return subscription;
}
