import type { Held, OpenHold, Reserve } from './state.js';

export const NOTHING_HELD: Held = { units: 0, own: 0, extra: 0, asOf: 0, until: null };

export function withHold(held: Held, { units, own, extra, expiresAt }: OpenHold): Held {
  const until = Math.min(held.until ?? Infinity, expiresAt);
  return { units: held.units + units, own: held.own + own, extra: held.extra + extra, asOf: held.asOf, until };
}

/** A hold that had run out when the sums were counted is not in them. */
export function withoutHold(held: Held, { units, own, extra, expiresAt }: OpenHold): Held {
  if (expiresAt <= held.asOf) return held;
  const until = held.units === units ? null : held.until;
  return { units: held.units - units, own: held.own - own, extra: held.extra - extra, asOf: held.asOf, until };
}

/** `sums` together with the riding holds: those of one member or key, or else all. */
export function withRiding(sums: Reserve, riding: readonly OpenHold[], spenderId?: string): Reserve {
  if (riding.length === 0) return sums;
  let { units, own, extra } = sums;
  for (const hold of riding) {
    if (spenderId !== undefined && hold.userId !== spenderId && hold.apiKeyId !== spenderId) continue;
    units += hold.units;
    own += hold.own;
    extra += hold.extra;
  }
  return { units, own, extra };
}

/** Whether a hold in the sums may have run out. */
export function isOutdated({ until }: Held, now: number): boolean {
  return until !== null && until <= now;
}
