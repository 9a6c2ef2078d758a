import { Injectable } from '@nestjs/common';
import { IsNull, Not, type EntityManager } from 'typeorm';
import { Audit, type Actor, type AuditAction } from '../audit/index.js';
import { Database, Events, lockUntilCommit, type Transaction } from '../database/index.js';
import { OrgFeatures } from '../orgs/index.js';
import { SignInPolicy, SsoConnection, SsoDomain } from './sso.entities.js';

export interface SsoChange {
  orgId: string;
  actor: Actor;
}

/** Whether anyone could sign in through the organisation's provider, its plan aside. */
export async function isSetUp(manager: EntityManager, orgId: string): Promise<boolean> {
  return (
    (await manager.existsBy(SsoConnection, { orgId })) &&
    (await manager.existsBy(SsoDomain, { orgId, verifiedAt: Not(IsNull()) }))
  );
}

/** Every change to an organisation's SSO goes through here: they take turns, are audited, and lock nobody out. */
@Injectable()
export class SsoChanges {
  constructor(
    private readonly database: Database,
    private readonly features: OrgFeatures,
    private readonly audit: Audit,
    events: Events,
  ) {
    events.during('org.deleted', async (tx, { orgId }) => {
      await lockUntilCommit(tx, `sso:${orgId}`);
      for (const entity of [SsoDomain, SignInPolicy]) await tx.delete(entity, { orgId });
    });
  }

  make<T>(
    { orgId, actor }: SsoChange,
    action: AuditAction,
    details: Record<string, unknown>,
    write: (tx: Transaction) => Promise<T>,
  ): Promise<T> {
    return this.database.transaction(async (tx) => {
      await lockUntilCommit(tx, `sso:${orgId}`);
      // Throws if the organisation was deleted meanwhile, which would otherwise hold a domain for ever.
      await this.features.accessTo('sso', orgId, tx);
      const result = await write(tx);
      await this.audit.record(tx, { action, actor, orgId, details });
      if (!(await isSetUp(tx, orgId))) await tx.update(SignInPolicy, { orgId }, { requireSso: false });
      return result;
    });
  }
}
