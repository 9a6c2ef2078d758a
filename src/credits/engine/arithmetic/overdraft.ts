import type { Overage, Standing } from '../../../plans/index.js';
import type { Balance } from './balance.js';
import { endedAt, runningBill, stillOpen, type Bill, type Outlay } from './overage-bills.js';
import { periodEndAfter } from './periods.js';
import { currencyOf, MICROS, priceOf } from './prices.js';

export interface MoneyLimit extends Outlay {
  /** `null` for the overall one. */
  meter: string | null;
  /** In minor units. */
  limit: number;
}

export type Pause = 'unpaid' | 'overdue';

/** Why more overage cannot be had. */
export type Bar = 'off' | 'max' | Pause | MoneyLimit;

export function pauseOf({ source, row }: Standing): Pause | undefined {
  if (row.spending?.overdue) return 'overdue';
  return source === 'subscription' && row.paying ? undefined : 'unpaid';
}

/** A customer can turn off any overage that costs money, but a soft limit only if it needs an opt-in. */
export function isTurnedOff({ optIn, isFree }: Overage, { row }: Standing): boolean {
  const choice = row.spending?.overage;
  return isFree ? optIn && !choice : !(choice ?? !optIn);
}

export function billingMonthEnd({ anchor, time }: Standing): number {
  return periodEndAfter('billing-month', anchor, time) as number;
}

/** This period's automatic top-ups, of one meter or of all, in minor units. */
export function topUpsOf({ row, time }: Standing, meter: string | null): number {
  const { end = 0, meters = {} } = row.spending?.topUps ?? {};
  if (end <= time) return 0;
  return Object.entries(meters).reduce((total, [id, amount]) => total + ((meter ?? id) === id ? amount : 0), 0);
}

/** How a meter goes on beyond its allowances and grants, under the plan's overage and the customer's limits. */
export class Overdraft {
  /** `held` is what open holds need beyond all that the balance has. */
  constructor(
    private readonly balance: Balance,
    readonly terms: Overage,
    private readonly held: number,
  ) {}

  get bill(): Bill | undefined {
    return runningBill(this.balance.state.overage, this.balance.now);
  }

  /** The same as the meter's own, where that goes by billing months. */
  get end(): number {
    const { meter, state, standing } = this.balance;
    const ofMeter = meter.period === 'billing-month' ? state.tallies.period.end : null;
    return this.bill?.end ?? ofMeter ?? billingMonthEnd(standing);
  }

  /** What the open holds would cost, in micros. */
  get heldMicros(): number {
    return this.isShut() ? 0 : this.costOf(this.held);
  }

  /** `undefined` if `units` more can be had. Unless it `decides`, it does not send for the other meters' sums. */
  barTo(units: number, decides = true): Bar | undefined {
    const { terms, held } = this;
    const shut = this.isShut();
    if (shut) return shut;
    if (this.used + held + units > (terms.max ?? Infinity)) return 'max';
    const cost = this.costOf(held + units) - this.costOf(held);
    if (cost === 0) return undefined;
    return this.limits(decides).find(({ limit, spent, held: promised }) => spent + promised + cost > limit * MICROS);
  }

  /** The limits that the customer has set, with what counts against each. */
  limits(decides = true): MoneyLimit[] {
    const { standing, meter } = this.balance;
    const { limit = null, meters = {} } = standing.row.spending ?? {};
    const [own, held] = [this.bill?.micros ?? 0, this.heldMicros];
    const limits: MoneyLimit[] = [];
    if (Object.hasOwn(meters, meter.id)) {
      const spent = own + topUpsOf(standing, meter.id) * MICROS;
      limits.push({ meter: meter.id, limit: meters[meter.id] as number, spent, held });
    }
    if (limit !== null) {
      const { elsewhere } = this.balance;
      this.balance.asksElsewhere ||= decides;
      const spent = own + (elsewhere?.spent ?? 0) + topUpsOf(standing, null) * MICROS;
      limits.push({ meter: null, limit, spent, held: held + (elsewhere?.held ?? 0) });
    }
    return limits;
  }

  /** Within `record`. Takes as many of `wanted` as can be had, and returns how many. */
  draw(wanted: number): number {
    const units = this.mostOf(wanted);
    if (units === 0) return 0;
    const { state, standing, now } = this.balance;
    const currency = this.terms.isFree ? null : currencyOf(standing.plan);
    if (currency && (this.bill?.currency ?? currency) !== currency) state.overage = endedAt(state.overage ?? [], now);
    const cost = this.costOf(units);
    this.amend((bill) => ({
      used: bill.used + units,
      currency: currency ?? bill.currency,
      units: bill.units + (currency ? units : 0),
      micros: bill.micros + cost,
    }));
    state.otherUsed += units;
    return units;
  }

  /** Changes the running bill, which it opens if there is none. */
  amend(change: (bill: Bill) => Partial<Bill>): void {
    const { state, now } = this.balance;
    const nothing = { used: 0, currency: null, units: 0, micros: 0, invoicedUnits: 0, invoiced: 0 };
    const bill = this.bill ?? { start: now, end: this.end, ...nothing };
    const earlier = stillOpen(state.overage ?? [], now).filter((each) => each !== bill);
    state.overage = [...earlier, { ...bill, ...change(bill) }];
  }

  private get used(): number {
    return this.bill?.used ?? 0;
  }

  /** Tiers and begun blocks go on from where the period stands, also under a new plan. */
  private costOf(units: number): number {
    return priceOf(this.terms, this.used + units) - priceOf(this.terms, this.used);
  }

  private isShut(): Bar | undefined {
    const { standing } = this.balance;
    const off = isTurnedOff(this.terms, standing) ? 'off' : undefined;
    if (!this.terms.isFree) return pauseOf(standing) ?? off;
    // Or each new organisation would bring a new soft limit.
    if (standing.source === 'default' && standing.row.freeAllowance === false) return 'max';
    return off;
  }

  private mostOf(wanted: number): number {
    if (wanted === 0 || !this.barTo(wanted)) return wanted;
    let [fits, fails] = [0, wanted];
    while (fails - fits > 1) {
      const middle = Math.floor((fits + fails) / 2);
      if (this.barTo(middle)) fails = middle;
      else fits = middle;
    }
    return fits;
  }
}
