import type Stripe from 'stripe';
import { DAY, idOf, type Account } from '../account.js';
import { subscriptionOf, type Entry } from '../objects/invoice.js';
import { mergeMetadata, nulls } from '../objects/shared.js';
import { blankSubscription, hasEnded, itemOf } from '../objects/subscription.js';
import { Refusal, required } from '../refusal.js';
import { cardError, giveCard, savedCard, subscriptionCard, verdictFor } from './cards.js';
import { recurringPrice } from './catalog.js';
import {
  advanceDraft,
  closeInvoice,
  collect,
  draftFor,
  finalize,
  holdEntries,
  pendingItems,
  stopCollecting,
} from './invoices.js';
import { discardPendingUpdate, setEnd } from './pending-updates.js';
import { afterIntervals, lengthOf, startPeriod, startTrial } from './periods.js';
import { periodCharges, unusedTime } from './prorations.js';
import { attachedSchedule } from './schedule-phases.js';
import { checkItems } from './subscription-items.js';
import { checkTaxable } from './tax.js';

type Settings = Pick<
  Stripe.SubscriptionUpdateParams,
  'automatic_tax' | 'collection_method' | 'days_until_due' | 'default_payment_method' | 'pending_invoice_item_interval'
>;

/** How a Checkout begins a subscription. */
interface Purchase {
  delayed: boolean;
  percentOff: number;
  managed: boolean;
  /** One-time prices bought along with it. */
  extras: Entry[];
}

export function checkCollection(customer: Stripe.Customer, method: string, days: number | null | undefined): void {
  if (method !== 'send_invoice') {
    if (days != null) throw new Refusal('days_until_due is only for sent invoices.', { param: 'days_until_due' });
    return;
  }
  required(days, 'days_until_due');
  if (!customer.email) throw new Refusal('Missing email. Invoices can be sent only to a customer who has one.');
}

/** Checks what `create` and `update` both set, and gives the fields that change. */
export function readSettings(
  account: Account,
  subscription: Stripe.Subscription,
  params: Settings,
): Partial<Stripe.Subscription> {
  const customer = account.get('customer', subscription.customer, 'customer');
  const { automatic_tax: tax, default_payment_method: card, pending_invoice_item_interval: every } = params;
  const fields: Partial<Stripe.Subscription> = {};
  if (tax && subscription.managed_payments?.enabled) {
    throw new Refusal('automatic_tax cannot be used with Managed Payments.', { param: 'automatic_tax' });
  }
  if (tax?.enabled) checkTaxable(account, customer);
  if (tax) fields.automatic_tax = { ...subscription.automatic_tax, enabled: tax.enabled };
  if (card !== undefined) {
    fields.default_payment_method = card ? savedCard(account, customer, card, 'default_payment_method') : null;
  }
  if (params.collection_method || params.days_until_due !== undefined) {
    const method = (fields.collection_method = params.collection_method ?? subscription.collection_method);
    fields.days_until_due = params.days_until_due ?? (method === 'send_invoice' ? subscription.days_until_due : null);
    checkCollection(customer, method, fields.days_until_due);
  }
  if (every !== undefined) {
    const recurring = every ? { interval_count: 1, ...every } : null;
    if (recurring && lengthOf({ recurring }) > lengthOf(itemOf(subscription).price)) {
      throw new Refusal('Pending items cannot be invoiced less often than the subscription.', {
        param: 'pending_invoice_item_interval',
      });
    }
    fields.pending_invoice_item_interval = recurring;
    fields.next_pending_invoice_item_invoice = recurring && afterIntervals(account.now, { recurring }, 1);
  }
  return fields;
}

function newSubscription(account: Account, params: Stripe.SubscriptionCreateParams): Stripe.Subscription {
  const { now } = account;
  const customer = account.get('customer', required(params.customer, 'customer'), 'customer');
  const items = required(params.items, 'items').map(({ price, quantity = 1, metadata }, index) => ({
    price: recurringPrice(account, price, `items[${index}][price]`),
    quantity,
    metadata: mergeMetadata(null, metadata),
  }));
  checkItems(items, 'items');
  const subscription = blankSubscription(customer, items, now);
  Object.assign(subscription, readSettings(account, subscription, params));
  subscription.metadata = mergeMetadata(null, params.metadata);
  subscription.description = params.description ?? null;
  subscription.billing_mode.type = params.billing_mode?.type ?? account.state.settings.billingMode;
  startPeriod(subscription, now);
  const trialEnd = params.trial_period_days ? now + params.trial_period_days * DAY : params.trial_end;
  if (typeof trialEnd === 'number') {
    if (trialEnd <= now) throw new Refusal('trial_end must be in the future.', { param: 'trial_end' });
    const whenNoCard = params.trial_settings?.end_behavior.missing_payment_method ?? 'create_invoice';
    subscription.trial_settings = { end_behavior: { missing_payment_method: whenNoCard, billing_cycle_anchor: null } };
    startTrial(subscription, now, trialEnd);
  }
  if (params.cancel_at_period_end) setEnd(account, subscription, itemOf(subscription).current_period_end, true);
  return subscription;
}

