import type Stripe from 'stripe';
import { sum } from '../../common/index.js';
import { copy, type Account } from '../account.js';
import { pricingOf, type Entry } from '../objects/invoice.js';
import { itemOf } from '../objects/subscription.js';
import type { Debit, Revision } from '../state.js';
import { productName } from './catalog.js';
import { percentOffOf } from './invoices.js';
import { cycleAt, lengthOf, startPeriod, startTrial } from './periods.js';

type Item = Stripe.SubscriptionItem;

export interface Change {
  items?: Item[];
  proration?: string;
  /** The time to prorate from, if not now. */
  date?: number;
  resetsAnchor?: boolean;
  trialEnd?: number | 'now';
}

/** What a change would do. Nothing is stored until it is committed. */
export interface PlannedChange extends Revision {
  entries: Entry[];
  /** Otherwise the entries wait for the next invoice. */
  invoiceNow: boolean;
  /** Whether it bills a whole new period. */
  restarts?: boolean;
}

function fullAmount(account: Account, { price, quantity = 1 }: Item): number {
  return account.rules.periodAmount(price.unit_amount ?? 0, quantity);
}

function less(amount: number, percentOff: number): number {
  return amount - Math.round((amount * percentOff) / 100);
}

/** The item's present price over the whole cycle that `time` is in. */
function cycleDebit(account: Account, subscription: Stripe.Subscription, item: Item, percentOff: number): Debit {
  const { start } = cycleAt(subscription.billing_cycle_anchor, item.price, item.current_period_end - 1);
  const amount = less(fullAmount(account, item), percentOff);
  return {
    amount,
    start,
    end: item.current_period_end,
    price: item.price.id,
    quantity: item.quantity ?? 1,
    percentOff,
  };
}

/** The part of a debit that lies after `time`. */
function restOf(account: Account, debit: Debit, time: number): Debit {
  const start = Math.max(time, debit.start);
  return { ...debit, start, amount: account.rules.prorate(debit.amount, debit.end - start, debit.end - debit.start) };
}

function entryFor(account: Account, item: Item, debit: Debit, kind: 'period' | 'Unused' | 'Remaining'): Entry {
  const price = account.get('price', debit.price);
  const name = `${debit.quantity} × ${productName(account, price)}`;
  const since = new Date(debit.start * 1000).toUTCString().slice(5, 16);
  return {
    amount: kind === 'Unused' ? 0 - debit.amount : debit.amount,
    currency: price.currency,
    description: kind === 'period' ? name : `${kind} time on ${name} after ${since}`,
    period: { start: debit.start, end: debit.end },
    pricing: pricingOf(price),
    proration: kind !== 'period',
    quantity: debit.quantity,
    subscription: item.subscription,
    subscriptionItem: item.id,
  };
}

/** The lines for the period that has just begun, and what they debit. */
export function periodCharges(
  account: Account,
  subscription: Stripe.Subscription,
  percentOff = percentOffOf(account, subscription),
): Pick<PlannedChange, 'entries' | 'debits'> {
  const debits: PlannedChange['debits'] = {};
  const entries = subscription.items.data.map((item) => {
    const amount = subscription.status === 'trialing' ? 0 : fullAmount(account, item);
    const { current_period_start: start, current_period_end: end, quantity = 1 } = item;
    const debit = { amount: less(amount, percentOff), start, end, price: item.price.id, quantity, percentOff };
    debits[item.id] = [debit];
    return { ...entryFor(account, item, debit, 'period'), amount, discount: amount - debit.amount };
  });
  return { entries, debits };
}

/**
 * Credits an item's unused time. Classic mode goes by its present price and last discount, whatever was paid. Flexible
 * mode gives back part of each debit. docs.stripe.com/billing/subscriptions/prorations#credit-prorations
 */
function credit(
  account: Account,
  subscription: Stripe.Subscription,
  item: Item,
  plan: PlannedChange,
  time: number,
): void {
  const billed = plan.debits[item.id];
  const present = cycleDebit(account, subscription, item, billed?.at(-1)?.percentOff ?? 0);
  const basis = subscription.billing_mode.type === 'flexible' && billed ? billed : [present];
  for (const debit of basis.filter(({ end }) => end > time)) {
    plan.entries.push(entryFor(account, item, restOf(account, debit, time), 'Unused'));
  }
  plan.debits[item.id] = (billed ?? [])
    .filter(({ start }) => start < time)
    .map((debit) =>
      debit.end > time ? { ...debit, end: time, amount: debit.amount - restOf(account, debit, time).amount } : debit,
    );
}

