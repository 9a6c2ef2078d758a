import type Stripe from 'stripe';
import { sum } from '../../common/index.js';
import { DAY, type Account } from '../account.js';
import { newId } from '../state.js';
import { listOf, mergeMetadata, nulls } from './shared.js';
import type { PricedItem } from './subscription.js';

function lineOf(account: Account, { price, quantity }: PricedItem, free: boolean): Stripe.LineItem {
  const amount = free && price.recurring ? 0 : (price.unit_amount ?? 0) * quantity;
  return {
    id: newId('li'),
    object: 'item',
    amount_discount: 0,
    amount_subtotal: amount,
    amount_tax: 0,
    amount_total: amount,
    currency: price.currency,
    description: account.get('product', price.product).name,
    price,
    quantity,
    ...nulls('adjustable_quantity', 'metadata'),
  };
}

export function openSession(
  account: Account,
  params: Stripe.Checkout.SessionCreateParams,
  items: PricedItem[],
  managed: boolean,
): Stripe.Checkout.Session {
  const id = newId(account.livemode ? 'cs_live' : 'cs_test');
  const { trial_period_days: trialDays, trial_end: trialEnd } = params.subscription_data ?? {};
  const lines = items.map((item) => lineOf(account, item, Boolean(trialDays ?? trialEnd)));
  const amount = sum(lines, (line) => line.amount_subtotal);
  const invoiceData = {
    metadata: mergeMetadata(null, params.invoice_creation?.invoice_data?.metadata),
    description: params.invoice_creation?.invoice_data?.description ?? null,
    ...nulls('account_tax_ids', 'custom_fields', 'footer', 'issuer', 'rendering_options'),
  };
  const invoiced = managed || (params.invoice_creation?.enabled ?? false);
  return {
    id,
    object: 'checkout.session',
    allow_promotion_codes: params.allow_promotion_codes ?? null,
    amount_subtotal: amount,
    amount_total: amount,
    automatic_tax: {
      enabled: managed || (params.automatic_tax?.enabled ?? false),
      ...nulls('liability', 'provider', 'status'),
    },
    billing_address_collection: params.billing_address_collection ?? null,
    invoice_creation: params.mode === 'payment' ? { enabled: invoiced, invoice_data: invoiceData } : null,
    managed_payments: { enabled: managed },
    payment_method_collection: params.payment_method_collection ?? 'always',
    tax_id_collection: { enabled: managed || (params.tax_id_collection?.enabled ?? false), required: 'never' },
    cancel_url: params.cancel_url ?? null,
    client_reference_id: params.client_reference_id ?? null,
    created: account.wallTime,
    currency: lines[0]?.currency ?? null,
    custom_fields: [],
    custom_text: nulls('after_submit', 'shipping_address', 'submit', 'terms_of_service_acceptance'),
    customer: params.customer ?? null,
    customer_email: params.customer_email ?? null,
    discounts: [],
    expires_at: params.expires_at ?? account.wallTime + DAY,
    line_items: listOf(lines, `/v1/checkout/sessions/${id}/line_items`),
    livemode: false,
    metadata: mergeMetadata(null, params.metadata),
    mode: params.mode ?? 'payment',
    payment_method_types: ['card', 'us_bank_account'],
    payment_status: 'unpaid',
    shipping_options: [],
    status: 'open',
    success_url: params.success_url ?? null,
    total_details: { amount_discount: 0, amount_shipping: 0, amount_tax: 0 },
    ui_mode: 'hosted_page',
    url: `${account.url}/checkout/${id}`,
    ...nulls('adaptive_pricing', 'after_expiration', 'allowed_payment_method_types'),
    ...nulls('client_secret', 'collected_information', 'consent', 'consent_collection', 'currency_conversion'),
    ...nulls('customer_account', 'customer_creation', 'customer_details', 'integration_identifier', 'invoice'),
    ...nulls('locale', 'origin_context', 'payment_intent', 'payment_link'),
    ...nulls('payment_method_configuration_details', 'payment_method_options'),
    ...nulls('permissions', 'recovered_from', 'saved_payment_method_options', 'setup_intent'),
    ...nulls('shipping_address_collection', 'shipping_cost', 'submit_type', 'subscription', 'wallet_options'),
  };
}
