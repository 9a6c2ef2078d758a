import { Injectable } from '@nestjs/common';
import { Clock } from '../../common/index.js';
import { amountSql } from '../../credits/index.js';
import { Database, rows } from '../../database/index.js';
import { claimCountsSql, Standing, STANDING, standingSql, type Catalog, type StandingRow } from '../../plans/index.js';
import { dateOf, lastDays } from '../period.js';
import { DAYS_OF_USE, lossesOf, type Loss, type Situation } from './effects.js';

const PAGE = 2000;

const ORGANIZATIONS = `
  select org.id, ${standingSql('org.id')} as standing, ${claimCountsSql('org.id', '$2')} as claims,
    (select count(*)::int from plangate.memberships where org_id = org.id) as members,
    (select count(*)::int from plangate.invitations where org_id = org.id and expires_at > $2) as invitations,
    (
      select json_agg(${standingSql('m.org_id')}) from plangate.memberships m
      where m.role = 'owner' and m.org_id <> org.id and m.user_id = (
        select user_id from plangate.memberships where org_id = org.id and role = 'owner' order by created_at limit 1
      )
    ) as "alsoOwned",
    used.spent, coalesce(used.keys, 0) as keys
  from plangate.organizations org, lateral (
    select json_object_agg(u.meter, ${amountSql('u.units')}) as spent, max(u.keys)::int as keys from (
      select meter, sum(units) as units, count(distinct nullif(api_key_id, '')) as keys
      from plangate.daily_usage where account_id = org.id and day >= $3 group by 1
    ) u join plangate.meters m on m.id = u.meter collate "default"
  ) used
  where org.id > $1 and org.deleted_at is null order by org.id limit ${PAGE}`;

interface Row {
  id: string;
  standing: StandingRow;
  claims: Record<string, number> | null;
  members: number;
  invitations: number;
  alsoOwned: (StandingRow | null)[] | null;
  spent: Record<string, number> | null;
  keys: number;
}

interface AffectedOrg extends Omit<Loss, 'kind' | 'id'> {
  id: string;
  slug: string | null;
  name: string;
  /** Its present plan. */
  plan: string;
}

export interface CatalogEffect extends Pick<Loss, 'kind' | 'id'> {
  count: number;
  organizations: AffectedOrg[];
}

export interface CatalogReport {
  checked: number;
  affected: number;
  /** The widest first. */
  effects: CatalogEffect[];
}

/** Says whom a new catalog would affect. It changes nothing. */
@Injectable()
export class CatalogDiff {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  async compare(present: Catalog, next: Catalog): Promise<CatalogReport> {
    const now = this.clock.now();
    const effects = new Map<string, CatalogEffect>();
    let [checked, affected] = [0, 0];
    for await (const row of this.organizations(now)) {
      const others = (row.alsoOwned ?? []).filter((each) => each !== null);
      const under = (catalog: Catalog): Situation => {
        const standingOf = (packed: StandingRow): Standing => new Standing(catalog, STANDING.unpack(packed), +now);
        return { catalog, standing: standingOf(row.standing), owned: others.map(standingOf) };
      };
      const counts = { ...row.claims, members: row.members + row.invitations, organizations: others.length + 1 };
      const before = under(present);
      const losses = lossesOf(before, under(next), { ...row, counts, spent: row.spent ?? {} });

      checked++;
      if (losses.length > 0) affected++;
      const { slug, name } = before.standing.row;
      for (const { kind, id, ...figures } of losses) {
        const effect = effects.get(`${kind} ${id}`) ?? { kind, id, count: 0, organizations: [] };
        effect.count = effect.organizations.push({ id: row.id, slug, name, plan: before.standing.plan.id, ...figures });
        effects.set(`${kind} ${id}`, effect);
      }
    }
    return { checked, affected, effects: [...effects.values()].sort((a, b) => b.count - a.count) };
  }

  private async *organizations(now: Date): AsyncGenerator<Row> {
    const firstDay = dateOf(lastDays(DAYS_OF_USE, now).start);
    for (let after: string | undefined = ''; after !== undefined;) {
      const page: Row[] = await rows(this.database.manager, ORGANIZATIONS, [after, now, firstDay]);
      yield* page;
      after = page[PAGE - 1]?.id;
    }
  }
}
