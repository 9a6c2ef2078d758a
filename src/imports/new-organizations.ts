import { Injectable } from '@nestjs/common';
import { Audit } from '../audit/index.js';
import { Clock, type Role } from '../common/index.js';
import { columnsOf, Events, type Transaction } from '../database/index.js';
import { claimSlugsLike } from '../orgs/index.js';
import type { ImportOptions } from './imports.dto.js';

export interface NewOrganization {
  orgId: string;
  name: string;
  externalId?: string;
  /** Its first owner's. */
  userId: string;
  email: string;
}

const INSERT = `
  with given as (
    select * from unnest($1::text[], $2::text[], $3::text[], $4::text[], $5::text[]) given(id, slug, name, external_id, user_id)
  ), organizations as (
    insert into plangate.organizations (id, slug, name, external_id, created_at)
    select id, slug, name, external_id, $6 from given
  )
  insert into plangate.memberships (org_id, user_id, role, created_at) select id, user_id, 'owner', $6 from given`;

const ADD_MEMBERS = `
  insert into plangate.memberships (org_id, user_id, role, created_at)
  select *, $4 from unnest($1::text[], $2::text[], $3::text[])`;

/** Stores many organisations and members in a few statements. It sends no mail and no public event. */
@Injectable()
export class NewOrganizations {
  constructor(
    private readonly events: Events,
    private readonly audit: Audit,
    private readonly clock: Clock,
  ) {}

  async create(tx: Transaction, orgs: NewOrganization[], { noTrial }: ImportOptions): Promise<void> {
    if (orgs.length === 0) return;
    const slugs = await claimSlugsLike(tx, orgs);
    const table = orgs.map(({ orgId, name, externalId, userId }, index) => [
      orgId,
      slugs[index],
      name,
      externalId,
      userId,
    ]);
    await tx.query(INSERT, [...columnsOf(table), this.clock.now()]);
    await this.audit.record(
      tx,
      ...orgs.map(({ userId, orgId }) => ({
        action: 'org.created' as const,
        actor: 'operator' as const,
        userId,
        orgId,
      })),
    );
    const makers = orgs.map(({ orgId, userId, email }) => ({ orgId, userId, email }));
    await this.events.emit(tx, 'orgs.imported', { orgs: makers, startTrials: !noTrial });
  }

  async addMembers(tx: Transaction, members: { orgId: string; userId: string; role: Role }[]): Promise<void> {
    // In parts, since one team may have more members than a call has room for arguments.
    for (let start = 0; start < members.length; start += 1000) {
      const part = members.slice(start, start + 1000);
      await tx.query(ADD_MEMBERS, [
        ...columnsOf(part.map(({ orgId, userId, role }) => [orgId, userId, role])),
        this.clock.now(),
      ]);
      const added = part.map(({ orgId, userId, role }) => ({
        orgId,
        userId,
        targetId: userId,
        details: { role, via: 'import' },
      }));
      await this.audit.record(
        tx,
        ...added.map((event) => ({ action: 'member.added' as const, actor: 'operator' as const, ...event })),
      );
    }
  }
}
