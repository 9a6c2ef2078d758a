import { oneOf, type Fields } from './params.js';

// The parameters that the simulator accepts, by endpoint. Any other is refused rather than ignored.

const metadata = 'metadata';
const proration = oneOf('always_invoice', 'create_prorations', 'none');
const item: Fields = { id: 'string', price: 'string', quantity: 'int' };
const target: Fields = { subscription: 'string' };
const toggle: Fields = { enabled: 'bool' };
const period: Fields = { start: 'int', end: 'int' };
const interval: Fields = { interval: oneOf('day', 'week', 'month', 'year'), interval_count: 'int' };
const taxBehavior = oneOf('exclusive', 'inclusive', 'unspecified');
const priceData: Fields = { currency: 'string', product: 'string', unit_amount: 'signed', tax_behavior: taxBehavior };
const discounts: [Fields] = [{ discount: 'string' }];
/** A list that can only be empty, since the simulator has no such objects. */
const none: [Set<string>] = [oneOf()];
const billingMode: Fields = { type: oneOf('classic', 'flexible') };
const collectionMethod = oneOf('charge_automatically', 'send_invoice');
const collection: Fields = {
  automatic_tax: toggle,
  collection_method: collectionMethod,
  days_until_due: 'int',
  default_payment_method: 'string',
};
const newSubscription: Fields = {
  metadata,
  description: 'string',
  trial_end: 'int',
  trial_period_days: 'int',
  trial_settings: { end_behavior: { missing_payment_method: oneOf('cancel', 'create_invoice', 'pause') } },
  billing_mode: billingMode,
  pending_invoice_item_interval: interval,
};
const address: Fields = Object.fromEntries(
  ['city', 'country', 'line1', 'line2', 'postal_code', 'state'].map((name) => [name, 'string']),
);

export const taxId: Fields = { type: 'string', value: 'string' };

export const customerUpdate: Fields = {
  email: 'string',
  name: 'string',
  description: 'string',
  address,
  balance: 'signed',
  invoice_settings: { default_payment_method: 'string' },
  tax_exempt: oneOf('exempt', 'none', 'reverse'),
  metadata,
};

export const customer: Fields = {
  ...customerUpdate,
  payment_method: 'string',
  tax_id_data: [taxId],
  test_clock: 'string',
};

export const product: Fields = { name: 'string', description: 'string', active: 'bool', tax_code: 'string', metadata };

export const priceUpdate: Fields = {
  active: 'bool',
  lookup_key: 'string',
  transfer_lookup_key: 'bool',
  nickname: 'string',
  tax_behavior: taxBehavior,
  metadata,
};

export const price: Fields = {
  ...priceUpdate,
  currency: 'string',
  unit_amount: 'int',
  product: 'string',
  product_data: { name: 'string', tax_code: 'string', metadata },
  recurring: interval,
};

export const checkout: Fields = {
  mode: oneOf('payment', 'subscription'),
  customer: 'string',
  customer_email: 'string',
  client_reference_id: 'string',
  line_items: [{ price: 'string', quantity: 'int' }],
  success_url: 'url',
  cancel_url: 'url',
  allow_promotion_codes: 'bool',
  expires_at: 'int',
  metadata,
  subscription_data: newSubscription,
  payment_intent_data: { metadata, description: 'string', setup_future_usage: oneOf('off_session', 'on_session') },
  payment_method_collection: oneOf('always', 'if_required'),
  automatic_tax: toggle,
  billing_address_collection: oneOf('auto', 'required'),
  customer_update: { address: oneOf('auto', 'never'), name: oneOf('auto', 'never') },
  tax_id_collection: toggle,
  invoice_creation: { ...toggle, invoice_data: { description: 'string', metadata } },
  managed_payments: toggle,
  custom_text: { submit: { message: 'string' } },
};

export const subscription: Fields = {
  ...newSubscription,
  ...collection,
  customer: 'string',
  items: [{ price: 'string', quantity: 'int', metadata }],
  cancel_at_period_end: 'bool',
  off_session: 'bool',
  payment_behavior: oneOf('allow_incomplete', 'default_incomplete', 'error_if_incomplete'),
};

const change: Fields = {
  items: [{ ...item, deleted: 'bool', metadata }],
  billing_cycle_anchor: { type: oneOf('now', 'unchanged') },
  proration_behavior: proration,
  proration_date: 'int',
  cancel_at: 'time',
  cancel_at_period_end: 'bool',
  trial_end: 'time',
};

const cancellationDetails: Fields = {
  comment: 'string',
  feedback: oneOf(
    '',
    'customer_service',
    'low_quality',
    'missing_features',
    'other',
    'switched_service',
    'too_complex',
    'too_expensive',
    'unused',
  ),
};

