import { createSecretKey } from 'node:crypto';
import jwt from 'jsonwebtoken';
import { businessId, businessSql } from './business.js';
import type { Targets } from './report.js';
import { JWT_SECRET, query, SERVE, type Rig } from './rig.js';

const TRIES = 5;
const TARGET_MS = 500;

const OPERATOR = businessId('usr', 1);

const EXTRAS = `
  update plangate.users set email_verified = true, two_factor_enabled = true where id = '${OPERATOR}';
  update plangate.sessions set passed_two_factor = true where user_id = '${OPERATOR}';
  insert into plangate.operators (user_id, role, created_at) values ('${OPERATOR}', 'admin', now());
  insert into plangate.billing_problems
    select org_id, 'subscriptions', 'UnknownPrice', 'A price is unknown.', now() from plangate.billing_customers limit 1000;
  insert into plangate.webhook_endpoints (id, url, enabled, sealed_secret, created_at) values ('whk_1', 'http://127.0.0.1/', false, '', now());
  insert into plangate.webhook_deliveries (id, endpoint_id, event_id, type, body, status, attempts, created_at, expires_at)
    select 'dlv_' || n, 'whk_1', 'msg_' || n, 'user.created', '{}', case when n % 10 = 0 then 'failed' else 'succeeded' end,
      '[{"error": "Refused"}]', now(), now() + '30 days' from generate_series(1, 20000) n;
  select from generate_series(1, 2000), lateral plangate_jobs.add_job('bench:' || generate_series % 5, run_at => now() + '1 day');
  update plangate_jobs._private_jobs set attempts = 1, last_error = 'Refused' where run_at > now() + '1 hour';
  select from plangate_jobs.add_job('console:usage-leaders')`;

/** Every read that the console's pages make, but the invoices, which are Stripe's answer. */
function pathsFor(count: number): string[] {
  const [org, user] = [businessId('org', count - 1), businessId('usr', count - 1)];
  return [
    'overview',
    'overview?days=365',
    'gates',
    'gates?days=365',
    ...['orgs', 'users'].flatMap((list) => [list, `${list}?search=harbor`, `${list}?search=nobody`]),
    ...['', '/entitlements', '/members', '/ledger'].map((part) => `orgs/${org}${part}`),
    `licenses?orgId=${org}`,
    `orgs?userId=${user}`,
    `users/${user}`,
    `users/${user}/sessions`,
    ...['', '?actor=operator', `?org=${org}`, `?user=${user}`].map((filter) => `audit-log${filter}`),
    ...['mails', 'webhooks', 'jobs'].map((kind) => `failures/${kind}`),
    'me',
    'operators',
    'keys',
  ];
}

/** The slowest of a few tries of each request, the first included, as an operator with `count` organisations. */
export async function measureConsole(rig: Rig, count: number, targets: Targets): Promise<void> {
  const databaseUrl = await rig.createDatabase('plangate_console');
  const server = await rig.start(SERVE, databaseUrl);
  const run = (sql: string): Promise<object[]> => query(databaseUrl, sql);
  const [seed = '', ...inserts] = businessSql(count);
  await run(seed);
  await Promise.all(inserts.map(run));
  for (const sql of ['vacuum analyze', EXTRAS, 'checkpoint']) await run(sql);
  // The hourly routine has run, as it has on any server that is older than that.
  for (let waited = 0; (await run('select from plangate.usage_leaders')).length === 0; waited++) {
    if (waited === 100) throw new Error('The routine did not run.');
    await run('select pg_sleep(0.2)');
  }

  const claims = { sub: OPERATOR, sid: businessId('ses', 1) };
  const token = jwt.sign(claims, createSecretKey(Buffer.from(JWT_SECRET)), { issuer: 'plangate', expiresIn: '1h' });
  for (const path of pathsFor(count)) {
    let slowest = 0;
    for (let tries = 0; tries < TRIES; tries++) {
      const began = performance.now();
      const response = await fetch(`http://127.0.0.1:${server.port}/v1/service/${path}`, {
        headers: { authorization: `Bearer ${token}` },
      });
      const text = await response.text();
      if (!response.ok) throw new Error(`GET ${path}: ${text}`);
      slowest = Math.max(slowest, performance.now() - began);
    }
    targets.atMost(`Console, ms: ${path.replace(/_\d{29}/, '')}`, Math.ceil(slowest), TARGET_MS);
  }
  await server.stop();
}
