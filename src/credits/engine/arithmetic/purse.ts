import { sum } from '../../../common/index.js';
import type { Allowance, Cap, Overage, OwnTerms, Terms } from '../../../plans/index.js';
import { ANY_ROOM, type Balance, type Room } from './balance.js';
import { allowanceGauge, Gauge } from './gauge.js';
import { withHold, withoutHold, withRiding } from './held.js';
import { runningBill, type Outlay } from './overage-bills.js';
import { Overdraft, type Bar } from './overdraft.js';
import { memberTally } from './renewal.js';
import type { Entry, EntryNote, HolderState, OpenHold, Reserve, SpenderState } from './state.js';

/** A member or an API key, as far as one balance is concerned. */
export interface Holder {
  id: string;
  terms: OwnTerms;
  state: SpenderState;
}

/** Why a spend cannot be made, with the `bar` that kept overage from making it good. */
export type Shortfall =
  | { of: 'credits'; bar?: Bar }
  | { of: 'cap'; cap: Gauge<Cap>; used: number; bar?: Bar }
  | { of: 'budget'; whose: 'member' | 'key'; budget: number; used: number };

/** A balance as one spender can use it: with their own allowances, and under the caps and budgets that bind them. */
export class Purse {
  readonly terms: Terms;
  /** In the order in which they are spent. */
  readonly allowances: Gauge<Allowance>[];
  readonly caps: Gauge<Cap>[];
  private readonly holders: HolderState[];
  private readonly overage: Overage | undefined;

  /** It serves one operation: the balance must not be renewed while it is in use. */
  constructor(
    readonly balance: Balance,
    readonly member?: Holder,
    readonly key?: Holder,
  ) {
    this.holders = [balance.state];
    for (const holder of [member, key]) if (holder) this.holders.push(this.caughtUp(holder.state));
    this.terms = balance.terms(member?.terms, key?.terms);
    this.overage = balance.standing.plan.overage.get(balance.meter.id);
    const [shared, own] = [balance.allowances(this.terms), this.ownAllowances()];
    this.allowances = own.length > 0 ? balance.byEnd([...shared, ...own]) : shared;
    this.caps = this.terms.caps.map((cap) => {
      const holder = this.holderOf(cap);
      return new Gauge(cap, holder, balance.tallyOf(cap, holder), cap.amount);
    });
    if (member?.state.debt) this.repayOwnDebt(member);
  }

  /** What is left to spend, whatever caps and budgets say; `Infinity` on an unlimited plan. */
  get remaining(): number {
    return this.free(Infinity).total;
  }

  /** As the balance stands now; `undefined` where the plan has no overage. */
  get overdraft(): Overdraft | undefined {
    return this.overage && new Overdraft(this.balance, this.overage, this.free().overheld);
  }

  /** Whether overage could be had just now, as far as this meter knows. */
  get goesOn(): boolean {
    const { overdraft } = this;
    return overdraft !== undefined && !overdraft.barTo(Math.max(1, this.lacking(1)), false);
  }

  get outlay(): Outlay {
    const { state, now } = this.balance;
    return { spent: runningBill(state.overage, now)?.micros ?? 0, held: this.overdraft?.heldMicros ?? 0 };
  }

  /** How much overage a spend needs. That includes the debt, or work that settled into debt would never be paid for. */
  private lacking(units: number): number {
    return units - this.free().net;
  }

  /** All the conditions of a spend. `undefined` if they hold. */
  shortfall(units: number): Shortfall | undefined {
    const lacking = this.lacking(units);
    const overdraft = lacking > 0 ? this.overdraft : undefined;
    const bar = overdraft?.barTo(lacking);
    const passesOn = lacking <= 0 || units === 0 || (overdraft !== undefined && !bar);
    if (!passesOn && this.remaining < units) return { of: 'credits', bar };
    let full: Gauge<Cap> | undefined;
    for (const cap of this.caps) {
      if (this.usedOf(cap) + units <= cap.size || (cap.window.includedOnly && passesOn)) continue;
      // The one that ends last says how long to wait.
      if (!full || cap.endFrom(this.balance.now) > full.endFrom(this.balance.now)) full = cap;
    }
    if (full) return { of: 'cap', cap: full, used: this.usedOf(full), bar: full.window.includedOnly ? bar : undefined };
    for (const whose of ['member', 'key'] as const) {
      const [budget, state] = [this.terms.budgets[whose], this[whose]?.state];
      if (budget === null || !state) continue;
      const used = state.used + this.heldBy(state).units;
      if (used + units > budget) return { of: 'budget', whose, budget, used };
    }
    return undefined;
  }

