import { PERIOD, rollsOver, sizeOf, type Allowance, type Standing } from '../../../plans/index.js';
import { ROLLOVER_LOT, type Balance } from './balance.js';
import { rollingOver, seatsOf } from './gauge.js';
import { endedAt } from './overage-bills.js';
import { nextPeriodEnd, periodEndAfter } from './periods.js';
import type { HolderState, Tally } from './state.js';

// How the clock and changes of plan move a balance on. No job does this: whoever reads a balance works it out.

/** Brings the state up to the balance's moment: allowances renew, a trial ends, and grants and holds expire. */
export function catchUp(balance: Balance): void {
  const { state, standing, meter, now } = balance;
  if (state.periodId === 0) {
    balance.standing = standing.at(Math.min(now, standing.row.createdAt));
    state.periodId = 1;
    state.tallies.period.end = periodEndAfter(meter.period, standing.anchor, balance.now);
    if (balance.terms().allowances.some(rollsOver)) balance.markAllowances();
  }
  if (state.riding.length > 0) state.riding = state.riding.filter(({ expiresAt }) => expiresAt > now);
  state.tallies.period.end ??= periodEndAfter(meter.period, standing.anchor, now);

  for (;;) {
    const [key, end] = firstToEnd(state.tallies);
    const trialEnd = endOfTrial(standing, state.freshAt);
    if (Math.min(end, trialEnd) > now) break;
    if (end < trialEnd) renew(balance, key, end, standing);
    else {
      balance.standing = standing.at(trialEnd);
      startAfresh(balance);
    }
    balance.expireLots();
    balance.repay();
  }
  balance.standing = standing;
  balance.expireLots();
  balance.repay();
}

/** Goes on under new terms, keeping what was used unless a newly paid period begins (`paid`) or a trial is cut short. */
export function rebase(balance: Balance, after: Standing, paid: boolean): void {
  const { standing: before, state } = balance;
  const subscribed = before.source === 'subscription' && after.source === 'subscription';
  if (before.plan === after.plan) balance.markAllowances();
  else {
    state.planSince = after.time;
    for (const tally of Object.values(state.tallies)) delete tally.seats;
  }
  balance.standing = after;

  // Where a trial runs into its first paid month, the clock has begun that month before Stripe's event arrives.
  const begun =
    subscribed &&
    balance.meter.period === 'billing-month' &&
    before.anchor === after.anchor &&
    after.anchor <= after.time;
  const trialRevoked = before.source === 'trial' && after.source === 'default';
  if ((paid && !begun) || trialRevoked) startAfresh(balance);
  // A month that was paid for keeps its end, as when monthly becomes yearly.
  else if (before.anchor !== after.anchor && !subscribed) moveBillingMonths(balance);

  balance.repay();
  for (const gauge of balance.allowances()) gauge.coolDownAtZero(after.time);
  if (balance.terms().allowances.some(rollsOver)) balance.markAllowances();
}

/** What a member has counted in an allowance of their own, with what has piled up of it while they were away. */
export function memberTally(
  balance: Balance,
  allowance: Allowance,
  member: HolderState,
  joinedAt: number | null,
): Tally {
  const current = balance.tallyOf(allowance, member);
  const stored = member.tallies[allowance.key];
  if (current === stored || !rollsOver(allowance)) return current;

  const { reset } = allowance;
  const { now, state, standing } = balance;
  const since = Math.max(joinedAt ?? now, state.planSince, state.freshAt);
  let { used, end, carried = 0 } = stored ?? { used: 0, end: periodEndAfter(reset, standing.anchor, since) };
  const [size, max] = [sizeOf(allowance, 1), sizeOf(allowance, 1, 'rolloverMax')];
  for (; end !== null && end <= now; end = nextPeriodEnd(reset, standing.anchor, end, end)) {
    const unused = end > since ? rollingOver(allowance, 1, Math.max(0, size - used)) : 0;
    carried = Math.min(max, Math.max(0, carried - Math.max(0, used - size)) + unused);
    used = 0;
  }
  return { ...current, carried };
}

