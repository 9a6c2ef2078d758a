import { itemsSql, markSql, packing, type Packed, type Packing, type RowMark } from '../../../database/index.js';
import { NOTHING_HELD } from '../arithmetic/held.js';
import type { Bill } from '../arithmetic/overage-bills.js';
import { epochMs, seatSql, STANDING, standingSql, type Seat, type StandingFields } from '../../../plans/index.js';
import type { Held, Lot, OpenHold, Tally } from '../arithmetic/state.js';
import type { HoldRecord, IdempotencyRecord, Needs, Snapshot, StoredSpender } from '../records.js';

// Every fragment here is about the row `b` of plangate.balances, and takes the clock's time from `clock.now`.

type PackedHold = [
  id: string,
  expiresAt: number,
  units: number,
  own: number,
  extra: number,
  ...spender: (string | null)[],
];

interface BalanceRow {
  version: string;
  periodId: number;
  periodEnd: number | null;
  used: number;
  seats: number | null;
  windows: Record<string, Tally>;
  otherUsed: number;
  debt: number;
  memberDebt: number;
  freshAt: number;
  planSince: number;
  notified: number;
  lots: Lot[];
  overage: Bill[] | null;
  held: Partial<Held>;
  riding: PackedHold[] | null;
}

interface SpenderRow {
  id: string;
  terms: [budget?: number | null, joinedAt?: number | null, seat?: Seat | null, mark?: RowMark] | null;
  periodId: number | null;
  used: number | null;
  debt: number | null;
  freshAt: number | null;
  windows: Record<string, Tally> | null;
  held: Partial<Held> | null;
}

/** A balance and some of its spenders, as the database sends them. */
export type PackedBalance = [balance: Packed<BalanceRow>, spenders: Packed<SpenderRow>[] | null];

interface SnapshotRow {
  balance: PackedBalance | null;
  standing: Packed<StandingFields> | null;
  headcount: number | null;
  records: Packed<IdempotencyRecord>[] | null;
  holds: Packed<HoldRecord>[] | null;
}

export type PackedSnapshot = Packed<SnapshotRow>;

function heldSql(holds: string, spender: string): string {
  return `case when (${holds} ->> 'until')::bigint <= clock.now
    then plangate.count_holds(b.account_id, b.meter, ${spender}, clock.now) else ${holds} end`;
}

const SPENDER_TERMS = `coalesce(
  (select json_build_array(budgets -> b.meter, ${epochMs('created_at')}, ${seatSql('m')}, ${markSql('m')})
    from plangate.memberships m where user_id = spender.id and org_id = b.account_id),
  (select json_build_array(budgets -> b.meter, null, null, ${markSql('k')}) from plangate.api_keys k where id = spender.id)
)`;

export function headcountSql(account: string, wanted: string): string {
  return `case when ${wanted} then (select count(*) from plangate.memberships where org_id = ${account} and seat) end`;
}

const BALANCE = packing<BalanceRow>({
  version: 'b.xmin',
  periodId: 'b.period_id',
  periodEnd: epochMs('b.period_end'),
  used: 'b.used',
  seats: 'b.seats',
  windows: 'b.windows',
  otherUsed: 'b.other_used',
  debt: 'b.debt',
  memberDebt: 'b.member_debt',
  freshAt: 'b.fresh_at',
  planSince: 'b.plan_since',
  notified: 'b.notified',
  lots: 'b.lots',
  overage: 'b.overage',
  held: heldSql('b.holds', 'null'),
  riding: 'b.riding_holds',
});

const SPENDER = packing<SpenderRow>({
  id: 'spender.id',
  terms: SPENDER_TERMS,
  periodId: 's.period_id',
  used: 's.used',
  debt: 's.debt',
  freshAt: 's.fresh_at',
  windows: 's.windows',
  held: heldSql('s.holds', 'spender.id'),
});

const RECORD = packing<IdempotencyRecord>({
  key: 'r.key',
  fingerprint: 'r.fingerprint',
  holdId: 'r.hold_id',
  heldUntil: `(select ${epochMs('h.expires_at')} from plangate.holds h where h.id = r.hold_id and h.status = 'open')`,
  answer: 'r.answer',
  expiresAt: epochMs('r.expires_at'),
});

const HOLD = packing<Omit<HoldRecord, 'userId' | 'apiKeyId' | 'rides'>>({
  id: 'h.id',
  units: 'h.amount',
  own: 'h.own',
  extra: 'h.extra',
  status: 'h.status',
  settledUnits: 'h.settled_amount',
  expiresAt: epochMs('h.expires_at'),
  usage: 'h.usage',
});

/** A `PackedBalance`, with the spenders whose ids the subquery `spenders` gives, if any. */
export function balanceSql(spenders: string | false): string {
  if (!spenders) return `json_build_array(${BALANCE.sql}, null)`;
  return `json_build_array(${BALANCE.sql}, (
    select json_agg(${SPENDER.sql}) from ${spenders} spender(id) left join lateral (
      select * from plangate.spender_usage where account_id = b.account_id and meter = b.meter and spender_id = spender.id limit 1
    ) s on true
  ))`;
}

