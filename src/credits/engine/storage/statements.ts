import { hasMarkSql, itemsSql, statementVariants, type RowList } from '../../../database/index.js';
import { fromEpochMs, standingIsCurrentSql } from '../../../plans/index.js';
import { ASKED, BALANCES, DAYS, ENTRIES, HOLDS, RECORDS, SPENDERS } from './changes.js';
import { headcountSql, snapshotPacking, type Parts } from './snapshots.js';

/** The subselects hide the values from the planner, which then keeps one generic plan. */
const CLOCK = '(select (select $1::bigint) as now, (select $2::boolean) as counts_seats) clock';

export const readStatement = statementVariants(
  'plangate_balances_read',
  (parts: Parts) => `select q.n, ${snapshotPacking(parts).sql} as snapshot from ${ASKED.sql(3)} q, ${CLOCK}`,
);

/** The rows of a parameter that belong to a balance which was saved. */
function ofSaved(list: Pick<RowList<never, never>, 'sql'>, parameter: number): string {
  return `${list.sql(parameter)} r where r.n = any((select list from saved_list)::integer[])`;
}

const KEYS_ARE_NEW = `
  and not exists (
    select from ${itemsSql('q.records', 'text')} wanted(key),
      lateral (select from plangate.idempotency_records where key = wanted.key limit 1) found
  )`;

const SPENDERS_ARE_THE_SAME = `
  and not exists (
    select from ${itemsSql('q.spender_marks')} spender
    where not ${hasMarkSql('memberships', 'user_id = item ->> 0 and org_id = q.account', 'item ->> 1')}
      and not ${hasMarkSql('api_keys', 'id = item ->> 0', 'item ->> 1')}
    offset 0
  )`;

/** What a snapshot from memory takes for granted beyond its balance's version. A device has no standing. */
function stillTrue({ records, spenders }: Parts): string {
  return `(q.org_mark is null or ${standingIsCurrentSql('q.account', 'q.org_mark', 'q.terms_mark')})
    and q.headcount is not distinct from ${headcountSql('q.account', 'clock.counts_seats')}
    ${records ? KEYS_ARE_NEW : ''} ${spenders ? SPENDERS_ARE_THE_SAME : ''}`;
}

const WRITE_ENTRIES = `
    ledger as (
      insert into plangate.ledger (account_id, meter, kind, amount, used_delta, extra_delta, debt_delta,
        user_id, api_key_id, reference, reason, usage, overage, created_at)
      select account, meter, kind, extra - used - debt, used, extra, debt,
        "user", key, reference, reason, usage, overage, ${fromEpochMs('at')}
      from ${ofSaved(ENTRIES, 4)}
    ), days as (
      insert into plangate.daily_usage as d
        (account_id, day, meter, user_id, api_key_id, rate, units, spends, quantity, rate_spends, overage)
      select account, date '1970-01-01' + day, meter, "user", key, rate, units, spends, quantity, uses, overage
      from ${ofSaved(DAYS, 5)}
      on conflict (account_id, day, meter, user_id, api_key_id, rate) do update
      set units = d.units + excluded.units, spends = d.spends + excluded.spends, overage = d.overage + excluded.overage,
        quantity = d.quantity + excluded.quantity, rate_spends = d.rate_spends + excluded.rate_spends
    )`;

const WRITE_SPENDERS = `
    spenders as (
      insert into plangate.spender_usage (account_id, meter, spender_id, period_id, used, debt, fresh_at, windows, holds)
      select account, meter, id, period, used, debt, fresh, coalesce(windows, '{}'), coalesce(held, '{}')
      from ${ofSaved(SPENDERS, 6)}
      on conflict (account_id, meter, spender_id) do update
      set period_id = excluded.period_id, used = excluded.used, debt = excluded.debt, fresh_at = excluded.fresh_at,
        windows = excluded.windows, holds = excluded.holds
    )`;

