import type Stripe from 'stripe';
import { isRefusal, latestInvoiceOf } from '../stripe-api.js';
import type { Reading } from '../subscriptions/reading.js';
import { adjustment, upgradeParams, type Sums } from './pricing.js';
import type { Proposal } from './proposal.js';

/** Withdraws an upgrade that awaits its payment. False if it is too late for that: it has just been paid. */
export async function withdrawUpgrade(stripe: Stripe, { subscription }: Reading): Promise<boolean> {
  const invoice = subscription.pending_update && latestInvoiceOf(subscription);
  if (!invoice) return true;
  try {
    await stripe.v1.invoices.voidInvoice(invoice.id);
    return true;
  } catch (error) {
    if (!isRefusal(error)) throw error;
    return (await stripe.v1.invoices.retrieve(invoice.id)).status === 'void';
  }
}

/**
 * What must be credited for the invoice to come out as it was quoted, or `undefined` if it has become another one.
 * Where a new period begins, Stripe counts the unused time from now, so the credit for it has shrunk a little.
 */
export function shortfallOf(quoted: Sums, now: Sums, { changesInterval }: Proposal): number | undefined {
  if (now.charges !== quoted.charges || now.balance !== quoted.balance) return undefined;
  if (now.credits === quoted.credits) return now.amountDue === quoted.amountDue ? 0 : undefined;
  return changesInterval && now.credits > quoted.credits ? now.credits - quoted.credits : undefined;
}

function refusesPendingUpdates(error: unknown): boolean {
  return (
    isRefusal(error) &&
    /pending[_ ](if_incomplete|update)/i.test(error.message) &&
    /payment.method/i.test(error.message)
  );
}

/** Invoices the upgrade and tries the payment. Returns where to pay, if that is still needed. */
export async function chargeUpgrade(
  { v1: { subscriptions } }: Stripe,
  proposal: Proposal,
  at: number,
  { withheld, shortfall }: { withheld: number; shortfall: number },
): Promise<{ url: string | null } | undefined> {
  const { subscription } = proposal.reading;
  const adjustments = [withheld, -shortfall].filter(Boolean).map((amount) => adjustment(proposal, amount));
  const params = {
    ...upgradeParams(proposal, at),
    add_invoice_items: adjustments.length > 0 ? adjustments : undefined,
    expand: ['latest_invoice'],
  };
  const updated = await subscriptions
    .update(subscription.id, { ...params, payment_behavior: 'pending_if_incomplete' })
    .catch((error: unknown) => {
      // Some bank debits have no pending updates. Stripe's price then changes at once, and the plan when it is paid.
      if (refusesPendingUpdates(error)) return subscriptions.update(subscription.id, params);
      throw error;
    });
  const invoice = latestInvoiceOf(updated);
  const unpaid = updated.pending_update ?? invoice?.status === 'open';
  return unpaid ? { url: invoice?.hosted_invoice_url ?? null } : undefined;
}
