import { Injectable } from '@nestjs/common';
import { LessThanOrEqual, MoreThan, type EntityManager } from 'typeorm';
import { Audit, type AuditAction } from '../../audit/index.js';
import { Clock, DAY, later, newId, notFound, PlangateError, SECOND, type Role } from '../../common/index.js';
import { Config } from '../../config/index.js';
import { Links, type Page } from '../../http/index.js';
import { randomToken, sha256 } from '../../secrets/index.js';
import { Jobs, type Transaction } from '../../database/index.js';
import { Mailer } from '../../mail/index.js';
import { Standings } from '../../plans/index.js';
import { Users } from '../../users/index.js';
import { attributionOf, lockAs, requireAuthorityOver, type Acting } from '../acting.js';
import { Invitation, Membership } from '../entities.js';
import { OrgLimits } from '../org-limits.js';
import { invitationMail } from './invitation.mail.js';
import { invitationView, type InvitationsQuery, type InvitationView, type InviteBody } from './invitations.dto.js';

/** How long an expired invitation can still be listed and sent again. */
const KEPT_EXPIRED = 30 * DAY;

/** The organisation's side of invitations. An address has at most one, and only its newest link works. */
@Injectable()
export class Invitations {
  constructor(
    private readonly config: Config,
    private readonly users: Users,
    private readonly limits: OrgLimits,
    private readonly standings: Standings,
    private readonly mailer: Mailer,
    private readonly links: Links,
    private readonly audit: Audit,
    private readonly clock: Clock,
    jobs: Jobs,
  ) {
    jobs.sweepExpired('invitations', KEPT_EXPIRED);
  }

  async page(manager: EntityManager, orgId: string, query: InvitationsQuery): Promise<Page<InvitationView>> {
    const expiresAt = (query.status === 'open' ? MoreThan : LessThanOrEqual)(this.clock.now());
    const found = await manager.find(Invitation, {
      where: { orgId, expiresAt, id: MoreThan(query.position() ?? '') },
      order: { id: 'ASC' },
      take: query.limit + 1,
    });
    return query.pageOf(found.map(invitationView), ({ id }) => id);
  }

  async invite(tx: Transaction, acting: Acting, { email, role }: InviteBody): Promise<InvitationView> {
    const own = await lockAs(tx, acting, 'members:manage');
    requireAuthorityOver(acting, own, role);
    const earlier = await tx.findOneBy(Invitation, { orgId: acting.orgId, email });
    if (earlier && earlier.expiresAt > this.clock.now()) requireAuthorityOver(acting, own, earlier.role);
    return this.send(tx, acting, { email, role }, earlier);
  }

  async resend(tx: Transaction, acting: Acting, id: string): Promise<InvitationView> {
    const invitation = await lockInvitation(tx, acting, id);
    return this.send(tx, acting, invitation, invitation);
  }

  async revoke(tx: Transaction, acting: Acting, id: string): Promise<void> {
    const invitation = await lockInvitation(tx, acting, id);
    await tx.delete(Invitation, { id });
    await this.record(tx, acting, 'invitation.revoked', invitation);
  }

  private async send(
    tx: Transaction,
    acting: Acting,
    { email, role }: { email: string; role: Role },
    earlier: Invitation | null,
  ): Promise<InvitationView> {
    const { orgId, user } = acting;
    const invitee = await this.users.findByEmail(tx, email);
    if (invitee && (await tx.existsBy(Membership, { orgId, userId: invitee.id }))) {
      throw new PlangateError('Conflict', `${email} is a member already. Change their role in the list of members.`);
    }
    const standing = await this.standings.of(orgId, tx);
    await this.limits.requireSeatToInvite(tx, standing, email);

    const token = randomToken();
    const now = this.clock.now();
    const expiresAt = later(now, this.config.invitationTtl * SECOND);
    const { id, createdAt } = earlier ?? { id: newId('inv'), createdAt: now };
    const invitation = { id, orgId, email, role, tokenHash: sha256(token), invitedBy: user.id, createdAt, expiresAt };
    await tx.upsert(Invitation, invitation, ['id']);
    await this.mailer.send(tx, invitationMail, email, {
      organization: standing.row.name,
      inviter: { name: user.name, email: user.email },
      role,
      url: this.links.app('/invitation', { token }),
      expiresAt,
    });
    await this.record(tx, acting, earlier ? 'invitation.resent' : 'invitation.created', invitation);
    return invitationView(invitation);
  }

  private record(tx: Transaction, acting: Acting, action: AuditAction, { id, email, role }: Invitation): Promise<void> {
    return this.audit.record(tx, { ...attributionOf(acting), action, targetId: id, details: { email, role } });
  }
}

async function lockInvitation(tx: Transaction, acting: Acting, id: string): Promise<Invitation> {
  const own = await lockAs(tx, acting, 'members:manage');
  const invitation = await tx.findOneBy(Invitation, { id, orgId: acting.orgId });
  if (!invitation) throw notFound('invitation');
  requireAuthorityOver(acting, own, invitation.role);
  return invitation;
}