  /** With the open holds that will count against it. */
  usedOf({ window, holder, tally }: Gauge<Cap>): number {
    const held = this.heldBy(holder);
    return tally.used + held.units - (window.includedOnly ? held.extra : 0);
  }

  /** What the open holds of the organisation, the member or the key have set aside. */
  heldBy(holder: HolderState): Reserve {
    const spender = holder === this.member?.state ? this.member : holder === this.key?.state ? this.key : undefined;
    return withRiding(holder.held, this.balance.state.riding, spender?.id);
  }

  /** A refusal starts the cooldown that will end it. Nothing else would ever renew a budget on such a meter. */
  coolDown(shortfall: Shortfall): void {
    const { now, period } = this.balance;
    if (shortfall.of === 'cap') return shortfall.cap.coolDown(now);
    period.coolDown(now);
    if (shortfall.of === 'credits') for (const allowance of this.allowances) allowance.coolDown(now);
  }

  /** Records a spend whether or not it is covered: what is not becomes overage as far as that can be had, and then debt. */
  spend(units: number, note: EntryNote): void {
    const { balance, allowances } = this;
    balance.requireCountable(units);
    const free = this.free();
    // What is covered leaves alone what holds have set aside. What is not takes whatever there is.
    const isCovered = units <= free.total;
    // Overage takes what is shared first, since holds may never need it, and those holds then rest on overage.
    const overdraws = !isCovered && this.overage !== undefined && !this.overdraft?.barTo(units - free.net);
    const underCaps = this.roomUnderCaps((cap) => (isCovered || overdraws ? this.usedOf(cap) : cap.tally.used));
    const room = { ...(isCovered ? free : ANY_ROOM), included: underCaps };
    if (overdraws) room.own = free.own;
    let [included, overage] = [0, 0];
    balance.record('spend', note, () => {
      included = balance.drawIncluded(allowances, units, room);
      const extra = balance.drawExtra(units - included);
      if (!isCovered) overage = this.overdraft?.draw(units - included - extra) ?? 0;
      included += balance.drawIncluded(allowances, units - included - extra - overage);
      this.owe(units - included - extra - overage);
    });
    if (overage > 0) (balance.entries.at(-1) as Entry).overage = overage;
    if (overdraws) this.repayAsOverage(units - free.net - overage);
    if (units === 0) return;
    // Caps with one key have one tally.
    for (const cap of this.caps) {
      const counted = cap.window.includedOnly ? included : units;
      const isLast = this.caps.findLast(({ window }) => window.key === cap.window.key) === cap;
      if (counted > 0 && isLast) cap.count(counted, balance.now);
    }
    for (const holder of [this.member, this.key]) if (holder) holder.state.used += units;
    for (const allowance of allowances) allowance.coolDownAtZero(balance.now);
    balance.period.startAtUse(balance.now);
    balance.markAllowances(this.terms);
  }

  /** Where a hold would set `units` aside. */
  reserveFor(units: number): Reserve {
    const free = this.free();
    const included = Math.min(units, free.included);
    return { units, own: Math.min(included, free.own), extra: units - included };
  }

  /** A hold ends after the last count, even if the replica that made that has a clock that is ahead. */
  endOfHold(wanted: number): number {
    return this.holders.reduce((end, { held }) => Math.max(end, held.asOf + 1), wanted);
  }

  /** Sets the hold's units aside, covered or not. */
  reserve(hold: OpenHold): void {
    const { state, now } = this.balance;
    if (hold.rides) state.riding = [...state.riding, hold];
    else for (const holder of this.holders) holder.held = withHold(holder.held, hold);
    for (const cap of this.caps) if (!cap.window.includedOnly || hold.extra < hold.units) cap.startAtUse(now);
    this.balance.markAllowances(this.terms);
  }

