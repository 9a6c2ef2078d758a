import type Stripe from 'stripe';
import { referenceOf, type Role } from '../catalog/references.js';
import type { Reading } from './reading.js';

/** The subscription's metadata that tells how many seats were paid for, once Stripe's quantity is lower. */
const PAID_MARK = 'plangate_paid_seats';

export type Quantities = Partial<Record<Role, number>>;

function periodOf({ item, billedPlan }: Reading): string {
  return `${billedPlan && referenceOf(billedPlan)} ${item?.current_period_end}`;
}

/** In this period and on this plan. Only seats that bring an allowance are noted. */
export function paidSeats(reading: Reading): Quantities {
  const [period, counts] = (reading.subscription.metadata[PAID_MARK] ?? '').split(': ');
  if (period !== periodOf(reading)) return {};
  const pairs = (counts ?? '').split(' ').map((pair) => pair.split('='));
  return Object.fromEntries(pairs.map(([role = '', count]) => [role, Number(count) || 0]));
}

export function paidMark(reading: Reading, paid: Quantities): Stripe.MetadataParam {
  const pairs = Object.entries(paid).map((pair) => pair.join('='));
  return { [PAID_MARK]: `${periodOf(reading)}: ${pairs.join(' ')}` };
}

/**
 * How much of the credit in `lines` is for seats that were given up, and stay paid for. Flexible billing credits all
 * that an item was debited, whatever its quantity is now. docs.stripe.com/billing/subscriptions/billing-mode
 */
export function creditForVacated(reading: Reading, lines: Stripe.InvoiceLineItem[]): number {
  const paid = paidSeats(reading);
  let credit = 0;
  for (const [role, { id, quantity: held = 1 }] of reading.items) {
    for (const { amount, quantity, parent } of lines) {
      if (amount >= 0 || !quantity || parent?.subscription_item_details?.subscription_item !== id) continue;
      const vacated = Math.min(quantity, paid[role] ?? 0) - held;
      if (vacated > 0) credit -= (amount * vacated) / quantity;
    }
  }
  return Math.round(credit);
}
