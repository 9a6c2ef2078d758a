import type Stripe from 'stripe';
import { HOUR, idOf, type Account } from '../account.js';
import { subscriptionOf } from '../objects/invoice.js';
import { hasEnded, itemOf } from '../objects/subscription.js';
import { subscriptionCard, verdictFor } from './cards.js';
import { expireCheckout } from './checkout.js';
import { attemptPayment } from './invoice-actions.js';
import { advanceDraft, bill, follow, pendingItems } from './invoices.js';
import { discardPendingUpdate } from './pending-updates.js';
import { afterIntervals } from './periods.js';
import { attachedSchedule } from './schedule-phases.js';
import { endPhase } from './schedules.js';
import { billNewPeriod, pauseSubscription } from './subscription-changes.js';
import { cancelSubscription } from './subscriptions.js';

type Task = [dueAt: number | null | undefined, run: () => unknown];

function renew(account: Account, subscription: Stripe.Subscription): unknown {
  const { customer, status } = subscription;
  const card = subscriptionCard(account, subscription);
  if (status === 'trialing' && (!card || verdictFor(account, customer, card) === 'declined')) {
    const whenNoCard = subscription.trial_settings?.end_behavior.missing_payment_method;
    if (whenNoCard === 'pause') return pauseSubscription(account, subscription);
    if (whenNoCard === 'cancel') return cancelSubscription(account, subscription.id);
  }
  return account.changeSubscription(subscription, () => {
    if (status === 'trialing') subscription.status = 'active';
    billNewPeriod(account, subscription, 'subscription_cycle');
  });
}

function invoicePendingItems(account: Account, subscription: Stripe.Subscription): unknown {
  const recurring = subscription.pending_invoice_item_interval;
  return account.changeSubscription(subscription, () => {
    subscription.next_pending_invoice_item_invoice = afterIntervals(account.now, { recurring }, 1);
    if (pendingItems(account, idOf(subscription.customer), subscription.id).length === 0) return;
    bill(account, subscription, 'automatic_pending_invoice_item_invoice', []);
  });
}

function finishDraft(account: Account, invoice: Stripe.Invoice): void {
  const verdict = advanceDraft(account, invoice);
  const subscription = account.find('subscription', subscriptionOf(invoice));
  if (subscription?.latest_invoice !== invoice.id) return;
  account.changeSubscription(subscription, () => follow(account, subscription, verdict));
}

function retry(account: Account, invoice: Stripe.Invoice): void {
  if (attemptPayment(account, invoice) === 'succeeds' || invoice.next_payment_attempt) return;
  const subscription = account.find('subscription', subscriptionOf(invoice));
  if (subscription?.status !== 'past_due') return;
  const ends = account.state.afterLastRetry[idOf(subscription.customer)] !== 'unpaid';
  if (ends) cancelSubscription(account, subscription.id, {}, 'payment_failed');
  else account.changeSubscription(subscription, () => (subscription.status = 'unpaid'));
}

/** Of the tasks that are due in one second, the earlier here runs first. */
function* subscriptionTasks(account: Account, subscription: Stripe.Subscription): Generator<Task> {
  const { id, status } = subscription;
  // Items that are still pending at a planned end go on a last invoice. [SDK types: subscriptions.cancel]
  yield [subscription.cancel_at, () => cancelSubscription(account, id, { invoice_now: true })];
  yield [subscription.pending_update?.expires_at, () => discardPendingUpdate(account, subscription)];
  const collectAgain = (): unknown =>
    account.changeSubscription(subscription, () => (subscription.pause_collection = null));
  yield [subscription.pause_collection?.resumes_at, collectAgain];
  const schedule = attachedSchedule(account, subscription);
  if (schedule) yield [schedule.current_phase?.end_date, () => endPhase(account, schedule)];
  if (status === 'incomplete') yield [subscription.created + 23 * HOUR, () => cancelSubscription(account, id)];
  else if (status !== 'paused') {
    yield [itemOf(subscription).current_period_end, () => renew(account, subscription)];
    yield [subscription.next_pending_invoice_item_invoice, () => invoicePendingItems(account, subscription)];
  }
}

function* invoiceTasks(account: Account, invoice: Stripe.Invoice): Generator<Task> {
  yield [invoice.automatically_finalizes_at, () => finishDraft(account, invoice)];
  yield [invoice.next_payment_attempt, () => retry(account, invoice)];
  const subscription = invoice.status === 'open' && account.find('subscription', subscriptionOf(invoice));
  if (subscription && subscription.status === 'active' && subscription.latest_invoice === invoice.id) {
    yield [invoice.due_date, () => account.changeSubscription(subscription, () => (subscription.status = 'past_due'))];
  }
}

function* tasks(account: Account, clock: string | null): Generator<Task> {
  for (const subscription of account.all('subscription')) {
    if (subscription.test_clock === clock && !hasEnded(subscription)) yield* subscriptionTasks(account, subscription);
  }
  for (const invoice of account.all('invoice')) {
    const unsettled = invoice.status === 'draft' || invoice.status === 'open';
    if (unsettled && invoice.test_clock === clock) yield* invoiceTasks(account, invoice);
  }
  for (const session of clock ? [] : account.all('checkout')) {
    if (session.status === 'open') yield [session.expires_at, () => expireCheckout(account, session.id)];
  }
}

/** Does the first thing that falls due by `until` on a test clock, or on the account's own. Says if there was one. */
export function runNextTask(account: Account, until: number, clock: string | null): boolean {
  let first = until + 1;
  let next: Task[1] | undefined;
  for (const [dueAt, run] of tasks(account, clock)) {
    if (dueAt && dueAt < first) [first, next] = [dueAt, run];
  }
  if (next && clock) account.atTestTime(first, next);
  else if (next) account.at(first, next);
  return next !== undefined;
}

/** Does, in order, all that the clock has made due: renewals, retries, cancellations, expiries. Says if any was. */
export function runDueWork(account: Account): boolean {
  const { now } = account;
  if (account.caughtUpTo === now) return false;
  account.caughtUpTo = now;
  let ran = false;
  while (runNextTask(account, now, null)) ran = true;
  return ran;
}
