import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { Log, newId, PlangateError, SECOND } from '../../common/index.js';
import { Database, firstRow } from '../../database/index.js';

const RENEW_MS = 3 * SECOND;
const PATIENCE_MS = 20 * SECOND;
const POLL_MS = 50;

// The database's time and not the Clock's: this measures whether a process is alive, and no test moves that.
const TAKE = `
  update plangate.billing_customers set turn_holder = $2, turn_ends_at = now() + interval '15 seconds'
  where org_id = $1 and (turn_holder is null or turn_ends_at < now()) returning 1`;
const RENEW = `
  update plangate.billing_customers set turn_ends_at = now() + interval '15 seconds'
  where org_id = $1 and turn_holder = $2`;
const GIVE_UP = `
  update plangate.billing_customers set turn_holder = null, turn_ends_at = null where org_id = $1 and turn_holder = $2`;

/** Lets one request at a time, on any replica, write to an organisation's subscription. It holds no connection. */
@Injectable()
export class Turns {
  constructor(
    private readonly database: Database,
    private readonly log: Log,
  ) {}

  /** The organisation must have a Stripe customer. */
  async take<Result>(orgId: string, work: () => Promise<Result>): Promise<Result> {
    for (const deadline = performance.now() + PATIENCE_MS; performance.now() < deadline; await sleep(POLL_MS)) {
      const done = await this.takeIfFree(orgId, work);
      if (done) return done.result;
    }
    const message = 'Another change of this subscription is under way. Try again in a moment.';
    throw new PlangateError('RequestInProgress', message, { retryAfter: 5 });
  }

  async takeIfFree<Result>(orgId: string, work: () => Promise<Result>): Promise<{ result: Result } | undefined> {
    const { manager } = this.database;
    const values = [orgId, newId('turn')];
    if (!(await firstRow(manager, TAKE, values))) return undefined;
    const attempt = (sql: string): Promise<unknown> =>
      manager.query(sql, values).catch((err: unknown) => this.log.warn({ err, orgId }, 'a billing turn will run out'));
    const renewal = setInterval(() => void attempt(RENEW), RENEW_MS).unref();
    try {
      return { result: await work() };
    } finally {
      clearInterval(renewal);
      await attempt(GIVE_UP);
    }
  }
}
