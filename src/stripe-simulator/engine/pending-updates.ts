import type Stripe from 'stripe';
import { HOUR, type Account } from '../account.js';
import { subscriptionOf } from '../objects/invoice.js';
import { nulls } from '../objects/shared.js';
import { itemOf } from '../objects/subscription.js';
import type { Revision } from '../state.js';
import { closeInvoice } from './invoices.js';
import { recordInSchedule } from './schedule-phases.js';

// The rules here are those of docs.stripe.com/billing/subscriptions/pending-updates.

export function commit(account: Account, subscription: Stripe.Subscription, { next, debits }: Revision): void {
  subscription.items = next.items;
  subscription.billing_cycle_anchor = next.billing_cycle_anchor;
  subscription.trial_start = next.trial_start;
  subscription.trial_end = next.trial_end;
  if (subscription.status === 'trialing' || next.status === 'trialing') subscription.status = next.status;
  if (subscription.cancel_at_period_end) subscription.cancel_at = itemOf(next).current_period_end;
  account.state.debits[subscription.id] = debits;
}

export function setEnd(
  account: Account,
  subscription: Stripe.Subscription,
  at: number | null,
  atPeriodEnd = false,
): void {
  subscription.cancel_at_period_end = atPeriodEnd;
  subscription.cancel_at = at;
  subscription.canceled_at = at && account.now;
  subscription.cancellation_details = {
    ...nulls('comment', 'feedback', 'feedback_option'),
    ...(at && subscription.cancellation_details),
    reason: at ? 'cancellation_requested' : null,
  };
}

/** It lasts 23 hours, or until the trial or the period ends if that is sooner. */
export function holdUpdate(
  account: Account,
  subscription: Stripe.Subscription,
  { next, debits, invoice }: Revision & { invoice: string },
  later: Pick<Stripe.Subscription.PendingUpdate, 'metadata' | 'cancel_at_period_end'>,
): void {
  const ifChanged = (field: 'billing_cycle_anchor' | 'trial_end'): number | null =>
    next[field] === subscription[field] ? null : next[field];
  account.state.pendingUpdates[subscription.id] = { next, debits, invoice };
  subscription.pending_update = {
    billing_cycle_anchor: ifChanged('billing_cycle_anchor'),
    expires_at: Math.min(account.now + 23 * HOUR, itemOf(subscription).current_period_end),
    subscription_items: next.items.data,
    trial_end: ifChanged('trial_end'),
    ...later,
    ...nulls('discount', 'discounts', 'trial_from_plan'),
  };
}

/** The subscription whose pending update this invoice pays for. */
export function waitsFor(account: Account, invoice: Stripe.Invoice): Stripe.Subscription | undefined {
  const id = subscriptionOf(invoice);
  return account.state.pendingUpdates[id]?.invoice === invoice.id ? account.get('subscription', id) : undefined;
}

export function applyPendingUpdate(account: Account, subscription: Stripe.Subscription): void {
  const revision = account.state.pendingUpdates[subscription.id];
  if (!revision || !subscription.pending_update) return;
  const { metadata, cancel_at_period_end: ends } = subscription.pending_update;
  delete account.state.pendingUpdates[subscription.id];
  account.changeSubscription(subscription, () => {
    commit(account, subscription, revision);
    Object.assign(subscription.metadata, metadata);
    if (ends !== null) setEnd(account, subscription, ends ? itemOf(subscription).current_period_end : null, ends);
    subscription.pending_update = null;
  });
  recordInSchedule(account, subscription);
  account.emit('customer.subscription.pending_update_applied', subscription);
}

export function discardPendingUpdate(account: Account, subscription: Stripe.Subscription): void {
  const revision = account.state.pendingUpdates[subscription.id];
  if (!revision) return;
  delete account.state.pendingUpdates[subscription.id];
  closeInvoice(account, account.get('invoice', revision.invoice), 'void');
  account.changeSubscription(subscription, () => (subscription.pending_update = null));
  account.emit('customer.subscription.pending_update_expired', subscription);
}
