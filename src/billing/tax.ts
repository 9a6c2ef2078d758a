import type Stripe from 'stripe';
import type { Config } from '../config/index.js';

/** What a Checkout needs for the operator's `STRIPE_TAX`. A subscription keeps the mode that it was bought in. */
export function checkoutTaxParams(
  { stripeTax }: Pick<Config, 'stripeTax'>,
  mode: 'subscription' | 'payment',
): Partial<Stripe.Checkout.SessionCreateParams> {
  // As the merchant of record, Stripe asks for the address and writes the invoice itself, and refuses to be told to.
  if (stripeTax === 'managed') return { managed_payments: { enabled: true } };
  return {
    // New accounts have it on, and it changes who sells.
    managed_payments: { enabled: false },
    ...(mode === 'payment' && { invoice_creation: { enabled: true } }),
    ...(stripeTax === 'automatic' && {
      automatic_tax: { enabled: true },
      billing_address_collection: 'required',
      tax_id_collection: { enabled: true },
      customer_update: { address: 'auto', name: 'auto' },
    }),
  };
}

/** For an amount that is billed beside `price`, and must be taxed alike. */
export function taxBehaviorOf(price: Stripe.Price | undefined): 'inclusive' | 'exclusive' | undefined {
  return (['inclusive', 'exclusive'] as const).find((behavior) => behavior === price?.tax_behavior);
}