function isAllowance(key: string): boolean {
  return key === PERIOD || key.startsWith('allowance');
}

function firstToEnd(tallies: Record<string, Tally>): [key: string, end: number] {
  let first: [string, number] = [PERIOD, Infinity];
  for (const key in tallies) {
    const end = tallies[key]?.end ?? Infinity;
    if (end < first[1] && isAllowance(key)) first = [key, end];
  }
  return first;
}

/** The end of a trial that gave the plan in force, has run out, and has not yet started the balance afresh. */
function endOfTrial(standing: Standing, freshAt: number): number {
  const end = standing.row.grants?.find(([source]) => source === 'trial')?.[2] ?? Infinity;
  return end > freshAt && end <= standing.time && standing.at(end - 1).source === 'trial' ? end : Infinity;
}

function renew(balance: Balance, key: string, end: number, present: Standing): void {
  const { state, meter } = balance;
  const isThis = (allowance: Allowance): boolean => allowance.key === key;
  balance.standing = present;
  const coming = balance.terms().allowances.find(isThis);
  balance.standing = present.at(end - 1);
  const { seats } = balance.terms();
  const ended = balance.allowances().find(({ window }) => isThis(window));
  const unused = ended?.left ?? 0;

  const reset = key === PERIOD ? meter.period : (ended?.window ?? coming)?.reset;
  // Windows that passed without a request matter only where something piles up, or is paid off, in each.
  const eachCounts =
    typeof reset === 'string' && (state.debt > 0 || [ended?.window, coming].some((each) => each && rollsOver(each)));
  balance.standing = present.at(end);
  balance.expireLots();
  const next = reset ? nextPeriodEnd(reset, present.anchor, end, eachCounts ? end : present.time) : null;
  if (key === PERIOD) startPeriod(balance, next);
  else if (next === null) delete state.tallies[key];
  else state.tallies[key] = { used: 0, end: next };
  if (ended) rollOver(balance, ended.window, seatsOf(ended.tally, seats), unused);
  // A window that begins at first use must not begin in the past, with the repayment of a debt.
  if (typeof reset === 'object' && !('cooldownHours' in reset)) balance.standing = present;
}

function rollOver(balance: Balance, allowance: Allowance, seats: number, unused: number): void {
  const from = allowance.key === PERIOD ? undefined : allowance.key;
  const piled = balance.state.lots.find((lot) => lot.id === ROLLOVER_LOT && lot.from === from)?.remaining ?? 0;
  const remaining = Math.min(rollingOver(allowance, seats, unused), sizeOf(allowance, seats, 'rolloverMax') - piled);
  if (remaining <= 0) return;
  balance.record('rollover', {}, () => balance.addLot({ id: ROLLOVER_LOT, remaining, expiresAt: null, from }));
}

function startPeriod(balance: Balance, end: number | null): void {
  const { state } = balance;
  balance.record('reset', {}, () => {
    state.tallies.period = { used: 0, end };
    state.otherUsed = 0;
  });
  state.periodId++;
  state.notified = 0;
}

/** Members' and keys' windows follow when they are next read, by `freshAt`. */
function startAfresh(balance: Balance): void {
  const { state, meter, standing, now } = balance;
  startPeriod(balance, periodEndAfter(meter.period, standing.anchor, now));
  state.tallies = { period: state.tallies.period };
  state.overage &&= endedAt(state.overage, now);
  state.freshAt = Math.max(now, state.freshAt + 1);
  if (balance.terms().allowances.some(rollsOver)) balance.markAllowances();
}

function moveBillingMonths({ state, meter, standing, now }: Balance): void {
  for (const [key, tally] of Object.entries(state.tallies)) {
    const isMonthly = (key === PERIOD ? meter.period : key.split(' ').at(-1)) === 'billing-month';
    if (isMonthly && (tally.end ?? 0) > now) tally.end = periodEndAfter('billing-month', standing.anchor, now);
  }
}
