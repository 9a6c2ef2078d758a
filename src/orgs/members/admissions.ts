import { Injectable } from '@nestjs/common';
import { Audit, type Actor } from '../../audit/index.js';
import type { Role } from '../../common/index.js';
import type { Transaction } from '../../database/index.js';
import { Standings } from '../../plans/index.js';
import { Users, type User } from '../../users/index.js';
import { Invitation, Membership } from '../entities.js';
import { Memberships, type Affiliation } from '../memberships.js';
import { OrgLimits } from '../org-limits.js';
import { lockOrg } from '../org-lock.js';

interface Admission {
  role: Role;
  /** How the user came in, for the audit log, such as `invitation` or `sso`. */
  via: string;
  actor?: Actor;
  /** Who owns what was decided elsewhere, so the limit on organisations does not apply. */
  ownsFreely?: boolean;
}

/** The one way into an existing organisation. */
@Injectable()
export class Admissions {
  constructor(
    private readonly users: Users,
    private readonly memberships: Memberships,
    private readonly limits: OrgLimits,
    private readonly standings: Standings,
    private readonly audit: Audit,
  ) {}

  /**
   * Adds a member within the plan's limits, or throws `ResourceLimitExceeded`. Someone who is a member already keeps
   * their role. An open invitation to the user's address is used up, and its seat is theirs.
   */
  async admit(
    tx: Transaction,
    orgId: string,
    { id: userId }: Pick<User, 'id'>,
    { role, via, actor, ownsFreely }: Admission,
  ): Promise<Affiliation> {
    const { email } = await this.users.lock(tx, userId);
    await lockOrg(tx, orgId);
    const standing = await this.standings.of(orgId, tx);
    const existing = await tx.findOneBy(Membership, { orgId, userId });
    if (!existing) {
      await this.limits.requireSeatToJoin(tx, standing, email);
      if (role === 'owner' && !ownsFreely) await this.limits.requireRoomToOwn(tx, userId, standing);
      await this.memberships.add(tx, orgId, userId, role);
      await this.audit.record(tx, {
        action: 'member.added',
        actor,
        userId,
        orgId,
        targetId: userId,
        details: { role, via },
      });
    }
    await tx.delete(Invitation, { orgId, email });
    return { role: existing?.role ?? role, standing };
  }
}
