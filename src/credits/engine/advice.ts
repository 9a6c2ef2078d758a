import { sum } from '../../common/index.js';
import {
  cheapestWayOn,
  packsOf,
  sizeOf,
  termsOf,
  type Advice,
  type Cap,
  type Lack,
  type Standing,
  type Terms,
} from '../../plans/index.js';
import { runningBill } from './arithmetic/overage-bills.js';
import { isTurnedOff } from './arithmetic/overdraft.js';
import { MICROS, priceOf } from './arithmetic/prices.js';
import type { Purse } from './arithmetic/purse.js';

function standingOf({ balance, member }: Purse): Standing {
  return member?.terms.seat ? balance.standing.forMember(member.terms.seat.addons) : balance.standing;
}

function termsUnder(supposed: Standing, { balance, member, terms }: Purse): Terms {
  const seat = member?.terms.seat && { ...member.terms.seat, addons: [...(supposed.memberAddons ?? [])] };
  const party = { headcount: terms.seats, member: member && { ...member.terms, seat } };
  return termsOf(supposed, balance.meter, party);
}

/** What `units` would cost as overage after a change of plan, unless something would bar them there too. */
function overageAfterChange({ balance }: Purse, { plan }: Standing, units: number): ReturnType<Lack['overageUnder']> {
  const { meter, standing, state, now } = balance;
  const terms = plan.overage.get(meter.id);
  const { overdue, limit, meters = {} } = standing.row.spending ?? {};
  const { used = 0, micros = 0 } = runningBill(state.overage, now) ?? {};
  if (!terms || used + units > (terms.max ?? Infinity)) return undefined;
  const isOff = isTurnedOff(terms, standing);
  const isSubscribed = standing.source === 'subscription';
  // No change is needed to turn on what the present plan has.
  if (isOff && isSubscribed && standing.plan.overage.has(meter.id)) return undefined;
  // A trial at Stripe has no overage that is charged.
  if (!terms.isFree && (overdue || (!isSubscribed && plan.trialDays))) return undefined;
  const cost = (priceOf(terms, used + units) - priceOf(terms, used)) / MICROS;
  const most = Math.min(limit ?? Infinity, meters[meter.id] ?? Infinity);
  return cost > 0 && micros / MICROS + cost > most ? undefined : { cost, isOff };
}

function lackOf(purse: Purse, unitsUnder: Lack['unitsUnder']): Lack {
  const overageUnder: Lack['overageUnder'] = (supposed) => overageAfterChange(purse, supposed, unitsUnder(supposed));
  return { meter: purse.balance.meter, unitsUnder, overageUnder };
}

/** The cheapest purchase after which `units` can be spent. */
export function adviceOnCredits(purse: Purse, units: number): Advice | undefined {
  const total = ({ allowances, seats }: Terms): number =>
    sum(allowances, (each) => (each.per === 'org' || purse.member ? sizeOf(each, seats) : 0));
  const needed = total(purse.terms) + units - purse.remaining;
  const missingUnder = (supposed: Standing): number => needed - total(termsUnder(supposed, purse));
  return cheapestWayOn(standingOf(purse), (supposed) => missingUnder(supposed) <= 0, lackOf(purse, missingUnder));
}

/** By how much a `total` would pass the cap of that kind. */
function excessUnder(supposed: Standing, purse: Purse, { key }: Cap, total: number): number {
  return Math.max(0, ...termsUnder(supposed, purse).caps.map((cap) => (cap.key === key ? total - cap.amount : 0)));
}

/** The cheapest purchase after which `units` fit under `cap`, or pass it by. */
export function adviceOnCap(purse: Purse, cap: Cap, used: number, units: number): Advice | undefined {
  const missingUnder = (supposed: Standing): number => Math.min(units, excessUnder(supposed, purse, cap, used + units));
  const fits = (supposed: Standing): boolean => excessUnder(supposed, purse, cap, used + units) === 0;
  return cheapestWayOn(standingOf(purse), fits, cap.includedOnly ? lackOf(purse, missingUnder) : undefined);
}

export function hasPacks({ balance }: Purse): boolean {
  return packsOf(balance.standing, balance.meter).length > 0;
}

function someUpgrade(purse: Purse, helps: (supposed: Standing) => boolean): boolean {
  const standing = standingOf(purse);
  return standing.lowestUpgrade((plan) => helps(standing.supposing(plan))) !== undefined;
}

/** Whether a higher plan has any allowance of the meter. */
export function upgradeGivesAny(purse: Purse): boolean {
  return someUpgrade(purse, (supposed) => termsUnder(supposed, purse).allowances.some((each) => sizeOf(each, 1) > 0));
}

/** Whether a higher plan has room for a `total` under `cap`. */
export function upgradeLifts(purse: Purse, cap: Cap, total: number): boolean {
  return someUpgrade(purse, (supposed) => excessUnder(supposed, purse, cap, total) === 0);
}
