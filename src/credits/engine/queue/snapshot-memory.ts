import { LRUCache } from 'lru-cache';
import type { RowMark } from '../../../database/index.js';
import type { StandingFields } from '../../../plans/index.js';
import { isOutdated } from '../arithmetic/held.js';
import type { Draft } from '../draft.js';
import type { BalanceKey, Needs, Snapshot, StoredSpender } from '../records.js';

/** Balances and their spenders, together. Each takes about a kilobyte. */
const MAX_ROWS = 12_000;

export type SpenderMarks = [id: string, mark: RowMark | null][];

/** Without a mark, a write could not confirm the spender's terms. */
function isUsable(spender: StoredSpender | undefined, now: number): spender is StoredSpender {
  return spender !== undefined && spender.mark !== null && !isOutdated(spender.state.held, now);
}

const NONE: readonly never[] = [];

function remembered(
  { standing, headcount }: Snapshot,
  version: Snapshot['version'],
  state: Snapshot['state'],
  spenders: Snapshot['spenders'],
): Snapshot {
  return { version, state, standing, headcount, spenders, records: NONE, holds: NONE };
}

export function nameOf({ accountId, meter }: BalanceKey): string {
  return `${meter.id} ${accountId}`;
}

/**
 * What this process last knew of each busy balance, which saves reading it before a write. Nothing is decided on
 * it alone: the write checks that it is still true.
 */
export class SnapshotMemory {
  private readonly known = new LRUCache<string, Snapshot>({
    maxSize: MAX_ROWS,
    sizeCalculation: ({ spenders, state }): number =>
      1 + spenders.size + ((state.lots.length + state.riding.length) >> 3),
  });

  /** It has no idempotency records, and so takes every key to be new. */
  covering(name: string, needs: Needs, now: number): Snapshot | undefined {
    const snapshot = this.known.get(name);
    if (!snapshot || needs.holds.length > 0 || isOutdated(snapshot.state.held, now)) return undefined;
    return needs.spenders.every((id) => isUsable(snapshot.spenders.get(id), now)) ? snapshot : undefined;
  }

  /** A copy with just these spenders, if it was read under this standing and from their rows with these marks. */
  readUnder(name: string, standing: StandingFields, marks: SpenderMarks, now: number): Snapshot | undefined {
    const known = this.known.get(name);
    if (!known || isOutdated(known.state.held, now)) return undefined;
    if (known.standing?.orgMark !== standing.orgMark || known.standing.termsMark !== standing.termsMark)
      return undefined;
    const spenders = new Map<string, StoredSpender>();
    for (const [id, mark] of marks) {
      const spender = known.spenders.get(id);
      if (!isUsable(spender, now) || spender.mark !== mark) return undefined;
      spenders.set(id, spender);
    }
    return remembered(known, known.version, known.state, spenders);
  }

  /** Takes a snapshot that was read, unless it may be older than what is known. */
  learn(name: string, snapshot: Snapshot, mayReplace: (knownVersion: string) => boolean = () => true): void {
    if (snapshot.version === null) return;
    const known = this.known.peek(name);
    if (known?.version && known.version !== snapshot.version && !mayReplace(known.version)) return;
    // A spender's row changes only with its balance's, so at one version the others are still right.
    const spenders = known?.version === snapshot.version ? known.spenders : new Map(snapshot.spenders);
    for (const [id, spender] of snapshot.spenders) spenders.set(id, spender);
    this.known.set(name, remembered(snapshot, snapshot.version, snapshot.state, spenders));
  }

  forget(name: string): void {
    this.known.delete(name);
  }

  advance(name: string, draft: Draft, version: string): void {
    const { snapshot, balance } = draft;
    const known = this.known.peek(name);
    const spenders = known?.version === snapshot.version ? known.spenders : new Map(snapshot.spenders);
    for (const holder of draft.changedSpenders) spenders.set(holder.id, holder);
    this.known.set(name, remembered(snapshot, version, balance.state, spenders));
  }
}
