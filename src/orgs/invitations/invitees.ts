import { Injectable } from '@nestjs/common';
import { MoreThan, type EntityManager } from 'typeorm';
import { Clock, normalizeEmail, PlangateError } from '../../common/index.js';
import { sha256 } from '../../secrets/index.js';
import { Events, type Transaction } from '../../database/index.js';
import { User, Users } from '../../users/index.js';
import { Invitation, Organization } from '../entities.js';
import { Admissions } from '../members/admissions.js';
import { lockOrg } from '../org-lock.js';
import { organizationView, type OrganizationView } from '../organization.view.js';
import type { InvitationPreviewView } from './invitations.dto.js';

/** The invited person's side of invitations. Each method throws `InvalidToken` for a link that does not work. */
@Injectable()
export class Invitees {
  constructor(
    private readonly users: Users,
    private readonly admissions: Admissions,
    private readonly events: Events,
    private readonly clock: Clock,
  ) {}

  async preview(manager: EntityManager, token: string): Promise<InvitationPreviewView> {
    const { orgId, email, role, invitedBy, expiresAt } = await this.open(manager, token);
    const { name, slug } = await manager.findOneByOrFail(Organization, { id: orgId });
    const inviterName = (await manager.findOneBy(User, { id: invitedBy }))?.name ?? name;
    const hasAccount = (await this.users.findByEmail(manager, email)) !== null;
    return { organization: { name, slug }, email, role, inviterName, hasAccount, expiresAt };
  }

  /** A refusal leaves the invitation as it was. */
  async accept(tx: Transaction, userId: string, token: string): Promise<OrganizationView> {
    const user = await this.users.lock(tx, userId);
    await lockOrg(tx, (await this.openTo(tx, user, token)).orgId);
    // Read again: it may have been revoked or replaced while this waited.
    const { id, orgId, role, email } = await this.openTo(tx, user, token);
    if (email !== user.email) {
      // An admission knows an invitation, and uses it up, by the account's own address.
      await tx.delete(Invitation, { orgId, email: user.email });
      await tx.update(Invitation, { id }, { email: user.email });
    }
    return organizationView(await this.admissions.admit(tx, orgId, user, { role, via: 'invitation' }));
  }

  /** The open invitation behind `token`, if it is to an address of the user's. */
  private async openTo(tx: Transaction, user: User, token: string): Promise<Invitation> {
    const invitation = await this.open(tx, token);
    if (invitation.email === normalizeEmail(user.email)) return invitation;
    const addresses: string[] = [];
    await this.events.emit(tx, 'user.listing-addresses', { userId: user.id, addresses });
    if (addresses.includes(invitation.email)) return invitation;
    throw new PlangateError('InvalidToken', 'This invitation is for another address. Use the one that it was sent to.');
  }

  private async open(manager: EntityManager, token: string): Promise<Invitation> {
    const where = { tokenHash: sha256(token), expiresAt: MoreThan(this.clock.now()) };
    const invitation = await manager.findOneBy(Invitation, where);
    if (invitation) return invitation;
    throw new PlangateError(
      'InvalidToken',
      'This invitation has expired, or was used or withdrawn. Ask for a new one.',
    );
  }
}
