import { balanceSql, headcountSql, type PackedBalance } from '../../credits/index.js';
import {
  hasMarkOrNoneSql,
  hasMarkSql,
  markSql,
  packing,
  rowList,
  statementVariants,
  type Packed,
  type Packing,
} from '../../database/index.js';
import { foreignFactsSql, wasNamedSql } from '../../foreign-sign-in/index.js';
import {
  claimCountsSql,
  epochMs,
  fromEpochMs,
  orgIdSql,
  standingIsCurrentSql,
  standingField,
} from '../../plans/index.js';
import { IMPLIED_ORG, READS_BALANCES, USAGE, type Facts, type CredentialFacts, type FactsQuery } from './facts.js';

export interface Lookup extends FactsQuery {
  wantsSpenders: boolean;
  /** What an earlier look-up found. It is sent again only if it has changed. */
  known?: Facts;
  /** Balances not to send, as long as `known` is true: a meter's id, alone or with the version to leave out. */
  knownBalances?: string[];
}

export interface Found {
  n: number;
  /** Whether `known` is still true. */
  isCurrent: boolean;
  /** Set otherwise, if the credential exists. */
  caller: Packed<Facts> | null;
  balances: [meter: string, balance: PackedBalance | null][] | null;
  headcount: number | null;
  resources: Record<string, number> | null;
}

/** What any look-up of a batch needs. The rest is left out of its statement. */
export type FactParts = Record<'foreign' | 'implied' | 'resources' | 'balances' | 'spenders' | 'headcount', boolean>;

export const LOOKUPS = rowList<Lookup, number>({
  n: ['integer', (_, n) => n],
  credential: ['text', ({ credential }) => (typeof credential === 'string' ? credential : null)],
  org: ['text', ({ org }) => org],
  usage: ['integer', ({ usage }) => usage],
  wants_spenders: ['boolean', ({ wantsSpenders }) => wantsSpenders],
  user_id: ['text', ({ known }) => known?.credential.userId],
  credential_mark: ['text', ({ known }) => known?.marks.credential],
  user_mark: ['text', ({ known }) => known?.marks.user],
  org_id: ['text', ({ known }) => known?.orgId],
  membership_mark: ['text', ({ known }) => known?.marks.membership],
  org_mark: ['text', ({ known }) => known?.standing?.orgMark],
  terms_mark: ['text', ({ known }) => known?.standing?.termsMark],
  known_balances: ['jsonb', ({ knownBalances }) => knownBalances],
  policy_mark: ['text', ({ known }) => known?.marks.signInPolicy],
  key_id: ['text', ({ known }) => (known?.credential.isKey ? known.credential.id : null)],
  was_only_org: ['boolean', ({ org, known }) => (org === IMPLIED_ORG && known?.credential.orgId === null) || null],
  external_id: ['text', ({ credential }) => (typeof credential === 'string' ? null : credential.externalId)],
  external_org: ['text', ({ credential }) => (typeof credential === 'string' ? null : credential.org?.externalId)],
});

const callerFields = (hasForeign: boolean): Packing<Facts> =>
  packing<Facts>({
    credential: packing<CredentialFacts>({
      id: 'c.id',
      userId: 'c.user_id',
      isKey: 'c.is_key',
      expiresAt: epochMs('c.expires_at'),
      lastUsedAt: epochMs('c.last_used_at'),
      orgId: 'c.org_id',
      scopes: 'c.scopes',
      budgeted: 'c.budgeted',
      ssoOrgId: 'c.sso_org_id',
    }),
    user: packing<Facts['user']>({
      email: 'u.email',
      name: 'u.name',
      emailVerified: 'u.email_verified',
      disabled: 'u.disabled_at is not null',
      twoFactorEnabled: 'u.two_factor_enabled',
    }),
    foreign: hasForeign ? `case when q.external_id is not null then ${foreignFactsSql('u', 'claimed')} end` : 'null',
    orgId: 'target.id',
    role: 'm.role',
    memberBudgeted: 'm.budgets is not null',
    unseated: 'm.seat is false',
    addons: 'm.addons',
    standing: standingField('m.org_id'),
    signInPolicy: 'p.rules',
    marks: packing<Facts['marks']>({
      credential: 'c.mark',
      user: 'u.mark',
      membership: 'm.mark',
      signInPolicy: 'p.mark',
    }),
  });

/** Every form of the statement has the same fields. */
export const CALLER_FIELDS = callerFields(false);

function onlyOrgSql(usable: string): string {
  return `(select min(org_id) from (select org_id from plangate.memberships ms where ${usable} limit 2) own having count(*) = 1)`;
}

/** Whether reading the caller again would find what is known. A slug never passes to another organisation. */
function isCurrentSql({ implied }: Pick<FactParts, 'implied'>): string {
  return `q.user_id is not null
    and case when q.key_id is null then ${hasMarkSql('sessions', 'id = q.credential', 'q.credential_mark')}
      else ${hasMarkSql('api_keys', 'hash = q.credential', 'q.credential_mark')} end
    and ${hasMarkSql('users', 'id = q.user_id', 'q.user_mark')}
    and (q.org_id is null or (
      ${hasMarkSql('memberships', 'user_id = q.user_id and org_id = q.org_id', 'q.membership_mark')}
      and ${standingIsCurrentSql('q.org_id', 'q.org_mark', 'q.terms_mark')}
      and ${hasMarkOrNoneSql('sign_in_policies', 'org_id = q.org_id', 'q.policy_mark')}
      ${implied ? `and (q.was_only_org is null or ${onlyOrgSql('ms.user_id = q.user_id')} is not null)` : ''}
    ))`;
}

