import { DAY, PlangateError, sum } from '../../common/index.js';
import type { Links } from '../../http/index.js';
import { seatRequired, type Cost, type Meter, type Standing } from '../../plans/index.js';
import { Balance } from './arithmetic/balance.js';
import { copyOfBalance, copyOfSpender, sameBalance, sameSpender, sameTallies } from './arithmetic/copies.js';
import type { Overdraft } from './arithmetic/overdraft.js';
import { Purse, type Holder } from './arithmetic/purse.js';
import { catchUp } from './arithmetic/renewal.js';
import type { EntryNote, Spender } from './arithmetic/state.js';
import { statusOf } from './arithmetic/status.js';
import { noticesOfRefusal, noticesOfSpend, periodOf, type Notice } from './overage-notices.js';
import { spendLimitReached, withOverageBar } from './overage-refusals.js';
import type { HoldRecord, Idempotency, IdempotencyRecord, Snapshot, StoredSpender } from './records.js';
import { refusalFor } from './refusals.js';
import { blankSpender } from './storage/snapshots.js';

const KEEP_ANSWERS_MS = DAY;
/** Each write of a balance carries its riding holds, so further ones get rows. */
const MOST_RIDING = 32;
const NOTICES = [
  [80, 'credits.low'],
  [100, 'credits.exhausted'],
] as const;

/** One change to a balance. It names the rows that it needs, and may be applied again to a fresh draft. */
export interface Operation<Result = unknown> {
  spender?: Spender;
  /** What it asks to spend or to hold. */
  units?: number;
  /** The idempotency record that it will `recall`. */
  recordKey?: string;
  holdId?: string;
  /** The terms that the stored state was under, if they have changed in this transaction. */
  formerTerms?: Standing;
  /** It throws only `PlangateError`, and only before it has spent or granted anything. */
  apply(draft: Draft): Result;
}

/** What operations on one balance make of its snapshot, in memory. It is then written whole, or not at all. */
export class Draft {
  readonly balance: Balance;
  readonly spenders = new Map<string, Holder & StoredSpender>();
  readonly holds = new Map<string, HoldRecord>();
  readonly records = new Map<string, IdempotencyRecord & { isNew: boolean }>();
  /** Events that must commit with the draft. They make it take the balance's lock, in a transaction. */
  readonly notices: Notice[] = [];
  private readonly recalled = new Set<string>();

  constructor(
    meter: Meter,
    standing: Standing,
    readonly snapshot: Snapshot,
    private readonly links: Links,
  ) {
    this.balance = new Balance(meter, standing, copyOfBalance(snapshot.state), snapshot.headcount);
    catchUp(this.balance);
  }

  get now(): number {
    return this.balance.now;
  }

  get isChanged(): boolean {
    const { balance, snapshot } = this;
    if (balance.entries.length + this.holds.size + this.records.size > 0) return true;
    return (
      !sameBalance(balance.state, snapshot.state) ||
      [...this.spenders.values()].some(
        ({ id, state }) => !sameTallies(state.tallies, snapshot.spenders.get(id)?.state.tallies ?? {}),
      )
    );
  }

  get changedSpenders(): (Holder & StoredSpender)[] {
    return [...this.spenders.values()].filter(({ id, state }) => {
      const stored = this.snapshot.spenders.get(id)?.state;
      return !stored || !sameSpender(state, stored);
    });
  }

  purseOf({ userId, apiKeyId }: Spender = {}): Purse {
    return new Purse(this.balance, this.holderOf(userId), this.holderOf(apiKeyId));
  }

  /** Throws `CreditsExhausted`, `UsageCapReached`, `SpendLimitReached` or `BudgetExceeded` unless every condition of the spend holds. */
  requireCover(purse: Purse, units: number): void {
    this.balance.requireAccount();
    if (purse.member?.terms.seat?.seat === false) throw seatRequired();
    const shortfall = purse.shortfall(units);
    if (!shortfall) return;
    purse.coolDown(shortfall);
    const bar = shortfall.of === 'budget' ? undefined : shortfall.bar;
    if (typeof bar === 'object') {
      const [{ balance }, overdraft] = [this, purse.overdraft as Overdraft];
      this.notices.push(...noticesOfRefusal(balance, overdraft, bar));
      throw spendLimitReached(balance.standing, bar, periodOf(balance, overdraft), this.links);
    }
    const refusal = refusalFor(purse, shortfall, units, this.links);
    throw bar ? withOverageBar(refusal, bar) : refusal;
  }

