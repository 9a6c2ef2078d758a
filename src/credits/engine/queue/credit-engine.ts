import { Injectable } from '@nestjs/common';
import { DAY, Log, PlangateError } from '../../../common/index.js';
import { Batcher, Database, Events, Jobs, type Transaction } from '../../../database/index.js';
import { Catalog, isCooldown, type Meter, type Standing, type StandingFields } from '../../../plans/index.js';
import type { Purse } from '../arithmetic/purse.js';
import { rebase } from '../arithmetic/renewal.js';
import type { Spender } from '../arithmetic/state.js';
import type { Draft, Operation } from '../draft.js';
import type { BalanceKey, Snapshot } from '../records.js';
import { Storage } from '../storage/storage.js';
import { Committer, needsOf } from './committer.js';
import { nameOf, type SpenderMarks } from './snapshot-memory.js';

/** How long after its expiry a hold can still be settled. */
const KEEP_HOLDS_MS = 7 * DAY;

const SHORTFALLS = new Set(['CreditsExhausted', 'UsageCapReached', 'BudgetExceeded', 'SpendLimitReached']);

/** Runs operations on balances. Each busy balance has its own queue, so a locked one stalls no other. */
@Injectable()
export class CreditEngine {
  private readonly queues = new Map<string, Batcher<Operation, unknown>>();
  private readonly due: (() => void)[] = [];

  constructor(
    private readonly database: Database,
    private readonly catalog: Catalog,
    private readonly storage: Storage,
    private readonly committer: Committer,
    private readonly log: Log,
    events: Events,
    jobs: Jobs,
  ) {
    jobs.sweepExpired('idempotency_records');
    jobs.sweepExpired('holds', KEEP_HOLDS_MS);
    events.during('plan.terms-changed', async (tx, { before, after, afresh }) => {
      const operation: Operation = { formerTerms: before, apply: ({ balance }) => rebase(balance, after, afresh) };
      for (const meter of catalog.meters.values()) await this.run({ accountId: after.orgId, meter }, operation, tx);
    });
  }

  /** With a transaction, the operation commits or rolls back with it. */
  run<Result>(key: BalanceKey, operation: Operation<Result>, tx?: Transaction): Promise<Result> {
    return (tx ? this.runWithin(tx, key, operation) : this.queueOf(key).add(operation)) as Promise<Result>;
  }

  /** The balance as it is now. It writes nothing, and waits for no lock. */
  async peek(key: BalanceKey, spender?: Spender): Promise<Draft> {
    return this.committer.draft(key, await this.storage.read({ key, needs: needsOf([{ spender }]) }));
  }

  /** The same, from a snapshot that another statement has read. */
  view(key: BalanceKey, snapshot: Snapshot, standing: Standing, spender: Spender): Purse {
    return this.committer.draft(key, snapshot, standing).purseOf(spender);
  }

  /** What this process remembers of a balance, for a statement to confirm. */
  remembered(standing: StandingFields, meter: Meter, spenders: SpenderMarks, now: number): Snapshot | undefined {
    return this.committer.memory.readUnder(nameOf({ accountId: standing.id, meter }), standing, spenders, now);
  }

  /** Whether operations on it are under way in this process. */
  isBusy(key: BalanceKey): boolean {
    return this.queues.has(nameOf(key));
  }

  /** Saves the next operation on that balance its own read. */
  offer(key: BalanceKey, snapshot: Snapshot): void {
    const name = nameOf(key);
    // A busy balance knows best. Versions are transaction ids, which nearly always rise; a wrong guess costs a round trip.
    const isLater = (known: string): boolean => !this.queues.has(name) && Number(known) < Number(snapshot.version);
    this.committer.memory.learn(name, snapshot, isLater);
  }

  private async runWithin(host: Transaction, key: BalanceKey, operation: Operation): Promise<unknown> {
    const [result] = await this.database.within(host, (tx) => this.committer.commitLocked(tx, key, [operation]));
    if (!(result instanceof PlangateError)) return result;
    if (SHORTFALLS.has(result.code)) this.restartCooldown(key, operation);
    throw result;
  }

  /**
   * A refusal starts a cooldown, and the host's transaction is about to roll that back, so it is started once more
   * outside. Not awaited: it has to wait for that transaction's lock.
   */
  private restartCooldown(key: BalanceKey, { spender, units = Infinity }: Operation): void {
    const windows = [...this.catalog.steps, ...this.catalog.addons.values()].flatMap((plan) => {
      const { allowances = [], caps = [] } = plan.windows.get(key.meter.id) ?? {};
      return [...allowances, ...caps];
    });
    if (![key.meter, ...windows].some(({ reset }) => isCooldown(reset))) return;
    const apply = (draft: Draft): void => {
      const purse = draft.purseOf(spender);
      purse.coolDown(purse.shortfall(units) ?? { of: 'credits' });
    };
    this.run(key, { spender, apply }).catch((error: unknown) =>
      this.log.warn({ err: error, accountId: key.accountId }, 'a cooldown could not be started'),
    );
  }

  /** All queues start in one go, so that their drafts meet in one statement. */
  private defer(flush: () => void): void {
    if (this.due.push(flush) === 1) setImmediate(() => this.due.splice(0).forEach((each) => each()));
  }

  private queueOf(key: BalanceKey): Batcher<Operation, unknown> {
    const name = nameOf(key);
    let queue = this.queues.get(name);
    if (!queue) {
      queue = new Batcher((operations, topUp) => this.committer.commit(key, operations, topUp), {
        maxSize: 256,
        maxInFlight: 1,
        defer: (flush): void => this.defer(flush),
        onIdle: (): void => void this.queues.delete(name),
      });
      this.queues.set(name, queue);
    }
    return queue;
  }
}
