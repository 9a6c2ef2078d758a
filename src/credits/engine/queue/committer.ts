import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { DatabaseError } from 'pg';
import { Clock, PlangateError, sum } from '../../../common/index.js';
import { Database, Events, violates, type Transaction } from '../../../database/index.js';
import { Links } from '../../../http/index.js';
import { Catalog, GateRefusals, Standing, type Meter, type StandingFields } from '../../../plans/index.js';
import type { Balance } from '../arithmetic/balance.js';
import { runningBill, type Elsewhere } from '../arithmetic/overage-bills.js';
import type { Purse } from '../arithmetic/purse.js';
import { Draft, type Operation } from '../draft.js';
import { spenderIds, type BalanceKey, type Needs, type Snapshot } from '../records.js';
import { Storage } from '../storage/storage.js';
import { nameOf, SnapshotMemory } from './snapshot-memory.js';

declare module '../../../common/event-map.js' {
  interface EventMap {
    /** A draft's ledger entries. Only for `Events.after`: most drafts have no transaction to join. */
    'credits.recorded': Pick<Balance, 'meter' | 'entries' | 'standing'>;
  }
}

/** Replicas that race for one balance waste each other's drafts, so after a lost race they take turns for this long. */
const TAKE_TURNS_MS = 250;

/** Whoever has lost so many races in a row keeps the lock instead, and then cannot lose. */
const MOST_RACES = 3;

/** The refusals that more money would lift. A budget is the customer's own. */
const GATE_CODES = new Set(['CreditsExhausted', 'UsageCapReached']);

interface Outcome {
  draft: Draft;
  /** For each operation, its result or its refusal. */
  results: unknown[];
}

/** Applies operations to one balance and commits them, atomically. A refusal is that operation's result and fails no other. */
@Injectable()
export class Committer {
  readonly memory = new SnapshotMemory();
  private readonly contended = new LRUCache<string, true>({ max: 1000, ttl: TAKE_TURNS_MS });

  constructor(
    private readonly database: Database,
    private readonly storage: Storage,
    private readonly catalog: Catalog,
    private readonly events: Events,
    private readonly links: Links,
    private readonly refusals: GateRefusals,
    private readonly clock: Clock,
  ) {}

  draft({ accountId, meter }: BalanceKey, snapshot: Snapshot, terms?: Standing): Draft {
    const now = this.clock.now().getTime();
    const standing = terms ?? new Standing(this.catalog, snapshot.standing ?? deviceTerms(accountId, now), now);
    return new Draft(meter, standing, snapshot, this.links);
  }

  /** An account's balances as they are now, read in one statement. */
  async purses(accountId: string, meters: Meter[], tx?: Transaction): Promise<Purse[]> {
    const asked = meters.map((meter) => ({ key: { accountId, meter }, needs: needsOf([]) }));
    const snapshots = await this.storage.readAll(asked, tx);
    return asked.map(({ key }, index) => this.draft(key, snapshots[index] as Snapshot).purseOf());
  }

  /** In statements that other balances share, where nobody interferes; alone and under the balance's lock otherwise. */
  async commit(key: BalanceKey, operations: Operation[], topUp: () => void): Promise<unknown[]> {
    const shared = await this.race(key, operations, topUp).catch((error: unknown) => {
      // Alone, only the balance that caused it fails.
      if (hadNoEffect(error)) return undefined;
      throw error;
    });
    if (shared) return this.announce(this.database.manager, shared);
    const alone = (): Promise<unknown[]> =>
      this.database.yieldingTransaction((tx) => this.commitLocked(tx, key, operations, topUp));
    // The same key may have arrived at once for another meter. Its record is there to be read then.
    return alone().catch((error: unknown) =>
      violates(error, 'idempotency_records_pkey') ? alone() : Promise.reject(error as Error),
    );
  }

  /** The balance stays locked until `tx` ends. */
  async commitLocked(
    tx: Transaction,
    key: BalanceKey,
    operations: Operation[],
    topUp?: () => void,
  ): Promise<unknown[]> {
    this.memory.forget(nameOf(key));
    await this.storage.lock(tx, key);
    // Turns at the lock are the scarce thing, so each serves all that has queued up during the wait.
    topUp?.();
    const needs = needsOf(operations);
    const snapshot = await this.storage.read({ key, needs }, tx);
    let outcome = this.apply(key, snapshot, operations);
    if (this.lacksElsewhere(outcome.draft))
      outcome = this.apply(key, snapshot, operations, await this.elsewhere(tx, key));
    const { draft } = outcome;
    // New terms always raise the version, so that a draft which was made under the old ones starts again.
    if (draft.isChanged || operations[0]?.formerTerms) {
      const { version } = await this.storage.write({ key, needs, draft, fromMemory: false }, tx);
      if (!version) throw new Error('A locked balance changed.');
    }
    return this.announce(tx, outcome);
  }