  /** Records a spend, covered or not. */
  charge(purse: Purse, { units, usage }: Omit<Cost, 'meter'>, { reason, reference }: EntryNote): void {
    const { balance } = this;
    const bills = balance.state.overage;
    purse.spend(units, { reason, reference, usage, userId: purse.member?.id, apiKeyId: purse.key?.id });
    if (units > 0) this.noticeThresholds(purse);
    if (balance.state.overage !== bills)
      this.notices.push(...noticesOfSpend(balance, purse.overdraft as Overdraft, bills));
  }

  /** `isPrivate` says that nobody will look the hold up, by its id or through an idempotency record. */
  openHold(purse: Purse, id: string, cost: Omit<Cost, 'meter'>, wantedEnd: number, isPrivate = false): HoldRecord {
    const { units, own, extra } = purse.reserveFor(cost.units);
    return this.keepOpen(purse, {
      id,
      units,
      own,
      extra,
      expiresAt: purse.endOfHold(wantedEnd),
      rides: isPrivate && this.balance.state.riding.length < MOST_RIDING,
      usage: cost.usage,
      userId: purse.member?.id,
      apiKeyId: purse.key?.id,
      status: 'open',
      settledUnits: null,
    });
  }

  /** Moves the end of a hold that nobody has closed. One that has run out counts again. */
  extendHold(purse: Purse, hold: HoldRecord, wantedEnd: number): HoldRecord {
    purse.release(hold);
    return this.keepOpen(purse, { ...hold, expiresAt: purse.endOfHold(wantedEnd) });
  }

  closeHold(purse: Purse, hold: HoldRecord, status: HoldRecord['status'], settledUnits: number | null = null): void {
    purse.release(hold);
    this.holds.set(hold.id, { ...hold, status, settledUnits });
  }

  holdOf(id: string): HoldRecord | undefined {
    return this.holds.get(id) ?? this.snapshot.holds.find((hold) => hold.id === id);
  }

  /** The stored answer for a repeat, or `undefined` if the key is free. Throws if it is busy or was used for something else. */
  recall({ key, fingerprint }: Idempotency): string | undefined {
    const record = this.records.get(key) ?? this.snapshot.records.find((each) => each.key === key);
    if (!record) return void this.recalled.add(key);
    if (record.expiresAt <= this.now || (record.answer === null && !this.isRunning(record))) return undefined;
    if (record.fingerprint !== fingerprint) {
      throw new PlangateError(
        'IdempotencyKeyReused',
        'This Idempotency-Key was used for a different request. Use a new key.',
      );
    }
    if (record.answer !== null) return record.answer;
    throw new PlangateError(
      'RequestInProgress',
      'A request with this Idempotency-Key is still running. Try again shortly.',
    );
  }

  remember({ key, fingerprint }: Idempotency, { answer, holdId }: { answer?: string; holdId?: string }): void {
    this.records.set(key, {
      key,
      fingerprint,
      holdId: holdId ?? null,
      heldUntil: null,
      answer: answer ?? null,
      expiresAt: this.now + KEEP_ANSWERS_MS,
      isNew: this.recalled.has(key),
    });
  }

  private keepOpen(purse: Purse, hold: HoldRecord): HoldRecord {
    purse.reserve(hold);
    this.holds.set(hold.id, hold);
    return hold;
  }

  private isRunning({ holdId, heldUntil }: IdempotencyRecord): boolean {
    const hold = this.holds.get(holdId ?? '');
    return hold ? hold.status === 'open' && hold.expiresAt > this.now : (heldUntil ?? 0) > this.now;
  }

  private holderOf(id: string | undefined): Holder | undefined {
    if (id === undefined) return undefined;
    let holder = this.spenders.get(id);
    if (!holder) {
      const { terms, mark, state } = this.snapshot.spenders.get(id) ?? blankSpender(this.now);
      this.spenders.set(id, (holder = { id, terms, mark, state: copyOfSpender(state) }));
    }
    return holder;
  }

  /** Of the allowances that the whole organisation shares. */
  private noticeThresholds({ allowances }: Purse): void {
    const { state, standing, meter } = this.balance;
    const shared = allowances.filter(({ window }) => window.per === 'org');
    const [taken, size] = [sum(shared, ({ tally }) => tally.used), sum(shared, (each) => each.size)];
    if (size === 0 || standing.slug === null) return;
    for (const [percent, name] of NOTICES) {
      if (state.notified >= percent || taken * 100 < size * percent) continue;
      state.notified = percent;
      const { used, total, remaining, resetDate } = statusOf(this.purseOf());
      const { orgId } = standing;
      this.notices.push([
        name,
        { orgId, meter: meter.id, used, total: total ?? 0, remaining: remaining ?? 0, resetDate },
      ]);
    }
  }
}