function debitRest(account: Account, item: Item, plan: PlannedChange, time: number): void {
  const debit = restOf(account, cycleDebit(account, plan.next, item, percentOffOf(account, plan.next)), time);
  plan.entries.push(entryFor(account, item, debit, 'Remaining'));
  (plan.debits[item.id] ??= []).push(debit);
}

function chargePeriod(account: Account, plan: PlannedChange): PlannedChange {
  const { entries, debits } = periodCharges(account, plan.next);
  return { ...plan, entries: [...plan.entries, ...entries], debits, invoiceNow: true, restarts: true };
}

/** The credits for ending a subscription now. */
export function unusedTime(account: Account, subscription: Stripe.Subscription): Entry[] {
  const plan = planChange(account, subscription, {});
  if (subscription.status === 'trialing' || subscription.status === 'paused') return [];
  for (const item of subscription.items.data) credit(account, subscription, item, plan, account.now);
  return plan.entries;
}

/** The rules are those of docs.stripe.com/billing/subscriptions/billing-mode/compare, and of `subscriptions.update`. */
export function planChange(account: Account, subscription: Stripe.Subscription, change: Change): PlannedChange {
  const { now } = account;
  const { proration = 'create_prorations', date = now, trialEnd } = change;
  const next = copy(subscription);
  const before = subscription.items.data;
  const after = (next.items.data = change.items ?? next.items.data);
  const plan: PlannedChange = {
    next,
    debits: copy(account.state.debits[next.id] ?? {}),
    entries: [],
    invoiceNow: false,
  };
  const missingFrom = (others: Item[]) => (item: Item) =>
    !others.some(
      ({ id, price, quantity }) => id === item.id && price.id === item.price.id && quantity === item.quantity,
    );
  const [gone, come] = [before.filter(missingFrom(after)), after.filter(missingFrom(before))];
  for (const { id } of come) if (!before.some((item) => item.id === id)) plan.debits[id] = [];
  const creditAll = (items: Item[]): void => {
    if (proration !== 'none') for (const item of items) credit(account, subscription, item, plan, date);
  };
  const restart = (): void => {
    next.billing_cycle_anchor = now;
    startPeriod(next, now);
  };

  if (subscription.status === 'paused') return plan;
  if (typeof trialEnd === 'number' && trialEnd !== subscription.trial_end) {
    if (subscription.status !== 'trialing') creditAll(before);
    startTrial(next, now, trialEnd);
    return chargePeriod(account, plan);
  }
  if (subscription.status === 'trialing') {
    if (trialEnd !== 'now') return plan;
    Object.assign(next, { status: 'active', trial_end: now });
    restart();
    return chargePeriod(account, plan);
  }

  // Classic mode begins a new period when the interval changes or a free subscription becomes paid; flexible never does.
  const classic = subscription.billing_mode.type === 'classic';
  const newInterval = lengthOf(itemOf(next).price) !== lengthOf(itemOf(subscription).price);
  const isFree = (items: Item[]): boolean => sum(items, (item) => fullAmount(account, item)) === 0;
  const resets = change.resetsAnchor || (classic && (newInterval || (isFree(before) && !isFree(after))));
  if (resets && (classic || gone.length + come.length > 0)) {
    creditAll(before);
    restart();
    return chargePeriod(account, plan);
  }
  if (resets) {
    // With the same items, flexible mode nets the credit against the debit, and bills only the added time.
    restart();
    if (proration !== 'none')
      for (const item of after) debitRest(account, item, plan, itemOf(subscription).current_period_end);
  } else {
    creditAll(gone);
    if (newInterval) startPeriod(next, now);
    if (proration !== 'none') for (const item of come) debitRest(account, item, plan, date);
  }
  return { ...plan, invoiceNow: proration === 'always_invoice' && plan.entries.length > 0 };
}
