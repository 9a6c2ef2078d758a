import type { DataSource } from 'typeorm';
import type { Transaction } from './sql.js';

/** The locks in Plangate's transactions rely on READ COMMITTED, whatever the database's default is. */
export function inTransaction<T>(
  dataSource: DataSource,
  work: (tx: Transaction) => Promise<T>,
  lockWaitMs?: number,
): Promise<T> {
  const lockWait = lockWaitMs === undefined ? '' : `; set local lock_timeout = ${lockWaitMs}`;
  return dataSource.transaction(async (tx) => {
    await tx.query(`set transaction isolation level read committed${lockWait}`);
    return work(tx);
  });
}