export const subscriptionUpdate: Fields = {
  ...change,
  ...collection,
  add_invoice_items: [{ price: 'string', price_data: priceData, quantity: 'int', discountable: 'bool', metadata }],
  cancellation_details: cancellationDetails,
  discounts,
  off_session: 'bool',
  pause_collection: { behavior: oneOf('keep_as_draft', 'mark_uncollectible', 'void'), resumes_at: 'int' },
  payment_behavior: oneOf('allow_incomplete', 'default_incomplete', 'error_if_incomplete', 'pending_if_incomplete'),
  pending_invoice_item_interval: interval,
  metadata,
};

export const subscriptionCancel: Fields = {
  cancellation_details: cancellationDetails,
  invoice_now: 'bool',
  prorate: 'bool',
};

const scheduleDetails: Fields = {
  end_behavior: oneOf('cancel', 'release'),
  proration_behavior: proration,
  phases: [
    {
      items: [{ price: 'string', quantity: 'int', metadata, discounts: none, tax_rates: none }],
      start_date: 'time',
      end_date: 'time',
      duration: interval,
      trial: 'bool',
      trial_end: 'time',
      automatic_tax: toggle,
      billing_cycle_anchor: oneOf('automatic', 'phase_start'),
      collection_method: collectionMethod,
      currency: 'string',
      default_payment_method: 'string',
      default_tax_rates: none,
      description: 'string',
      discounts,
      invoice_settings: { days_until_due: 'int' },
      proration_behavior: proration,
      metadata,
    },
  ],
};

export const scheduleUpdate: Fields = { ...scheduleDetails, metadata };
export const schedule: Fields = { ...scheduleUpdate, from_subscription: 'string', billing_mode: billingMode };

export const preview: Fields = {
  customer: 'string',
  subscription: 'string',
  schedule: 'string',
  automatic_tax: toggle,
  invoice_items: [{ price_data: priceData, description: 'string', discountable: 'bool' }],
  preview_mode: oneOf('next', 'recurring'),
  subscription_details: { ...change, billing_mode: billingMode },
  schedule_details: scheduleDetails,
};

export const invoiceUpdate: Fields = {
  auto_advance: 'bool',
  default_payment_method: 'string',
  description: 'string',
  metadata,
};

export const invoice: Fields = {
  ...invoiceUpdate,
  ...collection,
  customer: 'string',
  currency: 'string',
  subscription: 'string',
  pending_invoice_items_behavior: oneOf('exclude', 'include'),
};

export const invoicePay: Fields = { payment_method: 'string', off_session: 'bool', paid_out_of_band: 'bool' };

export const invoiceItem: Fields = {
  customer: 'string',
  subscription: 'string',
  invoice: 'string',
  amount: 'signed',
  currency: 'string',
  description: 'string',
  discountable: 'bool',
  period,
  pricing: { price: 'string' },
  price_data: priceData,
  quantity: 'int',
  unit_amount_decimal: 'decimal',
  tax_behavior: taxBehavior,
  tax_code: 'string',
  metadata,
};

export const intentConfirm: Fields = { payment_method: 'string', off_session: 'bool', return_url: 'url' };

export const intent: Fields = {
  ...intentConfirm,
  amount: 'int',
  currency: 'string',
  customer: 'string',
  confirm: 'bool',
  description: 'string',
  automatic_payment_methods: { ...toggle, allow_redirects: oneOf('always', 'never') },
  metadata,
};

export const endpointUpdate: Fields = { url: 'url', enabled_events: ['string'], description: 'string', metadata };

export const refund: Fields = { charge: 'string', payment_intent: 'string', amount: 'int' };

export const configuration: Fields = {
  name: 'string',
  default_return_url: 'url',
  metadata,
  features: {
    customer_update: {
      enabled: 'bool',
      allowed_updates: [oneOf('address', 'email', 'name', 'phone', 'shipping', 'tax_id')],
    },
    invoice_history: { enabled: 'bool' },
    payment_method_update: { enabled: 'bool' },
    subscription_cancel: {
      enabled: 'bool',
      mode: oneOf('at_period_end', 'immediately'),
      proration_behavior: proration,
    },
    subscription_update: {
      enabled: 'bool',
      default_allowed_updates: [oneOf('price', 'promotion_code', 'quantity')],
      products: [{ product: 'string', prices: ['string'] }],
      proration_behavior: proration,
      schedule_at_period_end: { conditions: [{ type: oneOf('decreasing_item_amount', 'shortening_interval') }] },
      trial_update_behavior: oneOf('continue_trial', 'end_trial'),
    },
  },
};

export const portal: Fields = {
  customer: 'string',
  configuration: 'string',
  return_url: 'url',
  flow_data: {
    type: oneOf('payment_method_update', 'subscription_cancel', 'subscription_update', 'subscription_update_confirm'),
    after_completion: {
      type: oneOf('hosted_confirmation', 'portal_homepage', 'redirect'),
      redirect: { return_url: 'url' },
    },
    subscription_cancel: target,
    subscription_update: target,
    subscription_update_confirm: { ...target, items: [item] },
  },
};
