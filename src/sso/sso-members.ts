import { Injectable } from '@nestjs/common';
import { MoreThan } from 'typeorm';
import { Clock, PlangateError } from '../common/index.js';
import { Cipher } from '../secrets/index.js';
import { Events, rows, type Transaction } from '../database/index.js';
import { Invitation, lockOrg, Membership, Admissions } from '../orgs/index.js';
import { Users, type User } from '../users/index.js';
import { SsoConnection } from './sso.entities.js';

const NOTE = `
  insert into plangate.sso_known_addresses (org_id, email_hash) select $1, unnest($2::text[])
  on conflict do nothing returning 1`;

/**
 * Only a first sign-in makes a member. Otherwise a removal would not hold, and anyone could shed their budget or a
 * lowered role by leaving, or by starting a new account.
 */
@Injectable()
export class SsoMembers {
  constructor(
    private readonly admissions: Admissions,
    private readonly cipher: Cipher,
    private readonly clock: Clock,
    users: Users,
    events: Events,
  ) {
    events.during('member.removed', async (tx, { orgId, userId }) => {
      if (await tx.existsBy(SsoConnection, { orgId })) await this.note(tx, orgId, (await users.get(tx, userId)).email);
    });
    events.during('org.deleted', (tx, { orgId }) =>
      tx.query('delete from plangate.sso_known_addresses where org_id = $1', [orgId]),
    );
  }

  /** `user` is locked, and `asserted` is the provider's address for them. Throws `NotAMember`, or as `Admissions` does. */
  async admit(tx: Transaction, { orgId, defaultRole }: SsoConnection, user: User, asserted: string): Promise<void> {
    const { id: userId, email } = user;
    await lockOrg(tx, orgId);
    const isFirst = await this.note(tx, orgId, email, asserted);
    const invitation = await tx.findOneBy(Invitation, { orgId, email, expiresAt: MoreThan(this.clock.now()) });
    if (!isFirst && !invitation && !(await tx.existsBy(Membership, { orgId, userId }))) {
      throw new PlangateError('NotAMember', 'Your membership has ended. Ask one of the admins for an invitation.');
    }
    await this.admissions.admit(tx, orgId, user, { role: invitation?.role ?? defaultRole, via: 'sso' });
  }

  /** Whether all of the addresses were new. */
  private async note(tx: Transaction, orgId: string, ...addresses: string[]): Promise<boolean> {
    const hashes = [
      ...new Set(addresses.flatMap((address) => this.cipher.addressMacs(`sso-member:${orgId}`, address))),
    ];
    return (await rows(tx, NOTE, [orgId, hashes])).length === hashes.length;
  }
}
