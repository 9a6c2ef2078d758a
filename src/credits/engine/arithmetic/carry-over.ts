import { periodEndAfter } from './periods.js';
import type { Purse } from './purse.js';
import type { EntryNote, HolderState } from './state.js';

interface Count extends Pick<HolderState, 'tallies'> {
  held: number;
}

/** What an organisation, and one member in it, have counted so far. */
export interface UseSoFar {
  org: Count;
  member: Count | undefined;
  notified: number;
}

export function useSoFar(purse: Purse): UseSoFar {
  const { state } = purse.balance;
  const countOf = (holder: HolderState): Count => ({
    tallies: structuredClone(holder.tallies),
    held: purse.heldBy(holder).units,
  });
  return { org: countOf(state), member: purse.member && countOf(purse.member.state), notified: state.notified };
}

/** Takes over the windows of another account, so that moving to a new one forgets nothing that was used. */
export function carryOver({ balance, allowances, caps }: Purse, former: UseSoFar, note: EntryNote): void {
  const { state, standing, now } = balance;
  state.notified = Math.max(state.notified, former.notified);
  balance.record('carry', note, () => {
    for (const gauge of [...allowances, ...caps]) {
      const holder = gauge.holder === state ? former.org : former.member;
      const stored = holder?.tallies[gauge.window.key];
      const tally = stored && (stored.end ?? Infinity) > now ? stored : undefined;
      // On to this account's own boundary: a short period in between would be an extra allowance.
      if (tally?.end) gauge.tally.end = periodEndAfter(gauge.window.reset, standing.anchor, tally.end - 1) ?? tally.end;
      gauge.keep();
      // Open holds count as used, since they will be settled there. What a paid plan allowed beyond this one does not.
      const used = Math.min((tally?.used ?? 0) + (holder?.held ?? 0), gauge.size === Infinity ? 0 : gauge.size);
      if (used === 0) continue;
      if ('parts' in gauge.window) balance.use(gauge, used);
      else gauge.count(used, now);
    }
  });
}