/** Whoever has left an organisation at their provider gets no more tokens that name it. */
const FOREIGN_LIMIT = `and (q.external_id is null or ms.org_id = claimed.id or not ${wasNamedSql('ms')})`;

const FOREIGN_CALLER = `
      union all
      select id, id, null, null, null, null, false, null, false, null from plangate.users where external_id = q.external_id`;

const CLAIMED_ORG = `
    left join lateral (
      select id, deleted_at from plangate.organizations where q.external_org is not null and external_id = q.external_org
      order by deleted_at desc limit 1
    ) claimed on true`;

/** Each `limit 1` keeps a join a look-up by key. */
function callerSql({ foreign, implied }: FactParts): string {
  const ifForeign = (sql: string): string => (foreign ? sql : '');
  const usable = `ms.user_id = c.user_id ${ifForeign(FOREIGN_LIMIT)}`;
  return `
    select ${callerFields(foreign).sql} as caller, c.user_id, case when c.is_key then c.id end as key_id, m.org_id
    from (
      select id, user_id, expires_at, last_active_at as last_used_at, null::text as org_id, null::text[] as scopes,
        false as budgeted, sso_org_id, false as is_key, ${markSql('s')} as mark
      from plangate.sessions s where id = q.credential
      union all
      select id, user_id, expires_at, last_used_at, org_id, permissions, budgets is not null, sso_org_id, true, ${markSql('k')}
      from plangate.api_keys k where hash = q.credential
      ${ifForeign(FOREIGN_CALLER)}
      limit 1
    ) c
    cross join lateral (
      select id, email, name, email_verified, disabled_at, two_factor_enabled, metadata, ${markSql('users')} as mark
      from plangate.users where id = c.user_id limit 1
    ) u
    ${ifForeign(CLAIMED_ORG)}
    cross join lateral (
      select case when q.org <> '' or q.org is null then ${orgIdSql('q.org')}
        ${ifForeign('when q.external_org is not null then claimed.id')}
        ${implied ? `else coalesce(c.org_id, ${onlyOrgSql(usable)})` : ''} end as id
      limit 1
    ) target
    left join lateral (
      select org_id, role, budgets, seat, addons, ${markSql('ms')} as mark
      from plangate.memberships ms where ${usable} and org_id = target.id limit 1
    ) m on true
    left join lateral (
      select json_build_object('requireSso', require_sso, 'requireTwoFactor', require_two_factor) as rules, ${markSql('sp')} as mark
      from plangate.sign_in_policies sp where org_id = target.id limit 1
    ) p on true`;
}

const SPENDERS = `unnest(case when q.wants_spenders then array_remove(array[member.user_id, member.key_id], null) end)`;

const IS_KNOWN_BALANCE = `q.known_balances ?| array[b.meter, b.meter || ' ' || b.xmin::text]`;

function balancesSql({ spenders }: FactParts): string {
  const isKnown = `known.is_current and ${IS_KNOWN_BALANCE}`;
  return `(
    select json_agg(json_build_array(b.meter, case when (${isKnown}) is not true then ${balanceSql(spenders && SPENDERS)} end))
    from plangate.balances b where b.account_id = member.org_id
  )`;
}

const whereAsked = (bits: number, sql: string): string =>
  `case when member.org_id is not null and q.usage & ${bits} > 0 then ${sql} end`;

/** All that the four guards need, for many requests at once. The subselect hides the time, so one plan serves for all. */
export const factsStatement = statementVariants('plangate_access_facts', (parts: FactParts) => {
  const claims = claimCountsSql('member.org_id', fromEpochMs('clock.now'));
  const either = (column: string): string =>
    `case when known.is_current then q.${column} else fresh.${column} end as ${column}`;
  return `
    select q.n, known.is_current as "isCurrent", fresh.caller,
      ${parts.balances ? whereAsked(READS_BALANCES, balancesSql(parts)) : 'null'} as balances,
      ${parts.headcount ? whereAsked(READS_BALANCES, headcountSql('member.org_id', 'true')) : 'null'}::integer as headcount,
      ${parts.resources ? whereAsked(USAGE.resources, claims) : 'null'} as resources
    from ${LOOKUPS.sql(1)} q
    cross join (select (select $2::bigint) as now) clock
    cross join lateral (select ${isCurrentSql(parts)} as is_current offset 0) known
    left join lateral (${callerSql(parts)} where not known.is_current limit 1) fresh on true
    cross join lateral (select ${['user_id', 'key_id', 'org_id'].map(either).join(', ')}) member`;
});

const BALANCES_ARE_KNOWN = `
  and (q.known_balances is null or (
    select count(*) = jsonb_array_length(q.known_balances) and bool_and(${IS_KNOWN_BALANCE}) is not false
    from plangate.balances b where b.account_id = q.org_id
  ))`;

/** For look-ups that know all that they ask for. It gives no row unless one of them is out of date. */
export const changesStatement = statementVariants(
  'plangate_access_changes',
  (parts: Pick<FactParts, 'implied' | 'balances'>) => `
    select from ${LOOKUPS.sql(1)} q
    where (${isCurrentSql(parts)} ${parts.balances ? BALANCES_ARE_KNOWN : ''}) is not true`,
);
