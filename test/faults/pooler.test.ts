import { expect, onTestFinished, test, vi } from 'vitest';
import { Cleanups, createLog, isOutage } from '../../src/common/index.js';
import type { Config } from '../../src/config/index.js';
import { Database } from '../../src/database/index.js';
import { startPgBouncer } from './rig/daemons.js';
import { startPostgres } from './rig/postgres.js';

async function openBehindPgBouncer(...settings: string[]) {
  const postgres = await startPostgres();
  const config = { databaseUrl: await startPgBouncer(postgres.port, settings), databasePoolSize: 10 } as Config;
  const cleanups = new Cleanups();
  onTestFinished(() => cleanups.onApplicationShutdown());
  return { postgres, database: await Database.open(config, [], cleanups, createLog('silent')) };
}

test.for([
  { name: 'statement', send: (database: Database) => database.manager.query('select 1') },
  { name: 'transaction', send: (database: Database) => database.transaction((tx) => tx.query('select 1')) },
])(
  'PgBouncer queues the first $name after a crash, which fails as an outage',
  { timeout: 60_000 },
  async ({ send }) => {
    // So that the pooler tries its database again soon, and by itself would keep the query for ever.
    const { postgres, database } = await openBehindPgBouncer('server_login_retry = 3', 'query_wait_timeout = 0');
    await postgres.stop('immediate');
    const first = send(database);
    // Later ones are refused at once, which must not pass for a database that answers.
    const traffic = setInterval(() => void send(database).catch(() => undefined), 100);
    onTestFinished(() => clearInterval(traffic));
    await expect(first).rejects.toSatisfy(isOutage);
    await postgres.start();
    await vi.waitFor(() => send(database), { timeout: 20_000, interval: 200 });
  },
);

test('a slow query is left to finish while PgBouncer has no room for another client', async () => {
  const { database } = await openBehindPgBouncer('max_client_conn = 4');
  const slow = () => database.manager.query('select 1 as done from pg_sleep(3)');
  const idle = await database.pool.connect();
  const answers = await Promise.all([slow(), slow(), slow()]).finally(() => idle.release());
  expect(answers.flat()).toEqual([{ done: 1 }, { done: 1 }, { done: 1 }]);
});
