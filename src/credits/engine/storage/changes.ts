import { DAY } from '../../../common/index.js';
import { rowList, type Columns } from '../../../database/index.js';
import { PERIOD, type UsageLine } from '../../../plans/index.js';
import { dueAt } from '../arithmetic/overage-bills.js';
import type { Holder } from '../arithmetic/purse.js';
import type { BalanceState, Entry, Held, Tally } from '../arithmetic/state.js';
import type { Draft } from '../draft.js';
import type { BalanceKey, HoldRecord, IdempotencyRecord, Needs } from '../records.js';
import { packRiding } from './snapshots.js';

export interface Asked {
  key: BalanceKey;
  needs: Needs;
}

export interface Change extends Asked {
  draft: Draft;
  /** Whether the draft's snapshot came from memory, so that the statement has to check all that it assumes. */
  fromMemory: boolean;
}

/** With its place in the batch. */
type Placed<Item> = Item & { n: number };

interface DayTotal {
  day: number;
  userId?: string;
  apiKeyId?: string;
  rate: string;
  units: number;
  spends: number;
  quantity: number;
  uses: number;
  overage: number;
}

const unlessEmpty = <Item>(list: readonly Item[]): readonly Item[] | undefined => (list.length > 0 ? list : undefined);

function heldColumn({ units, own, extra, asOf, until }: Held): Partial<Held> | undefined {
  if (until === null && asOf === 0) return undefined;
  return { units, own: own || undefined, extra: extra || undefined, asOf: asOf || undefined, until };
}

function windowsColumn(tallies: Record<string, Tally>): Record<string, Tally> | undefined {
  let windows: Record<string, Tally> | undefined;
  for (const key in tallies) if (key !== PERIOD) (windows ??= {})[key] = tallies[key] as Tally;
  return windows;
}

const OF_BALANCE: Columns<unknown, Placed<Asked>> = {
  n: ['integer', (_, { n }) => n],
  account: ['text', (_, { key }) => key.accountId],
  meter: ['text', (_, { key }) => key.meter.id],
};

const NEEDS: Columns<unknown, Asked> = {
  records: ['jsonb', (_, { needs }) => unlessEmpty(needs.records)],
  spenders: ['jsonb', (_, { needs }) => unlessEmpty(needs.spenders)],
  holds: ['jsonb', (_, { needs }) => unlessEmpty(needs.holds)],
};

export const ASKED = rowList<undefined, Placed<Asked>>({ ...OF_BALANCE, ...NEEDS });

/** From the draft, since the memory may have learnt newer terms while it waited. */
function assumedMarks({ fromMemory, draft }: Change): unknown {
  return fromMemory ? unlessEmpty([...draft.spenders.values()].map(({ id, mark }) => [id, mark])) : undefined;
}

export const BALANCES = rowList<BalanceState, Placed<Change>>({
  ...OF_BALANCE,
  version: ['xid', (_, { draft }) => draft.snapshot.version],
  from_memory: ['boolean', (_, { fromMemory }) => fromMemory],
  org_mark: ['text', (_, { draft }) => draft.snapshot.standing?.orgMark],
  terms_mark: ['text', (_, { draft }) => draft.snapshot.standing?.termsMark],
  period: ['integer', (state) => state.periodId],
  end: ['bigint', (state) => state.tallies.period.end],
  used: ['bigint', (state) => state.tallies.period.used],
  other: ['bigint', (state) => state.otherUsed],
  debt: ['bigint', (state) => state.debt],
  owed: ['bigint', (state) => state.memberDebt],
  fresh: ['bigint', (state) => state.freshAt],
  since: ['bigint', (state) => state.planSince],
  notified: ['integer', (state) => state.notified],
  ...NEEDS,
  spender_marks: ['jsonb', (_, change) => assumedMarks(change)],
  riding: ['jsonb', (state) => unlessEmpty(state.riding)?.map(packRiding)],
  lots: ['jsonb', (state) => unlessEmpty(state.lots)],
  windows: ['jsonb', (state) => windowsColumn(state.tallies)],
  held: ['jsonb', (state) => heldColumn(state.held)],
  seats: ['integer', (state) => state.tallies.period.seats],
  headcount: ['bigint', (_, { draft }) => draft.snapshot.headcount],
  overage: ['jsonb', (state) => state.overage],
  due: ['bigint', (state) => dueAt(state.overage)],
});

export const ENTRIES = rowList<Entry, Placed<Change>>({
  ...OF_BALANCE,
  kind: ['text', (entry) => entry.kind],
  used: ['bigint', (entry) => entry.used],
  extra: ['bigint', (entry) => entry.extra],
  debt: ['bigint', (entry) => entry.debt],
  at: ['bigint', (entry) => entry.at],
  user: ['text', (entry) => entry.userId],
  reference: ['text', (entry) => entry.reference],
  reason: ['text', (entry) => entry.reason],
  key: ['text', (entry) => entry.apiKeyId],
  usage: ['jsonb', ({ usage }) => usage && Object.fromEntries(usage.map(([rate, n]) => [rate, n]))],
  overage: ['bigint', (entry) => entry.overage],
});

