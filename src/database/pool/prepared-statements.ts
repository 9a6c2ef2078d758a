import type { Pool, PoolClient, QueryResultRow } from 'pg';
import { codeOf } from '../../common/index.js';

export interface Statement {
  name: string;
  text: string;
}

/** Ends the wait on one connection that went dead while the others work, as after a failover. */
const TIME_OUT = { query_timeout: 10_000 };

/**
 * A plan that was made while a table was tiny reads the whole table, and PostgreSQL keeps it until the next
 * ANALYZE, however fast the table grows. So a connection plans afresh after this many statements.
 */
const STATEMENTS_PER_PLAN = 500;

/**
 * Where the database's default isolation is above READ COMMITTED, a statement that meets another's write fails with
 * this. It has had no effect and the other has got through, so it is sent again.
 */
const SERIALIZATION_FAILURE = '40001';

export function isLockTimeOut(error: unknown): boolean {
  return codeOf(error) === '55P03';
}

/** Sends statements that each connection plans only now and then. Without names, as behind a pooler, it plans each. */
export class PreparedStatements {
  private readonly sent = new WeakMap<PoolClient, number>();

  constructor(
    private readonly pool: Pool,
    private readonly named: boolean,
  ) {}

  async run<Row extends QueryResultRow>({ name, text }: Statement, values: unknown[]): Promise<Row[]> {
    const client = await this.pool.connect();
    try {
      if (this.named && this.count(client) % STATEMENTS_PER_PLAN === 0) {
        await client.query({ text: 'discard plans', ...TIME_OUT });
      }
      const { rows } = await client.query<Row>({ name: this.named ? name : undefined, text, values, ...TIME_OUT });
      client.release();
      return rows;
    } catch (error) {
      if (codeOf(error) === SERIALIZATION_FAILURE) {
        client.release();
        return this.run({ name, text }, values);
      }
      // The connection may still be busy with a statement that timed out, so it is closed.
      client.release(isLockTimeOut(error) ? undefined : (error as Error));
      throw error;
    }
  }

  /** On the connection of an open transaction, whose owner deals with any error. */
  async runOn<Row extends QueryResultRow>(
    client: PoolClient,
    { name, text }: Statement,
    values: unknown[],
  ): Promise<Row[]> {
    if (this.named && this.count(client) % STATEMENTS_PER_PLAN === 0) await client.query('discard plans');
    return (await client.query<Row>({ name: this.named ? name : undefined, text, values })).rows;
  }

  private count(client: PoolClient): number {
    const count = (this.sent.get(client) ?? 0) + 1;
    this.sent.set(client, count);
    return count;
  }
}
