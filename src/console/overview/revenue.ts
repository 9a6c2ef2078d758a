import type { EntityManager } from 'typeorm';
import { firstRow, rows } from '../../database/index.js';
import { daySql, type Period } from '../period.js';

type Money = Record<string, number>;

interface Sum {
  day: number;
  currency: string;
  amount: number;
}

/** Money for usage, as rows of `currency, amount, created_at`. A pack counts as far as it has not been refunded. */
const USAGE_SALES = `
  select currency, amount::float8 * credited / units as amount, created_at from plangate.pack_purchases
  where credited > 0
  union all
  select i.currency, line.amount, created_at from plangate.overage_invoices i, jsonb_to_recordset(lines) line(amount numeric)
  where status in ('paid', 'handed-over')`;

// No sync follows the deletion of an organisation, so that ends its revenue here.
const SPANS = `
  select r.org_id, r.currency, r.monthly, r.since, least(r.until, gone.deleted_at) as until
  from plangate.recurring_revenue r
  left join (select id, deleted_at from plangate.organizations where deleted_at is not null) gone on gone.id = r.org_id
  where r.monthly > 0 and coalesce(r.until, 'infinity') >= $1`;

const RECURRING = `
  with spans as materialized (${SPANS}), payers as materialized (
    select max(coalesce(until, 'infinity')) as until from spans group by org_id
  )
  select (select json_agg(c) from (
      select day, currency, sum(amount) as amount from (
        select ${daySql('since')} as day, currency, monthly as amount from spans
        union all select ${daySql('until')}, currency, -monthly from spans where until is not null
      ) changes group by 1, 2
    ) c) as changes,
    (select json_object_agg(day, count) from (
      select ${daySql('until')} as day, count(*) from payers where until >= $1 and until < 'infinity' group by 1
    ) l) as losses,
    (select count(*)::int from payers where until >= $1) as payers`;

const USAGE = `
  select ${daySql('created_at')} as day, currency, sum(amount) as amount
  from (${USAGE_SALES}) sales where created_at >= $1 group by 1, 2`;

function totalOf(sums: Sum[], counts: (day: number) => boolean): Money {
  const totals = new Map<string, number>();
  for (const { day, currency, amount } of sums) {
    if (counts(day)) totals.set(currency, (totals.get(currency) ?? 0) + amount);
  }
  const rounded = [...totals].map(([currency, amount]) => [currency, Math.round(amount)] as const);
  return Object.fromEntries(rounded.filter(([, amount]) => amount !== 0));
}

interface Revenue {
  /** At the end of a day of the period. Default: now. */
  mrr(day?: number): Money;
  /** On a day of the period. Default: on all of them. */
  usage(day?: number): Money;
  /** By day, the organisations that last paid then. */
  losses: Record<number, number>;
  /** How many paid at some time in the period. */
  payers: number;
}

export async function readRevenue(manager: EntityManager, { start }: Period): Promise<Revenue> {
  type Recurring = { changes: Sum[] | null; losses: Revenue['losses'] | null; payers: number };
  const { changes, losses, payers } = (await firstRow<Recurring>(manager, RECURRING, [start])) as Recurring;
  const sales = await rows<Sum>(manager, USAGE, [start]);
  return {
    mrr: (until = Infinity) => totalOf(changes ?? [], (day) => day <= until),
    usage: (only) => totalOf(sales, (day) => only === undefined || day === only),
    losses: losses ?? {},
    payers,
  };
}
