import type Stripe from 'stripe';
import { idOf, type Reference } from '../account.js';
import { newId } from '../state.js';
import { nulls } from './shared.js';
import { itemOf } from './subscription.js';

export type Phase = Stripe.SubscriptionSchedule.Phase;

export function phaseItem(price: string, quantity = 1, metadata: Stripe.Metadata = {}): Phase['items'][number] {
  return { price, plan: price, quantity, metadata, discounts: [], tax_rates: [], billing_thresholds: null };
}

export function phaseDiscounts(ids: Reference[]): Phase['discounts'] {
  return ids.map((id) => ({ discount: idOf(id), ...nulls('coupon', 'promotion_code') }));
}

/** The subscription as it stands, as a phase. */
export function phaseOf(subscription: Stripe.Subscription, start: number, end: number): Phase {
  return {
    add_invoice_items: [],
    automatic_tax: subscription.automatic_tax,
    currency: subscription.currency,
    default_tax_rates: [],
    discounts: phaseDiscounts(subscription.discounts),
    start_date: start,
    end_date: end,
    items: subscription.items.data.map(({ price, quantity, metadata }) => phaseItem(price.id, quantity, metadata)),
    metadata: {},
    proration_behavior: 'create_prorations',
    trial_end: subscription.status === 'trialing' ? subscription.trial_end : null,
    ...nulls('application_fee_percent', 'billing_cycle_anchor', 'billing_thresholds', 'collection_method'),
    ...nulls('default_payment_method', 'description', 'invoice_settings', 'on_behalf_of', 'transfer_data'),
  };
}

export function scheduleOf(subscription: Stripe.Subscription, now: number): Stripe.SubscriptionSchedule {
  const { current_period_start: start, current_period_end: periodEnd } = itemOf(subscription);
  const end = subscription.cancel_at ?? periodEnd;
  return {
    id: newId('sub_sched'),
    object: 'subscription_schedule',
    billing_mode: subscription.billing_mode,
    created: now,
    current_phase: { start_date: start, end_date: end },
    customer: subscription.customer,
    default_settings: {
      automatic_tax: subscription.automatic_tax,
      billing_cycle_anchor: 'automatic',
      collection_method: subscription.collection_method,
      default_payment_method: subscription.default_payment_method,
      invoice_settings: { ...subscription.invoice_settings, days_until_due: subscription.days_until_due },
      ...nulls('application_fee_percent', 'billing_thresholds', 'description', 'on_behalf_of', 'transfer_data'),
    },
    end_behavior: subscription.cancel_at ? 'cancel' : 'release',
    livemode: false,
    metadata: {},
    pause_schedules: [],
    phases: [phaseOf(subscription, start, end)],
    status: 'active',
    subscription: subscription.id,
    test_clock: subscription.test_clock,
    ...nulls('application', 'canceled_at', 'completed_at', 'customer_account', 'released_at', 'released_subscription'),
  };
}