  release(hold: OpenHold): void {
    const { state } = this.balance;
    if (hold.rides) state.riding = state.riding.filter(({ id }) => id !== hold.id);
    else for (const holder of this.holders) holder.held = withoutHold(holder.held, hold);
  }

  /** What no hold has set aside, and no debt has a claim on. */
  private free(
    underCaps = this.roomUnderCaps((cap) => this.usedOf(cap)),
  ): Room & { total: number; net: number; overheld: number } {
    const { balance, member } = this;
    const { debt } = balance.state;
    const held = this.heldBy(balance.state);
    const leftOf = (per: string): number => sum(this.allowances, (each) => (each.window.per === per ? each.left : 0));
    const { rolledOver } = balance;
    const own = leftOf('member') - (member ? this.heldBy(member.state).own : 0);
    const pool = leftOf('org') + rolledOver - (held.units - held.own - held.extra);
    // Holds that the pool no longer covers fall back on the packs.
    const ofPacks = balance.extra - rolledOver - held.extra + Math.min(0, pool);
    // And from there on overage, if the plan has any.
    const overheld = this.overage ? Math.max(0, -ofPacks) : 0;
    const extra = ofPacks + overheld;
    const included = Math.min(underCaps, own + Math.max(0, pool));
    const net = included + extra - debt - (member?.state.debt ?? 0);
    return {
      total: Math.max(0, net),
      net,
      overheld,
      included: Math.max(0, included),
      own: Math.max(0, own),
      shared: Math.max(0, Math.max(0, pool) + extra),
    };
  }

  private roomUnderCaps(usedOf: (cap: Gauge<Cap>) => number): number {
    let room = Infinity;
    for (const cap of this.caps) if (cap.window.includedOnly) room = Math.min(room, cap.size - usedOf(cap));
    return Math.max(0, room);
  }

  /** Without a key, the member stands in for it. All spends that name nobody count together. */
  private holderOf({ per }: Cap): HolderState {
    const holder = per === 'org' ? undefined : per === 'key' ? (this.key ?? this.member) : this.member;
    return holder?.state ?? this.balance.state;
  }

  private ownAllowances(): Gauge<Allowance>[] {
    const { member, balance } = this;
    // Somebody who has left can still settle what they hold.
    if (member && member.terms.joinedAt === null && this.heldBy(member.state).own === 0) return [];
    // A device is its own member.
    const holder = member?.state ?? (balance.standing.slug === null ? balance.state : undefined);
    if (!holder) return [];
    return this.terms.allowances
      .filter(({ per }) => per === 'member')
      .map((each) =>
        allowanceGauge(each, holder, memberTally(balance, each, holder, member?.terms.joinedAt ?? null), 1),
      );
  }

  private caughtUp(spender: SpenderState): SpenderState {
    const { periodId, freshAt } = this.balance.state;
    if (spender.periodId !== periodId) Object.assign(spender, { periodId, used: 0 });
    if (spender.freshAt !== freshAt) Object.assign(spender, { freshAt, tallies: {} });
    return spender;
  }

  /** A member who has allowances of their own owes for themselves, or one of them would block all the others. */
  private owe(units: number): void {
    if (this.member && this.allowances.some(({ window }) => window.per === 'member'))
      this.addOwnDebt(this.member, units);
    else this.balance.state.debt += units;
  }

  private addOwnDebt({ state }: Holder, units: number): void {
    state.debt += units;
    this.balance.state.memberDebt += units;
  }

  private repayAsOverage(most: number): void {
    const { balance, member } = this;
    const own = member?.state.debt ?? 0;
    const wanted = Math.min(most, own + balance.state.debt);
    if (wanted <= 0) return;
    let units = 0;
    balance.record('repay', { userId: member?.id }, () => {
      units = (this.overdraft as Overdraft).draw(wanted);
      if (member) this.addOwnDebt(member, -Math.min(own, units));
      balance.state.debt -= Math.max(0, units - own);
    });
    if (units > 0) (balance.entries.at(-1) as Entry).overage = units;
  }

  private repayOwnDebt(member: Holder): void {
    const { balance } = this;
    balance.record('repay', { userId: member.id }, () => {
      this.addOwnDebt(member, -balance.drawIncluded(this.allowances, member.state.debt));
      this.addOwnDebt(member, -balance.drawExtra(member.state.debt));
    });
  }
}
