import { setTimeout as sleep } from 'node:timers/promises';
import { collectDefaultMetrics, Counter, Gauge, type Registry } from 'prom-client';
import { sum } from '../common/index.js';
import type { Database, Events, Jobs } from '../database/index.js';

/** A scrape must succeed when it matters most: while the database is away. */
const LONGEST_QUERY_MS = 2000;

const outcomeOf = (succeeded: boolean): string => (succeeded ? 'success' : 'failure');

/** What events tell, and what is read at each scrape. */
export function measureServices(registry: Registry, database: Database, events: Events, jobs: Jobs): void {
  const counter = (name: string, help: string, ...labelNames: string[]): Counter =>
    new Counter({ name, help, labelNames, registers: [registry] });
  const gauge = (name: string, help: string, labelNames: string[], read: (gauge: Gauge) => unknown): Gauge =>
    new Gauge({
      name,
      help,
      labelNames,
      registers: [registry],
      async collect(): Promise<void> {
        await read(this);
      },
    });

  const signUps = counter('plangate_signups_total', 'New accounts.');
  events.after('user.created', () => signUps.inc());

  const signIns = counter('plangate_sign_ins_total', 'Sessions started, by the way of signing in.', 'method');
  events.after('user.signing-in', ({ authMethod }) => signIns.inc({ method: authMethod }));

  const usage = counter('plangate_usage_total', "What was spent, in the meter's own unit.", 'meter');
  events.after('credits.recorded', ({ meter, entries }) => {
    const spends = entries.filter(({ kind }) => kind === 'spend');
    const units = sum(spends, ({ used, extra, debt }) => used - extra + debt);
    if (units > 0) usage.inc({ meter: meter.id }, meter.toAmount(units));
  });

  const attempts = counter('plangate_job_attempts_total', 'Attempts at background jobs.', 'task', 'outcome');
  events.after('job.attempted', ({ job, succeeded }) => attempts.inc({ task: job, outcome: outcomeOf(succeeded) }));

  const webhooks = counter('plangate_webhook_attempts_total', 'Attempts to deliver an outgoing webhook.', 'outcome');
  events.after('webhook.attempted', ({ succeeded }) => webhooks.inc({ outcome: outcomeOf(succeeded) }));

  const { pool } = database;
  gauge('plangate_db_connections', "The request pool's connections.", ['state'], (connections) => {
    connections.set({ state: 'busy' }, pool.busyCount);
    connections.set({ state: 'idle' }, pool.idleCount);
  });
  gauge('plangate_db_connections_max', 'DATABASE_POOL_SIZE.', [], (max) => max.set(pool.options.max));
  gauge('plangate_db_waiting', 'Work that waits for a connection.', [], (waiting) => waiting.set(database.waiting));

  // After the pool's gauges, which would count this query.
  gauge('plangate_jobs', 'Jobs in the queue that all replicas share.', ['task', 'state'], async (depth) => {
    const counts = await Promise.race([jobs.depth().catch(() => []), sleep(LONGEST_QUERY_MS, [], { ref: false })]);
    depth.reset();
    for (const { job, state, count } of counts) depth.set({ task: job, state }, count);
  });

  collectDefaultMetrics({ register: registry });
}
