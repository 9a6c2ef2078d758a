// Version 0.1.0 made a downgrade by switching Stripe's price at once, and noted the paid plan in `kept_plan`.
import type Stripe from 'stripe';
import type { Plan } from '../../plans/index.js';
import type { PriceClues } from '../catalog/offers.js';
import type { KeptPlan } from '../customers/billing-customer.js';
import { priceOf } from './arrears.js';

/** The id of the plan that outlasts such a downgrade, until the period's end. */
export function keptPlanId(
  kept: KeptPlan | null,
  { id, latest_invoice: invoice }: Stripe.Subscription,
  item: Stripe.SubscriptionItem | undefined,
  planOf: (price: PriceClues) => Plan | undefined,
): string | undefined {
  if (kept?.subscriptionId !== id || kept.periodEnd !== item?.current_period_end) return undefined;
  const isLater = kept.invoiceId && typeof invoice === 'object' && invoice && invoice.id !== kept.invoiceId;
  const lines = isLater && invoice.status === 'paid' ? invoice.lines.data : [];
  if (!lines.some(({ amount }) => amount < 0)) return kept.plan;
  // Unused time has been credited since. The lowest plan counts, since seats of the former one may be billed too.
  return lines
    .flatMap((line) => (line.amount > 0 && priceOf(line)) || [])
    .flatMap((price) => planOf(price) ?? [])
    .sort((a, b) => a.rank - b.rank)[0]?.id;
}
