import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { keptValue, readKeptValue } from './data-dir.js';
import { freePort } from './free-port.js';
import { isAlive } from './is-alive.js';
import { Cluster } from './postgres/cluster.js';
import { chooseLayout } from './postgres/layout.js';
import { takeLease } from './postgres/lease.js';

const PASSWORD_FILE = 'postgres-password';
const LONGEST_START_MS = 60_000;
const MOST_FAILED_STARTS = 8;

interface EmbeddedPostgresOptions {
  dataDir: string;
  /** `false` gives up crash safety for speed, for data that is thrown away afterwards. */
  durable?: boolean;
}

interface EmbeddedPostgres {
  url: string;
  /** Where the data is: in `dataDir`, unless PostgreSQL's account cannot get there. */
  folder: string;
  /** Ends this process's use. The database stops with its last user. */
  stop: () => Promise<void>;
}

export function hasEmbeddedPostgres(dataDir: string): boolean {
  return readKeptValue(dataDir, PASSWORD_FILE) !== undefined;
}

/** Starts the PostgreSQL that is kept in `dataDir`, on a loopback port, or joins it where it already runs. */
export async function startEmbeddedPostgres(options: EmbeddedPostgresOptions): Promise<EmbeddedPostgres> {
  const dataDir = resolve(options.dataDir);
  const password = keptValue(dataDir, PASSWORD_FILE);
  const layout = await chooseLayout(dataDir);
  const cluster = new Cluster(layout, options.durable ?? true);
  const stop = await takeLease(join(dataDir, 'postgres-leases'), cluster.stopCommand());
  try {
    await cluster.createIfMissing(password);
    const url = await joinOrStart(cluster, password);
    const letGo = keepRunning(cluster, Number(new URL(url).port));
    return { url, folder: layout.home, stop: () => letGo().then(stop) };
  } catch (cause) {
    await stop();
    const reason = `${(cause as Error).message}\n${cluster.lastLogLines()}`.trim();
    const advice = 'Set DATABASE_URL to use another PostgreSQL.';
    throw new Error(`The embedded PostgreSQL in ${dataDir} did not start. ${advice}\n${reason}`, { cause });
  }
}

/** Starts it again if it dies, on the port that its users know. Returns what ends the watch. */
function keepRunning(cluster: Cluster, port: number): () => Promise<void> {
  let starting: Promise<unknown> | undefined;
  const timer = setInterval(() => {
    if (starting || isAlive(cluster.lock().pid)) return;
    starting = Promise.allSettled([cluster.start(port)]).then(() => (starting = undefined));
  }, 1000).unref();
  return async () => {
    clearInterval(timer);
    await starting;
  };
}

async function joinOrStart(cluster: Cluster, password: string): Promise<string> {
  const deadline = Date.now() + LONGEST_START_MS;
  // The users of a server that was killed still expect it there.
  const formerPort = cluster.lock().port || undefined;
  for (let failedStarts = 0; ;) {
    const { pid, port } = cluster.lock();
    const url = `postgres://postgres:${password}@127.0.0.1:${port}/postgres`;
    const state = isAlive(pid) && port ? await probe(url) : 'absent';
    if (state === 'ready') return url;
    if (Date.now() > deadline) throw new Error('It is not accepting connections.');
    if (state === 'busy') {
      await sleep(50);
      continue;
    }
    // A start also fails when another process wins the race, or while the backends of a killed server wind down.
    await cluster.start(await freePort(formerPort)).catch(async (error: unknown) => {
      if (++failedStarts === MOST_FAILED_STARTS) throw error;
      await sleep(100 * failedStarts);
    });
  }
}

async function probe(url: string): Promise<'ready' | 'busy' | 'absent'> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 5000, ssl: false });
  try {
    await client.on('error', () => undefined).connect();
    await client.end();
    return 'ready';
  } catch (error) {
    if (!(error instanceof pg.DatabaseError)) return 'absent';
    // 57P03: starting up, recovering or shutting down.
    if (error.code === '57P03') return 'busy';
    throw error;
  }
}
