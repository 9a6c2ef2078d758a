import type { Socket } from 'node:net';
import pg from 'pg';

/** Also bounds the wait for a free connection, so that an absent database gives a prompt 503. */
export const CONNECT_TIMEOUT_MS = 3000;

type Connected = (
  error: Error | undefined,
  client: pg.PoolClient | undefined,
  done: (release?: unknown) => void,
) => void;

export function timedOut(message: string): Error {
  return Object.assign(new Error(message), { code: 'ETIMEDOUT' });
}

/** The job queue releases its listener twice if that is lost during a shutdown, and the pool would throw. */
function onlyOnce(release: ((error?: unknown) => void) | undefined): (error?: unknown) => void {
  let released = false;
  return (error) => {
    // A wait for a connection that times out gets nothing to release.
    if (!released) release?.(error);
    released = true;
  };
}

/** TypeORM gives a connection back without its error, even after one that ends the connection. */
function isReady(client: pg.PoolClient): boolean {
  return (client as { readyForQuery?: boolean }).readyForQuery !== false;
}

/** A pool whose lost connections never end the process, and which can give up on a database that has gone silent. */
export class WatchedPool extends pg.Pool {
  /** Counts the times that a connection came back in good order. */
  answers = 0;
  private readonly open = new Set<pg.PoolClient>();
  private refusal: Error | undefined;

  constructor(options: pg.PoolConfig) {
    super({
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
      idleTimeoutMillis: 60_000,
      keepAlive: true,
      keepAliveInitialDelayMillis: 10_000,
      ...options,
    });
    // Whoever uses the connection gets the error from its query. An `error` event without a listener would be fatal.
    const ignore = (): void => undefined;
    this.on('error', ignore)
      .on('connect', (client) => this.open.add(client.on('error', ignore)))
      .on('remove', (client) => this.open.delete(client))
      .on('release', (error: unknown, client) => !error && isReady(client) && this.answers++);
  }

  get busyCount(): number {
    return this.totalCount - this.idleCount;
  }

  /** Fails every query under way, and every new one until `resume`. */
  suspend(reason: Error): void {
    this.refusal = reason;
    for (const client of this.open) (client.connection.stream as Socket).destroy(reason);
  }

  resume(): void {
    this.refusal = undefined;
  }

  override connect(): Promise<pg.PoolClient>;
  override connect(callback: Connected): void;
  override connect(callback?: Connected): Promise<pg.PoolClient> | void {
    if (!callback) return this.refusal ? Promise.reject(this.refusal) : super.connect();
    if (this.refusal) process.nextTick(callback, this.refusal, undefined, () => undefined);
    else super.connect((error, client, release) => callback(error, client, onlyOnce(release)));
  }
}