export function createSubscription(
  account: Account,
  params: Stripe.SubscriptionCreateParams,
  purchase?: Purchase,
): Stripe.Subscription {
  const subscription = newSubscription(account, params);
  const { customer } = subscription;
  const { entries, debits } = periodCharges(account, subscription, purchase?.percentOff);
  const sent = subscription.collection_method === 'send_invoice';
  const waits = params.payment_behavior === 'default_incomplete';
  const owes = !sent && entries.some(({ amount }) => amount > 0);
  if (!purchase && !sent && !subscriptionCard(account, subscription)) {
    // Stripe refuses. Off a test clock the simulator supplies a card, so that a test can begin with a subscriber.
    if (!subscription.test_clock) subscription.default_payment_method = giveCard(account, customer);
    else if (owes && !waits)
      throw new Refusal('This customer has no attached payment source or default payment method.');
  }
  const verdict = verdictFor(account, customer, subscriptionCard(account, subscription));
  if (params.payment_behavior === 'error_if_incomplete' && owes && verdict !== 'succeeds') throw cardError(verdict);
  if (purchase?.managed) {
    subscription.managed_payments = { enabled: true };
    subscription.automatic_tax.enabled = true;
  }

  account.state.debits[subscription.id] = debits;
  const invoice = finalize(
    account,
    draftFor(account, subscription, 'subscription_create', [...(purchase?.extras ?? []), ...entries]),
  );
  account.add('subscription', subscription, 'customer.subscription.created');
  return account.changeSubscription(subscription, () => {
    // With a sent invoice or a delayed method, the subscription is active before the money has arrived.
    const later = invoice.amount_due > 0 && (sent || purchase?.delayed);
    const tries = !later && !(waits && invoice.amount_due > 0);
    const runs = later || (tries && collect(account, invoice, { present: Boolean(purchase) }) === 'succeeds');
    if (runs && subscription.status === 'incomplete') subscription.status = 'active';
  });
}

export function runningSubscription(account: Account, id: string, param?: string): Stripe.Subscription {
  const subscription = account.get('subscription', id, param);
  if (hasEnded(subscription)) throw new Refusal(`The subscription ${id} has ended and cannot be changed.`);
  return subscription;
}

export function noteCancellation(
  subscription: Stripe.Subscription,
  given: { comment?: string | null; feedback?: string | null } | undefined,
): void {
  if (!given) return;
  const details = (subscription.cancellation_details ??= nulls('comment', 'feedback', 'feedback_option', 'reason'));
  if (given.comment !== undefined) details.comment = given.comment || null;
  if (given.feedback !== undefined) details.feedback = given.feedback || null;
}

/**
 * Stops the automatic collection of all the customer's finalised invoices, not only this subscription's. Pending
 * prorations are dropped unless it prorates or invoices; other pending items stay. [SDK types: subscriptions.cancel]
 */
export function cancelSubscription(
  account: Account,
  id: string,
  params: Stripe.SubscriptionCancelParams = {},
  reason: Stripe.Subscription.CancellationDetails.Reason = 'cancellation_requested',
): Stripe.Subscription {
  const subscription = runningSubscription(account, id);
  const neverBegan = subscription.status === 'incomplete';
  discardPendingUpdate(account, subscription);
  for (const invoice of account.all('invoice')) {
    if (invoice.customer !== subscription.customer) continue;
    const own = subscriptionOf(invoice) === id;
    if (neverBegan && own && invoice.status === 'open') closeInvoice(account, invoice, 'void');
    else if (!neverBegan && (own || invoice.status === 'open')) stopCollecting(invoice);
  }
  if (params.prorate && !neverBegan) holdEntries(account, subscription, unusedTime(account, subscription));
  const waiting = pendingItems(account, idOf(subscription.customer), id);
  if (params.invoice_now && waiting.length > 0)
    advanceDraft(account, draftFor(account, subscription, 'subscription_cycle', []));
  if (!params.invoice_now && !params.prorate) {
    for (const item of waiting.filter(({ proration }) => proration)) account.remove('invoiceitem', item.id);
  }

  const schedule = attachedSchedule(account, subscription);
  if (schedule) {
    const done = schedule.phases.at(-1)?.end_date === account.now;
    schedule.status = done ? 'completed' : 'canceled';
    schedule[done ? 'completed_at' : 'canceled_at'] = account.now;
    schedule.current_phase = subscription.schedule = null;
    account.emit(done ? 'subscription_schedule.completed' : 'subscription_schedule.canceled', schedule);
  }
  subscription.status = neverBegan ? 'incomplete_expired' : 'canceled';
  subscription.canceled_at ??= account.now;
  subscription.ended_at = account.now;
  subscription.cancellation_details = {
    ...nulls('comment', 'feedback', 'feedback_option'),
    ...subscription.cancellation_details,
    reason,
  };
  noteCancellation(subscription, params.cancellation_details);
  account.emit(neverBegan ? 'customer.subscription.updated' : 'customer.subscription.deleted', subscription);
  return subscription;
}
