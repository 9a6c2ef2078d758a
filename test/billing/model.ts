// What a customer has paid for and owes, worked out from what they did. It shares no code with billing or the simulator.

const DAY = 86_400_000;
const MONTHLY: Record<string, number> = { solo: 1500, 'pro@s': 4900, 'pro@l': 7900, team: 14_900, seats: 20_000 };
export const PLANS = Object.keys(MONTHLY);
const ALLOWANCES: Record<string, number> = { free: 0, solo: 50, 'pro@s': 500, 'pro@l': 800, team: 2000, seats: 9000 };
/** The add-on. */
const BOOST = { monthly: 2000, credits: 10 };

export interface PackModel {
  payment: 'pending' | 'failed' | 'paid';
  refunded: number;
  dispute?: 'open' | 'won' | 'lost';
}

export interface Terms {
  /** With its step, if it has any. */
  plan: string;
  months: number;
  boosts: number;
}

interface SubscriptionModel extends Terms {
  /** The downgrade that waits. */
  next?: Terms;
  anchor: number;
  periodStart: number;
  periodEnd: number;
  state: 'trial' | 'running' | 'paused';
  firstPayment: 'pending' | 'failed' | 'paid';
  owesSince?: number;
  cancels?: boolean;
  /** Seats have changed in this period, and may wait for the next invoice. */
  seatsChanged?: boolean;
  /** What seats that were given up have earned, and no invoice has used yet. */
  seatCredit?: number;
}

export const sameTerms = (one: Terms | undefined, other: Terms) =>
  one?.plan === other.plan && one.months === other.months && one.boosts === other.boosts;

const rank = (plan: string) => PLANS.indexOf(plan);

function nextEnd({ anchor, months }: SubscriptionModel, after: number) {
  for (let step = months; ; step += months) {
    const end = new Date(anchor);
    end.setUTCMonth(end.getUTCMonth() + step);
    if (end.getUTCDate() !== new Date(anchor).getUTCDate()) end.setUTCDate(0);
    if (+end > after) return +end;
  }
}

export class Model {
  subscription?: SubscriptionModel;
  cardWorks = true;
  hadTrial = false;
  members = 1;
  readonly packs: PackModel[] = [];
  /** The price of all the plan that was given or promised, in cents and not rounded. */
  worth = 0;
  /** How many amounts Stripe may have rounded. */
  roundings = 0;
  /** The operator has given or taken time without billing it, so `worth` says nothing. */
  meddled = false;
  /** A credit on the account pays invoices whatever the card or the bank does. */
  mayHaveCredit = false;
  /** Seats that were waiting when a year began are invoiced on a day that the model does not follow. */
  mayBeInvoicedBetween = false;

  constructor(private now: number) {}

  get plan() {
    const sub = this.subscription;
    if (!sub || sub.state === 'paused' || sub.firstPayment !== 'paid') return 'free';
    return sub.owesSince && this.now >= sub.owesSince + 7 * DAY ? 'free' : sub.plan;
  }

  get expected() {
    const worth = ({ payment, refunded, dispute }: PackModel) =>
      payment !== 'paid' || dispute === 'open' || dispute === 'lost' ? 0 : Math.floor((1000 - refunded) / 10);
    const extra = this.packs.reduce((sum, pack) => sum + worth(pack), 0);
    const [plan, step] = this.plan.split('@');
    const added = plan === 'free' ? 0 : this.subscription!.boosts * BOOST.credits;
    return { plan, step, extra, remaining: ALLOWANCES[this.plan]! + added + extra };
  }

  subscribe(terms: Terms, delayed: boolean) {
    const times = { anchor: 0, periodStart: 0, periodEnd: 0 };
    const sub: SubscriptionModel = { ...terms, ...times, state: 'running', firstPayment: delayed ? 'pending' : 'paid' };
    this.subscription = sub;
    if (terms.plan !== 'team' || this.hadTrial) return this.restart();
    this.hadTrial = true;
    const end = this.now + 14 * DAY;
    Object.assign(sub, { state: 'trial', firstPayment: 'paid', anchor: end, periodEnd: end });
  }

