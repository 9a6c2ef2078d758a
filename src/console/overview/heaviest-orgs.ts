import { Injectable } from '@nestjs/common';
import { Clock } from '../../common/index.js';
import { amountSql } from '../../credits/index.js';
import { Database, Jobs, rows } from '../../database/index.js';
import { dateOf, lastDays } from '../period.js';
import type { HeavyUserView } from './overview.views.js';

const DAYS = 30;
const SHOWN = 10;
const CANDIDATES = 100;

function leadersSince(day: string): string {
  return `
    select top.account_id from plangate.meters m, lateral (
      select account_id from plangate.daily_usage
      where day >= ${day} and meter = m.id collate "C" and starts_with(account_id, 'org_')
      group by 1 order by sum(units) desc limit ${CANDIDATES}
    ) top`;
}

const COUNT = `
  with older as (delete from plangate.usage_leaders where counted_on <> $2)
  insert into plangate.usage_leaders values ($2, array(${leadersSince('$1')}))
  on conflict (counted_on) do update set org_ids = excluded.org_ids`;

const READ = `
  select "orgId", name, meter, amount from (
    select o.id as "orgId", o.name, u.meter, ${amountSql('u.units')} as amount,
      row_number() over (partition by u.meter order by u.units desc, o.id) as place
    from (
      select account_id, meter, sum(units) as units from plangate.daily_usage
      where account_id = any($3::text[] || array(${leadersSince('$2')})) and day >= $1 group by 1, 2
    ) u
    join plangate.organizations o on o.id = u.account_id and o.deleted_at is null
    join plangate.meters m on m.id = u.meter collate "default"
    where u.units > 0
  ) ranked where place <= ${SHOWN} order by meter, place`;

/**
 * The organisations that used the most in 30 days. Summing everybody's month is too slow for a request, so a routine
 * picks the candidates each hour. A request adds those who lead since that day, and sums the candidates exactly.
 */
@Injectable()
export class HeaviestOrgs {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    jobs: Jobs,
  ) {
    jobs.schedule('console:usage-leaders', '2 * * * *', () =>
      database.manager.query(COUNT, [this.firstDay(), dateOf(clock.now())]),
    );
  }

  async read(): Promise<HeavyUserView[]> {
    const { manager } = this.database;
    const first = this.firstDay();
    const [counted] = await rows<{ day: string; ids: string[] }>(
      manager,
      `select to_char(counted_on, 'YYYY-MM-DD') as day, org_ids as ids from plangate.usage_leaders
       where counted_on >= $1 order by counted_on desc limit 1`,
      [first],
    );
    return rows(manager, READ, [first, counted?.day ?? first, counted?.ids ?? []]);
  }

  private firstDay(): string {
    return dateOf(lastDays(DAYS, this.clock.now()).start);
  }
}
