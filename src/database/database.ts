import type { ClientConfig, PoolClient, QueryResultRow } from 'pg';
import type { EntityManager } from 'typeorm';
import type { Cleanups, Log } from '../common/index.js';
import type { Config } from '../config/index.js';
import { connect, poolOf, type EntityClass, type OwnDataSource } from './data-source.js';
import { CommitWatch } from './host-transactions/commit-watch.js';
import { HostConnection } from './host-transactions/host-connection.js';
import { joinTransaction, type TransactionOptions } from './host-transactions/join.js';
import { migrate } from './migrate.js';
import { inTransaction } from './own-transaction.js';
import { isBehindPooler } from './pool/pooler.js';
import { isLockTimeOut, PreparedStatements, type Statement } from './pool/prepared-statements.js';
import { NoFreeSlot, Slots } from './pool/slots.js';
import { Watchdog } from './pool/watchdog.js';
import { CONNECT_TIMEOUT_MS, type WatchedPool } from './pool/watched-pool.js';
import { rows, type Transaction } from './sql.js';

const LOCK_PATIENCE_MS = 5000;
const FIRST_LOCK_WAIT_MS = 20;
const LATER_LOCK_WAIT_MS = 100;

/** A transaction gave up waiting for a lock or for its turn. Unlike after a lost connection, it has surely had no effect. */
export function isBusy(error: unknown): boolean {
  return isLockTimeOut(error) || error instanceof NoFreeSlot;
}

/** Plangate's own connection pool. */
export class Database {
  /** For single statements outside a transaction. Inside one, use its own manager: no transaction waits for a second connection. */
  readonly manager: EntityManager;
  readonly pool: WatchedPool;
  /** For whatever needs connections of its own. */
  readonly clientOptions: ClientConfig;
  readonly watchdog: Watchdog;
  /** A quarter of the pool is closed to transactions, so that the guards' statements never wait behind locks. */
  private readonly transactions: Slots;
  private readonly lockWaiters: Slots;
  private readonly statements: PreparedStatements;
  private readonly commits: CommitWatch;

  private constructor(
    private readonly dataSource: OwnDataSource,
    { databasePoolSize }: Config,
    namesStatements: boolean,
    log: Log,
  ) {
    this.manager = dataSource.manager;
    this.pool = poolOf(dataSource);
    this.statements = new PreparedStatements(this.pool, namesStatements);
    this.clientOptions = dataSource.link.options;
    this.watchdog = new Watchdog(this.pool, this.clientOptions, log);
    this.commits = new CommitWatch(this.pool);
    const quarter = Math.max(1, Math.floor(databasePoolSize / 4));
    this.transactions = new Slots(Math.max(1, databasePoolSize - quarter));
    this.lockWaiters = new Slots(quarter);
  }

  static async open(config: Config, entities: EntityClass[], cleanups: Cleanups, log: Log): Promise<Database> {
    const dataSource = await connect(config, entities);
    if (dataSource.link.warning) log.warn(dataSource.link.warning);
    let watchdog: Watchdog | undefined;
    // Closing waits for the queries under way, so the watchdog must outlast it.
    cleanups.add(() => dataSource.destroy().finally(() => watchdog?.stop()));
    const applied = await migrate(dataSource);
    if (applied.length > 0) log.info({ migrations: applied }, 'database migrated');

    const namesStatements = config.databasePreparedStatements ?? !(await isBehindPooler(poolOf(dataSource)));
    if (!namesStatements) log.info('named prepared statements are off, as a connection pooler needs');
    const database = new Database(dataSource, config, namesStatements, log);
    watchdog = database.watchdog;
    return database;
  }

  /** How many statements and transactions wait for a connection. */
  get waiting(): number {
    return this.pool.waitingCount + this.transactions.waiting + this.lockWaiters.waiting;
  }

  transaction<T>(work: (tx: Transaction) => Promise<T>): Promise<T> {
    return this.transactions.run(CONNECT_TIMEOUT_MS, () => inTransaction(this.dataSource, work));
  }

  /**
   * For rows that a host's transaction may keep locked for long. On meeting a lock it gives its connection up, and
   * tries again in a line that has only a few connections. So `work` may run more than once.
   */
  async yieldingTransaction<T>(work: (tx: Transaction) => Promise<T>): Promise<T> {
    const deadline = performance.now() + LOCK_PATIENCE_MS;
    const attempt = (lockWaitMs: number): Promise<T> =>
      this.transactions.run(CONNECT_TIMEOUT_MS, () => inTransaction(this.dataSource, work, lockWaitMs));
    for (let outcome = attempt(FIRST_LOCK_WAIT_MS); ;) {
      try {
        return await outcome;
      } catch (error) {
        const left = deadline - performance.now();
        if (!isLockTimeOut(error) || left <= 0) throw error;
        outcome = this.lockWaiters.run(left, () => attempt(LATER_LOCK_WAIT_MS));
      }
    }
  }

  /** The transaction that a host has passed, if any. Work that is given it may use only `query`. */
  async transactionIn({ transaction, manager }: TransactionOptions): Promise<Transaction | undefined> {
    const given = transaction ?? manager;
    return given === undefined || given === null ? undefined : joinTransaction(given, this.commits);
  }

  /** Joins the caller's transaction if there is one, and makes one otherwise. */
  within<T>(manager: EntityManager | undefined, work: (tx: Transaction) => Promise<T>): Promise<T> {
    if (!manager) return this.transaction(work);
    const isOpen = manager instanceof HostConnection || manager.queryRunner?.isTransactionActive;
    return isOpen ? work(manager) : manager.transaction(work);
  }

  /** For the hot path: seldom planned, and sent past TypeORM. It must be quick. */
  prepared<Row extends QueryResultRow>(statement: Statement, values: unknown[]): Promise<Row[]> {
    return this.statements.run(statement, values);
  }

  /** The same for a statement that may wait briefly for a lock. It leaves the guards their connections. */
  preparedWaiting(statement: Statement, values: unknown[]): Promise<unknown> {
    return this.transactions.run(CONNECT_TIMEOUT_MS, () => this.prepared(statement, values));
  }

  /** The same within a transaction. In a host's, the statement is planned each time. */
  async preparedIn<Row extends QueryResultRow>(
    tx: Transaction,
    statement: Statement,
    values: unknown[],
  ): Promise<Row[]> {
    const runner = tx instanceof HostConnection ? undefined : tx.queryRunner;
    if (!runner || runner.isReleased || runner.dataSource !== this.dataSource) return rows(tx, statement.text, values);
    return this.statements.runOn((await runner.connect()) as PoolClient, statement, values);
  }
}
