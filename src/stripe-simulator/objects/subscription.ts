import type Stripe from 'stripe';
import { idOf } from '../account.js';
import { newId } from '../state.js';
import { listOf, nulls } from './shared.js';

export function planOf(price: Stripe.Price): Stripe.Plan {
  return {
    id: price.id,
    object: 'plan',
    active: price.active,
    amount: price.unit_amount,
    amount_decimal: price.unit_amount_decimal,
    billing_scheme: 'per_unit',
    created: price.created,
    currency: price.currency,
    interval: price.recurring?.interval ?? 'month',
    interval_count: price.recurring?.interval_count ?? 1,
    livemode: false,
    metadata: price.metadata,
    nickname: price.nickname,
    product: idOf(price.product),
    usage_type: 'licensed',
    ...nulls('meter', 'tiers_mode', 'transform_usage', 'trial_period_days'),
  };
}

export interface PricedItem {
  price: Stripe.Price;
  quantity: number;
  metadata?: Stripe.Metadata;
}

export function newItem(subscription: string, wanted: PricedItem, now: number): Stripe.SubscriptionItem {
  return {
    id: newId('si'),
    object: 'subscription_item',
    created: now,
    current_period_start: now,
    current_period_end: now,
    discounts: [],
    metadata: wanted.metadata ?? {},
    plan: planOf(wanted.price),
    price: wanted.price,
    quantity: wanted.quantity,
    subscription,
    tax_rates: [],
    ...nulls('billing_thresholds', 'current_trial'),
  };
}

export function blankSubscription(customer: Stripe.Customer, wanted: PricedItem[], now: number): Stripe.Subscription {
  const id = newId('sub');
  const items = wanted.map((item) => newItem(id, item, now));
  return {
    id,
    object: 'subscription',
    automatic_tax: { enabled: false, disabled_reason: null, liability: null },
    billing_cycle_anchor: now,
    billing_mode: { type: 'flexible', flexible: null },
    billing_schedules: [],
    cancel_at_period_end: false,
    collection_method: 'charge_automatically',
    created: now,
    currency: items[0]?.price.currency ?? 'usd',
    customer: customer.id,
    discounts: [],
    invoice_settings: {
      issuer: { type: 'self' },
      ...nulls('account_tax_ids', 'custom_fields', 'description', 'footer'),
    },
    items: listOf(items, `/v1/subscription_items?subscription=${id}`),
    livemode: false,
    metadata: {},
    start_date: now,
    status: 'incomplete',
    test_clock: customer.test_clock ?? null,
    ...nulls('application', 'application_fee_percent', 'billing_cycle_anchor_config', 'billing_thresholds'),
    ...nulls('cancel_at', 'canceled_at', 'cancellation_details', 'customer_account', 'days_until_due'),
    ...nulls('default_payment_method', 'default_source', 'description', 'ended_at', 'latest_invoice'),
    ...nulls('managed_payments', 'next_pending_invoice_item_invoice', 'on_behalf_of', 'pause_collection'),
    ...nulls('payment_settings', 'pending_invoice_item_interval', 'pending_setup_intent', 'pending_update'),
    ...nulls('schedule', 'transfer_data', 'trial_end', 'trial_settings', 'trial_start'),
  };
}

/** The first item. All the items of a simulated subscription share one period. */
export function itemOf(subscription: Stripe.Subscription): Stripe.SubscriptionItem {
  return subscription.items.data[0] as Stripe.SubscriptionItem;
}

export function hasEnded({ status }: Stripe.Subscription): boolean {
  return status === 'canceled' || status === 'incomplete_expired';
}

/** Whether its latest invoice has not been paid as it should have been. */
export function isBehind({ status }: Stripe.Subscription): boolean {
  return status === 'incomplete' || status === 'past_due' || status === 'unpaid';
}
