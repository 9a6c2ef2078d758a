import { invalidField } from '../common/index.js';
import { rows, type Transaction } from '../database/index.js';
import { notAMember } from '../policy/index.js';

/** Whether a membership is one that the provider has named. It then serves only a caller whose token still names it. */
export function wasNamedSql(membership: string): string {
  return `exists (
    select from plangate.foreign_memberships named
    where named.user_id = ${membership}.user_id and named.org_id = ${membership}.org_id)`;
}

/** For an API key, which outlasts the token that makes it. `orgId` is `null` for a key that is bound to none. */
export async function requireWithinToken(
  tx: Transaction,
  userId: string,
  orgId: string | null,
  namedOrgId: string | null,
): Promise<void> {
  const beyond = `
    select from plangate.memberships m where m.user_id = $1 and m.org_id = coalesce($2, m.org_id)
      and m.org_id is distinct from $3 and ${wasNamedSql('m')}`;
  if ((await rows(tx, beyond, [userId, orgId, namedOrgId])).length === 0) return;
  throw orgId
    ? notAMember()
    : invalidField('org', 'must be given, since you belong to an organization that your token does not name');
}
