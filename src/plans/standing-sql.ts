import { hasMarkOrNoneSql, hasMarkSql, markSql, packing, type Packed, type Packing } from '../database/index.js';
import type { StandingFields } from './standing.js';

export type StandingRow = Packed<StandingFields>;

export function epochMs(column: string): string {
  return `(date_part('epoch', ${column}) * 1000)::bigint`;
}

export function fromEpochMs(value: string): string {
  return `to_timestamp(${value} / 1000.0)`;
}

export const STANDING = packing<StandingFields>({
  id: 'o.id',
  slug: 'o.slug',
  name: 'o.name',
  createdAt: epochMs('o.created_at'),
  grants: `(
    select json_agg(json_build_array(g.source, g.plan, ${epochMs('g.ends_at')}))
    from plangate.plan_grants g where g.org_id = o.id
  )`,
  anchor: epochMs('t.anchor'),
  freeAllowance: 't.free_allowance',
  overrides: 't.overrides',
  deleted: 'o.deleted_at is not null',
  seats: 't.seats',
  paying: 't.paying',
  spending: 't.spending',
  purchase: 't.purchase',
  orgMark: markSql('o'),
  termsMark: markSql('t'),
});

/** A subquery that gives the `StandingRow` of the organisation whose id is the SQL expression `orgId`. */
export function standingSql(orgId: string, { evenIfDeleted = false } = {}): string {
  return `(
    select ${STANDING.sql}
    from plangate.organizations o left join plangate.plan_terms t on t.org_id = o.id
    where o.id = ${orgId} ${evenIfDeleted ? '' : 'and o.deleted_at is null'}
  )`;
}

/** The same as a field of another packing. */
export function standingField(orgId: string): Packing<StandingFields> {
  return { ...STANDING, sql: standingSql(orgId) };
}

/** Whether a standing that was read with these marks is still true. A trigger writes the terms' row with every grant. */
export function standingIsCurrentSql(orgId: string, orgMark: string, termsMark: string): string {
  return `${hasMarkSql('organizations', `id = ${orgId}`, orgMark)}
    and ${hasMarkOrNoneSql('plan_terms', `org_id = ${orgId}`, termsMark)}`;
}

/** An SQL expression for the id behind `reference`, which is an id or a slug. */
export function orgIdSql(reference: string): string {
  return `case when strpos(${reference}, '_') > 0 then ${reference}
    else (select org_id from plangate.org_slugs where slug = lower(${reference})) end`;
}

/** Checked before a look-up, so that one odd reference cannot fail the statement that it shares with others. */
export function isOrgReference(reference: unknown): reference is string {
  return typeof reference === 'string' && /^[\w-]{1,64}$/.test(reference);
}