  /** `undefined` if nothing was written, and the operations need the lock. */
  private async race(key: BalanceKey, operations: Operation[], topUp: () => void): Promise<Outcome | undefined> {
    const name = nameOf(key);
    for (let lost = 0; lost < MOST_RACES; lost++) {
      if (lost > 0 || (operations.length > 1 && this.contended.has(name))) {
        this.memory.forget(name);
        await this.storage.awaitTurn(key);
        topUp();
      }
      const outcome = await this.commitShared(key, operations);
      if (outcome !== 'lost') return outcome;
      this.contended.set(name, true);
    }
    return undefined;
  }

  private async commitShared(key: BalanceKey, operations: Operation[]): Promise<Outcome | 'lost' | undefined> {
    const [name, needs] = [nameOf(key), needsOf(operations)];
    let snapshot = this.memory.covering(name, needs, this.clock.now().getTime());
    for (let fromMemory = snapshot !== undefined; ; fromMemory = false) {
      snapshot ??= await this.storage.read({ key, needs });
      if (!fromMemory) this.memory.learn(name, snapshot);
      if (snapshot.version === null) return undefined;

      const outcome = this.apply(key, snapshot, operations);
      const { draft } = outcome;
      if (draft.notices.length > 0 || this.lacksElsewhere(draft)) return undefined;
      if (!draft.isChanged) {
        // With no write to confirm it, only a fresh snapshot may refuse or admit.
        if (!fromMemory) return outcome;
        snapshot = undefined;
        continue;
      }
      const written = await this.storage.write({ key, needs, draft, fromMemory });
      if (written.version !== undefined) {
        this.memory.advance(name, draft, written.version);
        return outcome;
      }
      if (!fromMemory) return 'lost';
      snapshot = written.snapshot;
    }
  }

  private lacksElsewhere({ balance }: Draft): boolean {
    return balance.asksElsewhere && this.storage.pricedMeters.length > 1;
  }

  /** Under an overall limit, an organisation's meters take turns at overage, so this stays true until `tx` ends. */
  private async elsewhere(tx: Transaction, { accountId, meter }: BalanceKey): Promise<Elsewhere> {
    await this.storage.lockLimit(tx, accountId);
    const others = await this.purses(
      accountId,
      this.storage.pricedMeters.filter((each) => each !== meter),
      tx,
    );
    return {
      spent: sum(others, ({ outlay }) => outlay.spent),
      held: sum(others, ({ outlay }) => outlay.held),
      toldOf: others.map(({ balance }) => runningBill(balance.state.overage, balance.now)?.toldOf),
    };
  }

  private apply(key: BalanceKey, snapshot: Snapshot, operations: Operation[], elsewhere?: Elsewhere): Outcome {
    const draft = this.draft(key, snapshot, operations[0]?.formerTerms);
    draft.balance.elsewhere = elsewhere;
    return { draft, results: operations.map((operation) => attempt(operation, draft)) };
  }

  private async announce(tx: Transaction, { draft, results }: Outcome): Promise<unknown[]> {
    const { standing, meter } = draft.balance;
    const refused = results.some((result) => result instanceof PlangateError && GATE_CODES.has(result.code));
    if (refused && standing.slug !== null) this.refusals.note(standing.orgId, 'meter', meter.id);
    for (const [name, notice] of draft.notices) await this.events.emit(tx, name, notice);
    if (draft.balance.entries.length > 0) await this.events.emit(tx, 'credits.recorded', draft.balance);
    return results;
  }
}

/** PostgreSQL has refused the statement, and has not gone down around its commit. It may translate the severity. */
function hadNoEffect(error: unknown): boolean {
  if (!(error instanceof DatabaseError) || error.severity === 'FATAL' || error.severity === 'PANIC') return false;
  return !/^(08|53|57P|58)/.test(error.code ?? '');
}

/** A device is on the default plan. Having no creation date, it counts its billing months from the 1st. */
function deviceTerms(id: string, now: number): StandingFields {
  const nothing = { slug: null, grants: null, overrides: null, seats: null, orgMark: null, termsMark: null };
  return { id, name: id, createdAt: now, anchor: 0, freeAllowance: true, deleted: false, ...nothing };
}

export function needsOf(operations: Omit<Operation, 'apply'>[]): Needs {
  const needs: Needs = { spenders: [], records: [], holds: [] };
  const add = (list: string[], id: string | undefined): unknown =>
    id === undefined || list.includes(id) || list.push(id);
  for (const { spender, recordKey, holdId } of operations) {
    if (spender) for (const id of spenderIds(spender)) add(needs.spenders, id);
    add(needs.records, recordKey);
    add(needs.holds, holdId);
  }
  return needs;
}

function attempt(operation: Operation, draft: Draft): unknown {
  try {
    return operation.apply(draft);
  } catch (error) {
    if (error instanceof PlangateError) return error;
    throw error;
  }
}
