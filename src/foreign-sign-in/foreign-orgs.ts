import { Injectable } from '@nestjs/common';
import { Database, Events, lockUntilCommit, rows, type Transaction } from '../database/index.js';
import { lockOrg, MemberChanges, Membership, Organization, Organizations, Admissions } from '../orgs/index.js';
import { Users } from '../users/index.js';
import { EXTERNAL, isNews, timeOf, type Assertion } from './assertion.js';
import { ForeignMembership, ForeignUser } from './entities.js';
import { wasNamedSql } from './named-memberships.js';

type NamedOrg = NonNullable<Assertion['org']>;

const REMEMBER_REMOVAL = `
  insert into plangate.foreign_memberships (user_id, org_id)
  select $1, id from plangate.organizations where id = $2 and external_id is not null on conflict do nothing`;

const FORGET_UNLINKED = `
  delete from plangate.foreign_memberships
  where (select external_id is null from plangate.organizations where id = $1)
    and org_id = $1 and user_id in (select user_id from plangate.memberships where org_id = $1)`;

/** The organisations of people who sign in elsewhere. */
@Injectable()
export class ForeignOrgs {
  constructor(
    private readonly database: Database,
    private readonly users: Users,
    private readonly organizations: Organizations,
    private readonly admissions: Admissions,
    private readonly changes: MemberChanges,
    private readonly events: Events,
  ) {}

  listen(): void {
    this.events.during('member.removed', (tx, { userId, orgId }) => tx.query(REMEMBER_REMOVAL, [userId, orgId]));
    this.events.during('member.added', (tx, { userId, orgId }) => tx.delete(ForeignMembership, { userId, orgId }));
    this.events.during('org.updated', (tx, { orgId }) => tx.query(FORGET_UNLINKED, [orgId]));
  }

  /** Puts the user in the organisation that is named, or gives them their own. Throws `ResourceLimitExceeded`. */
  record(userId: string, assertion: Assertion): Promise<void> {
    return this.database.transaction(async (tx) => {
      const { name } = await this.users.lock(tx, userId);
      await (assertion.org ? this.join(tx, userId, assertion, assertion.org) : this.place(tx, userId, name));
    });
  }

  private async place(tx: Transaction, userId: string, name: string): Promise<void> {
    if (!(await tx.update(ForeignUser, { userId, placed: false }, { placed: true })).affected) return;
    const usable = `select from plangate.memberships m where m.user_id = $1 and not ${wasNamedSql('m')} limit 1`;
    if ((await rows(tx, usable, [userId])).length > 0) return;
    await this.organizations.establish(tx, { name }, { userId, role: 'owner' });
  }

  private async join(tx: Transaction, userId: string, assertion: Assertion, named: NamedOrg): Promise<void> {
    const { externalId, name, role } = named;
    await lockUntilCommit(tx, `foreign-org:${externalId}`);
    const known = await tx.findOne(Organization, { where: { externalId }, order: { deletedAt: 'DESC' } });
    const orgId =
      known?.id ?? (await this.organizations.establish(tx, { name, externalId }, { userId, role: role ?? 'owner' }));
    await lockOrg(tx, orgId);
    if ((await tx.findOneByOrFail(Organization, { id: orgId })).deletedAt) return;
    const recorded = await tx.findOneBy(ForeignMembership, { userId, orgId });
    if (!isNews(assertion, role, recorded && { value: recorded.role, assertedAt: recorded.assertedAt })) return;

    const member = await tx.findOneBy(Membership, { userId, orgId });
    // Most providers have no role above admin, so its first mention does not unseat an owner.
    const keepsOwning = !recorded && member?.role === 'owner' && role === 'admin';
    // A role that is no longer named has been taken away.
    const due = role ?? (recorded?.role ? 'member' : null);
    if (member && due && !keepsOwning) await this.changes.imposeRole(tx, { orgId, actor: 'system' }, member, due);
    if (!member && !recorded) {
      await this.admissions.admit(
        tx,
        orgId,
        { id: userId },
        { role: role ?? 'member', via: EXTERNAL, ownsFreely: true },
      );
    }
    await tx.upsert(ForeignMembership, { userId, orgId, role, assertedAt: timeOf(assertion) }, ['userId', 'orgId']);
  }
}
