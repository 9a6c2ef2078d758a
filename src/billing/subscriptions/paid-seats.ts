import type Stripe from 'stripe';
import { sum } from '../../common/index.js';
import { referenceOf, type Role } from '../catalog/references.js';
import type { PricedLine } from '../catalog/selection.js';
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

/** What is paid for of each item that `lines` raise at its price, where some of that was given up. */
function refilledBy(reading: Reading, lines: PricedLine[]): Quantities {
  const paid = reading.status === 'trialing' ? {} : paidSeats(reading);
  const refills = ({ role, price, quantity }: PricedLine): boolean => {
    const item = reading.items.get(role);
    return item?.price.id === price && (item.quantity ?? 1) < Math.min(quantity, paid[role] ?? 0);
  };
  return Object.fromEntries(lines.filter(refills).map(({ role }) => [role, paid[role]]));
}

/**
 * An upgrade raises an item at least to what is paid for, or flexible billing would forget the rest, and later charge
 * it again. The next correction lowers it, with no credit.
 */
export function withPaidSeats(reading: Reading, lines: PricedLine[]): PricedLine[] {
  const refilled = refilledBy(reading, lines);
  return lines.map((line) => ({ ...line, quantity: Math.max(line.quantity, refilled[line.role] ?? 0) }));
}

/**
 * What to add to the `prorations` of an upgrade to `lines`, so that seats which were given up are neither credited nor
 * charged again. Flexible billing credits all that an item was debited, and classic billing its present quantity.
 * docs.stripe.com/billing/subscriptions/billing-mode
 */
export function offsetForVacated(reading: Reading, lines: PricedLine[], prorations: Stripe.InvoiceLineItem[]): number {
  const [paid, refilled] = [paidSeats(reading), refilledBy(reading, lines)];
  let offset = 0;
  for (const [role, { id, quantity: held = 1 }] of reading.items) {
    const own = prorations
      .filter(({ parent }) => parent?.subscription_item_details?.subscription_item === id)
      .flatMap(({ amount, quantity }) => (quantity ? [{ quantity, each: amount / quantity }] : []));
    const credits = own.filter(({ each }) => each < 0);
    const covered = refilled[role];
    if (covered) {
      const uncredited = Math.max(0, covered - sum(credits, ({ quantity }) => quantity));
      offset -= uncredited * (own.find(({ each }) => each > 0)?.each ?? 0);
    } else {
      offset -= sum(credits, ({ quantity, each }) => each * Math.max(0, Math.min(quantity, paid[role] ?? 0) - held));
    }
  }
  return Math.round(offset);
}
