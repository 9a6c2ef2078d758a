import { Injectable } from '@nestjs/common';
import { Clock, sum } from '../../../common/index.js';
import { Batcher, Database, Optimism, rows, type Statement, type Transaction } from '../../../database/index.js';
import { Catalog, type Meter } from '../../../plans/index.js';
import type { BalanceKey, Snapshot } from '../records.js';
import { ASKED, tablesOf, type Asked, type Change, type Tables } from './changes.js';
import { unpackSnapshot, type PackedSnapshot, type Parts } from './snapshots.js';
import { readStatement, writeStatement, type WriteParts } from './statements.js';

/** The balance's new version; or, if the draft was not written, perhaps how things stand. */
export interface Written {
  version?: string;
  snapshot?: Snapshot;
}

interface Answer {
  n: number;
  version?: string | null;
  snapshot: PackedSnapshot;
}

const CREATE = 'insert into plangate.balances (account_id, meter) values ($1::text, $2::text) on conflict do nothing';
const LOCK = 'select from plangate.balances where account_id = $1::text and meter = $2::text for no key update';

// It gives the lock up at once and changes nothing, so its commit need not wait for the disk.
const AWAIT_TURN = {
  name: 'plangate_balance_turn',
  text: LOCK.replace(
    ' for no key',
    ` and (select set_config('lock_timeout', '20', true) || set_config('synchronous_commit', 'off', true)) is not null for no key`,
  ),
};

/** The queues have gathered their work already. Another turn of the event loop would leave the database idle meanwhile. */
const atOnce = (flush: () => void): void => process.nextTick(flush);

const lockOfLimit = (account: string): string =>
  `pg_advisory_xact_lock(hashtextextended('plangate spend limit ' || ${account}, 0))`;
// The limit's lock comes before any balance's, or transactions that spend from several meters could deadlock.
const LOCK_UNDER_LIMIT = LOCK.replace(
  ' for no key',
  ` and (select count(*) from (
    select ${lockOfLimit('org_id')} from plangate.plan_terms where org_id = $1::text and spending ->> 'limit' is not null
  ) taken) >= 0 for no key`,
);

function partsOf(asked: Asked[]): Parts {
  const has = (part: keyof Parts): boolean => asked.some(({ needs }) => needs[part].length > 0);
  return { spenders: has('spenders'), records: has('records'), holds: has('holds') };
}

function writePartsOf(changes: Change[], { entries, spenders, holds }: Tables, answersLosers: boolean): WriteParts {
  const parts = partsOf(changes);
  parts.spenders ||= spenders.length > 0;
  parts.holds ||= holds.length > 0;
  for (const { draft } of changes)
    for (const { isNew } of draft.records.values()) parts[isNew ? 'records' : 'holds'] = true;
  const counts = entries.length + spenders.length > 0;
  return { spenders: parts.spenders, records: parts.records, holds: parts.holds, counts, answersLosers };
}

/** Reads snapshots and writes drafts. Outside a transaction, the balances that ask together share one statement. */
@Injectable()
export class Storage {
  /** Those whose overage some plan charges for. */
  readonly pricedMeters: Meter[];
  private readonly optimism = new Optimism();
  private readonly reads = new Batcher<Asked, Snapshot>((asked) => this.readAll(asked), {
    maxSize: 256,
    maxInFlight: 2,
    defer: atOnce,
  });
  private readonly writes = new Batcher<Change, Written>((changes) => this.writeAll(changes), {
    maxSize: 64,
    maxInFlight: 2,
    defer: atOnce,
  });

  constructor(
    private readonly database: Database,
    private readonly catalog: Catalog,
    private readonly clock: Clock,
  ) {
    this.pricedMeters = [...catalog.meters.values()].filter(({ id }) =>
      catalog.steps.some(({ overage }) => overage.get(id)?.isFree === false),
    );
  }

  /** It waits for no lock. */
  async read(asked: Asked, tx?: Transaction): Promise<Snapshot> {
    return tx ? ((await this.readAll([asked], tx))[0] as Snapshot) : this.reads.add(asked);
  }

  async write(change: Change, tx?: Transaction): Promise<Written> {
    return tx ? ((await this.writeAll([change], tx))[0] as Written) : this.writes.add(change);
  }

  /** Makes the balance's row if there is none. It stays locked until `tx` ends. */
  async lock(tx: Transaction, { accountId, meter }: BalanceKey): Promise<void> {
    const lock = this.pricedMeters.length > 1 ? LOCK_UNDER_LIMIT : LOCK;
    if ((await rows(tx, lock, [accountId, meter.id])).length > 0) return;
    await tx.query(CREATE, [accountId, meter.id]);
    await tx.query(LOCK, [accountId, meter.id]);
  }

  /** Returns once those who were ahead have written the balance. It throws PostgreSQL's lock time-out unless that is soon. */
  awaitTurn({ accountId, meter }: BalanceKey): Promise<unknown> {
    return this.database.preparedWaiting(AWAIT_TURN, [accountId, meter.id]);
  }

  async lockLimit(tx: Transaction, accountId: string): Promise<void> {
    await tx.query(`select from ${lockOfLimit('$1::text')}`, [accountId]);
  }

  async readAll(asked: Asked[], tx?: Transaction): Promise<Snapshot[]> {
    const sent = asked.map(({ key, needs }, n) => ASKED.rowOf(undefined, { n, key, needs }));
    const answers = await this.send(readStatement(partsOf(asked)), [JSON.stringify(sent)], tx);
    return answers.sort((a, b) => a.n - b.n).map(({ snapshot }) => unpackSnapshot(snapshot));
  }

  private async writeAll(changes: Change[], tx?: Transaction): Promise<Written[]> {
    const tables = tablesOf(changes);
    const sent = Object.values(tables).map((table) => JSON.stringify(table));
    const items = sum(changes, ({ draft }) => Math.max(1, draft.balance.entries.length, draft.holds.size));
    const statement = writeStatement(writePartsOf(changes, tables, !this.optimism.suits(items)));
    const written = changes.map((): Written => ({}));
    for (const { n, version, snapshot } of await this.send(statement, [...sent, !tx], tx)) {
      written[n] = version ? { version } : { snapshot: unpackSnapshot(snapshot) };
    }
    if (written.some(({ version }) => version === undefined)) this.optimism.noteChange();
    return written;
  }

  private send(statement: Statement, values: unknown[], tx?: Transaction): Promise<Answer[]> {
    const all = [this.clock.now().getTime(), this.catalog.countsSeats, ...values];
    return tx ? this.database.preparedIn<Answer>(tx, statement, all) : this.database.prepared<Answer>(statement, all);
  }
}