const WRITE_HOLDS = `
    holds as (
      select * from ${ofSaved(HOLDS, 7)}
    ), kept_holds as (
      insert into plangate.holds (id, account_id, meter, amount, own, extra, status, settled_amount, expires_at, user_id, api_key_id, usage)
      select id, account, meter, units, own, extra, status, settled, ${fromEpochMs('expires')}, "user", key, usage
      from holds where status <> 'gone'
      on conflict (id) do update
      set status = excluded.status, settled_amount = excluded.settled_amount, expires_at = excluded.expires_at
    ), gone_holds as (
      delete from plangate.holds
      where id = any(array(select id from holds where status = 'gone')) and exists (select from holds where status = 'gone')
    )`;

const INSERT_RECORDS = `
  insert into plangate.idempotency_records (key, fingerprint, hold_id, answer, expires_at)
  select key, fingerprint, hold, answer, ${fromEpochMs('expires')} from ${ofSaved(RECORDS, 8)}`;

const ADD_RECORDS = `new_records as (${INSERT_RECORDS} and is_new)`;

const CHANGE_RECORDS = `
    changed_records as (
      ${INSERT_RECORDS} and not is_new
      on conflict (key) do update
      set fingerprint = excluded.fingerprint, hold_id = excluded.hold_id, answer = excluded.answer, expires_at = excluded.expires_at
    )`;

/** Never run. It is for the parameters that a form of the statement has no other use for. */
const PARAMETER_TYPES = 'typed as (select $4::text, $5::text, $6::text, $7::text, $8::text)';

/**
 * There are few of these, since each connection keeps and plans every form that it meets. So `counts` stands for entries
 * and spenders, and `holds` also for records that change.
 */
export type WriteParts = Parts & { counts: boolean; answersLosers: boolean };

function furtherWrites({ counts, spenders, records, holds }: WriteParts): string {
  const writes = [counts && WRITE_ENTRIES, counts && spenders && WRITE_SPENDERS, records && ADD_RECORDS];
  if (holds) writes.push(WRITE_HOLDS, CHANGE_RECORDS);
  return writes.map((sql) => (sql ? `${sql},` : '')).join('');
}

function snapshotsOfLosers(parts: Parts): string {
  return `union all select q.n, null, ${snapshotPacking(parts).sql} from asked q, ${CLOCK}
    where q.n <> all((select list from saved_list)::integer[])`;
}

/**
 * Writes the drafts of many balances. Each is written whole if its row is still at the version that it was drafted from
 * and nobody has it locked; otherwise it has a fresh snapshot, or no answer. It waits for no balance, and with $9 only briefly
 * for anything else, such as an idempotency key that an open transaction has used on another meter.
 */
export const writeStatement = statementVariants(
  'plangate_balances_write',
  (parts: WriteParts) => `
    with asked as materialized (
      select * from ${BALANCES.sql(3)} q
      where (select case when $9::boolean then set_config('lock_timeout', '50', true) else '' end) is not null
    ), saved as (
      update plangate.balances b
      set period_id = q.period, period_end = ${fromEpochMs('q."end"')}, used = q.used, seats = q.seats,
        windows = coalesce(q.windows, '{}'), other_used = q.other, debt = q.debt, member_debt = q.owed,
        fresh_at = q.fresh, plan_since = q.since, notified = q.notified, lots = coalesce(q.lots, '[]'),
        holds = coalesce(q.held, '{}'), riding_holds = q.riding, overage = q.overage, overage_due = ${fromEpochMs('q.due')}
      from asked q, ${CLOCK}, lateral (
        select ctid as place from plangate.balances
        where account_id = q.account and meter = q.meter and xmin = q.version
        limit 1 for no key update skip locked
      ) locked
      where b.ctid = locked.place and (not q.from_memory or ${stillTrue(parts)})
      returning q.n, b.xmin as version
    ), saved_list as materialized (
      select array(select n from saved) as list
    ), ${furtherWrites(parts)} ${PARAMETER_TYPES}
    select n, version::text, null::json as snapshot from saved
    ${parts.answersLosers ? snapshotsOfLosers(parts) : ''}`,
);