export const DAYS = rowList<DayTotal, Placed<Change>>({
  ...OF_BALANCE,
  day: ['integer', (total) => total.day],
  user: ['text', (total) => total.userId ?? ''],
  key: ['text', (total) => total.apiKeyId ?? ''],
  rate: ['text', (total) => total.rate],
  units: ['numeric', (total) => total.units],
  spends: ['bigint', (total) => total.spends],
  quantity: ['numeric', (total) => total.quantity],
  uses: ['bigint', (total) => total.uses],
  overage: ['numeric', (total) => total.overage],
});

export const SPENDERS = rowList<Holder, Placed<Change>>({
  ...OF_BALANCE,
  id: ['text', ({ id }) => id],
  period: ['integer', ({ state }) => state.periodId],
  used: ['bigint', ({ state }) => state.used],
  debt: ['bigint', ({ state }) => state.debt],
  fresh: ['bigint', ({ state }) => state.freshAt],
  windows: ['jsonb', ({ state }) => windowsColumn(state.tallies)],
  held: ['jsonb', ({ state }) => heldColumn(state.held)],
});

export const HOLDS = rowList<HoldRecord, Placed<Change>>({
  ...OF_BALANCE,
  id: ['text', (hold) => hold.id],
  status: ['text', (hold) => hold.status],
  units: ['bigint', (hold) => hold.units],
  own: ['bigint', (hold) => hold.own],
  extra: ['bigint', (hold) => hold.extra],
  expires: ['bigint', (hold) => hold.expiresAt],
  user: ['text', (hold) => hold.userId],
  key: ['text', (hold) => hold.apiKeyId],
  settled: ['bigint', (hold) => hold.settledUnits],
  usage: ['jsonb', (hold) => hold.usage],
});

export const RECORDS = rowList<IdempotencyRecord & { isNew: boolean }, Placed<Change>>({
  n: ['integer', (_, { n }) => n],
  key: ['text', (record) => record.key],
  fingerprint: ['text', (record) => record.fingerprint],
  expires: ['bigint', (record) => record.expiresAt],
  is_new: ['boolean', (record) => record.isNew],
  answer: ['text', (record) => record.answer],
  hold: ['text', (record) => record.holdId],
});

function dayTotals(entries: Entry[]): DayTotal[] {
  const totals = new Map<string, DayTotal>();
  for (const { kind, at, userId, apiKeyId, used, extra, debt, usage, overage } of entries) {
    // Debt that is repaid as overage was counted as use when it arose.
    if (kind !== 'spend' && !overage) continue;
    let unassigned = overage ?? 0;
    const day = Math.floor(at / DAY);
    const lines: UsageLine[] = usage?.length ? usage : [['', 0, used + debt - extra]];
    lines.forEach(([rate, quantity, units], index) => {
      const name = `${day} ${userId} ${apiKeyId} ${rate}`;
      let total = totals.get(name);
      if (!total) {
        total = { day, userId, apiKeyId, rate, units: 0, spends: 0, quantity: 0, uses: 0, overage: 0 };
        totals.set(name, total);
      }
      const asOverage = index === lines.length - 1 ? unassigned : Math.min(units, unassigned);
      unassigned -= asOverage;
      total.units += units;
      total.overage += asOverage;
      total.quantity += quantity;
      if (index === 0 && kind === 'spend') total.spends++;
      if (rate) total.uses++;
    });
  }
  return [...totals.values()];
}

export type Tables = Record<'balances' | 'entries' | 'days' | 'spenders' | 'holds' | 'records', unknown[][]>;

/** In the order of the write statement's parameters. */
export function tablesOf(changes: Change[]): Tables {
  const tables: Tables = { balances: [], entries: [], days: [], spenders: [], holds: [], records: [] };
  changes.forEach(({ key, needs, draft, fromMemory }, n) => {
    const change = { n, key, needs, draft, fromMemory };
    const { state, entries } = draft.balance;
    tables.balances.push(BALANCES.rowOf(state, change));
    for (const entry of entries) tables.entries.push(ENTRIES.rowOf(entry, change));
    for (const total of dayTotals(entries)) tables.days.push(DAYS.rowOf(total, change));
    for (const spender of draft.changedSpenders) tables.spenders.push(SPENDERS.rowOf(spender, change));
    for (const hold of draft.holds.values()) if (!hold.rides) tables.holds.push(HOLDS.rowOf(hold, change));
    for (const record of draft.records.values()) tables.records.push(RECORDS.rowOf(record, change));
  });
  return tables;
}
