import type Stripe from 'stripe';
import { givesBySeat, type Plan } from '../../plans/index.js';
import type { Offer } from '../catalog/offers.js';
import { addonOf, type Role } from '../catalog/references.js';
import {
  addonsIn,
  intervalOf,
  linesOf,
  priceAt,
  type Line,
  type PricedLine,
  type Selection,
} from '../catalog/selection.js';
import { heldLines } from '../changes/items.js';
import type { Census, UsedSeat } from './census.js';
import { paidMark, paidSeats, type Quantities } from './paid-seats.js';
import type { Reading } from './reading.js';
import { hasOwnSchedule } from './waiting.js';

type Billed = Reading & { item: Stripe.SubscriptionItem; billedPlan: Plan };
type Base = Omit<Selection, 'addons'>;

/** The next write that brings the bill closer to the members: `now`, and `next` after a waiting change. */
export interface Correction {
  seats: number;
  now?: { lines: (Line | PricedLine)[]; params: Stripe.SubscriptionUpdateParams };
  next?: (Line | PricedLine)[];
}

/** A line whose quantity follows the members. */
interface Counted {
  role: Role;
  held: number;
  due: number;
  offer?: Offer;
}

/** Other quantities are left as the customer or the operator has set them. */
function countedLines(held: PricedLine[], base: Base, census: Census, keepsSpare = false): Counted[] {
  const { catalog, holders, bought } = census;
  const addons = new Map(addonsIn(catalog, held));
  for (const addon of catalog.addons.values()) {
    if (!addon.assigned) continue;
    const spare = Math.min(addons.get(addon) ?? 0, keepsSpare ? Infinity : (bought[addon.id] ?? 0));
    addons.set(addon, Math.max(spare, addon.plan.rank <= base.plan.rank ? (holders.get(addon) ?? 0) : 0));
  }
  const due = linesOf({ ...base, addons }, census.seatsOn(base.plan));
  const heldOf = (role: Role): number => held.find((line) => line.role === role)?.quantity ?? 0;
  const follows = (role: Role): boolean => {
    const addon = addonOf(catalog, role);
    const price = priceAt(addon ?? base.plan, base.interval);
    // A subscriber from the time when the plan was priced by seat pays no extra seats on top.
    if (role === 'seats') return price?.extraSeat !== undefined && heldOf('plan') === 1;
    return Boolean(price && (price.perSeat || addon?.assigned));
  };
  return [...new Set([...held, ...due].map(({ role }) => role))].filter(follows).map((role) => {
    const line = due.find((each) => each.role === role);
    return { role, held: heldOf(role), due: line?.quantity ?? 0, offer: line?.offer };
  });
}

/** An item that is `paid` for stays at 0. Flexible billing would forget its debit, and charge those seats again. */
function withQuantities(held: PricedLine[], changed: Counted[], paid: Quantities = {}): (Line | PricedLine)[] {
  const kept = held.map((line) => ({
    ...line,
    quantity: changed.find(({ role }) => role === line.role)?.due ?? line.quantity,
  }));
  const added = changed.flatMap(({ role, offer, due }) =>
    offer && !held.some((line) => line.role === role) ? [{ role, offer, quantity: due }] : [],
  );
  return [...kept.filter(({ role, quantity }) => quantity > 0 || role === 'plan' || paid[role]), ...added];
}

/**
 * A seat that brings an allowance is paid for until the period's end, or add, spend, remove would be nearly free. So
 * its quantity falls with no credit, and rises again with no charge as far as was paid for.
 */
function correctionNow(reading: Billed, census: Census, used: UsedSeat[]): Correction['now'] {
  const { billedPlan: plan, item, waiting } = reading;
  const [held, base] = [heldLines(reading), { plan, interval: intervalOf(item.price) }];
  const counted = countedLines(held, base, census, waiting !== undefined);
  const taken = countedLines(held, base, census.including(used, plan), waiting !== undefined);
  const paid = paidSeats(reading);
  const free: Counted[] = [];
  const prorated: Counted[] = [];
  for (const everyTaken of taken) {
    const { role } = everyTaken;
    const line = { ...everyTaken, due: counted.find((each) => each.role === role)?.due ?? 0 };
    const giver = addonOf(census.catalog, role) ?? plan;
    const gives = (per: 'seat' | 'member'): boolean => givesBySeat(giver, per);
    if (!gives('seat') && !gives('member')) {
      if (line.due !== line.held) prorated.push(line);
      continue;
    }
    const owed = gives('member') ? everyTaken.due : line.due;
    const covered = (paid[role] = Math.max(line.held, paid[role] ?? 0));
    if (owed > covered && line.held === covered) prorated.push({ ...line, due: owed });
    else if (owed > covered) free.push({ ...line, due: covered });
    else if (line.due !== line.held || (covered === 0 && reading.items.has(role))) free.push(line);
  }
  if (free.length > 0) {
    const params = { proration_behavior: 'none', metadata: paidMark(reading, paid) } as const;
    return { lines: withQuantities(held, free, paid), params };
  }
  if (prorated.length === 0) return undefined;
  // A year is too long to wait for the next invoice.
  const atOnce = base.interval === 'year' && prorated.some((line) => line.due > line.held);
  const params = { proration_behavior: atOnce ? 'always_invoice' : 'create_prorations' } as const;
  return { lines: withQuantities(held, prorated, paid), params };
}

export function correctionOf(reading: Billed, census: Census, used: UsedSeat[]): Correction | undefined {
  const { subscription, waiting, billedPlan } = reading;
  const now = correctionNow(reading, census, used);
  const isOurs = reading.intent ?? hasOwnSchedule(subscription);
  const wrong =
    waiting && isOurs ? countedLines(waiting.lines, waiting, census).filter(({ held, due }) => held !== due) : [];
  const next = waiting && wrong.length > 0 ? withQuantities(waiting.lines, wrong) : undefined;
  return (now ?? next) && { seats: census.seatsOn(billedPlan), now, next };
}
