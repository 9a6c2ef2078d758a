import pg from 'pg';
import type { Log } from '../../common/index.js';
import { CONNECT_TIMEOUT_MS, timedOut, type WatchedPool } from './watched-pool.js';

const LOOK_EVERY_MS = 500;

/**
 * Tells a slow query from a database that has stopped answering. While the first pool waits and nothing comes back,
 * it asks on a connection of its own. An answer lets the slow query run for as long as it needs; silence suspends
 * the pools until there is an answer again.
 */
export class Watchdog {
  readonly pools = new Set<WatchedPool>();
  private timer: NodeJS.Timeout | undefined;
  private silent = false;
  /** The count of answers at the last look, if the pool was waiting then. */
  private waitingAt: number | undefined;

  constructor(
    private readonly pool: WatchedPool,
    private readonly clientOptions: pg.ClientConfig,
    private readonly log: Log,
  ) {
    this.pools.add(pool);
    this.timer = setTimeout(() => void this.look().finally(() => this.timer?.refresh()), LOOK_EVERY_MS).unref();
  }

  stop(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  private async look(): Promise<void> {
    const { answers, busyCount } = this.pool;
    const stalled = busyCount > 0 && this.waitingAt === answers;
    this.waitingAt = busyCount > 0 && !stalled ? answers : undefined;
    if (!stalled && !this.silent) return;

    const silent = (await this.meetsSilence()) && (this.silent || this.pool.answers === answers);
    if (silent === this.silent || !this.timer) return;
    this.silent = silent;
    if (silent) this.log.error('the database has stopped answering');
    else this.log.info('the database answers again');
    for (const pool of this.pools) {
      if (silent) pool.suspend(timedOut('The database has stopped answering.'));
      else pool.resume();
    }
  }

  /**
   * A refused connection is an answer too, as from a server that is full: then queries go on, or fail promptly by
   * themselves. But a pooler that has lost its database accepts the connection and refuses the query, while it keeps
   * the queries that came earlier waiting.
   */
  private async meetsSilence(): Promise<boolean> {
    const client = new pg.Client({ application_name: 'plangate-probe', ...this.clientOptions });
    let silent = false;
    const timer = setTimeout(() => {
      silent = true;
      client.connection.stream.destroy();
    }, CONNECT_TIMEOUT_MS);
    try {
      await client.on('error', () => undefined).connect();
      silent = await client.query('select 1').then(
        () => false,
        () => true,
      );
      await client.end();
    } catch {
      client.connection.stream.destroy();
    }
    clearTimeout(timer);
    return silent;
  }
}
