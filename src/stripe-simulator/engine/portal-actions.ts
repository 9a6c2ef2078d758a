import type Stripe from 'stripe';
import { idOf, type Account } from '../account.js';
import { hasEnded, itemOf, type PricedItem } from '../objects/subscription.js';
import { Refusal } from '../refusal.js';
import { cardError, giveCard, setBank, verdictFor, worksUnattended } from './cards.js';
import { priceId } from './catalog.js';
import { attemptPayment, collectArrears } from './invoice-actions.js';
import { lengthOf } from './periods.js';
import { offeredChange, refuseIfScheduled } from './portal-sessions.js';
import { deferChange, releaseSchedule } from './schedules.js';
import { resumeSubscription, updateSubscription } from './subscription-changes.js';
import { anchorFor } from './subscription-items.js';
import { cancelSubscription } from './subscriptions.js';

type Session = Stripe.BillingPortal.Session;
type Features = Stripe.BillingPortal.Configuration.Features;

export const PORTAL_ACTIONS = ['confirm', 'change', 'cancel', 'cancel-now', 'resume', 'update-card'] as const;
export type PortalAction = (typeof PORTAL_ACTIONS)[number];

/** The subscription that the session's flow names, else the customer's newest running one. */
export function portalSubscription(account: Account, { flow, customer }: Session): Stripe.Subscription | undefined {
  const named = (flow?.subscription_update_confirm ?? flow?.subscription_update ?? flow?.subscription_cancel)
    ?.subscription;
  return account
    .all('subscription')
    .find((each) => !hasEnded(each) && (named ? each.id === named : each.customer === customer));
}

/** Gives the customer a card that works, and pays what is owed with it. */
export function restorePayments(account: Account, id: string): void {
  const { invoice_settings: settings } = account.get('customer', id);
  setBank(account, id, 'succeeds');
  if (!worksUnattended(account, settings.default_payment_method))
    settings.default_payment_method = giveCard(account, id);
  for (const subscription of account.all('subscription')) {
    if (subscription.customer !== id || hasEnded(subscription)) continue;
    if (!worksUnattended(account, subscription.default_payment_method)) subscription.default_payment_method = null;
    collectArrears(account, subscription);
  }
  for (const invoice of account.all('invoice')) {
    const isRetried = invoice.billing_reason === 'manual' && invoice.next_payment_attempt !== null;
    if (invoice.customer === id && isRetried)
      attemptPayment(account, invoice, { card: idOf(settings.default_payment_method as string) });
  }
}

/** Stripe documents that the portal defers a change only between prices of one product. */
function isDeferred(features: Features, subscription: Stripe.Subscription, change: PricedItem): boolean {
  const { price, quantity = 1 } = itemOf(subscription);
  if (price.product !== change.price.product || subscription.status === 'trialing') return false;
  const growth = lengthOf(change.price) - lengthOf(price);
  const cheaper = (change.price.unit_amount ?? 0) * change.quantity < (price.unit_amount ?? 0) * quantity;
  return features.subscription_update.schedule_at_period_end.conditions.some(({ type }) =>
    type === 'shortening_interval' ? growth < 0 : growth === 0 && cheaper,
  );
}

function changePrice(
  account: Account,
  features: Features,
  subscription: Stripe.Subscription,
  wanted: { price?: string | null; quantity?: number },
): void {
  const { id } = itemOf(subscription);
  const change = offeredChange(account, features, subscription, { ...wanted, id, price: wanted.price ?? undefined });
  if (isDeferred(features, subscription, change)) return deferChange(account, subscription, change);
  const { proration_behavior, trial_update_behavior } = features.subscription_update;
  const verdict = verdictFor(account, subscription.customer, subscription.default_payment_method, true);
  if (proration_behavior === 'always_invoice' && verdict === 'declined') throw cardError(verdict);
  const params: Stripe.SubscriptionUpdateParams = {
    items: [{ id, price: change.price.id, quantity: change.quantity }],
    proration_behavior,
    billing_cycle_anchor: anchorFor(subscription, change.price),
    trial_end: trial_update_behavior === 'end_trial' ? 'now' : undefined,
  };
  updateSubscription(account, subscription.id, params, { present: true });
}

function cancel(account: Account, { subscription_cancel: feature }: Features, subscription: Stripe.Subscription): void {
  if (!feature.enabled) throw new Refusal('This portal configuration does not allow cancelling.');
  refuseIfScheduled(subscription);
  const { id, billing_mode: mode, status } = subscription;
  if (feature.mode === 'immediately' || status === 'paused') cancelSubscription(account, id);
  else if (mode.type === 'classic') updateSubscription(account, id, { cancel_at_period_end: true });
  else updateSubscription(account, id, { cancel_at: itemOf(subscription).current_period_end });
}

function resume(account: Account, subscription: Stripe.Subscription): void {
  if (subscription.status === 'paused') resumeSubscription(account, subscription.id);
  else if (subscription.schedule) releaseSchedule(account, idOf(subscription.schedule));
  else updateSubscription(account, subscription.id, { cancel_at: '' });
}

const FLOW_ACTIONS: Record<string, PortalAction> = {
  subscription_cancel: 'cancel',
  payment_method_update: 'update-card',
};

/** Does what the customer would do on the portal's page. `price` is an id or a lookup key, for `change`. */
export function actInPortal(account: Account, id: string, wanted: PortalAction, price?: string): void {
  const session = account.get('portal', id);
  const action = (wanted === 'confirm' && FLOW_ACTIONS[session.flow?.type ?? '']) || wanted;
  if (action === 'update-card') return restorePayments(account, session.customer);
  const { features } = account.get('configuration', session.configuration);
  const subscription = portalSubscription(account, session);
  if (!subscription) throw new Refusal('This customer has no running subscription.');

  if (action === 'cancel-now') cancelSubscription(account, subscription.id);
  else if (action === 'cancel') cancel(account, features, subscription);
  else if (action === 'resume') resume(account, subscription);
  else if (action === 'change')
    changePrice(account, features, subscription, { price: price && priceId(account, price) });
  else {
    const item = session.flow?.subscription_update_confirm?.items[0];
    if (!item) throw new Refusal(`There is nothing to confirm. Send action=${PORTAL_ACTIONS.slice(1).join(', ')}.`);
    changePrice(account, features, subscription, item);
  }
}
