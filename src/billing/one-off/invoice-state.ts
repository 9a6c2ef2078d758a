import type Stripe from 'stripe';
import { idOf, unlessMissing } from '../stripe-api.js';

/** What `stateOf` needs expanded, on an invoice that may have been charged. */
export const WITH_PAYMENTS = { expand: ['payments.data.payment.payment_intent'] };

export const FAILURES = ['declined', 'authentication'] as const;

/** `processing` is a bank debit, which takes days while its invoice is open. */
type InvoiceState = 'draft' | 'untried' | 'processing' | 'paid' | 'void' | (typeof FAILURES)[number];

export function readInvoice(stripe: Stripe, id: string): Promise<Stripe.Invoice | undefined> {
  return stripe.v1.invoices.retrieve(id, WITH_PAYMENTS).catch(unlessMissing);
}

export function stateOf({ status, payments, attempt_count: attempts }: Stripe.Invoice): InvoiceState {
  if (status === 'draft') return 'draft';
  if (status === 'paid') return 'paid';
  if (status === 'void') return 'void';
  const intent = payments?.data.find((payment) => payment.is_default)?.payment.payment_intent;
  if (typeof intent !== 'object') return attempts > 0 || status !== 'open' ? 'declined' : 'untried';
  const { status: step, last_payment_error: error } = intent;
  if (step === 'processing' || step === 'succeeded') return 'processing';
  if (step === 'requires_action' || error?.code === 'authentication_required') return 'authentication';
  return error || status !== 'open' ? 'declined' : 'untried';
}

/** `null` where the customer's balance paid it, or the operator marked it paid. */
export function paidIntentOf({ payments }: Stripe.Invoice): string | null {
  const intent = payments?.data.find(({ status }) => status === 'paid')?.payment.payment_intent;
  return intent ? idOf(intent) : null;
}