/** The tables beside the balances that a batch has to do with. */
export type Parts = Record<keyof Needs, boolean>;

/** For the row `q` of `ASKED`. Each `limit 1` keeps a join a look-up by key. */
export function snapshotPacking({ spenders, records, holds }: Parts): Packing<SnapshotRow> {
  const lookUp = (table: string, column: string, keys: string, row: string, fields: string): string => `(
    select json_agg(${fields}) from ${itemsSql(keys, 'text')} wanted(key),
      lateral (select * from plangate.${table} where ${column} = wanted.key limit 1) ${row}
  )`;
  return packing<SnapshotRow>({
    balance: `(select ${balanceSql(spenders && itemsSql('q.spenders', 'text'))} from plangate.balances b where b.account_id = q.account and b.meter = q.meter)`,
    standing: standingSql('q.account', { evenIfDeleted: true }),
    headcount: headcountSql('q.account', 'clock.counts_seats'),
    records: records ? lookUp('idempotency_records', 'key', 'q.records', 'r', RECORD.sql) : 'null',
    holds: holds ? lookUp('holds', 'id', 'q.holds', 'h', HOLD.sql) : 'null',
  });
}

const SNAPSHOT = snapshotPacking({ spenders: true, records: true, holds: true });

function heldOf(stored: Partial<Held> | null): Held {
  const { units = 0, own = 0, extra = 0, asOf = 0, until = null } = stored ?? {};
  return until === null && asOf === 0 ? NOTHING_HELD : { units, own, extra, asOf, until };
}

export function packRiding({ id, expiresAt, units, own, extra, userId, apiKeyId }: OpenHold): PackedHold {
  return [id, expiresAt, units, own, extra, userId ?? null, apiKeyId ?? null];
}

/** Whether the spender of the row `usage` has anything set aside in the balance of the row `balance`. */
export function isHoldingSql(balance: string, usage: string): string {
  return `((${usage}.holds ->> 'units')::bigint > 0 or exists (
    select from jsonb_array_elements(${balance}.riding_holds) hold
    where (hold ->> 2)::bigint > 0 and ${usage}.spender_id in (hold ->> 5, hold ->> 6)
  ))`;
}

function unpackRiding([id, expiresAt, units, own, extra, userId, apiKeyId]: PackedHold): OpenHold {
  return {
    id,
    expiresAt,
    units,
    own,
    extra,
    userId: userId ?? undefined,
    apiKeyId: apiKeyId ?? undefined,
    rides: true,
  };
}

function unpackSpender({ terms, periodId, used, debt, freshAt, windows, held }: Partial<SpenderRow>): StoredSpender {
  return {
    terms: { budget: terms?.[0] ?? null, joinedAt: terms?.[1] ?? null, seat: terms?.[2] ?? null },
    mark: terms?.[3] ?? null,
    state: {
      periodId: periodId ?? 0,
      freshAt: freshAt ?? 0,
      debt: debt ?? 0,
      tallies: windows ?? {},
      held: heldOf(held ?? null),
      used: used ?? 0,
    },
  };
}

/** For reading only: a member whose row was not loaded, since nothing of theirs counts. */
export function blankSpender(now: number, seat?: Seat): StoredSpender {
  return unpackSpender({ terms: [null, now, seat] });
}

/** A snapshot without idempotency records or holds. */
export function snapshotOf(
  packed: PackedBalance | null | undefined,
  standing: StandingFields | null,
  headcount: number | null,
): Snapshot {
  const row: Partial<BalanceRow> = packed ? BALANCE.unpack(packed[0]) : {};
  const spenders = new Map<string, StoredSpender>();
  for (const spender of packed?.[1]?.map((each) => SPENDER.unpack(each)) ?? [])
    spenders.set(spender.id, unpackSpender(spender));
  const period = { used: row.used ?? 0, end: row.periodEnd ?? null, seats: row.seats ?? undefined };
  const state = {
    periodId: row.periodId ?? 0,
    freshAt: row.freshAt ?? 0,
    debt: row.debt ?? 0,
    tallies: { period, ...row.windows },
    held: heldOf(row.held ?? null),
    otherUsed: row.otherUsed ?? 0,
    memberDebt: row.memberDebt ?? 0,
    planSince: row.planSince ?? 0,
    notified: row.notified ?? 0,
    lots: row.lots ?? [],
    riding: row.riding?.map(unpackRiding) ?? [],
    overage: row.overage ?? undefined,
  };
  return { version: row.version ?? null, state, standing, headcount, spenders, records: [], holds: [] };
}

export function unpackSnapshot(packed: PackedSnapshot): Snapshot {
  const { balance, standing, headcount, records, holds } = SNAPSHOT.unpack(packed);
  const snapshot = snapshotOf(balance, standing && STANDING.unpack(standing), headcount);
  if (records) snapshot.records = records.map((each) => RECORD.unpack(each));
  if (holds) snapshot.holds = holds.map((each) => HOLD.unpack(each));
  return snapshot;
}
