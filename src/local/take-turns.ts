import { randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isAlive } from './is-alive.js';

const RENEW_EVERY_MS = 1000;
/** After a kill, another process may get the holder's id, as in a container. That one never renews the claim. */
const ABANDONED_AFTER_MS = 20_000;

/** Clears away the claims of processes that were killed. */
function liveClaims(folder: string): string[] {
  return readdirSync(folder).filter((name) => {
    const renewedAt = statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs;
    if (renewedAt === undefined) return false;
    const isLive = isAlive(Number.parseInt(name)) && Math.abs(Date.now() - renewedAt) < ABANDONED_AFTER_MS;
    if (!isLive) rmSync(join(folder, name), { force: true });
    return isLive;
  });
}

/**
 * Lets the processes that name the same `folder` work one after the other. Each files its claim before it looks for
 * others, so of two that come together, at least one sees the other and steps back.
 */
export async function takeTurns<Result>(folder: string, work: () => Promise<Result>): Promise<Result> {
  const name = `${process.pid}-${randomUUID()}`;
  const claim = (): void => writeFileSync(join(folder, name), new Date().toISOString());
  const withdraw = (): void => rmSync(join(folder, name), { force: true });
  mkdirSync(folder, { recursive: true });
  for (claim(); liveClaims(folder).some((other) => other !== name); claim()) {
    withdraw();
    await sleep(25 + 50 * Math.random());
  }
  const renewal = setInterval(claim, RENEW_EVERY_MS).unref();
  try {
    return await work();
  } finally {
    clearInterval(renewal);
    withdraw();
  }
}
