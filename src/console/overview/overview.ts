import { Injectable } from '@nestjs/common';
import { Clock, sum } from '../../common/index.js';
import { Database, firstRow, rows } from '../../database/index.js';
import { daySql, lastDays } from '../period.js';
import { HeaviestOrgs } from './heaviest-orgs.js';
import type { OpenProblemView, OverviewView } from './overview.views.js';
import { readRevenue } from './revenue.js';

type Counts = Pick<OverviewView, 'paying' | 'trialing' | 'pastDue' | 'unpriced' | 'organizations'>;
type DayCount = { day: number; count: number };

function deletedSql(orgId: string): string {
  return `select from plangate.organizations where id = ${orgId} and deleted_at is not null`;
}

const COUNTS = `
  with subscribers as materialized (
    select org_id, subscription->>'status' as status, subscription @> '{"collectionPaused": true}' as paused
    from plangate.plan_terms t
    where subscription->>'status' in ('active', 'trialing', 'past_due', 'unpaid')
      and not exists (${deletedSql('t.org_id')})
  )
  select count(*) filter (where status = 'active' and not paused)::int as paying,
    count(*) filter (where status in ('past_due', 'unpaid'))::int as "pastDue",
    (count(*) filter (where status = 'trialing') + (
      select count(*) from plangate.plan_grants g where source = 'trial' and ends_at > $1
        and not exists (select from subscribers where org_id = g.org_id)
        and not exists (${deletedSql('g.org_id')})
    ))::int as trialing,
    (
      select count(*)::int from (
        select org_id from subscribers where status in ('active', 'past_due')
        except select org_id from plangate.recurring_revenue
      ) unread
    ) as unpriced,
    (select count(*)::int from plangate.organizations where deleted_at is null) as organizations
  from subscribers`;

const SIGN_UPS = `select ${daySql('created_at')} as day, count(*)::int from plangate.users group by 1`;

const PROBLEMS = `
  select p.org_id as "orgId", o.name, p.code, p.message, p.since, count(*) over ()::int as total
  from plangate.billing_problems p join plangate.organizations o on o.id = p.org_id and o.deleted_at is null
  order by p.since desc, p.org_id limit 50`;

/** The state of the business, from what is stored: it asks Stripe nothing. */
@Injectable()
export class Overview {
  constructor(
    private readonly database: Database,
    private readonly heaviestOrgs: HeaviestOrgs,
    private readonly clock: Clock,
  ) {}

  async read(days: number): Promise<OverviewView> {
    const { manager } = this.database;
    const now = this.clock.now();
    const period = lastDays(days, now);
    // Three statements at a time, so that the guards keep most of the pool.
    const readPeople = async (): Promise<[Counts | undefined, DayCount[]]> => [
      await firstRow<Counts>(manager, COUNTS, [now]),
      await rows<DayCount>(manager, SIGN_UPS, [period.start]),
    ];
    const [revenue, [counts, joined], heaviest] = await Promise.all([
      readRevenue(manager, period),
      readPeople(),
      this.heaviestOrgs.read(),
    ]);
    const problems = await rows<OpenProblemView & { total: number }>(manager, PROBLEMS);

    const signUps = new Map(joined.map(({ day, count }) => [day, count]));
    const users = sum(joined, ({ count }) => count);
    const churned = sum(Object.values(revenue.losses), (count) => count);
    return {
      mrr: revenue.mrr(),
      usageRevenue: revenue.usage(),
      ...(counts as Counts),
      users,
      signUps: users - (signUps.get(-1) ?? 0),
      churned,
      churnRate: churned && churned / revenue.payers,
      days: period.dates.map((date, day) => ({
        date,
        mrr: revenue.mrr(day),
        usageRevenue: revenue.usage(day),
        signUps: signUps.get(day) ?? 0,
        churned: revenue.losses[day] ?? 0,
      })),
      heaviest,
      problems: problems.map(({ total: _total, ...problem }) => problem),
      problemCount: problems[0]?.total ?? 0,
    };
  }
}