  settleDebit(outcome: 'paid' | 'failed') {
    const sub = this.subscription!;
    sub.firstPayment = outcome;
    // Whether Stripe goes on invoicing a subscription that never began is its own affair.
    if (outcome === 'failed') this.meddled = true;
  }

  /** The part of a change that is charged at once, if any is. */
  risingPart(terms: Terms): Terms | undefined {
    const { plan, months, boosts, state } = this.subscription!;
    const higher = terms.plan === plan ? terms.months > months : rank(terms.plan) > rank(plan);
    if (state === 'trial') return higher || terms.boosts > boosts ? terms : undefined;
    // A year is cheaper by the month, so with fewer boosts it would refund credits that may be spent.
    const rises = higher && !(terms.plan === plan && terms.boosts < boosts);
    if (rises && terms.months !== months) return terms;
    if (!rises && terms.boosts <= boosts) return undefined;
    return { plan: rises ? terms.plan : plan, months, boosts: Math.max(boosts, terms.boosts) };
  }

  change(terms: Terms) {
    const sub = this.subscription!;
    const rising = this.risingPart(terms);
    if (!rising && sub.state === 'running') return void (sub.next = terms);
    const first = rising ?? terms;
    this.mayHaveCredit ||= first.months < sub.months;
    const restarts = rising && (sub.state === 'trial' || first.months !== sub.months);
    this.bookRest(-1);
    Object.assign(sub, first, { next: sameTerms(first, terms) ? undefined : terms });
    if (restarts) this.restart();
    else this.bookRest(1);
  }

  setMembers(members: number) {
    const before = this.worth;
    this.bookRest(-1);
    this.mayHaveCredit ||= members < this.members;
    this.members = members;
    if (this.subscription?.plan === 'seats') this.subscription.seatsChanged = true;
    this.bookRest(1);
    const sub = this.subscription;
    if (sub?.months !== 12) return;
    // New seats on a yearly plan are invoiced at once.
    const due = this.worth - before - (sub.seatCredit ?? 0);
    sub.seatCredit = Math.max(0, -due);
    if (due >= 50 && !this.cardWorks) sub.owesSince ??= this.now;
  }

  /** The dashboard's cancellation forgives the prorations that wait. */
  cancelNow() {
    this.meddled ||= Boolean(this.subscription!.seatsChanged);
    this.subscription = undefined;
  }

  restart() {
    const sub = Object.assign(this.subscription!, { state: 'running', anchor: this.now });
    this.beginPeriod(sub, this.now);
  }

  fixCard() {
    this.cardWorks = true;
    if (this.subscription?.owesSince) Object.assign(this.subscription, { owesSince: undefined, firstPayment: 'paid' });
  }

  moveTo(now: number) {
    this.now = now;
    for (let sub; (sub = this.subscription);) {
      const renewsAt = sub.state === 'paused' ? Infinity : sub.periodEnd;
      const endsAt = Math.min(sub.cancels ? sub.periodEnd : Infinity, (sub.owesSince ?? Infinity) + 21 * DAY);
      if (Math.min(endsAt, renewsAt) > now) return;
      if (endsAt <= renewsAt) this.subscription = undefined;
      else {
        if (sub.next && sub.next.months !== sub.months) sub.anchor = renewsAt;
        this.beginPeriod(Object.assign(sub, sub.next, { state: 'running', next: undefined }), renewsAt);
        sub.seatsChanged = false;
        if (this.cardWorks) sub.firstPayment = 'paid';
        else sub.owesSince ??= renewsAt;
      }
    }
  }

  private priceOf({ plan, months, boosts }: Terms) {
    return (MONTHLY[plan]! * (plan === 'seats' ? this.members : 1) + boosts * BOOST.monthly) * (months === 12 ? 10 : 1);
  }

  private beginPeriod(sub: SubscriptionModel, start: number) {
    Object.assign(sub, { periodStart: start, periodEnd: nextEnd(sub, start) });
    this.worth += this.priceOf(sub);
  }

  /** Adds or takes off the rest of the period. */
  private bookRest(sign: 1 | -1) {
    const sub = this.subscription;
    if (sub?.state !== 'running') return;
    this.worth += (sign * this.priceOf(sub) * (sub.periodEnd - this.now)) / (sub.periodEnd - sub.periodStart);
    this.roundings += sub.boosts ? 2 : 1;
  }
}
