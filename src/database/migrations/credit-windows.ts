import { SqlMigration } from './sql-migration.js';

export class CreditWindows1797830600000 extends SqlMigration {
  readonly name = 'CreditWindows1797830600000';

  protected readonly sql = `
    -- Version 0.1.0 cannot write a balance without this column, nor read one whose holds are no list.
    -- So a replica of it that still runs fails rather than miscounts.
    alter table plangate.balances drop version,
      alter holds set default '{}',
      add seats integer,
      add windows jsonb not null default '{}',
      add other_used bigint not null default 0 check (other_used >= 0),
      add member_debt bigint not null default 0 check (member_debt >= 0),
      add fresh_at bigint not null default 0,
      add plan_since bigint not null default 0,
      add riding_holds jsonb;

    alter table plangate.spender_usage
      add debt bigint not null default 0 check (debt >= 0),
      add fresh_at bigint not null default 0,
      add windows jsonb not null default '{}',
      add holds jsonb not null default '{}';

    -- Apart from a few that ride on their balance, every open hold is a row here. Balances and spenders keep the sums.
    alter table plangate.holds drop constraint holds_amount_check, add check (amount >= 0),
      add own bigint not null default 0, add extra bigint not null default 0, add usage jsonb,
      set (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 10000);
    create index on plangate.holds (account_id, meter, expires_at) where status = 'open';

    insert into plangate.holds (id, account_id, meter, amount, status, expires_at, user_id, api_key_id)
    select h.id, b.account_id, b.meter, h.amount, 'open', to_timestamp(h."expiresAt" / 1000.0), h."userId", h."apiKeyId"
    from plangate.balances b,
      jsonb_to_recordset(b.holds) h(id text, amount bigint, "expiresAt" bigint, "userId" text, "apiKeyId" text)
    on conflict do nothing;

    -- The sums of the holds that are open at a moment: all of a balance's, or one spender's.
    create function plangate.count_holds(account text, meter text, spender text, moment bigint) returns jsonb
    language sql stable as $$
      select jsonb_build_object(
        'units', coalesce(sum(h.amount), 0), 'own', coalesce(sum(h.own), 0), 'extra', coalesce(sum(h.extra), 0),
        'until', (date_part('epoch', min(h.expires_at)) * 1000)::bigint, 'asOf', $4
      )
      from plangate.holds h
      where h.account_id = $1 and h.meter = $2 and h.status = 'open' and h.expires_at > to_timestamp($4 / 1000.0)
        and ($3 is null or $3 in (h.user_id, h.api_key_id))
    $$;

    -- Sums that have run out are counted afresh by whoever reads them next.
    update plangate.balances set holds = case when holds = '[]' then '{}' else '{"until": 0}' end::jsonb;
    insert into plangate.spender_usage (account_id, meter, spender_id, period_id, used, holds)
    select distinct account_id, meter, spender, 0, 0, '{"until": 0}'::jsonb
    from plangate.holds, unnest(array[user_id, api_key_id]) spender where status = 'open' and spender is not null
    on conflict (account_id, meter, spender_id) do update set holds = excluded.holds;

    alter table plangate.ledger add usage jsonb;

    -- An empty rate is a plain amount. A spend counts in rate_spends of each of its rates, and in spends of one.
    alter table plangate.daily_usage
      add rate text collate "C" not null default '',
      add quantity numeric not null default 0,
      add rate_spends bigint not null default 0,
      drop constraint daily_usage_pkey,
      add primary key (account_id, day, meter, user_id, api_key_id, rate);

    alter table plangate.plan_terms add seats integer check (seats >= 0);

    -- So that one row tells whether an organisation's plan is as it was, whoever has changed its grants.
    insert into plangate.plan_terms (org_id) select distinct org_id from plangate.plan_grants on conflict do nothing;
    create function plangate.touch_plan_terms() returns trigger language plpgsql as $$
      begin
        if tg_op <> 'DELETE' then
          insert into plangate.plan_terms (org_id) values (new.org_id) on conflict do nothing;
        end if;
        update plangate.plan_terms set org_id = org_id where org_id in (old.org_id, new.org_id);
        return null;
      end
    $$;
    create trigger touch_plan_terms after insert or update or delete on plangate.plan_grants
      for each row execute function plangate.touch_plan_terms();

    -- A count holds until lapses_at, which is no later than the first of its claims' ends.
    alter table plangate.resource_claims add expires_at timestamptz;
    alter table plangate.resource_usage add lapses_at timestamptz;

    create function plangate.count_claims(org text, resource text, moment timestamptz) returns bigint
    language sql stable as $$
      select coalesce(sum(quantity), 0)::bigint from (
        select max(c.quantity) as quantity from plangate.resource_claims c
        where c.org_id = $1 and c.resource = $2 and (c.expires_at is null or c.expires_at > $3) group by c.id
      ) ids
    $$;
  `;
}
