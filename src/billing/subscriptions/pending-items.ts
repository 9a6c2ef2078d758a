import type Stripe from 'stripe';
import { everyItem, idOf } from '../stripe-api.js';

/** The customer's items that wait for an invoice, such as the prorations of new seats. */
export function pendingItems({ v1 }: Stripe, { customer }: Stripe.Subscription): Promise<Stripe.InvoiceItem[]> {
  return everyItem(v1.invoiceItems.list({ customer: idOf(customer), pending: true, limit: 100 }));
}

/** Keeps pending items from waiting for a yearly renewal. */
export async function invoicePendingMonthly({ v1 }: Stripe, subscription: Stripe.Subscription): Promise<void> {
  if (subscription.pending_invoice_item_interval) return;
  await v1.subscriptions.update(subscription.id, { pending_invoice_item_interval: { interval: 'month' } });
}
