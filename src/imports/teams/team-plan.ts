import { newId, roleAtLeast } from '../../common/index.js';
import { columnsOf, rows, type Transaction } from '../../database/index.js';
import { IS_TRUSTED } from '../batch-plan.js';
import type { Member, Team } from './gathered-teams.js';

type Joiner = Member & { userId: string };

interface PlannedTeam {
  orgId: string;
  team: Team;
  joiners: Joiner[];
  /** For a team that is not there yet. */
  founder?: Joiner;
  /** Where it is not linked yet. */
  customerId?: string;
}

export interface TeamPlan {
  teams: PlannedTeam[];
  warnings: [row: number, message: string][];
}

interface StoredTeam {
  orgId: string | null;
  deleted: boolean | null;
  orgCustomerId: string | null;
  customerOrgId: string | null;
}

const STORED_TEAMS = `
  select o.id as "orgId", o.deleted_at is not null as deleted,
    (select customer_id from plangate.billing_customers where org_id = o.id) as "orgCustomerId",
    (select org_id from plangate.billing_customers where customer_id = given.customer_id) as "customerOrgId"
  from unnest($1::text[], $2::text[]) with ordinality given(external_id, customer_id, n)
  left join lateral (
    select id, deleted_at from plangate.organizations where external_id = given.external_id
    order by deleted_at nulls first limit 1
  ) o on true
  order by given.n`;

// The audit log remembers a member who has since been removed, so a repeat does not let them back in.
const STORED_MEMBERS = `
  select u.id as "userId", ${IS_TRUSTED} as trusted, given.org_id is not null and (
    (select true from plangate.memberships where user_id = u.id and org_id = given.org_id) or
    (select true from plangate.audit_log where user_id = u.id and org_id || '' = given.org_id limit 1)
  ) is true as "hasJoined"
  from unnest($1::text[], $2::text[]) with ordinality given(email, org_id, n)
  left join lateral (select id, email_verified from plangate.users where email = given.email limit 1) u on true
  order by given.n`;

const WARNINGS = {
  untrusted:
    'Someone signed up with these addresses and has not verified them, so they joined no team. Import again once they have.',
  promoted: 'These users are made owners, because their teams have no owner who can sign in.',
  customer: "The Stripe customer of these users' team was not linked: it, or the team, is linked otherwise.",
};

/** The first of the highest rank, among those who can sign in if there are any. */
function founderAmong(joiners: Joiner[]): Joiner {
  const open = joiners.filter(({ disabled }) => !disabled);
  return (open.length > 0 ? open : joiners).reduce((best, next) => (roleAtLeast(best.role, next.role) ? best : next));
}

/** Decides what the teams need from what is stored, and writes nothing. In a dry run their new users are not stored. */
export async function planTeams(tx: Transaction, teams: Team[], dryRun = false): Promise<TeamPlan> {
  const plan: TeamPlan = { teams: [], warnings: [] };
  const storedTeams = await rows<StoredTeam>(
    tx,
    STORED_TEAMS,
    columnsOf(teams.map((team) => [team.externalId, team.customerId])),
  );
  const keys = teams.flatMap(({ members }, index) =>
    [...members.keys()].map((email) => [email, storedTeams[index]?.orgId]),
  );
  type StoredMember = { userId: string | null; trusted: boolean; hasJoined: boolean };
  const storedMembers = (await rows<StoredMember>(tx, STORED_MEMBERS, columnsOf(keys))).values();

  for (const [index, team] of teams.entries()) {
    const stored = storedTeams[index] as StoredTeam;
    const members = [...team.members.values()];
    const joiners = members.flatMap((member): Joiner[] => {
      const { userId, trusted, hasJoined } = storedMembers.next().value as StoredMember;
      if (userId && !trusted && !hasJoined) plan.warnings.push([member.row, WARNINGS.untrusted]);
      return (userId ? trusted && !hasJoined : dryRun) ? [{ ...member, userId: userId ?? '' }] : [];
    });
    if (stored.deleted || (!stored.orgId && joiners.length === 0)) continue;

    const founder = stored.orgId ? undefined : founderAmong(joiners);
    if (founder && founder.role !== 'owner') {
      founder.role = 'owner';
      plan.warnings.push([founder.row, WARNINGS.promoted]);
    }
    const isFree = !stored.customerOrgId && !stored.orgCustomerId;
    if (team.customerId && !isFree && stored.orgCustomerId !== team.customerId) {
      plan.warnings.push([(members[0] as Member).row, WARNINGS.customer]);
    }
    plan.teams.push({
      orgId: stored.orgId ?? newId('org'),
      team,
      joiners,
      founder,
      customerId: isFree ? team.customerId : undefined,
    });
  }
  return plan;
}
